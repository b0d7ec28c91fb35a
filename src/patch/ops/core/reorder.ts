import { headBesideDash } from '../../../ast/comments/by-entry'
import { commentsAround, commentsInGap } from '../../../ast/comments/gaps'
import { headStart } from '../../../ast/comments/ownership'
import type { Entry, Node } from '../../../ast/tree/node'
import { bodyStart, endOf } from '../../../ast/tree/spans'
import { inPlaceOf } from '../../../codec/draft/carried'
import { reusingNodes } from '../../../codec/draft/detach'
import type { DraftEntry } from '../../../codec/draft/draft'
import { draftOfNode } from '../../../codec/draft/from-node'
import { spaces } from '../../../text/buffer/view'
import { insertAt } from '../../edit-plan'
import { hostOf } from '../../hosts/host'
import { planBlockOrder, planFlowOrder } from '../../plan/reorder'
import { planReplace } from '../../plan/replace'
import { layoutNear } from '../../style/layout'
import { commit, commitTrivia } from './commit'
import { eraseHeadBesideDash } from './entries'
import { overridesBelow } from './overrides'

function isPresent(parent: Node, order: readonly Entry[]): boolean {
  return order.every((entry, index) => entry === parent.entries[index])
}

/** Puts the entries of a collection into another order, with their comments. */
export function reorder(parent: Node, wanted: readonly Entry[]): void {
  if (!isPresent(parent, wanted)) reorderExactly(parent, overridesBelow(parent, wanted))
}

/** A head comment beside the dash has no line of its own to move with, so it is taken out and written again. */
function reorderBlock(parent: Node, order: readonly Entry[]): void {
  const first = parent.entries[0] as Entry
  const head = order[0] === first ? undefined : headBesideDash(first)
  const writes = head && commentsInGap(parent.text, head.start, head.end).map(({ text }) => text)
  if (head) eraseHeadBesideDash(first)
  commit(planBlockOrder(parent, order))
  if (!writes) return
  const lines = writes.map((text) => `${spaces(parent.column)}${text}\n`).join('')
  commitTrivia(parent.scope.source, insertAt(headStart(parent.entries[order.indexOf(first)] as Entry), lines), {
    writes,
  })
}

/** As `reorder`, even if a key comes to stand above the `<<` that it overrides. */
export function reorderExactly(parent: Node, order: readonly Entry[]): void {
  if (isPresent(parent, order)) return
  const start = bodyStart(parent)
  const end = endOf(parent)
  hostOf(parent).checkMovable(parent, start, end)
  hostOf(parent).checkWhole(parent.entries.at(-1) as Entry)
  if (parent.style === 'block') reorderBlock(parent, order)
  else if (commentsAround(parent.text, parent.entries, start, end).length === 0) commit(planFlowOrder(parent, order))
  else {
    // Comments pin the entries of a flow collection to lines, so it is written again with a line for each.
    const copy = reusingNodes(draftOfNode(parent))
    const drafts = new Map(parent.entries.map((entry, index) => [entry, copy.entries[index] as DraftEntry]))
    const entries = order.map((entry, index) =>
      inPlaceOf(copy.entries[index] as DraftEntry, drafts.get(entry) as DraftEntry),
    )
    commit({ ...planReplace(parent, { ...copy, entries, spelling: undefined }, layoutNear(parent)), reorders: true })
  }
}
