// The lexer and parser of `yaml`, with one fault mended and libyaml's lenient rules added, through private members.
import { CST, Lexer, Parser } from 'yaml'
import { closedEnd } from '../scan/extents'
import { ParseFault } from './fault'

type Step = () => Generator<string, unknown>

interface PrivateLexer {
  pos: number
  flowLevel: number
  /** The least indent of a line that continues the current value. */
  indentNext: number
  parseFlowCollection: Step
  parseQuotedScalar: Step
}

/** What is let through that YAML 1.2 refuses. */
export interface Leniency {
  /** Lines inside quotes and brackets need no indent, nor does a block scalar's header, and a comment needs no space. */
  spacing?: boolean
  /** Whether a name that ends in a colon is meant so. If not, `*name:` is a key and its colon. */
  isName?(name: string): boolean
}

/**
 * The lexer takes the indent of some comment and blank lines for that of content. It then lets a scalar below them
 * run on into the next entry, and reads this as one item, "b - c":
 *   - a:
 *   #note
 *       b
 *   - c
 * The returned function is shown each lexeme, and puts the required indent back after such lines.
 */
function indentKeeper(state: PrivateLexer): (first: string | undefined) => void {
  let held = -1
  return (first) => {
    if (first === ' ' || first === '\t') return
    if (first !== '\n' && first !== '\r' && first !== '#') held = -1
    else if (held < 0) held = state.indentNext
    else state.indentNext = held
  }
}

/**
 * Lifts the required indent inside quotes and brackets. From the first that is never closed on it stays, so that the
 * error points at the line where the text stops being indented, and not at the end of the file.
 */
function liftIndents(state: PrivateLexer, text: string): void {
  const { parseFlowCollection, parseQuotedScalar } = state
  let closed = 0
  function* lifted(step: Step, start: number): Generator<string, unknown> {
    if (closed >= 0 && state.pos >= closed) closed = closedEnd(text, start)
    if (closed < 0) return yield* step.call(state)
    const { indentNext } = state
    state.indentNext = 0
    const next = yield* step.call(state)
    state.indentNext = indentNext
    return next
  }
  // The first step in a flow collection comes after its bracket.
  state.parseFlowCollection = () => lifted(parseFlowCollection, state.pos - 1)
  state.parseQuotedScalar = () => lifted(parseQuotedScalar, state.pos)
}

// An anchor with a colon can stand on an empty key only where an entry starts, and no other key follows.
const NAME_AS_KEY = /\*[\w-]+:(?=[\s,[\]{}]|$)|(?<=^[ -]*)&[\w-]+:(?=\s|$)(?!.*:(?:\s|$))/my

function mayBeKey(text: string, at: number): boolean {
  NAME_AS_KEY.lastIndex = at
  return NAME_AS_KEY.test(text)
}

/** Lets the header of a block scalar start a line at the column of its key or dash, as if it stood a space deeper. */
function deepenHeader(state: PrivateLexer, parser: Parser): void {
  const line = parser as unknown as { indent: number; atNewLine: boolean }
  const top = parser.stack.at(-1)
  const inBlock = top?.type === 'block-map' || top?.type === 'block-seq'
  if (inBlock && line.atNewLine && top.indent === line.indent) state.indentNext = ++line.indent
}

/** The top-level tokens of a text, which has at most `depth` levels of nesting. */
export function tokenize(text: string, depth: number, { spacing, isName }: Leniency): CST.Token[] {
  const lexer = new Lexer()
  const parser = new Parser()
  const tokens: CST.Token[] = []
  const state = lexer as unknown as PrivateLexer
  const keepIndent = indentKeeper(state)
  if (spacing) liftIndents(state, text)
  const feed = (lexeme: string): void => {
    for (const token of parser.next(lexeme)) tokens.push(token)
  }
  let [inScalar, afterProps] = [false, false]
  for (const lexeme of lexer.lex(text)) {
    const first: string | undefined = inScalar ? '' : lexeme[0]
    inScalar = lexeme === CST.SCALAR
    keepIndent(first)
    if (spacing && (first === '|' || first === '>')) deepenHeader(state, parser)
    const named = first === '*' || (first === '&' && state.flowLevel === 0)
    const isKey = named && mayBeKey(text, state.pos) && isName?.(lexeme.slice(1)) === false
    // A step back makes the colon a token of its own.
    if (isKey) state.pos--
    // The parser gives the anchor or tag of an empty first key to its mapping, unless it is shown that key.
    if (first === ':' && afterProps && state.flowLevel === 0) for (const part of [CST.SCALAR, '']) feed(part)
    if (first !== ' ') afterProps = first === '&' || first === '!'
    feed(isKey ? lexeme.slice(0, -1) : lexeme)
    // The stack also holds the document and a scalar. Stopping here keeps deep input from filling the heap.
    if (parser.stack.length > depth + 2) throw new ParseFault(parser.offset, '', true)
  }
  for (const token of parser.end()) tokens.push(token)
  return tokens
}
