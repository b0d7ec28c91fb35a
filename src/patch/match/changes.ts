// Lists the changes between two values whose parts are paired. It makes no guess, so it can be asked again after an edit.

import { isTagged } from './likeness'
import { byKey, type ListModes, modeOf } from './list-modes'
import type { Part } from './part'

/** One difference between an old value and a new one. */
export type Change<A, B> =
  /** The old value lives on as the new one. This comes after the changes inside it. */
  | { kind: 'keep'; old: Part<A>; next: Part<B> }
  /** The old value gives way to the new one, in its entry. */
  | { kind: 'set'; old: Part<A>; next: Part<B> }
  /**
   * The two were not matched inside. The data behind an alias or a `<<` depends on earlier changes, so it is compared
   * once those are made.
   */
  | { kind: 'follow'; old: Part<A>; next: Part<B> }
  | { kind: 'rename'; old: Part<A>; next: Part<B> }
  /** A new entry comes into the collection `old`. */
  | { kind: 'add'; old: Part<A>; next: Part<B> }
  | { kind: 'remove'; old: Part<A> }
  /** The entries of `old` that stay are in another order in `next`. */
  | { kind: 'order'; old: Part<A>; next: Part<B> }

/** What stands for the parts of a new value in the old one. */
export interface Standing<A, B> {
  /** The value in the entry of a new part, if it has an entry yet. */
  valueAt(next: Part<B>): A | undefined
  /** Whether a part has not been matched inside. */
  isDeferred(next: Part<B>): boolean
  /** Whether a collection gets its new order after its other changes, and not before them. */
  ordersLast?(old: Part<A>): boolean
  /** The children of an old value in the order in which they are written, so that an anchor comes before its aliases. */
  inTextOrder?(old: Part<A>): readonly Part<A>[]
}

/** Whether a list that would be combined with an old one has a tag of its own. The items of `!Join` are none of `!If`. */
function isOtherList(old: Part, next: Part, over: ListModes | undefined): boolean {
  return old.kind === 'sequence' && isTagged(next) && next.tag !== old.tag && !!over && modeOf(over, old) !== 'replace'
}

class Lister<A, B> {
  readonly changes: Change<A, B>[] = []

  constructor(private readonly standing: Standing<A, B>) {}

  values(old: Part<A>, next: Part<B>, over: ListModes | undefined): void {
    const { changes, standing } = this
    if (old.shared || standing.isDeferred(next) || standing.valueAt(next) !== old.of)
      changes.push({ kind: 'follow', old, next })
    else if (old.kind !== next.kind || isOtherList(old, next, over)) changes.push({ kind: 'set', old, next })
    else if (old.kind === 'mapping' || old.kind === 'sequence') {
      if (!over || (old.kind === 'sequence' && modeOf(over, old) === 'replace')) this.entries(old, next)
      else if (old.kind === 'mapping') this.keysOver(old, next, over)
      else this.itemsOver(old, next, over)
      changes.push({ kind: 'keep', old, next })
    } else
      changes.push({ kind: old.printAs(next.sameness) === next.printAs(next.sameness) ? 'keep' : 'set', old, next })
  }

  /**
   * Maps each new part to the entry of `old` that it stays in. Entries with an equal key are found even if the match
   * has not paired them.
   */
  private staying(old: Part<A>, next: Part<B>): Map<Part<B>, Part<A>> {
    const free = new Map(old.children.map((own) => [own.of, own]))
    const found = new Map<Part<B>, Part<A>>()
    const take = (part: Part<B>, value: A | undefined): void => {
      const own = free.get(value as A)
      if (own && !found.has(part) && free.delete(own.of)) found.set(part, own)
    }
    for (const part of next.children) take(part, this.standing.valueAt(part))
    for (const part of free.size > 0 ? next.children : []) take(part, old.child(part.name)?.of)
    return found
  }

  private entries(old: Part<A>, next: Part<B>): void {
    const { changes } = this
    const before = old.children
    const keyed = old.kind === 'mapping'
    const found = this.staying(old, next)
    const kept = new Map(Array.from(found, ([part, own]) => [own, part]))
    const gone = before.filter((own) => !kept.has(own))
    // If another entry takes over a removed key's name, the removal must come first.
    for (const own of gone) if (next.child(own.name)) changes.push({ kind: 'remove', old: own })
    let [last, ordered] = [-1, true]
    for (const part of next.children) {
      const own = found.get(part)
      if (!own) continue
      ordered &&= own.index > last
      last = own.index
      if (own.name !== part.name) changes.push({ kind: 'rename', old: own, next: part })
    }
    const ordersLast = !ordered && this.standing.ordersLast?.(old)
    if (!ordered && !ordersLast) changes.push({ kind: 'order', old, next })
    // Keys stay in their old order. Items are in their new one by now, unless that comes last.
    const unmoved = keyed || ordersLast
    for (const own of unmoved ? (this.standing.inTextOrder?.(old) ?? before) : [])
      if (kept.has(own)) this.values(own, kept.get(own) as Part<B>, undefined)
    for (const part of next.children) {
      const own = found.get(part)
      if (!own) changes.push({ kind: 'add', old, next: part })
      else if (!unmoved) this.values(own, part, undefined)
    }
    // Remove the first key last. Otherwise the next key would move up beside the dash, and leave its head comment
    // behind when it is removed too.
    for (const own of gone[0] === before[0] && keyed ? [...gone.slice(1), ...gone.slice(0, 1)] : gone)
      if (!next.child(own.name)) changes.push({ kind: 'remove', old: own })
    if (ordersLast) changes.push({ kind: 'order', old, next })
  }

  private keysOver(old: Part<A>, next: Part<B>, over: ListModes): void {
    for (const part of next.children) {
      const own = old.child(part.name)
      if (own) this.values(own, part, over)
      else this.changes.push({ kind: 'add', old, next: part })
    }
  }

  private itemsOver(old: Part<A>, next: Part<B>, over: ListModes): void {
    const mode = modeOf(over, old)
    const named = typeof mode === 'object' ? byKey(mode.key, next) : () => undefined
    const found = this.staying(old, next)
    const present = { data: new Set<string>(), yaml: new Set<string>() }
    const levels = new Set(mode === 'append' ? [] : next.children.map(({ sameness }) => sameness))
    const note = (item: Part): void => {
      if (!named(item)) for (const sameness of levels) present[sameness].add(item.printAs(sameness))
    }
    old.children.forEach(note)
    for (const part of next.children) {
      const own = found.get(part)
      if (own) this.values(own, part, over)
      else if (named(part) || !present[part.sameness].has(part.printAs(part.sameness)))
        this.changes.push({ kind: 'add', old, next: part })
      note(part)
    }
  }
}

/** The changes that make an old value into a new one, in text order. The removals from a collection come after its other changes. */
export function changesOf<A, B>(
  old: Part<A>,
  next: Part<B>,
  standing: Standing<A, B>,
  over?: ListModes,
): Change<A, B>[] {
  const lister = new Lister(standing)
  lister.values(old, next, over)
  return lister.changes
}
