// Which text a plan may change. It follows from the tree and the plan's run of entries, never from its splices.
import type { Node } from '../../ast/tree/node'
import { bodyStart, entryEnd, indexOf, indicatorEnd, nextToken } from '../../ast/tree/spans'
import type { Range } from '../../text/buffer'
import type { Plan } from './plan'
import { Mismatch } from './verify'

/** Where the last token before a node's entry at `index` ends; 0 if there is none. */
export function previousToken(node: Node, index: number): number {
  const previous = node.entries[index - 1]
  if (previous) return entryEnd(previous)
  if (!node.holder) return 0
  if (node.style === 'flow') return bodyStart(node) + 1
  if (node.kind === 'document') return previousToken(node.holder.parent, indexOf(node.holder))
  if (node.props) return node.text.offset(node.props.end)
  return indicatorEnd(node.holder) ?? previousToken(node.holder.parent, 0)
}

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
