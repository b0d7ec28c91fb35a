import type { ParseOptions } from '../../ast/options'
import { createSource } from '../../ast/parse/open'
import { readExcerpt } from '../../ast/parse/read'
import { linkDocument } from '../../ast/resolve/anchors'
import { Entry, hold, type Node, type Source } from '../../ast/tree/node'
import { YamlError } from '../../error'
import { languageOf } from '../../text/templates/language'
import { maskInline } from '../../text/templates/mask'
import { type DraftEntry, plainDraft } from './draft'
import { draftOfDocument } from './from-node'

// A codemod and the command that runs it can hold different copies of the package, so a class would not tell.
const RAW = Symbol.for('yaml-splice.raw')

/** Whether an object was made by `raw`, in any copy of the package. */
export function isRaw(value: object): value is RawYaml {
  return RAW in value
}

/** YAML text to use as a value. `raw` makes one. */
export class RawYaml {
  /** The text as it was given. */
  readonly text: string

  constructor(text: string) {
    if (typeof text !== 'string') throw new YamlError('BAD_VALUE', `raw takes a string of YAML, not ${typeof text}`)
    this.text = text
    Object.defineProperty(this, RAW, { value: true })
  }
}

/** YAML text as a value, such as `raw('!Ref Bucket # why')`. It is kept as spelled, and re-indented. */
export function raw(text: string): RawYaml {
  return new RawYaml(text)
}

const snippets = new WeakSet<Source>()

/** Whether a source is a short text that was given as a value, and no file. */
export function isSnippet(source: Source): boolean {
  return snippets.has(source)
}

/** The documents of a short text, read as a file with these options would be. Their aliases are not yet bound. */
export function parseSnippet(text: string, { dialect, templates, limits }: ParseOptions): Node[] {
  const source = createSource(text, { dialect, templates, limits })
  snippets.add(source)
  if (text.includes('\0')) throw new YamlError('SYNTAX', 'YAML cannot hold a NUL character')
  const { documents } = readExcerpt(source, { start: 0, end: text.length })
  for (const document of documents) source.stream.entries.push(hold(new Entry(source.stream, null, document)))
  return documents
}

/** The draft of raw text, read as the file that it goes into is. An alias in it may name an anchor of that file. */
export function draftOfRaw({ text }: RawYaml, options: ParseOptions): DraftEntry {
  try {
    const [document, second] = parseSnippet(text, options)
    if (second) throw new YamlError('SYNTAX', 'It holds more than one document')
    if (!document) {
      // The parser skips a line that holds only template actions. But here the caller gave it as a value, so it is kept
      // as one.
      const actions = text.slice(0, maskInline(text, languageOf(options.templates)).search(/(?:^|\s)#|$/)).trim()
      const comment = text.slice(text.indexOf(actions) + actions.length).trim()
      if (actions) return { key: null, value: plainDraft(actions, actions), tail: comment ? ` ${comment}` : undefined }
      const [tail, ...more] = text.match(/#[^\r\n]*/g) ?? []
      const value = plainDraft(null, '')
      return { key: null, value, tail: tail && ` ${tail}`, foot: more.map((line) => ({ indent: 0, text: line })) }
    }
    linkDocument(document)
    return draftOfDocument(document)
  } catch (error) {
    if (!(error instanceof YamlError) || error.code !== 'SYNTAX') throw error
    const { line, column, excerpt } = error
    const reason = `The text given to raw is not one YAML value: ${error.reason}`
    throw new YamlError('BAD_VALUE', reason, { line, column, excerpt, filename: 'raw text', cause: error })
  }
}
