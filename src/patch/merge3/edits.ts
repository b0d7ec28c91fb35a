// What each side has done to a value, as far as its data goes.

import { isCollection, type Node } from '../../ast/tree/node'
import { withoutEach } from '../../lists'
import type { Side } from '../../text/diff/merge-lines'
import type { Part } from '../match/part'
import { remarksOf } from './remarks'
import { type Family, otherThan, type Versions } from './versions'

/** Whether two versions are the same, apart from their entries. An alias is known by its anchored node. */
export function isSameItself(first: Part<Node>, second: Part<Node>, family: Family): boolean {
  if (first.kind !== second.kind || first.tag !== second.tag) return false
  if (first.kind === 'alias' && family.targetOf(first.of))
    return family.targetOf(first.of) === family.targetOf(second.of)
  return isCollection(first) || first.printAs('yaml') === second.printAs('yaml')
}

/** Whether a side has given an entry another key or another parent. */
export function isDisplaced(versions: Versions, side: Side, family: Family): boolean {
  const [base, own] = [versions.base as Part<Node>, versions[side] as Part<Node>]
  return base.name !== own.name || family.parentOf(base) !== family.parentOf(own)
}

/**
 * Whether a side wrote a new comment on or inside an entry, which would have no owner if the entry were deleted. A
 * comment that only moved is not new. If the other side unwrapped the value, its entries can take the comment.
 */
export function isAnnotated(versions: Versions, side: Side, family: Family): boolean {
  const { base, [side]: own } = versions as Required<Versions>
  const other = otherThan(side)
  const { base: before, [side]: now } = remarksOf(family)
  const added = withoutEach(now.of(own.of), before.of(base?.of)).filter((text) => now.count(text) > before.count(text))
  const inside = own.children.map(({ of }) => family.of(of))
  if (added.length > 0 && !inside.some((child) => child[other])) return true
  return inside.some((child) => !child[other] && isAnnotated(child, side, family))
}

/** Whether a side has changed a value in a way that is lost if the other side's version, or its absence, is taken. */
export function isEdited(versions: Versions, side: Side, family: Family): boolean {
  const { base, [side]: own } = versions
  if (!base || !own || !isSameItself(base, own, family)) return true
  const other = otherThan(side)
  let last = -1
  const changed = own.children.some(({ of }) => {
    const child = family.of(of)
    if (!child.base || isDisplaced(child, side, family)) return true
    const reordered = own.kind === 'sequence' && child.base.index < last
    last = child.base.index
    // If the other side moved a child out of here, the child's edits move with it and are not lost.
    return reordered || (!child[other] && (isEdited(child, side, family) || isAnnotated(child, side, family)))
  })
  // An entry that has moved away is judged where it is now.
  return changed || base.children.some(({ of }) => !family.of(of)[side] && !family.of(of)[other])
}
