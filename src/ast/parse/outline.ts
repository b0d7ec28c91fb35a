// A scan that finds block entries by their indent, and reads only what cannot be misread: a key or a value on one
// line, with no escapes. Whatever it is not sure of, it leaves to the parser. Offsets count in the scanned text.

/** A scalar that the scan has read. */
export interface ScannedScalar {
  value: string
  style: 'plain' | 'single' | 'double'
  start: number
  end: number
}

/** A key, and where its colon stands. */
export interface ScannedKey extends ScannedScalar {
  colon: number
}

/** The entries of one block collection. */
export interface Outline {
  kind: 'mapping' | 'sequence'
  /** Where the dashes stand, or the keys. */
  entries: (number | ScannedKey)[]
}

// Words of a plain scalar: a colon or a # counts only inside one. The bound keeps the pattern off the heap.
const PLAIN = String.raw`[\w$/.(~^+=\u00c0-\ud7ff][^\s:#]*(?:(?: +[^\s:#]|:[^\s:]|#)[^\s:#]*){0,200}`
const SCALAR = String.raw`(?:(${PLAIN})|"([^"\\\r\n]*)"|'([^'\r\n]*)')`
const KEY = new RegExp(String.raw`${SCALAR} *:(?=[ \r\n]|$)`, 'y')
const VALUE = new RegExp(String.raw`${SCALAR}(?= +#| *(?:[\r\n]|$))`, 'y')
const LONGEST_KEY = 1000

function isDash(text: string, at: number): boolean {
  return text[at] === '-' && ' \t\r\n'.includes(text[at + 1] ?? '')
}

function scalarAt(pattern: RegExp, text: string, start: number): ScannedKey | undefined {
  pattern.lastIndex = start
  const match = pattern.exec(text)
  if (!match) return undefined
  const style = match[1] !== undefined ? 'plain' : match[2] !== undefined ? 'double' : 'single'
  const value = match[1] ?? match[2] ?? (match[3] as string)
  return { value, style, start, end: start + value.length + (style === 'plain' ? 0 : 2), colon: pattern.lastIndex - 1 }
}

/** The first offset from `from` on that holds no space, line break or comment; the text's length if there is none. */
export function skipTrivia(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const char = text[at]
    if (char === '#') at = text.indexOf('\n', at)
    if (at < 0) break
    if (char !== ' ' && char !== '\r' && char !== '\n' && char !== '#') return at
  }
  return text.length
}

/** The scalar at `start`, if nothing but comments follows it in the text. */
export function scanScalar(text: string, start: number): ScannedScalar | undefined {
  const scalar = scalarAt(VALUE, text, start)
  return scalar && skipTrivia(text, scalar.end) === text.length ? scalar : undefined
}

/** By column, a pattern that passes over deeper lines, blank lines and comments without leaving the engine. */
const shallowLines: RegExp[] = []

/**
 * Finds the entries of the block collection that starts at `first`, in `column`, and fills the rest of `text`.
 * In valid YAML all that continues an entry is indented deeper, quoted and flow text too, so a line at the column
 * starts a new one. The exceptions are comments, a list at its key's indent and a closing bracket. At any other
 * line there that is not a dash or a simple key, the result is `undefined` and the parser has to decide.
 */
export function scanOutline(text: string, first: number, column: number): Outline | undefined {
  const list = isDash(text, first)
  const entries: Outline['entries'] = []
  const take = (at: number): boolean => {
    const dash = isDash(text, at)
    if (at !== first && (text[at] === ']' || text[at] === '}' || (dash && !list))) return true
    const key = list ? undefined : scalarAt(KEY, text, at)
    entries.push(key ?? at)
    return list ? dash : key !== undefined && key.colon - at <= LONGEST_KEY
  }
  if (column > 200 || !take(first)) return undefined
  shallowLines[column] ??= new RegExp(`\\n {0,${column}}(?=[^ \\r\\n#])`, 'g')
  const shallow = shallowLines[column]
  shallow.lastIndex = first
  while (shallow.test(text)) {
    if (text.lastIndexOf('\n', shallow.lastIndex) !== shallow.lastIndex - column - 1) return undefined
    if (!take(shallow.lastIndex)) return undefined
  }
  return { kind: list ? 'sequence' : 'mapping', entries }
}
