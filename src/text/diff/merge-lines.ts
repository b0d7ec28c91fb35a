// A three-way merge of plain text by git's rules: changes that overlap or touch are a conflict, unless they are equal.
import { commonTokens, type IndexPair, withoutCommonEnds } from './common'

/** One of the two changed versions. */
export type Side = 'ours' | 'theirs'

/** Something in each of the three versions. */
export type Three<T> = Record<Side | 'base', T>

/** How open conflicts are marked. */
export interface Marking {
  /** The names after the markers. Default: `ours`, `theirs` and `base`. */
  labels?: Partial<Three<string | undefined>> | undefined
  /** How many characters a marker has. Default: 7. */
  markerSize?: number | undefined
  /** Show the base too, between the two sides. */
  diff3?: boolean | undefined
}

/** A stretch of a merged text: lines that are settled, or the versions of a conflict. */
export type Stretch = string[] | Three<string[]>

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
  // Among equal lines, an insertion or a deletion could be at several places. It is joined to a neighbouring change if
  // possible, and otherwise moved as far down as it goes.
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

/** A conflict, without the lines that both sides start and end with, unless it is to stay `whole` beside its base. */
function narrowed({ base, ours, theirs }: Three<string[]>, whole: boolean | undefined): Stretch[] {
  const [own, other, head] = withoutCommonEnds(ours, theirs, Object.is)
  if (own.length + other.length === 0) return [ours]
  if (whole) return [{ base, ours, theirs }]
  return [ours.slice(0, head), { base, ours: own, theirs: other }, ours.slice(head + own.length)]
}

/** How lines are merged. */
export interface LineMerging {
  /** A conflict keeps the lines that both its sides start and end with, as it does in git's `diff3` style. */
  diff3?: boolean | undefined
  /** For each side, the indexes of the lines that are a conflict even where the other side has changed nothing. */
  contested?: Record<Side, ReadonlySet<number>>
}

/** Merges three lists of lines. */
export function mergeStretches(lines: Three<string[]>, { diff3, contested }: LineMerging = {}): Stretch[] {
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
    const base = lines.base.slice(from, to)
    const isContested = group.some(({ side, start, end }) =>
      lines[side].slice(start, end).some((_, at) => contested?.[side].has(start + at)),
    )
    const versions = { base, ours: ours ?? base, theirs: theirs ?? base }
    stretches.push(
      lines.base.slice(done, from),
      ...((ours && theirs) || isContested ? narrowed(versions, diff3) : [ours ?? theirs ?? []]),
    )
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
  { labels, markerSize = 7, diff3 }: Marking,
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
        (diff3 ? marker('|', labels?.base ?? 'base') + ended(stretch.base) : '') +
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
  const stretches = mergeStretches({ base: linesOf(base), ours: linesOf(ours), theirs: linesOf(theirs) }, options)
  const settled = stretches.map((stretch) => (resolve && !Array.isArray(stretch) ? stretch[resolve] : stretch))
  return withMarkers(settled, usualEol(ours) ?? usualEol(theirs) ?? '\n', options)
}
