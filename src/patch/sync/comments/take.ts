// Makes the comments of a document those of a draft. One that is there already keeps its text and its place.

import { sourceRange } from '../../../ast/comments/documents'
import type { Comment } from '../../../ast/comments/gaps'
import { valueComment } from '../../../ast/comments/ownership'
import { errorPosition } from '../../../ast/tree/locate'
import { isEmpty, type Node } from '../../../ast/tree/node'
import { endOf, entryStart, indicatorEnd, startOf } from '../../../ast/tree/spans'
import { rejected } from '../../../error'
import type { Edit, TextBuffer } from '../../../text/buffer/buffer'
import {
  columnAt,
  endsLine,
  type Line,
  lineAt,
  lineEnd,
  lineStart,
  skipBlanks,
  skipBlanksBack,
  startsLine,
  textStart,
  triviaAbove,
  triviaBelow,
} from '../../../text/buffer/lines'
import { spaces } from '../../../text/buffer/view'
import { commonTokens, withoutCommonEnds } from '../../../text/diff/common'
import { hostOf } from '../../hosts/host'
import { asOneStep, commitTrivia } from '../../ops/core/commit'
import { isUnterminated } from '../../plan/documents'
import { eraseComments } from '../../plan/erase-comments'
import { commentMargin } from '../../plan/flow-context'
import { commentGap } from '../../style/columns'
import { type FormerOf, formerIn } from './former'
import { homeOf, lineHomeOf } from './homes'
import { type Arrival, relined } from './lines'
import { type CommentStretch, commentsInStretch, textEndIn, type WantedLine } from './stretches'

/** What counts of a comment when two are compared. */
type Saying = (comment: { text: string }) => string

/** What a comment says. The blanks at its end do not count. */
export const trimmedText: Saying = ({ text }) => text.trimEnd()
// No reader tells `# ` from `#`.
const WHOLE: Saying = ({ text }) => (text === '# ' ? '#' : text)

/** Where the line of content below a comment starts. */
function contentBelow(text: TextBuffer, offset: number): number {
  return ([...triviaBelow(text, offset)].at(-1) ?? lineAt(text, offset)).next
}

/** Whether a comment with the right text is about the wrong entry: beside a value and wanted above the next, or the other way round. */
function isMisplaced(
  { start }: Comment,
  { entry, position, indent }: WantedLine,
  { from, to }: CommentStretch,
): boolean {
  if (from?.parent.style !== 'block' || !to || from.value.entries.length > 0 || isEmpty(from.value)) return false
  if (position === 'head') return indent <= 0 && valueComment(from)?.start === start
  const { text, column } = from.parent
  return position === 'tail' && entry === from && start > endOf(from.value) && columnAt(text, start) <= column
}

/** Rewrites the comments of one stretch. */
class Rewriter {
  private readonly text: TextBuffer
  /** For each wanted comment, the existing one that is equal to it, or the line comment that it replaces. */
  private readonly homes = new Map<WantedLine, Comment>()
  /** The lines above a token, by the start of its line, or by its own start if it does not open one. */
  private readonly runs = new Map<number, Arrival[]>()
  private readonly edits: [offset: number, make: () => void][] = []

  constructor(
    private readonly document: Node,
    private readonly stretch: CommentStretch,
    private readonly formerOf: FormerOf,
    private readonly saying: Saying,
  ) {
    this.text = document.text
  }

  run(present: readonly Comment[]): void {
    const { text, edits, saying } = this
    const { source } = this.document.scope
    this.pair(present)
    this.place()
    const staying = new Map(Array.from(this.homes, ([line, comment]) => [comment, line]))
    for (const comment of present) {
      const { start } = comment
      const line = staying.get(comment)
      if (startsLine(text, start)) this.runAt(contentBelow(text, start))
      else if (!line)
        edits.push([start, () => commitTrivia(source, eraseComments(source, comment), { removes: [comment] })])
      else if (saying(line) !== saying(comment))
        edits.push([
          start,
          () => commitTrivia(source, { ...comment, text: line.text }, { removes: [comment], writes: [line.text] }),
        ])
    }
    const { to, spaced } = this.stretch
    const next = to && spaced && homeOf({ entry: to, position: to.parent.kind === 'document' ? 'inner' : 'head' }).token
    if (next && startsLine(text, next)) this.runAt(lineStart(text, next))
    for (const [at, arrivals] of this.runs) edits.push([at, () => this.reline(at, arrivals)])
    // From the bottom up, so that the offsets above hold.
    for (const [, make] of edits.reverse().sort(([first], [second]) => second - first)) make()
  }

  private pair(present: readonly Comment[]): void {
    const { text, stretch, homes, saying } = this
    const wanted = stretch.wanted.filter((line) => line.text !== '')
    const same = commonTokens(present.map(saying), wanted.map(saying)).filter(
      ([one, other]) => !isMisplaced(present[one] as Comment, wanted[other] as WantedLine, stretch),
    )
    let [lastOld, lastNew] = [0, 0]
    for (const [one, other] of [...same, [present.length, wanted.length] as const]) {
      const [going, coming] = [present.slice(lastOld, one), wanted.slice(lastNew, other)]
      // A line comment whose text changes stays on its line, even though some parsers assign it to the value below.
      const [old, next] = [going[0], coming[0]]
      const inPlace =
        next && (lineHomeOf(next) === undefined ? next.position === 'inner' && going.length === coming.length : true)
      if (old && inPlace && !startsLine(text, old.start) && this.isOnLineOf(old, next)) homes.set(next, old)
      const [comment, line] = [present[one], wanted[other]]
      // A line comment cannot stay below a new line that would have to stand above its entry.
      const above = comment && !startsLine(text, comment.start) ? coming.filter((each) => !homes.has(each)) : []
      const blocked = above.some(
        (each) => (lineHomeOf(each) ?? homeOf(each).token) >= skipBlanksBack(text, comment?.start ?? 0),
      )
      if (comment && line && !blocked) homes.set(line, comment)
      ;[lastOld, lastNew] = [one + 1, other + 1]
    }
  }

  private isOnLineOf({ start }: Comment, line: WantedLine): boolean {
    const own = lineHomeOf(line) ?? indicatorEnd(line.entry) ?? -1
    return own <= start && own >= lineStart(this.text, start)
  }

  /** Gives each wanted line its place, so that they all end up in the wanted order. */
  private place(): void {
    const { text, homes, formerOf } = this
    const { wanted } = this.stretch
    let floor = 0
    for (const [index, line] of wanted.entries()) {
      const comment = homes.get(line)
      if (comment) {
        floor = contentBelow(text, comment.start)
        if (startsLine(text, comment.start))
          this.runAt(floor).push({ wanted: line, kept: lineAt(text, comment.start), column: 0, settled: true })
        continue
      }
      const next = homes.get(wanted.slice(index).find((each) => homes.has(each)) as WantedLine)
      const ceiling = !next ? Infinity : startsLine(text, next.start) ? contentBelow(text, next.start) : next.start
      const end = line.text ? lineHomeOf(line) : undefined
      const isFree = end !== undefined && end >= floor && end < ceiling && !this.runs.get(end)?.length
      if (isFree && text.char(skipBlanks(text, end)) !== '#') {
        this.edits.push([end, () => this.addBeside(line, end)])
        floor = endsLine(text, end) ? contentBelow(text, end) : skipBlanks(text, end)
        continue
      }
      const { token, column } = homeOf(line)
      const at = Math.min(
        Math.max(token < text.length && startsLine(text, token) ? lineStart(text, token) : token, floor),
        ceiling,
      )
      // Do not split a line just to insert a blank line.
      if (!line.text && !this.opensLine(at)) continue
      const former = line.text ? formerOf(line.text, at) : undefined
      const level = at < text.length ? lineAt(text, at).indent : -1
      // In flow, and above a value on a line of its own, the `yaml` package misreads a comment that is indented less.
      const free =
        line.entry.parent.style !== 'flow' &&
        (['header', 'head', 'tail', 'foot'].includes(line.position) ||
          line.entry.value.style === 'block' ||
          isEmpty(line.entry.value))
      const settled =
        free && former !== undefined && !former.endsLine && (former.below === level || former.blanks === '')
      this.runAt(at).push({ wanted: line, column: settled ? former.blanks.length : column + line.indent, settled })
      floor = at
    }
  }

  private runAt(at: number): Arrival[] {
    if (!this.runs.has(at)) this.runs.set(at, [])
    return this.runs.get(at) as Arrival[]
  }

  private opensLine(at: number): boolean {
    return at >= this.text.length || startsLine(this.text, at)
  }

  private addBeside({ entry, text: comment }: WantedLine, start: number): void {
    const { text } = this
    const former = this.formerOf(comment, start)
    const gap = former?.endsLine ? former.blanks : commentGap(entry.value.holder, start)
    // In flow, what follows on the line moves down.
    const end = skipBlanks(text, start)
    const rest = end >= lineEnd(text, end) ? '' : `\n${commentMargin(entry.value, start)}`
    commitTrivia(this.document.scope.source, { start, end, text: gap + comment + rest }, { writes: [comment] })
  }

  /** Rewrites the lines above the content at `at`. */
  private reline(at: number, arrivals: readonly Arrival[]): void {
    const { text, stretch, document } = this
    const { source } = document.scope
    const writes = arrivals.flatMap(({ wanted, kept }) => (kept ? [] : wanted.text))
    if (!this.opensLine(at)) {
      // The token goes to a new line too, so no comment may pull it to the left.
      const columns = arrivals.flatMap(({ column, wanted }) => [column, homeOf(wanted).column])
      const margin = `\n${spaces(Math.max(...columns, 1))}`
      const lines = writes.map((line) => margin + line).join('') + margin
      commitTrivia(source, { start: skipBlanksBack(text, at), end: at, text: lines }, { writes })
      return
    }
    const floor = stretch.from ? textEndIn(stretch, at) : sourceRange(document).start - 1
    const present = triviaBefore(text, at, floor)
    const { to, spaced } = stretch
    const opens = !stretch.from || (stretch.from.value.entries.length > 0 && at <= entryStart(to ?? stretch.from))
    const exact = spaced && to !== undefined && lineStart(text, entryStart(to)) === at
    const lines = relined(text, present, arrivals, { spaced: exact, opens, closes: at >= text.length })
    const kept = new Set(arrivals.map((arrival) => arrival.kept?.start))
    const splice = spliceOf(text, present, lines, at)
    if (splice) commitTrivia(source, splice, { writes, removes: present.filter(({ start }) => !kept.has(start)) })
  }
}

/** The blank and comment lines above the start of a line, or above the end of the text, and below `floor`. */
function triviaBefore(text: TextBuffer, at: number, floor: number): Line[] {
  const last = lineAt(text, at)
  if (last.start < at && last.kind === 'content') return []
  const lines = [...triviaAbove(text, at, floor)].reverse()
  return at >= text.length && last.start < at && last.start > floor && last.kind !== 'content'
    ? [...lines, last]
    : lines
}

/** The least splice that puts `lines` in place of `present`, which end at `at`. A text without a last line break stays so. */
function spliceOf(text: TextBuffer, present: readonly Line[], lines: readonly string[], at: number): Edit | undefined {
  const old = present.map(({ start, end }) => text.slice(start, end))
  const [going, coming, head] = withoutCommonEnds(old, lines, (one, other) => one === other)
  if (going.length + coming.length === 0) return undefined
  const [start, end] = [present[head]?.start ?? at, present[head + going.length]?.start ?? at]
  if (end < text.length || !isUnterminated(text))
    return { start, end, text: coming.map((line) => `${line}\n`).join('') }
  if (start <= textStart(text)) return { start, end, text: coming.join('\n') }
  return { start: start < end ? lineEnd(text, start - 1) : end, end, text: coming.map((line) => `\n${line}`).join('') }
}

/** An edit in an earlier stretch can have parsed an entry again. Its value lives on, and knows the fresh one. */
function refresh(stretch: CommentStretch): void {
  stretch.from &&= stretch.from.value.holder
  stretch.to &&= stretch.to.value.holder
  for (const line of stretch.wanted) line.entry = line.entry.value.holder
}

function isSettled(present: readonly Comment[], stretch: CommentStretch, saying: Saying, exactly: boolean): boolean {
  if (present.length + stretch.wanted.length === 0) return true
  const wanted = stretch.wanted.filter(({ text }) => text !== '')
  const fits = (line: WantedLine, comment: Comment): boolean =>
    saying(line) === saying(comment) && !(exactly && isMisplaced(comment, line, stretch))
  return wanted.length === present.length && wanted.every((line, at) => fits(line, present[at] as Comment))
}

/**
 * Gives some stretches of a document, which has been edited from the text `before`, the lines that they are to have.
 * With `withBlanks`, the blanks that end a comment count too.
 */
export function takeComments(
  document: Node,
  before: string,
  stretches: readonly CommentStretch[],
  withBlanks = false,
): void {
  const saying = withBlanks ? WHOLE : trimmedText
  if (!hostOf(document).takesYaml) return
  const { scope } = document
  const formerOf = formerIn(before, stretches)
  asOneStep(scope.source, () => {
    for (const stretch of stretches) {
      refresh(stretch)
      const present = commentsInStretch(document, stretch)
      if (!stretch.spaced && isSettled(present, stretch, saying, true)) continue
      new Rewriter(document, stretch, formerOf, saying).run(present)
      if (!isSettled(commentsInStretch(document, stretch), stretch, trimmedText, false))
        throw rejected(
          'a comment would not be at its place',
          errorPosition(scope.source, startOf(stretch.from?.value ?? document)),
        )
    }
  })
}
