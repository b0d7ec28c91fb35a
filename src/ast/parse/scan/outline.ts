// Passes over block text without reading it, to find where an entry ends or how deep the nesting goes. Indents tell
// most of that, but a line that continues a quote or a bracket can stand at any indent.
import {
  AMPERSAND,
  BANG,
  COLON,
  codeAt,
  DASH,
  HASH,
  isCloser,
  isHeader,
  isIndicator,
  isLineEnd,
  isOpener,
  isQuote,
  isWhite,
  nextLf,
  pastBlanks,
  pastSpaces,
  QUESTION,
  SPACE,
  TAB,
} from './chars'
import type { Cursor } from './cursor'
import { closedEnd, passFlow, plainEnd, wordEnd } from './extents'

/** Is told of the collections that a pass meets. */
interface Watcher {
  /** An entry of a block collection starts at `at`. */
  entry(at: number, column: number, dash: boolean): void
  /** A flow collection starts at `at`. */
  flow(at: number, column: number): void
}

/** Passes the rest of a line, and the lines below it that are blank or deeper than `column`. */
function passDeeper(cursor: Cursor, from: number, column: number): void {
  const { text } = cursor
  let at = from
  do {
    cursor.line = at = Math.min(text.length, nextLf(text, at) + 1)
    const deep = at + column + 1
    while (at < deep && codeAt(text, at) === SPACE) at++
  } while (at < text.length && (at - cursor.line > column || isWhite(text.charCodeAt(at))))
  cursor.at = at
}

/**
 * Passes a line with all that continues its value. `above` is the column of the last key or dash before it, and the
 * result is that of the last one now.
 */
function passLine(cursor: Cursor, above: number, watcher?: Watcher): number {
  const { text, line } = cursor
  let column = above
  let keyed = false
  for (let at = pastBlanks(text, cursor.at); ; at = pastBlanks(text, at + 1)) {
    const start = at
    let code = codeAt(text, at)
    const opens = !keyed && (code === DASH || code === QUESTION || code === COLON) && isIndicator(text, at, code)
    if (!opens) {
      for (; code === AMPERSAND || code === BANG; code = codeAt(text, at)) at = pastBlanks(text, wordEnd(text, at))
      if (isLineEnd(code) || code === HASH) {
        cursor.at = nextLf(text, at)
        break
      }
      if (isOpener(code)) watcher?.flow(at, start - line)
      if (isOpener(code) || isQuote(code)) {
        const end = cursor.unclosed ? -1 : closedEnd(text, at)
        if (end < 0) cursor.unclosed = true
        else at = end
      } else if (!keyed && !isHeader(code)) at = plainEnd(text, at, false)
      at = pastBlanks(text, at)
      if (keyed || !isIndicator(text, at, COLON)) {
        passDeeper(cursor, at, column)
        break
      }
      keyed = true
    }
    column = start - line
    watcher?.entry(start, column, opens && code === DASH)
  }
  cursor.skipTrivia()
  return column
}

const KEY = String.raw`[\w$./][\w$./-]*:`
// A value that leaves no quote or bracket open, and the lines below it that have `indent` or are empty.
const valueOver = (indent: string): string =>
  String.raw`(?:[\w|>].*|'[^'\n]*'|"[^"\\\n]*")\r?\n(?:${indent}.*\r?\n|\r?\n){0,999}(?!${indent})`
const pairOver = (indent: string): string => String.raw`${KEY}(?:\r?\n| ${valueOver(indent)})`
// Group 1 is the indent of the first line, and group 2 that of the line at hand.
const ENTRY = String.raw`(\1 *)(?:${pairOver('\\2 ')}|- ${pairOver('\\2   ')}|- (?!.*:)${valueOver('\\2 ')})`
const SIMPLE_ENTRIES = new RegExp(String.raw`(?=( +))(?:${ENTRY}){1,99}(?=\1 *(?:- |${KEY}\s))`, 'y')

/** Passes the simple entries that are indented as far as this one or more, up to another entry. It only saves time. */
function passSimpleEntries(cursor: Cursor): void {
  SIMPLE_ENTRIES.lastIndex = cursor.line
  if (!SIMPLE_ENTRIES.test(cursor.text)) return
  cursor.line = SIMPLE_ENTRIES.lastIndex
  cursor.at = pastSpaces(cursor.text, cursor.line)
}

/** Moves a cursor from the start of an entry of a block collection to the first token after that entry. */
export function passEntry(cursor: Cursor): void {
  const { text, column, atDash } = cursor
  const explicit = isIndicator(text, cursor.at, QUESTION)
  // A key's list, a block scalar's header and the colon of a `?` key can stand at the entry's own column.
  const continues = (): boolean =>
    isCloser(cursor.code) ||
    isHeader(cursor.code) ||
    (!atDash && cursor.atDash) ||
    (explicit && isIndicator(text, cursor.at, COLON))
  let above = column
  do {
    if (cursor.column > column) passSimpleEntries(cursor)
    above = passLine(cursor, above)
  } while (cursor.column > column || cursor.code === TAB || (cursor.column === column && continues()))
}

/** Passes a document, and calls `refuse` with the offset of the first collection that is nested deeper than `limit`. */
export function passDocument(cursor: Cursor, limit: number, refuse: (at: number) => never): void {
  /** The open block collections. A list ranks above a mapping at the same column. */
  const ranks: number[] = []
  const closeFrom = (rank: number): void => {
    while (ranks.length > 0 && (ranks[ranks.length - 1] as number) >= rank) ranks.pop()
  }
  const watcher: Watcher = {
    entry(at, column, dash) {
      const rank = 2 * column + Number(dash)
      closeFrom(rank)
      if (ranks.push(rank) > limit) refuse(at)
    },
    flow(at, column) {
      if (cursor.unclosed) return
      closeFrom(2 * column)
      const stop = ranks.length >= limit ? at : passFlow(cursor.text, at + 1, Infinity, limit - ranks.length - 1)
      if (isOpener(codeAt(cursor.text, stop))) refuse(stop)
    },
  }
  cursor.skipTrivia()
  for (let above = -1; cursor.column >= 0; ) above = passLine(cursor, above, watcher)
}
