import { deref } from '../ast/resolve/anchors'
import { atomically } from '../ast/tree/journal'
import type { Node } from '../ast/tree/node'
import { walk } from '../ast/tree/walk'
import { decodeWith } from '../codec/decode/decode-with'
import { withinStack } from '../error'
import { callsFor, inAnySpelling } from '../patch/calls/dotted'
import { mergeCall } from '../patch/calls/merge'
import { checkInOneEntry } from '../patch/calls/targets'
import { removeCommentsTerms, setCommentsTerms, uncommentTerms } from '../patch/contract/comment-terms'
import { underContract } from '../patch/contract/contract'
import { convertTerms, type Made, sortTerms } from '../patch/contract/structure-terms'
import type { TermsOf } from '../patch/contract/terms'
import { rewriteTerms } from '../patch/contract/value-terms'
import { type Comments, readComments, setComments } from '../patch/ops/comments/comments'
import { removeComments } from '../patch/ops/comments/remove-comments'
import { uncomment } from '../patch/ops/comments/uncomment/uncomment'
import { given } from '../patch/ops/core/given'
import { editAt, findExisting, type Shared } from '../patch/ops/core/reach'
import { toList, toMapping } from '../patch/ops/structure/convert'
import { sort } from '../patch/ops/structure/sort'
import { rewriteScalars } from '../patch/ops/values/edit-string'
import { expansionsOf } from '../patch/ops/values/expand'
import type { Writing } from '../patch/ops/values/set'
import { applyPatch, type PatchOperation } from '../patch/sync/json-patch'
import { applyOverlay, type Overlay } from '../patch/sync/overlay'
import { applyStrategicMerge } from '../patch/sync/strategic/strategic'
import { applyMergePatch, update } from '../patch/sync/update'
import { checkDotsInPath } from '../query/dot-in-key'
import { findGrouped, groupSteps, stepsFrom, widened } from '../query/dotted'
import { compileQuery, runQuery } from '../query/jsonpath'
import { type Path, parsePath, type Step } from '../query/path'
import { checked, checkFunction } from './check-options'
import type { YamlNode } from './node'
import type {
  DecodeOptions,
  DeleteOptions,
  EditOptions,
  MergeOptions,
  MoveOptions,
  NewComments,
  PlaceOptions,
  QueryOptions,
  RemoveCommentsOptions,
  SetOptions,
  SortOptions,
  UncommentOptions,
  UpdateOptions,
} from './options'
import { orderingOf, queried, type Subject, sparing } from './subject'

/**
 * The methods that a file and a node both have. Use this type for a function that takes either. An edit that fails
 * changes nothing.
 */
export abstract class YamlEditor {
  readonly #subject: Subject

  /** @internal */
  constructor(subject: Subject) {
    this.#subject = subject
  }

  /**
   * The node at a path, or `undefined`. It sees through aliases and `<<`; a path that ends at an alias gives the alias.
   * @example
   * file.get('spec.containers[name=app].image')?.value
   */
  get(path: Path): YamlNode | undefined {
    const steps = parsePath(path)
    if (this.#subject.isVoid()) return undefined
    const start = this.#subject.start()
    const node = withinStack(() => findGrouped(start, steps))
    return node && this.#subject.wrap(node)
  }

  /** Whether a path names a node. */
  has(path: Path): boolean {
    return this.get(path) !== undefined
  }

  /**
   * The nodes that an RFC 9535 JSONPath query selects. On a file it searches every document.
   * @example
   * for (const image of file.query('$..image', { resolve: true })) image.value = `mirror/${image.value}`
   */
  query(jsonPath: string, options?: QueryOptions | null): YamlNode[] {
    const { resolve } = checked('query', options ?? {})
    const query = compileQuery(jsonPath)
    const matched = this.#subject.scopes().flatMap((start) => runQuery(start, query).map(({ node }) => node))
    const nodes = resolve ? [...new Set(matched.map(deref))] : matched
    for (const node of nodes) queried.add(node)
    return nodes.map(this.#subject.wrap)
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

  /**
   * The plain JavaScript data, or the output of `schema`. If the data does not fit, one `DECODE` error lists every
   * problem.
   * @example
   * const { port } = file.decode({ schema: z.object({ port: z.number() }) })
   */
  decode<Output = unknown>(options: DecodeOptions<Output> = {}): Output {
    return decodeWith(this.#subject.start(), options, this.#subject.wrap)
  }

  /**
   * Replaces or adds the value at a path, creating the parents that it lacks. Returns the value's node.
   * @example
   * file.set('image.tag', '4.10')
   * file.set('replicas', 2, { at: { after: 'name' } })
   */
  set(path: Path, value: unknown, options: SetOptions = {}): YamlNode {
    return this.#write('set', path, value, checked('set', options))
  }

  /**
   * Adds a value at a list index, or under a key that must be new. Returns its node.
   * @example
   * file.insert('steps[0]', { run: 'npm ci' })
   */
  insert(path: Path, value: unknown, options: SetOptions = {}): YamlNode {
    return this.#write('insert', path, value, checked('insert', options))
  }

  /**
   * Adds a value at the end of a list, creating the list. Returns its node.
   * @example
   * file.append('steps', { run: 'npm test' }, { blankLine: true })
   */
  append(path: Path, value: unknown, options: SetOptions = {}): YamlNode {
    return this.#write('append', path, value, checked('append', options))
  }

  /**
   * Removes an entry with its comments. Returns `false` if it was not there.
   * @example
   * file.delete('metadata.labels.tier', { prune: true })
   */
  delete(path: Path, options: DeleteOptions = {}): boolean {
    const deleting = checked('delete', options)
    return this.#at([path], (start, steps) => callsFor(start).delete(start, steps, deleting))
  }

  /**
   * Gives an entry another key, in its place.
   * @example
   * file.rename('spec.backend', 'defaultBackend')
   */
  rename(path: Path, key: string | number, options: EditOptions = {}): void {
    const renaming = checked('rename', options)
    this.#at([path], (start, steps) => callsFor(start).rename(start, steps, key, renaming))
  }

  /**
   * Moves an entry, with its comments, to a list index or a new key. If `to` is below `from`, the value is wrapped in
   * new parents. If `to` is above it, the value replaces parents that hold nothing else. To change only the position,
   * pass the same path twice, with `at`.
   * @example
   * file.move('serviceName', 'service.name')
   * file.move('build', 'build.context')
   */
  move(from: Path, to: Path, options: MoveOptions = {}): void {
    const moving = checked('move', options)
    this.#at([from, to], (start, source, target) => callsFor(start).move(start, source, target, moving), to)
  }

  /** Copies an entry, with its comments, to a list index or a new key. Returns the copy's node. */
  copy(from: Path, to: Path, options: PlaceOptions = {}): YamlNode {
    const writing = checked('copy', options)
    return this.#subject.wrap(
      this.#at([from, to], (start, source, target) => callsFor(start).copy(start, source, target, writing), to),
    )
  }

  /**
   * Sorts a mapping or a list. Each entry takes its comments along.
   * @example
   * file.sort('env', { by: 'name' })
   */
  sort(path: Path = '', options: SortOptions = {}): void {
    const { by, deep = false, shared } = checked('sort', options)
    const sortAt = (start: Node, steps: Step[]): void =>
      editAt(start, steps, shared, (node) => sort(node, orderingOf(by, this.#subject), deep), true)
    this.#call(sortAt, (start, steps) => sortTerms(start, steps, { shared }, by), path)
  }

  /**
   * Turns a list into a mapping, with the `[key, value]` that `pair` gives for each item. Comments stay in place. A
   * mapping and null stay as they are.
   * @example
   * file.toMapping('env', (item) => [item.get('name'), item.get('value')])
   */
  toMapping(path: Path, pair: (item: YamlNode) => readonly unknown[], options: EditOptions = {}): void {
    checkFunction(pair, 'toMapping takes a function that gives [key, value] for an item')
    const { wrap } = this.#subject
    this.#convert(path, checked('toMapping', options), (node, made) =>
      toMapping(node, (item) => pair(wrap(item)), made.listen),
    )
  }

  /**
   * Turns a mapping into a list, with what `item` gives for each entry. Comments stay in place. A list and null stay
   * as they are.
   * @example
   * file.toList('environment', (value, key) => `${key.value}=${value.value}`)
   */
  toList(path: Path, item: (value: YamlNode, key: YamlNode) => unknown, options: EditOptions = {}): void {
    checkFunction(item, 'toList takes a function that gives the item for a value and its key')
    const { wrap } = this.#subject
    this.#convert(path, checked('toList', options), (node, made) =>
      toList(node, (value, key) => item(wrap(value), wrap(key)), made.listen),
    )
  }

  /** The comments above an entry, on its line and below it, without their `#`. */
  comments(path: Path = ''): Comments {
    const start = this.#subject.start()
    return readComments(findExisting(start, stepsFrom(start, path)))
  }

  /**
   * Sets the comments of an entry, given without their `#`. `''` removes one; one that is not given stays.
   * @example
   * file.setComments('steps[0].uses', { line: 'v4.2.2' })
   */
  setComments(path: Path, comments: NewComments, options: EditOptions = {}): void {
    const { shared } = checked('setComments', options)
    const write = (start: Node, steps: Step[]): void =>
      editAt(start, steps, shared, (node) => setComments(node, comments))
    this.#call(write, (start, steps) => setCommentsTerms(start, steps, comments, { shared }), path)
  }

  /** Turns an entry into comment lines. With `prune`, a parent that holds nothing else is commented out too. */
  commentOut(path: Path, options: Omit<DeleteOptions, 'keepComments'> = {}): void {
    const { shared, prune } = checked('commentOut', options)
    this.#at([path], (start, steps) => callsFor(start).commentOut(start, steps, { shared, prune }))
  }

  /**
   * Turns comment lines back into the entry at a path. If the path names a collection or null, all its commented-out
   * entries come back.
   * @example
   * file.uncomment('resources.limits')
   */
  uncomment(path: Path, options: UncommentOptions = {}): void {
    const { shared, where } = checked('uncomment', options)
    this.#subject.edit((start) =>
      inAnySpelling(start, parsePath(path), (steps) =>
        underContract(start, uncommentTerms(start, steps, { shared }), () => uncomment(start, steps, shared, where)),
      ),
    )
  }

  /**
   * Removes the comments of an entry and all comments inside it, even those that no entry owns. On a file, the path
   * `''` covers every document.
   * @example
   * file.removeComments('', { where: (text) => text.startsWith('TODO') })
   */
  removeComments(path: Path = '', options: RemoveCommentsOptions = {}): void {
    const { shared, where } = checked('removeComments', options)
    const { filter, spared } = sparing(where)
    const remove = (start: Node, steps: Step[]): void =>
      editAt(start, steps, shared, (node) => removeComments(node, filter))
    this.#call(remove, (start, steps) => removeCommentsTerms(start, steps, spared), path)
  }

  /**
   * Calls `change` with a copy of the data at a path, then edits only what it changed. Existing keys keep their order,
   * unless `order` is set.
   * @example
   * file.update('spec', (spec) => { spec.replicas = 3 })
   */
  update<Data = Record<string, unknown>>(path: Path, change: (draft: Data) => unknown, options?: UpdateOptions): void
  /**
   * Makes the data at a path equal to `value`, and edits only what differs. Existing keys keep their order, unless
   * `order` is set.
   */
  update(path: Path, value: unknown, options?: UpdateOptions): void
  update(path: Path, value: unknown, options: UpdateOptions = {}): void {
    const { shared, order } = checked('update', options)
    const change = (start: Node, steps: Step[]): void => {
      if (typeof value !== 'function') checkInOneEntry(start, steps)
      update(start, groupSteps(start, steps), value, shared, order)
    }
    this.#at([path], change, path)
  }

  /**
   * Merges a value deeply into the value at a path. If it is a node or a file, its comments come along.
   * @example
   * file.merge('image', { tag: '4.10', pullPolicy: 'IfNotPresent' })
   */
  merge(path: Path, value: unknown, options: MergeOptions = {}): void {
    const merging = checked('merge', options)
    this.#at([path], (start, steps) => mergeCall(start, steps, given(value, start, steps), merging), path)
  }

  /** Applies a JSON Patch (RFC 6902), given as data or as a parsed file. `move` and `copy` carry comments. */
  applyPatch(operations: readonly PatchOperation[] | YamlEditor, options: EditOptions = {}): void {
    this.#subject.edit((start) => applyPatch(start, operations, checked('applyPatch', options).shared))
  }

  /** Applies a JSON Merge Patch (RFC 7396): a deep merge in which null deletes a key. */
  applyMergePatch(patch: unknown, options: EditOptions = {}): void {
    const { shared } = checked('applyMergePatch', options)
    this.#subject.edit((start) => applyMergePatch(start, given(patch, start), shared))
  }

  /**
   * Applies a Kubernetes strategic merge patch, given as data or as a parsed file whose comments come along. A kind that
   * is not built in gets a JSON Merge Patch.
   * @example
   * file.applyStrategicMerge({ spec: { containers: [{ name: 'app', image: 'shop:2' }] } })
   */
  applyStrategicMerge(patch: unknown, options: EditOptions = {}): void {
    const { shared } = checked('applyStrategicMerge', options)
    this.#subject.edit((start) => applyStrategicMerge(start, given(patch, start), shared))
  }

  /** Applies an OpenAPI Overlay 1.0 or 1.1, given as data or as a parsed file. */
  applyOverlay(overlay: Overlay | YamlEditor, options: EditOptions = {}): void {
    this.#subject.edit((start) => applyOverlay(start, overlay, checked('applyOverlay', options).shared))
  }

  /**
   * Replaces each `${...}` with what `resolve` returns for its expression. A scalar that is just one placeholder can
   * become any value. `$${` is a literal `${`. On a file it covers every document.
   */
  expand(resolve: (expression: string, node: YamlNode) => unknown): void {
    checkFunction(resolve, 'expand takes a function that gives the value of an expression')
    const { source, wrap } = this.#subject
    atomically(source, () => {
      const rewrites = expansionsOf(this.#subject.scopes(), (expression, node) => resolve(expression, wrap(node)))
      underContract(source.stream, rewriteTerms(rewrites), () => rewriteScalars(rewrites))
    })
  }

  /** Runs an edit on the steps of one path or two. `creates` is the path at which it may add an entry. */
  #at<T>(paths: Path[], work: (start: Node, steps: Step[], other: Step[]) => T, creates?: Path): T {
    const parsed = paths.map(parsePath)
    return this.#subject.edit((subject) => {
      if (creates !== undefined) checkDotsInPath(subject, creates)
      const [start, steps = [], other = []] = widened(subject, ...parsed)
      return work(start, steps, other)
    })
  }

  /** Runs an edit on the keys of the one entry that a path names. */
  #edit<T>(path: Path, work: (start: Node, steps: Step[]) => T): T {
    return this.#at([path], (start, steps) => work(start, groupSteps(start, steps)))
  }

  #write(call: 'set' | 'insert' | 'append', path: Path, value: unknown, writing: Writing): YamlNode {
    const write = (start: Node, steps: Step[]): Node =>
      callsFor(start)[call](start, steps, given(value, start, steps), writing)
    return this.#subject.wrap(this.#at([path], write, path))
  }

  /** Runs an operation on a path, and checks its result against `terms`, which get the same arguments. */
  #call<Rest extends unknown[], T>(
    operation: (start: Node, steps: Step[], ...rest: Rest) => T,
    terms: (start: Node, steps: Step[], ...rest: Rest) => TermsOf<NoInfer<T>>,
    path: Path,
    ...rest: Rest
  ): T {
    return this.#edit(path, (start, steps) =>
      underContract(start, terms(start, steps, ...rest), () => operation(start, steps, ...rest)),
    )
  }

  #convert(path: Path, { shared }: { shared: Shared }, convert: (collection: Node, made: Made) => void): void {
    const made: Made = {}
    this.#edit(path, (start, steps) =>
      underContract(start, convertTerms(start, steps, { shared }, made), () =>
        editAt(start, steps, shared, (node) => convert(node, made), true),
      ),
    )
  }
}
