// The `yaml` package has two comments on each node. Where they are printed depends on the node's place:
//   # key.commentBefore
//   key: # key.comment
//     # value.commentBefore
//     value # value.comment
import { isBlockScalar } from '../../../ast/tree/node'
import { withFirstHead } from '../carried'
import type { Draft, DraftEntry, Note } from '../draft'
import type { EntryState } from './state'

/** A blank line. */
export const BLANK_NOTE: Note = { indent: 0, text: '' }

/** The lines of a comment of the `yaml` package. An empty one is a blank line, and one blank is a bare `#`. */
export function notesOfComment(comment: string | null | undefined, indent = 0): Note[] {
  if (!comment) return []
  const lines = comment.split(/\r\n?|\n/)
  if (lines.every((line) => line === '')) lines.pop()
  return lines.map((line) => (line === '' ? BLANK_NOTE : { indent, text: line === ' ' ? '#' : `#${line}` }))
}

function linesAbove({ spaceBefore, commentBefore }: EntryState['value']): Note[] {
  return [...(spaceBefore ? [BLANK_NOTE] : []), ...notesOfComment(commentBefore)]
}

/** A comment that fits at the end of a line, or else its lines. */
function besideOrBelow(comment: string, indent: number): [beside: string | undefined, below: Note[]] {
  const notes = notesOfComment(comment, indent)
  return notes.length === 1 && notes[0]?.text ? [` ${notes[0].text}`, []] : [undefined, notes]
}

/**
 * An entry of two drafts, with the comments and blank lines that its state has. Those below a value are indented by
 * `level`, so that they stay that value's.
 */
export function withStateComments(state: EntryState, key: Draft | null, value: Draft, level = 2): DraftEntry {
  const head = linesAbove(state.key ?? state.value)
  const [first] = value.entries
  const block = first !== undefined && value.style !== 'flow'
  const [lead, belowKey] = besideOrBelow(state.key?.comment ?? '', 0)
  const inner = state.key ? [...belowKey, ...linesAbove(state.value)] : []
  const { comment } = state.value
  if (block) {
    const opened = inner.length > 0 ? withFirstHead(value, [...inner, ...(first.head ?? [])]) : value
    return { key, head, lead, value: { ...opened, trailer: notesOfComment(comment) } }
  }
  // Where `yaml` prints a block scalar, it joins the lines of the comment on the header. Where it prints quotes and the
  // file has a block scalar, the lines go below that, and an indent would make them a part of it.
  const joins = isBlockScalar(value) && state.value.style !== 'single' && state.value.style !== 'double'
  const indent = isBlockScalar(value) ? 0 : level
  const [tail, foot] = besideOrBelow(joins ? comment.replace(/ ?[\r\n]+/g, ' ') : comment, indent)
  return { key, head, lead, inner, value, tail, foot }
}
