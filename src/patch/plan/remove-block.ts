import { footEnd, headStart } from '../../ast/comments/ownership'
import type { Entry } from '../../ast/tree/node'
import { entryStart, indexOf } from '../../ast/tree/spans'
import type { Note } from '../../codec/draft/draft'
import { noteLines } from '../../codec/encode/block'
import type { Edit, Range } from '../../text/buffer/buffer'
import {
  type Line,
  lineAt,
  lineEnd,
  lineStart,
  skipBlanksBack,
  startsLine,
  triviaAbove,
  triviaBelow,
} from '../../text/buffer/lines'
import type { Plan } from '../edit-plan'
import { hostOf } from '../hosts/host'
import { sparingBlockAbove } from './below'
import { blankRun } from './blank-lines'

// The first key shares its line with the dash, so what follows moves up:
//   - a: 1        - b: 2
//     b: 2   ->
function besideDash(entry: Entry): Edit {
  const { text } = entry.parent
  const end = footEnd(entry)
  const below = lineAt(text, (blankRun(triviaBelow(text, end)).at(-1) ?? lineAt(text, end)).next)
  // A line of template actions has to keep its line, so the dash stays alone.
  if (hostOf(entry.parent).passesOver(text, below))
    return { start: skipBlanksBack(text, entryStart(entry)), end, text: '' }
  return { start: entryStart(entry), end: below.start + below.indent, text: '' }
}

/** The whole lines of an entry from `top` on, and the run of blank lines that their going would leave out of place. */
export function linesToRemove(entry: Entry, top: number): Edit {
  const { parent } = entry
  const { text, entries } = parent
  const index = indexOf(entry)
  const previous = entries[index - 1]
  const last = lineAt(text, footEnd(entry))
  const above = blankRun(triviaAbove(text, top, previous ? footEnd(previous) : -1))
  const below = blankRun(triviaBelow(text, last.end))
  let start = top
  let end = last.next
  const isLast = index === entries.length - 1
  // Blank lines above a last entry only separated it from its sibling, so they go with it. Below a loose comment they
  // stay, to keep that comment loose.
  const partsSibling = isLast && previous && above.at(-1)?.start === lineAt(text, footEnd(previous)).next
  const needless = end >= text.length || partsSibling || (isLast && parent.style === 'flow')
  // Keep the blank lines below if, without them, the comment above would join the next entry's head comment.
  const partsComments =
    top > 1 && lineAt(text, top - 1).kind === 'comment' && lineAt(text, below.at(-1)?.next ?? top).kind === 'comment'
  // If there are blank lines on both sides, the longer run stays. After a collection's last entry the lower run stays,
  // as it separates the outer entries.
  const keepsLower = isLast || below.length > above.length
  if (above.length > 0 && (below.length > 0 ? keepsLower : needless)) start = (above.at(-1) as Line).start
  else if (below.length > 0 && (above.length > 0 || (!previous && !partsComments))) end = (below.at(-1) as Line).next

  // A file without a final line break stays so.
  if (end >= text.length && last.next === last.end && start > 1) start = lineEnd(text, start - 1)
  return { start, end, text: '' }
}

/** What goes with an entry: all that it owns, or all but its head comment. It starts with the line, if the entry does. */
export function goingWith(entry: Entry, keepsHead: boolean): Range {
  const { text } = entry.parent
  const start = entryStart(entry)
  return {
    start: keepsHead && startsLine(text, start) ? lineStart(text, start) : headStart(entry),
    end: footEnd(entry),
  }
}

/** Plans to remove one of several entries of a block collection. `leave` are comment lines to write below its head comment. */
export function planBlockRemove(entry: Entry, leave: readonly Note[] | undefined): Plan {
  const { parent } = entry
  const ownLine = startsLine(parent.text, entryStart(entry))
  const going = goingWith(entry, leave !== undefined)
  const lines = noteLines(leave, 0).slice(1)
  const removal = (): Edit => (ownLine ? linesToRemove(entry, going.start) : besideDash(entry))
  const splice = lines ? { ...going, text: ownLine ? lines : lines.trimStart() } : removal()
  return sparingBlockAbove({ parent, index: indexOf(entry), count: 1, entries: [], splices: [splice] })
}
