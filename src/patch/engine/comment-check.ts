// Which comments a plan may take away, and which it must write.

import type { Comment } from '../../ast/comments/gaps'
import { Entry, isKey, Node } from '../../ast/tree/node'
import { endOf, entryStart, startOf } from '../../ast/tree/spans'
import { commentsOfEntry, type DraftEntry } from '../../codec/draft/draft'
import type { Range } from '../../text/buffer/buffer'
import { type Intent, type Plan, reusedBy, type Wanted, type WantedEntry } from '../edit-plan'
import { reachOf } from './reach'
import { Mismatch } from './verify'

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
  /** The present comments that need not stay. */
  atRisk: Comment[]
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
  const atRisk: Comment[] = []
  for (const comment of present) {
    const { start, text } = comment
    const holds = (range: Range): boolean => start >= range.start && start < range.end
    const removed = intent.removes?.some(holds)
    if (!removed && ((kept && start < entryStart(kept)) || !going.some(holds))) required.push(text)
    else if (atRisk.push(comment) && !removed) optional.push(text)
  }
  return { required, optional, atRisk }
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
