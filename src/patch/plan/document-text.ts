// A document as text, apart from the marker and the blank lines that part it from the others.

import { hasContent, hasHeader, hasMarker, topOf } from '../../ast/comments/documents'
import { type Entry, isBlockScalar, type Node, rootOf, type Source } from '../../ast/tree/node'
import { endOf, entryStart, indexOf, lastLeaf, startOf } from '../../ast/tree/spans'
import { NO_MARK } from '../../text/buffer/buffer'
import { type Line, lineAt, lineEnd, lineStart, triviaAbove, triviaBelow } from '../../text/buffer/lines'
import { keepsBlanks, strippedHeader } from './below'
import { blankRun } from './blank-lines'

/** A document on its way to another place. */
export interface DocumentText {
  /** Its lines, without the last break. A marker that has its line to itself is left out, with the blank lines around. */
  text: string
  /** What it starts with. Only `'value'` and `'header'` can open a file without a marker. */
  opening: 'value' | 'header' | 'nothing' | 'marker' | 'directives'
  /** What it ends with, where that matters: `...`, a block scalar that needs a line break, or one that keeps blank lines too. */
  ending?: 'marker' | 'break' | 'blanks' | undefined
}

/** How many blank lines stand above and below the marker between two documents. */
export interface Parting {
  above: number
  below: number
}

/** The line of a document's marker and the blank ones below it, if the marker stands alone. */
export function markerLines(document: Node): Line[] {
  const { text } = document
  const line = lineAt(text, entryStart(document.entries[0] as Entry))
  const alone = hasMarker(document) && text.view(line.start, line.end).trim() === '---'
  return alone ? [line, ...blankRun(triviaBelow(text, line.end))] : []
}

/** How the document at `index` is parted from the one before it. The first is parted as the second is. */
export function partingAt({ stream, text }: Source, index: number): Parting {
  const at = Math.max(1, Math.min(index, stream.entries.length - 1))
  const [previous, document] = stream.entries.slice(at - 1, at + 1).map(({ value }) => value)
  if (!previous || !document) return { above: 0, below: 0 }
  const above = blankRun(triviaAbove(text, startOf(document), endOf(previous))).length
  return { above, below: hasContent(document) ? Math.max(0, markerLines(document).length - 1) : 0 }
}

/** The text of a document from `top` on. */
export function textOf(document: Node, top = topOf(document)): DocumentText {
  const { text, holder } = document
  const next = holder.parent.entries[indexOf(holder) + 1]?.value
  const marker = top < lineStart(text, entryStart(document.entries[0] as Entry)) ? [] : markerLines(document)
  const limit = next ? topOf(next) : text.length
  const start = marker.at(-1)?.next ?? top
  const content = lineEnd(text, endOf(document))
  const rest = text.slice(content, limit).trimEnd().length
  const end = lineEnd(text, content + rest)
  const leaf = lastLeaf(holder)
  const header = strippedHeader(leaf)
  const scalar =
    isBlockScalar(leaf) && rest === 0 && (keepsBlanks(leaf) ? 'blanks' : leaf.value.endsWith('\n') && 'break')
  const plain = !hasContent(document)
    ? 'nothing'
    : hasHeader(document) && start < startOf(rootOf(document))
      ? 'header'
      : 'value'
  return {
    text: header
      ? text.slice(start, header.start) + header.text + text.slice(header.end, end)
      : text.slice(start, Math.max(start, end)),
    opening:
      document.props && top <= startOf(document)
        ? 'directives'
        : hasMarker(document) && marker.length === 0
          ? 'marker'
          : plain,
    ending: document.end !== NO_MARK ? 'marker' : scalar || undefined,
  }
}
