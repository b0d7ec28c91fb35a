import type { CST } from 'yaml'
import { ParseFault } from './fault'

/** The tokens before a key or a value. */
export type Tokens = CST.SourceToken[] | undefined

/** The first token of a type. */
export function findToken(tokens: Tokens, type: string): CST.SourceToken | undefined {
  if (tokens) for (const token of tokens) if (token.type === type) return token
  return undefined
}

/** Whether there is an anchor or a tag among some tokens. */
export function hasProps(tokens: Tokens): boolean {
  return findToken(tokens, 'anchor') !== undefined || findToken(tokens, 'tag') !== undefined
}

function columnOf(input: string, { offset }: { offset: number }): number {
  return offset - input.lastIndexOf('\n', offset) - 1
}

/**
 * Refuses the invalid pairs that `yaml` lets through, with text dropped or misread. `column` is that of a block
 * mapping, and `keyEnd` is where the pair's key ends.
 */
export function checkPair(
  input: string,
  { start, key, sep, value }: CST.CollectionItem,
  column: number | undefined,
  keyEnd: number,
): void {
  const colon = findToken(sep, 'map-value-ind')
  if (!colon && (value || hasProps(sep))) throw new ParseFault(value?.offset ?? keyEnd, 'A value needs a : before it')
  if (column !== undefined && value?.type === 'block-map' && value.indent <= column) {
    throw new ParseFault(
      value.offset,
      'An entry without a key cannot follow an explicit key with an empty value. Write its key as ? ~',
    )
  }
  if (!colon || column === undefined) return
  if (findToken(start, 'explicit-key-ind')) {
    if (columnOf(input, colon) === column) return
    throw new ParseFault(colon.offset, 'The colon of an explicit key must start its line, in the column of the ?')
  }
  const first = start.find(({ type }) => type === 'anchor' || type === 'tag') ?? key ?? colon
  if (columnOf(input, first) !== column) {
    throw new ParseFault(
      first.offset,
      first === colon ? 'This colon follows no key' : 'All mapping items must start at the same column',
    )
  }
  if (input.lastIndexOf('\n', colon.offset) > first.offset)
    throw new ParseFault(first.offset, 'A key and its colon need to be on one line')
}

/** Refuses a quoted scalar whose last quote is escaped. `yaml` takes that for the closing one. */
export function checkClosed({ source, offset }: CST.FlowScalar): void {
  const escaper = source[0] === '"' ? '\\' : "'"
  let at = source.length - 1
  while (at > 1 && source[at - 1] === escaper) at--
  if ((source.length - 1 - at) % 2 === 1) throw new ParseFault(offset, `Missing closing ${source[0]}quote`)
}

const HEADER_LINE = /[|>][-+\d]*[ \t]*(?:[#\r\n]|$)/y

/** Refuses a block scalar with text after its header. `yaml` takes a `---` there for a new document. */
export function checkHeader(input: string, { offset }: CST.BlockScalar): void {
  HEADER_LINE.lastIndex = offset
  if (!HEADER_LINE.test(input)) throw new ParseFault(offset, 'Only a comment can follow the header of a block scalar')
}
