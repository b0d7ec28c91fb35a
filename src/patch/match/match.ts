// The one place that decides which old entry is which new one. It edits nothing. What it finds is at least likely,
// and `Grader` tells whether it is more.

import { groupBy } from '../../lists'
import { alignItems } from './align'
import { findCopies } from './copies'
import { Claims } from './known'
import { byKey, type ListModes, modeOf } from './list-modes'
import { findMoves, findWrap } from './moves'
import type { Identity } from './pairing'
import type { Part } from './part'
import { findRenames } from './renames'

/** The result of matching. All maps but `heirs` lead from a new part to an old one. */
export interface Matching<A, B> {
  /** For each new value, the old value that it continues or replaces. */
  readonly pairs: ReadonlyMap<Part<B>, Part<A>>
  /** The same pairs, from the old part to the new. */
  readonly heirs: ReadonlyMap<Part<A>, Part<B>>
  /** Those of the pairs whose value has left its entry, or whose entry has left its collection. */
  readonly moves: ReadonlyMap<Part<B>, Part<A>>
  /**
   * For a new value that takes over an old entry but not its value, that entry. This happens when a value is wrapped or
   * swapped.
   */
  readonly places: ReadonlyMap<Part<B>, Part<A>>
  /** The pairs that are not matched inside: the old value comes through an alias or a `<<`, or the new one is a copy. */
  readonly deferred: ReadonlySet<Part<B>>
  /** The pairs that the draft itself states. */
  readonly known: Claims<A, B>
  /** The old values that new ones of plain data are copies of, and so get their tags and spelling from. */
  copies(): Map<Part<B>, Part<A>>
}

/** How two values are matched. */
export interface MatchOptions {
  /** Pairs the items of two lists, where the caller knows more about them than `alignItems` does. */
  align?: <A, B>(old: Part<A>, next: Part<B>) => Map<Part<B>, Part<A>>
  /** The new value is laid over the old one: keys that it lacks stay, and lists are combined in this way. */
  over?: ListModes | undefined
  /** Whether to look for data that has moved, or been wrapped or unwrapped. Default: true. */
  moves?: boolean
  /** Do not wrap or unwrap the old value itself, because the caller relies on it staying in place. */
  held?: boolean
}

class Matcher<A, B> implements Matching<A, B> {
  readonly pairs = new Map<Part<B>, Part<A>>()
  readonly heirs = new Map<Part<A>, Part<B>>()
  readonly moves = new Map<Part<B>, Part<A>>()
  readonly places = new Map<Part<B>, Part<A>>()
  readonly deferred = new Set<Part<B>>()
  readonly known: Claims<A, B>
  private readonly going: Part<A>[] = []
  private readonly coming: Part<B>[] = []
  private readonly replaced: [old: Part<A>, next: Part<B>][] = []
  /** The moves that are found, and not yet matched inside. */
  private found = new Map<Part<B>, Part<A>>()

  constructor(
    private readonly old: Part<A>,
    next: Part<B>,
    private readonly options: MatchOptions,
  ) {
    this.known = new Claims(old, next)
    this.entry(old, next, options.over)
    // What differs inside a moved value can have moved in its turn.
    for (let [gone, come] = [0, 0]; options.moves !== false; ) {
      const { going, coming, found: moves } = this
      for (const part of coming.slice(come)) this.findKnown(part)
      const taken = new Set<Part>([...moves.keys(), ...moves.values()])
      const guessed = findMoves(going.slice(gone), coming.slice(come), {
        isTaken: (part) => taken.has(part) || !this.known.isFree(part),
        formerOf: (part) => this.places.get(part) ?? this.pairs.get(part),
      })
      if (moves.size + guessed.size === 0) break
      ;[gone, come, this.found] = [going.length, coming.length, new Map()]
      for (const [to, from] of [...moves, ...guessed]) {
        this.moves.set(to, from)
        this.values(from, to, undefined)
      }
    }
  }

  copies(): Map<Part<B>, Part<A>> {
    const { known, pairs, going: gone, coming: come, replaced } = this
    if (this.options.over) return new Map()
    const paired = new Set<Part>([...this.moves.keys(), ...this.moves.values()])
    const isTaken = (part: Part): boolean => paired.has(part) || known.hasValue(part)
    // A known value that lies in a deferred one has not been paired.
    const unpaired = [...known.values].filter(([next]) => !pairs.has(next))
    return new Map([...findCopies(this.old, { gone, come, replaced, isTaken }), ...unpaired, ...known.copies])
  }

  /** Notes the outermost parts of a new value that are known to come from elsewhere. */
  private findKnown(part: Part<B>): void {
    const { known } = this
    const source = known.values.get(part) ?? (known.hasValue(part) ? undefined : this.valueOfKey(part))
    if (source) this.found.set(part, source)
    else if (!this.found.has(part) && !known.copies.has(part)) for (const child of part.children) this.findKnown(child)
  }

  /** The value of the old entry whose key a new entry has, unless that value has moved elsewhere. */
  private valueOfKey(next: Part<B>): Part<A> | undefined {
    const old = this.known.keys.get(next)
    return old && !this.known.hasValue(old) ? old : undefined
  }

  /** Matches the values of an entry that stays. */
  private entry(old: Part<A>, next: Part<B>, over: ListModes | undefined): void {
    const { known, options } = this
    const movable = over === undefined && options.moves !== false && !old.shared && !(options.held && !old.parent)
    const source = known.values.get(next)
    if (movable && source !== old && (source || known.hasValue(old))) {
      this.places.set(next, old)
      this.replaced.push([old, next])
      if (source) this.found.set(next, source)
      else if (!known.copies.has(next)) for (const part of next.children) this.coming.push(part)
      if (!known.hasValue(old)) for (const part of old.children) this.going.push(part)
    } else if (!movable || known.copies.has(next) || !this.wraps(old, next)) this.values(old, next, over)
  }

  /** Matches a value that is wrapped or unwrapped in its entry, and tells whether it is. */
  private wraps(old: Part<A>, next: Part<B>): boolean {
    const [from, to] = findWrap(old, next, this.known.isFree) ?? []
    if (!from || !to) return false
    this.places.set(next, old)
    this.found.set(to, from)
    for (const part of from === old ? [] : old.children) this.going.push(part)
    for (const part of to === next ? [] : next.children) this.coming.push(part)
    return true
  }

  private values(old: Part<A>, next: Part<B>, over: ListModes | undefined): void {
    this.pairs.set(next, old)
    this.heirs.set(old, next)
    if (old.shared || this.known.copies.has(next)) this.deferred.add(next)
    else if (old.kind !== next.kind) {
      this.replaced.push([old, next])
      for (const part of over ? [] : old.children) this.going.push(part)
      for (const part of over ? [] : next.children) this.coming.push(part)
    } else if (old.kind === 'mapping') {
      if (over) this.keysOver(old, next, over)
      else this.entries(old, next, this.keysOf(old, next))
    } else if (old.kind === 'sequence') {
      const mode = over && modeOf(over, old)
      if (!mode || mode === 'replace') this.entries(old, next, this.itemsOf(old, next))
      else if (typeof mode === 'object') this.itemsOver(old, next, byKey(mode.key, next), over)
    } else if (old.print !== next.print) this.replaced.push([old, next])
  }

  /**
   * Finds the old entry of each new key. It tries the draft's own claim, the same name, the entry that its value came
   * from, and last a likely rename.
   */
  private keysOf(old: Part<A>, next: Part<B>): Map<Part<B>, Part<A>> {
    const { known } = this
    const { inPlace: found, elsewhere } = findRenames(old, next, known.isFree)
    for (const [part, own] of elsewhere) (this.options.moves === false ? found : this.found).set(part, own)
    const isOpen = (part: Part | undefined): boolean => part !== undefined && !known.hasKey(part)
    for (const part of next.children) {
      const [named, source] = [old.child(part.name), known.values.get(part)]
      const renamed = source && isOpen(source) && !isOpen(next.child(source.name)) && !part.pinned
      const own = known.keys.get(part) ?? (isOpen(named) ? named : renamed ? source : undefined)
      if (own?.parent === old) found.set(part, own)
    }
    return found
  }

  private itemsOf(old: Part<A>, next: Part<B>): Map<Part<B>, Part<A>> {
    const { known, options } = this
    return options.align?.(old, next) ?? alignItems(old.children, next.children, { known })
  }

  private entries(old: Part<A>, next: Part<B>, found: Map<Part<B>, Part<A>>): void {
    for (const part of next.children) {
      const own = found.get(part)
      if (own) this.entry(own, part, undefined)
      else this.coming.push(part)
    }
    const kept = new Set(found.values())
    for (const own of old.children) if (!kept.has(own)) this.going.push(own)
  }

  private keysOver(old: Part<A>, next: Part<B>, over: ListModes): void {
    for (const part of next.children) {
      const own = old.child(part.name)
      if (own) this.values(own, part, over)
    }
  }

  private itemsOver(old: Part<A>, next: Part<B>, named: Identity, over: ListModes | undefined): void {
    const queues = groupBy(old.children.toReversed(), named)
    for (const part of next.children) {
      const own = queues.get(named(part) as string)?.pop()
      if (own) this.values(own, part, over)
    }
  }
}

/** Finds out which parts of an old value live on in a new one. */
export function match<A, B>(old: Part<A>, next: Part<B>, options: MatchOptions = {}): Matching<A, B> {
  return new Matcher(old, next, options)
}
