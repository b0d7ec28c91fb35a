// Tools disagree on which node a comment belongs to, but they keep it between the same two keys or items. So a
// document is cut at each key and at each item that holds no other, and comments are compared stretch by stretch.

import { sourceRange } from '../../../ast/comments/documents'
import { type Comment, commentsAround, commentsInGap } from '../../../ast/comments/gaps'
import { headStart } from '../../../ast/comments/ownership'
import { deref } from '../../../ast/resolve/anchors'
import { mergeEntries } from '../../../ast/resolve/merges'
import { nameOf, ownEntries } from '../../../ast/tree/keys'
import { Entry, isEmpty, type Node } from '../../../ast/tree/node'
import { bodyStart, endOf, entryStart, indicatorEnd, nextToken, previousToken, startOf } from '../../../ast/tree/spans'
import { notesBesides, withFirstHead } from '../../../codec/draft/carried'
import { type Draft, type DraftEntry, draftKeyText, type EntryComments, type Note } from '../../../codec/draft/draft'
import { contentEnd, draftOfEntry, draftOfNode, notesIn } from '../../../codec/draft/from-node'
import { asNotes, notesInside, notesOfEntry } from '../../../codec/draft/notes'
import { addToGroup } from '../../../lists'
import { NO_MARK, type TextBuffer } from '../../../text/buffer/buffer'
import { lineStart, startsLine } from '../../../text/buffer/lines'

/** Where a draft has a line, seen from its entry. `header` is above a document's marker. */
export type LinePosition = 'header' | 'head' | 'lead' | 'inner' | 'opening' | 'trailer' | 'tail' | 'foot'

/** A comment or a blank line of a draft, with its position relative to an entry of the tree. */
export interface WantedLine extends Note {
  entry: Entry
  position: LinePosition
}

/** The text from one key or item to the next, and the lines that it is to have. */
export interface CommentStretch {
  /** The entries at its two ends. The first and the last stretch of a document lack one. */
  from: Entry | undefined
  to: Entry | undefined
  wanted: WantedLine[]
  /** Whether the wanted blank lines above `to` are all that it is to have. */
  spaced: boolean
}

/** Tells the entries of a draft whose blank lines above are wanted too. */
export type IsSpaced = (draft: DraftEntry, entry: Entry) => boolean

/**
 * What a caller knows of the comments of an entry. A stretch is looked at if it touches one that has `'changed'`. With
 * `'none'`, nothing has changed in the entry or beside it, and its draft is not read.
 */
export type Concern = 'changed' | 'same' | 'none'

/** A document's root in a draft, with the lines above the marker apart from those below it. */
function framed(root: DraftEntry): DraftEntry {
  const { origin } = root.value
  const holder = origin?.holder
  if (!origin || holder?.parent.kind !== 'document') return root
  // The copy of a root does not tell on which side of a marker its comments stand, so they are read again.
  const { text } = origin
  const { start, end } = sourceRange(holder.parent)
  const column = origin.style === 'block' ? origin.column : 0
  const marker = indicatorEnd(holder)
  const notes = (from: number, to: number): Note[] =>
    commentsInGap(text, from, to).length > 0 ? notesIn(text, from, to, column) : []
  const first = origin.style === 'block' ? origin.entries[0] : undefined
  const top = first ? headStart(first) : isEmpty(origin) ? startOf(origin) : lineStart(text, bodyStart(origin))
  const closing = holder.parent.end === NO_MARK ? end : endOf(holder.parent)
  const own = first ? notesIn(text, top, lineStart(text, entryStart(first)), column) : []
  const value = first ? { ...withFirstHead(root.value, own), trailer: [] } : root.value
  return {
    ...root,
    value,
    head: marker === undefined ? [] : [...notes(start, marker), ...asNotes(...besideDirectives(text, start, marker))],
    inner: notes(marker ?? start, top),
    foot: [
      ...notes(contentEnd(origin) + 1, closing),
      ...asNotes(...commentsInGap(text, closing, end).map((comment) => comment.text)),
    ],
  }
}

function besideDirectives(text: TextBuffer, start: number, end: number): string[] {
  return commentsInGap(text, start, end).flatMap((comment) => (startsLine(text, comment.start) ? [] : comment.text))
}

/** The entry of a draft for each entry of a collection. One that the draft has only as data, such as a `<<`, stands for itself. */
function counterparts(node: Node, { entries }: Draft): readonly DraftEntry[] {
  const nameAt = (index: number): string | undefined => {
    const key = entries[index]?.key
    return key ? draftKeyText(key) : undefined
  }
  const aligned = entries.length === node.entries.length
  if (aligned && node.entries.every((entry, index) => !entry.key || nameOf(entry) === nameAt(index))) return entries
  const free = new Map<string | undefined, DraftEntry[]>()
  for (const [index, entry] of entries.entries()) addToGroup(free, nameAt(index), entry)
  const found = node.entries.map((entry) => free.get(entry.key ? nameOf(entry) : undefined)?.shift())
  // Keys can be spelled in two ways, as `on` and `true` are. Those that are left go together in their order.
  const taken = new Set(found)
  const unpaired = entries.filter((entry) => !taken.has(entry))
  const left = aligned && mergeEntries(node).length === 0 ? [...unpaired] : []
  let own: readonly DraftEntry[] | undefined
  return found.map((entry, index) => {
    const other = entry ?? left.shift()
    if (other) return other
    own ??= draftOfNode(node).entries
    return withLinesAbove(own[index] as DraftEntry, node, index, unpaired)
  })
}

/** The draft of a `<<`, with the loose lines above it that the other text has above the keys written out in its place. */
function withLinesAbove(merge: DraftEntry, node: Node, index: number, keys: readonly DraftEntry[]): DraftEntry {
  const above = commentsInGap(node.text, previousToken(node, index), nextToken(node, index)).map(({ text }) => text)
  const lines = keys.flatMap(({ head = [] }) => head.filter(({ text }) => above.includes(text)))
  const { head = [] } = merge
  return { ...merge, head: [...notesBesides(lines, head), ...head] }
}

/** Takes a `<<` out of a draft if the tree has inlined it. Its comments go above the next key, or to the end. */
function withoutLostMerges(node: Node, draft: Draft): Draft {
  const index = draft.entries.findIndex(({ key }) => key?.style === 'plain' && key.data === '<<')
  if (index < 0 || ownEntries(node, '<<').length > 0) return draft
  // Leave out the comments that the inlined keys have already.
  const names = new Set(draft.entries.map(({ key }) => key && draftKeyText(key)))
  const kept = node.entries.flatMap((entry) => (names.has(nameOf(entry)) ? [] : notesOfEntry(draftOfEntry(entry))))
  const left = notesBesides(notesOfEntry(draft.entries[index] as DraftEntry), kept)
  const entries = draft.entries.toSpliced(index, 1)
  const next = entries[index]
  if (!next) return { ...draft, entries, trailer: [...left, ...(draft.trailer ?? [])] }
  return { ...draft, entries: entries.with(index, { ...next, head: [...left, ...(next.head ?? [])] }) }
}

/** The comments below the last line of a value. */
function notesBelow({ entries, trailer = [] }: Draft): Note[] {
  const last = entries.at(-1)
  return [...(last ? [...notesBelow(last.value), ...(last.foot ?? [])] : []), ...trailer]
}

/**
 * The comments for an alias where the draft has a copy instead. The alias keeps those of its own that turn up inside
 * the copy. It also gets those below the copy, unless they came from the anchored value.
 */
function foundInCopy(entry: Entry, copy: Draft): EntryComments {
  if (entry.value.kind !== 'alias' || copy.entries.length === 0) return {}
  const inside = new Set(notesInside(copy).map(({ text }) => text))
  const { tail, foot = [] } = draftOfEntry(entry)
  const known = [...notesOfEntry(draftOfEntry(deref(entry.value).holder)), ...asNotes(tail, foot)]
  return {
    tail: tail && inside.has(tail.trim()) ? tail : undefined,
    foot: [...foot.filter(({ text }) => inside.has(text)), ...notesBesides(asNotes(notesBelow(copy)), known)],
  }
}

/** A line comment without the gap before it. */
function beside(text: string): Note[] {
  return text.includes('#') ? [{ indent: 0, text: text.trimStart() }] : []
}

class Cutter {
  readonly stretches: CommentStretch[] = []
  private open: CommentStretch = { from: undefined, to: undefined, wanted: [], spaced: false }

  private changed = false
  /** Whether the open stretch runs over an entry whose draft was not read. */
  private skipping = false

  constructor(
    private readonly isSpaced: IsSpaced,
    private readonly concernOf: (entry: Entry) => Concern,
  ) {}

  entry(entry: Entry, draft: DraftEntry): void {
    const { key, value, parent } = entry
    const inside = value.kind === draft.value.kind ? withoutLostMerges(value, draft.value) : undefined
    const concern = this.concernOf(entry)
    this.skipping ||= concern === 'none'
    if (concern === 'none') return
    const touch = (): unknown => (this.changed ||= concern === 'changed')
    touch()
    this.open.spaced ||= this.isSpaced(draft, entry)
    this.want(entry, parent.kind === 'document' ? 'header' : 'head', draft.head)
    if (key) this.cut(entry)
    touch()
    if (draft.key && key?.kind !== 'scalar') this.want(entry, 'inner', notesInside(draft.key))
    this.want(entry, 'lead', draft.lead)
    this.want(entry, 'inner', draft.inner)
    // An item with no text has no place of its own among comments.
    if (!key && value.entries.length === 0 && !isEmpty(value)) this.cut(entry)
    this.want(entry, 'opening', inside?.opening)
    if (value.entries.length > 0) {
      const entries = counterparts(value, inside ?? draftOfNode(value))
      for (const [index, each] of value.entries.entries()) this.entry(each, entries[index] as DraftEntry)
    }
    touch()
    this.want(entry, 'trailer', inside?.trailer)
    for (const { tail, foot } of [foundInCopy(entry, draft.value), draft]) {
      this.want(entry, 'tail', tail)
      this.want(entry, 'foot', foot)
    }
  }

  cut(to: Entry | undefined): void {
    this.open.to = to
    if (!this.skipping && (this.changed || this.open.spaced)) this.stretches.push(this.open)
    this.changed = false
    this.skipping = false
    this.open = { from: to, to: undefined, wanted: [], spaced: false }
  }

  private want(entry: Entry, position: LinePosition, lines: string | readonly Note[] | undefined): void {
    if (!lines) return
    for (const { text, indent } of typeof lines === 'string' ? beside(lines) : lines)
      this.open.wanted.push({ text, indent, entry, position })
  }
}

/** The stretches of a document that has the data of the draft `root`, with the lines that the draft has in each. */
export function stretchesOf(
  document: Node,
  root: DraftEntry,
  isSpaced: IsSpaced,
  concernOf: (entry: Entry) => Concern = () => 'changed',
): CommentStretch[] {
  const cutter = new Cutter(isSpaced, concernOf)
  cutter.entry(document.entries[0] as Entry, framed(root))
  cutter.cut(undefined)
  return cutter.stretches
}

/** Whether a stretch ends at the start of an entry. None does at an item with no text. */
export function endsStretch({ key, value }: Entry): boolean {
  return key !== null || (value.entries[0] ? endsStretch(value.entries[0]) : !isEmpty(value))
}

function cutAt(entry: Entry): number {
  const { key, value } = entry
  if (key) return key.kind === 'scalar' && !isEmpty(key) ? bodyStart(key) : entryStart(entry)
  return bodyStart(value)
}

/** Where the last key or value of a stretch ends, of those that end by `offset`. */
export function textEndIn({ from }: CommentStretch, offset: number): number {
  const nodes = from ? [from.key, from.value.entries.length === 0 && from.value] : []
  return Math.max(-1, ...nodes.flatMap((node) => (node && endOf(node) <= offset ? endOf(node) : [])))
}

/** The comments that a stretch of a document has now. */
export function commentsInStretch(document: Node, { from, to }: CommentStretch): Comment[] {
  const start = from ? cutAt(from) : sourceRange(document).start
  const end = to ? cutAt(to) : sourceRange(document).end
  const inside = !from || from.value.entries.length === 0 ? from : from.key && new Entry(from.parent, null, from.key)
  return commentsAround(document.text, inside ? [inside] : [], start, end)
}
