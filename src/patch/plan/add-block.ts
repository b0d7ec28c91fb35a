import { headStart } from '../../ast/comments/ownership'
import type { Entry, Node } from '../../ast/tree/node'
import { entryStart } from '../../ast/tree/spans'
import type { DraftEntry } from '../../codec/draft/draft'
import { entryLines } from '../../codec/encode/block'
import type { Layout } from '../../codec/encode/layout'
import type { Edit } from '../../text/buffer'
import { lineAt, startsLine } from '../../text/lines'
import { spaces, unindent } from '../../text/view'
import { insertAt, type Plan } from '../engine/plan'
import { blankLinesBetween } from '../style/neighbours'
import { placeAfter, placeFirst } from './actions'
import { belowLine, sparingBlockAbove } from './below'

/** Where a new entry goes: its index, and the neighbour that it keeps close to, if the caller named one. */
export interface Insertion {
  index: number
  beside?: 'previous' | 'next'
  /** Whether a blank line stands above it. Default: as between its neighbours. */
  blankLine?: boolean | undefined
}

// The new entry goes above the head comment of the next. If that shares its line with a dash, it moves down:
//   - run: make   ->   - name: build
//                        run: make
function above(next: Entry, start: number, entry: DraftEntry, blanks: number, layout: Layout): Edit {
  const { text, column } = next.parent
  const ownLine = startsLine(text, entryStart(next))
  const below = ownLine ? belowLine(text, start - 1) : { blank: false, indent: 0, unterminated: false }
  if (ownLine && start <= 1) below.indent = lineAt(text, start).indent + 1
  const lines =
    entryLines(entry, column, { ...below, blank: below.blank || blanks > 0 }, layout).slice(1) + '\n'.repeat(1 + blanks)
  return insertAt(start, ownLine ? lines : unindent(lines) + spaces(column))
}

/** Plans to add an entry to a block collection. */
export function planBlockAdd(parent: Node, { index, beside }: Insertion, entry: DraftEntry, layout: Layout): Plan {
  const previous = parent.entries[index - 1]
  const next = parent.entries[index]
  const blanks = blankLinesBetween(parent, index)
  let splice: Edit
  if (next && !previous) splice = above(next, beside ? headStart(next) : placeFirst(parent), entry, blanks, layout)
  else if (next && (beside === 'next' || (!beside && !layout.templates)))
    splice = above(next, headStart(next), entry, blanks, layout)
  else {
    const end = placeAfter(previous as Entry, !beside)
    splice = insertAt(end, '\n'.repeat(blanks) + entryLines(entry, parent.column, belowLine(parent.text, end), layout))
  }
  return sparingBlockAbove({ parent, index, count: 0, entries: [entry], splices: [splice] })
}
