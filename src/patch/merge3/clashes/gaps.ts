// With `dottedKeys`, keys such as `hosts[0]` are a list, and Spring refuses one that skips an index:
//   base  hosts[0], hosts[1]      ours  hosts[0]      theirs  hosts[0], hosts[1], hosts[2]

import type { Node } from '../../../ast/tree/node'
import { groupBy } from '../../../lists'
import type { Part } from '../../match/part'
import { placeOf } from '../homes'
import { ALL, type Family, SIDES, threeWay, type Versions } from '../versions'
import type { Clash } from './clash'

/** An entry whose key has an index, with the whole name before that index. */
interface Indexed {
  list: string
  index: number
  entry: Part<Node>
}

function indexedIn(mapping: Part<Node> | undefined, prefix = ''): Indexed[] {
  return (mapping?.kind === 'mapping' ? mapping.children : []).flatMap((entry) => {
    const name = entry.name ?? ''
    const own = Array.from(name.matchAll(/\[(\d+)\]/g), (match) => ({
      list: prefix + name.slice(0, match.index),
      index: Number(match[1]),
      entry,
    }))
    return [...own, ...indexedIn(entry, `${prefix}${name}.`)]
  })
}

function hasGap(indexes: ReadonlySet<number>): boolean {
  return [...indexes].some((index) => index > 0 && !indexes.has(index - 1))
}

function clashesBelow(mapping: Versions, family: Family): Clash[] {
  const lists = ALL.map((side) => groupBy(indexedIn(mapping[side]), ({ list }) => list))
  return [...(lists[0]?.keys() ?? [])].flatMap((name): Clash[] => {
    const items = lists.map((each) => each.get(name) ?? [])
    const [base, ours, theirs] = items.map((each) => new Set(each.map(({ index }) => index))) as [
      Set<number>,
      Set<number>,
      Set<number>,
    ]
    const merged = [...ours, ...theirs].filter((index) => threeWay(base.has(index), ours.has(index), theirs.has(index)))
    if (!hasGap(new Set(merged)) || hasGap(ours) || hasGap(theirs)) return []
    const entries = items.flat().map(({ entry }) => entry)
    const members = [...new Set(entries.map(({ of }) => family.of(of)))]
    const marked = members.filter(
      (each) => new Set(SIDES.map((side) => `${each[side]?.name} ${each[side]?.print}`)).size > 1,
    )
    const place = placeOf(entries.find(({ of }) => family.of(of) === marked[0]) as Part<Node>)
    const takes = { ours: members, theirs: members }
    return [{ kind: 'delete', place, members: marked, takes, placed: members, fallback: 'ours' }]
  })
}

/** The conflicts over lists of indexed keys that the two sides' changes together would leave with a gap. */
export function gapClashes(family: Family): Clash[] {
  return family.all.flatMap((versions) => {
    const { ours, theirs } = versions
    const holdsProperties = ours && theirs && ours.name === undefined && ours.of.scope.source.options.dottedKeys
    return holdsProperties ? clashesBelow(versions, family) : []
  })
}
