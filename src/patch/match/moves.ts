// Finds data that goes in one place and comes in another. It is taken to have moved only where no other value fits.

import { groupBy } from '../../lists'
import { isAlike, isCommon, isMostlySame, isTelling, isTrivial, spellsOutTag } from './likeness'
import { ancestryOf, crossesItems, KINSHIP, kinshipOf, rankOf, singular, type Trail, trailOf, wordsOf } from './names'
import { type Identity, MOST_PAIRS, mutualBest } from './pairing'
import type { Part } from './part'

/** How many collections deep a wrapped value is looked for. Three reach `[{ paths: [value] }]`, and each more finds more by chance. */
const DEEPEST_WRAP = 3

/** The one value inside `outer` that equals `value`, or else is mostly the same. `undefined` if there are several. */
function inside<T>(outer: Part<T>, value: Part, isFree: (part: Part) => boolean): Part<T> | undefined {
  if (isCommon(value)) return undefined
  let level: readonly Part<T>[] = [outer]
  for (let depth = 0; depth < DEEPEST_WRAP && level.length > 0; depth++) {
    level = level.flatMap(({ children }) => children).filter((part) => !part.shared && !part.pinned && isFree(part))
    const equal = level.filter(({ print }) => print === value.print)
    const [one, second] = equal.length > 0 ? equal : level.filter((part) => isMostlySame(part, value))
    if (one) return second ? undefined : one
  }
  return undefined
}

/** Whether two lists, one of which has a single item, both have that item. */
function shareItem(old: Part, next: Part): boolean {
  return old.children.some(({ print }) => next.children.some((item) => item.print === print))
}

/** Where a value is wrapped or unwrapped in its place: the old part and the new part that hold the same data. */
export function findWrap<A, B>(
  old: Part<A>,
  next: Part<B>,
  isFree: (part: Part) => boolean,
): [old: Part<A>, next: Part<B>] | undefined {
  // Two collections of the same kind are normally matched entry by entry. Look for wrapping only if they have too
  // little in common.
  const apart =
    old.kind === 'mapping'
      ? !next.children.some(({ name }) => old.child(name))
      : old.kind === 'sequence' && (old.children.length === 1) !== (next.children.length === 1) && !shareItem(old, next)
  if (old.kind === next.kind && !apart) return undefined
  const wrapped = inside(next, old, isFree)
  if (wrapped) return spellsOutTag(old, wrapped) ? undefined : [old, wrapped]
  const unwrapped = inside(old, next, isFree)
  return unwrapped && [unwrapped, next]
}

/** The removed or added parts, and everything inside them. Each can take part in only one move. */
class Candidates<T> {
  private readonly all = new Set<Part<T>>()
  private readonly used = new Set<Part>()

  constructor(tops: readonly Part<T>[], taken: (part: Part<T>) => boolean) {
    const holdsTaken = new Set<Part>()
    const visit = (part: Part<T>): void => {
      if (taken(part)) for (let at = part.parent; at; at = at.parent) holdsTaken.add(at)
      else if (!part.inherited) {
        if (!part.pinned) this.all.add(part)
        if (!part.shared) part.children.forEach(visit)
      }
    }
    tops.forEach(visit)
    this.used = holdsTaken
  }

  get free(): Part<T>[] {
    return [...this.all].filter((part) => this.isFree(part))
  }

  isFree(part: Part<T>): boolean {
    return this.all.has(part) && !this.used.has(part)
  }

  take(part: Part): void {
    const below = (each: Part): void => {
      this.used.add(each)
      if (!each.shared) each.children.forEach(below)
    }
    below(part)
    for (let at = part.parent; at && !this.used.has(at); at = at.parent) this.used.add(at)
  }
}

const withKey: Identity = (part) => (isCommon(part) ? undefined : `${JSON.stringify(part.name)}${part.print}`)
const byValue: Identity = (part) => (isCommon(part) ? undefined : part.print)
const byKey: Identity = ({ name, children }) => (children.length > 0 ? name : undefined)

/** Tells a key by the words of its whole path, so that `imageTag` and `image.tag` are one. */
function byWords(formerOf: (part: Part) => Part | undefined): Identity {
  const wordsAt = (part: Part): string[] => {
    const former = formerOf(part)
    if (former) return wordsAt(former)
    const own =
      part.name === undefined ? [`\0${ancestryOf(part).length}\0${part.index}`] : wordsOf(part.name).map(singular)
    return part.parent ? [...wordsAt(part.parent), ...own] : []
  }
  return (part) => (part.name === undefined ? undefined : [...new Set(wordsAt(part))].sort().join())
}

/** What the search for moves is told of the match so far. */
export interface Matched<A, B> {
  /** Whether an old or a new part is spoken for. */
  isTaken(part: Part): boolean
  /** The old part that stood where a new one does. */
  formerOf(part: Part<B>): Part<A> | undefined
}

/**
 * Finds the likely moves from removed parts to added ones, and gives the old part for each new one. The evidence is one
 * of these: the same words in the path, the same key and data, equal data that is distinctive or has a related name, or
 * the same key and most of the data. If several fit, the closest name wins.
 */
export function findMoves<A, B>(
  going: readonly Part<A>[],
  coming: readonly Part<B>[],
  { isTaken, formerOf }: Matched<A, B>,
): Map<Part<B>, Part<A>> {
  const moves = new Map<Part<B>, Part<A>>()
  if (going.length === 0 || coming.length === 0) return moves
  const [sources, places] = [new Candidates(going, isTaken), new Candidates(coming, isTaken)]
  const trail = (old: Part<A>, next: Part<B>): Trail => trailOf(old, next, formerOf)
  const isNamed = (old: Part<A>, next: Part<B>, least: number): boolean =>
    old.name !== undefined && kinshipOf(trail(old, next)) >= least
  const ways = (
    [
      [
        byWords((part) => formerOf(part as Part<B>)),
        (old, next) => isAlike(old, next) && isNamed(old, next, KINSHIP.sameWords) && !crossesItems(trail(old, next)),
      ],
      [withKey, () => true],
      [byValue, (old, next) => isTelling(old) || (!isTrivial(old) && isNamed(old, next, KINSHIP.keyKept))],
      [byKey, isMostlySame],
    ] as [Identity, (old: Part<A>, next: Part<B>) => boolean][]
  ).map(([tokenOf, fits]) => ({
    tokenOf,
    fits,
    from: groupBy(sources.free, tokenOf),
    to: groupBy(places.free, tokenOf),
  }))
  const move = (old: Part<A>, next: Part<B>): void => {
    moves.set(next, old)
    sources.take(old)
    places.take(next)
  }
  // From the outside in, so that the largest piece moves as one.
  for (const next of places.free) {
    for (const { tokenOf, fits, from, to } of ways) {
      const token = places.isFree(next) ? tokenOf(next) : undefined
      const [olds = [], nexts = []] = token === undefined ? [] : [from.get(token), to.get(token)]
      const score = (one: Part<A>, other: Part<B>): number =>
        sources.isFree(one) && places.isFree(other) && fits(one, other) ? 1 + rankOf(trail(one, other)) : 0
      const old = olds.length * nexts.length > MOST_PAIRS ? undefined : mutualBest(olds, nexts, next, score)
      if (old) move(old, next)
    }
  }
  // When keys move into a new section, or out of one, their siblings with an equal key and value move too, even if the
  // value is a common one.
  const gathered = [...moves].filter(([next, old]) => isNamed(old, next, KINSHIP.wordsKept))
  for (const [section, former] of new Map(gathered.map(([next, old]) => [next.parent, old.parent]))) {
    for (const next of section?.children ?? []) {
      const old = former?.child(next.name)
      if (old && sources.isFree(old) && places.isFree(next) && old.print === next.print) move(old, next)
    }
  }
  return moves
}
