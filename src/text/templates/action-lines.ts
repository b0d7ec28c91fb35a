import type { TextBuffer } from '../buffer'
import { type Line, lineAt } from '../lines'
import { ACTION_LINE } from '../view'
import { actionRole, actionTexts } from './actions'

/** A line, or the lines of one long action, with nothing but template actions. */
export interface ActionLine {
  end: number
  roles: ReturnType<typeof actionRole>[]
  /** The column at which its output lands: its own, or the one that `indent` or `nindent` gives. */
  column: number
  /** Whether one of those gives the column, so that it holds for every line of the output. */
  indented: boolean
}

/** Whether a line holds nothing but template actions. */
export function isActionLine(text: TextBuffer, line: Line): boolean {
  return text.char(line.start + line.indent) === ACTION_LINE
}

const INDENT = /\b(n?)indent[ (]+(\d+)/

function outputColumn(source: string): number {
  const own = source.search(/\S/)
  const [, newline, width] = INDENT.exec(source) ?? []
  return width === undefined ? own : Number(width) + (newline ? 0 : own)
}

/** The lines of actions below the line that holds `offset`, up to the next YAML; with `pastComments`, comments are no end. */
export function* actionLinesBelow(text: TextBuffer, offset: number, pastComments: boolean): Generator<ActionLine> {
  let source = ''
  for (let line = lineAt(text, offset); line.next < text.length; ) {
    line = lineAt(text, line.next)
    if (line.kind === 'blank' || (line.kind === 'comment' && pastComments)) continue
    if (!isActionLine(text, line)) return
    source += text.slice(line.start, line.next)
    const roles = actionTexts(source).map(actionRole)
    if (roles.length === 0) continue
    yield { end: line.end, roles, column: outputColumn(source), indented: INDENT.test(source) }
    source = ''
  }
}

/** How many template blocks are open after some actions, if `depth` were before. It never falls below `floor`. */
function depthAfter(roles: ActionLine['roles'], depth: number, floor = -Infinity): number {
  return roles.reduce((sum, role) => Math.max(floor, sum + Number(role === 'open') - Number(role === 'close')), depth)
}

/** How many of the template blocks that a text opens are still open at its end. */
export function openBlocks(text: string, floor = 0): number {
  return depthAfter(actionTexts(text).map(actionRole), 0, floor)
}

/**
 * Where the lines of actions below `offset` stop belonging to what stands above: after the last that prints at
 * `column` or deeper, and outside the `open` blocks. `undefined` if YAML comes before those are closed.
 */
export function endOfActions(
  text: TextBuffer,
  offset: number,
  column: number,
  open: number,
  pastComments: boolean,
): number | undefined {
  let depth = open
  let end = depth === 0 ? offset : undefined
  for (const { roles, ...line } of actionLinesBelow(text, offset, pastComments)) {
    if (depthAfter(roles, depth) < 0 || (depth === 0 && roles.includes('else'))) break
    depth = depthAfter(roles, depth)
    if (line.column >= column && roles.includes('output')) end = undefined
    if (depth === 0) end ??= line.end
  }
  return end
}
