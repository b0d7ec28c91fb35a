import { Composer, type CST, type Document, type YAMLError } from 'yaml'
import { ParseFault } from './fault'
import { type Leniency, tokenize } from './tokenize'

/** One document as `yaml` reads it: its tokens give the positions, and its nodes the scalar values and tags. */
export interface ReadDocument {
  directives: CST.Directive[]
  /** The `%TAG` directives that last into it from an earlier document. */
  inherited: CST.Directive[]
  token: CST.Document
  endMarker: CST.DocumentEnd | undefined
  composed: Document.Parsed
}

// Types and duplicate keys are judged on our tree: yaml's own duplicate check is quadratic.
const OPTIONS = { schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false, merge: false } as const

/** Where a reading departs from YAML 1.2. */
export interface Departures extends Leniency {
  /** Lets the `%TAG` directives of a `%YAML 1.1` document last into the next. These last into the first. */
  lasting?: string[]
}

/** Those of a document's directives that also hold in the following documents that have none. */
export function lastingTags(directives: readonly string[]): string[] {
  const lasts = directives.some((directive) => /^%YAML[ \t]+1\.1(?!\S)/.test(directive))
  return lasts ? directives.filter((directive) => directive.startsWith('%TAG')) : []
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

/** `yaml` faults valid text for a comment at the margin in flow, one above a key in flow form, and a tab on a blank line. */
function isFalseAlarm(text: string, { code, message, pos: [at, end] }: YAMLError, rules: Leniency): boolean {
  if (code === 'TAB_AS_INDENT') return /^[\r\n#]?$/.test(text.slice(end, end + 1))
  // The lexer has parted `&name:` in two.
  if (message.startsWith('Tags and anchors must be sep')) return text[at] === ':' && text[at - 1] !== '>'
  return (
    code === 'IMPOSSIBLE' ||
    (message.startsWith('Comments must be separated') && (rules.spacing || text[at - 1] === '\n'))
  )
}

function compose(text: string, tokens: CST.Token[], rules: Departures): Document.Parsed {
  // A composer of its own keeps the directives of one document from the next.
  const [composed] = quietComposer().compose(tokens)
  const errors = (composed as Document.Parsed).errors.filter((error) => !isFalseAlarm(text, error, rules))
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
export function readDocuments(text: string, depth: number, rules: Departures = {}): ReadDocument[] {
  const tokens = tokenize(text, depth, rules)
  let { lasting } = rules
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
    // A document without a `---` can have no directives, so none last into it.
    const inherits = directives.length === 0 && token.start.some(({ type }) => type === 'doc-start')
    const inherited = (inherits && lasting ? lasting : []).map(
      (source): CST.Directive => ({ type: 'directive', offset: 0, source }),
    )
    if (lasting && directives.length > 0) lasting = lastingTags(directives.map(({ source }) => source))
    checkDirectives(directives)
    const composed = compose(text, [...inherited, ...directives, token, ...(endMarker ? [endMarker] : [])], rules)
    if (!isPhantom(token)) documents.push({ directives, inherited, token, endMarker, composed })
    directives = []
  })
  if (directives[0])
    throw new ParseFault(directives[0].offset, 'A directive must be followed by a --- line and a document')
  return documents
}
