import { commentsAround } from '../../ast/comments/gaps'
import { closesLine, footEnd, tailStart } from '../../ast/comments/ownership'
import { errorAt } from '../../ast/tree/locate'
import { type Entry, isBarePair, type Node } from '../../ast/tree/node'
import { endOf, entryEnd, entryStart, startOf } from '../../ast/tree/spans'
import type { Note } from '../../codec/draft/draft'
import { columnAt } from '../../text/lines'
import { hasAction } from '../../text/templates/actions'
import { withLf } from '../../text/view'
import { unsafeInTemplate } from '../engine/splice'
import { leaveJson } from '../style/json'
import { settle } from './anchors'
import { removeEntry } from './entries'

function columnOf(entry: Entry): number {
  const { parent } = entry
  return parent.style === 'block' ? parent.column : columnAt(parent.text, entryStart(entry))
}

/** The comments in and after an entry, as lines to leave in its place; with `outerOnly`, not those inside its value. */
export function commentsToLeave(entry: Entry, outerOnly = false): Note[] {
  const { parent, value } = entry
  return commentsAround(parent.text, [entry], entryStart(entry), isBarePair(parent) ? entryEnd(entry) : footEnd(entry))
    .filter(({ start }) => !outerOnly || start < startOf(value) || start >= endOf(value))
    .map(({ text }) => ({ indent: columnOf(entry), text }))
}

/** Turns the entry of a node into comment lines. */
export function commentOut(node: Node): void {
  const entry = node.holder
  const { parent } = entry
  const { text } = parent
  if (parent.kind === 'document')
    throw errorAt(node, 'BAD_PATH', 'Only an entry can be commented out, and the root is none')
  leaveJson(node, 'comments')
  const bare = isBarePair(parent)
  const start = entryStart(entry)
  const end = bare ? entryEnd(entry) : closesLine(entry) ? footEnd(entry) : tailStart(entry)
  if (hasAction(text.view(start, end)))
    throw unsafeInTemplate(node, 'The entry holds template actions, which a comment does not switch off')
  const indent = columnOf(entry)
  const margin = new RegExp(`^[ \\t]{0,${indent}}`)
  const lines = withLf(text.slice(start, end))
    .split('\n')
    .map((line) => ({ indent, text: line.trim() === '' ? '#' : `# ${line.replace(margin, '')}` }))
  removeEntry(entry, { leave: lines })
  settle(parent.scope)
}
