// Remembers what a Document held when it was parsed. Each node carries its own record, so it is recognised even after a
// move to another Document.
import type { Document } from 'yaml'
import { sourceRange } from '../ast/comments/documents'
import type { Dialect } from '../ast/options'
import { openSource } from '../ast/parse/open'
import { type Entry, type Node, rootOf, type Source } from '../ast/tree/node'
import { type EntryState, entryState, type NodeState } from '../codec/draft/foreign/state'
import { YamlError } from '../error'
import { type Directives, directivesOfDocument } from './directives'

// The `yaml` package has no limits and has already read the text, so ours must not refuse it.
const NO_LIMITS = { size: Infinity, depth: Infinity }

/** Parses a text into our own tree, with no limits. */
export function openText(text: string, dialect: Dialect): Source {
  return openSource(text, { dialect, limits: NO_LIMITS })
}

/** The text that some Documents were parsed from. */
export class Stream {
  private readonly trees = new Map<string, Map<number, Node> | undefined>()

  constructor(readonly text: string) {}

  /**
   * Our tree of the document from `start` to `end`. The whole stream is parsed, because the habits of the other
   * documents count too; `undefined` if one of them has a syntax error. Each `use` gets its own tree.
   */
  documentAt(start: number, end: number, dialect: Dialect, use: 'editing' | 'copying'): Node | undefined {
    const name = `${use} ${dialect}`
    if (!this.trees.has(name)) this.trees.set(name, this.open(dialect))
    const document = this.trees.get(name)?.get(start)
    return document && sourceRange(document).end === end ? document : undefined
  }

  private open(dialect: Dialect): Map<number, Node> | undefined {
    try {
      return new Map(openText(this.text, dialect).stream.entries.map(({ value }) => [sourceRange(value).start, value]))
    } catch (error) {
      if (error instanceof YamlError && error.code === 'SYNTAX') return undefined
      throw error
    }
  }
}

/** Where a node stood when it was parsed. */
export interface Past {
  original: Original
  entry: EntryState
  isKey: boolean
  /** The collection that held the entry, and its index there. */
  parent: Past | undefined
  index: number
}

// A property rather than a WeakMap, so that `clone()` of a node copies it.
const PAST = Symbol('yaml-splice.past')

/** Where a node of `yaml` stood when it was parsed; `undefined` if the drop-in did not parse it. */
export function pastOf(object: object | undefined): Past | undefined {
  return (object as { [PAST]?: Past } | undefined)?.[PAST]
}

/** What a node held when it was parsed. */
export function parsedState({ entry, isKey }: Past): NodeState {
  return isKey ? (entry.key as NodeState) : entry.value
}

/** The state of a Document's contents now. */
export function contentsOf(document: Document): EntryState {
  return entryState(document.contents, { document, nodeOf: (value) => document.createNode(value) })
}

/** The dialect that is nearest to a Document's schema. */
export function dialectOf({ schema }: Document): Dialect {
  return schema.name === 'yaml-1.1' ? '1.1' : '1.2'
}

/** A Document as it was parsed, and its part of the text. */
export class Original {
  readonly root: EntryState
  readonly commentBefore: string
  readonly comment: string
  readonly directives: Directives
  readonly dialect: Dialect
  readonly schemaName: string

  constructor(
    document: Document,
    readonly stream: Stream,
    readonly start: number,
    readonly end: number,
  ) {
    this.root = contentsOf(document)
    this.commentBefore = document.commentBefore ?? ''
    this.comment = document.comment ?? ''
    this.directives = directivesOfDocument(document)
    this.dialect = dialectOf(document)
    this.schemaName = document.schema.name
    this.mark(this.root, undefined, 0)
  }

  get text(): string {
    return this.stream.text.slice(this.start, this.end)
  }

  /** Our node for a parsed node of `yaml`, in a tree that is never edited. */
  nodeAt(past: Past): Node | undefined {
    const { parent, index, isKey } = past
    const holder = parent ? this.nodeAt(parent) : this.stream.documentAt(this.start, this.end, this.dialect, 'copying')
    const entry: Entry | undefined = holder?.entries[index]
    const node = isKey ? entry?.key : entry && rootOf(entry.value)
    return node && hasShapeOf(node, parsedState(past)) ? node : undefined
  }

  private mark(entry: EntryState, parent: Past | undefined, index: number): void {
    this.markValue(entry.value, { original: this, entry, isKey: false, parent, index })
    if (entry.key) this.markValue(entry.key, { original: this, entry, isKey: true, parent, index })
  }

  private markValue({ node, entries }: NodeState, past: Past): void {
    if (node) note(node, past)
    for (let index = 0; index < entries.length; index++) this.mark(entries[index] as EntryState, past, index)
  }
}

function note(object: object, past: Past): void {
  // A custom tag can give one object for many nodes, and may have frozen it.
  Reflect.defineProperty(object, PAST, { value: past })
}

/** Whether a node has the kind and the number of entries of a state. A custom tag can have changed both. */
export function hasShapeOf(node: Node, { kind, entries }: NodeState): boolean {
  return node.kind === kind && node.entries.length === entries.length
}
