// The splices that write and remove comments. `lines` are comments with their `#`, or `''` for a blank line.
import { footTop, lineOwner, topOfRoot } from '../../ast/comments/by-entry'
import { type Comment, commentsInGap } from '../../ast/comments/gaps'
import { closesLine, footEnd, tailStart } from '../../ast/comments/ownership'
import { type Entry, isBlockScalar, type Node } from '../../ast/tree/node'
import { bodyStart, entryStart, indexOf, indicatorEnd, lastLeaf, nextToken, startOf } from '../../ast/tree/spans'
import type { Edit, Range, TextBuffer } from '../../text/buffer'
import { lineAt, lineEnd, lineStart, skipBlanks, skipBlanksBack, startsLine } from '../../text/lines'
import { spaces } from '../../text/view'
import { insertAt } from '../engine/plan'
import { keepsBlanks } from './below'
import { commentMargin } from './flow-spot'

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

/** Writes comment lines above an entry that has none. For a root they open the document, and a blank line may part them from it. */
export function addHead(entry: Entry, lines: readonly string[], parted = false): Edit {
  const { parent, value } = entry
  const { text } = parent
  const margin = marginOf(entry)
  if (parent.kind === 'document') {
    const marked = indicatorEnd(entry) !== undefined
    const below = marked && (topOfRoot(entry) > 0 || parent.scope.source.options.frontMatter)
    if (below && (startsLine(text, startOf(value)) || text.offset(value.end) === startOf(value)))
      return insertAt(lineEnd(text, entryStart(entry)), joined(lines, margin) + (parted ? '\n' : ''))
    if (below)
      return {
        start: entryStart(entry) + 3,
        end: startOf(value),
        text: joined(lines, '') + (value.text.offset(value.end) > startOf(value) ? '\n' : ''),
      }
    return insertAt(
      lineStart(text, topOfRoot(entry)),
      `${joined(lines, margin).slice(1)}\n${parted && !marked ? '\n' : ''}`,
    )
  }
  const start = entryStart(entry)
  if (startsLine(text, start)) {
    const top = lineStart(text, start)
    return insertAt(top, `${joined(lines, text.slice(top, start)).slice(1)}\n`)
  }
  const block = `${joined(lines, margin)}\n${margin}`
  return parent.style === 'block'
    ? insertAt(start, block.trimStart())
    : { start: skipBlanksBack(text, start), end: start, text: block }
}

/** The gap before the line comment of the nearest sibling that has one; else one space. */
function commentGap(entry: Entry): string {
  const { parent } = entry
  const index = indexOf(entry)
  for (const sibling of [
    ...parent.entries.slice(Math.max(0, index - 4), index).reverse(),
    ...parent.entries.slice(index + 1, index + 5),
  ]) {
    const end = sibling.value.style === 'block' ? (indicatorEnd(sibling) as number) : tailStart(sibling)
    // A wider gap is alignment, which says nothing of the next line.
    const gap = /^ {1,2}(?=#)/.exec(parent.text.view(end, end + 3))?.[0]
    if (gap) return gap
  }
  return ' '
}

function lineCommentPlace(entry: Entry): number {
  const { value } = entry
  const { text } = value
  if (value.style === 'block') return value.props ? text.offset(value.props.end) : (indicatorEnd(entry) as number)
  const leaf = lastLeaf(entry)
  if (!isBlockScalar(leaf)) return tailStart(entry)
  return bodyStart(leaf) + text.view(bodyStart(leaf), bodyStart(leaf) + 4).search(/\s|$/)
}

/** Writes the line comment of an entry that has none. In flow, what follows on the line moves down. */
export function addLine(entry: Entry, comment: string): Edit {
  const owner = lineOwner(entry)
  const { parent } = owner
  const start = lineCommentPlace(owner)
  const rest = parent.style === 'flow' && !closesLine(owner) ? `\n${marginOf(owner)}` : ''
  const end = skipBlanks(parent.text, start)
  return {
    start,
    end,
    text: commentGap(owner) + comment + (parent.text.char(end) === '#' ? `\n${marginOf(owner)}` : rest),
  }
}

/** Writes comment lines below an entry that has none. A blank line keeps them from being the head of what follows. */
export function addFoot(entry: Entry, lines: readonly string[]): Edit {
  const { parent, value } = entry
  const { text } = parent
  const margin = marginOf(entry)
  if (parent.kind === 'document')
    return insertAt(
      value.style === 'block' ? footEnd(value.entries.at(-1) as Entry) : footTop(entry),
      joined(lines, margin),
    )
  if (!closesLine(entry)) {
    const start = tailStart(entry)
    return {
      start,
      end: skipBlanks(text, start),
      text: `${joined(lines, margin)}${parent.entries.at(-1) === entry ? '' : '\n'}\n${margin}`,
    }
  }
  const end = Math.max(footTop(entry), footEnd(entry))
  const next = lineAt(text, lineAt(text, end).next)
  const closes =
    parent.entries.at(-1) === entry && (parent.style === 'flow' || parent.holder.parent.kind === 'document')
  const joins =
    next.start > end &&
    (next.kind === 'comment' || (next.kind === 'content' && !closes)) &&
    next.indent >= Math.min(margin.length, parent.style === 'flow' ? lineAt(text, entryStart(entry)).indent : Infinity)
  return insertAt(end, joined(lines, margin) + (joins ? '\n' : ''))
}

/** Writes comment lines at the end of a document, parted from its last entry. */
export function addDocumentFoot(document: Node, lines: readonly string[]): Edit {
  const { text } = document
  const root = document.entries[0] as Entry
  const leaf = lastLeaf(root)
  const last: Comment | undefined = commentsInGap(text, footTop(root), nextToken(document, 1)).at(-1)
  return insertAt(
    last?.end ?? footTop(root),
    (isBlockScalar(leaf) && keepsBlanks(leaf) && !last ? '' : '\n') + joined(lines, ''),
  )
}
