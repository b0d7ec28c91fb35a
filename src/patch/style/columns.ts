// Values and line comments that stand in a column with a neighbour's.

import { isComment } from '../../ast/comments/gaps'
import { leadComment, valueComment } from '../../ast/comments/ownership'
import { type Entry, isEmpty, type Node, type Source } from '../../ast/tree/node'
import { entryStart, indexOf, indicatorEnd, startOf } from '../../ast/tree/spans'
import { NO_MARK, type TextBuffer } from '../../text/buffer/buffer'
import { columnAt, type Line, lineAt, skipBlanks, skipBlanksBack } from '../../text/buffer/lines'
import { type Evidence, votesOf, winner } from './examples'
import { isLintedOnly } from './formatter'
import { Surroundings } from './surroundings'

// A column is looked for among this many siblings, and this many lines above and below.
const NEAR_ENTRIES = 6
const NEAR_LINES = 6
// No more of a line than this is looked at.
const LONGEST_LINE = 400

/** How far a value stands from the start of its key, and the blanks before it; `undefined` unless it is on its key's line. */
export function valueOffset(value: Node): { offset: number; gap: number } | undefined {
  const { holder, text } = value
  if (
    !holder.key ||
    holder.lead !== NO_MARK ||
    holder.parent.style !== 'block' ||
    value.style === 'block' ||
    isEmpty(value)
  )
    return undefined
  const [colon, start] = [indicatorEnd(holder) as number, startOf(value)]
  return skipBlanks(text, colon) === start ? { offset: start - entryStart(holder), gap: start - colon } : undefined
}

/** If the first values are padded to line up, the distance of that column from the start of their keys. */
export function valueColumnOf(values: readonly Node[]): number | undefined {
  const places = values.slice(0, NEAR_ENTRIES).flatMap((value) => valueOffset(value) ?? [])
  // A key that is too long for the column does not end it.
  const padded = places.find(({ gap }) => gap > 1)
  if (!padded) return undefined
  const members = places.filter(({ offset }) => offset === padded.offset)
  const ends = places.slice(0, places.indexOf(padded)).some(({ offset }) => offset < padded.offset)
  return members.length > 1 && !ends ? padded.offset : undefined
}

function viewOf(text: TextBuffer, { start, end }: Line): string {
  return text.view(start, Math.min(end, start + LONGEST_LINE))
}

/** A line's text up to its first colon. */
function leadOf(text: TextBuffer, line: Line): string | undefined {
  return viewOf(text, line).split(':', 1)[0]
}

/** The lines near the one that holds `offset`, nearest first. Beyond a blank line, only its siblings and kin are near. */
function linesNear(text: TextBuffer, offset: number): Line[] {
  const own = lineAt(text, offset)
  const sides = [-1, 1].map((step) => ({ step, line: own, parted: false, outside: false }))
  const isRelated = (line: Line, outside: boolean): boolean =>
    outside ? leadOf(text, line) === leadOf(text, own) : line.indent === own.indent
  const lines: Line[] = []
  for (let count = 0; count < NEAR_LINES; count++) {
    for (const side of sides) {
      const at = side.step < 0 ? side.line.start - 1 : side.line.next
      if (at <= 0 || at >= text.length) continue
      side.line = lineAt(text, at)
      side.parted ||= side.line.kind === 'blank'
      side.outside ||= side.line.kind === 'content' && side.line.indent < own.indent
      if (!side.parted || isRelated(side.line, side.outside)) lines.push(side.line)
    }
  }
  return lines
}

/** The column of each line comment on the lines near the one that holds `offset`, nearest first, with its gap. */
function commentsNear(source: Source, offset: number): { column: number; gap: number }[] {
  return linesNear(source.text, offset).flatMap((line) => {
    const hashes = line.kind === 'content' ? [...viewOf(source.text, line).matchAll(/(?<=\S) +(?=#)/g)] : []
    const places = hashes.map(({ 0: { length }, index }) => ({ column: index + length, gap: length }))
    return places.find(({ column }) => isComment(source, line.start + column)) ?? []
  })
}

// A wider gap before a comment is there to line it up, so it says nothing about the usual gap.
const WIDEST_GAP = 2

const gapBeforeComment: Evidence<number> = ({ holder, text }) => {
  const comment = valueComment(holder) ?? leadComment(holder)
  const gap = comment ? comment.start - skipBlanksBack(text, comment.start) : 0
  return gap > 0 && gap <= WIDEST_GAP ? gap : undefined
}

/** The gap that the file leaves before a line comment. Without an example it is one space, or the two that yamllint asks for. */
function usualGap(entry: Entry): number {
  const file = new Surroundings(entry.parent, indexOf(entry))
  const votes = votesOf(file, gapBeforeComment)
  // One comment far away is no habit.
  return votes.length > 1 || isLintedOnly(file) ? (winner(votes) ?? WIDEST_GAP) : 1
}

/**
 * If the line comment at `start` lines up with a neighbour's: that column, and the gap to leave if a longer value
 * reaches past it.
 */
export function commentColumn(entry: Entry, start: number): { column: number; least: number } | undefined {
  const { text, scope } = entry.parent
  const column = columnAt(text, start)
  const gaps = commentsNear(scope.source, start).flatMap((each) => (each.column === column ? [each.gap] : []))
  if (gaps.length === 0) return undefined
  const own = start - skipBlanksBack(text, start)
  const widest = Math.max(own, ...gaps)
  // Lines of one length share a column by chance. Only a wider gap shows that the author lines comments up.
  if (widest === 1) return undefined
  return { column, least: widest <= WIDEST_GAP ? own : usualGap(entry) }
}

/** The column in which the line comments near `offset` are padded to stand, if there is one. */
export function neighboursColumn(source: Source, offset: number): number | undefined {
  const near = commentsNear(source, offset)
  return near.find(({ column, gap }) => near.some((other) => other.column === column && other.gap !== gap))?.column
}

/** The blanks before a new line comment that follows `offset`: up to the neighbours' column where there is room, or else their gap. */
export function commentGap(entry: Entry, offset: number): string {
  const { source } = entry.parent.scope
  const { text } = source
  const room = (neighboursColumn(source, offset) ?? 0) - columnAt(text, offset)
  const near = (): number | undefined => commentsNear(source, offset).find(({ gap }) => gap <= WIDEST_GAP)?.gap
  return ' '.repeat(room > 0 ? room : (near() ?? usualGap(entry)))
}
