import { sourceRange } from '../ast/comments/documents'
import { type CommentField, commentText } from '../ast/comments/fields'
import type { ParseOptions } from '../ast/options'
import { aliasesOf, deref } from '../ast/resolve/anchors'
import { effectiveEntries } from '../ast/resolve/merges'
import { resolvedTag } from '../ast/resolve/scalars'
import { longTag } from '../ast/resolve/tags'
import { childList } from '../ast/tree/child-list'
import { atomically } from '../ast/tree/journal'
import { pathOf } from '../ast/tree/locate'
import { isEmpty, type Kind, type Node, rootOf, type Source, type Style } from '../ast/tree/node'
import { endOf, startOf } from '../ast/tree/spans'
import { valueRange } from '../ast/tree/value-range'
import { TREE_NODE } from '../codec/draft/adopt'
import { type PathSegment, YamlError } from '../error'
import { assignCommentTerms } from '../patch/contract/comment-terms'
import { underContract } from '../patch/contract/contract'
import { removeTerms } from '../patch/contract/structure-terms'
import { NO_CHANGE, type TermsOf } from '../patch/contract/terms'
import { assignTerms, rewriteTerms } from '../patch/contract/value-terms'
import { assignComment } from '../patch/ops/comments/comments'
import { inline } from '../patch/ops/core/inline'
import { removeNode } from '../patch/ops/documents/documents'
import { assignAnchor, assignTag, assignValue, checkText } from '../patch/ops/values/assign'
import { rewriteScalars } from '../patch/ops/values/edit-string'
import { editEmbedded } from '../patch/ops/values/embedded'
import { setStyle } from '../patch/ops/values/style'
import type { Range } from '../text/buffer/buffer'
import { type Position, positionAt } from '../text/buffer/lines'
import { YamlEditor } from './editor'
import type { YamlFile } from './file'
import { queried, type Subject } from './subject'

/** What the nodes of one file need from it. */
export interface NodeOwner {
  readonly source: Source
  wrap(node: Node): YamlNode
  parse(text: string, options: ParseOptions): YamlFile
}

class NodeSubject implements Subject {
  constructor(
    readonly node: Node,
    readonly owner: NodeOwner,
  ) {}

  get source(): Source {
    return this.owner.source
  }

  get wrap(): NodeOwner['wrap'] {
    return this.owner.wrap
  }

  start(): Node {
    if (!this.node.removed) return this.node
    const reason = 'This node was removed, or was inside a value that was replaced. Get the new one by its path'
    throw new YamlError('STALE_NODE', reason, { filename: this.source.options.filename })
  }

  isVoid(): boolean {
    return false
  }

  scopes(): Node[] {
    return [this.start()]
  }

  edit<T>(work: (start: Node) => T): T {
    return atomically(this.source, () => work(this.start()))
  }
}

/**
 * One node of a file, with the fields of Go's yaml.v3 Node. Assigning a field edits the file. The object stays valid
 * when other parts of the file are edited. Once the node is removed, using it throws `STALE_NODE`.
 */
export class YamlNode extends YamlEditor {
  readonly #subject: NodeSubject

  /** @internal */
  constructor(node: Node, owner: NodeOwner) {
    const subject = new NodeSubject(node, owner)
    super(subject)
    this.#subject = subject
  }

  get #node(): Node {
    return this.#subject.start()
  }

  /** @internal */
  [TREE_NODE](): Node {
    return this.#node
  }

  /** What the node is. */
  get kind(): Kind {
    return this.#node.kind
  }

  /** How it is written; `''` for a document or an alias. A style that cannot hold the value is `BAD_VALUE`; assigning `''` does nothing. */
  get style(): Style | '' {
    return this.#node.style
  }
  set style(style: Style | '') {
    if (style !== '')
      this.#call(
        (node) => setStyle(rootOf(node), style),
        (node) => assignTerms(rootOf(node), 'style', style),
      )
    else this.#subject.start()
  }

  /** Whether a tag is written before it. */
  get tagged(): boolean {
    return this.#node.tag !== '' && this.#node.tag !== '!'
  }

  /** Its resolved tag in short form, such as `!!str` or `!Ref`. Assigning `''` removes a written one. */
  get tag(): string {
    return resolvedTag(this.#node)
  }
  set tag(tag: string) {
    this.#call(
      (node) => assignTag(node, tag),
      (node) => assignTerms(node, 'tag', tag),
    )
  }

  /**
   * A scalar's text without quotes and escapes, or an alias's name. Assigning keeps the scalar's type if the text fits
   * it: `'10'` in place of `3` is a number. Otherwise the value becomes a string.
   */
  get value(): string {
    return this.#node.value
  }
  set value(text: string) {
    this.#call(
      (node) => assignValue(node, text),
      (node) => assignTerms(node, 'value', text),
    )
  }

  /** The name of its anchor, or `''`. Renaming an anchor renames its aliases. */
  get anchor(): string {
    return this.#node.anchor
  }
  set anchor(name: string) {
    this.#call(
      (node) => assignAnchor(node, name),
      (node) => assignTerms(node, 'anchor', name),
    )
  }

  /** For an alias, the node that it stands for. */
  get alias(): YamlNode | undefined {
    return this.kind === 'alias' ? this.#subject.wrap(deref(this.#node)) : undefined
  }

  /** The aliases that stand for it, in text order. */
  get aliases(): YamlNode[] {
    return [...aliasesOf(this.#node)].sort((first, second) => startOf(first) - startOf(second)).map(this.#subject.wrap)
  }

  /**
   * Its children as they are written: a document's root, a list's items, or a mapping's keys and values in turn. An
   * alias has none: use `alias.content`.
   */
  get content(): readonly YamlNode[] {
    return childList(this.#node, this.#subject.wrap)
  }

  /** The comment above it, with its `#`, where yaml.v3 puts it. */
  get headComment(): string {
    return commentText(this.#node, 'head')
  }
  set headComment(text: string) {
    this.#comment('head', text)
  }

  /** The comment on its line, with its `#`, where yaml.v3 puts it. */
  get lineComment(): string {
    return commentText(this.#node, 'line')
  }
  set lineComment(text: string) {
    this.#comment('line', text)
  }

  /** The comment below it, with its `#`, where yaml.v3 puts it. */
  get footComment(): string {
    return commentText(this.#node, 'foot')
  }
  set footComment(text: string) {
    this.#comment('foot', text)
  }

  /** The line on which it starts, from 1. */
  get line(): number {
    return this.#position(startOf).line
  }

  /** The column at which it starts, from 1, in code points. */
  get column(): number {
    return this.#position(startOf).column
  }

  /** The line and column just after its last character. */
  get end(): Position {
    return this.#position(endOf)
  }

  /** Its offsets in `file.toString()`, with its tag and anchor and without the comments around it. */
  get range(): Range {
    return { start: startOf(this.#node), end: endOf(this.#node) }
  }

  /** Its source text. */
  get text(): string {
    return this.#node.text.slice(startOf(this.#node), endOf(this.#node))
  }

  /** The keys and indexes from its document's root to it. A key has the path of its entry. */
  get path(): PathSegment[] {
    return pathOf(this.#node)
  }

  /** The collection or the document that holds it; `undefined` for a document. */
  get parent(): YamlNode | undefined {
    return this.kind === 'document' ? undefined : this.#subject.wrap(this.#node.holder.parent)
  }

  /** For the value of a mapping's entry, the key's node. */
  get key(): YamlNode | undefined {
    const { key } = this.#node.holder
    return key && key !== this.#node ? this.#subject.wrap(key) : undefined
  }

  /** Whether it has been removed. Every other member of a removed node throws. */
  get removed(): boolean {
    return this.#subject.node.removed
  }

  /**
   * The `[key, value]` nodes of a mapping, including those inherited with `<<`. A repeated key is given once. Empty for
   * any other kind of node.
   */
  entries(): [key: YamlNode, value: YamlNode][] {
    const { wrap } = this.#subject
    const node = deref(rootOf(this.#node))
    return node.kind === 'mapping'
      ? Array.from(effectiveEntries(node).values(), ({ key, value }) => [wrap(key as Node), wrap(value)])
      : []
  }

  /** Its tag in short form; for an alias, that of the node it stands for. */
  shortTag(): string {
    return resolvedTag(deref(this.#node))
  }

  /** As `shortTag`, with `!!` written out as `tag:yaml.org,2002:`. */
  longTag(): string {
    return longTag(this.shortTag())
  }

  /** Whether it has no text, like the value in `key:` and a document with nothing in it. */
  isZero(): boolean {
    const node = rootOf(this.#node)
    return isEmpty(node) && !node.props
  }

  /**
   * Turns the offsets `start` and `end` in a scalar's value into offsets in the file, allowing for quotes, escapes and
   * folding. Default: the whole value.
   */
  valueRange(start = 0, end: number = this.value.length): Range {
    return valueRange(this.#node, start, end)
  }

  /** For a document, its current source with its `---` and its comments. For any other node, its `text`. */
  override toString(): string {
    if (this.kind !== 'document') return this.text
    const { start, end } = sourceRange(this.#node)
    return this.#node.text.slice(start, end)
  }

  /** Replaces its value, as `set` does. */
  encode(value: unknown): void {
    this.set('', value)
  }

  /** Makes it a string, in quotes if it would otherwise read as something else. */
  setString(text: string): void {
    checkText(this.#node, 'setString', text)
    this.set('', text)
  }

  /** Removes its entry, with the entry's comments. On a document or its root, it removes the document. */
  remove(): void {
    if (!(this.removed && queried.has(this.#subject.node))) this.#call(removeNode, removeTerms)
  }

  /** Replaces an alias with a copy of its value, or a `<<` with the entries that it supplies. */
  inline(): void {
    this.#call(inline, () => NO_CHANGE)
  }

  /** Opens the YAML inside a string, runs `edit` on it, writes the changes back, and returns what `edit` returned. */
  embedded<T>(edit: (inner: YamlFile) => T, options: ParseOptions = {}): T {
    return this.#subject.edit((node) => {
      const { result, rewrites } = editEmbedded(rootOf(node), this.#subject.owner.parse, edit, options)
      underContract(node, rewriteTerms(rewrites), () => rewriteScalars(rewrites))
      return result
    })
  }

  #call(operation: (node: Node) => void, terms: (node: Node) => TermsOf): void {
    this.#subject.edit((node) => underContract(node, terms(node), () => operation(node)))
  }

  #comment(field: CommentField, text: string): void {
    this.#call(
      (node) => assignComment(node, field, text),
      (node) => assignCommentTerms(node, field, text),
    )
  }

  #position(offsetOf: (node: Node) => number): Position {
    const { line, column } = positionAt(this.#node.text, offsetOf(this.#node))
    return { line: line + this.#subject.source.lineOffset, column }
  }
}
