// With `dottedKeys`, decides whether a path names one entry, so that the plain call is enough, or several spellings.

import { errorAt } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import type { PathSegment } from '../../error'
import { keyOfParts } from '../../query/key-parts'
import type { Step } from '../../query/path'
import {
  entrySpelling,
  hasDottedKeys,
  isProperty,
  isScattered,
  itemNamed,
  longerKeys,
  type Name,
  nameOfSteps,
  placesOn,
  type Spelled,
  type SpelledList,
  spellingsOf,
  withIndexes,
} from '../../query/properties'

/** A path as the name of a property. */
export interface NamedTarget {
  segments: PathSegment[]
  name: Name
  /** Whether each selector in it picks an item. Otherwise the name ends before the first that does not. */
  whole: boolean
  /** If it is an item of a list that is not one YAML list: that list, and its index. */
  item: { list: SpelledList; index: number } | undefined
}

/** What some steps name. */
export function targetOfSteps(start: Node, steps: readonly Step[]): NamedTarget {
  const segments = withIndexes(start, steps)
  const [name, whole] = [nameOfSteps(segments), segments.length === steps.length]
  const item = whole ? itemNamed(start, name) : undefined
  return { segments, name, whole, item: isScattered(item?.list) ? item : undefined }
}

/** Whether the properties under a name stand anywhere else than in one entry of that name. */
export function isSpread(start: Node, name: Name): boolean {
  const places = placesOn(start, name, 'all')
  const own = places.filter((place) => place.name.length === name.length)
  return own.length > 1 || places.some((place) => longerKeys(place, name).size > 0)
}

/** Whether a target is there, and taking it away changes more than one entry. */
export function needsEverySpelling(start: Node, { name, whole, item }: NamedTarget): boolean {
  return whole && (isSpread(start, name) || (item !== undefined && item.index < item.list.length))
}

/** Refuses to make room in a list that is spelled in two ways, since each would need an item for it. */
export function checkRenumberable(start: Node, list: SpelledList): void {
  if (list.sequences === 0 || !isScattered(list)) return
  const reason = `The list ${keyOfParts(list.name)} is spelled in two ways, so its items cannot change places. Set the whole list`
  throw errorAt((spellingsOf(start, list.name).at(-1) as Spelled).node, 'AMBIGUOUS', reason)
}

/** Refuses to make the data at a path equal to a value if no one entry holds that data. */
export function checkInOneEntry(start: Node, steps: readonly Step[]): void {
  const { name, whole } = hasDottedKeys(start) ? targetOfSteps(start, steps) : { name: [], whole: false }
  const old = whole && isSpread(start, name) ? spellingsOf(start, name) : []
  if (old.some((place) => (place.name.length > name.length ? !entrySpelling(start, name) : !isProperty(place))))
    throw errorAt(
      (old[0] as Spelled).node,
      'AMBIGUOUS',
      `Several keys spell ${keyOfParts(name)}, and update takes keys as they are written. Use set or merge`,
    )
}
