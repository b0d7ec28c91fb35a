// The splices that write and remove comments. `lines` are comments with their `#`, or `''` for a blank line.

import { footTop, lineOwner, topOfRoot } from '../../ast/comments/by-entry'
import { hasContent } from '../../ast/comments/documents'
import { isFence } from '../../ast/comments/fences'
import { commentsInGap, headerEnd } from '../../ast/comments/gaps'
import { isForFile } from '../../ast/comments/kinds'
import { closesLine, footEnd, tailStart } from '../../ast/comments/ownership'
import { type Entry, isBlockScalar, type Node } from '../../ast/tree/node'
import { endOf, entryStart, indicatorEnd, lastLeaf, nextToken, startOf } from '../../ast/tree/spans'
import type { Edit, Range, TextBuffer } from '../../text/buffer/buffer'
import { lineAt, lineEnd, lineStart, skipBlanks, skipBlanksBack, startsLine } from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'
import { insertAt } from '../edit-plan'
import { keepsBlanks } from './below'
import { commentMargin } from './flow-context'

function joined(lines: readonly string[], margin: string): string {
  return lines.map((line) => `\n${line && margin + line}`).join('')
}

function marginOf(entry: Entry): string {
  const { parent, value } = entry
  if (parent.kind === 'document') return spaces(value.style === 'block' ? value.column : 0)
  return parent.style === 'block' ? spaces(parent.column) : commentMargin(parent, entryStart(entry))
}

// The lines stand where the first old one did:
//   a: 1   # old   ->   a: 1   # new
/** Puts `lines` in place of the comment, or the block of comment lines, in a range. */
export function rewriteComments(text: TextBuffer, { start, end }: Range, lines: readonly string[]): Edit {
  const top = lineStart(text, start)
  const margin = startsLine(text, start) ? text.slice(top, start) : spaces(start - top)
  return { start, end, text: joined(lines, margin).trimStart() }
}

// The header of the first document goes above its marker, and that of a later one below. A value beside the marker
// moves down:
//   --- [a]   ->   ---
//                  # note
//                  [a]
function addHeader(entry: Entry, lines: readonly string[], parted: boolean): Edit {
  const { parent, value } = entry
  const { text } = parent
  const block = joined(lines, marginOf(entry))
  const marker = indicatorEnd(entry)
  const top = topOfRoot(entry)
  if (marker === undefined || (top === 0 && !parent.scope.source.options.frontMatter)) {
    // A directive such as `#cloud-config` has to stay on top.
    let line = lineAt(text, top)
    while (line.kind === 'comment' && line.next > line.end && isForFile(text, line.start + line.indent))
      line = lineAt(text, line.next)
    return insertAt(line.start, `${block.slice(1)}\n${parted && marker === undefined ? '\n' : ''}`)
  }
  if (startsLine(text, startOf(value)) || !hasContent(parent) || value.style === 'block')
    return insertAt(lineEnd(text, marker), block + (parted && hasContent(parent) ? '\n' : ''))
  // At the margin, a text such as `---` would be a marker.
  const guard = /^(?:---|\.\.\.)/.test(text.view(startOf(value), startOf(value) + 3)) ? ' ' : ''
  return { start: marker, end: startOf(value), text: `${joined(lines, '')}\n${guard}` }
}

// An entry that shares its line moves down:
//   - a: 1   ->   - # note        [a, b]   ->   [a,
//                   a: 1                          # note
//                                                 b]
/** Writes comment lines above an entry that has none. For a root they open the document, and a blank line may part them from it. */
export function addHead(entry: Entry, lines: readonly string[], parted = false): Edit {
  const { parent } = entry
  const { text } = parent
  if (parent.kind === 'document') return addHeader(entry, lines, parted)
  const start = entryStart(entry)
  if (startsLine(text, start)) {
    const top = lineStart(text, start)
    return insertAt(top, `${joined(lines, text.slice(top, start)).slice(1)}\n`)
  }
  const margin = marginOf(entry)
  const block = `${joined(lines, margin)}\n${margin}`
  return parent.style === 'block'
    ? insertAt(start, block.trimStart())
    : { start: skipBlanksBack(text, start), end: start, text: block }
}

/** Where the token ends that the line comment of an entry follows. */
export function lineCommentPlace(entry: Entry): number {
  const { value } = entry
  if (value.style === 'block') return value.props ? value.text.offset(value.props.end) : (indicatorEnd(entry) as number)
  const leaf = lastLeaf(entry)
  return isBlockScalar(leaf) ? headerEnd(leaf) : tailStart(entry)
}

// In flow, what follows on the line moves down:
//   [a, b]   ->   [a, # note
//                   b]
/** Writes the line comment, given with the gap before it, of an entry that has none. */
export function addLine(entry: Entry, comment: string): Edit {
  const owner = lineOwner(entry)
  const { text, style } = owner.parent
  const start = lineCommentPlace(owner)
  const end = skipBlanks(text, start)
  const followed = text.char(end) === '#' || (style === 'flow' && !closesLine(owner))
  return { start, end, text: comment + (followed ? `\n${marginOf(owner)}` : '') }
}

/** Whether comment lines below the line that ends at `end` would be taken for the head of what follows. */
function wouldHead(entry: Entry, end: number, margin: string): boolean {
  const { parent } = entry
  const { text } = parent
  const next = lineAt(text, lineAt(text, end).next)
  const flow = parent.style === 'flow'
  const column = flow ? Math.min(margin.length, lineAt(text, entryStart(entry)).indent) : margin.length
  if (next.start <= end || next.kind === 'blank' || next.indent < column) return false
  if (next.kind === 'comment') return !isFence(parent.scope.source, next.start + next.indent)
  return parent.entries.at(-1) !== entry || !(flow || parent.holder.parent.kind === 'document')
}

// A blank line keeps them from being the head of what follows:
//   a: 1        a: 1
//   b: 2   ->   # note
//
//               b: 2
/** Writes comment lines below an entry that has none. */
export function addFoot(entry: Entry, lines: readonly string[]): Edit {
  const { parent, value } = entry
  const margin = marginOf(entry)
  const block = joined(lines, margin)
  if (parent.kind === 'document')
    return insertAt(value.style === 'block' ? footEnd(value.entries.at(-1) as Entry) : footTop(entry), block)
  if (!closesLine(entry)) {
    const start = tailStart(entry)
    const blank = parent.entries.at(-1) === entry ? '' : '\n'
    return { start, end: skipBlanks(parent.text, start), text: `${block}${blank}\n${margin}` }
  }
  const end = Math.max(footTop(entry), footEnd(entry))
  return insertAt(end, block + (wouldHead(entry, end, margin) ? '\n' : ''))
}

// A blank line parts them from the last entry and its comments, unless a block scalar would keep it:
//   a: 1   ->   a: 1
//
//               # note
/** Writes comment lines at the end of a document. */
export function addDocumentFoot(document: Node, lines: readonly string[]): Edit {
  const root = document.entries[0] as Entry
  const leaf = lastLeaf(root)
  const top = footTop(root)
  const end = commentsInGap(document.text, top, nextToken(document, 1)).at(-1)?.end ?? top
  const kept = isBlockScalar(leaf) && keepsBlanks(leaf) && end === lineEnd(leaf.text, endOf(leaf))
  return insertAt(end, (kept ? '' : '\n') + joined(lines, ''))
}
