import { commentedEntry, commentsOf } from '../../../ast/comments/by-entry'
import { sourceRange } from '../../../ast/comments/documents'
import { type Comment, commentsAround } from '../../../ast/comments/gaps'
import { footEnd, headStart } from '../../../ast/comments/ownership'
import { type Node, rootOf, type Source } from '../../../ast/tree/node'
import type { Range } from '../../../text/buffer/buffer'
import { lineAt, lineStart, startsLine } from '../../../text/buffer/lines'
import { eraseComments } from '../../plan/erase-comments'
import { commitTrivia } from '../core/commit'
import { withoutHash } from './comments'

/** Tells whether a comment, given as one line without its `#`, goes. */
export type CommentFilter = (text: string) => unknown

function remove(source: Source, comments: readonly Comment[], where: CommentFilter = () => true): void {
  const { text } = source
  const blocks: Range[] = []
  for (const { start, end } of comments.filter((comment) => where(withoutHash(comment.text)))) {
    const last = blocks.at(-1)
    if (
      last &&
      startsLine(text, last.start) &&
      startsLine(text, start) &&
      lineAt(text, last.end).next === lineStart(text, start)
    )
      last.end = end
    else blocks.push({ start, end })
  }
  // From the bottom up, so that the offsets above hold.
  for (const block of blocks.reverse()) commitTrivia(source, eraseComments(source, block), { removes: [block] })
}

/** Removes the comments of the entry that a node stands in, and all inside it. For a root, those of its document. */
export function removeComments(node: Node, where?: CommentFilter): void {
  const entry = commentedEntry(rootOf(node).holder)
  const { parent } = entry
  const { start, end } =
    parent.kind === 'document'
      ? sourceRange(parent)
      : { start: headStart(entry), end: Math.max(footEnd(entry), commentsOf(entry, 'foot').at(-1)?.end ?? 0) }
  remove(node.scope.source, commentsAround(node.text, [entry], start, end), where)
}

/** Removes the comments of all the documents of a file, or of a file that has none. */
export function removeAllComments(source: Source, where?: CommentFilter): void {
  const { text, stream } = source
  remove(source, commentsAround(text, stream.entries, 0, text.length), where)
}
