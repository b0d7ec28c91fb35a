import { checkChoice } from './ast/options'
import type { Node, Source } from './ast/tree/node'
import { walk } from './ast/tree/walk'
import { decodeWith } from './codec/decode/decode-with'
import { withinStack, YamlError } from './error'
import type { YamlNode } from './node'
import type {
  DecodeOptions,
  DeleteOptions,
  EditOptions,
  MergeOptions,
  PlaceOptions,
  SetOptions,
  SortOptions,
} from './options'
import { atomically } from './patch/engine/journal'
import { type Comments, readComments, setComments } from './patch/ops/comments'
import { commentOutPath, deletePath } from './patch/ops/delete'
import { expand } from './patch/ops/expand'
import { copy, move } from './patch/ops/move'
import { editAt, findExisting, type Shared } from './patch/ops/reach'
import { rename } from './patch/ops/rename'
import { append, insert, set } from './patch/ops/set'
import { sort } from './patch/ops/sort'
import { given } from './patch/ops/values'
import { applyPatch, type PatchOperation } from './patch/sync/json-patch'
import { applyOverlay, type Overlay } from './patch/sync/overlay'
import { applyMergePatch, merge, update } from './patch/sync/update'
import { find } from './query/find'
import { compileQuery, runQuery } from './query/jsonpath'
import { type Path, parsePath } from './query/path'

/** What a file or a node gives the methods that they share. */
export interface Subject {
  readonly source: Source
  /** The node that paths start from. In a file with no document, it is the root of an empty one. */
  start(): Node
  /** Whether there is no such node. */
  isVoid(): boolean
  /** The nodes that a search covers. */
  scopes(): Node[]
  /** Runs an edit on the node that paths start from. */
  edit<T>(work: (start: Node) => T): T
  wrap(node: Node): YamlNode
}

/** The nodes that a query has given. Removing one that an earlier removal took along is no error. */
export const queried = new WeakSet<Node>()

const EDIT_OPTIONS = ['shared', 'at', 'style', 'prune', 'keepComments', 'by', 'deep', 'lists']

/** The option `shared` of an edit. A misspelt option would go unnoticed in JavaScript, so it is refused here. */
function sharedIn(options: EditOptions): Shared {
  const { shared = 'local' } = options
  for (const name of Object.keys(options)) checkChoice('An option of an edit', name, EDIT_OPTIONS)
  checkChoice('shared', shared, ['local', 'anchor', 'error'])
  return shared
}

/** The methods that a file and every node have. Each edit is made whole or not at all. */
export abstract class YamlEditor {
  readonly #subject: Subject

  /** @internal */
  constructor(subject: Subject) {
    this.#subject = subject
  }

  /** The node at a path, or `undefined`. It sees through aliases and `<<`; a path that ends at an alias gives the alias. */
  get(path: Path): YamlNode | undefined {
    const steps = parsePath(path)
    const node = this.#subject.isVoid() ? undefined : withinStack(() => find(this.#subject.start(), steps))
    return node && this.#subject.wrap(node)
  }

  /** Whether a path names a node. */
  has(path: Path): boolean {
    return this.get(path) !== undefined
  }

  /** The nodes that an RFC 9535 JSONPath query selects. On a file it searches every document. */
  query(jsonPath: string): YamlNode[] {
    const query = compileQuery(jsonPath)
    const matches = this.#subject.scopes().flatMap((start) => runQuery(start, query))
    for (const { node } of matches) queried.add(node)
    return matches.map(({ node }) => this.#subject.wrap(node))
  }

  /** Every node in text order, keys too, without following aliases. Nodes that are removed on the way are left out. */
  walk(): IterableIterator<YamlNode>
  /** Calls `visit` for every node in text order. Where it returns `false`, the node's content is left out. */
  walk(visit: (node: YamlNode) => unknown): void
  walk(visit?: (node: YamlNode) => unknown): IterableIterator<YamlNode> | undefined {
    const nodes = walk(this.#subject.scopes(), this.#subject.wrap)
    if (!visit) return nodes
    for (let step = nodes.next(); !step.done; ) step = nodes.next(visit(step.value))
    return undefined
  }

  /** The plain data, or the output of `schema`. All faults come in one `DECODE` error. */
  decode<Output = unknown>(options: DecodeOptions<Output> = {}): Output {
    return decodeWith(this.#subject.start(), options, this.#subject.wrap)
  }

  /** Replaces or adds the value at a path, creating the parents that it lacks. Returns the value's node. */
  set(path: Path, value: unknown, options: SetOptions = {}): YamlNode {
    return this.#write(set, path, value, options)
  }

  /** Adds a value at a list index, or under a key that must be new. Returns its node. */
  insert(path: Path, value: unknown, options: SetOptions = {}): YamlNode {
    return this.#write(insert, path, value, options)
  }

  /** Adds a value at the end of a list, creating the list. Returns its node. */
  append(path: Path, value: unknown, options: SetOptions = {}): YamlNode {
    return this.#write(append, path, value, options)
  }

  /** Removes an entry with its comments. Returns `false` if it was not there. */
  delete(path: Path, options: DeleteOptions = {}): boolean {
    return this.#subject.edit((start) => deletePath(start, parsePath(path), { ...options, shared: sharedIn(options) }))
  }

  /** Gives an entry another key, in its place. */
  rename(path: Path, key: string | number, options: EditOptions = {}): void {
    this.#subject.edit((start) => rename(start, parsePath(path), key, sharedIn(options)))
  }

  /** Moves an entry, with its comments, to a list index or a new key. With `at`, `to` may be `from` itself. */
  move(from: Path, to: Path, options: PlaceOptions = {}): void {
    this.#subject.edit((start) =>
      move(start, parsePath(from), parsePath(to), { at: options.at, shared: sharedIn(options) }),
    )
  }

  /** Copies an entry, with its comments, to a list index or a new key. Returns the copy's node. */
  copy(from: Path, to: Path, options: PlaceOptions = {}): YamlNode {
    const placing = { at: options.at, shared: sharedIn(options) }
    return this.#subject.wrap(this.#subject.edit((start) => copy(start, parsePath(from), parsePath(to), placing)))
  }

  /** Sorts a mapping or a list. Each entry takes its comments along. */
  sort(path: Path = '', options: SortOptions = {}): void {
    const { by, deep = false } = options
    const { wrap } = this.#subject
    const ordering =
      typeof by !== 'function'
        ? by
        : by.length >= 2
          ? (a: Node, b: Node) => by(wrap(a), wrap(b))
          : (a: Node) => by(wrap(a), wrap(a))
    this.#subject.edit((start) =>
      editAt(start, parsePath(path), sharedIn(options), (node) => sort(node, ordering, deep), true),
    )
  }

  /** The comments of an entry, without their `#`, whichever of its nodes holds them. */
  comments(path: Path = ''): Comments {
    return readComments(findExisting(this.#subject.start(), parsePath(path)))
  }

  /** Sets the comments of an entry, given without their `#`. `''` removes one; one that is not given stays. */
  setComments(path: Path, comments: Partial<Comments>, options: EditOptions = {}): void {
    this.#subject.edit((start) =>
      editAt(start, parsePath(path), sharedIn(options), (node) => setComments(node, comments)),
    )
  }

  /** Turns an entry into comment lines. */
  commentOut(path: Path, options: EditOptions = {}): void {
    this.#subject.edit((start) => commentOutPath(start, parsePath(path), sharedIn(options)))
  }

  /** Makes the fewest edits after which the data at a path is what `change` made of a copy of it, key order aside. */
  update<Data = Record<string, unknown>>(path: Path, change: (draft: Data) => unknown, options?: EditOptions): void
  /** Makes the fewest edits after which the data at a path equals `value`, key order aside. */
  update(path: Path, value: unknown, options?: EditOptions): void
  update(path: Path, value: unknown, options: EditOptions = {}): void {
    this.#subject.edit((start) => update(start, parsePath(path), value, sharedIn(options)))
  }

  /** Merges a value deeply into what a path names. A source that is a node or a file brings its comments. */
  merge(path: Path, value: unknown, options: MergeOptions = {}): void {
    const steps = parsePath(path)
    this.#subject.edit((start) => merge(start, steps, given(value, start, steps), sharedIn(options), options.lists))
  }

  /** Applies a JSON Patch (RFC 6902), given as data or as a parsed file. `move` and `copy` carry comments. */
  applyPatch(operations: readonly PatchOperation[] | YamlEditor, options: EditOptions = {}): void {
    this.#subject.edit((start) => applyPatch(start, operations, sharedIn(options)))
  }

  /** Applies a JSON Merge Patch (RFC 7396): a deep merge in which null deletes a key. */
  applyMergePatch(patch: unknown, options: EditOptions = {}): void {
    this.#subject.edit((start) => applyMergePatch(start, given(patch, start), sharedIn(options)))
  }

  /** Applies an OpenAPI Overlay 1.0 or 1.1, given as data or as a parsed file. */
  applyOverlay(overlay: Overlay | YamlEditor, options: EditOptions = {}): void {
    this.#subject.edit((start) => applyOverlay(start, overlay, sharedIn(options)))
  }

  /**
   * Replaces each `${...}` in scalars with what `resolve` returns for its expression. A scalar that is one
   * placeholder takes any value; `$${` is a literal `${`. On a file it covers every document.
   */
  expand(resolve: (expression: string, node: YamlNode) => unknown): void {
    if (typeof resolve !== 'function')
      throw new YamlError('BAD_VALUE', 'expand takes a function that gives the value of an expression')
    const { source, wrap } = this.#subject
    atomically(source, () => expand(this.#subject.scopes(), (expression, node) => resolve(expression, wrap(node))))
  }

  #write(operation: typeof set, path: Path, value: unknown, options: SetOptions): YamlNode {
    const steps = parsePath(path)
    const placing = { at: options.at, style: options.style, shared: sharedIn(options) }
    return this.#subject.wrap(
      this.#subject.edit((start) => operation(start, steps, given(value, start, steps), placing)),
    )
  }
}
