// The lines that the parser passes over: those of nothing but template actions, and opaque entries.

import type { TextBuffer } from '../buffer/buffer'
import { type Line, lineAt } from '../buffer/lines'
import { ACTION_LINE } from '../buffer/view'
import { depthChange, isBranch, type Role } from './lexer'
import { languageIn } from './mask'

/** A line of the view that the parser passes over. */
export interface ActionLine {
  start: number
  end: number
  roles: Role[]
  /** The column at which its output lands: its own, or the one that `indent` or `nindent` gives. */
  column: number
  /** Whether one of those gives the column, so that it holds for every line of the output. */
  indented: boolean
  /** It is an entry that could not be read, which counts as output. */
  opaque: boolean
}

/** Whether the parser passes over a line. */
export function isActionLine(text: TextBuffer, line: Line): boolean {
  return text.char(line.start + line.indent) === ACTION_LINE
}

const INDENT = /\b(n?)indent[ (]+(\d+)/

/** The passed-over text between two offsets of a line, which starts at `own`. */
export function actionLineAt(text: TextBuffer, start: number, end: number, own: number): ActionLine {
  const source = text.slice(start, end)
  const actions = languageIn(text)?.actions(source) ?? []
  const roles = actions.map(({ role }) => role)
  const gaps = [...actions, { start: source.length }].map((next, at) => source.slice(actions[at - 1]?.end, next.start))
  const opaque = actions.length === 0 || /^\s*[^\s#]/.test(gaps.join(''))
  const [, newline, width] = (!opaque && INDENT.exec(source)) || []
  // Jinja's `indent` leaves the first line where it stands, unless it is told otherwise.
  const hangs = /\|\s*indent\s*\((?![^)]*true)/i.test(source)
  const column = width === undefined || hangs ? own : Number(width) + (newline || /^\{\{-/.test(source) ? 0 : own)
  const indented = width !== undefined && (!hangs || Number(width) === own)
  return { start, end, roles: opaque ? [...roles, 'output'] : roles, column, indented, opaque }
}

/** The passed-over lines below the line that holds `offset`, up to the next YAML; with `pastComments`, comments are no end. */
export function* actionLinesBelow(text: TextBuffer, offset: number, pastComments: boolean): Generator<ActionLine> {
  for (let line = lineAt(text, offset); line.next < text.length; ) {
    line = lineAt(text, line.next)
    if (line.kind === 'blank' || (line.kind === 'comment' && pastComments)) continue
    if (!isActionLine(text, line)) return
    yield actionLineAt(text, line.start + line.indent, line.end, line.indent)
  }
}

/** How many template blocks are open after some actions, if `depth` were before. */
function depthAfter(roles: Role[], depth: number): number {
  return roles.reduce((sum, role) => sum + depthChange(role), depth)
}

/**
 * Where the lines of actions below `offset` stop belonging to what stands above: after the last that
 * `belongs` to it, and outside the `open` blocks. `undefined` if YAML comes before those are closed.
 */
export function endOfActions(
  text: TextBuffer,
  offset: number,
  belongs: (line: ActionLine) => boolean,
  open: number,
  pastComments: boolean,
): number | undefined {
  let depth = open
  let end = depth === 0 ? offset : undefined
  for (const line of actionLinesBelow(text, offset, pastComments)) {
    const { roles } = line
    if (depthAfter(roles, depth) < 0 || (depth === 0 && isBranch(roles[0] as Role))) break
    depth = depthAfter(roles, depth)
    if (belongs(line)) end = undefined
    if (depth === 0) end ??= line.end
  }
  return end
}

/** Whether only actions follow the line that ends at `end`, and may leave the output without a last line break. */
export function trimsLastBreak(text: TextBuffer, end: number): boolean {
  const language = languageIn(text)
  const last = language && [...actionLinesBelow(text, end, false)].at(-1)
  if (!last || !/^\s*$/.test(text.view(last.end, Math.min(text.length, last.end + 200)))) return false
  const actions = language.actions(text.slice(end, last.end))
  return actions[0]?.trimsBefore === 'all' && (actions.at(-1)?.trimsAfter !== 'none' || last.end === text.length)
}
