import type { JSONValue } from 'json-p3'
import { deref } from '../ast/resolve/anchors'
import { effectiveEntries, entryNamed, mergedBy } from '../ast/resolve/merges'
import { dataOf } from '../ast/resolve/scalars'
import type { Entry, Node } from '../ast/tree/node'

/**
 * Returns a function that shows a node as JSON data, for json-p3's filters. The data is read from the tree as it is
 * touched, so nothing is decoded ahead or goes stale. `onShared` is called for each node read through an alias.
 */
export function dataViews(onShared: (node: Node) => void): (node: Node, shared: boolean) => JSONValue {
  const own = new Map<Node, JSONValue>()
  const borrowed = new Map<Node, JSONValue>()

  const proxyOf = (node: Node, shared: boolean): JSONValue => {
    const list = node.kind === 'sequence'
    const entryOf = (key: string | symbol): Entry | undefined => {
      if (typeof key === 'symbol') return undefined
      const entry = list ? node.entries[Number(key)] : entryNamed(node, key)
      return entry && !mergedBy(entry) ? entry : undefined
    }
    const read = (entry: Entry): JSONValue => view(entry.value, shared || entry.parent !== node)
    return new Proxy(list ? [] : {}, {
      get: (target, key) => {
        const entry = entryOf(key)
        return entry
          ? read(entry)
          : !list
            ? undefined
            : key === 'length'
              ? node.entries.length
              : Reflect.get(target, key)
      },
      has: (target, key) => entryOf(key) !== undefined || (list && key in target),
      ownKeys: () =>
        list ? [...Array.from(node.entries.keys(), String), 'length'] : [...effectiveEntries(node).keys()],
      getOwnPropertyDescriptor: (target, key) =>
        entryOf(key) ? { enumerable: true, configurable: true } : Reflect.getOwnPropertyDescriptor(target, key),
    })
  }

  const view = (start: Node, through: boolean): JSONValue => {
    const node = deref(start)
    const shared = through || node !== start
    if (shared) onShared(start)
    if (node.kind === 'scalar') {
      const data = dataOf(node)
      return typeof data === 'bigint' ? Number(data) : data
    }
    const made = shared ? borrowed : own
    if (!made.has(node)) made.set(node, proxyOf(node, shared))
    return made.get(node)
  }
  return view
}
