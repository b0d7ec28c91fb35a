// Where a scalar or a flow collection ends. This goes by quotes and brackets alone, never by indents.
import {
  AMPERSAND,
  BACKSLASH,
  BANG,
  BRACKET,
  COLON,
  COMMA,
  codeAt,
  HASH,
  isCloser,
  isFlowIndicator,
  isLineEnd,
  isOpener,
  isQuote,
  isWhite,
  nextLf,
  pastBlanks,
  QUESTION,
  SINGLE_QUOTE,
  SPACE,
  STAR,
  TAB,
} from './chars'

/** Where the part of a plain scalar that stands on one line ends. */
export function plainEnd(text: string, start: number, flow: boolean): number {
  let end = start
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code <= COLON) {
      if (code === SPACE || code === TAB) continue
      if (isLineEnd(code) || (code === HASH && end < at)) break
      if (code === COLON && endsWord(codeAt(text, at + 1), flow)) break
    }
    if (flow && isFlowIndicator(code)) break
    end = at + 1
  }
  return end
}

/** Whether a code ends an anchor's name or a tag, and makes an indicator of a `:` before it. */
export function endsWord(code: number, flow: boolean): boolean {
  return isWhite(code) || (flow && isFlowIndicator(code))
}

/** Where an anchor, an alias or a tag ends. */
export function wordEnd(text: string, start: number): number {
  const verbatim = text.startsWith('!<', start)
  let at = start + 1
  while (!endsWord(codeAt(text, at), !verbatim || text[at - 1] === '>')) at++
  return at
}

/** Where a quoted scalar ends; -1 if it is never closed. */
export function quotedEnd(text: string, start: number): number {
  if (text.charCodeAt(start) === SINGLE_QUOTE) {
    let at = text.indexOf("'", start + 1)
    while (at >= 0 && codeAt(text, at + 1) === SINGLE_QUOTE) at = text.indexOf("'", at + 2)
    return at < 0 ? -1 : at + 1
  }
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at - 1
    while (text.charCodeAt(before) === BACKSLASH) before--
    if ((at - before) % 2 === 1) return at + 1
  }
  return -1
}

// Items of plain text only, each with its comma.
const PLAIN_ITEMS = /[^'"[\]{}#!]*,/y

/** Where the next item starts after the comma at `at`, or a later one if all between is plain text. */
function pastPlainItems(text: string, at: number): number {
  PLAIN_ITEMS.lastIndex = at
  PLAIN_ITEMS.test(text)
  return PLAIN_ITEMS.lastIndex
}

/** What is open in flow text. A `pair` is a mapping without braces in a list, as in `[a: b]`. */
type Open = 'list' | 'mapping' | 'pair'

/**
 * Passes flow text from a place between two items, up to the bracket that closes their collection. It stops sooner at
 * a comma of that collection from `least` on, and at a bracket that opens more than `room` levels inside it.
 * Without any of these, the result is the text's length.
 */
export function passFlow(text: string, from: number, least = Infinity, room = Infinity): number {
  // Pairs matter only to `room`. Without one nothing is kept for each level, as there can be millions.
  const outer: Open[] | undefined = room === Infinity ? undefined : []
  let open: Open = text.charCodeAt(from - 1) === BRACKET ? 'list' : 'mapping'
  let depth = 0
  /** After a quote or a bracket a colon needs no space, and after plain text a quote is more of that text. */
  let last: 'closed' | 'plain' | 'other' = 'other'
  for (let at = from; at < text.length; ) {
    const code = text.charCodeAt(at)
    if (isWhite(code)) at++
    else if (code === HASH) at = nextLf(text, at)
    else if (isOpener(code)) {
      depth += open === 'pair' ? 2 : 1
      if (depth > room) return at
      outer?.push(open)
      open = code === BRACKET ? 'list' : 'mapping'
      last = 'other'
      at++
    } else if (isCloser(code)) {
      if (depth === 0) return at
      open = outer?.pop() ?? 'mapping'
      depth -= open === 'pair' ? 2 : 1
      last = 'closed'
      at++
    } else if (code === COMMA) {
      if (depth === 0 && at >= least) return at
      if (open === 'pair') open = 'list'
      at = last === 'plain' && (depth > 0 || least === Infinity) ? pastPlainItems(text, at) : at + 1
      last = 'other'
    } else if (
      (code === COLON && last === 'closed') ||
      ((code === COLON || (code === QUESTION && last !== 'plain')) && endsWord(codeAt(text, at + 1), true))
    ) {
      if (outer && open === 'list') open = 'pair'
      last = 'other'
      at++
    } else if (last !== 'plain' && isQuote(code)) {
      at = quotedEnd(text, at)
      if (at < 0) break
      last = 'closed'
    } else if (last !== 'plain' && (code === AMPERSAND || code === STAR || code === BANG)) at = wordEnd(text, at)
    else {
      at = plainEnd(text, at, true)
      last = 'plain'
    }
  }
  return text.length
}

/**
 * Where the quoted scalar or flow collection at `start`, which stands in a block, ends. It is -1 if that is never
 * closed, or has text after it that cannot stand there, as when a stray quote pairs with the next value's.
 */
export function closedEnd(text: string, start: number): number {
  const end = isQuote(text.charCodeAt(start)) ? quotedEnd(text, start) : passFlow(text, start + 1) + 1
  if (end < 0 || end > text.length) return -1
  const next = codeAt(text, pastBlanks(text, end))
  return isLineEnd(next) || next === HASH || next === COLON ? end : -1
}
