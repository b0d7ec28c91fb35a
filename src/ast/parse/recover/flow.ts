// Parts a flow collection that does not parse into its likely entries, by its commas, brackets and indents alone.
import type { Range } from '../../../text/buffer/buffer'
import { ACTION_BREAK, ACTION_LINE } from '../../../text/buffer/view'

/** A bracket, a comma, a colon after a key, or a word or quoted string. */
export interface FlowToken extends Range {
  /** The sign that it is; `''` for a word or a string. */
  sign: string
  /** Its column, if it is the first on its line. */
  indent: number | undefined
}

const TOKEN = new RegExp(
  [
    `(?<skipped>[\\s${ACTION_LINE}${ACTION_BREAK}]+|(?<=\\s)#.*)`,
    '(?<sign>[[\\]{},]|:(?=[\\s,[\\]{}])|(?<=["\'\\]}]):)',
    // Quotes count only if they end where a key or a value can. Others take in the rest of their line.
    String.raw`(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')(?=[ \t]*(?:[,:\]}#\r\n]|$))`,
    `["'].*`,
    '[&!]\\S*?(?=[\\s,[\\]{}]|$)',
    // A plain scalar, as far as its line goes.
    '\\S(?:[^\\s,[\\]{}:]|:(?![\\s,[\\]{}])|[ \\t]+(?=[^\\s#,[\\]{}:]))*',
  ].join('|'),
  'g',
)

/** The tokens of a range of a view, without its comments. */
export function tokensOf(view: string, { start: from, end }: Range): FlowToken[] {
  const tokens: FlowToken[] = []
  let lineStart: number | undefined
  for (const { index, 0: text, groups } of view.slice(from, end).matchAll(TOKEN)) {
    const start = from + index
    if (groups?.skipped === undefined) {
      const indent = lineStart === undefined ? undefined : start - lineStart
      tokens.push({ start, end: start + text.trimEnd().length, sign: groups?.sign ?? '', indent })
      lineStart = undefined
    } else if (text.includes('\n')) lineStart = start + text.lastIndexOf('\n') + 1
  }
  return tokens
}

const CLOSERS: Record<string, string> = { '[': ']', '{': '}' }

/** Whether a token closes a collection. */
function closes({ sign }: FlowToken): boolean {
  return sign === ']' || sign === '}'
}

function depthChangeOf(token: FlowToken): number {
  return Number(token.sign in CLOSERS) - Number(closes(token))
}

function isBalanced(tokens: readonly FlowToken[]): boolean {
  const awaited: (string | undefined)[] = []
  const matches = (token: FlowToken): boolean =>
    closes(token) ? awaited.pop() === token.sign : !(token.sign in CLOSERS) || awaited.push(CLOSERS[token.sign]) > 0
  return tokens.every(matches) && awaited.length === 0
}

/** Splits tokens into entries. `startsEntry` gets each token, the one before it, and the number of open brackets. */
function parted(
  tokens: readonly FlowToken[],
  startsEntry: (token: FlowToken, previous: FlowToken, depth: number) => boolean,
): FlowToken[][] {
  const entries: FlowToken[][] = []
  let depth = 0
  for (const [at, token] of tokens.entries()) {
    const previous = tokens[at - 1]
    if (!previous || startsEntry(token, previous, depth)) entries.push([])
    entries.at(-1)?.push(token)
    depth += depthChangeOf(token)
  }
  return entries
}

function byCommas(tokens: readonly FlowToken[]): FlowToken[][] {
  return parted(tokens, (_, previous, depth) => depth === 0 && previous.sign === ',')
}

function canStartEntry(token: FlowToken): boolean {
  return token.sign === '' || token.sign in CLOSERS
}

/** A flow collection, as far as its tokens show. */
export interface FlowOutline {
  /** Its opening bracket, and the closing one that it has or lacks. */
  brackets: string
  closed: boolean
  /** Each with its comma. */
  entries: FlowToken[][]
}

/** The likely entries of a collection; `undefined` if nothing shows where they end. `column` is the indent of its first line. */
export function flowOutlineOf(tokens: readonly FlowToken[], column: number): FlowOutline | undefined {
  const [opener, ...rest] = tokens
  const [closer, last] = [CLOSERS[opener?.sign ?? ''], rest.at(-1)]
  if (!opener || !closer || !last) return undefined
  const brackets = opener.sign + closer
  if (last.sign === closer && isBalanced(rest.slice(0, -1)))
    return { brackets, closed: true, entries: byCommas(rest.slice(0, -1)) }
  // A bracket is missing or left over. Then the indents have to tell: the entries stand deeper than the brackets.
  const indents = rest.flatMap((token) => (token.indent === undefined || closes(token) ? [] : [token.indent]))
  const least = indents.reduce((first, second) => Math.min(first, second), Infinity)
  const endsEarly = rest.some((token) => token !== last && (token.indent ?? least) < least)
  if (least <= column || least === Infinity || endsEarly) return undefined
  const closed = last.sign === closer && (last.indent ?? least) < least
  const lines = parted(closed ? rest.slice(0, -1) : rest, (token) => token.indent === least && canStartEntry(token))
  return { brackets, closed, entries: lines.flatMap((each) => (isBalanced(each) ? byCommas(each) : [each])) }
}

/** The entries that one is made of if commas are missing at the ends of its lines. */
export function linesOfEntry(tokens: readonly FlowToken[]): FlowToken[][] {
  const least = tokens[0]?.indent ?? Infinity
  const opensLine = ({ indent }: FlowToken): boolean => indent !== undefined && indent <= least
  return parted(
    tokens,
    (token, previous, depth) => depth === 0 && opensLine(token) && canStartEntry(token) && previous.sign !== ':',
  )
}
