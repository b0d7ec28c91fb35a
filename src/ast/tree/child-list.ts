import type { Entry, Node } from './node'
import { Snapshots } from './snapshots'

/** Something made for each child of a node, kept in step with its entries so that reading it after an edit is cheap. */
interface ChildList {
  snapshots: Snapshots<unknown>
  make(node: Node): unknown
}

const lists = new WeakMap<Entry[], ChildList>()

function childrenOf(entries: readonly Entry[]): Node[] {
  return entries.flatMap(({ key, value }) => (key ? [key, value] : [value]))
}

/** What `make` gives for each key and value of a node, in order. `make` must give the same for the same node. */
export function childList<T>(node: Node, make: (node: Node) => T): readonly T[] {
  if (node.entries.length === 0) return Object.freeze([])
  const list = lists.get(node.entries) ?? {
    snapshots: new Snapshots<unknown>(childrenOf(node.entries).map(make)),
    make,
  }
  lists.set(node.entries, list)
  return list.snapshots.read() as readonly T[]
}

/** Tells the list of `parent` that `entries` now stand in place of `count` entries from `index` on. */
export function updateChildList(parent: Node, index: number, count: number, entries: readonly Entry[]): void {
  const list = lists.get(parent.entries)
  if (!list) return
  const { snapshots } = list
  const width = parent.kind === 'mapping' ? 2 : 1
  const items = childrenOf(entries).map(list.make)
  if (entries.length === count && items.every((item, at) => item === snapshots.items[index * width + at])) return
  // A list that nobody has read since the last change is not worth keeping in step.
  if (!snapshots.wasRead || Math.max(items.length, count) > 1000) lists.delete(parent.entries)
  else snapshots.splice(index * width, count * width, items)
}
