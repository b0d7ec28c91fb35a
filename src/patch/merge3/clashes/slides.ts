// In some lists an item's meaning depends on its position. Merging the two sides' changes could then apply one to the
// wrong item:
//   base  [--min, 1, --max, 1]      ours  [--max, 1]      theirs  [--min, 0, --max, 1]

import type { Node } from '../../../ast/tree/node'
import { groupBy } from '../../../lists'
import type { Side } from '../../../text/diff/merge-lines'
import type { Part } from '../../match/part'
import { arrange } from '../arrange'
import { isEdited } from '../edits'
import { placeOf } from '../homes'
import { isFlag } from '../names'
import { ALL, type Family, otherThan, SIDES, type Versions } from '../versions'
import { type Clash, differing } from './clash'

type List = Required<Versions>

function neighbour({ parent, index }: Part<Node>, step: number): Part<Node> | undefined {
  return parent?.children[index + step]
}

/** Whether the merged list would separate a value from its flag, if its conflicts were settled for one side. */
function leavesFlag(list: List, family: Family, leaning: Side): boolean {
  const items = arrange(list, family, leaning)
    .slots.flatMap((slot) => ('rivals' in slot ? slot.rivals[leaning] : [slot]))
    .flatMap((item) => {
      const holders = [leaning, otherThan(leaning)].filter((side) => item[side]?.parent === list[side])
      const editors = holders.filter((side) => isEdited(item, side, family))
      const stays = holders.length === 2 || item.base?.parent !== list.base || editors[0] === leaning
      // The sides that have a say in where it stands.
      return stays ? [(editors.length > 0 ? editors : holders).map((side) => item[side] as Part<Node>)] : []
    })
  return items.some((parts, at) => {
    const before = items[at - 1]?.[0]
    const flags = parts.map((part) => (isFlag(part) ? undefined : neighbour(part, -1)))
    return flags.every((flag) => isFlag(flag) && flag.print !== before?.print)
  })
}

/**
 * Whether a side edited one of several equal items, and the other side's changes make it unclear which one that is now.
 */
function losesPlace(list: List, family: Family, side: Side): boolean {
  const other = list[otherThan(side)]
  const [before, after] = [list.base, other].map(({ children }) => groupBy(children, ({ print }) => print))
  const growth = other.children.length - list.base.children.length
  return list.base.children.some((old) => {
    const item = family.of(old.of)
    const kept = item[otherThan(side)]
    const [had = 0, has = 0] = [before, after].map((groups) => groups?.get(old.print)?.length)
    if (had < 2 || !item[side] || kept?.parent !== other || kept.print !== old.print || !isEdited(item, side, family))
      return false
    const keeps = (step: number): boolean => neighbour(old, step)?.print === neighbour(kept, step)?.print
    const shift = kept.index - old.index
    if ((shift === 0 && growth === 0) || (isFlag(neighbour(old, -1)) && keeps(-1))) return false
    return had !== has || !(shift === 0 || shift === growth || (keeps(-1) && keeps(1)))
  })
}

/** Whether each side deleted one of several equal items, and it is unclear whether they deleted the same one. */
function deletesEither(list: List, family: Family, side: Side): boolean {
  return [...groupBy(list.base.children, ({ print }) => print).values()].some((equal) => {
    const keptOnlyBy = (keeper: Side): Part<Node>[] =>
      equal.filter(({ of }) => family.of(of)[keeper]?.parent === list[keeper] && !family.of(of)[otherThan(keeper)])
    const rivals = keptOnlyBy(otherThan(side))
    return keptOnlyBy(side).some((old) => {
      const kept = family.of(old.of)[side] as Part<Node>
      const fit = (item: Part<Node>): number =>
        [-1, 1].filter((step) => neighbour(item, step)?.print === neighbour(kept, step)?.print).length
      return kept.print === old.print && rivals.some((rival) => fit(rival) >= fit(old))
    })
  })
}

/** The conflicts over lists in which a change could land on the wrong item. */
export function slideClashes(family: Family): Clash[] {
  return family.all.flatMap((versions): Clash[] => {
    const parts = ALL.map((side) => versions[side])
    if (parts.some((part) => part?.kind !== 'sequence') || new Set(parts.map((part) => part?.print)).size < 3) return []
    const list = versions as List
    if (family.isUnordered(list.base.children)) return []
    if (!SIDES.some((side) => [leavesFlag, losesPlace, deletesEither].some((slides) => slides(list, family, side))))
      return []
    const members = [list]
    const takes = { ours: members, theirs: members }
    return [
      { kind: 'value', place: placeOf(list.base), members, marked: differing(list, family), takes, fallback: 'ours' },
    ]
  })
}
