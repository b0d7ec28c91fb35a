// The comments between two rows are merged gap by gap. So a comment that the sides have in different gaps comes out
// twice, or stays although a side has removed it. Such lines are taken out here.

import type { Disputed } from './held'
import { hasWord, placeOfRemark, type Remark, remarksOf } from './remarks'
import type { Row } from './rows'
import type { Family } from './versions'

/** The comments that one side has removed, and that the other has only where the base has them, between the same entries. */
function removedComments(family: Family): Set<string> {
  const { base, ours, theirs } = remarksOf(family)
  const placed = (remark: Remark): string => `${placeOfRemark(remark, family)} ${remark.text}`
  const old = new Set(base.all.map(placed))
  const left = [...ours.all, ...theirs.all].filter(({ text }) => ours.count(text) === 0 || theirs.count(text) === 0)
  const isOld = (remark: Remark): boolean =>
    old.has(placed(remark)) && ours.count(remark.text) + theirs.count(remark.text) <= base.count(remark.text)
  const fresh = new Set(left.flatMap((remark) => (isOld(remark) ? [] : remark.text)))
  return new Set(left.flatMap(({ text }) => (fresh.has(text) ? [] : text)))
}

/**
 * The rows without repeats of a comment. That covers old comments, and new ones that both sides wrote above the same
 * entry. In a merge with no conflict over content, they are also without the comments that a side has removed.
 */
export function withoutDoubles(rows: Row[], family: Family, { isAny }: Disputed): Row[] {
  const { base, ours, theirs } = remarksOf(family)
  const [own, other] = [ours, theirs].map(
    ({ all }) => new Map(all.map((remark) => [remark.text, placeOfRemark(remark, family)])),
  )
  // A new entry may well have the comment of an old one.
  const reused = new Set([...ours.all, ...theirs.all].flatMap(({ text, owner }) => (family.of(owner).base ? [] : text)))
  const removed = isAny ? undefined : removedComments(family)
  const seen = new Map<string, number>()
  const stays = (line: string): boolean => {
    const text = line.trim()
    const most = Math.max(ours.count(text), theirs.count(text))
    const isOne = most > base.count(text) ? most === 1 && own?.get(text) === other?.get(text) : !reused.has(text)
    seen.set(text, (seen.get(text) ?? 0) + 1)
    const limit = removed?.has(text) ? 0 : isOne ? most : ours.count(text) + theirs.count(text)
    return most === 0 || !hasWord(text) || (seen.get(text) as number) <= limit
  }
  return rows.map((row) => ({ ...row, above: row.above.filter(stays), comment: stays(row.comment) ? row.comment : '' }))
}
