// Which text is a document's, and which is the file's.

import { NO_MARK, type Range } from '../../text/buffer/buffer'
import { lineAt, lineStart, textStart, triviaAbove } from '../../text/buffer/lines'
import { type Entry, isEmpty, type Node, rootOf } from '../tree/node'
import { endOf, entryStart, indexOf, startOf } from '../tree/spans'
import { commentsOf, ownHeadStart } from './by-entry'

// How many documents are looked at to decide whether each has a header.
const SAMPLE = 50

/** Whether a document starts with `---`. */
export function hasMarker(document: Node): boolean {
  return (document.entries[0] as Entry).lead !== NO_MARK
}

/** Whether a document has a value that is written. */
export function hasContent(document: Node): boolean {
  return !isEmpty(rootOf(document)) || rootOf(document).props !== null
}

/** Whether comment lines open a document. */
export function hasHeader(document: Node): boolean {
  return commentsOf(document.entries[0] as Entry, 'head').length > 0
}

/** Whether a document needs the `%TAG` directives of an earlier one, as YAML 1.1 allows. */
export function inheritsTags(document: Node | undefined): boolean {
  return document !== undefined && !document.props && document.scope.handles.size > 0
}

function sibling({ holder }: Node, step: number): Node | undefined {
  return holder.parent.entries[indexOf(holder) + step]?.value
}

function startOfSource(document: Node): number {
  const { text } = document
  const previous = sibling(document, -1)
  if (!previous) return 0
  return previous.end === NO_MARK ? lineStart(text, startOf(document)) : lineAt(text, endOf(previous)).next
}

/** The source of a document, with its marker and comments. Those of all documents make up the text, without a gap. */
export function sourceRange(document: Node): Range {
  const next = sibling(document, 1)
  return { start: startOfSource(document), end: next ? startOfSource(next) : document.text.length }
}

/**
 * The start of the line on which a document's own text begins. The comments at the top of the file belong to the file.
 * They are the first document's only if they form one block, and every other document has a header too. `joined` says
 * that a document with a header is about to be added. Directives that later documents need also belong to the file.
 */
export function topOf(document: Node, joined = false): number {
  const { text, holder } = document
  const start = lineStart(text, startOf(document))
  const shared = !sibling(document, -1) && inheritsTags(sibling(document, 1))
  if (hasMarker(document)) return shared ? entryStart(document.entries[0] as Entry) : start
  const above = [...triviaAbove(text, start, -1)].reverse()
  const top = above[0]?.start ?? start
  // Without a marker of its own, only a `...` can stand above it.
  if (top > textStart(text)) return top
  const first = above.findIndex(({ kind }) => kind === 'comment')
  if (first < 0) return top
  const second = above.find(({ kind }, at) => at > first && kind === 'comment' && above[at - 1]?.kind === 'blank')
  if (second) return second.start
  const others = holder.parent.entries.slice(1, SAMPLE).filter(({ value }) => hasContent(value) || hasHeader(value))
  const headed =
    others.length > 0 ? others.every(({ value }) => hasHeader(value)) : joined && above.at(-1)?.kind === 'comment'
  const root = rootOf(document)
  const own = root.style === 'block' && !root.props ? ownHeadStart(root.entries[0] as Entry) : undefined
  return headed ? top : (own ?? start)
}
