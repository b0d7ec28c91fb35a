import { sourceRange, topOf } from '../../../ast/comments/documents'
import { commentsAround } from '../../../ast/comments/gaps'
import type { Node, Source } from '../../../ast/tree/node'
import { indexOf } from '../../../ast/tree/spans'
import { YamlError } from '../../../error'
import { comparer, type Ordering } from '../../../query/sort-order'
import type { Edit } from '../../../text/buffer/buffer'
import { hostOf } from '../../hosts/host'
import { type Parting, partingAt, textOf } from '../../plan/document-text'
import { planAddDocument, planRemoveDocument } from '../../plan/documents'
import { asOneStep, commit } from '../core/commit'

/** Takes a document out and puts its text in again at `index`. Its nodes live on. */
function moveTo(document: Node, index: number, parting: Parting): void {
  const { text, holder, scope } = document
  const { entries } = holder.parent
  const from = indexOf(holder)
  if (from === index) return
  const [upper, lower] = [from, index].sort((one, other) => one - other).map((at) => entries[at]?.value) as [Node, Node]
  hostOf(document).checkMovable(document, sourceRange(upper).start, sourceRange(lower).end)
  // Decide now whether the file's first comments belong to the first document. That depends on all the documents.
  const top = index === 0 ? topOf(upper) : undefined
  const moved = textOf(document)
  const removal = planRemoveDocument(document)
  const { start, end } = removal.splices[0] as Edit
  const writes = commentsAround(text, [holder], start, end).map((comment) => comment.text)
  asOneStep(scope.source, () => {
    commit(removal, { returns: true })
    commit(planAddDocument(scope.source, { index, top, parting }, moved, document), { writes })
  })
}

/** Moves the document at index `from`, with its comments, so that it has the index `to`. A negative one counts from the end. */
export function moveDocument(source: Source, from: number, to: number): void {
  const { entries } = source.stream
  const [origin, index] = [from, to].map((at) => {
    if (Number.isInteger(at) && at >= -entries.length && at < entries.length) return at < 0 ? at + entries.length : at
    const reason = Number.isInteger(at)
      ? `The file has ${entries.length} document${entries.length === 1 ? '' : 's'}, and none at index ${at}`
      : 'moveDocument takes two indexes'
    throw new YamlError(Number.isInteger(at) ? 'NOT_FOUND' : 'BAD_VALUE', reason, { filename: source.options.filename })
  }) as [number, number]
  moveTo(entries[origin]?.value as Node, index, partingAt(source, origin))
}

/** Sorts the documents, stably, each with its comments. */
export function sortDocuments(source: Source, by: Ordering | undefined): void {
  if (typeof by !== 'string' && typeof by !== 'function') {
    const reason = 'sortDocuments needs by: a path inside each document, or a function of one or two documents'
    throw new YamlError('BAD_VALUE', reason, { filename: source.options.filename })
  }
  const { entries } = source.stream
  const parting = partingAt(source, 1)
  const order = entries.toSorted(comparer(entries, by)).map(({ value }) => value)
  for (const [index, document] of order.entries()) moveTo(document, index, parting)
}
