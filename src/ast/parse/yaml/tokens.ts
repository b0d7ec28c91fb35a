import { Composer, CST, type Document, Lexer, Parser } from 'yaml'

/** A fault in a stretch of text, at an offset in that stretch. */
export class ParseFault extends Error {
  constructor(
    readonly offset: number,
    reason: string,
    readonly tooDeep = false,
  ) {
    super(reason)
  }
}

/** One document as `yaml` reads it: its tokens give the positions, and its nodes the scalar values and tags. */
export interface ReadDocument {
  directives: CST.Directive[]
  token: CST.Document
  endMarker: CST.DocumentEnd | undefined
  composed: Document.Parsed
}

// Types and duplicate keys are judged on our tree: yaml's own duplicate check is quadratic.
const OPTIONS = { schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false, merge: false } as const

/**
 * The lexer takes the indent of some comment and blank lines for that of content. It then lets a scalar below them
 * run on into the next entry, and reads this as one item, "b - c":
 *   - a:
 *   #note
 *       b
 *   - c
 * The returned function is shown each lexeme, and puts the required indent back after such lines.
 */
function indentKeeper(lexer: Lexer): (lexeme: string) => void {
  const state = lexer as unknown as { indentNext: number }
  let held = -1
  let inScalar = false
  return (lexeme) => {
    const first = inScalar ? '' : lexeme[0]
    inScalar = lexeme === CST.SCALAR
    if (first === ' ' || first === '\t') return
    if (first !== '\n' && first !== '\r' && first !== '#') held = -1
    else if (held < 0) held = state.indentNext
    else state.indentNext = held
  }
}

function tokenize(text: string, depth: number): CST.Token[] {
  const parser = new Parser()
  const tokens: CST.Token[] = []
  const lexer = new Lexer()
  const keepIndent = indentKeeper(lexer)
  for (const lexeme of lexer.lex(text)) {
    keepIndent(lexeme)
    for (const token of parser.next(lexeme)) tokens.push(token)
    // The stack also holds the document and a scalar. Stopping here keeps deep input from filling the heap.
    if (parser.stack.length > depth + 2) throw new ParseFault(parser.offset, '', true)
  }
  for (const token of parser.end()) tokens.push(token)
  return tokens
}

function checkDirectives(directives: CST.Directive[]): void {
  const seen = new Set<string>()
  for (const { source, offset } of directives) {
    const name = /^%YAML(?=\s)|^%TAG\s+\S+/.exec(source)?.[0]
    if (name && seen.has(name)) throw new ParseFault(offset, `A document can have only one ${name} directive`)
    if (name) seen.add(name)
  }
}

/** A composer that makes no warnings. Each custom tag would cost one, with its stack trace, that nobody reads. */
function quietComposer(): Composer {
  const composer = new Composer(OPTIONS)
  const state = composer as unknown as { onError(at: unknown, code: string, message: string, warning?: boolean): void }
  const { onError } = state
  state.onError = (at, code, message, warning) => warning || onError(at, code, message)
  return composer
}

function compose(text: string, directives: CST.Directive[], token: CST.Document, after: CST.Token[]): Document.Parsed {
  checkDirectives(directives)
  // A composer of its own keeps the directives of one document from the next.
  const [composed] = quietComposer().compose([...directives, token, ...after])
  // Two of `yaml`'s errors befall valid text: a comment at the start of a line in flow, and one above a key in flow form.
  const errors = (composed as Document.Parsed).errors.filter(
    ({ code, message, pos: [at] }) =>
      code !== 'IMPOSSIBLE' && !(message.startsWith('Comments must be separated') && text[at - 1] === '\n'),
  )
  if (errors.length === 0) return composed as Document.Parsed
  const first = errors.reduce((earliest, error) => (error.pos[0] < earliest.pos[0] ? error : earliest))
  throw new ParseFault(first.pos[0], first.message, first.code === 'RESOURCE_EXHAUSTION')
}

function isTrivia(token: CST.Token | undefined): boolean {
  return token?.type === 'space' || token?.type === 'comment' || token?.type === 'newline'
}

/** `yaml` makes a document of a bare `...`; the specification does not. */
function isPhantom({ value, start }: CST.Document): boolean {
  return !value && start.every(isTrivia)
}

/** Reads the documents of a text, with at most `depth` levels of nesting. Throws a `ParseFault` if it is not valid YAML. */
export function readDocuments(text: string, depth: number): ReadDocument[] {
  const tokens = tokenize(text, depth)
  const documents: ReadDocument[] = []
  let directives: CST.Directive[] = []
  tokens.forEach((token, index) => {
    if (token.type === 'error')
      throw new ParseFault(
        token.offset,
        token.message + (token.source ? `: ${JSON.stringify(token.source.slice(0, 40))}` : ''),
      )
    if (token.type === 'directive') directives.push(token)
    if (token.type !== 'document') return
    let after = index + 1
    while (isTrivia(tokens[after])) after++
    const next = tokens[after]
    const endMarker = next?.type === 'doc-end' ? next : undefined
    const composed = compose(text, directives, token, endMarker ? [endMarker] : [])
    if (!isPhantom(token)) documents.push({ directives, token, endMarker, composed })
    directives = []
  })
  if (directives[0])
    throw new ParseFault(directives[0].offset, 'A directive must be followed by a --- line and a document')
  return documents
}
