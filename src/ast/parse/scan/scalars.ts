// Reads plain and quoted scalars, and aliases. A result of `undefined` leaves the text to the parser.
import type { Node } from '../../tree/node'
import { flowScalarValue } from '../yaml'
import {
  COLON,
  codeAt,
  DASH,
  DOUBLE_QUOTE,
  HASH,
  isIndicator,
  isLineEnd,
  isQuote,
  isWhite,
  LF,
  pastBlanks,
  pastSpaces,
  SPACE,
  STAR,
  TAB,
} from './chars'
import { endsWord, plainEnd, quotedEnd } from './extents'
import type { Scan } from './scan'

const ALIAS = /\*[\w-]+(?=[ \r\n,\]}]|$)/y
const LONGEST_KEY = 1000
const INDICATORS = new Set(Array.from('?:,[]{}#&*!|>\'"%@`\uFEFF', (char) => char.charCodeAt(0)))

function startsPlain(text: string, at: number, flow: boolean): boolean {
  const code = codeAt(text, at)
  return code === DASH ? !endsWord(codeAt(text, at + 1), flow) : code > SPACE && !INDICATORS.has(code)
}

/** Where a plain scalar in a block ends, whose first line ends at `first`. Its other lines are deeper than `column`. */
function foldedEnd(text: string, first: number, column: number): number {
  // Most often the next line is no deeper, which one character shows.
  if (codeAt(text, first) === LF && !isWhite(codeAt(text, first + 1 + column))) return first
  let end = first
  let line = -1
  for (let at = pastBlanks(text, end); at < text.length; ) {
    const code = text.charCodeAt(at)
    if (code === LF) line = at + 1
    if (isLineEnd(code)) at = pastSpaces(text, at + 1)
    else if (line < end || at - line <= column || code === HASH || code === TAB || isIndicator(text, at, COLON)) break
    else {
      end = plainEnd(text, at, false)
      at = pastBlanks(text, end)
    }
  }
  return end
}

/** A function for the value of a plain scalar of several lines. Only its first character could make it invalid. */
function unfoldedLater(source: string): () => string {
  return () => flowScalarValue(source) as string
}

/** Whether each later line of a quoted scalar is blank or deeper than `column`. */
function isIndented(source: string, column: number): boolean {
  for (let line = source.indexOf('\n') + 1; line > 0; line = source.indexOf('\n', line) + 1) {
    const first = pastSpaces(source, line)
    if (first - line <= column && !isLineEnd(codeAt(source, first))) return false
  }
  return true
}

/** What JSON makes of a string, which YAML reads the same; `undefined` if it is no JSON. */
function jsonString(source: string): string | undefined {
  try {
    return JSON.parse(source) as string
  } catch {
    return undefined
  }
}

function readQuoted(scan: Scan, end: number, column: number): Node | undefined {
  const { text, at } = scan
  const style = scan.code === DOUBLE_QUOTE ? 'double' : 'single'
  const inside = text.slice(at + 1, end - 1)
  let value: string | undefined = inside
  if (inside.includes('\n')) {
    value = isIndented(text.slice(at, end), column) ? flowScalarValue(text.slice(at, end)) : undefined
  } else if (style === 'single') value = inside.replaceAll("''", "'")
  else if (inside.includes('\\')) value = jsonString(text.slice(at, end)) ?? flowScalarValue(text.slice(at, end))
  return value === undefined ? undefined : scan.scalar(style, value, end)
}

/** Reads the plain or quoted scalar or the alias at the cursor. `column` is that of the block collection around it. */
export function readLeaf(scan: Scan, column: number, flow: boolean): Node | undefined {
  const { text, at, code } = scan
  if (isQuote(code)) {
    const end = quotedEnd(text, at)
    return end < 0 ? undefined : readQuoted(scan, end, column)
  }
  if (code === STAR) return readAlias(scan)
  if (!startsPlain(text, at, flow)) return undefined
  const first = plainEnd(text, at, flow)
  const end = flow ? first : foldedEnd(text, first, column)
  const node = scan.scalar('plain', text.slice(at, end), end)
  if (end > first) node.value = unfoldedLater(node.value)
  return node
}

function readAlias(scan: Scan): Node | undefined {
  const { at } = scan
  const word = scan.word(ALIAS)
  if (!word) return undefined
  scan.at = at
  scan.linked = true
  return Object.assign(scan.scalar('plain', word.slice(1), at + word.length), { kind: 'alias', style: '' })
}

/** Where the plain or quoted key of a block mapping ends; -1 if none stands at `at`. */
export function keyEnd(text: string, at: number): number {
  const quoted = isQuote(codeAt(text, at))
  const end = quoted ? quotedEnd(text, at) : startsPlain(text, at, false) ? plainEnd(text, at, false) : -1
  if (end < 0) return -1
  const colon = pastSpaces(text, end)
  const fits = isIndicator(text, colon, COLON) && colon - at <= LONGEST_KEY
  return fits && !(quoted && text.slice(at, end).includes('\n')) ? end : -1
}

/** Reads the key of a block mapping, up to its colon. */
export function readKey(scan: Scan): Node | undefined {
  const { text, at } = scan
  const end = keyEnd(text, at)
  if (end < 0) return undefined
  const key = isQuote(scan.code) ? readQuoted(scan, end, -1) : scan.scalar('plain', text.slice(at, end), end)
  scan.at = pastSpaces(text, end)
  return key
}
