import { deref } from '../../../ast/resolve/anchors'
import { hasMergeKey } from '../../../ast/resolve/merges'
import { dataOf, isNull, type ScalarData } from '../../../ast/resolve/scalars'
import { nameOf } from '../../../ast/tree/keys'
import { describeKind, errorAt } from '../../../ast/tree/locate'
import { type Entry, isCollection, type Node } from '../../../ast/tree/node'
import { groupSteps } from '../../../query/dotted'
import { find } from '../../../query/find'
import { parsePath } from '../../../query/path'
import { compareData, sortKeyOf } from '../core/placement'
import { reorder } from '../core/reorder'

/** What to sort by: a path inside each value, the keys in their wanted order, or a function of one or two values. */
export type Ordering = string | readonly string[] | ((first: Node, second: Node) => unknown)

/** Lists are compared item by item, so that a function can give several things to sort by. */
function compareKeys(first: unknown, second: unknown): number {
  if (!Array.isArray(first) || !Array.isArray(second)) return compareData(first as ScalarData, second as ScalarData)
  const orders = first.slice(0, second.length).map((item, index) => compareKeys(item, second[index]))
  return orders.find((order) => order !== 0) ?? first.length - second.length
}

/** The comparison of two of `entries` that an ordering stands for. */
export function comparer(entries: readonly Entry[], by: Ordering | undefined): (first: Entry, second: Entry) => number {
  if (typeof by === 'function' && by.length >= 2) return (first, second) => Number(by(first.value, second.value))
  const steps = typeof by === 'string' ? parsePath(by) : undefined
  const ranks = new Map(Array.isArray(by) ? by.map((name, index) => [name, index]) : [])
  const keyOf = (entry: Entry): ScalarData | undefined => {
    if (by === undefined) return sortKeyOf(entry)
    if (typeof by === 'function') return by(entry.value, entry.value) as ScalarData
    if (!steps) return ranks.get(entry.key ? nameOf(entry) : deref(entry.value).value)
    const found = find(entry.value, groupSteps(entry.value, steps))
    return found && deref(found).kind === 'scalar' ? dataOf(deref(found)) : undefined
  }
  const keys = new Map(entries.map((entry) => [entry, keyOf(entry)]))
  return (first, second) => compareKeys(keys.get(first), keys.get(second))
}

function sortOne(node: Node, by: Ordering | undefined): void {
  const merges = node.entries.filter(hasMergeKey)
  const others = node.entries.filter((entry) => !hasMergeKey(entry))
  const sorted = others.toSorted(comparer(others, by))
  // Of equal keys the last wins, so they keep their order whatever they are sorted by.
  const queues = new Map<string, Entry[]>()
  for (const entry of node.kind === 'mapping' ? others.toReversed() : [])
    queues.set(nameOf(entry), [...(queues.get(nameOf(entry)) ?? []), entry])
  reorder(node, [
    ...merges,
    ...sorted.map((entry) => (entry.key ? (queues.get(nameOf(entry))?.pop() as Entry) : entry)),
  ])
}

function sortInside(node: Node, by: Ordering | undefined): void {
  for (const value of node.entries.map((entry) => entry.value)) {
    if (value.removed) continue
    if (value.kind === 'mapping') sortOne(value, by)
    sortInside(value, by)
  }
}

/** Sorts a collection, stably. With `deep`, also the mappings inside it; the order of a list inside is data, and stays. */
export function sort(node: Node, by: Ordering | undefined, deep: boolean): void {
  if (isNull(node)) return
  if (!isCollection(node))
    throw errorAt(node, 'WRONG_KIND', `sort needs a mapping or a list, and this is ${describeKind(node)}`)
  if (by !== undefined && typeof by !== 'string' && typeof by !== 'function' && !Array.isArray(by)) {
    throw errorAt(node, 'BAD_VALUE', 'by must be a path, an array of keys or a function')
  }
  sortOne(node, by)
  if (deep) sortInside(node, node.kind === 'mapping' && typeof by !== 'string' ? by : undefined)
}
