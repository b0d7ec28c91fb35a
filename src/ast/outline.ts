/** The key of a scanned entry, when it is simple enough to need no parser. Offsets count in the scanned text. */
export interface ScannedKey {
  value: string
  style: 'plain' | 'single' | 'double'
  end: number
  colon: number
}

/** The entries of one block collection, found by their indent alone. */
export interface Outline {
  kind: 'mapping' | 'sequence'
  column: number
  starts: number[]
  /** For a mapping, the key of each entry. */
  keys: ScannedKey[]
}

const SIMPLE_KEY =
  /(?:([\w$/.(][^\s:#]*(?:(?: +[^\s:#]|:[^\s:]|#)[^\s:#]*){0,20})|"([^"\\\n]*)"|'([^'\n]*)') *:(?=[ \t\r\n]|$)/y
const LONGEST_KEY = 1000

function isDash(text: string, at: number): boolean {
  return text[at] === '-' && ' \t\r\n'.includes(text[at + 1] ?? '')
}

function keyAt(text: string, at: number): ScannedKey | undefined {
  SIMPLE_KEY.lastIndex = 0
  const match = SIMPLE_KEY.exec(text.slice(at, at + LONGEST_KEY + 1))
  if (!match || match[0].length > LONGEST_KEY) return undefined
  const [whole, plain, double, single] = match
  const value = plain ?? double ?? (single as string)
  const style = plain !== undefined ? 'plain' : double !== undefined ? 'double' : 'single'
  return { value, style, end: at + value.length + (style === 'plain' ? 0 : 2), colon: at + whole.length - 1 }
}

/** The first token at or after `from`, past blanks, line breaks and comments; -1 if there is none or a tab is in the way. */
export function firstToken(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const char = text[at]
    if (char === '#') at = text.indexOf('\n', at)
    if (at < 0 || char === '\t') return -1
    if (char !== ' ' && char !== '\r' && char !== '\n' && char !== '#') return at
  }
  return -1
}

/**
 * Finds the entries of the block collection that starts at `first`, in `column`, and fills the rest of `text`.
 * In valid YAML all that continues an entry is indented deeper, quoted and flow text too, so a line at the column
 * starts a new one. The exceptions are comments, a list at its key's indent and a closing bracket. At any other
 * line there that is not a dash or a simple key, the result is `undefined` and the parser has to decide.
 */
export function scanOutline(text: string, first: number, column: number): Outline | undefined {
  const outline: Outline = { kind: isDash(text, first) ? 'sequence' : 'mapping', column, starts: [], keys: [] }
  const take = (at: number): boolean => {
    const dash = isDash(text, at)
    if (at !== first && (text[at] === ']' || text[at] === '}' || (dash && outline.kind === 'mapping'))) return true
    const key = outline.kind === 'mapping' ? keyAt(text, at) : undefined
    if (key) outline.keys.push(key)
    outline.starts.push(at)
    return outline.kind === 'mapping' ? key !== undefined : dash
  }
  if (!take(first)) return undefined
  // The pattern passes over deeper lines, blank lines and comments without leaving the regular expression engine.
  const shallow = new RegExp(`\\n( {0,${column}})(?=[^ \\r\\n#])`, 'g')
  shallow.lastIndex = first
  for (let match = shallow.exec(text); match; match = shallow.exec(text)) {
    if (match[1]?.length !== column || !take(shallow.lastIndex)) return undefined
  }
  return outline
}
