import type { CST, Pair, ParsedNode, Scalar, YAMLMap, YAMLSeq } from 'yaml'
import type { Mark } from '../../../text/buffer/buffer'
import { shortTag } from '../../resolve/tags'
import { Entry, hold, Node, type Props, Scope, type Source, type Style } from '../../tree/node'
import { noteIndexes } from '../../tree/spans'
import { blockScalarExtent } from './block-scalar'
import { ParseFault } from './fault'
import { checkClosed, checkHeader, checkPair, findToken, hasProps, type Tokens } from './items'
import type { ReadDocument } from './tokens'

type Composed = ParsedNode | null | undefined
type ComposedPair = Pair<Composed, Composed>

const STYLES: Record<string, Style> = {
  scalar: 'plain',
  'single-quoted-scalar': 'single',
  'double-quoted-scalar': 'double',
}

/** Turns what `yaml` read into lean nodes. The two trees of `yaml` are walked side by side and then let go. */
export class Builder {
  /** Whether an anchor or an alias was met. */
  linked = false
  private scope!: Scope
  /** Where the node that was built last ends. */
  private end = 0

  constructor(
    private readonly source: Source,
    private readonly input: string,
    /** What to add to an offset in `input` to get its offset in the source. */
    private readonly shift: number,
    /** The most levels of nesting. */
    private readonly room: number,
  ) {}

  /** The node of a document. With `scope`, its nodes join a document that exists. */
  document({ directives, inherited, token, endMarker, composed }: ReadDocument, scope?: Scope): Node {
    this.scope = scope ?? new Scope(this.source)
    const node = new Node('document', '', this.scope)
    for (const { source } of scope ? [] : [...inherited, ...directives]) {
      const [name, first = '', second = ''] = source.split(/[ \t]+/)
      if (name === '%YAML' && first === '1.1') this.scope.dialect = '1.1'
      if (name === '%TAG') this.scope.handles.set(first, second)
    }
    const marker = findToken(token.start, 'doc-start')
    if (directives[0]) {
      const start = this.before(directives[0].offset)
      node.props = { tag: '', anchor: '', start, end: start }
    }
    const root = this.node(token.value, composed.contents, token.start, (marker?.offset ?? 0) + 3, 0)
    node.entries = [this.entry(node, null, root, marker)]
    if (endMarker) node.end = this.after(endMarker.offset + 3)
    return node
  }

  private before(offset: number): Mark {
    return this.source.text.markBefore(offset + this.shift)
  }

  private after(offset: number): Mark {
    return this.source.text.markAfter(offset + this.shift)
  }

  private entry(parent: Node, key: Node | null, value: Node, lead?: CST.SourceToken): Entry {
    const entry = hold(new Entry(parent, key, value))
    if (lead) entry.lead = this.before(lead.offset)
    return entry
  }

  private props(tokens: Tokens, composed: Composed): Props | null {
    const anchor = findToken(tokens, 'anchor')
    const tag = findToken(tokens, 'tag')
    const either = anchor ?? tag
    if (!either) return null
    const other = tag ?? either
    const [first, last] = either.offset < other.offset ? [either, other] : [other, either]
    if (anchor) this.linked = true
    this.end = last.offset + last.source.length
    const props: Props = {
      tag: tag?.source === '!' ? '!' : tag ? shortTag(composed?.tag ?? tag.source) : '',
      anchor: anchor ? anchor.source.slice(1) : '',
      start: this.before(first.offset),
      end: this.after(this.end),
    }
    if (first !== last) props.between = [this.after(first.offset + first.source.length), this.before(last.offset)]
    return props
  }

  /** `lead` holds the node's tag and anchor. A node with no text stands after them, or else at `emptyAt`. */
  private node(
    token: CST.Token | null | undefined,
    composed: Composed,
    lead: Tokens,
    emptyAt: number,
    depth: number,
  ): Node {
    const node = new Node('scalar', 'plain', this.scope)
    this.end = emptyAt
    node.props = this.props(lead, composed)
    switch (token?.type) {
      case 'block-map':
      case 'block-seq':
      case 'flow-collection':
        if (depth >= this.room) throw new ParseFault(token.offset, '', true)
        this.collection(node, token, (composed as YAMLMap | YAMLSeq).items, depth + 1)
        return node
      case 'block-scalar': {
        checkHeader(this.input, token)
        const extent = blockScalarExtent(token, depth === 0)
        node.style = extent.style
        node.column = extent.column
        node.value = (composed as Scalar).source as string
        const { text } = this.source
        // YAML 1.2 supplies the line break that the last line of a file lacks. libyaml does not.
        const unended = extent.end + this.shift === text.length || (token.source !== '' && !/[^ ]/.test(token.source))
        if (unended && this.scope.dialect !== '1.2') node.value = node.value.replace(/\n$/, '')
        return this.span(node, token.offset, extent.end)
      }
      case 'alias':
        this.linked = true
        node.kind = 'alias'
        node.style = ''
        node.value = token.source.slice(1)
        return this.span(node, token.offset, token.offset + token.source.length)
      case 'scalar':
      case 'single-quoted-scalar':
      case 'double-quoted-scalar':
        if (token.source === '') break
        if (token.type !== 'scalar') checkClosed(token)
        node.style = STYLES[token.type] as Style
        node.value = (composed as Scalar).source as string
        return this.span(node, token.offset, token.offset + token.source.length)
    }
    node.start = node.end = this.after(this.end)
    return node
  }

  private span(node: Node, start: number, end: number): Node {
    node.start = this.before(start)
    node.end = this.after(end)
    this.end = end
    return node
  }

  private collection(
    node: Node,
    token: CST.BlockMap | CST.BlockSequence | CST.FlowCollection,
    composed: unknown[],
    depth: number,
  ): void {
    const flow = token.type === 'flow-collection'
    node.kind = token.type === 'block-map' || (flow && token.start.source === '{') ? 'mapping' : 'sequence'
    node.style = flow ? 'flow' : 'block'
    if (!flow) node.column = token.indent
    node.entries = new Array<Entry>(composed.length)
    let count = 0
    for (const item of token.items as CST.CollectionItem[]) {
      const lead = findToken(item.start, 'seq-item-ind') ?? findToken(item.start, 'explicit-key-ind')
      if (!lead && !item.sep && !item.value && !hasProps(item.start)) continue
      const each = composed[count]
      if (each === undefined)
        throw new ParseFault(item.value?.offset ?? token.offset, 'This value has no key or dash before it')
      if (node.kind === 'mapping') node.entries[count++] = this.pair(node, item, lead, each as ComposedPair, depth)
      else if (flow && (item.sep || lead)) {
        const bare = new Node('mapping', 'flow', this.scope)
        bare.entries = [this.pair(bare, item, lead, (each as YAMLMap).items[0] as ComposedPair, depth + 1)]
        node.entries[count++] = this.entry(node, null, bare)
      } else {
        const value = this.node(item.value, each as Composed, item.start, (lead?.offset ?? 0) + 1, depth)
        node.entries[count++] = this.entry(node, null, value, lead)
      }
    }
    noteIndexes(node.entries)
    if (flow) this.span(node, token.offset, (token.end[0] as CST.SourceToken).offset + 1)
  }

  private pair(
    parent: Node,
    item: CST.CollectionItem,
    lead: CST.SourceToken | undefined,
    composed: ComposedPair,
    depth: number,
  ): Entry {
    const colon = findToken(item.sep, 'map-value-ind')
    const key = this.node(item.key, composed.key, item.start, lead ? lead.offset + 1 : (colon?.offset ?? 0), depth)
    // In `: value` nothing before the colon belongs to the entry, so the key's marks follow the colon.
    if (colon && !lead && !item.key && !key.props) key.start = key.end = this.before(colon.offset)
    checkPair(this.input, item, parent.style === 'block' ? parent.column : undefined, this.end)
    const value = this.node(item.value, composed.value, item.sep, colon ? colon.offset + 1 : this.end, depth)
    const entry = this.entry(parent, key, value, lead)
    if (colon) entry.colon = this.before(colon.offset)
    return entry
  }
}
