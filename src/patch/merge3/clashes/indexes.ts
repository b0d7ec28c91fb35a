// With `dottedKeys`, keys such as `hosts[0]` are a list. Merged key by key, it could skip an index, which Spring
// refuses, or get one item's fields in another:
//   base  h[0].name: a, h[1].name: b      ours  h[0].name: b      theirs  adds h[0].port, or h[2].name

import type { Node } from '../../../ast/tree/node'
import { groupBy } from '../../../lists'
import type { Three } from '../../../text/diff/merge-lines'
import type { Part } from '../../match/part'
import type { ConflictKind } from '../decisions'
import { placeOf } from '../homes'
import { ALL, type Family, mapThree, SIDES, threeWay, type Versions } from '../versions'
import type { Clash } from './clash'

/** An entry whose key has an index. `list` is the whole name before that index, and `rest` the key after it. */
interface Indexed {
  list: string
  index: number
  rest: string
  entry: Part<Node>
}

/** The print of each item of a list, by its index. */
type Items = ReadonlyMap<number, string>

function indexedIn(mapping: Part<Node> | undefined, prefix = ''): Indexed[] {
  return (mapping?.kind === 'mapping' ? mapping.children : []).flatMap((entry) => {
    const name = entry.name ?? ''
    const own = Array.from(name.matchAll(/\[(\d+)\]/g), (match) => ({
      list: prefix + name.slice(0, match.index),
      index: Number(match[1]),
      rest: name.slice(match.index + match[0].length),
      entry,
    }))
    return [...own, ...indexedIn(entry, `${prefix}${name}.`)]
  })
}

function itemsOf(entries: readonly Indexed[]): Items {
  const items = new Map<number, string>()
  for (const { index, rest, entry } of entries.toSorted((one, other) => one.rest.localeCompare(other.rest, 'en')))
    items.set(index, `${items.get(index) ?? ''}${rest} ${entry.print}\n`)
  return items
}

/** The indexes at which a side has added or removed an item, or to or from which it has moved one. */
function shiftedIn(base: Items, side: Items): number[] {
  const [before, after] = [new Set(base.values()), new Set(side.values())]
  return [...base.keys(), ...side.keys()].filter((index) => {
    const [old, next] = [base.get(index), side.get(index)]
    return old !== next && (!old || !next || before.has(next) || after.has(old))
  })
}

/** The conflict that the changes at the `shifted` indexes make, if they make one. */
function kindOf(items: Three<Items>, shifted: readonly number[]): ConflictKind | undefined {
  const at = (index: number): Three<string | undefined> => mapThree(items, (each) => each.get(index))
  const contested = shifted.map(at).find((prints) => new Set(Object.values(prints)).size === 3)
  if (contested) return !contested.base ? 'add' : contested.ours && contested.theirs ? 'value' : 'delete'
  const has = (index: number): boolean => {
    const { base, ours, theirs } = at(index)
    return threeWay(base, ours, theirs) !== undefined
  }
  const opensGap = (index: number): boolean =>
    has(index) && !has(index - 1) && SIDES.every((side) => !items[side].has(index) || items[side].has(index - 1))
  return shifted.some(opensGap) ? 'delete' : undefined
}

function clashesBelow(mapping: Versions, family: Family): Clash[] {
  const { base, ours, theirs } = mapping
  const lists = mapThree({ base, ours, theirs }, (part) => groupBy(indexedIn(part), ({ list }) => list))
  return [...new Set(SIDES.flatMap((side) => [...lists[side].keys()]))].flatMap((name): Clash[] => {
    const entries = mapThree(lists, (each) => each.get(name) ?? [])
    const items = mapThree(entries, itemsOf)
    const shifted = SIDES.flatMap((side) => shiftedIn(items.base, items[side]))
    const kind = kindOf(items, shifted)
    if (!kind) return []
    // The items before the first shift are merged as usual.
    const first = shifted.reduce((least, index) => Math.min(least, index))
    const parts = ALL.flatMap((side) => entries[side].flatMap(({ index, entry }) => (index < first ? [] : entry)))
    const all = [...new Set(parts.map(({ of }) => family.of(of)))]
    const members = all.filter(
      (each) => each.ours?.name !== each.theirs?.name || each.ours?.print !== each.theirs?.print,
    )
    const shown = parts.find(({ of }) => family.of(of) === members[0])
    const takes = { ours: all, theirs: all }
    return shown ? [{ kind, place: placeOf(shown), members, takes, placed: all, fallback: 'ours' }] : []
  })
}

/** The conflicts over lists of indexed keys. */
export function indexClashes(family: Family): Clash[] {
  return family.all.flatMap((versions) => {
    const { ours, theirs } = versions
    const holdsProperties = ours && theirs && ours.name === undefined && ours.of.scope.source.options.dottedKeys
    return holdsProperties ? clashesBelow(versions, family) : []
  })
}
