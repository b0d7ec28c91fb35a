import { hasContent, inheritsTags, sourceRange, topOf } from '../../../ast/comments/documents'
import { commentsAround } from '../../../ast/comments/gaps'
import { openSource } from '../../../ast/parse/open'
import { errorAt } from '../../../ast/tree/locate'
import { type Entry, Node, rootOf, type Source } from '../../../ast/tree/node'
import { indexOf } from '../../../ast/tree/spans'
import { eolFor } from '../../../ast/tree/whole-text'
import { draftOfGiven, type Given, nodeBehind } from '../../../codec/draft/adopt'
import { detach, withoutComments, withoutIndents } from '../../../codec/draft/detach'
import { type Draft, type DraftEntry, scalarDraft } from '../../../codec/draft/draft'
import { draftOfDocument, draftOfNode } from '../../../codec/draft/from-node'
import { rootText } from '../../../codec/encode/block'
import { NOTHING_BELOW } from '../../../codec/encode/block-scalar'
import { YamlError } from '../../../error'
import type { Range } from '../../../text/buffer/buffer'
import { eolAt, textStart } from '../../../text/buffer/lines'
import { BOM, withLf } from '../../../text/buffer/view'
import { insertAt, type Shape, type WantedEntry } from '../../edit-plan'
import { hostOf, writableEntry } from '../../hosts/host'
import { type DocumentText, partingAt, textOf } from '../../plan/document-text'
import { type DocumentPlace, isUnterminated, planAddDocument } from '../../plan/documents'
import { layoutNear } from '../../style/layout'
import { spelledRoot } from '../../style/spell'
import { asOneStep, commit } from '../core/commit'

/** Where a new document goes: first, last, at an index, or beside the document at an index. */
export type DocumentPlacement = 'first' | 'last' | number | { before: number } | { after: number }

function indexFor({ stream, options }: Source, at: DocumentPlacement): number {
  const { length } = stream.entries
  if (at === 'first' || at === 'last') return at === 'first' ? 0 : length
  const index = typeof at !== 'object' || at === null ? at : 'before' in at ? at.before : at.after + 1
  if (Number.isInteger(index) && index >= 0 && index <= length) return index
  const reason = `at must be 'first', 'last' or an index from 0 to ${length}`
  throw new YamlError('BAD_VALUE', reason, { filename: options.filename })
}

function placeFor(source: Source, index: number, blankLine: boolean | undefined): DocumentPlace {
  return { index, blankLine, parting: partingAt(source, source.stream.entries.length) }
}

function standalone(root: Draft): Draft {
  return detach(root, { reaches: () => false, name: ({ anchor }) => anchor })
}

function documentShape(root: DraftEntry): Shape {
  return { kind: 'document', data: null, tag: '', anchor: '', entries: [root] }
}

function checkRoom({ stream, options }: Source): void {
  const first = stream.entries[0]?.value
  if (first && options.frontMatter)
    throw errorAt(first, 'BAD_VALUE', 'Front matter is one document, so no other can be added')
  if (first) hostOf(first).permit(first, 'second document')
}

/** Adds a document that is written in the layout of the file. */
function addDraft(source: Source, place: DocumentPlace, given: DraftEntry): void {
  const { stream, text } = source
  checkRoom(source)
  const { index, parting } = place
  const layout = layoutNear(stream)
  const writable = writableEntry(source, given)
  const entry = { ...writable, value: spelledRoot(writable.value, stream, index, layout) }
  const next = stream.entries[index]?.value
  const unterminated = !next && isUnterminated(text)
  const below = { ...NOTHING_BELOW, blank: parting.above > 0, unterminated }
  const body = rootText(entry, { after: 'start', column: -1, below }, layout)
  const added: DocumentText = {
    text: body.replaceAll('\n', eolFor(source, next ? topOf(next) : text.length)),
    opening: body.startsWith('#') ? 'header' : 'value',
  }
  commit(planAddDocument(source, place, added, documentShape(entry)))
}

/** What the text of documents must read as in another file, and the comments that it writes there. */
function copiesOf(
  documents: readonly Node[],
  start: number,
  end: number,
): { entries: WantedEntry[]; writes: string[] } {
  const holders = documents.map(({ holder }) => holder)
  const roots = documents.map((document) => withoutComments(standalone(draftOfNode(rootOf(document)))))
  return {
    entries: roots.map((value) => ({ key: null, value: documentShape({ key: null, value }) })),
    writes: commentsAround((documents[0] as Node).text, holders, start, end).map(({ text }) => text),
  }
}

/** The text that a copy of a document is made of. The first one's includes the header of its file. */
function ownRange(document: Node): Range {
  const { holder, text } = document
  const index = indexOf(holder)
  const next = holder.parent.entries[index + 1]?.value
  const top = topOf(document)
  const opens = index === 0 && !/^\uFEFF?\.\.\./m.test(text.view(0, top))
  return { start: opens ? textStart(text) : top, end: next ? topOf(next) : text.length }
}

/** Adds a document as its text stands. That keeps its line endings only in a file that has none of its own. */
function addText(source: Source, place: DocumentPlace, document: Node): void {
  checkRoom(source)
  const { start, end } = ownRange(document)
  const added = textOf(document, start)
  const own = eolAt(source.text, source.text.length)
  const text = own ? withLf(added.text) : added.text
  const { entries, writes } = copiesOf([document], start, end)
  const plan = planAddDocument(source, place, { ...added, text }, entries[0]?.value as Shape)
  const eol = own ?? eolFor(document.scope.source, start)
  const splices = plan.splices.map((splice) => ({
    ...splice,
    text: splice.text.replace(own ? /\r\n?|\n/g : /\r?\n/g, eol),
  }))
  commit({ ...plan, splices }, { writes, copiesText: true })
}

/** Whether text means the same in both files. */
function readsAlike(source: Source, document: Node): boolean {
  const from = document.scope.source
  const { dialect, frontMatter } = source.options
  return dialect === from.options.dialect && !frontMatter && hostOf(source).takesTextOf(source, from)
}

/** Whether the `%TAG` directives that a document inherits, if any, last to its new place too. */
function keepsTags({ stream }: Source, { index }: DocumentPlace, document: Node): boolean {
  const tags = ({ scope }: Node): string => String([...scope.handles])
  const beside = index > 0 ? stream.entries.slice(index - 1, index + 1) : []
  return !inheritsTags(document) || beside.some(({ value }) => inheritsTags(value) && tags(value) === tags(document))
}

function addCopy(source: Source, place: DocumentPlace, document: Node): void {
  const from = document.scope.source
  hostOf(from).checkReadable(from, sourceRange(document))
  // A draft has no place for a template's lines of actions.
  const verbatim =
    hostOf(from).hasBranches || source.stream.entries.length === 0 || !hasContent(document) || from === source
  // What a byte order mark means depends on where it stands.
  const marked = document.text.view(ownRange(document).start, sourceRange(document).end).includes(BOM)
  if (verbatim && readsAlike(source, document) && keepsTags(source, place, document) && !marked)
    addText(source, place, document)
  else {
    const entry = draftOfDocument(document)
    addDraft(source, place, { ...entry, value: standalone(withoutIndents(entry.value)) })
  }
}

/** What a caller's value is as a document: the document itself if it is one or its root, and else a draft. */
export function documentOfGiven(value: unknown, source: Source): Node | Given {
  const node = nodeBehind(value)
  const parent = node && rootOf(node).holder.parent
  return parent?.kind === 'document' ? parent : draftOfGiven(value, source)
}

const NULL_DOCUMENT: Given = { key: null, value: scalarDraft(null) }

/** Adds a value, or a copy of a document with all its comments, and returns the new document. */
export function addDocument(
  source: Source,
  added: Node | Given = NULL_DOCUMENT,
  at: DocumentPlacement = 'last',
  blankLine?: boolean,
): Node {
  const index = indexFor(source, at)
  const place = placeFor(source, index, blankLine)
  if (added instanceof Node) addCopy(source, place, added)
  else addDraft(source, place, added.adopted ? { ...added, value: standalone(added.value) } : added)
  return (source.stream.entries[index] as Entry).value
}

/** A file that has no document, with a marker above the comments that it may have. */
function withEmptyDocument({ text, options: { dialect, templates, limits } }: Source): Source {
  const comments = text
    .slice(textStart(text), text.length)
    .replace(/^\.\.\.(?!\S)/gm, '')
    .trim()
  return openSource(comments ? `---\n${comments}\n` : '---\n', { dialect, templates, limits })
}

/** Adds the text of a document that was read with the same options, directives and all, and returns the new document. */
export function addDocumentAsWritten(source: Source, document: Node, index: number): Node {
  addText(source, placeFor(source, index, undefined), document)
  return (source.stream.entries[index] as Entry).value
}

/** Adds the documents of another file, and returns the first. Empty ones beside the only one with content are left out. */
export function addDocumentsOf(
  source: Source,
  other: Source,
  at: DocumentPlacement = 'last',
  blankLine?: boolean,
): Node {
  const { stream, text } = source
  const index = indexFor(source, at)
  const all = other.stream.entries.map(({ value }) => value)
  const filled = all.filter(hasContent)
  if (!all[0]) return addDocumentsOf(source, withEmptyDocument(other), at, blankLine)
  if (text.length === textStart(text) && readsAlike(source, all[0])) {
    const splices = [insertAt(text.length, other.text.slice(textStart(other.text), other.text.length))]
    const { entries, writes } = copiesOf(all, 0, other.text.length)
    commit({ parent: stream, index, count: 0, entries, splices, verbatim: true }, { writes, copiesText: true })
  } else
    asOneStep(source, () => {
      for (const [offset, document] of (filled.length === 1 ? filled : all).entries())
        addCopy(source, placeFor(source, index + offset, blankLine), document)
    })
  return (stream.entries[index] as Entry).value
}
