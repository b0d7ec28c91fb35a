import type { Entry, Node, Source } from '../../ast/tree/node'
import { bodyStart, countBefore, endOf, entryEnd, indicatorEnd } from '../../ast/tree/spans'
import type { Edit, Range } from '../../text/buffer/buffer'
import {
  lineAt,
  lineEnd,
  skipBlanksBack,
  startsLine,
  textStart,
  triviaAbove,
  triviaBelow,
} from '../../text/buffer/lines'
import { blankRun } from './blank-lines'

/** The innermost entry that holds `offset`, and the entry inside it that ends before `offset`. */
function around(source: Source, offset: number): { outer: Entry | undefined; previous: Entry | undefined } {
  let outer: Entry | undefined
  for (let parent: Node = source.stream; ; ) {
    const previous = parent.entries[countBefore(parent, offset) - 1]
    if (!previous || offset >= entryEnd(previous)) return { outer, previous }
    outer = previous
    parent = previous.key && offset < endOf(previous.key) ? previous.key : previous.value
  }
}

// Of two runs of blank lines that come together, the longer stays. At the start of a collection or a document, and at
// the end of the file, none does:
//   # top           a: 1
//              ->
//   a: 1            b: 2
//
//   # old
//
//   b: 2
function wholeLines(source: Source, { start, end }: Range): Edit {
  const { text } = source
  const { previous } = around(source, start)
  const floor = previous ? entryEnd(previous) : -1
  const first = lineAt(text, start)
  const last = lineAt(text, end)
  const above = blankRun(triviaAbove(text, start, floor))
  const below = blankRun(triviaBelow(text, end))
  const top = above.at(-1)?.start ?? first.start
  const bottom = below.at(-1)?.next ?? last.next
  const opens = !previous && (top <= textStart(text) || lineAt(text, top - 1).kind === 'content')
  const upperGoes = above.length > 0 && (bottom >= text.length || below.length > above.length)
  const lowerGoes = !upperGoes && (above.length > 0 || opens)
  const from = upperGoes ? top : first.start
  // A file without a final line break stays so.
  const unterminated = last.next === last.end && from > textStart(text)
  return { start: unterminated ? lineEnd(text, from - 1) : from, end: lowerGoes ? bottom : last.next, text: '' }
}

// A first entry that had moved down for its head comment comes back beside its dash:
//   - # why    ->   - a: 1
//     a: 1
/** The splice that removes a comment, or a block of comment lines. */
export function eraseComments(source: Source, range: Range): Edit {
  const { text } = source
  const { start, end } = range
  if (startsLine(text, start)) return wholeLines(source, range)
  const { outer, previous } = around(source, start)
  const below = lineAt(text, lineAt(text, end).next)
  const dash = outer && !previous && !outer.key && outer.parent.style === 'block' ? indicatorEnd(outer) : undefined
  const beside =
    outer &&
    dash === skipBlanksBack(text, start) &&
    bodyStart(outer.value) === below.start + below.indent &&
    below.indent === start - lineAt(text, start).start
  return beside
    ? { start, end: below.start + below.indent, text: '' }
    : { start: skipBlanksBack(text, start), end, text: '' }
}
