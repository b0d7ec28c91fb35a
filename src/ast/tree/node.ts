import { type Mark, NO_MARK, type TextBuffer } from '../../text/buffer/buffer'
import type { Encoding } from '../../text/encoding/encoding'
import type { Dialect, ParseOptions, ResolvedLimits } from '../options'

/** What a node is. */
export type Kind = 'document' | 'mapping' | 'sequence' | 'scalar' | 'alias'

/** How a scalar or a collection is written. */
export type Style = 'plain' | 'single' | 'double' | 'literal' | 'folded' | 'block' | 'flow'

/** The tag and the anchor that are written before a node; for a document, the place of its directives. */
export interface Props {
  /** In short form; `''` if none is written. */
  tag: string
  anchor: string
  start: Mark
  end: Mark
  /** If both are written, where the first ends and the second starts. */
  between?: [Mark, Mark]
}

/** Text that could not be read, and is kept as it is. */
export interface Opaque {
  start: Mark
  end: Mark
  /** Where the fault is. */
  at: Mark
  reason: string
  /** It is one of the file's errors. Otherwise it is a part of a template that no one tree can show. */
  broken: boolean
}

/** One open text, with the tree that views it. */
export interface Source {
  readonly text: TextBuffer
  readonly options: ParseOptions
  readonly limits: ResolvedLimits
  readonly encoding: Encoding
  /** Its entries hold the documents. */
  readonly stream: Node
  /** What follows the YAML in a file with front matter: the closing fence and the body. */
  readonly trailer: string
  /** How many lines precede the text, when it is one part of a stream. */
  readonly lineOffset: number
  readonly opaque: Opaque[]
  /** Whether text has been read that only libyaml's lenient rules allow. Until then, edits are held to the strict ones. */
  lenient: boolean
  /**
   * While the source is being opened: how much more work is done before the whole text is checked for too deep nesting.
   * Otherwise 0.
   */
  patience: number
}

/** An anchored node and its aliases. They share this object, so all can be given another target at once. */
export interface Binding {
  target: Node
  members: Set<Node>
  /** Whether `members` is known to be in text order. */
  sorted: boolean
}

/** What the nodes of one document share. */
export class Scope {
  /** The `%TAG` handles. */
  readonly handles = new Map<string, string>()
  /** The anchored nodes of each name, in text order. */
  readonly anchors = new Map<string, Node[]>()
  /** The binding of each alias. */
  readonly targets = new Map<Node, Binding>()
  /** The binding of each anchored node that has had aliases. */
  readonly aliases = new Map<Node, Binding>()
  dialect: Dialect
  /** Parses what a lazy opening has left, and binds the aliases. Absent once that is done. */
  complete: (() => void) | undefined = undefined

  constructor(readonly source: Source) {
    this.dialect = source.options.dialect ?? 'v3'
  }
}

const NO_ENTRIES: Entry[] = []
const KINDS: readonly Kind[] = ['scalar', 'mapping', 'sequence', 'alias', 'document']
const STYLES: readonly (Style | '')[] = ['plain', 'block', 'double', 'flow', 'single', 'literal', 'folded', '']
// The parts of `Node.bits`.
const KIND = 0b111
const STYLE = 0b111000
const REMOVED = 0b1000000
const HAS_PROPS = 0b10000000
const COLUMN_UNIT = 0b100000000

const propsOf = new WeakMap<Node, Props>()

/** A node of the lean tree. It holds marks and no offsets, so an edit elsewhere never touches it. */
export class Node {
  private content: string | (() => string) = ''
  /** Where the content starts. Block collections, `[a: b]` pairs and documents have none: their entries tell. */
  start: Mark = NO_MARK
  /** Where the content ends; for a document, the end of its `...`. */
  end: Mark = NO_MARK
  entries: Entry[] = NO_ENTRIES
  /** The entry whose key or value this is. Only the stream has none. */
  holder: Entry = null as unknown as Entry
  /** The kind, the style, the column and two flags. As fields, those would make an open file a fifth larger. */
  private bits: number
  /** The public object for this node, once it has been handed out. */
  handle: object | null = null

  constructor(
    kind: Kind,
    style: Style | '',
    public scope: Scope,
  ) {
    this.bits = KINDS.indexOf(kind) | (STYLES.indexOf(style) << 3)
  }

  /** A scalar's unescaped text, or an alias's name. It can be set to a function, which makes it on the first use. */
  get value(): string {
    if (typeof this.content !== 'string') this.content = this.content()
    return this.content
  }

  set value(value: string | (() => string)) {
    this.content = value
  }

  get kind(): Kind {
    return KINDS[this.bits & KIND] as Kind
  }

  set kind(kind: Kind) {
    this.bits += KINDS.indexOf(kind) - (this.bits & KIND)
  }

  get style(): Style | '' {
    return STYLES[(this.bits & STYLE) >> 3] as Style | ''
  }

  set style(style: Style | '') {
    this.bits += (STYLES.indexOf(style) << 3) - (this.bits & STYLE)
  }

  /** Whether an edit has taken it out of the tree. */
  get removed(): boolean {
    return (this.bits & REMOVED) !== 0
  }

  set removed(removed: boolean) {
    this.bits += (removed ? REMOVED : 0) - (this.bits & REMOVED)
  }

  /** The column at which a block's content starts: the entries of a collection, or the lines of a scalar. */
  get column(): number {
    return Math.floor(this.bits / COLUMN_UNIT)
  }

  set column(column: number) {
    this.bits += (column - this.column) * COLUMN_UNIT
  }

  /** The tag and the anchor, which few nodes have. */
  get props(): Props | null {
    return this.bits & HAS_PROPS ? (propsOf.get(this) as Props) : null
  }

  set props(props: Props | null) {
    this.bits += (props ? HAS_PROPS : 0) - (this.bits & HAS_PROPS)
    if (props) propsOf.set(this, props)
  }

  /** The written tag, in short form; `''` if there is none. */
  get tag(): string {
    return this.props ? this.props.tag : ''
  }

  /** The anchor's name; `''` if there is none. */
  get anchor(): string {
    return this.props ? this.props.anchor : ''
  }

  /** The text that the node stands in. */
  get text(): TextBuffer {
    return this.scope.source.text
  }
}

/** A key with its value, a list item, a document's root, or a document in the stream. */
export class Entry {
  /** Before the `-`, `?` or `---` that opens the entry. */
  lead: Mark = NO_MARK
  /** Before the `:`. */
  colon: Mark = NO_MARK
  /** The index at which it was last seen. It is checked before use. */
  hint = 0

  constructor(
    public parent: Node,
    public key: Node | null,
    /** The value, or the function that parses it on the first visit. */
    public content: Node | ((entry: Entry) => Node),
  ) {}

  /** The value, parsed now if a lazy opening has left it. */
  get value(): Node {
    if (typeof this.content === 'function') this.content = this.content(this)
    return this.content
  }
}

/** Makes `entry` the holder of its key and, if that is parsed, of its value. */
export function hold(entry: Entry): Entry {
  if (entry.key) entry.key.holder = entry
  if (typeof entry.content !== 'function') entry.content.holder = entry
  return entry
}

/** Whether a node is a mapping or a sequence. */
export function isCollection(node: { kind: Kind }): boolean {
  return node.kind === 'mapping' || node.kind === 'sequence'
}

/** Whether a style is `|` or `>`. */
export function isBlockScalar(node: { style?: Style | '' }): boolean {
  return node.style === 'literal' || node.style === 'folded'
}

/** Whether a node is a scalar with no text, as in `key:`. */
export function isEmpty(node: Node): boolean {
  return node.style === 'plain' && node.value === ''
}

/** Whether a node is a mapping without braces inside a flow sequence, as in `[a: b]`. */
export function isBarePair(node: Node): boolean {
  return node.style === 'flow' && node.start === NO_MARK
}

/** Whether a node is the key of its entry. */
export function isKey(node: Node): boolean {
  return node.holder.key === node
}

/** The root of a document; any other node itself. */
export function rootOf(node: Node): Node {
  return node.kind === 'document' ? (node.entries[0] as Entry).value : node
}

/** The document that a node stands in. */
export function documentOf(node: Node): Node {
  let at = node
  while (at.kind !== 'document') at = at.holder.parent
  return at
}

/** Whether `node` is `ancestor` or stands inside it. */
export function isWithin(node: Node, ancestor: Node): boolean {
  for (let at: Node | undefined = node; at; at = at.holder?.parent) if (at === ancestor) return true
  return false
}

/** How many collections enclose the entries of a node, the node included. */
export function depthOf(node: Node): number {
  let depth = 0
  for (let at = node; at.kind !== 'document'; at = at.holder.parent) depth++
  return depth
}

/** Calls `visit` for a node and all that it holds, keys too, in text order. */
export function eachNode(node: Node, visit: (node: Node) => void): void {
  visit(node)
  eachNodeIn(node.entries, visit)
}

/** Calls `visit` for all the nodes of some entries, in text order. */
export function eachNodeIn(entries: readonly Entry[], visit: (node: Node) => void): void {
  for (const entry of entries) {
    if (entry.key) eachNode(entry.key, visit)
    eachNode(entry.value, visit)
  }
}

/** The node that an alias is bound to; `undefined` for an alias without an anchor, and for any other node. */
export function targetOf(node: Node): Node | undefined {
  if (node.kind === 'alias') node.scope.complete?.()
  return node.scope.targets.get(node)?.target
}

/** Whether an entry has an empty key, with no `?`, tag or anchor. */
export function startsWithColon({ key, lead }: Entry): boolean {
  return key !== null && lead === NO_MARK && isEmpty(key) && !key.props
}
