import { closesLine, footEnd, tailStart } from '../../../ast/comments/ownership'
import { errorAt } from '../../../ast/tree/locate'
import { isBarePair, type Node } from '../../../ast/tree/node'
import { entryEnd, entryStart } from '../../../ast/tree/spans'
import type { Note } from '../../../codec/draft/draft'
import { lineStart, startsLine } from '../../../text/buffer/lines'
import { spaces, withLf } from '../../../text/buffer/view'
import { hostOf } from '../../hosts/host'
import { planCommentOutOnly } from '../../plan/comment-out'
import { commit } from '../core/commit'
import { entryColumn, removeEntry } from '../core/entries'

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
  hostOf(node).permit(node, 'comments')
  const bare = isBarePair(parent)
  const start = entryStart(entry)
  const end = bare ? entryEnd(entry) : closesLine(entry) ? footEnd(entry) : tailStart(entry)
  hostOf(node).checkCommentOut(node, { start, end })
  const indent = entryColumn(entry)
  const lines = withLf(text.slice(start, end))
    .split('\n')
    .map((line, index) => commented(line, indent, index > 0 && parent.style === 'block'))
  const { holder } = parent
  const onlyBelowKey = parent.style === 'block' && parent.entries.length === 1 && holder.key && holder.key !== parent
  if (
    onlyBelowKey &&
    startsLine(text, start) &&
    !hostOf(node).hidesIn(text, { start: entryStart(holder), end: start })
  ) {
    hostOf(entry.parent).checkWhole(entry)
    hostOf(holder.parent).checkWhole(holder)
    const range = { start: lineStart(text, start), end }
    const writes = lines.map((note) => spaces(note.indent) + note.text)
    commit(planCommentOutOnly(entry, range, writes), { writes, keepsAbove: entry })
  } else removeEntry(entry, { leave: lines })
}
