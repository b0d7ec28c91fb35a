// Decides which old item of a list each new item continues, so that it keeps its comments and its spelling.

import type { Sameness } from '../../codec/draft/same'
import { commonTokens, type IndexPair, longestAscent } from '../../text/diff/common'
import { isTelling, likeness, overlap } from './likeness'
import type { Part } from './part'

/** The fields that name an item, strongest first. */
const IDENTITIES = [
  'id',
  'name',
  'key',
  'operationId',
  'alias',
  'url',
  'path',
  'mountPath',
  'host',
  'repo',
  'title',
  'uses',
]

/** Past this many pairs, to compare each with each would take too long. */
export const MOST_PAIRS = 2500

/** What tells an item from the others; `undefined` if it has nothing of the kind. */
export type Identity = (item: Part) => string | undefined

/** Tells items by a scalar field. */
export function byField(field: string): Identity {
  return (item) => {
    const value = item.child(field)
    return value?.kind === 'scalar' ? value.print : undefined
  }
}

const NAMING = IDENTITIES.map(byField)

/** Whether an item has another name, and none of its other fields is the same: then it does not continue the old one. */
function isAnother(old: Part, next: Part): boolean {
  const named = NAMING.some((name) => name(old) !== undefined && name(next) !== undefined)
  return named && next.children.length > 1 && next.children.every(({ name, print }) => old.child(name)?.print !== print)
}

/** Whether two items are the same for sure: they have one name or none, or else more in common than a short value. */
export function isSurelySame(old: Part, next: Part): boolean {
  const name = NAMING.slice(0, 3).find((field) => field(old) !== undefined && field(next) !== undefined)
  if (!name || name(old) === name(next)) return true
  return (
    overlap(old, next) > 0.5 ||
    next.children.some((each) => old.child(each.name)?.print === each.print && isTelling(each))
  )
}

class Alignment<A, B> {
  readonly pairs = new Map<Part<B>, Part<A>>()
  private readonly taken = new Set<Part<A>>()

  constructor(
    private readonly old: readonly Part<A>[],
    private readonly next: readonly Part<B>[],
  ) {}

  /** Pairs equal items that keep their order. */
  inSequence(print: Identity): void {
    const [old, next] = this.free(this.old, this.next)
    const prints = (items: Part[]): string[] => items.map((item) => print(item) as string)
    for (const [from, to] of commonTokens(prints(old), prints(next)))
      this.pair(old[from] as Part<A>, next[to] as Part<B>)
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

  /** Pairs what is left between two pairs that keep their order. */
  byPlace(fits: (old: Part, next: Part) => boolean): void {
    const { old, next, pairs } = this
    if (pairs.size === Math.min(old.length, next.length)) return
    const places = new Map(old.map((item, at) => [item, at]))
    const paired = next.flatMap((item, at): IndexPair[] =>
      pairs.has(item) ? [[at, places.get(pairs.get(item) as Part<A>) as number]] : [],
    )
    let [nextFrom, oldFrom] = [0, 0]
    for (const [nextTo, oldTo] of [...longestAscent(paired), [next.length, old.length] as IndexPair]) {
      this.inOrder(...this.free(old.slice(oldFrom, oldTo), next.slice(nextFrom, nextTo)), fits)
      ;[nextFrom, oldFrom] = [nextTo + 1, oldTo + 1]
    }
  }

  /** Equal old items can stand in for each other, so those that stay keep their order. */
  uncross(next: readonly Part<B>[], sameness: Sameness): void {
    const paired = next.filter((item) => this.pairs.has(item))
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
    return [old.filter((item) => !this.taken.has(item)), next.filter((item) => !this.pairs.has(item))]
  }

  /** Pairs two runs in their order, so that the pairs are as alike as can be. */
  private inOrder(old: Part<A>[], next: Part<B>[], fits: (old: Part, next: Part) => boolean): void {
    const score = (one: number, other: number): number => {
      const pair = [old[one], next[other]] as [Part, Part]
      return fits(...pair) ? 1 + likeness(...pair) : 0
    }
    const pairs =
      old.length * next.length > MOST_PAIRS && Math.min(old.length, next.length) > 1
        ? old.slice(0, next.length).flatMap((_, at): IndexPair[] => (score(at, at) > 0 ? [[at, at]] : []))
        : bestPairs(old.length, next.length, score)
    for (const [one, other] of pairs) this.pair(old[one] as Part<A>, next[other] as Part<B>)
  }
}

/** The parts that have a token, by that token. */
export function groupBy<T>(parts: readonly Part<T>[], tokenOf: Identity): Map<string, Part<T>[]> {
  const groups = new Map<string, Part<T>[]>()
  for (const part of parts) {
    const token = tokenOf(part)
    if (token !== undefined && !groups.get(token)?.push(part)) groups.set(token, [part])
  }
  return groups
}

/** The ascending pairs of a row and a column with the highest sum of scores. Of equal sums, the earliest pairs win. */
export function bestPairs(rows: number, columns: number, score: (row: number, column: number) => number): IndexPair[] {
  const sums = new Float64Array((rows + 1) * (columns + 1))
  const sum = (row: number, column: number): number => sums[row * (columns + 1) + column] as number
  const taken = new Set<number>()
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = columns - 1; column >= 0; column--) {
      const own = score(row, column)
      const [withIt, without] = [own + sum(row + 1, column + 1), Math.max(sum(row + 1, column), sum(row, column + 1))]
      if (own > 0 && withIt >= without) taken.add(row * columns + column)
      sums[row * (columns + 1) + column] = Math.max(withIt, without)
    }
  }
  const pairs: IndexPair[] = []
  for (let [row, column] = [0, 0]; row < rows && column < columns; ) {
    if (taken.has(row * columns + column)) pairs.push([row++, column++])
    else if (sum(row + 1, column) >= sum(row, column + 1)) row++
    else column++
  }
  return pairs
}

/** How the items of two lists are told apart, where the caller knows more than their content does. */
export interface Aligning {
  /** Items that have one of these are the same if it is equal, and else different. */
  identities?: readonly Identity[]
  /** Whether an item may continue one that only has the same place. */
  continues?: ((old: Part, next: Part) => boolean) | undefined
}

/** For each new item, the old item that it continues: by content, then by a field that names it, then by place. */
export function alignItems<A, B>(
  old: readonly Part<A>[],
  next: readonly Part<B>[],
  { identities = [], continues }: Aligning = {},
): Map<Part<B>, Part<A>> {
  const alignment = new Alignment(old, next)
  // Items that are the same as YAML go first, so that of `3.1` and `3.10` the right one stays.
  const closest = next.some(({ sameness }) => sameness === 'yaml') ? 'yaml' : 'data'
  for (const sameness of new Set([closest, 'data'] as const)) {
    alignment.inSequence((item) => item.printAs(sameness))
    alignment.byToken((item) => item.printAs(sameness), false)
  }
  for (const identity of identities) alignment.byToken(identity, false)
  const isNamed = (item: Part): boolean => identities.some((identity) => identity(item) !== undefined)
  for (const name of NAMING) alignment.byToken((item) => (isNamed(item) ? undefined : name(item)), true)
  alignment.byPlace(
    (one, other) => !(isNamed(one) && isNamed(other)) && !isAnother(one, other) && (continues?.(one, other) ?? true),
  )
  alignment.uncross(next, closest)
  return alignment.pairs
}
