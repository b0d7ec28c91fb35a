import { headStart } from '../../ast/comments/ownership'
import type { Entry, Node } from '../../ast/tree/node'
import { entryStart } from '../../ast/tree/spans'
import type { DraftEntry } from '../../codec/draft/draft'
import { entryLines } from '../../codec/encode/block'
import { NOTHING_BELOW } from '../../codec/encode/block-scalar'
import type { Layout } from '../../codec/encode/layout'
import type { Edit } from '../../text/buffer/buffer'
import { lineAt, startsLine } from '../../text/buffer/lines'
import { spaces, unindent } from '../../text/buffer/view'
import { insertAt, type Plan } from '../edit-plan'
import { hostOf } from '../hosts/host'
import { belowLine, sparingBlockAbove } from './below'

/** Where a new entry goes: its index, and the neighbour that it keeps close to, if the caller named one. */
export interface Insertion {
  index: number
  beside?: 'previous' | 'next'
  /** Whether a blank line stands above it. Default: as between its neighbours. */
  blankLine?: boolean | undefined
  /** What the style makes of that: the blank lines to write, and the neighbour on whose side of the blank lines there it stands. */
  blanks?: { above: number; below: number }
  closeTo?: 'previous' | 'next'
}

// The new entry goes above the head comment of the next. If that shares its line with a dash, it moves down:
//   - run: make   ->   - name: build
//                        run: make
function above(
  next: Entry,
  start: number,
  entry: DraftEntry,
  blanks: Required<Insertion>['blanks'],
  layout: Layout,
): Edit {
  const { text, column } = next.parent
  const ownLine = startsLine(text, entryStart(next))
  const below = ownLine ? belowLine(text, start - 1) : { ...NOTHING_BELOW }
  if (ownLine && start <= 1) below.indent = lineAt(text, start).indent + 1
  const lines =
    entryLines(entry, column, { ...below, blank: below.blank || blanks.below > 0 }, layout).slice(1) +
    '\n'.repeat(1 + blanks.below)
  return insertAt(start, ownLine ? '\n'.repeat(blanks.above) + lines : unindent(lines) + spaces(column))
}

/** Plans to add an entry to a block collection. */
export function planBlockAdd(parent: Node, insertion: Insertion, entry: DraftEntry, layout: Layout): Plan {
  const { index, beside, closeTo = beside, blanks = { above: 0, below: 0 } } = insertion
  const previous = parent.entries[index - 1]
  const next = parent.entries[index]
  const host = hostOf(parent)
  let splice: Edit
  if (next && !previous)
    splice = above(next, beside ? headStart(next) : host.firstOffset(parent), entry, blanks, layout)
  else if (next && (host.hasBranches ? beside === 'next' : closeTo !== 'previous'))
    splice = above(next, headStart(next), entry, blanks, layout)
  else {
    const end = host.offsetAfter(previous as Entry, !beside)
    const below = belowLine(parent.text, end)
    const lines = entryLines(entry, parent.column, { ...below, blank: below.blank || blanks.below > 0 }, layout)
    splice = insertAt(end, '\n'.repeat(blanks.above) + lines + '\n'.repeat(blanks.below))
  }
  return sparingBlockAbove({ parent, index, count: 0, entries: [entry], splices: [splice] })
}
