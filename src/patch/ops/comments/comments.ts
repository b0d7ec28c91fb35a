import { commentedEntry, commentsOf, lineOwner, lineSharer, ownHeadStart } from '../../../ast/comments/by-entry'
import { type CommentField, commentsHeld, commentText } from '../../../ast/comments/fields'
import { type Comment, commentsInGap } from '../../../ast/comments/gaps'
import { directiveAt, isBannerText } from '../../../ast/comments/kinds'
import { commentsAbove } from '../../../ast/comments/lines'
import { headStart } from '../../../ast/comments/ownership'
import { errorAt } from '../../../ast/tree/locate'
import { type Entry, isBlockScalar, type Node, rootOf } from '../../../ast/tree/node'
import { entryStart, indexOf, lastLeaf, previousToken } from '../../../ast/tree/spans'
import { isPrintable } from '../../../codec/encode/scalar'
import type { Edit } from '../../../text/buffer/buffer'
import { columnAt, lineStart, skipBlanks } from '../../../text/buffer/lines'
import { insertAt } from '../../edit-plan'
import { isInKey } from '../../engine/window'
import { hostOf } from '../../hosts/host'
import { addDocumentFoot, addFoot, addHead, addLine, lineCommentPlace } from '../../plan/comments'
import { commentGap } from '../../style/columns'
import { layoutNear } from '../../style/layout'
import { commitTrivia } from '../core/commit'
import { directivesAmong, rewrite } from './rewrite'

/** The comments of an entry, without their `#`. Each is `''` if there is none. */
export interface Comments {
  head: string
  line: string
  foot: string
}

const FIELDS = ['head', 'line', 'foot'] as const

function entryOf(node: Node): Entry {
  return commentedEntry(rootOf(node).holder)
}

/** The entry that has a node's comment in a field, as a caller sees it. */
function entryFor(node: Node, field: CommentField): Entry {
  return field === 'line' ? lineSharer(entryOf(node)) : entryOf(node)
}

/** A comment's text, without its `#` and the space after it. */
export function withoutHash(comment: string): string {
  return comment.replace(/^# ?/, '').trimEnd()
}

function bare(node: Node, field: CommentField): string {
  return commentsOf(entryFor(node, field), field)
    .map(({ text }) => withoutHash(text))
    .join('\n')
}

/** The comments of the entry that a node stands in. */
export function readComments(node: Node): Comments {
  return { head: bare(node, 'head'), line: bare(node, 'line'), foot: bare(node, 'foot') }
}

/**
 * Splits a comment's text into lines, at everything that any YAML reader takes for a line break. So the text cannot
 * break out of the comment.
 */
function linesOf(node: Node, field: CommentField, text: unknown): string[] {
  if (typeof text !== 'string')
    throw errorAt(node, 'BAD_VALUE', `A comment is a string, not ${text === null ? 'null' : typeof text}`)
  const lines = text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r\n|[\r\n\u0085\u2028\u2029]/)
  if (field === 'line' && lines.length > 1)
    throw errorAt(node, 'BAD_VALUE', 'A line comment has one line. Write several as a head or foot comment')
  if (!lines.every((line) => isPrintable(line, layoutNear(node)))) {
    throw errorAt(
      node,
      'BAD_VALUE',
      "A comment cannot hold control characters, or characters that the file's encoding lacks",
    )
  }
  return lines
}

function splice(node: Node, edit: Edit, writes: readonly string[]): void {
  commitTrivia(node.scope.source, edit, { writes })
}

/** The head comment of an entry, with the banner or the directive above it where `lines` have one to take its place. */
function headToReplace(entry: Entry, lines: readonly string[]): Comment[] {
  const { text, kind } = entry.parent
  const own = commentsOf(entry, 'head')
  const names = directivesAmong(lines)
  const bannered = lines.some(isBannerText)
  if (kind === 'document' || (names.size === 0 && !bannered)) return own
  const start = own[0]?.start ?? entryStart(entry)
  const top = commentsAbove(text, start, previousToken(entry.parent, indexOf(entry)) - 1)[0]?.line.start ?? start
  const above = commentsInGap(text, top, start)
  const banner = bannered ? above.findIndex((each) => isBannerText(each.text)) : -1
  const replaced = above.filter(
    (each, at) => (banner >= 0 && at >= banner) || names.has(directiveAt(text, each.start)?.name),
  )
  return [...replaced, ...own]
}

/**
 * Runs `write` on a document's header. If the first entry would then own other comment lines than before, a blank line
 * is put between them.
 */
function keepingHeaderApart({ value }: Entry, write: () => void): void {
  const { text } = value
  const first = value.style === 'block' ? value.entries[0] : undefined
  const owned = (entry: Entry): number => lineStart(text, entryStart(entry)) - headStart(entry)
  const before = first && owned(first)
  write()
  if (!first || owned(first) === before || directiveAt(text, skipBlanks(text, headStart(first)))) return
  splice(value, insertAt(lineStart(text, entryStart(first)) - (before as number), '\n'), [])
}

// A directive is an entry's however far it is indented, but other lines at that indent are the foot of the entry above:
//   a:                    a:
//     b: 1                  b: 1
//     # noqa        ->    # note
//   c: 2                    # noqa
//                         c: 2
/** Runs `write` on an entry's head comment. New lines that are indented too far to be its own move to its column. */
function keepingHeadOwned(entry: Entry, write: () => void): void {
  const { text, column, style } = entry.parent
  const top = ownHeadStart(entry)
  write()
  if (top === undefined || style !== 'block') return
  for (const { start } of commentsInGap(text, top, Math.max(top, headStart(entry))).reverse()) {
    const margin = lineStart(text, start) + column
    if (start > margin) splice(entry.value, { start: margin, end: start, text: '' }, [])
  }
}

// Commented-out children are an entry's foot at any indent, but other text in their place can be the next entry's head:
//   a:               a:
//   #  b: 1    ->    # note
//   c: 2
//                    c: 2
/** Runs `write` on an entry's foot comment. If the new lines are not its own where the old ones were, they are added anew. */
function keepingFootOwned(entry: Entry, lines: readonly string[], write: () => void): void {
  const { value } = entry
  const { text } = value
  const old = commentsOf(entry, 'foot')
  const [start = 0, after] = [old[0]?.start, text.length - (old.at(-1)?.end ?? text.length)]
  const atMargin = old.length > 0 && columnAt(text, start) <= entry.parent.column
  write()
  const there = atMargin ? commentsInGap(text, start, text.length - after) : []
  const written = there.filter((comment) => lines.includes(comment.text))
  if (written.length <= commentsOf(value.holder, 'foot').length) return
  rewrite(value, written, [])
  splice(value, addFoot(value.holder, lines), lines)
}

function checkRoom(node: Node, entry: Entry, field: CommentField): void {
  hostOf(node).permit(node, 'comments')
  if (isInKey(entry.parent)) throw errorAt(node, 'BAD_VALUE', 'There is no room for a comment inside a key')
  const leaf = lastLeaf(entry)
  if (field === 'foot' && isBlockScalar(leaf) && leaf.column === 0) {
    throw errorAt(node, 'BAD_VALUE', 'A comment below a block scalar that is not indented would become a part of it')
  }
}

/** Puts comment lines, each with its `#`, in place of those that the entry of a node has in a field. */
export function writeComments(node: Node, field: CommentField, lines: readonly string[]): void {
  const entry = entryOf(node)
  const write = (): void => writeField(node, entry, field, lines)
  if (field === 'line' || lines.length === 0) write()
  else if (field === 'foot') keepingFootOwned(entry, lines, write)
  else if (entry.parent.kind === 'document') keepingHeaderApart(entry, write)
  else keepingHeadOwned(entry, write)
}

/**
 * As `writeComments`, for the entry that a caller means by a node. A line comment can be shared with the flow collection
 * around the node. If a formatter then breaks that collection into lines, the comment goes to the node's own line.
 */
function writeFor(node: Node, field: CommentField, lines: readonly string[]): void {
  const first = entryFor(node, field).value
  writeComments(first, field, lines)
  const own = entryFor(node, field).value
  if (own === first || lines.length === 0) return
  writeComments(own, field, lines)
  writeComments(first, field, [])
}

function writeField(node: Node, entry: Entry, field: CommentField, lines: readonly string[]): void {
  const present = field === 'head' ? headToReplace(entry, lines) : commentsOf(entry, field)
  if (present.length > 0) rewrite(node, present, lines)
  else if (lines.length > 0) {
    checkRoom(node, entry, field)
    splice(
      node,
      field === 'line'
        ? addLine(entry, commentGap(entry, lineCommentPlace(lineOwner(entry))) + lines[0])
        : (field === 'head' ? addHead : addFoot)(entry, lines),
      lines,
    )
  }
}

/** Sets the given comments of the entry that a node stands in. `''` removes one. */
export function setComments(node: Node, comments: Partial<Comments>): void {
  const unknown = Object.keys(Object(comments)).find((name) => !FIELDS.includes(name as CommentField))
  if (typeof comments !== 'object' || !comments || unknown)
    throw errorAt(node, 'BAD_VALUE', 'The comments are given as { head, line, foot }')
  for (const field of FIELDS) {
    const text = comments[field]
    if (text === undefined || (text !== '' && text === bare(node, field))) continue
    // A line that is there already keeps its spelling, and `## doc` is read and written as `# doc`.
    const spelled = new Map(
      commentsOf(entryFor(node, field), field).map((comment) => [withoutHash(comment.text), comment.text]),
    )
    const withHash = (line: string): string =>
      spelled.get(line) ?? (line.startsWith('#') ? `#${line}` : `# ${line}`.trimEnd())
    writeFor(node, field, linesOf(node, field, text).map(withHash))
  }
}

/** Assigns one of yaml.v3's three comment fields. A line that lacks its `#` gets one. */
export function assignComment(node: Node, field: CommentField, text: string): void {
  const lines = linesOf(node, field, text).map((line) => (/^\s*(?:#|$)/.test(line) ? line.trim() : `# ${line}`))
  while (lines[0] === '') lines.shift()
  while (lines.at(-1) === '') lines.pop()
  if (text === commentText(node, field)) return
  const held = commentsHeld(node, field)
  if (held.length > 0)
    rewrite(
      node,
      held.flatMap(({ start, end }) =>
        field === 'line' ? { start, end, text } : commentsInGap(node.text, start, end),
      ),
      lines,
    )
  else if (lines.length === 0) return
  else if (node.kind === 'document' && field !== 'line') {
    checkRoom(node, entryOf(node), field)
    splice(node, field === 'head' ? addHead(entryOf(node), lines, true) : addDocumentFoot(node, lines), lines)
  } else writeFor(node, field, lines)
}
