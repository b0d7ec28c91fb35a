import { hasMergeKey } from '../../../ast/resolve/merges'
import { isNull } from '../../../ast/resolve/scalars'
import { nameOf } from '../../../ast/tree/keys'
import { describeKind, errorAt } from '../../../ast/tree/locate'
import { type Entry, isCollection, type Node } from '../../../ast/tree/node'
import { groupBy } from '../../../lists'
import { comparer, type Ordering } from '../../../query/sort-order'
import { watchPartings } from '../../style/blank-lines'
import { setBlankLines } from '../core/blank-lines'
import { runsOf } from '../core/fences'
import { reorder } from '../core/reorder'

/** A run of entries in order. Its `<<` keys come first. */
function sorted(run: readonly Entry[], by: Ordering | undefined): Entry[] {
  const others = run.filter((entry) => !hasMergeKey(entry))
  // Of equal keys the last wins, so they keep their order whatever they are sorted by.
  const queues = groupBy(run[0]?.key ? others.toReversed() : [], (entry) => nameOf(entry))
  const inOrder = others.toSorted(comparer(others, by))
  return [
    ...run.filter(hasMergeKey),
    ...inOrder.map((entry) => (entry.key ? (queues.get(nameOf(entry))?.pop() as Entry) : entry)),
  ]
}

function sortOne(node: Node, by: Ordering | undefined): void {
  const order = runsOf(node).flatMap((run) => sorted(run, by))
  const partings = watchPartings(node)
  reorder(node, order)
  for (const [entry, blanks] of partings()) setBlankLines(entry, blanks)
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
