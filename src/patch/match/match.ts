// The one place that decides which old entry is which new one. It edits nothing, and gives the changes as a list.

import { alignItems, byField, groupBy } from './align'
import { findMoves, findWrap } from './moves'
import type { Part } from './part'
import { findRenames } from './renames'

/** What a merge does with two lists: take the new one, add its items, add those not there yet, or merge items by a field. */
export type ListMode = 'replace' | 'append' | 'unique' | { key: string }

/** One difference between an old value and a new one. */
export type Change<A, B> =
  /** The old value lives on as the new one. This comes after the changes inside it. */
  | { kind: 'keep'; old: Part<A>; next: Part<B> }
  /** The old value gives way to the new one, in its entry. */
  | { kind: 'set'; old: Part<A>; next: Part<B> }
  /** The old value comes through an alias or a `<<`. What it reads depends on the changes before, so it is judged then. */
  | { kind: 'follow'; old: Part<A>; next: Part<B> }
  | { kind: 'rename'; old: Part<A>; next: Part<B> }
  /** The old value comes back as `next`, which is, or lies in, the new value of an `add` or a `set`. */
  | { kind: 'move'; old: Part<A>; next: Part<B> }
  /** A new entry comes into the collection `old`. */
  | { kind: 'add'; old: Part<A>; next: Part<B> }
  | { kind: 'remove'; old: Part<A> }
  /** The entries of `old` that stay are in another order in `next`. */
  | { kind: 'order'; old: Part<A>; next: Part<B> }

/** The result of matching. */
export interface Matching<A, B> {
  /** In text order, with the removals from a collection after its other changes. Moves come last. */
  changes: Change<A, B>[]
  /** For each new part that continues an old one, that one. */
  pairs: Map<Part<B>, Part<A>>
}

/** How two values are matched. */
export interface MatchOptions {
  /** Pairs the items of two lists, where the caller knows more about them than `alignItems` does. */
  align?: <A, B>(old: Part<A>, next: Part<B>) => Map<Part<B>, Part<A>>
  /** The new value is laid over the old one: keys that it lacks stay, and lists are combined in this way. */
  over?: ListMode | undefined
  /** Whether to look for data that has moved, or been wrapped or unwrapped. Default: true. */
  moves?: boolean
  /** The old value itself is not wrapped or unwrapped, for the caller holds it as the place of the new one. */
  held?: boolean
  /** Take no value as common as `true` for a sign of a rename. */
  wary?: boolean
}

class Matcher<A, B> implements Matching<A, B> {
  readonly changes: Change<A, B>[] = []
  readonly pairs = new Map<Part<B>, Part<A>>()
  private readonly going: Part<A>[] = []
  private readonly coming: Part<B>[] = []
  private wraps = new Map<Part<B>, Part<A>>()

  constructor(private readonly options: MatchOptions) {}

  run(old: Part<A>, next: Part<B>): this {
    this.values(old, next, this.options.over)
    // What differs inside a moved value can have moved in its turn.
    while (this.options.moves !== false) {
      const moves = this.wraps
      for (const [to, from] of findMoves(
        this.going.splice(0),
        this.coming.splice(0),
        moves,
        this.options.wary ?? false,
      ))
        moves.set(to, from)
      if (moves.size === 0) break
      this.wraps = new Map()
      for (const [to, from] of moves) {
        this.values(from, to, undefined)
        this.changes.push({ kind: 'move', old: from, next: to })
      }
    }
    return this
  }

  private values(old: Part<A>, next: Part<B>, over: ListMode | undefined): void {
    const { changes } = this
    const whole = over === undefined
    const movable = this.options.moves !== false && !old.shared && !(this.options.held && !old.parent)
    const wrap = whole && movable ? findWrap(old, next) : undefined
    if (!wrap) this.pairs.set(next, old)
    if (old.shared) changes.push({ kind: 'follow', old, next })
    else if (wrap || old.kind !== next.kind) {
      changes.push({ kind: 'set', old, next })
      if (wrap) this.wraps.set(wrap[1], wrap[0])
      for (const part of whole && wrap?.[0] !== old ? old.children : []) this.going.push(part)
      for (const part of whole && wrap?.[1] !== next ? next.children : []) this.coming.push(part)
    } else if (old.kind === 'mapping' || old.kind === 'sequence') {
      if (old.kind === 'mapping' ? whole : whole || over === 'replace') this.entries(old, next)
      else if (old.kind === 'mapping') this.keysOver(old, next, over)
      else this.itemsOver(old, next, over as ListMode)
      changes.push({ kind: 'keep', old, next })
    } else
      changes.push({ kind: old.printAs(next.sameness) === next.printAs(next.sameness) ? 'keep' : 'set', old, next })
  }

  private entries(old: Part<A>, next: Part<B>): void {
    const { changes, options } = this
    const before = old.children
    const keyed = old.kind === 'mapping'
    const found = keyed
      ? findRenames(old, next, options.wary ?? false)
      : (options.align?.(old, next) ?? alignItems(before, next.children))
    const kept = new Map<Part<A>, Part<B>>()
    let [last, ordered] = [-1, true]
    for (const part of next.children) {
      const own = found.get(part) ?? old.child(part.name)
      if (!own) continue
      kept.set(own, part)
      ordered &&= own.index > last
      last = own.index
      if (own.name !== part.name) changes.push({ kind: 'rename', old: own, next: part })
    }
    if (!ordered) changes.push({ kind: 'order', old, next })
    // Keys stay in their old order, and items are in their new one by now.
    for (const own of keyed ? before : []) if (kept.has(own)) this.values(own, kept.get(own) as Part<B>, undefined)
    for (const part of next.children) {
      const own = found.get(part) ?? old.child(part.name)
      if (own && !keyed) this.values(own, part, undefined)
      if (own) continue
      changes.push({ kind: 'add', old, next: part })
      this.coming.push(part)
    }
    const gone = before.filter((own) => !kept.has(own))
    for (const own of gone) this.going.push(own)
    // An entry that moved up beside a dash would leave its head comment to that dash, so the first one goes last.
    for (const own of gone[0] === before[0] && keyed ? [...gone.slice(1), ...gone.slice(0, 1)] : gone)
      changes.push({ kind: 'remove', old: own })
  }

  private keysOver(old: Part<A>, next: Part<B>, over: ListMode | undefined): void {
    for (const part of next.children) {
      const own = old.child(part.name)
      if (own) this.values(own, part, over)
      else this.changes.push({ kind: 'add', old, next: part })
    }
  }

  private itemsOver(old: Part<A>, next: Part<B>, over: ListMode): void {
    const named = typeof over === 'object' ? byField(over.key) : () => undefined
    const queues = groupBy(typeof over === 'object' ? old.children.toReversed() : [], named)
    const present = { data: new Set<string>(), yaml: new Set<string>() }
    const levels = new Set(over === 'append' ? [] : next.children.map(({ sameness }) => sameness))
    const note = (item: Part): void => {
      if (!named(item)) for (const sameness of levels) present[sameness].add(item.printAs(sameness))
    }
    old.children.forEach(note)
    for (const part of next.children) {
      const name = named(part)
      const own = name && queues.get(name)?.pop()
      if (own) this.values(own, part, over)
      else if (name || !present[part.sameness].has(part.printAs(part.sameness)))
        this.changes.push({ kind: 'add', old, next: part })
      note(part)
    }
  }
}

/** The changes that make an old value into a new one. */
export function match<A, B>(old: Part<A>, next: Part<B>, options: MatchOptions = {}): Matching<A, B> {
  return new Matcher<A, B>(options).run(old, next)
}
