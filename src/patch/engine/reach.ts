// What an entry can own, as an upper bound. It is worked out apart from the planners' reading of ownership, so that
// a fault there does not pass the checks as well.

import { closesFence } from '../../ast/comments/fences'
import type { Entry, Node } from '../../ast/tree/node'
import { entryEnd, entryStart, indexOf, nextToken, previousToken } from '../../ast/tree/spans'
import type { Range } from '../../text/buffer/buffer'
import { lineAt, lineEnd, startsLine, triviaAbove, triviaBelow } from '../../text/buffer/lines'

const FILE_HEADER = /^\s*(?:[ \t]*#.*\r?\n)*/

/** Whether the comment lines from `start` on are the first of a document, above its root. */
function isHeader(root: Node, start: number): boolean {
  const document = root.holder.parent
  if (document.kind !== 'document' || root.props) return false
  const from = indexOf(document.holder) === 0 ? 0 : previousToken(root, 0)
  return /^(?:\s|---|%[^\n]*\n)*$/.test(root.text.view(from, start))
}

/**
 * An entry with the comment lines that touch it from above, and the deeper ones below it. Those above can be many, and
 * are read only if the `first` comment in question stands before the entry.
 */
export function reachOf(entry: Entry, first: number): Range {
  const { parent } = entry
  const { text } = parent
  const index = indexOf(entry)
  const limit = nextToken(parent, index + 1)
  if (parent.kind === 'document') {
    // The header of a file is never that of its only document.
    const header = parent.entries.length === 1 && !parent.holder ? FILE_HEADER.exec(text.view(0, limit))?.[0] : ''
    return { start: index > 0 ? lineEnd(text, previousToken(parent, index)) : (header?.length ?? 0), end: limit }
  }
  const block = parent.style === 'block'
  let start = entryStart(entry)
  const column = block ? parent.column : lineAt(text, start).indent
  for (const line of first < start && startsLine(text, start) ? triviaAbove(text, start, -1) : []) {
    if (line.kind === 'blank') break
    start = line.start
  }
  if (block && index === 0 && start < entryStart(entry) && isHeader(parent, start)) start = entryStart(entry)
  let end = lineEnd(text, entryEnd(entry))
  for (const line of triviaBelow(text, end)) {
    if (line.kind === 'comment' && line.indent <= column && !closesFence(text, line.start + line.indent, start)) break
    end = line.end
  }
  // Deeper lines at the top of the block above are the foot of the entry before.
  const footed = block && index > 0 && lineAt(text, start).indent > column
  return { start: footed ? Math.max(start, footBelow(parent, index)) : start, end: Math.min(end, limit) }
}

function footBelow(parent: Node, index: number): number {
  let end = previousToken(parent, index)
  for (const line of triviaBelow(parent.text, end)) {
    if (line.kind === 'comment' && line.indent <= parent.column) break
    end = line.end
  }
  return end
}
