import { headBesideDash } from '../../ast/comments/by-entry'
import { managedAround } from '../../ast/comments/fences'
import { headStart, opensSection } from '../../ast/comments/ownership'
import type { Entry, Node } from '../../ast/tree/node'
import { nextToken, previousToken } from '../../ast/tree/spans'
import type { DraftEntry } from '../../codec/draft/draft'
import { entryLines } from '../../codec/encode/block'
import { NOTHING_BELOW } from '../../codec/encode/block-scalar'
import type { Layout } from '../../codec/encode/layout'
import type { Edit } from '../../text/buffer/buffer'
import { columnAt, lineAt, lineEnd, lineStart, skipBlanksBack, startsLine } from '../../text/buffer/lines'
import { spaces, unindent } from '../../text/buffer/view'
import { insertAt, type Plan } from '../edit-plan'
import { hostOf } from '../hosts/host'
import { belowLine, sparingBlockAbove } from './below'

/** A place below a comment line: where that line ends, and how many blank lines follow it. */
export interface Under {
  end: number
  blanks: number
}

/** Where a new entry goes: its index, and the neighbour that it keeps close to, if the caller named one. */
export interface Insertion {
  index: number
  beside?: 'previous' | 'next'
  /** A comment line in its gap that it goes below. */
  under?: Under | undefined
  /** Whether a blank line stands above it. Default: as between its neighbours. */
  blankLine?: boolean | undefined
  /**
   * What the style stage decided: how many blank lines to write above and below it, and which neighbour it stays close
   * to if there are blank lines already.
   */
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
  const ownLine = startsLine(text, start)
  const below = ownLine ? belowLine(text, start - 1) : { ...NOTHING_BELOW }
  if (ownLine && start <= 1) below.indent = lineAt(text, start).indent + 1
  const lines =
    entryLines(entry, column, { ...below, blank: below.blank || blanks.below > 0 }, layout).slice(1) +
    '\n'.repeat(1 + blanks.below)
  if (ownLine) return insertAt(start, '\n'.repeat(blanks.above) + lines)
  if (columnAt(text, start) === column) return insertAt(start, unindent(lines) + spaces(column))
  // A comment beside the dash can stand in a column where no entry may start.
  return { start: skipBlanksBack(text, start), end: start, text: `\n${lines}${spaces(column)}` }
}

/** Where a new entry is written: above the line that starts at `start`, or below the one that ends at `end`. */
type LinePlace = { start: number } | { end: number }

//   # BEGIN MANAGED        # BEGIN MANAGED
//   a: 1              ->   a: 1
//   # END MANAGED          # END MANAGED
//                          b: 1
/** A place in the gap before the entry at `index`, moved out of a managed block that ends or begins in that gap. */
export function outsideManaged(parent: Node, index: number, place: LinePlace): LinePlace {
  const { text, scope } = parent
  const block = managedAround(scope.source, 'start' in place ? place.start : place.end, previousToken(parent, 0))
  if (block && block.end < nextToken(parent, index)) return { end: lineEnd(text, block.end) }
  const opens = block && index < parent.entries.length && block.start >= previousToken(parent, index)
  return opens ? { start: lineStart(text, block.start) } : place
}

/** Plans to add an entry to a block collection. */
export function planBlockAdd(parent: Node, insertion: Insertion, entry: DraftEntry, layout: Layout): Plan {
  const { index, beside, closeTo = beside, under } = insertion
  const blanks = (!under && insertion.blanks) || { above: under?.blanks ?? 0, below: 0 }
  const previous = parent.entries[index - 1]
  const next = parent.entries[index]
  const host = hostOf(parent)
  // An entry that goes next to a banner stays above it, in the earlier section, unless it was asked to stay with the
  // next entry.
  const joinsNext = next && (host.hasBranches ? beside === 'next' : closeTo ? closeTo === 'next' : !opensSection(next))
  const wanted =
    next && (!previous || joinsNext)
      ? { start: headBesideDash(next)?.start ?? (previous || beside ? headStart(next) : host.firstOffset(parent)) }
      : { end: host.offsetAfter(previous as Entry, !beside) }
  const place = under ?? outsideManaged(parent, index, wanted)
  let splice: Edit
  if ('start' in place) splice = above(next as Entry, place.start, entry, blanks, layout)
  else {
    const { end } = place
    const below = belowLine(parent.text, end)
    const lines = entryLines(entry, parent.column, { ...below, blank: below.blank || blanks.below > 0 }, layout)
    splice = insertAt(end, '\n'.repeat(blanks.above) + lines + '\n'.repeat(blanks.below))
  }
  return sparingBlockAbove({ parent, index, count: 0, entries: [entry], splices: [splice] })
}
