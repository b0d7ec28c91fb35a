// A three-way merge of plain text by git's rules: changes that overlap or touch are a conflict, unless they are equal.
import { commonTokens, type IndexPair } from './common'

/** One of the two changed versions. */
export type Side = 'ours' | 'theirs'

/** Something in each of the three versions. */
export type Three<T> = Record<Side | 'base', T>

/** How open conflicts are marked. */
export interface Marking {
  /** The names after the markers. Default: `ours` and `theirs`. */
  labels?: Partial<Three<string | undefined>> | undefined
  /** How many characters a marker has. Default: 7. */
  markerSize?: number | undefined
}

/** A stretch of a merged text: lines that are settled, or the two sides of a conflict. */
export type Stretch = string[] | Record<Side, string[]>

/** Lines `from` to `to` of the base give way to lines `start` to `end` of a side. */
interface Hunk {
  from: number
  to: number
  start: number
  end: number
}

/** The lines of a text, each with its line break. */
export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? []
}

function hunksOf(base: string[], side: string[]): Hunk[] {
  const found: Hunk[] = []
  let [from, start] = [0, 0]
  for (const [to, end] of [...commonTokens(base, side), [base.length, side.length] as IndexPair]) {
    if (to > from || end > start) found.push({ from, to, start, end })
    ;[from, start] = [to + 1, end + 1]
  }
  // Among equal lines an insertion or a deletion can stand in several places. It joins a neighbour, or else goes lowest.
  const hunks: Hunk[] = []
  for (const [at, hunk] of found.entries()) {
    const [lines, first, last] = hunk.from === hunk.to ? [side, hunk.start, hunk.end] : [base, hunk.from, hunk.to]
    const slides = hunk.from === hunk.to || hunk.start === hunk.end
    const previous = hunks.at(-1)
    const [above, below] = [hunk.from - (previous?.to ?? 0), (found[at + 1]?.from ?? base.length) - hunk.to]
    let [up, down] = [0, 0]
    while (slides && up < above && lines[first - up - 1] === lines[last - up - 1]) up++
    while (slides && down < below && lines[first + down] === lines[last + down]) down++
    if (previous && up === above) Object.assign(previous, { to: hunk.to - up, end: hunk.end - up })
    else hunks.push({ from: hunk.from + down, to: hunk.to + down, start: hunk.start + down, end: hunk.end + down })
  }
  return hunks
}

/** Two versions of some lines, without the lines that they both start and end with. */
function narrowed(ours: string[], theirs: string[]): Stretch[] {
  const most = Math.min(ours.length, theirs.length)
  let [head, tail] = [0, 0]
  while (head < most && ours[head] === theirs[head]) head++
  while (head + tail < most && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail++
  if (head + tail === Math.max(ours.length, theirs.length)) return [ours]
  const middle = (lines: string[]): string[] => lines.slice(head, lines.length - tail)
  return [ours.slice(0, head), { ours: middle(ours), theirs: middle(theirs) }, ours.slice(ours.length - tail)]
}

/** Merges three lists of lines. */
export function mergeStretches(lines: Three<string[]>): Stretch[] {
  const hunks = (['ours', 'theirs'] as const)
    .flatMap((side) => hunksOf(lines.base, lines[side]).map((hunk) => ({ ...hunk, side })))
    .sort((first, second) => first.from - second.from)
  const stretches: Stretch[] = []
  let done = 0
  for (let next = 0; next < hunks.length; ) {
    const { from } = hunks[next] as Hunk
    const group: typeof hunks = []
    let to = from
    for (let hunk = hunks[next]; hunk && hunk.from <= to; hunk = hunks[++next]) {
      group.push(hunk)
      to = Math.max(to, hunk.to)
    }
    const [ours, theirs] = (['ours', 'theirs'] as const).map((side) => {
      const [first, last] = [group.find((hunk) => hunk.side === side), group.findLast((hunk) => hunk.side === side)]
      return first && last && lines[side].slice(first.start - (first.from - from), last.end + (to - last.to))
    })
    stretches.push(lines.base.slice(done, from), ...(ours && theirs ? narrowed(ours, theirs) : [ours ?? theirs ?? []]))
    done = to
  }
  return [...stretches, lines.base.slice(done)]
}

/** A merged text, and the line of the first marker of each conflict in it. */
export interface MarkedText {
  text: string
  conflicts: number[]
}

/** Joins stretches, with git's markers around each conflict. */
export function withMarkers(
  stretches: readonly Stretch[],
  eol: string,
  { labels, markerSize = 7 }: Marking,
): MarkedText {
  const marker = (sign: string, label = ''): string => sign.repeat(markerSize) + (label && ` ${label}`) + eol
  const ended = (lines: string[]): string => lines.join('').replace(/[^\r\n]$/, `$&${eol}`)
  const conflicts: number[] = []
  let line = 1
  const parts = stretches.map((stretch) => {
    if (!Array.isArray(stretch)) conflicts.push(line)
    const part = Array.isArray(stretch)
      ? stretch.join('')
      : marker('<', labels?.ours ?? 'ours') +
        ended(stretch.ours) +
        marker('=') +
        ended(stretch.theirs) +
        marker('>', labels?.theirs ?? 'theirs')
    line += part.match(/\r\n|[\r\n]/g)?.length ?? 0
    return part
  })
  return { text: parts.join(''), conflicts }
}

/** The line break that most lines of a text end with; `undefined` if it has none. */
export function usualEol(text: string): string | undefined {
  const [lf, crlf] = [text.split('\n').length - 1, text.split('\r\n').length - 1]
  if (lf === 0) return text.includes('\r') ? '\r' : undefined
  return 2 * crlf > lf ? '\r\n' : '\n'
}

/** Merges three texts line by line. With `resolve`, that side wins each conflict. */
export function mergeLines(
  { base, ours, theirs }: Three<string>,
  options: Marking & { resolve?: Side | undefined } = {},
): MarkedText {
  const { resolve } = options
  const stretches = mergeStretches({ base: linesOf(base), ours: linesOf(ours), theirs: linesOf(theirs) })
  const settled = stretches.map((stretch) => (resolve && !Array.isArray(stretch) ? stretch[resolve] : stretch))
  return withMarkers(settled, usualEol(ours) ?? usualEol(theirs) ?? '\n', options)
}
