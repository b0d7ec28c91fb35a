// The `toString()` of a parsed Document.
import type { Document, ToStringOptions } from 'yaml'
import { sourceRange } from '../ast/comments/documents'
import type { Node } from '../ast/tree/node'
import { notesOfComment } from '../codec/draft/foreign/comments'
import { standIn } from '../codec/draft/foreign/print'
import { type EntryState, eachState, type NodeState } from '../codec/draft/foreign/state'
import { withinStack } from '../error'
import { hostOf } from '../patch/hosts/host'
import { preview } from '../patch/ops/core/preview'
import { addDocument } from '../patch/ops/documents/add-documents'
import { abridged } from './abridge'
import { changesBetween, formerState, sharingUnchanged } from './changes'
import { checkPrint, type Holdings, ownPrint, readsAs } from './check'
import { writeDocumentComments } from './comments'
import { areSameDirectives, type Directives, directivesOfDocument, withDirectives } from './directives'
import { NewText } from './new-text'
import { contentsOf, dialectOf, type Original, openText } from './original'
import { writeChanges } from './write'

/** What a Document holds now. Its new comments have passed through `commentString`. */
function holdingsOf(document: Document, original: Original, { commentString }: ToStringOptions): Holdings {
  const root = contentsOf(document)
  const holdings = { root, commentBefore: document.commentBefore ?? '', comment: document.comment ?? '' }
  const respell = (now: Pick<NodeState, 'comment' | 'commentBefore'>, former: typeof now | undefined): void => {
    for (const field of ['commentBefore', 'comment'] as const)
      if (commentString && now[field] && now[field] !== former?.[field])
        now[field] = commentString(now[field]).replace(/^[ \t]*#(.*)/gm, (_, text) => text || ' ')
  }
  if (commentString) eachState(root.value, (state) => respell(state, formerState(state)))
  respell(holdings, original)
  return { ...holdings, root: sharingUnchanged(root) }
}

/** The directives to print. The option `directives: true` adds a `---`, and `false` leaves out any new directive. */
function wantedDirectives(
  document: Document,
  { directives: old }: Original,
  { directives }: ToStringOptions,
): Directives {
  const own = directivesOfDocument(document)
  if (directives !== false) return { ...own, opens: own.opens || directives === true }
  return {
    ...own,
    lines: new Map([...own.lines].filter(([subject]) => old.lines.has(subject))),
    opens: own.opens && old.opens,
  }
}

/** Whether a Document holds something that JSON cannot express, such as a comment or a tag. */
function needsYaml({ root, commentBefore, comment }: Holdings): boolean {
  const isJsonKey = ({ key }: EntryState): boolean => !key || typeof key.value === 'string'
  let found = Boolean(commentBefore || comment)
  eachState(root.value, (state) => {
    const { kind, value, style, tag, anchor, format, print } = state
    const isStyled =
      typeof value === 'string'
        ? (style ?? 'double') !== 'double' && (formerState(state)?.style !== style || value === state.source)
        : style === 'block'
    const isCommented = notesOfComment(state.comment + state.commentBefore).some(({ text }) => text)
    const isOdd = typeof value === 'number' && (!Number.isFinite(value) || (/^[A-Z]/.test(format) && format !== 'EXP'))
    found ||=
      kind === 'alias' ||
      Boolean(tag || anchor || print) ||
      isStyled ||
      isCommented ||
      isOdd ||
      !state.entries.every(isJsonKey)
  })
  return found
}

/** One call of `toString()` on a Document that has changed. */
class Printing {
  constructor(
    private readonly document: Document,
    private readonly original: Original,
    private readonly options: ToStringOptions,
    private readonly wanted: Holdings,
    /** Whether the schema has changed. Unchanged text may then mean something else, so every value is compared. */
    private readonly everywhere: boolean,
  ) {}

  /** The source with the new contents and comments, and with the directives `to`. */
  text(to: Directives): string {
    const { document, original, options, wanted } = this
    const { directives: from, stream, start, end } = original
    const opened = withDirectives(original.text, from, to)
    const dialect = dialectOf(document)
    const shared = opened === original.text ? stream.documentAt(start, end, dialect, 'editing') : undefined
    const source = shared?.scope.source ?? openText(opened, dialect)
    let text = ''
    // The edits are undone afterwards, so that the next call can use the same tree.
    const edits = preview(source, () => {
      const node = shared ?? source.stream.entries[0]?.value ?? addDocument(source)
      const range = shared ? sourceRange(shared) : { start: 0, end: opened.length }
      const rest = (shared ? stream.text : opened).length - range.end
      this.edit(node, opened)
      text = source.text.slice(range.start, source.text.length - rest)
    })
    const short = shared && !this.everywhere ? abridged(wanted.root, original, edits) : undefined
    if (!short || !readsAs(short.text, { ...wanted, root: short.root }, document))
      checkPrint(text, wanted, document, options)
    return text
  }

  private edit(node: Node, before: string): void {
    const { document, original, options, wanted, everywhere } = this
    const host = hostOf(node)
    if (!host.takesYaml && needsYaml(wanted)) host.permit(node, 'such text', true)
    const change = changesBetween(original.root, wanted.root, everywhere)
    const written = writeChanges(node, change, new NewText(document, original, options, node), everywhere)
    writeDocumentComments(node, before, change, written, original, wanted)
  }
}

/** The source of a Document, with the changes that have been made to it spliced in. */
export function printDocument(document: Document, original: Original, asked: ToStringOptions): string {
  // The package takes all options but `directives` from `toStringDefaults` too.
  const options = { ...document.schema.toStringOptions, directives: null, ...asked }
  // The package has its own errors for a Document with errors, and for a bad option.
  if (document.errors.length > 0) return ownPrint(document, options)
  if ('indent' in options) standIn(document, null).toString(options)
  return withinStack(() => {
    const wanted = holdingsOf(document, original, options)
    const directives = wantedDirectives(document, original, options)
    const old = original.directives
    const everywhere = document.schema.name !== original.schemaName
    const isSame = wanted.root.value === original.root.value || !(wanted.root.value.node || original.root.value.node)
    const stays =
      isSame && !everywhere && wanted.commentBefore === original.commentBefore && wanted.comment === original.comment
    if (stays && areSameDirectives(old, directives)) return original.text
    try {
      if (!stays) return new Printing(document, original, options, wanted, everywhere).text(directives)
      const text = withDirectives(original.text, old, directives)
      checkPrint(text, wanted, document, options)
      return text
    } catch (error) {
      // If the package cannot print the Document either, its error is the one that a program expects.
      ownPrint(document, options)
      throw error
    }
  })
}
