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
  /** A flow collection starts at `at`. Its length is infinite if it is never closed. */
  flow(at: number, column: number, length: number): void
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
      if (isOpener(code) || isQuote(code)) {
        const end = cursor.unclosed ? -1 : closedEnd(text, at)
        if (isOpener(code) && !cursor.unclosed) watcher?.flow(at, start - line, end < 0 ? Infinity : end - at)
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
// Simple entries that are indented as far as the first or more, up to another entry.
const SIMPLE_ENTRIES = new RegExp(String.raw`(?=( +))(?:${ENTRY}){1,99}(?=\1 *(?:- |${KEY}\s))`, 'y')

// Short lines cost the most for their length. One without a quote, a bracket or a header changes nothing about how the
// next is read, so a pattern can pass many at once.
const SHORT_LINE = 24
// Where that pattern fails, it is tried again only after this many characters.
const PAUSE = 1000

/** Matches short lines, up to one that has the indent of the first and then `entry`. Each line has that too, or is deeper. */
const shortLines = (entry: string): RegExp =>
  new RegExp(String.raw`(?=( *))(?:\1(?= |${entry})[^'"[{|>\n]{1,${SHORT_LINE}}\n|\r?\n){1,999}(?=\1${entry})`, 'y')
const SHORT_ITEMS = shortLines(String.raw`-[ \r\n]`)
const SHORT_ENTRIES = shortLines(String.raw`[^\s#|>]`)

/** Passes the lines that `pattern` matches, which only saves time. Returns whether it did. */
function passLines(cursor: Cursor, pattern: RegExp): boolean {
  pattern.lastIndex = cursor.line
  if (!pattern.test(cursor.text)) return false
  cursor.line = pattern.lastIndex
  cursor.at = pastSpaces(cursor.text, cursor.line)
  return true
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
  // No try is made at the entry's own dash, where it would pass its siblings.
  let nextTry = cursor.at + PAUSE
  do {
    if (cursor.at >= nextTry && !(cursor.atDash && passLines(cursor, SHORT_ITEMS))) nextTry = cursor.at + PAUSE
    if (cursor.column > column) passLines(cursor, SIMPLE_ENTRIES)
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
    flow(at, column, length) {
      closeFrom(2 * column)
      // Each level takes a character.
      if (ranks.length + length <= limit) return
      const stop = ranks.length >= limit ? at : passFlow(cursor.text, at + 1, Infinity, limit - ranks.length - 1)
      if (isOpener(codeAt(cursor.text, stop))) refuse(stop)
    },
  }
  // The cursor must be at an entry of an open collection. Each column of a short line can open two more.
  const mayPassShortLines = (): boolean =>
    ranks.some((rank) => rank >> 1 === cursor.column) && ranks.length + 2 * SHORT_LINE <= limit
  cursor.skipTrivia()
  for (let above = -1, nextTry = PAUSE; cursor.column >= 0; above = passLine(cursor, above, watcher)) {
    if (cursor.at >= nextTry && !(mayPassShortLines() && passLines(cursor, SHORT_ENTRIES))) nextTry = cursor.at + PAUSE
  }
}
