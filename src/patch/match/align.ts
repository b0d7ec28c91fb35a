// Decides which old item of a list each new item continues, so that it keeps its comments and its spelling.

import type { Sameness } from '../../codec/draft/same'
import { groupBy } from '../../lists'
import { commonTokens, type IndexPair, longestAscent } from '../../text/diff/common'
import { areNamedApart, byField, countsItems, namingFieldsOf, traitsOf } from './items'
import type { Claims } from './known'
import { isCommon, isMostlySame, likeness, stringOf } from './likeness'
import { bestPairs, type Identity, MOST_PAIRS, soleBest } from './pairing'
import type { Part } from './part'

class Alignment<A, B> {
  readonly pairs = new Map<Part<B>, Part<A>>()
  private readonly taken = new Set<Part<A>>()

  constructor(
    private readonly old: readonly Part<A>[],
    private readonly next: readonly Part<B>[],
    private readonly known: Claims<A, B> | undefined,
  ) {
    for (const item of next) {
      const source = known?.values.get(item)
      if (source && source === old[source.index]) this.pair(source, item)
    }
  }

  /** Whether items are left on both sides. */
  get isOpen(): boolean {
    return this.pairs.size < Math.min(this.old.length, this.next.length)
  }

  /** Pairs equal items that are still in the same order. Only items for which `counts` is true are paired. */
  inSequence(sameness: Sameness, counts: (item: Part) => boolean, [old, next] = this.free(this.old, this.next)): void {
    const prints = (items: Part[]): string[] => items.map((item) => item.printAs(sameness))
    for (const [from, to] of commonTokens(prints(old), prints(next)))
      if (counts(old[from] as Part)) this.pair(old[from] as Part<A>, next[to] as Part<B>)
  }

  /**
   * Pairs items by their unique traits: values that no other item of the list has. Two items are paired if each shares
   * the most with the other.
   */
  byTraits(ignored: readonly string[], fits: (old: Part, next: Part) => boolean): void {
    const [old, next] = this.free(this.old, this.next)
    const free = new Set<Part | undefined>([...old, ...next])
    const owners = <T>(items: readonly Part<T>[]): Map<string, Part<T> | undefined> => {
      const found = new Map<string, Part<T> | undefined>()
      for (const item of items)
        for (const trait of traitsOf(item, ignored)) found.set(trait, found.has(trait) ? undefined : item)
      return found
    }
    const olds = owners(this.old)
    const votes = new Map<Part, Map<Part, number>>(Array.from(free, (item) => [item as Part, new Map()]))
    const vote = (voter: Part, item: Part): unknown =>
      votes.get(voter)?.set(item, 1 + (votes.get(voter)?.get(item) ?? 0))
    for (const [trait, item] of owners(this.next)) {
      const other = olds.get(trait)
      if (!item || !other || !free.has(item) || !free.has(other)) continue
      vote(item, other)
      vote(other, item)
    }
    const choiceOf = (item: Part): Part | undefined => soleBest(votes.get(item) ?? [], ([, count]) => count)?.[0]
    for (const item of next) {
      const other = choiceOf(item)
      if (other && choiceOf(other) === item && fits(other, item)) this.pair(other as Part<A>, item)
    }
  }

  /**
   * If the unpaired items are the same on both sides, the list was only reordered. Then even common values such as
   * `true` are paired by content.
   */
  asReordered(): void {
    const [old, next] = this.free(this.old, this.next).map((items) => items.map(({ print }) => print).sort())
    if (String(old) === String(next)) this.byToken(({ print }) => print, false)
  }

  /** Pairs the free items that have the same token, wherever they stand; with `unique`, only where one on each side has it. */
  byToken(tokenOf: Identity, unique: boolean): void {
    const [old, next] = this.free(this.old, this.next)
    if (old.length === 0 || next.length === 0) return
    const [olds, nexts] = [groupBy(old, tokenOf), groupBy(next, tokenOf)]
    for (const [token, items] of nexts) {
      const others = olds.get(token) ?? []
      if (!unique)
        for (const [at, item] of items.slice(0, others.length).entries()) this.pair(others[at] as Part<A>, item)
      else if (others.length === 1) this.inOrder(others, items, () => true)
    }
  }

  /** Pairs the remaining items by position, in each gap between two pairs that kept their order. */
  byPlace(fits: (old: Part, next: Part) => boolean): void {
    const { old, next, pairs } = this
    if (!this.isOpen) return
    const places = new Map(old.map((item, at) => [item, at]))
    const paired = next.flatMap((item, at): IndexPair[] =>
      pairs.has(item) ? [[at, places.get(pairs.get(item) as Part<A>) as number]] : [],
    )
    let [nextFrom, oldFrom] = [0, 0]
    for (const [nextTo, oldTo] of [...longestAscent(paired), [next.length, old.length] as IndexPair]) {
      const runs = (): [Part<A>[], Part<B>[]] => this.free(old.slice(oldFrom, oldTo), next.slice(nextFrom, nextTo))
      const [going, coming] = runs()
      if (going.length !== coming.length && going.length * coming.length > MOST_PAIRS)
        this.inSequence('data', () => true, runs())
      this.inOrder(...runs(), fits)
      ;[nextFrom, oldFrom] = [nextTo + 1, oldTo + 1]
    }
  }

  /** Equal old items are interchangeable, so they are reassigned to keep their order. */
  uncross(next: readonly Part<B>[], sameness: Sameness): void {
    const paired = next.filter((item) => this.pairs.has(item) && !this.known?.values.has(item))
    for (const group of groupBy(paired, (item) => this.pairs.get(item as Part<B>)?.printAs(sameness)).values()) {
      const old = group
        .map((item) => this.pairs.get(item) as Part<A>)
        .sort((first, second) => first.index - second.index)
      for (const [at, item] of group.entries()) this.pairs.set(item, old[at] as Part<A>)
    }
  }

  private pair(old: Part<A>, next: Part<B>): void {
    this.pairs.set(next, old)
    this.taken.add(old)
  }

  private free(old: readonly Part<A>[], next: readonly Part<B>[]): [Part<A>[], Part<B>[]] {
    const isOpen = (item: Part): boolean => this.known?.isFree(item) ?? true
    return [
      old.filter((item) => !this.taken.has(item) && isOpen(item)),
      next.filter((item) => !this.pairs.has(item) && isOpen(item)),
    ]
  }

  /** Pairs two runs in their order, so that the pairs are as alike as can be. */
  private inOrder(old: Part<A>[], next: Part<B>[], fits: (old: Part, next: Part) => boolean): void {
    const score = (one: number, other: number): number => {
      const pair = [old[one], next[other]] as [Part, Part]
      return fits(...pair) ? 1 + likeness(...pair) : 0
    }
    // If the count is unchanged and there are common values such as `true`, assume that each item kept its position.
    const switches = old.length === next.length && old.some(isCommon)
    const pairs =
      switches || (old.length * next.length > MOST_PAIRS && Math.min(old.length, next.length) > 1)
        ? old.slice(0, next.length).flatMap((_, at): IndexPair[] => (score(at, at) > 0 ? [[at, at]] : []))
        : bestPairs(old.length, next.length, score)
    for (const [one, other] of pairs) this.pair(old[one] as Part<A>, next[other] as Part<B>)
  }
}

/** How the items of two lists are told apart, where the caller knows more than their content does. */
export interface Aligning<A, B> {
  /** The items that say which old ones they are. */
  known?: Claims<A, B>
  /** Functions that give an item's identity. Items that both have one are the same item exactly if it is equal. */
  identities?: readonly Identity[]
  /** The lists are sets, so two items are not paired just for having the same position. */
  unordered?: boolean
}

/**
 * Whether two lists are equally long rows of numbers or booleans in which position matters. A repeated value shows
 * that, since a set would have none.
 */
function isOneRow(old: readonly Part[], next: readonly Part[]): boolean {
  const isCell = (item: Part): boolean => item.kind === 'scalar' && (stringOf(item) === undefined || isCommon(item))
  if (old.length !== next.length || !old.every(isCell) || !next.every(isCell)) return false
  return new Set(old.map((item) => item.printAs('yaml'))).size < old.length
}

/**
 * For each new item, the old item that it continues: by identity, by equal content, by a field that names it, by what
 * is distinctive in it, and then by place. A common value is known only by its place.
 */
export function alignItems<A, B>(
  old: readonly Part<A>[],
  next: readonly Part<B>[],
  { known, identities = [], unordered = false }: Aligning<A, B> = {},
): Map<Part<B>, Part<A>> {
  if (!unordered && isOneRow(old, next) && next.every((item) => known?.isFree(item) ?? true))
    return new Map(next.map((item, at) => [item, old[at] as Part<A>]))
  const alignment = new Alignment(old, next, known)
  // Items that are the same as YAML go first, so that of `3.1` and `3.10` the right one stays.
  const closest = next.some(({ sameness }) => sameness === 'yaml') ? 'yaml' : 'data'
  // In a set there are no positions to go by, so even common values are paired by content.
  const counts = (item: Part): boolean => unordered || !isCommon(item)
  for (const sameness of new Set([closest, 'data'] as const)) {
    alignment.inSequence(sameness, counts)
    alignment.byToken((item) => (counts(item) ? item.printAs(sameness) : undefined), false)
  }
  for (const identity of identities) alignment.byToken(identity, false)
  const isNamed = (item: Part): boolean => identities.some((identity) => identity(item) !== undefined)
  const fits = (one: Part, other: Part): boolean =>
    !(isNamed(one) && isNamed(other)) && (unordered ? isMostlySame(one, other) : true)
  if (alignment.isOpen) {
    const byName = (field: string): void =>
      alignment.byToken((item) => (isNamed(item) ? undefined : byField(field)(item)), true)
    const fields = namingFieldsOf(old.slice(0, 1))
    const counters = fields.filter((field) => countsItems(field, old) && countsItems(field, next))
    for (const field of fields) if (!counters.includes(field)) byName(field)
    if (alignment.isOpen) alignment.byTraits(counters, fits)
    counters.forEach(byName)
  }
  alignment.byPlace((one, other) => fits(one, other) && !areNamedApart(one, other))
  if (alignment.isOpen) alignment.asReordered()
  alignment.uncross(next, closest)
  return alignment.pairs
}
