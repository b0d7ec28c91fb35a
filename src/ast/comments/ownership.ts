// Which comments belong to an entry and go where it goes: its line comment, the comment lines directly above it,
// and those indented deeper below it. A fence and the header of a document belong to none.

import { NO_MARK } from '../../text/buffer/buffer'
import {
  columnAt,
  type Line,
  lineAt,
  lineEnd,
  lineStart,
  skipBlanks,
  startsLine,
  triviaAbove,
  triviaBelow,
} from '../../text/buffer/lines'
import { type Entry, isBlockScalar, type Node } from '../tree/node'
import { bodyStart, entryEnd, entryStart, indexOf, indicatorEnd } from '../tree/spans'
import { closesFence, isFence } from './fences'
import { type Comment, commentsInGap, headerComment } from './gaps'

/** The comment lines directly above an entry, top first, up to a fence or to those that its predecessor owns. */
export function linesAbove(entry: Entry): Line[] {
  const { text } = entry.parent
  const start = entryStart(entry)
  if (!startsLine(text, start)) return []
  const previous = entry.parent.entries[indexOf(entry) - 1]
  const lines: Line[] = []
  let floor: number | undefined
  for (const line of triviaAbove(text, start, -1)) {
    if (line.kind === 'blank' || isFence(text, line.start + line.indent)) break
    floor ??= previous ? footEnd(previous) : -1
    if (line.start <= floor) break
    lines.push(line)
  }
  return lines.reverse()
}

/** Whether the comments from `start` on, above an entry, are the first of its document. */
function opensDocument(entry: Entry, start: number): boolean {
  const { parent } = entry
  const { holder, text } = parent
  if (parent.entries[0] !== entry || parent.style !== 'block' || holder.parent.kind !== 'document') return false
  const documents = parent.scope.source.stream.entries
  // Comments above the marker are the header of a lone document. Among several, each has its own below its marker.
  if (documents.length > 1 && holder.lead !== NO_MARK)
    return /^---[^#\n]*\s*$/.test(text.view(entryStart(holder), start))
  const previous = documents[indexOf(holder.parent.holder) - 1]
  return /^(?:\s|---|%[^\n]*\n)*$/.test(text.view(previous ? entryEnd(previous) : 0, start))
}

/** Where an entry starts with its head comment: at the start of a line, unless the entry shares its line. */
export function headStart(entry: Entry): number {
  const { text } = entry.parent
  const start = entryStart(entry)
  if (!startsLine(text, start)) return start
  const [top] = linesAbove(entry)
  return top && !opensDocument(entry, top.start) ? top.start : lineStart(text, start)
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

/** Where an entry ends with its line comment and the deeper comments below it: before a line break, if it closes its line. */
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
  let fenced = false
  for (const line of triviaBelow(text, end)) {
    if (line.kind === 'blank') continue
    // A fence that lies inside the entry is a part of it, at any indent. Any other parts it from the lines below.
    const comment = line.start + line.indent
    if (closesFence(text, comment, start)) fenced = false
    else if (line.indent <= column) break
    else fenced ||= isFence(text, comment)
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
