// Which comments belong to an entry and go where it goes: its line comment, the comment lines directly above it,
// and those indented deeper below it. A fence, a banner, a directive for the file and the header of a document belong
// to none.

import { NO_MARK } from '../../text/buffer/buffer'
import {
  columnAt,
  lineAt,
  lineEnd,
  lineStart,
  skipBlanks,
  startsLine,
  triviaAbove,
  triviaBelow,
} from '../../text/buffer/lines'
import { type Entry, isBlockScalar, type Node } from '../tree/node'
import { bodyStart, endOf, entryEnd, entryStart, indexOf, indicatorEnd } from '../tree/spans'
import { closesFence, isFence } from './fences'
import { type Comment, commentsInGap, headerComment } from './gaps'
import { headerLength, headingStart, ownsBanner } from './headings'
import { isBanner, isForFile, lineKindOf } from './kinds'
import { isSwitchedOffChild } from './levels'
import { type CommentLine, commentLineAt, commentsAbove, formerColumn, isItem, pairIn } from './lines'

// A commented-out entry at the margin belongs to the collection, not to the entry below it. Keys right below `{}` may
// be an example for that `{}`:
//   server:             labels: {}
//   #  port: 80         # team: web
//     host: a           name: a
/**
 * How many of the comment lines directly above an entry are not its own, because they are commented-out YAML that
 * belongs elsewhere, or stand above such lines.
 */
function switchedOffLength(entry: Entry, lines: readonly CommentLine[]): number {
  const { parent } = entry
  if (parent.style !== 'block') return 0
  const isOff = (comment: CommentLine): boolean => lineKindOf(parent, comment) === 'yaml'
  let last = lines.findLastIndex((each) => each.column < parent.column && each.gap > 1 && isOff(each))
  const previous = parent.entries[indexOf(entry) - 1]?.value
  if (
    previous?.kind === 'mapping' &&
    previous.entries.length === 0 &&
    lines[0]?.line.start === lineAt(parent.text, endOf(previous)).next
  ) {
    const isExample = (each: CommentLine): boolean => isOff(each) && pairIn(each.content)?.name !== entry.key?.value
    const end = lines.findIndex((each, at) => !isExample(each) && (at === 0 || (each.gap < 2 && !isItem(each.content))))
    last = Math.max(last, (end < 0 ? lines.length : end) - 1)
  }
  const off = lines[last]
  while (off && lines[last + 1]?.column === off.column && (lines[last + 1] as CommentLine).gap > off.gap) last++
  return last + 1
}

/** The comment lines directly above an entry, top first, up to one that belongs to no entry or to its predecessor. */
export function linesAbove(entry: Entry): CommentLine[] {
  const { text, scope, entries } = entry.parent
  const start = entryStart(entry)
  if (!startsLine(text, start) || triviaAbove(text, start, -1).next().value?.kind !== 'comment') return []
  const previous = entries[indexOf(entry) - 1]
  const lines = commentsAbove(text, start, previous ? footEnd(previous) : -1)
  let owned: boolean | undefined
  const unowned = lines.findLastIndex(({ line, column }) => {
    const offset = line.start + column
    if (isFence(scope.source, offset) || isForFile(text, offset)) return true
    if (!isBanner(text, offset)) return false
    owned ??= ownsBanner(entry)
    return !owned
  })
  return lines.slice(Math.max(unowned + 1, switchedOffLength(entry, lines)))
}

/** Whether the comment lines directly above an entry are the first of its document, and no fence among them ends its header. */
function opensDocument(entry: Entry): boolean {
  const { parent } = entry
  const { holder, text } = parent
  if (parent.entries[0] !== entry || parent.style !== 'block' || holder.parent.kind !== 'document') return false
  const lines = commentsAbove(text, entryStart(entry))
  if (!lines[0] || lines.some(({ line, column }) => isFence(parent.scope.source, line.start + column))) return false
  const { start } = lines[0].line
  const documents = parent.scope.source.stream.entries
  // Comments above the marker are the header of a lone document. Among several, each has its own below its marker.
  if (documents.length > 1 && holder.lead !== NO_MARK)
    return /^---[^#\n]*\s*$/.test(text.view(entryStart(holder), start))
  const previous = documents[indexOf(holder.parent.holder) - 1]
  return /^(?:\s|---|%[^\n]*\n)*$/.test(text.view(previous ? entryEnd(previous) : 0, start))
}

/** For a root whose entries are being rearranged, its first value before that, and how many header lines stood directly above it. */
const heldHeaders = new WeakMap<Node, { first: Node; length: number }>()

/** How many of the comment lines directly above an entry are the header of its document. */
function headerAbove(entry: Entry, lines: readonly CommentLine[]): number {
  return opensDocument(entry) ? (heldHeaders.get(entry.parent)?.length ?? headerLength(entry, lines)) : 0
}

/**
 * Runs several edits of a collection as one. If it is a root, an entry that comes first for a while keeps its head
 * comment, which would otherwise read as the header.
 */
export function holdingHeader(collection: Node, edits: () => void): void {
  const first = collection.style === 'block' ? collection.entries[0] : undefined
  const holds = first && collection.holder.parent.kind === 'document' && !heldHeaders.has(collection)
  if (holds) heldHeaders.set(collection, { first: first.value, length: headerAbove(first, linesAbove(first)) })
  try {
    edits()
  } finally {
    if (holds) heldHeaders.delete(collection)
  }
}

/**
 * Whether a first entry may own lines that look like the header by now. It has come first only during `holdingHeader`,
 * or it had lines of its own when that began.
 */
export function mayOwnHeader(entry: Entry): boolean {
  const held = heldHeaders.get(entry.parent)
  return held !== undefined && (held.first !== entry.value || held.length < linesAbove(entry).length)
}

/** Where an entry starts with its head comment: at the start of a line, unless the entry shares its line. */
export function headStart(entry: Entry): number {
  const { text } = entry.parent
  const start = entryStart(entry)
  if (!startsLine(text, start)) return start
  const lines = linesAbove(entry)
  const header = headerAbove(entry, lines)
  return lines[header]?.line.start ?? lineStart(text, start)
}

/** Where the comma after an entry of a flow collection stands; `undefined` if it has none. */
export function commaAfter(entry: Entry): number | undefined {
  const { text } = entry.parent
  for (let at = entryEnd(entry); at < text.length; at++) {
    if (text.char(at) === '#') at = lineEnd(text, at)
    else if (!' \t\r\n'.includes(text.char(at))) return text.char(at) === ',' ? at : undefined
  }
  return undefined
}

/** Where an entry ends; in flow, with a comma that follows on its line. */
export function tailStart(entry: Entry): number {
  const { text, style } = entry.parent
  const end = entryEnd(entry)
  const after = skipBlanks(text, end)
  return style === 'flow' && text.char(after) === ',' ? after + 1 : end
}

/** Whether nothing but a comment follows an entry on its last line. */
export function closesLine(entry: Entry): boolean {
  const { text } = entry.parent
  return '#\r\n'.includes(text.char(skipBlanks(text, tailStart(entry))))
}

/** Where the heading of the next entry in the text begins. This entry's foot comments cannot reach past it. */
export function footLimit(entry: Entry): number {
  const { parent } = entry
  if (parent.style !== 'block') return Infinity
  const next = parent.entries[indexOf(entry) + 1]
  return next ? (headingStart(next) ?? Infinity) : footLimit(parent.holder)
}

/** Where an entry ends with its line comment and the comments below that it owns: before a line break, if it closes its line. */
export function footEnd(entry: Entry): number {
  const { parent } = entry
  const { text } = parent
  if (!closesLine(entry)) return tailStart(entry)
  let end = lineEnd(text, entryEnd(entry))
  const start = entryStart(entry)
  if (parent.style === 'flow' && !startsLine(text, start)) return end
  // In flow the next entry may be indented deeper, and so may its head comment.
  const next = parent.style === 'flow' && parent.entries[indexOf(entry) + 1]
  const column =
    parent.style !== 'flow'
      ? parent.column
      : Math.max(columnAt(text, start), next ? lineAt(text, entryStart(next)).indent : 0)
  const { source } = parent.scope
  let [fenced, switchedOff] = [false, false]
  let limit: number | undefined
  for (const line of triviaBelow(text, end)) {
    if (line.kind === 'blank') continue
    const offset = line.start + line.indent
    const comment = commentLineAt(text, offset) as CommentLine
    // A fence that lies wholly inside the entry is part of it, at any indent. Any other fence ends the entry's
    // comments.
    if (closesFence(source, offset, start)) fenced = false
    else if (line.indent > column) {
      limit ??= footLimit(entry)
      if (line.start >= limit || isForFile(text, offset)) break
      fenced ||= isFence(source, offset)
    } else {
      const goesOn: boolean = switchedOff && line.start === lineAt(text, end).next && formerColumn(comment) > column
      switchedOff = goesOn || (parent.style === 'block' && isSwitchedOffChild(entry, comment))
      if (!switchedOff) break
    }
    if (!fenced) end = line.end
  }
  return end
}

/** The comment that follows `offset` on its line, with nothing but blanks between. */
export function commentAt(node: Node, offset: number): Comment | undefined {
  const { text } = node
  const start = skipBlanks(text, offset)
  if (text.char(start) !== '#') return undefined
  const end = lineEnd(text, start)
  return { start, end, text: text.slice(start, end) }
}

/** The comment on the line of an entry's `:`, `-` or `---`, when the value's content starts below it. */
export function leadComment(entry: Entry): Comment | undefined {
  const { text } = entry.parent
  const { value } = entry
  const from = indicatorEnd(entry) ?? (value.props ? text.offset(value.props.start) : undefined)
  if (from === undefined) return undefined
  const [first] = commentsInGap(text, from, bodyStart(value))
  return first && !text.view(from, first.start).includes('\n') ? first : undefined
}

/** The comment after a value that is not a block collection: after a block scalar's header, or else after its end. */
export function valueComment(entry: Entry): Comment | undefined {
  const { value } = entry
  if (isBlockScalar(value)) return headerComment(value)
  return value.style === 'block' ? undefined : commentAt(value, tailStart(entry))
}

/** The comment after the opening bracket of a flow collection. */
export function bracketComment(node: Node): Comment | undefined {
  return node.style === 'flow' && node.start !== NO_MARK ? commentAt(node, bodyStart(node) + 1) : undefined
}

/** Whether a banner that no entry owns stands between an entry and the one before it. */
export function opensSection(entry: Entry): boolean {
  const { text, entries } = entry.parent
  const previous = entries[indexOf(entry) - 1]
  if (!previous || triviaAbove(text, entryStart(entry), -1).next().done) return false
  return commentsInGap(text, footEnd(previous), headStart(entry)).some(
    ({ start }) => startsLine(text, start) && isBanner(text, start),
  )
}
