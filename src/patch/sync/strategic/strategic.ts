// Applies a Kubernetes strategic merge patch. Mappings are merged by `merge`. The directives and the order of a merged
// list take separate edits, and the contract checks each of those by itself.

import { deref } from '../../../ast/resolve/anchors'
import { checkExpansion } from '../../../ast/resolve/expansion'
import { effectiveEntries } from '../../../ast/resolve/merges'
import { type Entry, isWithin, type Node, rootOf } from '../../../ast/tree/node'
import { decodeNode } from '../../../codec/decode/decode'
import type { Given } from '../../../codec/draft/adopt'
import { mergedEntries } from '../../../codec/draft/detach'
import { type Draft, type DraftEntry, draftKeyText } from '../../../codec/draft/draft'
import { printOf } from '../../../codec/draft/same'
import type { PathSegment } from '../../../error'
import { find } from '../../../query/find'
import { underContract } from '../../contract/contract'
import { Route } from '../../contract/route'
import { deleteTerms, orderTerms } from '../../contract/structure-terms'
import { insertTerms } from '../../contract/value-terms'
import { byField } from '../../match/items'
import type { ListMode } from '../../match/list-modes'
import { partOfData } from '../../match/part'
import { dataOfGiven } from '../../ops/core/given'
import { inlineAlias } from '../../ops/core/inline'
import { preview } from '../../ops/core/preview'
import { editAt, type Shared } from '../../ops/core/reach'
import { reorder } from '../../ops/core/reorder'
import { deletePath } from '../../ops/structure/delete'
import { insert } from '../../ops/values/set'
import { badPatch } from '../patch-input'
import { isNullDraft } from '../rules'
import { merge, update, updateTo } from '../update'
import {
  actionOf,
  asNew,
  asWritten,
  checkDirectives,
  faultAt,
  fieldOf,
  isDirective,
  marksReplacement,
  withEntries,
} from './directives'
import { inMergedOrder } from './list-order'
import { type PatchShape, shapeOfField } from './merge-keys'
import { shapeOfNode } from './objects'

const ORDER = '$setElementOrder/'
const DELETE = '$deleteFromPrimitiveList/'

/** A path in the file, and the matching path in the patch. Only their list indexes differ. */
interface Site {
  steps: PathSegment[]
  inPatch: PathSegment[]
  shape: PatchShape
}

/** An item of a merged list. An old one has its `index`, and a new one its `entry` in the patch. */
interface Item {
  key: string
  index?: number
  entry?: DraftEntry
}

function below({ steps, inPatch, shape }: Site, name: string): Site {
  return { steps: [...steps, name], inPatch: [...inPatch, name], shape: shapeOfField(shape, name) }
}

/** The merge key of each of some items of the patch, such as a container's `name`. */
function keysOf(items: readonly DraftEntry[], { shape: { key }, inPatch }: Site): string[] {
  return items.map(({ value }) => {
    const field = key ? fieldOf(value, key) : value
    if (field?.kind === 'scalar') return printOf(field, 'data')
    throw faultAt(
      inPatch,
      key ? `each item needs its ${key}, by which the list is merged` : 'each item must be a scalar',
    )
  })
}

/** Refuses a `$setElementOrder` that lacks an item of the patch's list, or has two in another order. */
function checkOrder(listed: readonly string[], order: readonly string[], { inPatch }: Site): void {
  let matched = 0
  for (const key of order) if (key === listed[matched]) matched++
  if (order.length > 0 && matched < listed.length)
    throw faultAt(inPatch, '$setElementOrder must have all the items of the list, in the same order')
}

class Patcher {
  /** The paths of the values that are patched already. */
  private readonly finished = new Set<string>()

  constructor(
    private readonly start: Node,
    private readonly shared: Shared,
    private readonly adopted: Given['adopted'],
  ) {}

  /** Patches a mapping that is the root of the patch, or an item of a merged list. */
  object(site: Site, entry: DraftEntry): void {
    const { start, shared } = this
    const unwanted: PathSegment[][] = []
    const value = this.mapping(site, entry.value, unwanted)
    // A list that is patched already is empty in `value`. Appending it adds no item, but still brings its comments.
    const depth = new Route(start, site.steps).path.length
    const lists = (path: readonly PathSegment[]): ListMode =>
      this.finished.has(JSON.stringify([...site.steps, ...path.slice(depth)])) ? 'append' : 'replace'
    merge(start, site.steps, this.given({ ...entry, value }), { shared, lists, nullDeletes: true })
    // Keys are deleted last. A collection that was empty in between would lose its style.
    for (const steps of unwanted) this.delete(steps)
  }

  private given(entry: DraftEntry): Given {
    return { ...entry, key: null, adopted: this.adopted }
  }

  private nodeAt(steps: readonly PathSegment[]): Node | undefined {
    const node = find(this.start, steps)
    return node && deref(node)
  }

  private delete(steps: PathSegment[]): void {
    const { start, shared } = this
    underContract(start, deleteTerms(start, steps, { shared }), () => deletePath(start, steps, { shared }))
  }

  /** Replaces the data at a site. Returns an empty collection, since nothing is left to merge. */
  private replace({ steps }: Site, value: Draft): Draft {
    updateTo(this.start, steps, this.given({ key: null, value }), this.shared)
    return this.done(steps, value)
  }

  private done(steps: readonly PathSegment[], value: Draft): Draft {
    this.finished.add(JSON.stringify(steps))
    return withEntries(value, [])
  }

  /**
   * Carries out the directives in the patch of a mapping, and returns what is left to merge. Keys that are to be
   * deleted afterwards are added to `unwanted`.
   */
  private mapping(site: Site, patch: Draft, unwanted: PathSegment[][]): Draft {
    const action = actionOf(patch)
    if (action || site.shape.atomic)
      return this.replace(site, action === 'delete' ? withEntries(patch, []) : asWritten(patch))
    const entries = mergedEntries(patch)
    const retained = entries.get('$retainKeys')?.value.entries.map(({ value }) => draftKeyText(value))
    for (const name of retained ? effectiveEntries(this.nodeAt(site.steps) as Node).keys() : [])
      if (!retained?.includes(name)) unwanted.push([...site.steps, name])
    const left: DraftEntry[] = []
    for (const [name, entry] of entries) {
      if (isDirective(name)) continue
      if (retained && !retained.includes(name) && !isNullDraft(entry.value))
        throw faultAt(site.inPatch, `$retainKeys lacks ${name}, which the patch sets`)
      const value = this.field(below(site, name), entry.value, entries.get(ORDER + name)?.value, unwanted)
      if (value) left.push(value === entry.value ? entry : { ...entry, value })
    }
    for (const [name, { value }] of entries) {
      const list = name.slice(name.indexOf('/') + 1)
      if (name.startsWith(ORDER) && !entries.has(list)) this.list(below(site, list), [], value)
    }
    for (const [name, { value }] of entries)
      if (name.startsWith(DELETE)) this.deleteScalars(below(site, name.slice(DELETE.length)), value)
    return withEntries(patch, left)
  }

  /** Carries out the directives and list merges under one key, and returns what is left to merge there. */
  private field(site: Site, patch: Draft, order: Draft | undefined, unwanted: PathSegment[][]): Draft | undefined {
    const old = this.nodeAt(site.steps)
    if (old?.kind !== patch.kind) {
      if (!actionOf(patch)) return order ? this.ordered(site, asNew(patch, false), order) : asNew(patch)
      if (old) unwanted.push(site.steps)
      return undefined
    }
    if (patch.kind === 'mapping') return this.mapping(site, patch, unwanted)
    if (patch.kind !== 'sequence') return patch
    const isMerged = site.shape.key !== undefined
    if (patch.entries.some(marksReplacement)) return this.ordered(site, asWritten(patch), order)
    if (!isMerged && patch.entries.some(({ value }) => actionOf(value)))
      throw faultAt(
        site.inPatch,
        '$patch: delete cannot be used, for this list is replaced as a whole. Give the items that stay',
      )
    if (!isMerged) return this.ordered(site, asWritten(patch), order)
    this.list(site, patch.entries, order)
    return this.done(site.steps, patch)
  }

  /** Returns a list that is written as a whole, after checking it against its `$setElementOrder`. */
  private ordered(site: Site, list: Draft, order: Draft | undefined): Draft {
    if (order) checkOrder(keysOf(list.entries, site), keysOf(order.entries, site), site)
    return list
  }

  private itemsAt({ steps, shape: { key } }: Site): Item[] | undefined {
    const list = this.nodeAt(steps)
    if (list?.kind !== 'sequence') return undefined
    return partOfData(list).children.map((item, index) => ({
      // An item that lacks its merge key matches no other.
      key: (key ? byField(key)(item) : item.print) ?? `\0${index}`,
      index,
    }))
  }

  private deleteScalars({ steps, inPatch }: Site, scalars: Draft): void {
    const site = { steps, inPatch, shape: {} }
    const keys = new Set(keysOf(scalars.entries, site))
    for (const { key, index } of this.itemsAt(site)?.reverse() ?? [])
      if (keys.has(key)) this.delete([...steps, index as number])
  }

  /** Merges the patch's items into a list, deletes those with `$patch: delete`, and gives the list kubectl's order. */
  private list(site: Site, entries: readonly DraftEntry[], order: Draft | undefined): void {
    const old = this.itemsAt(site)
    if (!old) return
    const { steps, inPatch, shape } = site
    const changes = entries.filter(({ value }) => !actionOf(value))
    const deleted = new Set(
      keysOf(
        entries.filter(({ value }) => actionOf(value)),
        site,
      ),
    )
    const listed = keysOf(changes, site)
    const named = order ? keysOf(order.entries, site) : listed
    if (order) checkOrder(listed, named, site)
    // Merging a list of scalars removes its duplicates.
    const isRepeat = (item: Item): boolean =>
      shape.key === '' && entries.length > 0 && old.find(({ key }) => key === item.key) !== item
    const kept = old.filter((item) => !deleted.has(item.key) && !isRepeat(item))
    const items = [...kept]
    const twins = changes.map((entry, at): Item => {
      const key = listed[at] as string
      const twin = items.find((item) => item.key === key) ?? { key, entry }
      if (twin.entry === entry) items.push(twin)
      return twin
    })
    // A quirk of kubectl with `$setElementOrder`: for each item that it deletes, one new item is ordered as if it had
    // been at the end of the old list.
    const former = (order && shape.key ? items.slice(0, old.length) : kept).map(({ key }) => key)
    const result = inMergedOrder(items, named, former)
    this.arrange(steps, old, result)
    for (const [at, twin] of twins.entries()) {
      const entry = changes[at] as DraftEntry
      if (twin.entry === entry) continue
      const item = { steps: [...steps, result.indexOf(twin)], inPatch: [...inPatch, entries.indexOf(entry)], shape }
      if (shape.key) this.object(item, entry)
      else merge(this.start, item.steps, this.given(entry), { shared: this.shared, lists: 'replace' })
    }
  }

  /**
   * Edits a list from `old` into `result`. New items are added before old ones go, so that they can copy their style.
   */
  private arrange(steps: PathSegment[], old: readonly Item[], result: readonly Item[]): void {
    const { start, shared } = this
    const stays = new Set(result)
    const moved = result.filter(({ entry }) => !entry)
    let taken = 0
    const now = old.map((item) => (stays.has(item) ? (moved[taken++] as Item) : item))
    const indexes = now.map(({ index }) => index as number)
    if (indexes.some((index, at) => index !== at)) {
      const move = (list: Node): void =>
        reorder(
          list,
          indexes.map((index) => list.entries[index] as Entry),
        )
      underContract(start, orderTerms(start, steps, { shared }, indexes), () =>
        editAt(start, steps, shared, move, true),
      )
    }
    for (const [at, item] of result.entries()) {
      if (!item.entry) continue
      const index = now.indexOf(result[at - 1] as Item) + 1
      const path = [...steps, index]
      const value = this.given({ ...item.entry, value: asWritten(item.entry.value) })
      underContract(start, insertTerms(start, path, value, { shared }), () => insert(start, path, value, { shared }))
      now.splice(index, 0, item)
    }
    for (let index = now.length - 1; index >= 0; index--)
      if (!stays.has(now[index] as Item)) this.delete([...steps, index])
  }
}

function patchObject(start: Node, given: Given, shared: Shared): void {
  const patch = dataOfGiven(given)
  const root = rootOf(start)
  if (patch.value.kind !== 'mapping') throw badPatch('A strategic merge patch is a mapping')
  const told = (name: string): string | undefined => {
    const data = fieldOf(patch.value, name)?.data
    return typeof data === 'string' ? data : undefined
  }
  const shape = shapeOfNode(root, { kind: told('kind'), apiVersion: told('apiVersion') })
  checkDirectives(patch.value, shape !== undefined)
  if (actionOf(patch.value) === 'delete')
    throw faultAt([], '$patch: delete would leave an empty object. To take a document away, call its remove()')
  if (shape && deref(root).kind === 'mapping')
    new Patcher(start, shared, patch.adopted).object({ steps: [], inPatch: [], shape }, patch)
  else merge(start, [], { ...patch, value: asNew(patch.value, false) }, { shared, lists: 'replace', nullDeletes: true })
}

/** The anchored values that `edit` would change and that have an alias inside `root`. The edit is tried and undone. */
function sharedValuesChangedBy(root: Node, edit: () => void): Set<Node> {
  const { scope } = root
  scope.complete?.()
  const targets = new Set([...scope.targets.keys()].filter((alias) => isAliasIn(alias, root)).map(deref))
  if (targets.size === 0) return targets
  checkExpansion(root)
  const prints = Array.from(targets, (target) => [target, printOf(target, 'data')] as const)
  preview(scope.source, () => {
    edit()
    for (const [target, print] of prints)
      if (!target.removed && printOf(target, 'data') === print) targets.delete(target)
  })
  return targets
}

function isAliasIn(node: Node, root: Node): boolean {
  return !node.removed && node.kind === 'alias' && isWithin(node, root)
}

/** Applies a strategic merge patch to an object of a built-in kind, and a JSON Merge Patch to any other. */
export function applyStrategicMerge(start: Node, patch: Given, shared: Shared): void {
  const { scope } = start
  const apply = (): void => patchObject(start, patch, shared)
  const changed = shared === 'anchor' ? new Set() : sharedValuesChangedBy(rootOf(start), apply)
  // Kubernetes sees no aliases, so new labels must not reach a selector that is an alias of them. First a trial run,
  // with such aliases written out, finds the right data. After the real patch, `update` gives the aliases that data.
  let data: unknown
  if (changed.size > 0)
    preview(scope.source, () => {
      for (const alias of scope.targets.keys())
        if (isAliasIn(alias, rootOf(start)) && changed.has(deref(alias))) inlineAlias(alias)
      apply()
      data = decodeNode(rootOf(start))
    })
  apply()
  if (changed.size > 0) update(start, [], data, shared)
}
