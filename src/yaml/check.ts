// Checks a spliced text against the Document, by reading it with the `yaml` package.
import { Document, parseDocument, type ToStringOptions } from 'yaml'
import { notesOfComment } from '../codec/draft/foreign/comments'
import type { EntryState, NodeState } from '../codec/draft/foreign/state'
import { rejected } from '../error'
import type { DocumentComments } from './comments'
import { contentsOf } from './original'

/** What a Document holds. */
export interface Holdings extends DocumentComments {
  root: EntryState
}

function hasSameData(first: NodeState | null, second: NodeState | null): boolean {
  if (!first || !second) return first === second
  const [one, other] = [first, second].map(
    ({ value, print }) => print ?? (typeof value === 'symbol' ? value.description : value),
  )
  // With `intAsBigInt`, a number is read back as a bigint.
  const isWhole = (value: unknown): value is number | bigint => typeof value === 'bigint' || Number.isInteger(value)
  const mixed = typeof one !== typeof other && isWhole(one) && isWhole(other)
  return (
    first.kind === second.kind &&
    (mixed ? BigInt(one) === BigInt(other) : Object.is(one, other)) &&
    first.tag === second.tag &&
    first.anchor === second.anchor &&
    first.entries.length === second.entries.length &&
    first.entries.every(({ key, value }, index) => {
      const entry = second.entries[index] as EntryState
      return hasSameData(key, entry.key) && hasSameData(value, entry.value)
    })
  )
}

/**
 * The comment lines in their order, each with the number of keys above it. Their owners are not compared, because
 * `yaml` gives a comment to another node when only a blank line or an indent differs.
 */
function commentLines({ root, commentBefore, comment }: Holdings): string {
  let [lines, keys] = ['', 0]
  const add = (text: string): void => {
    if (text) for (const note of notesOfComment(text)) if (note.text) lines += `${keys}${note.text.trimEnd()}\n`
  }
  const visit = (state: NodeState, isKey: boolean): void => {
    add(state.commentBefore)
    if (isKey && state.kind === 'scalar' && state.value !== null) keys++
    for (const { key, value } of state.entries) {
      if (key) visit(key, true)
      visit(value, false)
    }
    add(state.comment)
  }
  add(commentBefore)
  visit(root.value, false)
  add(comment)
  return lines
}

function differenceOf(first: Holdings, second: Holdings): 'data' | 'comments' | undefined {
  if (!hasSameData(first.root.value, second.root.value)) return 'data'
  return commentLines(first) === commentLines(second) ? undefined : 'comments'
}

function read(text: string, { options, schema, directives }: Document): Holdings & { errors: readonly Error[] } {
  // A document can have the directives of an earlier one, as YAML 1.1 allows.
  const _directives = directives?.clone()
  // If a `%YAML` directive disagrees with the Document's schema, other readers will follow the directive.
  const isOverruled = directives?.yaml.explicit && (directives.yaml.version === '1.1') !== (schema.name === 'yaml-1.1')
  const document = parseDocument(text, {
    ...options,
    ...(!isOverruled && { schema }),
    _directives,
    lineCounter: undefined,
    prettyErrors: false,
    keepSourceTokens: false,
    logLevel: 'error',
  })
  const { commentBefore, comment, errors } = document
  return { root: contentsOf(document), commentBefore: commentBefore ?? '', comment: comment ?? '', errors }
}

/** A Document as the `yaml` package itself prints it. Throws that package's error if it cannot. */
export function ownPrint(document: Document, options: ToStringOptions): string {
  return Document.prototype.toString.call(document, { ...options, directives: null })
}

/** Whether a text reads as what a Document holds. */
export function readsAs(text: string, wanted: Holdings, document: Document): boolean {
  const found = read(text, document)
  return found.errors.length === 0 && !differenceOf(found, wanted)
}

/** Throws unless parsing a text gives what the Document holds, or what parsing `yaml`'s own output gives. */
export function checkPrint(text: string, holdings: Holdings, document: Document, options: ToStringOptions): void {
  if (readsAs(text, holdings, document)) return
  // Some values do not survive printing even in `yaml`, such as a number with a tag that the schema lacks.
  const [found, wanted] = [read(text, document), read(ownPrint(document, options), document)]
  const [error] = found.errors
  if (error && found.errors.length > wanted.errors.length)
    throw rejected(`its text would not be valid: ${error.message}`, { cause: error })
  const difference = differenceOf(found, wanted)
  if (difference) throw rejected(`its text would not have the ${difference} of the Document`, {})
}
