import { headBesideDash, topOfRoot } from '../../ast/comments/by-entry'
import { type Comment, commentsBeforeValue, commentsInGap, headerComment } from '../../ast/comments/gaps'
import { bracketComment, footEnd, headStart, leadComment, valueComment } from '../../ast/comments/ownership'
import { dataOf } from '../../ast/resolve/scalars'
import { isMember } from '../../ast/tree/keys'
import { type Entry, isBarePair, isBlockScalar, isEmpty, type Node, targetOf } from '../../ast/tree/node'
import {
  blockColumn,
  bodyStart,
  endOf,
  entryEnd,
  entryStart,
  indicatorEnd,
  nextToken,
  startOf,
} from '../../ast/tree/spans'
import type { Range, TextBuffer } from '../../text/buffer/buffer'
import { columnAt, lineAt, lineEnd, lineStart, skipBlanksBack, startsLine } from '../../text/buffer/lines'
import { withLf } from '../../text/buffer/view'
import {
  aliasDraft,
  collectionDraft,
  type Draft,
  type DraftEntry,
  type Note,
  type Spelling,
  scalarDraft,
} from './draft'
import { loosened } from './notes'

/** A comment with the blanks before it. One that has none, which only libyaml accepts, gets a space. */
export function withGap(text: TextBuffer, comment: Range | undefined): string | undefined {
  return comment && text.slice(skipBlanksBack(text, comment.start), comment.end).replace(/^#/, ' #')
}

/** The blank and comment lines that lie wholly in a range, indented relative to `column`. Those before `owned` are loose. */
export function notesIn(text: TextBuffer, start: number, end: number, column: number, owned = start): Note[] {
  const notes: Note[] = []
  for (
    let line = start < end ? lineAt(text, start) : undefined;
    line && line.end <= end;
    line = lineAt(text, line.next)
  ) {
    if (line.start >= start && line.kind !== 'content' && line.start < end) {
      const note = { indent: line.indent - column, text: text.slice(line.start + line.indent, line.end) }
      notes.push(line.start < owned ? loosened(note) : note)
    }
    if (line.next >= end) break
  }
  return notes
}

function flush(comments: readonly Comment[], owned = 0): Note[] {
  return comments.map(({ start, text }) => (start < owned ? loosened({ indent: 0, text }) : { indent: 0, text }))
}

function spellingOf(node: Node): Spelling {
  const text = withLf(node.text.slice(bodyStart(node), endOf(node)))
  const column = blockColumn(node)
  return isBlockScalar(node) ? { text: text.replace(/^(\S+).*/, '$1'), column, body: node.column } : { text, column }
}

/** Where the last line that a block collection's own entries own ends; for another node, its last line. */
export function contentEnd(node: Node): number {
  return node.style === 'block' ? footEnd(node.entries.at(-1) as Entry) : lineEnd(node.text, endOf(node))
}

/** An entry with all that stands between its start and the end of its value's line. */
function draftOfInside(entry: Entry): DraftEntry {
  const { key, value, parent } = entry
  const { text } = parent
  const lead = leadComment(entry)
  const draft: DraftEntry = { key: key && draftOfNode(key), value: draftOfNode(value), lead: withGap(text, lead) }
  if (isMember(entry)) draft.bare = true
  // If the key is a block collection and there is no value, the comment belongs to the key's last entry.
  if (key?.style !== 'block' || indicatorEnd(entry) !== undefined) draft.tail = withGap(text, valueComment(entry))
  const inKey = (offset: number): boolean =>
    key?.style === 'block' && offset >= headStart(key.entries[0] as Entry) && offset < contentEnd(key)
  const between = commentsBeforeValue(entry).filter(({ start }) => start !== lead?.start && !inKey(start))
  const onKey = key && isBlockScalar(key) && headerComment(key)
  if (onKey) between.splice(between.filter(({ start }) => start < onKey.start).length, 0, onKey)
  const indicator = indicatorEnd(entry)
  const below = !isEmpty(value) && startsLine(text, bodyStart(value))
  if (parent.style !== 'block') return { ...draft, inner: flush(between) }

  if (below) draft.below = columnAt(text, bodyStart(value)) - parent.column
  const gapStart = key ? endOf(key) : entryStart(entry)
  const gap = indicator === undefined ? '' : text.view(gapStart, Math.max(indicator, startOf(value)))
  if (/^[ \t]*[:-] +$/.test(gap)) draft.gap = gap
  const simple =
    below && indicator !== undefined && between.every(({ start }) => start > indicator && startsLine(text, start))
  const [first, ...others] = draft.value.entries
  const column = value.style === 'block' ? value.column : parent.column
  const owned = value.style === 'block' ? headStart(value.entries[0] as Entry) : 0
  const inner = simple
    ? notesIn(text, indicator, lineStart(text, bodyStart(value)), column, owned)
    : flush(between, owned)
  if (value.style !== 'block' || !first) return { ...draft, inner }
  return { ...draft, value: { ...draft.value, entries: [{ ...first, head: inner }, ...others] } }
}

/** An entry of a block collection, with the lines above it from `from` on, and the comments below that it owns. */
function draftOfBlockEntry(entry: Entry, from: number): DraftEntry {
  const { value, parent } = entry
  const { text, column } = parent
  const draft = draftOfInside(entry)
  const head = notesIn(text, from, lineStart(text, entryStart(entry)), column, headStart(entry))
  const top = Math.max(contentEnd(value), entry.key?.style === 'block' ? contentEnd(entry.key) : 0)
  const below = notesIn(text, top + 1, footEnd(entry), value.style === 'block' ? value.column : column)
  return value.style === 'block'
    ? { ...draft, head, value: { ...draft.value, trailer: below } }
    : { ...draft, head, foot: below }
}

function blockEntries(node: Node): DraftEntry[] {
  return node.entries.map((entry, index) => {
    const previous = node.entries[index - 1]
    return draftOfBlockEntry(entry, previous ? footEnd(previous) + 1 : headStart(entry))
  })
}

/** The comments in a flow collection after its first `count` entries, apart from the last one's line comment. */
function flowNotes(node: Node, count: number): Note[] {
  if (isBarePair(node)) return []
  const previous = node.entries[count - 1]
  const from = previous
    ? (valueComment(previous)?.end ?? entryEnd(previous))
    : (bracketComment(node)?.end ?? bodyStart(node))
  const comments = commentsInGap(node.text, from, nextToken(node, count))
  const next = node.entries[count]
  return flush(comments, next && comments.length > 0 ? headStart(next) : 0)
}

/** A copy of a node with the comments inside it, its spelling and its spacing. Its aliases keep their targets. */
export function draftOfNode(node: Node): Draft {
  if (node.kind === 'alias') return { ...aliasDraft(node.value, targetOf(node)), origin: node }
  const known = { tag: node.tag, anchor: node.anchor, style: node.style || undefined, origin: node }
  if (node.kind === 'scalar') return { ...scalarDraft(dataOf(node)), ...known, spelling: spellingOf(node) }
  const kind = node.kind as 'mapping' | 'sequence'
  if (node.style === 'block') return { ...collectionDraft(kind, blockEntries(node)), ...known }
  // The comment after `[a: b]` is held by the item, and not again by the pair inside it.
  const own = isBarePair(node) ? { tail: undefined } : {}
  const entries = node.entries.map((entry, index) => ({
    ...draftOfInside(entry),
    head: flowNotes(node, index),
    ...own,
  }))
  const spelling = isBarePair(node) ? undefined : spellingOf(node)
  return {
    ...collectionDraft(kind, entries),
    ...known,
    spelling,
    opening: withGap(node.text, bracketComment(node)),
    trailer: flowNotes(node, entries.length),
  }
}

/** A copy of an entry with the comments that it owns. */
export function draftOfEntry(entry: Entry): DraftEntry {
  const { parent } = entry
  const { text } = parent
  if (parent.style === 'block') {
    const draft = draftOfBlockEntry(entry, headStart(entry))
    const beside = headBesideDash(entry)
    return beside ? { ...draft, head: flush(commentsInGap(text, beside.start, beside.end)) } : draft
  }
  if (isBarePair(parent)) return { ...draftOfInside(entry), tail: undefined }
  const head = commentsInGap(text, headStart(entry), entryStart(entry))
  const foot = commentsInGap(text, valueComment(entry)?.end ?? entryEnd(entry), footEnd(entry))
  return { ...draftOfInside(entry), head: flush(head), foot: flush(foot).map((note) => ({ ...note, indent: 2 })) }
}

/** A copy of a document's root with all the comments of the document. */
export function draftOfDocument(document: Node): DraftEntry {
  const entry = document.entries[0] as Entry
  const { value } = entry
  const { text } = value
  const column = value.style === 'block' ? value.column : 0
  const from = topOfRoot(entry)
  const isComment = (note: Note): boolean => note.text !== ''
  const lead = withGap(text, leadComment(entry))
  const above = notesIn(text, from, lineStart(text, bodyStart(value)), column)
  const below = notesIn(text, contentEnd(value) + 1, nextToken(document, 1), column)
  const head = above.some(isComment) ? above.slice(above.findIndex(isComment)) : []
  const foot = below.slice(0, below.findLastIndex(isComment) + 1)
  const draft = draftOfNode(value)
  const [first, ...others] = draft.entries
  if (value.style !== 'block' || !first)
    return { key: null, value: draft, lead, head, foot, tail: withGap(text, valueComment(entry)) }
  return { key: null, lead, value: { ...draft, entries: [{ ...first, head }, ...others], trailer: foot } }
}

/** A copy of a node to use as a value, as a keyless entry with the comments that it owns. Those around a root are the document's. */
export function draftAsValue(node: Node): DraftEntry {
  const { holder } = node
  if (holder.parent.kind === 'document')
    return { key: null, value: draftOfNode(node), tail: withGap(node.text, valueComment(holder)) }
  if (holder.key === node) return { key: null, value: draftOfNode(node) }
  const { value, lead, inner, tail, head, foot } = draftOfEntry(holder)
  // The comment above a key is about the key.
  return { key: null, value, lead, inner, tail, foot, head: holder.key ? undefined : head }
}
