// What a call of `move` means: an entry goes to another place, or down into its own, or up into its parent's.

import { deref } from '../../../ast/resolve/anchors'
import { effectiveEntries } from '../../../ast/resolve/merges'
import { errorAt } from '../../../ast/tree/locate'
import { isKey, type Node, rootOf } from '../../../ast/tree/node'
import { find } from '../../../query/find'
import type { Step } from '../../../query/path'
import { findExisting, reachExisting, type Shared } from '../core/reach'
import type { Writing } from '../values/set'
import { prune } from './delete'
import { move, reachToMove } from './move'
import { unwrap, wrap } from './nest'

/** How an entry is moved. */
export interface Moving extends Writing {
  prune?: boolean | undefined
}

/** Whether the path `long` goes through all the nodes of the path `short`, and on. */
function leadsThrough(start: Node, long: readonly Step[], short: readonly Step[]): boolean {
  const same = (_: Step, index: number): boolean =>
    find(start, long.slice(0, index + 1)) === find(start, short.slice(0, index + 1))
  return long.length > short.length && short.every(same)
}

/** Whether the entry at `steps` is all that the last `levels` collections on its path hold. */
function isAlone(start: Node, steps: readonly Step[], levels: number, shared: Shared): boolean {
  for (let up = 1; up <= levels; up++) {
    const child = findExisting(start, steps.slice(0, steps.length - up + 1))
    const parent = deref(findExisting(start, steps.slice(0, -up)))
    // With `shared: 'anchor'` the text is edited where it stands, so the path must not lead through aliases or
    // inherited keys.
    const asWritten = shared === 'anchor' || parent.kind === 'sequence'
    if ((asWritten ? parent.entries.length : effectiveEntries(parent).size) > 1) return false
    if (shared === 'anchor' && (child.holder.parent !== parent || (up > 1 && child.kind === 'alias'))) return false
  }
  return true
}

/** Moves an entry, with its comments, to any place but one that is taken. */
export function movePath(start: Node, from: readonly Step[], to: readonly Step[], moving: Moving): void {
  const { shared } = moving
  const found = findExisting(start, from)
  const levels = from.length - to.length
  if (isKey(found) && levels !== 0) throw errorAt(found, 'WRONG_KIND', 'A key cannot be moved alone. Move its value')
  if (leadsThrough(start, to, from)) wrap(reachExisting(start, from, shared), to.slice(from.length))
  else if (leadsThrough(start, from, to) && isAlone(start, from, levels, shared)) {
    for (let length = to.length + 1; length < from.length; length++) reachToMove(start, from.slice(0, length), shared)
    unwrap(reachToMove(start, from, shared), levels)
    if (to.length > 0 && typeof to.at(-1) !== 'object') move(start, to, to, moving)
  } else {
    const moved = move(start, from, to, moving)
    if (moved && moving.prune && !moved.left.removed)
      prune(moved.left, { stays: (node) => node === rootOf(start), heir: moved.node })
  }
}
