// The frozen arrays of children that callers get. A long list that is read after each edit is not copied each time.
import type { Entry, Node } from './node'

/** The state of a list at one time. Once the list changes, it holds what was lost and the state that followed. */
interface State {
  change?: { index: number; added: number; removed: Node[]; next: State }
}

/** A list of children that has been read. */
interface ChildList {
  state: State
  /** The array that was given out for this state. */
  latest?: readonly unknown[] | undefined
  /** Whether it was read just before the last change too. */
  readOften?: boolean
}

// A list up to this long is simply copied.
const SHORT = 1000
const INSPECT = Symbol.for('nodejs.util.inspect.custom')
const FILLING_TRAPS = [
  'set',
  'defineProperty',
  'deleteProperty',
  'ownKeys',
  'getOwnPropertyDescriptor',
  'isExtensible',
  'preventExtensions',
] as const

const lists = new WeakMap<Entry[], ChildList>()

/** How many children each entry of a node has. */
function widthOf(node: Node): number {
  return node.kind === 'mapping' ? 2 : 1
}

function childrenOf(entries: readonly Entry[]): Node[] {
  const children: Node[] = []
  for (const { key, value } of entries) {
    if (key) children.push(key)
    children.push(value)
  }
  return children
}

/** The children that a list had in an earlier state. */
function childrenAt(entries: readonly Entry[], state: State): Node[] {
  const changes = []
  for (let { change } = state; change; { change } = change.next) changes.push(change)
  const children = childrenOf(entries)
  for (const { index, added, removed } of changes.reverse()) {
    if (removed.length <= SHORT) children.splice(index, added, ...removed)
    else for (const child of removed.concat(children.splice(index).slice(added))) children.push(child)
  }
  return children
}

/** An array that reads through to the entries, and is filled only if it is used in another way or after a change. */
function standIn<T>(node: Node, state: State, make: (node: Node) => T): readonly T[] {
  const { entries } = node
  const width = widthOf(node)
  const length = width * entries.length
  // Node.js prints the target of a proxy, without its traps.
  const target: T[] & { [INSPECT]?: () => T[] } = Object.assign([], { [INSPECT]: () => filled() })
  const filled = (): T[] => {
    if (!target[INSPECT]) return target
    delete target[INSPECT]
    for (const child of childrenAt(entries, state)) target.push(make(child))
    return Object.freeze(target) as T[]
  }
  const childAt = (key: string | symbol): Node | undefined => {
    if (typeof key === 'symbol' || String(Number(key) >>> 0) !== key) return undefined
    const entry = entries[Math.floor(Number(key) / width)]
    return Number(key) % width === 0 ? (entry?.key ?? entry?.value) : entry?.value
  }
  const handler: ProxyHandler<T[]> = {
    get(_, key) {
      if (state.change) return Reflect.get(filled(), key)
      const child = childAt(key)
      return child ? make(child) : key === 'length' ? length : Reflect.get([], key)
    },
    has: (_, key) => (state.change ? key in filled() : childAt(key) !== undefined || key in []),
  }
  for (const trap of FILLING_TRAPS) {
    handler[trap] = (_: T[], ...rest: unknown[]) => Reflect.apply(Reflect[trap], undefined, [filled(), ...rest])
  }
  return new Proxy(target, handler)
}

/**
 * What `make` gives for each key and value of a node, in order. The result is the same until those change, and never
 * changes itself. `make` must give the same for the same node.
 */
export function childList<T>(node: Node, make: (node: Node) => T): readonly T[] {
  const { entries } = node
  if (entries.length === 0) return Object.freeze([])
  const list = lists.get(entries) ?? { state: {} }
  const sparesCopy = list.readOften && widthOf(node) * entries.length > SHORT
  list.latest ??= sparesCopy ? standIn(node, list.state, make) : Object.freeze(childrenOf(entries).map(make))
  lists.set(entries, list)
  return list.latest as readonly T[]
}

/** Tells the list of `parent` that `entries` are about to take the place of `count` entries from `index` on. */
export function updateChildList(parent: Node, index: number, count: number, entries: readonly Entry[]): void {
  const list = lists.get(parent.entries)
  if (!list) return
  const removed = childrenOf(parent.entries.slice(index, index + count))
  const added = childrenOf(entries)
  if (added.length === removed.length && added.every((child, at) => child === removed[at])) return
  list.state.change = { index: index * widthOf(parent), added: added.length, removed, next: {} }
  list.state = list.state.change.next
  list.readOften = list.latest !== undefined
  list.latest = undefined
}
