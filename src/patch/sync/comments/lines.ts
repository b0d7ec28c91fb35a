// The lines between two lines of content, when some comments among them stay, some go and some come.

import type { TextBuffer } from '../../../text/buffer/buffer'
import type { Line } from '../../../text/buffer/lines'
import { spaces } from '../../../text/buffer/view'
import type { WantedLine } from './stretches'

/** A comment line as it is to stand, or a blank line that the draft has. */
export interface Arrival {
  wanted: WantedLine
  /** The line that it is already. */
  kept?: Line | undefined
  /** The column of a new line. Unless it is `settled`, the lines beside it can give it another. */
  column: number
  settled: boolean
}

/** A comment, or the content below all of them, with the blank lines above it. */
interface Parted<T> {
  blanks: string[]
  comment: T | undefined
}

function parted<T>(lines: readonly T[], textOf: (line: T) => string): Parted<T>[] {
  const all: Parted<T>[] = [{ blanks: [], comment: undefined }]
  for (const line of lines) {
    const last = all.at(-1) as Parted<T>
    if (textOf(line).trim() === '') last.blanks.push(textOf(line))
    else {
      last.comment = line
      all.push({ blanks: [], comment: undefined })
    }
  }
  return all
}

function isAbove(arrival: Arrival | undefined): boolean {
  return !arrival || !['trailer', 'tail', 'foot'].includes(arrival.wanted.position)
}

/**
 * The blank lines to write above each of `next`, which replace `old`. The last item of both lists is the line that
 * stays.
 */
function blanksFor(old: readonly Parted<Line>[], next: readonly Parted<Arrival>[], atEdge: boolean): string[][] {
  const runs = old.map(({ blanks }) => blanks)
  const [first, last] = [runs[0] as string[], runs.at(-1) as string[]]
  if (next.length === 1)
    return [atEdge && old.length > 1 ? [] : runs.reduce((most, run) => (run.length > most.length ? run : most))]
  const wanted = next.map(({ blanks }) => blanks)
  if (old.length > 1) return wanted.with(0, first).with(-1, last)
  // The blank lines that are there go where the draft has some, or else above the new head comment.
  const drafted = wanted.findIndex((blanks) => blanks.length > 0)
  return first.length > 0
    ? wanted.with(drafted < 0 ? next.findIndex(({ comment }) => isAbove(comment)) : drafted, first)
    : wanted
}

/**
 * The column of a new comment. It is that of the line it replaces, or else keeps its offset from a line of the same
 * block that stays.
 */
function columnFor(arrival: Arrival, arrivals: readonly Arrival[], replaced: Line | undefined): number {
  const { wanted, column, settled } = arrival
  if (settled) return column
  const isFellow = ({ kept, wanted: other }: Arrival): boolean =>
    kept !== undefined && other.entry === wanted.entry && other.position === wanted.position
  const at = arrivals.indexOf(arrival)
  // Below a blank line, a head comment starts a block of its own.
  const top =
    wanted.position === 'head' ? arrivals.slice(0, at).findLastIndex((each) => each.wanted.text === '') + 1 : 0
  const fellow = arrivals.slice(top, at).findLast(isFellow) ?? arrivals.slice(at).find(isFellow)
  if (replaced && (fellow || isAbove(arrival))) return replaced.indent
  return fellow?.kept ? fellow.kept.indent + wanted.indent - fellow.wanted.indent : column
}

/** How a run of lines is rewritten. */
export interface Relining {
  /** Whether the blank lines above the next entry must be exactly those of the draft. */
  spaced: boolean
  /** Nothing of its collection or document stands above the lines, or nothing at all below them. */
  opens: boolean
  closes: boolean
}

/** The lines that take the place of the blank and comment lines `present`. */
export function relined(
  text: TextBuffer,
  present: readonly Line[],
  arrivals: readonly Arrival[],
  { spaced, opens, closes }: Relining,
): string[] {
  const whole = ({ start, end }: Line): string => text.slice(start, end)
  const old = parted(present, whole)
  const next = parted(arrivals, ({ wanted }) => wanted.text)
  const lines: string[] = []
  for (let [from, oldFrom] = [0, 0]; from < next.length; ) {
    let [to, oldTo] = [from, oldFrom]
    while (next[to]?.comment && !next[to]?.comment?.kept) to++
    const stays = next[to]?.comment?.kept
    while (old[oldTo]?.comment?.start !== stays?.start) oldTo++
    const [going, coming] = [old.slice(oldFrom, oldTo + 1), next.slice(from, to + 1)]
    const blanks = blanksFor(going, coming, (opens && from === 0) || (closes && !stays))
    for (const [at, { comment, blanks: drafted }] of coming.entries()) {
      const usual = blanks[at] as string[]
      const exact = spaced && (isAbove(comment) || from + at > 0) && drafted.length > 0 !== usual.length > 0
      const atEdge = lines.length === 0 && opens && !spaced && old[0]?.blanks.length === 0
      for (const line of exact ? drafted : atEdge ? [] : usual) lines.push(line)
      const replaced = going[Math.min(at, going.length - 2)]?.comment
      if (comment)
        lines.push(
          comment.kept ? whole(comment.kept) : spaces(columnFor(comment, arrivals, replaced)) + comment.wanted.text,
        )
    }
    ;[from, oldFrom] = [to + 1, oldTo + 1]
  }
  return lines
}
