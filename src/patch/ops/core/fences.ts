import { closesFence, isFence } from '../../../ast/comments/fences'
import { commentsAround, commentsInGap } from '../../../ast/comments/gaps'
import { footEnd, headStart } from '../../../ast/comments/ownership'
import type { Entry, Node } from '../../../ast/tree/node'
import { entryStart } from '../../../ast/tree/spans'
import { startsLine } from '../../../text/buffer/lines'
import { spaces } from '../../../text/buffer/view'
import { insertAt } from '../../edit-plan'
import { eraseComments } from '../../plan/erase-comments'
import { commitTrivia } from './commit'

// Half a fence would switch a tool off for good, so the half that is inside comes out before the entry goes:
//   # lint off        # lint off
//   a:                a:
//     b: 1       ->     b: 1
//     # lint on         c: 2
//     c: 2            # lint on
function release(entries: readonly Entry[], start: number): void {
  const last = entries.at(-1) as Entry
  const { text, scope, style, column } = last.parent
  if (style !== 'block') return
  const range = { start, end: footEnd(last) }
  const halves = commentsAround(text, entries, range.start, range.end).filter(
    (comment) => isFence(text, comment.start) && !isFence(text, comment.start, range),
  )
  if (halves.length === 0) return
  const writes = halves.map((comment) => comment.text)
  const lines = writes.map((line) => `\n${spaces(column)}${line}`).join('')
  commitTrivia(scope.source, insertAt(range.end, lines), { writes })
  for (const half of halves.reverse())
    commitTrivia(scope.source, eraseComments(scope.source, half), { removes: [half] })
}

/** Takes out of an entry that is about to leave its place each fence whose partner stays. */
export function releaseFences(entry: Entry): void {
  if (entry.value.entries.length > 0) release([entry], entryStart(entry))
}

/** As `releaseFences`, for a value that is about to be replaced. */
export function releaseFencesInside(node: Node): void {
  if (node.style === 'block') release(node.entries, headStart(node.entries[0] as Entry))
}

// The first entries of a value whose fence was empty go inside it:
//   r:               r:
//     - a              # x start
//     # x start   ->   - a
//     # x end          # x end
/** Moves the opener of a fence that follows a newly filled block, and closes within its entry, above the block. */
export function encloseInFence(node: Node): void {
  const { text, scope, holder } = node
  const [first] = node.style === 'block' ? node.entries : []
  if (!first || holder.parent.kind === 'document' || !startsLine(text, entryStart(first))) return
  const from = footEnd(node.entries.at(-1) as Entry)
  const [opener, ...below] = commentsInGap(text, from, footEnd(holder))
  if (!opener || !isFence(text, opener.start) || !below.some(({ start }) => closesFence(text, start, from))) return
  const line = `${spaces(node.column)}${opener.text}\n`
  commitTrivia(scope.source, eraseComments(scope.source, opener), { removes: [opener] })
  commitTrivia(scope.source, insertAt(headStart(first), line), { writes: [opener.text] })
}
