import type { TextBuffer } from './buffer'
import { countsBefore, offsetOfBreak } from './pieces'
import { BOM } from './view'

/** A line and a column, both from 1. Columns count code points. */
export interface Position {
  line: number
  column: number
}

/** One line of the view. */
export interface Line {
  start: number
  /** Where its line break starts. */
  end: number
  /** Where the next line starts; equal to `end` on a last line that has no break. */
  next: number
  /** The number of leading blanks. */
  indent: number
  kind: 'blank' | 'comment' | 'content'
}

// Most lines end within this distance. Beyond it the tree's counts find the break, so a long line costs no more.
const NEAR = 200

function previousBreak(text: TextBuffer, offset: number): number {
  for (let at = offset - 1; at >= offset - NEAR; at--) if (at < 0 || text.char(at) === '\n') return at
  for (let ordinal = countsBefore(text.pieces, offset).breaks; ordinal > 0; ordinal--) {
    const at = offsetOfBreak(text.pieces, ordinal)
    if (text.char(at) === '\n') return at
  }
  return -1
}

function nextBreak(text: TextBuffer, offset: number): number {
  for (let at = offset; at < offset + NEAR; at++) if (at >= text.length || text.char(at) === '\n') return at
  for (let ordinal = countsBefore(text.pieces, offset).breaks + 1; ; ordinal++) {
    const at = offsetOfBreak(text.pieces, ordinal)
    if (at >= text.length || text.char(at) === '\n') return at
  }
}

/** Where the first line starts: after the byte order mark, if there is one. */
export function textStart(text: TextBuffer): number {
  return Number(text.original[0] === BOM)
}

/** Where the line that holds `offset` starts. */
export function lineStart(text: TextBuffer, offset: number): number {
  return previousBreak(text, offset) + 1 || textStart(text)
}

/** Where the line that holds `offset` ends, before its break. */
export function lineEnd(text: TextBuffer, offset: number): number {
  const at = nextBreak(text, offset)
  return text.char(at - 1) === '\r' ? at - 1 : at
}

/** Where the line after the one that holds `offset` starts; the text's length if there is none. */
export function nextLineStart(text: TextBuffer, offset: number): number {
  return Math.min(text.length, nextBreak(text, offset) + 1)
}

/** The first offset from `offset` on that holds no space or tab. */
export function skipBlanks(text: TextBuffer, offset: number): number {
  let at = offset
  while (text.char(at) === ' ' || text.char(at) === '\t') at++
  return at
}

/** The start of the run of spaces and tabs that ends at `offset`. */
export function skipBlanksBack(text: TextBuffer, offset: number): number {
  let at = offset
  while (text.char(at - 1) === ' ' || text.char(at - 1) === '\t') at--
  return at
}

/** Whether only blanks stand before `offset` on its line. */
export function startsLine(text: TextBuffer, offset: number): boolean {
  const start = skipBlanksBack(text, offset)
  return start <= textStart(text) || text.char(start - 1) === '\n'
}

/** Whether only blanks and a comment stand after `offset` on its line. */
export function endsLine(text: TextBuffer, offset: number): boolean {
  return '#\r\n'.includes(text.char(skipBlanks(text, offset)))
}

/** How far `offset` is from the start of its line. */
export function columnAt(text: TextBuffer, offset: number): number {
  return offset - lineStart(text, offset)
}

/** The line that holds `offset`. */
export function lineAt(text: TextBuffer, offset: number): Line {
  const start = lineStart(text, offset)
  const end = lineEnd(text, Math.max(start, offset))
  const first = skipBlanks(text, start)
  const kind = first >= end ? 'blank' : text.char(first) === '#' ? 'comment' : 'content'
  const next = Math.min(text.length, end + (text.char(end) === '\r' ? 2 : 1))
  return { start, end, next, indent: first - start, kind }
}

/** The blank and comment lines below the line that holds `offset`, up to the next content. */
export function* triviaBelow(text: TextBuffer, offset: number): Generator<Line> {
  for (let start = nextLineStart(text, offset); start < text.length && endsLine(text, start); ) {
    const line = lineAt(text, start)
    yield line
    start = line.next
  }
}

/** The blank and comment lines above the line that holds `offset` and after `floor`, nearest first. */
export function* triviaAbove(text: TextBuffer, offset: number, floor: number): Generator<Line> {
  for (let at = previousBreak(text, offset); at >= 0; at = previousBreak(text, at)) {
    const line = lineAt(text, at)
    if (line.kind === 'content' || line.start <= floor) return
    yield line
  }
}

/** The line break that the line at `offset` ends with, or else the line before it. */
export function eolAt(text: TextBuffer, offset: number): string | undefined {
  const own = nextBreak(text, offset)
  const at = own < text.length ? own : previousBreak(text, offset)
  if (at < 0) return undefined
  return text.char(at - 1) === '\r' ? '\r\n' : text.slice(at, at + 1)
}

function startOfLine(text: TextBuffer, line: number): number {
  return line > 1 ? offsetOfBreak(text.pieces, line - 1) + 1 : textStart(text)
}

/** The line and column of an offset. */
export function positionAt(text: TextBuffer, offset: number): Position {
  const { breaks, pairs } = countsBefore(text.pieces, offset)
  const start = startOfLine(text, breaks + 1)
  const wide = pairs === 0 ? 0 : pairs - countsBefore(text.pieces, start).pairs
  return { line: breaks + 1, column: Math.max(0, offset - start - wide) + 1 }
}

/** The offset of a line and column; `undefined` if the text has no such place. */
export function offsetAt(text: TextBuffer, { line, column }: Position): number | undefined {
  let offset = startOfLine(text, line) + column - 1
  while (line >= 1 && column >= 1 && offset <= text.length) {
    const found = positionAt(text, offset)
    if (found.line !== line) return undefined
    if (found.column >= column) return offset
    offset += column - found.column
  }
  return undefined
}
