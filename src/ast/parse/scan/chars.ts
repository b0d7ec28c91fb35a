// The characters that the scan tells apart, as UTF-16 codes.

/** Stands for the end of the text, which holds no NUL. */
export const END = 0
export const TAB = 9
export const LF = 10
export const CR = 13
export const SPACE = 32
export const BANG = 33
export const DOUBLE_QUOTE = 34
export const HASH = 35
export const AMPERSAND = 38
export const SINGLE_QUOTE = 39
export const STAR = 42
export const COMMA = 44
export const DASH = 45
export const COLON = 58
const GREATER = 62
export const QUESTION = 63
export const BRACKET = 91
export const BACKSLASH = 92
export const BRACE = 123
const PIPE = 124

/** The code at an offset; `END` past the text. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : END
}

/** Whether a code is a line break or the end of the text. */
export function isLineEnd(code: number): boolean {
  return code === LF || code === CR || code === END
}

/** Whether a code is a blank, a line break or the end of the text. */
export function isWhite(code: number): boolean {
  return code === SPACE || code === TAB || isLineEnd(code)
}

/** Whether a code is `"` or `'`. */
export function isQuote(code: number): boolean {
  return code === DOUBLE_QUOTE || code === SINGLE_QUOTE
}

/** Whether a code is `|` or `>`. */
export function isHeader(code: number): boolean {
  return code === PIPE || code === GREATER
}

/** Whether a code is `[` or `{`. */
export function isOpener(code: number): boolean {
  return code === BRACKET || code === BRACE
}

/** The `]` of a `[`, or the `}` of a `{`. */
export function closerOf(opener: number): number {
  return opener + 2
}

/** Whether a code is `]` or `}`. */
export function isCloser(code: number): boolean {
  return code === closerOf(BRACKET) || code === closerOf(BRACE)
}

/** Whether a code is a bracket or a comma. */
export function isFlowIndicator(code: number): boolean {
  return code === COMMA || isOpener(code) || isCloser(code)
}

/** Whether `indicator` stands at an offset with white space after it. */
export function isIndicator(text: string, at: number, indicator: number): boolean {
  return codeAt(text, at) === indicator && isWhite(codeAt(text, at + 1))
}

/** The first offset from `from` on that holds no space. */
export function pastSpaces(text: string, from: number): number {
  let at = from
  while (codeAt(text, at) === SPACE) at++
  return at
}

/** The first offset from `from` on that holds no space or tab. */
export function pastBlanks(text: string, from: number): number {
  let at = pastSpaces(text, from)
  while (codeAt(text, at) === TAB) at = pastSpaces(text, at + 1)
  return at
}

/** The offset of the next LF; the text's length if there is none. */
export function nextLf(text: string, from: number): number {
  const at = text.indexOf('\n', from)
  return at < 0 ? text.length : at
}
