// Which comments an edit may take away, and which it must write. What an entry can own is worked out here again, as
// an upper bound, so that a fault in the planners' reading of ownership does not pass as well.

import { closesFence } from '../../ast/comments/fences'
import type { Comment } from '../../ast/comments/gaps'
import { Entry, isKey, Node } from '../../ast/tree/node'
import { endOf, entryEnd, entryStart, indexOf, nextToken, previousToken, startOf } from '../../ast/tree/spans'
import { commentsOfEntry, type DraftEntry } from '../../codec/draft/draft'
import type { Range } from '../../text/buffer/buffer'
import { lineAt, lineEnd, startsLine, triviaAbove, triviaBelow } from '../../text/buffer/lines'
import { type Intent, type Plan, reusedBy, type Wanted, type WantedEntry } from '../edit-plan'
import { Mismatch } from './verify'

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
function reachOf(entry: Entry, first: number): Range {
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

function insideOf(node: Node, first: number): Range | undefined {
  if (node.style === 'block') {
    return {
      start: reachOf(node.entries[0] as Entry, first).start,
      end: reachOf(node.entries.at(-1) as Entry, first).end,
    }
  }
  return node.style === 'flow' || isKey(node) ? { start: startOf(node), end: endOf(node) } : undefined
}

/** Collects the text of the entries that go, and the inside of the nodes that are written anew. */
function collectGoing(old: readonly Entry[], wanted: readonly WantedEntry[], first: number, ranges: Range[]): void {
  const successors = new Map<Node | undefined, Wanted>()
  for (const { key, value } of wanted)
    for (const each of key ? [key, value] : [value]) successors.set(reusedBy(each), each)
  for (const entry of old) {
    const nodes = entry.key ? [entry.key, entry.value] : [entry.value]
    if (!nodes.some((node) => successors.has(node))) {
      ranges.push(reachOf(entry, first))
      continue
    }
    for (const node of nodes) {
      const successor = successors.get(node)
      if (successor instanceof Node) continue
      const inside =
        successor?.value === undefined
          ? insideOf(node, first)
          : collectGoing(node.entries, successor.entries, first, ranges)
      if (inside) ranges.push(inside)
    }
  }
}

function collectBrought(entries: readonly WantedEntry[], texts: string[]): void {
  for (const entry of entries) {
    const { key, value } = entry
    // What a node has inside stays in the text, so it is not looked into.
    if (key && !(key instanceof Node)) collectBrought(key.entries, texts)
    if (!(value instanceof Node)) collectBrought(value.entries, texts)
    if (!(entry instanceof Entry)) for (const text of commentsOfEntry(entry as DraftEntry)) texts.push(text)
  }
}

/** The comments of a window after an edit: those that it must have, and those that it may still have. */
export interface ExpectedComments {
  required: string[]
  optional: string[]
}

/** What a plan and its intent make of the comments `present` in its window. Call it before the text changes. */
export function expectedComments(plan: Plan, intent: Intent, present: readonly Comment[]): ExpectedComments {
  const { parent, index, count, entries } = plan
  const required = [...(intent.writes ?? [])]
  const optional: string[] = []
  collectBrought(entries, required)
  const going: Range[] = []
  if (present[0]) collectGoing(parent.entries.slice(index, index + count), entries, present[0].start, going)
  const kept = intent.keepsAbove
  for (const { start, text } of present) {
    const holds = (range: Range): boolean => start >= range.start && start < range.end
    if (!intent.removes?.some(holds))
      (!(kept && start < entryStart(kept)) && going.some(holds) ? optional : required).push(text)
  }
  return { required, optional }
}

/** Makes sure that no comment is lost, made up or doubled. */
export function verifyComments({ required, optional }: ExpectedComments, found: readonly Comment[]): void {
  const counts = new Map<string, number>()
  const count = (text: string, change: number): number => {
    const now = (counts.get(text.trim()) ?? 0) + change
    counts.set(text.trim(), now)
    return now
  }
  for (const { text } of found) count(text, 1)
  for (const text of required) {
    if (text.trim() !== '' && count(text, -1) < 0)
      throw new Mismatch(`the comment ${JSON.stringify(text.trim())} would be lost`)
  }
  for (const text of optional) count(text, -1)
  for (const [text, left] of counts) if (left > 0) throw new Mismatch(`a comment ${JSON.stringify(text)} would appear`)
}
