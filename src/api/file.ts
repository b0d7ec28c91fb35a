import type { ParseOptions } from '../ast/options'
import { completeSource, openSource } from '../ast/parse/open'
import { warningsOf } from '../ast/resolve/warnings'
import { childList } from '../ast/tree/child-list'
import { atomically } from '../ast/tree/journal'
import { Node, rootOf, type Source } from '../ast/tree/node'
import { errorsOf } from '../ast/tree/opaque'
import { nodeAtOffset } from '../ast/tree/spans'
import { currentText, editsOf, originalText } from '../ast/tree/whole-text'
import { TREE_NODE } from '../codec/draft/adopt'
import { type PathSegment, withinStack, YamlError } from '../error'
import { removeCommentsTerms } from '../patch/contract/comment-terms'
import { underContract } from '../patch/contract/contract'
import { addDocumentTerms, moveDocumentTerms } from '../patch/contract/document-terms'
import { NO_CHANGE } from '../patch/contract/terms'
import { removeAllComments } from '../patch/ops/comments/remove-comments'
import { preview } from '../patch/ops/core/preview'
import { addDocument, addDocumentsOf, documentOfGiven } from '../patch/ops/documents/add-documents'
import { editSoleDocument, soleDocument } from '../patch/ops/documents/documents'
import { moveDocument, sortDocuments } from '../patch/ops/documents/order-documents'
import { type Path, parsePath } from '../query/path'
import { pathAt } from '../query/path-at'
import type { Edit } from '../text/buffer/buffer'
import { offsetAt, type Position } from '../text/buffer/lines'
import { unifiedDiff } from '../text/diff/diff'
import { encodeText } from '../text/encoding/encoding'
import { checked, checkFunction, checkPlace } from './check-options'
import { YamlEditor } from './editor'
import { type NodeOwner, YamlNode } from './node'
import type { DocumentOptions, RemoveCommentsOptions, SortOptions } from './options'
import { orderingOf, type Subject, sparing } from './subject'

class FileSubject implements Subject, NodeOwner {
  readonly parse = parse

  constructor(readonly source: Source) {}

  readonly wrap = (node: Node): YamlNode => {
    node.handle ??= new YamlNode(node, this)
    return node.handle as YamlNode
  }

  start(): Node {
    return (
      soleDocument(this.source) ?? (soleDocument(openSource('---', { filename: this.source.options.filename })) as Node)
    )
  }

  isVoid(): boolean {
    return this.source.stream.entries.length === 0
  }

  scopes(): Node[] {
    return this.source.stream.entries.map(({ value }) => value)
  }

  edit<T>(work: (start: Node) => T): T {
    return atomically(this.source, () => editSoleDocument(this.source, work))
  }
}

/** @internal The source behind a file, for the command. */
export let sourceOf: (file: YamlFile) => Source

/**
 * A parsed YAML file. Methods that take a path work on its only non-empty document. If it has several, they throw
 * `AMBIGUOUS`: use `documents[i]` then.
 */
export class YamlFile extends YamlEditor {
  readonly #subject: FileSubject
  #edits: { version: number; list: Edit[] } | undefined

  static {
    sourceOf = (file) => file.#source
  }

  /** @internal */
  constructor(source: Source) {
    const subject = new FileSubject(source)
    super(subject)
    this.#subject = subject
  }

  get #source(): Source {
    return this.#subject.source
  }

  /** @internal */
  [TREE_NODE](): Node | undefined {
    return soleDocument(this.#source)
  }

  /** The name that it was opened with. */
  get filename(): string | undefined {
    return this.#source.options.filename
  }

  /** Its documents. A file of nothing but comments has none. */
  get documents(): readonly YamlNode[] {
    return childList(this.#source.stream, this.#subject.wrap)
  }

  /** With `tolerant`, an error with a `range` for each broken entry. Otherwise it is empty. */
  get errors(): YamlError[] {
    return errorsOf(this.#source)
  }

  /**
   * Problems that did not stop the parse, each with its position: repeated keys, text that libyaml accepts but YAML 1.2
   * does not, and parts of a template that could not be read.
   */
  get warnings(): YamlError[] {
    this.validate()
    return warningsOf(this.#source)
  }

  /** Whether its text differs from the one that it was opened with. */
  get changed(): boolean {
    return this.#source.text.length !== this.#source.text.original.length || this.#currentEdits().length > 0
  }

  /** Parses whatever `lazy` has skipped, and throws the first error. Without `lazy` there is nothing left to check. */
  validate(): void {
    withinStack(() => completeSource(this.#source))
  }

  /** Its text. */
  override toString(): string {
    return currentText(this.#source)
  }

  /** Its text in the encoding that it came in, with its byte order mark if it had one. */
  toBytes(): Uint8Array {
    return encodeText(this.toString(), this.#source.encoding, this.filename)
  }

  /**
   * The smallest text replacements that turn the original string into `toString()`. They are sorted and do not overlap.
   */
  edits(): Edit[] {
    return this.#currentEdits().map((edit) => ({ ...edit }))
  }

  /** The changes as a unified diff that `git apply` accepts; `''` if there are none. */
  diff(): string {
    return unifiedDiff(this.filename ?? 'file.yaml', originalText(this.#source), this.#currentEdits())
  }

  /** The innermost node at an offset, or at a line and column; `undefined` outside every document. */
  nodeAt(place: number | Position): YamlNode | undefined {
    checkPlace('nodeAt', place)
    const offset = typeof place === 'number' ? place : offsetAt(this.#source.text, place)
    const node = offset === undefined ? undefined : nodeAtOffset(this.#source.stream, offset)
    return node && this.#subject.wrap(node)
  }

  /**
   * The path at a cursor, within its document. After `key: ` it is the path of the value still to be typed. On an empty
   * line, or in a broken entry without a key, the cursor's column decides which collection it is in.
   */
  pathAt(place: number | Position): PathSegment[] {
    checkPlace('pathAt', place)
    return pathAt(this.#source, place)
  }

  /** Runs `edit` and returns its result. If it throws, the text and the nodes are as before. Calls can be nested. */
  transaction<T>(edit: (file: YamlFile) => T): T {
    checkFunction(edit, 'Pass a function that makes the edits')
    return atomically(this.#source, () => {
      const result = edit(this)
      if (result instanceof Promise)
        throw new YamlError('BAD_VALUE', 'A transaction cannot be asynchronous. Await what it needs before it')
      return result
    })
  }

  /**
   * The edits that `edit` would make, against the current text. Text and nodes stay as they are.
   * @example
   * const fix = file.preview(() => file.set('replicas', 2)) // [{ start, end, text }]
   */
  preview(edit: (file: YamlFile) => unknown): Edit[] {
    return preview(this.#source, () => this.transaction(edit))
  }

  /**
   * Adds a document and returns it. It goes last unless `at` says otherwise. Given a file, it adds all that file's
   * documents and returns the first.
   */
  addDocument(value: unknown, options: DocumentOptions = {}): YamlNode {
    const source = this.#source
    const { at, blankLine } = checked('addDocument', options)
    const other = value instanceof YamlFile ? value.#source : undefined
    const add = (): Node => {
      // The caller's hooks, such as `toJSON`, run once.
      const added = other ? undefined : documentOfGiven(value, source)
      const roots = other?.stream.entries.map((entry) => rootOf(entry.value)) ?? []
      const terms = addDocumentTerms(source, added ? [added instanceof Node ? rootOf(added) : added.value] : roots, at)
      return underContract(source.stream, terms, () =>
        added ? addDocument(source, added, at, blankLine) : addDocumentsOf(source, other as Source, at, blankLine),
      )
    }
    return this.#subject.wrap(atomically(source, add))
  }

  /** Moves the document at index `from`, with its comments, so that it has the index `to`. */
  moveDocument(from: number, to: number): void {
    underContract(this.#source.stream, moveDocumentTerms(this.#source, from, to), () =>
      moveDocument(this.#source, from, to),
    )
  }

  /**
   * Sorts the documents, each with its comments. `by` is a path inside each, a function that returns a sort key, or a
   * function that compares two.
   * @example
   * file.sortDocuments({ by: 'metadata.name' })
   */
  sortDocuments(options: { by: Exclude<SortOptions['by'], readonly string[]> }): void {
    const by = orderingOf(checked('sortDocuments', options ?? {}).by, this.#subject)
    underContract(this.#source.stream, NO_CHANGE, () => sortDocuments(this.#source, by))
  }

  override removeComments(path: Path = '', options: RemoveCommentsOptions = {}): void {
    if (parsePath(path).length > 0) {
      super.removeComments(path, options)
      return
    }
    const { stream } = this.#source
    const { filter, spared } = sparing(checked('removeComments', options).where)
    underContract(stream, removeCommentsTerms(stream, [], spared), () => removeAllComments(this.#source, filter))
  }

  #currentEdits(): Edit[] {
    const { version } = this.#source.text
    if (this.#edits?.version !== version) this.#edits = { version, list: editsOf(this.#source) }
    return this.#edits.list
  }
}

/**
 * Opens YAML text, or its bytes. Throws a `YamlError` with the place if it is not valid.
 * @example
 * const file = parse('port: 80 # public\n')
 * file.set('port', 443)
 * file.toString() // 'port: 443 # public\n'
 */
export function parse(source: string | Uint8Array, options: ParseOptions = {}): YamlFile {
  return new YamlFile(openSource(source, { ...options }))
}
