import { addToGroup, groupBy } from '../../lists'
import { isAlike, isCommon, isMostlySame, isTagged, isTrivial, leavesOf, overlap } from './likeness'
import { KINSHIP, kinshipOf, respelled, shareMostWords } from './names'
import { bestPairs, MOST_PAIRS, mutualBest } from './pairing'
import type { Part } from './part'

/**
 * The runs of keys that the other mapping lacks. Each is listed under the last key before it that both mappings have.
 */
function runsOf<T>(keys: readonly Part<T>[], other: Part): Map<string | undefined, Part<T>[]> {
  const runs = new Map<string | undefined, Part<T>[]>()
  let beside: string | undefined
  for (const part of keys) {
    if (other.child(part.name)) beside = part.name
    else addToGroup(runs, beside, part)
  }
  return runs
}

/** Whether a key can get another name. */
export function isRenamable(part: Part): boolean {
  return !part.pinned && part.name !== '<<' && !part.inherited
}

/** Whether a value is a switch, or holds nothing else, as `{ enabled: true }` does. */
function isLoneSwitch(part: Part): boolean {
  return isTrivial(part) && /true|false/.test(leavesOf(part)[0]?.[1].print ?? '')
}

class Renames<A, B> {
  readonly pairs = new Map<Part<B>, Part<A>>()
  private readonly taken = new Set<Part<A>>()

  constructor(private readonly isFree: (part: Part) => boolean) {}

  /** Pairs keys that differ only in their case or their separators, whatever their values. */
  bySpelling(going: Part<A>[], coming: Part<B>[]): void {
    const [olds, nexts] = this.free(going, coming).map((parts) => groupBy<string, Part>(parts, respelled))
    for (const [name, [next, rival]] of nexts ?? []) {
      const [old, second] = olds?.get(name) ?? []
      if (old && !second && !rival) this.pair(old as Part<A>, next as Part<B>)
    }
  }

  /** Pairs keys of which one has all the words of the other, if their values are alike. For collections, most words do. */
  byWords(going: Part<A>[], coming: Part<B>[]): void {
    const [olds, nexts] = this.free(going, coming)
    const score = (old: Part, next: Part): number => {
      if (!isAlike(old, next)) return 0
      const kinship = kinshipOf({ from: [old], to: [next] })
      const isRelated = kinship >= KINSHIP.wordsKept || (old.children.length > 0 && shareMostWords(old, next))
      return isRelated ? 1 + kinship + overlap(old, next) : 0
    }
    for (const next of olds.length * nexts.length > MOST_PAIRS ? [] : nexts)
      this.pair(mutualBest(olds, nexts, next, score), next)
  }

  /** Pairs equal values that are no common ones. Twins are paired in their order, if as many come as go. */
  byValue(going: Part<A>[], coming: Part<B>[]): void {
    const printOf = (part: Part): string | undefined => (isCommon(part) || isLoneSwitch(part) ? undefined : part.print)
    const [free, nexts] = this.free(going, coming)
    const olds = groupBy(free, printOf)
    for (const [print, twins] of olds.size > 0 ? groupBy(nexts, printOf) : []) {
      const others = olds.get(print)
      if (others?.length === twins.length) for (const [at, next] of twins.entries()) this.pair(others[at], next)
    }
  }

  /** Pairs collections that are mostly the same, but not equal, in their order. */
  byContent(going: Part<A>[], coming: Part<B>[]): void {
    const [olds, nexts] = this.free(going, coming)
    const score = (row: number, column: number): number => {
      const [old, next] = [olds[row], nexts[column]] as [Part, Part]
      return isMostlySame(old, next) && old.print !== next.print ? overlap(old, next) : 0
    }
    if (olds.length * nexts.length <= MOST_PAIRS)
      for (const [row, column] of bestPairs(olds.length, nexts.length, score))
        this.pair(olds[row], nexts[column] as Part<B>)
    else
      for (const [at, next] of nexts.slice(0, olds.length).entries()) if (score(at, at) > 0) this.pair(olds[at], next)
  }

  private pair(old: Part<A> | undefined, next: Part<B>): void {
    if (!old) return
    this.pairs.set(next, old)
    this.taken.add(old)
  }

  private free(going: Part<A>[], coming: Part<B>[]): [Part<A>[], Part<B>[]] {
    const isOpen = (part: Part): boolean => isRenamable(part) && this.isFree(part)
    return [
      going.filter((part) => !this.taken.has(part) && isOpen(part)),
      coming.filter((part) => !this.pairs.has(part) && isOpen(part)),
    ]
  }
}

/**
 * Finds keys that were likely renamed, and gives the old key for each new one. The evidence is a name that keeps its
 * words, or a new key in the place of a removed one, with a similar value that is not a common one. Those in
 * `elsewhere` also changed their position.
 */
export function findRenames<A, B>(
  old: Part<A>,
  next: Part<B>,
  isFree: (part: Part) => boolean,
): Record<'inPlace' | 'elsewhere', Map<Part<B>, Part<A>>> {
  const renames = new Renames<A, B>(isFree)
  const [inPlace, elsewhere] = [new Map<Part<B>, Part<A>>(), new Map<Part<B>, Part<A>>()]
  const [before, after] = [old.children, next.children]
  const going = before.filter(({ name }) => !next.child(name))
  if (going.length === 0 || before.length - going.length === after.length) return { inPlace, elsewhere }
  const coming = after.filter(({ name }) => !old.child(name))
  // Renaming a key of a JavaScript object puts it last, so a new key at the end may be any of the removed keys.
  const last = after.slice(after.findLastIndex(({ name }) => old.child(name)) + 1)
  const placed = new Set(last)
  renames.bySpelling(going, coming)
  renames.byWords(going, coming)
  for (const [one, other] of [
    [before, after],
    [before.toReversed(), after.toReversed()],
  ] as const) {
    const runs = runsOf(one, next)
    for (const [beside, run] of runsOf(other, old)) {
      const facing = new Set<Part | undefined>(runs.get(beside))
      renames.byValue(runs.get(beside) ?? [], run)
      renames.byContent(runs.get(beside) ?? [], run)
      for (const part of run) if (facing.has(renames.pairs.get(part))) placed.add(part)
    }
  }
  renames.byValue(
    going.filter((part) => part.children.length > 0 || isTagged(part)),
    last,
  )
  for (const [part, own] of renames.pairs) (placed.has(part) ? inPlace : elsewhere).set(part, own)
  return { inPlace, elsewhere }
}
