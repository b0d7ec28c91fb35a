// Finds data that goes in one place and comes in another. It is taken to have moved only where no other value fits.
import { groupBy, type Identity } from './align'
import { isCommon, isMostlySame, isTagged, isTelling, isTrivial } from './likeness'
import type { Part } from './part'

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
  const apart =
    old.kind === 'mapping'
      ? !next.children.some(({ name }) => old.child(name))
      : old.kind === 'sequence' && (old.children.length === 1) !== (next.children.length === 1)
  if (old.kind === next.kind && !apart) return undefined
  const wrapped = inside(next, old)
  // In `Ref: G` for `!Ref G`, the key has taken the place of the tag.
  if (wrapped) return isTagged(old) && wrapped.name?.endsWith(old.tag.slice(1)) ? undefined : [old, wrapped]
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

/** Whether one key ends with the other, as `imageTag` does with `tag`. */
function areNamedAlike(old: Part, next: Part): boolean {
  const [one = '', other = ''] = [old.name?.toLowerCase(), next.name?.toLowerCase()]
  return Math.min(one.length, other.length) > 2 && (one.endsWith(other) || other.endsWith(one)) && !isTrivial(old)
}

/**
 * The moves among the parts that go and come, and the values in them: for each new part, the old one. A value is
 * known by its key and its data, by data that is telling enough alone, or by its key and most of its data. With
 * `wary`, what an entry that goes has in common with one that comes is taken for chance, unless it is a collection in a key.
 */
export function findMoves<A, B>(
  going: readonly Part<A>[],
  coming: readonly Part<B>[],
  paired: ReadonlyMap<Part<B>, Part<A>>,
  wary: boolean,
): Map<Part<B>, Part<A>> {
  const moves = new Map<Part<B>, Part<A>>()
  if (going.length === 0 || coming.length === 0) return moves
  const continued = new Set(paired.values())
  const sources = new Candidates(going, (part) => continued.has(part))
  const places = new Candidates(coming, (part) => paired.has(part))
  const ways = (
    [
      [withKey, () => true],
      [byValue, (old, next) => isTelling(old) || areNamedAlike(old, next)],
      [byKey, isMostlySame],
    ] as [Identity, (old: Part, next: Part) => boolean][]
  ).map(([tokenOf, fits]) => ({
    tokenOf,
    fits,
    from: groupBy(sources.free, tokenOf),
    to: groupBy(places.free, tokenOf),
  }))
  const tops = new Set<Part>([...going, ...coming])
  const inItem = (part: Part): boolean => (tops.has(part) ? part.name === undefined : inItem(part.parent as Part))
  const isChance = (old: Part, next: Part): boolean =>
    wary && !tops.has(old) && !tops.has(next) && (old.children.length === 0 || (inItem(old) && inItem(next)))
  // From the outside in, so that the largest piece moves as one.
  for (const next of places.free) {
    for (const { tokenOf, fits, from, to } of ways) {
      const token = tokenOf(next)
      const [old, second] = token === undefined || to.get(token)?.length !== 1 ? [] : (from.get(token) ?? [])
      if (!old || second || !sources.isFree(old) || !places.isFree(next) || !fits(old, next) || isChance(old, next))
        continue
      moves.set(next, old)
      sources.take(old)
      places.take(next)
    }
  }
  return moves
}
