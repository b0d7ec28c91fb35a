import { checkExpansion } from '../../ast/resolve/expansion'
import { isNull } from '../../ast/resolve/scalars'
import { errorAt } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import { decodeNode } from '../../codec/decode/decode'
import type { Given } from '../../codec/draft/adopt'
import { readsAs } from '../../codec/draft/compare'
import { eachDraft } from '../../codec/draft/draft'
import { find } from '../../query/find'
import type { Step } from '../../query/path'
import { editAt, findExisting, type Shared } from '../ops/reach'
import { set } from '../ops/set'
import { dataOfGiven, given } from '../ops/values'
import { type ListMode, type Rules, sync, whole } from './walker'

/** Lays a given value over what a path names, or sets it there if that is absent. */
export function syncAt(start: Node, steps: readonly Step[], value: Given, rules: Rules): void {
  const data = dataOfGiven(value)
  const present = find(start, steps)
  if (present) checkExpansion(present)
  if (!present || data.value.kind === 'scalar')
    set(start, steps, whole(present && !rules.comments ? { key: null, value: data.value } : data, rules), rules)
  if (present && (data.value.kind !== 'scalar' || rules.comments))
    editAt(start, steps, rules.shared, (node) => sync(node, data, rules))
}

function hasAlias({ value, adopted }: Given): boolean {
  let found = false
  if (adopted === 'raw') eachDraft(value, ({ kind }) => (found ||= kind === 'alias'))
  return found
}

/** Makes the data at a path equal to a given value, with the fewest edits. */
export function updateTo(start: Node, steps: readonly Step[], value: Given, shared: Shared, order = false): void {
  syncAt(start, steps, value, { shared, exact: true, order })
  const result = find(start, steps)
  // A selector may no longer match, and an anchor that was edited may be seen in two places.
  if (!result || shared === 'anchor' || steps.some((step) => typeof step === 'object') || hasAlias(value)) return
  if (!readsAs(result, dataOfGiven(value).value)) {
    throw errorAt(
      result,
      'EDIT_REJECTED',
      'The edit was not made, because its result would not be the given data. This is a bug in yaml-splice: please report it',
    )
  }
}

function changedBy(node: Node, change: (draft: unknown) => unknown): unknown {
  // An empty document is offered as a mapping, so that a function can fill it.
  const blank = isNull(node) && node.holder.parent.kind === 'document'
  const draft = blank ? {} : decodeNode(node)
  const result = change(draft)
  if (result instanceof Promise)
    throw errorAt(node, 'BAD_VALUE', 'The function given to update must not be asynchronous')
  if (typeof draft !== 'object' || draft === null) return result === undefined ? draft : result
  return blank && Object.keys(draft).length === 0 ? null : draft
}

/** As `updateTo`, for any value, or for a function that changes a copy of the data. */
export function update(start: Node, steps: readonly Step[], value: unknown, shared: Shared, order = false): void {
  const present = (): Node => findExisting(start, steps)
  const data = typeof value === 'function' ? changedBy(present(), value as (draft: unknown) => unknown) : value
  updateTo(start, steps, given(data, start, steps), shared, order)
}

/** Merges a value deeply into what a path names. */
export function merge(
  start: Node,
  steps: readonly Step[],
  value: Given,
  shared: Shared,
  lists: ListMode = 'replace',
  only?: Rules['only'],
): void {
  const valid =
    typeof lists === 'string' ? ['replace', 'append', 'unique'].includes(lists) : typeof lists?.key === 'string'
  if (!valid) throw errorAt(start, 'BAD_VALUE', "lists must be 'replace', 'append', 'unique' or { key: 'name' }")
  // An empty file has nothing to merge, though it reads as null.
  if (value.adopted === 'node' && value.value.kind === 'scalar' && value.value.data === null && steps.length === 0)
    return
  syncAt(start, steps, value, { shared, lists, only, comments: value.adopted !== undefined })
}

/** Applies a JSON Merge Patch (RFC 7396). */
export function applyMergePatch(start: Node, patch: Given, shared: Shared): void {
  syncAt(start, [], patch, { shared, nullDeletes: true })
}
