// Decides the order of a merged collection. The entries that both sides have are ordered first: they are the "frame". A
// "run" of entries that only one side has then goes after the frame entry that it follows on that side.

import type { Node } from '../../ast/tree/node'
import { entryStart } from '../../ast/tree/spans'
import { addToGroup } from '../../lists'
import { triviaAbove } from '../../text/buffer/lines'
import { type IndexPair, longestAscent } from '../../text/diff/common'
import { mergeStretches, type Side } from '../../text/diff/merge-lines'
import type { Part } from '../match/part'
import { type Family, SIDES, type Versions } from './versions'

/**
 * One slot in the merged order: an entry, or the conflicting items that the two sides put at the same place of an
 * ordered list.
 */
export type Arranged = Versions | Record<'rivals', Record<Side, Versions[]>>

/** The entries of a slot. */
export function entriesIn(slot: Arranged): Versions[] {
  return 'rivals' in slot ? [...slot.rivals.ours, ...slot.rivals.theirs] : [slot]
}

/** The entries of a collection in their merged order. */
export interface Arrangement {
  slots: Arranged[]
  /** Whether both sides reordered a list, in ways that conflict. */
  disputed: boolean
}

/** The merged order of the entries that both sides have; `undefined` if there is none. */
function frameOf(frames: Record<Side, Versions[]>, isOld: (entry: Versions) => boolean): Versions[] | undefined {
  const [ours, theirs] = SIDES.map((side) => frames[side].filter(isOld)) as [Versions[], Versions[]]
  const base = ours.toSorted((first, second) => (first.base?.index ?? 0) - (second.base?.index ?? 0))
  const same = (first: Versions[], second: Versions[]): boolean => first.every((entry, at) => entry === second[at])
  if (same(theirs, base) || same(theirs, ours)) return frames.ours
  if (same(ours, base)) return frames.theirs
  const ids = (entries: Versions[]): string[] => entries.map(({ id }) => String(id))
  const stretches = mergeStretches({ base: ids(base), ours: ids(frames.ours), theirs: ids(frames.theirs) })
  const merged = stretches.every(Array.isArray) ? stretches.flat() : []
  const byId = new Map(frames.ours.map((entry) => [String(entry.id), entry]))
  const complete =
    merged.length === byId.size && new Set(merged).size === byId.size && merged.every((id) => byId.has(id))
  return complete ? merged.map((id) => byId.get(id) as Versions) : undefined
}

/** Whether both sides moved the same entry into this collection, but to different positions. */
function arrivesApart(frames: Record<Side, Versions[]>, isOld: (entry: Versions) => boolean): boolean {
  const [ours, theirs] = SIDES.map((side) => {
    let last: Versions | undefined
    const places = new Map<Versions, Versions | undefined>()
    for (const entry of frames[side])
      if (isOld(entry)) last = entry
      else places.set(entry, last)
    return places
  })
  return [...(ours ?? [])].some(([entry, after]) => entry.base && theirs?.get(entry) !== after)
}

/**
 * If the other side moved a key, new keys that followed it do not move with it. They stay above the next key that did
 * not move.
 */
function leaveBehind(runs: Map<Versions | undefined, Versions[]>, own: Versions[], order: Versions[]): void {
  if (runs.size === 0) return
  const places = new Map(order.map((entry, at) => [entry, at]))
  const unmoved = new Map(longestAscent(own.map((entry, at): IndexPair => [at, places.get(entry) as number])))
  for (const [at, entry] of own.entries()) {
    const [run, below] = [runs.get(entry), unmoved.get(at + 1)]
    if (!run || unmoved.has(at) || below === undefined) continue
    runs.delete(entry)
    runs.set(order[below - 1], [...(runs.get(order[below - 1]) ?? []), ...run])
  }
}

/** Whether new keys stand in sorted order with the keys on both sides of them. */
function areSorted(run: readonly Part<Node>[]): boolean {
  const { parent, index } = run[0] as Part<Node>
  const names = (parent?.children ?? []).slice(Math.max(0, index - 2), index + run.length + 2).map(sortName)
  return names.length > 3 && names.every((name, at) => at === 0 || (names[at - 1] as string) <= name)
}

function sortName({ name = '' }: Part<Node>): string {
  return name.toLowerCase()
}

function isSetApart({ of: { holder, text } }: Part<Node>): boolean {
  return [...triviaAbove(text, entryStart(holder), -1)].some(({ kind }) => kind === 'blank')
}

/**
 * Whether `run` goes before `other` when both sides add keys at one place. Sorted keys stay sorted. Otherwise keys with
 * no blank line above them go first.
 */
function goesFirst(run: readonly Part<Node>[], other: readonly Part<Node>[]): boolean {
  const [own, rival] = [run[0], other[0]] as [Part<Node>, Part<Node>]
  if (own.name === undefined) return false
  if (areSorted(run) && areSorted(other)) return sortName(own) < sortName(rival)
  return own.index > 0 && !isSetApart(own) && isSetApart(rival)
}

/** Arranges the entries of a collection that both sides have. Those that are deleted or moved away are still among them. */
export function arrange(collection: Versions, family: Family, leaning: Side = 'ours'): Arrangement {
  const parts = collection as Required<Versions>
  const isOld = ({ base }: Versions): boolean => base !== undefined && base.parent === collection.base
  const frames: Record<Side, Versions[]> = { ours: [], theirs: [] }
  const runs = {
    ours: new Map<Versions | undefined, Versions[]>(),
    theirs: new Map<Versions | undefined, Versions[]>(),
  }
  for (const side of SIDES) {
    for (const { of } of parts[side].children) {
      const entry = family.of(of)
      const after = frames[side].at(-1)
      if (SIDES.every((each) => entry[each]?.parent === parts[each])) frames[side].push(entry)
      else addToGroup(runs[side], after, entry)
    }
  }

  const ordered = !family.isUnordered(parts.ours.children)
  const frame = ordered && arrivesApart(frames, isOld) ? undefined : frameOf(frames, isOld)
  const order = frame ?? frames[leaning]
  if (parts.ours.kind === 'mapping') for (const side of SIDES) leaveBehind(runs[side], frames[side], order)

  /** The indexes, in the base, of the old entries just before and just after the new entries of a run. */
  const reach = (run: Versions[]): [number, number] => {
    const [first, last] = [run.findIndex((entry) => !isOld(entry)), run.findLastIndex((entry) => !isOld(entry))]
    return [run[first - 1]?.base?.index ?? -1, run[last + 1]?.base?.index ?? Infinity]
  }
  /**
   * Joins the runs of both sides into one list. Old entries take the order of the base, and each new entry stays after
   * the old one that it follows on its own side.
   */
  const inBaseOrder = (both: Versions[][]): Versions[] => {
    const ranked = both.flatMap((run) => {
      let rank = -1
      return run.map((entry) => {
        if (isOld(entry)) rank = Math.max(rank, entry.base?.index ?? 0)
        return { entry, rank: rank + Number(!isOld(entry)) / 2 }
      })
    })
    return ranked.sort((first, second) => first.rank - second.rank).map(({ entry }) => entry)
  }
  const between = (after: Versions | undefined): Arranged[] => {
    const [ours = [], theirs = []] = SIDES.map((side) => runs[side].get(after))
    const rivals = { ours: ours.filter((entry) => !isOld(entry)), theirs: theirs.filter((entry) => !isOld(entry)) }

    const items = SIDES.flatMap((side) => rivals[side].map((entry) => entry[side] as Part<Node>))
    const apart = reach(ours)[1] <= reach(theirs)[0] || reach(theirs)[1] <= reach(ours)[0]
    if (rivals.ours.length === 0 || rivals.theirs.length === 0 || apart) return inBaseOrder([ours, theirs])
    if (family.isUnordered(items)) {
      const [own, other] = SIDES.map((side) => rivals[side].map((entry) => entry[side])) as [Part<Node>[], Part<Node>[]]
      return inBaseOrder(goesFirst(other, own) ? [theirs, ours] : [ours, theirs])
    }
    const leading = [ours, theirs].map((run) =>
      run.slice(
        0,
        run.findIndex((entry) => !isOld(entry)),
      ),
    )
    const others = [ours, theirs].map((run, at) => run.slice(leading[at]?.length).filter(isOld))
    return [...inBaseOrder(leading), { rivals }, ...inBaseOrder(others)]
  }
  return {
    slots: [...between(undefined), ...order.flatMap((entry) => [entry, ...between(entry)])],
    disputed: !frame && ordered,
  }
}
