import { footEnd } from '../../ast/comments/ownership'
import type { Node } from '../../ast/tree/node'
import { entryStart, indicatorEnd } from '../../ast/tree/spans'
import type { DraftEntry } from '../../codec/draft/draft'
import { noteLines, slotText } from '../../codec/encode/block'
import { belowNotes } from '../../codec/encode/block-scalar'
import type { Layout } from '../../codec/encode/layout'
import { spaces } from '../../text/view'
import { insertAt, type Plan, planNode } from '../engine/plan'
import { belowLine } from './below'

// All that follows the `:` or `-` is written again, comments too, so that they can change level with the value.
// The head comment of `entry` is added to the one that is there:
//   audit:                      # Slow.
//     # Slow.              ->   audit: true # why
//     enabled: true # why
/** Plans to give the entry of `node`, in a block collection, the value and the comments of `entry`. */
export function planNesting(node: Node, entry: DraftEntry, layout: Layout): Plan {
  const { holder, text } = node
  const { column } = holder.parent
  const start = indicatorEnd(holder) as number
  const end = footEnd(holder)
  const below = belowNotes(entry.foot, column, belowLine(text, end))
  const value = slotText(entry, { after: holder.key ? 'colon' : 'dash', column, below }, layout)
  const head = (entry.head ?? []).map((note) => `${note.text}\n${spaces(column)}`).join('')
  const splice = { start, end, text: value + noteLines(entry.foot, column) }
  return planNode(node, entry.value, head ? [insertAt(entryStart(holder), head), splice] : [splice])
}
