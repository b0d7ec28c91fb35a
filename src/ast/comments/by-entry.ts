// The head, line and foot comment of an entry, whichever of its nodes holds them.

import { NO_MARK, type Range } from '../../text/buffer/buffer'
import {
  type Line,
  lineAt,
  lineEnd,
  lineStart,
  skipBlanks,
  startsLine,
  triviaAbove,
  triviaBelow,
} from '../../text/buffer/lines'
import { type Entry, isBarePair, isBlockScalar, isEmpty, isKey, type Node } from '../tree/node'
import { bodyStart, endOf, entryEnd, entryStart, indexOf, lastLeaf, nextToken, startOf } from '../tree/spans'
import { isFence } from './fences'
import type { CommentField } from './fields'
import { type Comment, commentsInGap, headerComment } from './gaps'
import { directiveAt, isBanner, isForFile } from './kinds'
import {
  bracketComment,
  closesLine,
  commentAt,
  footEnd,
  footLimit,
  headStart,
  leadComment,
  linesAbove,
  valueComment,
} from './ownership'

/** The entry that holds this one's comments. For a pair without braces, as in `[a: b]`, that is the list item. */
export function commentedEntry(entry: Entry): Entry {
  return isBarePair(entry.parent) ? entry.parent.holder : entry
}

/** Where the comments above a document's root begin. */
export function topOfRoot({ parent: document, lead }: Entry): number {
  if (document.holder.parent.entries[0] === document.holder) return 0
  const start = startOf(document)
  return lead === NO_MARK ? ([...triviaAbove(document.text, start, -1)].at(-1)?.start ?? start) : start
}

/** Where the comment lines begin that an entry owns above it; `undefined` if it has none. */
export function ownHeadStart(entry: Entry): number | undefined {
  const start = headStart(entry)
  return start < lineStart(entry.parent.text, entryStart(entry)) ? start : undefined
}

/** The comment lines above an entry. For a root, the block that opens its document. */
function headOf(entry: Entry): Comment[] {
  const { parent } = entry
  const { text } = parent
  if (parent.kind === 'document') {
    const { value } = entry
    // The tag of a block may stand beside the marker, above the header.
    const below = value.style === 'block' && !startsLine(text, startOf(value)) ? bodyStart(value) : startOf(value)
    const content = isEmpty(value) && !value.props ? nextToken(parent, 1) : below
    const end =
      value.style === 'block' ? Math.min(content, ownHeadStart(value.entries[0] as Entry) ?? content) : content
    const all = commentsInGap(text, topOfRoot(entry), end).filter(
      ({ start }) => startsLine(text, start) && !isFence(parent.scope.source, start),
    )
    const parted = all.findIndex(
      (comment, index) =>
        index > 0 && lineAt(text, all[index - 1]?.start as number).next < lineAt(text, comment.start).start,
    )
    return parted < 0 ? all : all.slice(0, parted)
  }
  // A header directly above a first entry that has no comment of its own, or only a directive, is read as its head too.
  const own = ownHeadStart(entry)
  const top = own !== undefined && !directiveAt(text, skipBlanks(text, own)) ? own : linesAbove(entry)[0]?.line.start
  const lines = top === undefined ? [] : commentsInGap(text, top, entryStart(entry))
  // In `- # note` above a first key, the note is where that key's head comment has to go.
  const item = parent.holder
  const lead =
    parent.entries[0] === entry &&
    parent.style === 'block' &&
    item.lead !== NO_MARK &&
    item.parent.style === 'block' &&
    !parent.props &&
    leadComment(item)
  return lead && lineAt(text, lead.start).next === lineAt(text, lines[0]?.start ?? entryStart(entry)).start
    ? [lead, ...lines]
    : lines
}

/** The entry on whose line the line comment of `entry` stands: a collection beside a dash leaves it to its first entry. */
export function lineOwner(entry: Entry): Entry {
  const { value, parent } = entry
  const alone =
    parent.kind === 'document' ? entryStart(entry) === bodyStart(value) : !startsLine(parent.text, bodyStart(value))
  return value.style === 'block' && alone ? lineOwner(value.entries[0] as Entry) : entry
}

/**
 * The entry whose line comment an entry of a flow collection shares. That is the outer entry that ends the line, as in
 * `- {uses: a/b} # v4`. In a flow list, only the last item shares it.
 */
export function lineSharer(entry: Entry): Entry {
  const { text } = entry.parent
  let outer = entry
  while (outer.parent.style === 'flow' && !closesLine(outer) && !lineOf(outer)) {
    const { parent } = outer
    const follows = parent.kind === 'mapping' || parent.entries.at(-1) === outer
    if (!follows || isKey(parent) || endOf(parent) > lineEnd(text, entryEnd(entry))) return entry
    outer = parent.holder
  }
  return commentedEntry(outer)
}

/** The line comment of an entry. */
function lineOf(entry: Entry): Comment | undefined {
  const owner = lineOwner(entry)
  const { props } = owner.value
  const leaf = owner.value.style === 'block' ? owner.value : lastLeaf(owner)
  return (
    (isBlockScalar(leaf) ? headerComment(leaf) : valueComment(owner)) ??
    leadComment(owner) ??
    (props ? commentAt(leaf, leaf.text.offset(props.end)) : undefined) ??
    bracketComment(owner.value)
  )
}

/** The end of the line below which an entry's foot comment starts: after the foot of its own last entry, if it has one. */
export function footTop(entry: Entry): number {
  const { value } = entry
  const last = value.style === 'block' ? (value.entries.at(-1) as Entry) : undefined
  if (!last) return lineEnd(value.text, entryEnd(entry))
  const own =
    last.parent.column > entry.parent.column || entry.parent.kind === 'document'
      ? footOf(last).at(-1)?.end
      : footEnd(last)
  return own ?? footTop(last)
}

/** Whether a comment line is the foot of no entry: a fence, a banner, or a directive for the file. */
function standsAlone({ text, scope }: Node, { start, indent }: Line): boolean {
  return isFence(scope.source, start + indent) || isBanner(text, start + indent) || isForFile(text, start + indent)
}

/** The comments below an entry: those indented deeper, and a block right below that is not the head of the next entry. */
function footOf(entry: Entry): Comment[] {
  const { parent, value } = entry
  const { text } = parent
  const limit = nextToken(parent, indexOf(entry) + 1)
  if (parent.kind === 'document') {
    const from = value.style === 'block' ? footEnd(value.entries.at(-1) as Entry) : footTop(entry)
    return commentsInGap(text, Math.max(from, headOf(entry).at(-1)?.end ?? 0), limit)
  }
  if (!closesLine(entry)) return []
  const column = parent.style === 'block' ? parent.column : lineAt(text, entryStart(entry)).indent
  const owned = footEnd(entry)
  let end = owned
  const heading = footLimit(entry)
  for (const line of triviaBelow(text, owned)) {
    if (line.kind === 'blank' || line.indent < column || line.start >= heading || standsAlone(parent, line)) break
    end = line.end
  }
  const next = lineAt(text, lineAt(text, end).next)
  const heads =
    end > owned &&
    next.kind === 'content' &&
    next.indent >= column &&
    (parent.entries.at(-1) !== entry || (limit === next.start + next.indent && isEntryAt(entry, limit)))
  return commentsInGap(text, footTop(entry), heads ? owned : end)
}

/** The comments of an entry in one field. A fence is in none. */
export function commentsOf(entry: Entry, field: CommentField): Comment[] {
  if (field === 'head') return headOf(entry)
  if (field === 'foot') return footOf(entry).filter(({ start }) => !isFence(entry.parent.scope.source, start))
  const comment = lineOf(entry)
  return comment ? [comment] : []
}

/** Whether the token at `offset`, after the last entry of a list at its key's indent, is the next key. */
function isEntryAt({ parent }: Entry, offset: number): boolean {
  const outer = parent.holder.parent
  return (
    outer.style === 'block' &&
    outer.entries.at(-1) !== parent.holder &&
    nextToken(outer, indexOf(parent.holder) + 1) === offset
  )
}

// Only a directive counts, or a comment that an edit moved there. Any other beside a dash may be about the whole item:
//   - a: 1             - # about b
//     # about b   ->     b: 2
//     b: 2
/** The head comment of a first entry that stands beside its dash, and is sure to be about that entry. */
export function headBesideDash(entry: Entry): Range | undefined {
  const { text, holder, entries } = entry.parent
  if (entries[0] !== entry || holder.key || entry.parent.kind === 'document') return undefined
  const head = headOf(entry)
  const [top] = head
  if (!top || startsLine(text, top.start)) return undefined
  // Characters that were written together have consecutive marks.
  const together = (from: number, to: number): boolean => text.markBefore(to) - text.markBefore(from) === to - from
  const moved = text.version > 0 && together(top.start, top.end) && !together(top.start - 1, top.start)
  return moved || directiveAt(text, top.start)?.about === 'entry'
    ? { start: top.start, end: (head.at(-1) as Comment).end }
    : undefined
}
