// Which text a plan may change. It follows from the tree and the plan's run of entries, never from its splices.

import { nextToken, previousToken } from '../../ast/tree/spans'
import type { Range } from '../../text/buffer/buffer'
import type { Plan } from '../edit-plan'
import { Mismatch } from './verify'

/** The text of a plan's run, with the gaps on both sides. */
export function boundsOf({ parent, index, count }: Plan): Range {
  return { start: previousToken(parent, index), end: nextToken(parent, index + count) }
}

/** Makes sure that a plan's splices are in order, and inside its bounds. */
export function verifySplices({ splices }: Plan, bounds: Range): void {
  let reached = bounds.start
  for (const { start, end } of splices) {
    if (!(reached <= start && start <= end && end <= bounds.end))
      throw new Mismatch('text outside the entry would change')
    reached = end
  }
}
