// Has `yaml` read a text by the rules of a source's dialect.
import type { Node, Scope, Source } from '../../tree/node'
import { Builder } from './build'
import { ParseFault } from './fault'
import { lastingTags, readDocuments } from './tokens'

/** A text for the parser, and how it relates to its source. */
export interface Input {
  text: string
  /** What to add to an offset in `text` to get its offset in the source. */
  shift: number
  /** The most levels of nesting. */
  room: number
  /** The document that the nodes join. Without it, the text holds whole documents. */
  scope: Scope | undefined
  /** Whether no edit has written any of the text. */
  unedited: boolean
}

/** The documents of a text, and whether any has an anchor or an alias. */
export interface ReadNodes {
  documents: Node[]
  linked: boolean
}

const colonWords = new WeakMap<Source, Set<string>>()

/** YAML 1.2 lets a name end in a colon. That is taken to be meant in a file that has both `&name:` and `*name:`. */
function isName(source: Source, name: string): boolean {
  const words = colonWords.get(source) ?? new Set(source.text.original.match(/[&*][\w-]+:(?=[\s,[\]{}]|$)/g))
  colonWords.set(source, words)
  return words.has(`&${name}`) && words.has(`*${name}`)
}

/** The `%TAG` directives that last into a document at `offset`, from the last directives before it. */
function tagsBefore({ text }: Source, offset: number): string[] {
  const before = text.view(0, Math.max(0, offset))
  const last = before.lastIndexOf('\n%') + 1
  const end = before.indexOf('\n---', last)
  return lastingTags(before.slice(before.lastIndexOf('\n---', last) + 1, Math.max(0, end)).match(/%[A-Z].*/g) ?? [])
}

function build(source: Source, { text, shift, room, scope }: Input, spacing: boolean): ReadNodes {
  const builder = new Builder(source, text, shift, room)
  const rules =
    source.options.dialect === '1.2'
      ? {}
      : {
          spacing,
          isName: (name: string) => isName(source, name),
          lasting: source.lenient && !scope ? tagsBefore(source, shift) : [],
        }
  const read = readDocuments(text, room, rules)
  const documents = read.map((each) => builder.document(each, scope))
  source.lenient ||= spacing || read.some(({ inherited }) => inherited.length > 0)
  return { documents, linked: builder.linked }
}

/** Reads a text into nodes, or throws a `ParseFault`. An edit cannot bring lenient spacing into a file that has none. */
export function readNodes(source: Source, input: Input): ReadNodes {
  try {
    return build(source, input, false)
  } catch (error) {
    const lenient = source.options.dialect !== '1.2' && (input.unedited || source.lenient)
    if (!(error instanceof ParseFault) || error.tooDeep || !lenient) throw error
    return build(source, input, true)
  }
}
