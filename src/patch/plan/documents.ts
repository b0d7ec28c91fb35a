import { commentsInGap } from '../../ast/comments/gaps'
import { type Entry, isBlockScalar, type Node, type Source } from '../../ast/tree/node'
import { endOf, entryStart, indexOf, lastLeaf, startOf } from '../../ast/tree/spans'
import type { DraftEntry } from '../../codec/draft/draft'
import { rootText } from '../../codec/encode/block'
import { NOTHING_BELOW } from '../../codec/encode/block-scalar'
import type { Layout } from '../../codec/encode/layout'
import { type Edit, NO_MARK } from '../../text/buffer'
import { type Line, lineAt, lineEnd, lineStart, textStart, triviaAbove, triviaBelow } from '../../text/lines'

import { insertAt, type Plan, type Shape, unchanged, type WantedEntry } from '../engine/plan'
import { keepsBlanks } from './below'

function hasMarker(document: Node): boolean {
  return (document.entries[0] as Entry).lead !== NO_MARK
}

/** The start of the line on which a document's own text begins. The comment block that opens the file is not its own. */
function topOf(document: Node): number {
  const { text } = document
  const start = lineStart(text, startOf(document))
  if (hasMarker(document)) return start
  const top = [...triviaAbove(text, start, -1)].at(-1)?.start ?? start
  // Without a marker of its own, only a `...` can stand above it.
  if (top > textStart(text)) return top
  const header = /^\s*(?:[ \t]*#.*\r?\n)+(?:[ \t]*\r?\n)*/.exec(text.view(0, start))
  return header ? header[0].length : textStart(text)
}

/** Whether a blank line stands above the marker of the last document. */
function isSpaced({ stream, text }: Source): boolean {
  const [previous, last] = stream.entries.slice(-2)
  if (!previous || !last) return false
  const [line] = triviaAbove(text, entryStart(last), endOf(previous.value))
  return line?.kind === 'blank'
}

/** A plan for the documents from `index` on, with their neighbours, since a marker between them can matter to both. */
function withNeighbours(stream: Node, index: number, count: number, entries: WantedEntry[], splices: Edit[]): Plan {
  const before = stream.entries.slice(Math.max(0, index - 1), index)
  const after = stream.entries.slice(index + count, index + count + 1)
  const all = [...before.map(unchanged), ...entries, ...after.map(unchanged)]
  return {
    parent: stream,
    index: index - before.length,
    count: before.length + count + after.length,
    entries: all,
    splices,
  }
}

/** Plans to add a document at `index`. */
export function planAddDocument(source: Source, index: number, entry: DraftEntry, layout: Layout): Plan {
  const { stream, text } = source
  const previous = stream.entries[index - 1]
  const next = stream.entries[index]?.value
  const bare = text.length > textStart(text) && text.char(text.length - 1) !== '\n'
  const blank = isSpaced(source) ? '\n' : ''
  const below = { ...NOTHING_BELOW, blank: blank !== '', unterminated: !next && bare }
  const body = rootText(entry, { after: 'start', column: -1, below }, layout)
  let splice: Edit
  if (next) {
    const marker = previous || hasMarker(next) ? '---\n' : ''
    splice = insertAt(topOf(next), `${marker}${body}\n${blank}${next.props ? '...\n' : hasMarker(next) ? '' : '---\n'}`)
  } else {
    const marker = previous || source.options.frontMatter ? '---\n' : ''
    const leaf = previous && lastLeaf(previous)
    const tail = leaf ? [...triviaBelow(text, endOf(leaf))] : []
    const gap = tail.at(-1)?.kind === 'blank' || (leaf && isBlockScalar(leaf) && keepsBlanks(leaf)) ? '' : blank
    const unfinished: Line | undefined = bare && tail.at(-1)?.kind === 'blank' ? tail.at(-1) : undefined
    if (unfinished) splice = insertAt(unfinished.start, `${marker}${body}\n`)
    else splice = insertAt(text.length, bare ? `\n${gap}${marker}${body}` : `${gap}${marker}${body}\n`)
  }
  const document: Shape = { kind: 'document', data: null, tag: '', anchor: '', entries: [entry] }
  return withNeighbours(stream, index, 0, [{ key: null, value: document }], [splice])
}

/** Plans to remove a document, with its marker and its comments. */
export function planRemoveDocument(document: Node): Plan {
  const { text, holder } = document
  const stream = holder.parent
  const index = indexOf(holder)
  const previous = stream.entries[index - 1]?.value
  const next = stream.entries[index + 1]?.value
  let start = topOf(document)
  let end = next ? topOf(next) : text.length
  let inserted = ''
  if (previous && next && previous.end === NO_MARK) inserted = next.props ? '...\n' : hasMarker(next) ? '' : '---\n'
  // A file that began without a marker goes on without one.
  if (
    !previous &&
    next &&
    !hasMarker(document) &&
    !next.props &&
    hasMarker(next) &&
    text.view(end, lineEnd(text, end)).trim() === '---'
  ) {
    const root = (next.entries[0] as Entry).value
    const headed = commentsInGap(text, end, startOf(root)).length > 0
    if (startOf(root) > end + 3 && !(headed && start > 1)) end = lineAt(text, end).next
  }
  if (previous && !next) {
    for (const line of triviaAbove(text, start, endOf(previous))) {
      if (line.kind !== 'blank') break
      start = line.start
    }
    const open = text.char(text.length - 1) !== '\n'
    if (open && !isBlockScalar(lastLeaf(previous.holder))) start = lineEnd(text, start - 1)
  }
  return withNeighbours(stream, index, 1, [], [{ start, end, text: inserted }])
}
