// The entries of a merged collection are in the order that the sides have given them.

import type { Node } from '../../../ast/tree/node'
import type { Side, Three } from '../../../text/diff/merge-lines'
import type { Part } from '../../match/part'
import { SIDES, type Versions } from '../versions'
import type { Audit } from './audit'

/** The place of an entry in one version of its collection. */
type IndexIn = (side: keyof Three<never>, entry: Versions) => number | undefined

/**
 * Whether the entries that both sides have are in the right order. Two neighbours must be in the order that both sides
 * have, or in that of the side that swapped them.
 */
function keepsFrame(frame: readonly Versions[], indexIn: IndexIn, prevails: (side: Side) => boolean): boolean {
  const places = new Map(frame.map((entry, at) => [entry, at]))
  const orders = SIDES.map((side) =>
    frame.toSorted((one, other) => Number(indexIn(side, one)) - Number(indexIn(side, other))),
  )
  const isRight = (one: Versions, other: Versions): boolean => {
    const [first, second] = Number(places.get(one)) < Number(places.get(other)) ? [one, other] : [other, one]
    const ascends = (side: keyof Three<never>): boolean => Number(indexIn(side, first)) < Number(indexIn(side, second))
    const backers = SIDES.filter(ascends)
    return backers.length === 2 || backers.some((side) => !ascends('base') || prevails(side))
  }
  return [frame, ...orders].every((order) => order.slice(1).every((entry, at) => isRight(order[at] as Versions, entry)))
}

/**
 * Whether each entry that only one side has still follows the same entry as on that side. A key may instead stay above
 * the same next entry.
 */
function keepsPlaces(
  entries: readonly Versions[],
  frame: ReadonlySet<Versions>,
  own: readonly Versions[],
  keyed: boolean,
): boolean {
  const anchors = (list: readonly Versions[]): Map<Versions, Versions | undefined> => {
    let last: Versions | undefined
    return new Map(
      list.map((entry) => {
        if (frame.has(entry)) last = entry
        return [entry, last]
      }),
    )
  }
  const [above, wasAbove, below, wasBelow] = [entries, own, entries.toReversed(), own.toReversed()].map(anchors)
  const places = new Map(own.map((entry, at) => [entry, at]))
  const lone = entries.filter((entry) => !frame.has(entry) && places.has(entry))
  return lone.every((entry, at) => {
    const previous = lone[at - 1]
    const follows =
      !previous ||
      wasAbove?.get(previous) !== wasAbove?.get(entry) ||
      Number(places.get(previous)) < Number(places.get(entry))
    return (
      follows && (above?.get(entry) === wasAbove?.get(entry) || (keyed && below?.get(entry) === wasBelow?.get(entry)))
    )
  })
}

/** Checks the order of keys, items and documents. */
export function checkOrder(audit: Audit): void {
  const { family, claims } = audit
  for (const [versions, { of, kind, children }] of audit.parts) {
    if (children.length < 2 || audit.replaced.has(of)) continue
    // If two entries ended up with one key, the winner may stand where the loser did. And the winning items of an
    // `insert` conflict stand together, even if an item of another conflict stood between them.
    const isRival = (entry: Versions): boolean =>
      kind === 'mapping' && audit.over(entry).some(({ contenders }) => contenders > 1)
    const hasRivals = children.some((child) =>
      audit.over(claims.get(child.of) as Versions).some((each) => each.kind === 'insert'),
    )
    const isBetween = (entry: Versions): boolean =>
      hasRivals &&
      entry.base !== undefined &&
      SIDES.some((side) => entry[side]?.parent !== versions[side]) &&
      entry.base.parent === versions.base
    const entries = children
      .map((child) => claims.get(child.of) as Versions)
      .filter((entry) => !isRival(entry) && !isBetween(entry))
    const entriesOf = (side: Side): Versions[] => versions[side]?.children.map((child) => family.of(child.of)) ?? []
    const indexIn: IndexIn = (side, { [side]: part }) => (part?.parent === versions[side] ? part?.index : undefined)
    const frame = entries.filter((entry) => SIDES.every((side) => indexIn(side, entry) !== undefined))
    const reorders = (side: Side): boolean =>
      entriesOf(side)
        .flatMap((entry) => indexIn('base', entry) ?? [])
        .some((index, at, all) => index < (all[at - 1] ?? 0))
    // If the order is not part of the data and both sides changed it, either side's order is right.
    const isFree = family.isUnordered(children as Part<Node>[]) && SIDES.every(reorders)
    const prevails = (side: Side): boolean =>
      isFree || [...audit.over(versions), ...audit.around(versions)].some(({ winner }) => winner === side)
    const isRight =
      keepsFrame(frame, indexIn, prevails) &&
      SIDES.every((side) => keepsPlaces(entries, new Set(frame), entriesOf(side), kind === 'mapping'))
    if (!isRight) audit.fail(versions, 'entries are not in the order that the sides have given them')
  }
}
