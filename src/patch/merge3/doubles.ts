// The comments between two rows are merged gap by gap. So a comment that the sides have in different gaps comes out
// twice, and is removed here.

import { hasWord, placeOfRemark, remarksOf } from './remarks'
import type { Row } from './rows'
import type { Family } from './versions'

/**
 * The rows without repeats of a comment. That covers old comments, and new ones that both sides wrote above the same
 * entry.
 */
export function withoutDoubles(rows: Row[], family: Family): Row[] {
  const { base, ours, theirs } = remarksOf(family)
  const [own, other] = [ours, theirs].map(
    ({ all }) => new Map(all.map((remark) => [remark.text, placeOfRemark(remark, family)])),
  )
  // A new entry may well have the comment of an old one.
  const reused = new Set([...ours.all, ...theirs.all].flatMap(({ text, owner }) => (family.of(owner).base ? [] : text)))
  const seen = new Map<string, number>()
  const stays = (line: string): boolean => {
    const text = line.trim()
    const most = Math.max(ours.count(text), theirs.count(text))
    const isOne = most > base.count(text) ? most === 1 && own?.get(text) === other?.get(text) : !reused.has(text)
    seen.set(text, (seen.get(text) ?? 0) + 1)
    const limit = isOne ? most : ours.count(text) + theirs.count(text)
    return most === 0 || !hasWord(text) || (seen.get(text) as number) <= limit
  }
  return rows.map((row) => ({ ...row, above: row.above.filter(stays), comment: stays(row.comment) ? row.comment : '' }))
}
