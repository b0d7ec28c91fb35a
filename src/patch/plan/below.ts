// Blank and indented lines below a block scalar would become part of it. These functions prevent that.

import { type Entry, isBlockScalar, type Node } from '../../ast/tree/node'
import { blockColumn, bodyStart, endOf } from '../../ast/tree/spans'
import { eolFor } from '../../ast/tree/whole-text'
import { type Below, stripping } from '../../codec/encode/block-scalar'
import type { Edit, TextBuffer } from '../../text/buffer/buffer'
import { applyEdits } from '../../text/buffer/edits'
import { lineEnd, triviaBelow } from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'
import { actionLinesBelow, trimsLastBreak } from '../../text/templates/action-lines'
import { type Plan, unchanged } from '../edit-plan'
import { blockAbove, reachOfBlock } from '../engine/window'

/** What stands below the line that ends at `end`. */
export function belowLine(text: TextBuffer, end: number): Below {
  const below = { blank: false, indent: 0, unterminated: end >= text.length || trimsLastBreak(text, end) }
  for (const line of triviaBelow(text, end)) {
    const tabbed = text.view(line.start, line.start + line.indent).includes('\t')
    below.indent = Math.max(below.indent, tabbed ? Infinity : line.indent + Number(line.kind === 'comment'))
    if (line.kind === 'comment') return below
    below.blank = true
  }
  // To the parser, lines of template actions are blank too.
  const lines = [...actionLinesBelow(text, end, false)]
  for (const { column, roles } of lines) if (roles.includes('output')) below.indent = Math.max(below.indent, column + 1)
  const last = lines.at(-1)
  return last ? { ...below, blank: true, indent: Math.max(below.indent, belowLine(text, last.end).indent) } : below
}

/** Whether a block scalar keeps the blank lines below it, as `|+` does. */
export function keepsBlanks(scalar: Node): boolean {
  const start = bodyStart(scalar)
  return /^[|>]\d?\+/.test(scalar.text.view(start, start + 3))
}

const LINES_BELOW = /^([^\r\n]*(?:\r\n|\r|\n))((?:[ \t]*(?:\r\n|\r|\n))*)([ \t]*)(#?)/

// Lines that would become part of a block scalar are moved left, or removed:
//   a: |            a: |
//     x       ->      x
//     # note        # note
/** `following`, the text from a block scalar's end on, without what the scalar would take for its own. */
export function withoutSwallowed(scalar: Node, following: string): string {
  const tooDeep = (blanks: string, room: number): boolean => blanks.length > room || blanks.includes('\t')
  return following.replace(LINES_BELOW, (whole, rest: string, lines: string, indent: string, hash: string) => {
    const blank = keepsBlanks(scalar) ? '' : lines.replace(/[ \t]+/g, (run) => (tooDeep(run, scalar.column) ? '' : run))
    const ends = whole.length === following.length && !hash
    const swallowed = (hash || ends) && tooDeep(indent, scalar.column - 1)
    return rest + blank + (!swallowed ? indent : hash ? spaces(blockColumn(scalar)) : '') + hash
  })
}

function withoutSwallowing(plan: Plan): Plan {
  const scalar = blockAbove(plan)
  if (!scalar) return plan
  const { text } = scalar
  const start = endOf(scalar)
  const end = reachOfBlock(text, (plan.splices.at(-1) as Edit).end)
  if ((plan.splices[0] as Edit).start > reachOfBlock(text, start)) return plan
  const eol = eolFor(scalar.scope.source, start)
  const local = plan.splices.map((splice) => ({
    start: Math.max(0, splice.start - start),
    end: splice.end - start,
    text: plan.verbatim ? splice.text : splice.text.replaceAll('\n', eol),
  }))
  const planned = applyEdits(text.slice(start, end), local)
  // Most readers take a block scalar's last line break from the text, so at the end of a file that one has to stay.
  const unterminated = end >= text.length && start < end && !/[\r\n]/.test(planned) && scalar.value.endsWith('\n')
  const safe = unterminated ? planned + eol : withoutSwallowed(scalar, planned)
  if (safe === planned && (plan.splices[0] as Edit).start >= start) return plan
  // The line of the next entry stays outside the splice.
  let same = 0
  const kept = end - (plan.splices.at(-1) as Edit).end
  while (same < kept && safe.at(-1 - same) === planned.at(-1 - same)) same++
  return { ...plan, splices: [{ start, end: end - same, text: safe.slice(0, safe.length - same) }], verbatim: true }
}

// A block scalar that ends a file with no line break has none in its value. To keep it so, its header has to say it:
//   key: |        key: |-
//     text   ->     text
//                 size: 4
/** The splice that keeps a block scalar's value as it is once a line break follows it; `undefined` if it needs none. */
export function strippedHeader(scalar: Node): Edit | undefined {
  const { text, value } = scalar
  if (!isBlockScalar(scalar) || value.endsWith('\n') || lineEnd(text, endOf(scalar)) < text.length) return undefined
  if (value === '' && !keepsBlanks(scalar)) return undefined
  const start = bodyStart(scalar)
  const header = /^\S+/.exec(text.view(start, start + 3))?.[0] ?? ''
  return header.includes('-') ? undefined : { start, end: start + header.length, text: stripping(header) }
}

/** A plan whose splices leave the block scalar above them as it reads. */
export function sparingBlockAbove(given: Plan): Plan {
  const plan = withoutSwallowing(given)
  const { parent, index, count, entries, splices } = plan
  const scalar = blockAbove(plan)
  const header = scalar && strippedHeader(scalar)
  if (!header) return plan
  const previous = unchanged(parent.entries[index - 1] as Entry)
  return { ...plan, index: index - 1, count: count + 1, entries: [previous, ...entries], splices: [header, ...splices] }
}
