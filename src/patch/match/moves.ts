// Finds data that goes in one place and comes in another. It is taken to have moved only where no other value fits.
import { groupBy, type Identity } from './align'
import { isCommon, isMostlySame, isTagged } from './likeness'
import type { Part } from './part'

// Under another key, a shorter text can be equal by chance.
const TELLING_LENGTH = 12
// How many new collections deep a wrapped value is looked for.
const DEEPEST_WRAP = 3

/** The one value inside `outer` that is `value`, or else mostly is. */
function inside<T>(outer: Part<T>, value: Part): Part<T> | undefined {
  if (isCommon(value)) return undefined
  let level: readonly Part<T>[] = [outer]
  for (let depth = 0; depth < DEEPEST_WRAP && level.length > 0; depth++) {
    level = level.flatMap(({ children }) => children).filter((part) => !part.shared && !part.pinned)
    const equal = level.filter(({ print }) => print === value.print)
    const [one, second] = equal.length > 0 ? equal : level.filter((part) => isMostlySame(part, value))
    if (one) return second ? undefined : one
  }
  return undefined
}

/** Where a value is wrapped or unwrapped in its place: the old part and the new part that hold the same data. */
export function findWrap<A, B>(old: Part<A>, next: Part<B>): [old: Part<A>, next: Part<B>] | undefined {
  // Collections of one kind are continued entry by entry, unless they have too little in common for that.
  if (
    old.kind === next.kind &&
    (old.kind !== 'mapping' || next.children.filter(({ name }) => old.child(name)).length > 0)
  )
    return undefined
  const wrapped = inside(next, old)
  if (wrapped) return [old, wrapped]
  const unwrapped = inside(old, next)
  return unwrapped && [unwrapped, next]
}

/** The parts that go or come, each of which can be in one move, with all that it holds. */
class Candidates<T> {
  private readonly all: Part<T>[] = []
  private readonly used = new Set<Part>()

  constructor(tops: readonly Part<T>[], taken: (part: Part<T>) => boolean) {
    const holdsTaken = new Set<Part>()
    const visit = (part: Part<T>): void => {
      if (taken(part)) for (let at = part.parent; at; at = at.parent) holdsTaken.add(at)
      else if (!part.inherited) {
        if (!part.pinned && !isCommon(part)) this.all.push(part)
        if (!part.shared) part.children.forEach(visit)
      }
    }
    tops.forEach(visit)
    this.used = holdsTaken
  }

  get free(): Part<T>[] {
    return this.all.filter((part) => this.isFree(part))
  }

  isFree(part: Part): boolean {
    return !this.used.has(part)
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

const withKey: Identity = ({ name, print }) => `${JSON.stringify(name)}${print}`
const byKey: Identity = ({ name, children }) => (children.length > 0 ? name : undefined)
const byValue: Identity = ({ print }) => print

function isTelling(part: Part): boolean {
  return part.children.length > 0 || isTagged(part) || part.print.length >= TELLING_LENGTH + 2
}

/**
 * The moves among the parts that go and come, and the values in them: for each new part, the old one. A value is
 * known by its key and its data, by data that is telling enough alone, or by its key and most of its data.
 */
export function findMoves<A, B>(
  going: readonly Part<A>[],
  coming: readonly Part<B>[],
  paired: ReadonlyMap<Part<B>, Part<A>>,
): Map<Part<B>, Part<A>> {
  const moves = new Map<Part<B>, Part<A>>()
  if (going.length === 0 || coming.length === 0) return moves
  const continued = new Set(paired.values())
  const sources = new Candidates(going, (part) => continued.has(part))
  const places = new Candidates(coming, (part) => paired.has(part))
  const ways = (
    [
      [withKey, () => true],
      [byValue, isTelling],
      [byKey, isMostlySame],
    ] as [Identity, (old: Part, next: Part) => boolean][]
  ).map(([tokenOf, fits]) => ({
    tokenOf,
    fits,
    from: groupBy(sources.free, tokenOf),
    to: groupBy(places.free, tokenOf),
  }))
  // From the outside in, so that the largest piece moves as one.
  for (const next of places.free) {
    for (const { tokenOf, fits, from, to } of ways) {
      const token = tokenOf(next)
      const [old, second] = token === undefined || to.get(token)?.length !== 1 ? [] : (from.get(token) ?? [])
      if (!old || second || !sources.isFree(old) || !places.isFree(next) || !fits(old, next)) continue
      moves.set(next, old)
      sources.take(old)
      places.take(next)
    }
  }
  return moves
}
