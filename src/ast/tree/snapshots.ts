/** The state of a list at one time. Once the list changes, it holds what was lost and the state that followed. */
interface State<T> {
  change?: { index: number; added: number; removed: T[]; next: State<T> }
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

/** A list that gives out frozen arrays of its items, without a copy for each when reads and changes take turns. */
export class Snapshots<T> {
  private state: State<T> = {}
  private changed = false
  private latest: readonly T[] | undefined

  constructor(readonly items: T[]) {}

  /** Whether it has been read since the last change. */
  get wasRead(): boolean {
    return this.latest !== undefined
  }

  /** The items as they are now. The result is the same until they change, and never changes itself. */
  read(): readonly T[] {
    this.latest ??= this.changed && this.items.length > SHORT ? this.standIn() : Object.freeze(this.items.slice())
    return this.latest
  }

  /** Puts `added` in place of `count` items from `index` on. */
  splice(index: number, count: number, added: T[]): void {
    const removed = this.items.splice(index, count, ...added)
    this.state.change = { index, added: added.length, removed, next: {} }
    this.state = this.state.change.next
    this.changed = true
    this.latest = undefined
  }

  private itemsAt(state: State<T>): T[] {
    const changes = []
    for (let { change } = state; change; { change } = change.next) changes.push(change)
    const items = this.items.slice()
    for (const { index, added, removed } of changes.reverse()) items.splice(index, added, ...removed)
    return items
  }

  /** An array that reads through to the items, and is filled only if it is used in another way or after a change. */
  private standIn(): readonly T[] {
    const { state } = this
    // Node.js prints the target of a proxy, without its traps.
    const target: T[] & { [INSPECT]?: () => T[] } = Object.assign([], { [INSPECT]: () => filled() })
    const filled = (): T[] => {
      if (!target[INSPECT]) return target
      delete target[INSPECT]
      for (const item of this.itemsAt(state)) target.push(item)
      return Object.freeze(target) as T[]
    }
    const current = (): T[] => (state.change ? filled() : this.items)
    const handler: ProxyHandler<T[]> = {
      get: (_, key) => Reflect.get(current(), key),
      has: (_, key) => key in current(),
    }
    for (const trap of FILLING_TRAPS) {
      handler[trap] = (_: T[], ...rest: unknown[]) => Reflect.apply(Reflect[trap], undefined, [filled(), ...rest])
    }
    return new Proxy(target, handler)
  }
}
