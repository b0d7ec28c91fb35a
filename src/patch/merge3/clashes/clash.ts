// A clash is a conflict between changes that stand at different places, so that no one value shows it.

import type { Node } from '../../../ast/tree/node'
import { withoutCommonEnds } from '../../../text/diff/common'
import type { Side } from '../../../text/diff/merge-lines'
import type { Part } from '../../match/part'
import type { Dispute } from '../decisions'
import type { Family, Versions } from '../versions'

/** A conflict that is found before the versions are combined. */
export interface Clash extends Dispute {
  /**
   * For each side, the values that take that side's version if it wins. A value that the side lacks is then left out.
   */
  takes: Record<Side, readonly Versions[]>
  /** The entries whose key or place is part of the conflict, and so is as the winner has it. */
  placed?: readonly Versions[]
  /** The side that wins if `resolve` returns a value. That value then replaces the first member. */
  fallback: Side
  /** Set if both sides mean the same. This side then wins, and no conflict is reported. */
  settled?: Side | undefined
}

/**
 * The entries of a collection, from the first to the last in which its two sides differ. For any other value, just that
 * value.
 */
export function differing(versions: Versions, family: Family): Versions[] {
  const { ours, theirs } = versions
  if (!ours || ours.kind !== theirs?.kind || ours.children.length === 0 || theirs.children.length === 0)
    return [versions]
  const isAlike = (own: Part<Node>, other: Part<Node>): boolean =>
    family.of(own.of) === family.of(other.of) &&
    own.name === other.name &&
    own.printAs('yaml') === other.printAs('yaml')
  const [own, other] = withoutCommonEnds(ours.children, theirs.children, isAlike)
  return [...own, ...other].map(({ of }) => family.of(of))
}
