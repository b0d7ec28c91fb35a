import { aliasesOf, deref } from '../../ast/resolve/anchors'
import { checkExpansion } from '../../ast/resolve/expansion'
import { effectiveEntries, entryNamed } from '../../ast/resolve/merges'
import { isNull } from '../../ast/resolve/scalars'
import { errorAt, pathOf } from '../../ast/tree/locate'
import { type Entry, isWithin, type Node } from '../../ast/tree/node'
import { decodeNode } from '../../codec/decode/decode'
import { draftOfGiven, type Given } from '../../codec/draft/adopt'
import { type Draft, draftKeyText } from '../../codec/draft/draft'
import { isSame } from '../../codec/draft/same'
import type { PathSegment } from '../../error'
import { find } from '../../query/find'
import type { Step } from '../../query/path'
import { underContract } from '../contract/contract'
import { mergeTerms } from '../contract/merge-terms'
import { Route } from '../contract/route'
import { updateTerms } from '../contract/value-terms'
import { isInKey } from '../engine/window'
import { hostOf } from '../hosts/host'
import { type ListModes, modesBelow } from '../match/list-modes'
import { dataOfGiven, given } from '../ops/core/given'
import { inlineAlias, inlineMerge } from '../ops/core/inline'
import { editAt, findExisting, type Shared } from '../ops/core/reach'
import { mergesOf } from '../ops/values/replace'
import { set } from '../ops/values/set'
import { type Placing, setPlaced } from './placing'
import { isNullDraft, type Rules, whole } from './rules'
import { sync } from './sync'

function isBlank(node: Node): boolean {
  return isNull(node) && node.holder.parent.kind === 'document'
}

/**
 * Before an anchored value changes, inlines the aliases that use it as a key, and any `<<` that the change would break.
 * Otherwise the data would not come out as given.
 */
function freeDependants(node: Node, draft: Draft): void {
  if (!node.anchor) return
  const keys = [...aliasesOf(node)].filter(isInKey)
  // A mapping that merges a value inside itself would gain keys while it is being edited.
  const holds = ({ parent }: Entry): boolean =>
    isWithin(node, parent) && draft.entries.some(({ key }) => key && !entryNamed(node, draftKeyText(key)))
  const all = node.kind !== draft.kind || node.kind === 'sequence'
  const merges = mergesOf(node).flatMap((merge) => (all || holds(merge) ? [merge.value] : []))
  if (keys.length + merges.length === 0 || isSame(node, draft)) return
  for (const alias of keys) inlineAlias(alias)
  for (const merge of merges) if (!merge.removed) inlineMerge(merge.holder)
}

/** Lays a given value over what a path names, or sets it there if that is absent. */
export function syncAt(start: Node, steps: readonly Step[], given: Given, rules: Rules): void {
  const value = rules.written && hostOf(start).takesYaml ? given : dataOfGiven(given)
  const present = find(start, steps)
  const absent = !present || (rules.only !== undefined && isBlank(present))
  if (absent) {
    if (rules.only !== 'existing') setPlaced(start, steps, whole(value, rules), rules)
    return
  }
  checkExpansion(present)
  if (value.value.kind === 'scalar' && !rules.only)
    set(start, steps, rules.comments ? value : { key: null, value: value.value, adopted: value.adopted }, rules)
  if (value.value.kind !== 'scalar' || rules.written || rules.only)
    editAt(start, steps, rules.shared, (node) =>
      sync(start, node, value, rules, rules.over ? undefined : freeDependants),
    )
}

/** Notes the node of each object in the data of a node. The objects below an alias or a `<<` are copies, and have none. */
function noteObjects(node: Node, data: unknown, nodes: Map<unknown, Node>): void {
  if (typeof data !== 'object' || data === null) return
  nodes.set(data, node)
  for (const [name, { parent, value }] of node.kind === 'mapping' ? effectiveEntries(node) : node.entries.entries())
    if (parent === node) noteObjects(value, (data as Record<PathSegment, unknown>)[name], nodes)
}

/** What a function makes of the data of a node. Each object that it keeps is known as the node that it came from. */
function changedBy(node: Node, change: (draft: unknown) => unknown): Given {
  // An empty document is offered as a mapping, so that a function can fill it.
  const blank = isBlank(node)
  const draft = blank ? {} : decodeNode(node)
  const nodes = new Map<unknown, Node>()
  if (!blank) noteObjects(deref(node), draft, nodes)
  const result = change(draft)
  if (result instanceof Promise)
    throw errorAt(node, 'BAD_VALUE', 'The function given to update must not be asynchronous')
  const givenOf = (data: unknown): Given => draftOfGiven(data, node.scope.source, () => pathOf(node), nodes)
  if (typeof draft !== 'object' || draft === null) return givenOf(result === undefined ? draft : result)
  return givenOf(blank && Object.keys(draft).length === 0 ? null : draft)
}

/** Makes the data at a path equal to a value, or to what a function makes of a copy of it, with the fewest edits. */
export function update(start: Node, steps: readonly Step[], value: unknown, shared: Shared, order = false): void {
  if (typeof order !== 'boolean') throw errorAt(start, 'BAD_VALUE', 'order must be true or false')
  const wanted =
    typeof value === 'function'
      ? changedBy(findExisting(start, steps), value as (draft: unknown) => unknown)
      : given(value, start, steps)
  updateTo(start, steps, wanted, shared, order)
}

/** Makes the data at a path equal to a given value. */
export function updateTo(start: Node, steps: readonly Step[], wanted: Given, shared: Shared, order = false): void {
  const comments = wanted.adopted !== undefined
  underContract(start, updateTerms(start, steps, wanted, { shared }), () =>
    syncAt(start, steps, wanted, { shared, order, comments }),
  )
}

/** How a value is merged. The paths of `lists` start at the root of the document. */
export interface MergeRules {
  shared: Shared
  lists: ListModes
  only?: Rules['only']
  placing?: Placing | undefined
  nullDeletes?: boolean
}

/** Merges a value deeply into what a path names. */
export function merge(start: Node, steps: readonly Step[], value: Given, merging: MergeRules): void {
  const { shared, only, placing, nullDeletes } = merging
  // An empty file has nothing to merge, though it reads as null.
  const empty = value.adopted === 'raw' ? value.value.spelling?.text === '' : value.adopted && steps.length === 0
  if (empty && isNullDraft(value.value)) return
  const lists = modesBelow(merging.lists, new Route(start, steps).path)
  const written = value.adopted !== undefined
  const rules = { shared, over: lists, only, placing, nullDeletes, written, comments: written }
  const { text, scope } = start
  const { version } = text
  underContract(start, mergeTerms(start, steps, value, { shared, lists, only, nullDeletes, at: placing?.at }), () => {
    syncAt(start, steps, value, rules)
    // The merge may have changed an anchor, so that an alias item no longer equals the item that it matched. A second
    // pass adds that item.
    if (lists !== 'replace' && lists !== 'append' && text.version !== version && scope.targets.size > 0)
      syncAt(start, steps, value, { ...rules, appended: true })
  })
}

/** Applies a JSON Merge Patch (RFC 7396). */
export function applyMergePatch(start: Node, patch: Given, shared: Shared): void {
  const terms = mergeTerms(start, [], patch, { shared, lists: 'replace', nullDeletes: true })
  underContract(start, terms, () => syncAt(start, [], patch, { shared, over: 'replace', nullDeletes: true }))
}
