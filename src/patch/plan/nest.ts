import { footEnd } from '../../ast/comments/ownership'
import type { Node } from '../../ast/tree/node'
import { entryStart, indicatorEnd } from '../../ast/tree/spans'
import { withoutComments } from '../../codec/draft/detach'
import type { DraftEntry } from '../../codec/draft/draft'
import { noteLines, valueText } from '../../codec/encode/block'
import { belowNotes } from '../../codec/encode/block-scalar'
import type { Layout } from '../../codec/encode/layout'
import { spaces, withLf } from '../../text/buffer/view'
import { insertAt, type Plan, planNode } from '../edit-plan'
import { belowLine } from './below'

/** `text` with the blanks that end the same lines in `old`. The two differ in their first lines and in indent. */
function withLineEnds(text: string, old: string): string {
  const lines = text.split('\n')
  const olds = old.split('\n')
  let shift = 0
  for (let back = 1; back <= Math.min(lines.length, olds.length); back++) {
    const [line, was] = [lines.at(-back), olds.at(-back)] as [string, string]
    const [words, oldWords] = [line.trim(), was.trim()]
    const first = back === lines.length || back === olds.length
    if (!words.endsWith(oldWords) && !oldWords.endsWith(words)) break
    if (words !== '') shift = line.trimEnd().length - was.trimEnd().length
    const blanks = /[ \t]*$/.exec(was)?.[0] ?? ''
    if (blanks === '' || /[ \t]$/.test(line) || (!first && (words === '') !== (oldWords === ''))) continue
    lines[lines.length - back] += words !== '' || first ? blanks : spaces(Math.max(0, blanks.length + shift))
  }
  return lines.join('\n')
}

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
  const value = valueText(entry, { after: holder.key ? 'colon' : 'dash', column, below }, layout)
  const head = (entry.head ?? []).map((note) => `${note.text}\n${spaces(column)}`).join('')
  const written = withLineEnds(value + noteLines(entry.foot, column), withLf(text.slice(start, end)))
  const splices = [...(head ? [insertAt(entryStart(holder), head)] : []), { start, end, text: written }]
  // The comments are in the text already, so the plan brings none.
  return planNode(node, withoutComments(entry.value), splices)
}
