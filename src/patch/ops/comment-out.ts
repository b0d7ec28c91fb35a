import { commentsAround } from '../../ast/comments/gaps'
import { closesLine, footEnd, tailStart } from '../../ast/comments/ownership'
import { errorAt } from '../../ast/tree/locate'
import { type Entry, isBarePair, type Node } from '../../ast/tree/node'
import { opaqueIn, touchesOpaque } from '../../ast/tree/opaque'
import { endOf, entryEnd, entryStart, startOf } from '../../ast/tree/spans'
import type { Note } from '../../codec/draft/draft'
import { columnAt, lineStart, startsLine } from '../../text/lines'
import { hasAction } from '../../text/templates/mask'
import { spaces, withLf } from '../../text/view'
import { apply } from '../engine/apply'
import { unsafeInTemplate } from '../engine/masked-text'
import { checkWhole } from '../plan/actions'
import { planCommentOutOnly } from '../plan/comment-out'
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

/** A line of an entry in column `indent`, as a comment. With `keepsOuter`, a comment left of that column stays as it is. */
function commented(line: string, indent: number, keepsOuter: boolean): Note {
  const margin = Math.min(indent, line.search(/[^ \t]|$/))
  const rest = line.slice(margin)
  if (keepsOuter && margin < indent && rest.startsWith('#')) return { indent: margin, text: rest }
  return { indent, text: rest === '' ? '#' : `# ${rest}` }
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
  const [broken] = opaqueIn(parent.scope.source, { start, end })
  if (broken) throw touchesOpaque(parent.scope.source, broken)
  if (hasAction(text.view(start, end)))
    throw unsafeInTemplate(node, 'The entry holds template actions, which a comment does not switch off')
  const indent = columnOf(entry)
  const lines = withLf(text.slice(start, end))
    .split('\n')
    .map((line, index) => commented(line, indent, index > 0 && parent.style === 'block'))
  const { holder } = parent
  const onlyBelowKey = parent.style === 'block' && parent.entries.length === 1 && holder.key && holder.key !== parent
  if (onlyBelowKey && startsLine(text, start) && !hasAction(text.view(entryStart(holder), start))) {
    checkWhole(entry)
    checkWhole(holder)
    const range = { start: lineStart(text, start), end }
    apply(
      planCommentOutOnly(
        entry,
        range,
        lines.map((note) => spaces(note.indent) + note.text),
      ),
    )
  } else removeEntry(entry, { leave: lines })
  settle(parent.scope)
}
