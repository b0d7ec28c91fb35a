// An action that ends a line is most often a value. In these places it cannot be one, and the parser passes over it:
//   labels: {{- include "labels" . | nindent 2 }}        conf: |- {{- include "conf" . | nindent 2 }}
//     app: web

import type { Edit } from '../buffer/buffer'
import { applyEdits } from '../buffer/edits'
import {
  type Head,
  headAt,
  headsIn,
  innermost,
  opensBlockScalar,
  outsideBlockScalars,
  startsWithAction,
} from '../buffer/line-heads'
import { ACTION, ACTION_BREAK, ACTION_LINE } from '../buffer/view'

const RUN = `${ACTION}[${ACTION}${ACTION_BREAK} \\t]*`
const LAST_RUN = new RegExp(`(?<![${ACTION}${ACTION_BREAK}][ \\t]{0,40})${RUN}(?=$|(?<=[ \\t])#)`)
const INNER_COLON = new RegExp(`:(?=[ \\t]+${ACTION})`, 'g')

/** Inline filler as filler that the parser passes over. */
export function passedOver(run: string): string {
  return run.replaceAll(ACTION, ACTION_LINE)
}

/** The edit of a view that has the parser pass over the actions at the end of a line; `undefined` if there are none. */
export function passOverLast(view: string, { start, end }: Head): Edit | undefined {
  const run = LAST_RUN.exec(view.slice(start, end))
  if (!run?.index) return undefined
  return { start: start + run.index, end: start + run.index + run[0].length, text: passedOver(run[0]) }
}

/** Whether the actions of `last` can only be a part of what goes on below. */
function leadsBelow(view: string, head: Head, last: Edit, next: Head | undefined): boolean {
  const before = view.slice(head.start, last.start).trimEnd()
  const owner = innermost(before, headAt(before, 0, before.length, head.column))
  if (opensBlockScalar(before, owner)) return /^[|>][-+\d]*$/.test(before.slice(owner.value))
  if (owner.kind === 'other' || owner.value < owner.end) return false
  const listBelow = owner.kind === 'key' && next?.kind === 'dash' && next.column === owner.column
  return listBelow || (next !== undefined && next.kind !== 'other' && next.column > owner.column)
}

// A key that is chosen by a condition is one key, with the first colon in its name:
//   {{ if .secret }} stringData: {{ else }} data: {{ end }}
function asOneKey(view: string, head: Head, last: Edit): Edit | undefined {
  const before = view.slice(head.start, last.start)
  if (!startsWithAction(view, head) || !before.trimEnd().endsWith(':')) return undefined
  const key = before.replace(INNER_COLON, ACTION)
  return key === before ? undefined : { start: head.start, end: last.end, text: key + last.text }
}

/** A view in which the parser passes over the actions that stand after a key, a dash or a header and are no value. */
export function passOverTrailing(view: string): string {
  if (!view.includes(ACTION)) return view
  const heads = outsideBlockScalars(view, headsIn(view))
  const edits: Edit[] = []
  heads.forEach((head, index) => {
    const last = passOverLast(view, head)
    const edit =
      last && (asOneKey(view, innermost(view, head), last) ?? (leadsBelow(view, head, last, heads[index + 1]) && last))
    if (edit) edits.push(edit)
  })
  return applyEdits(view, edits)
}
