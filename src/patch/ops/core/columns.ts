// Puts a value or a line comment back into its column, after an edit has made the text before it longer or shorter.

import { headerComment } from '../../../ast/comments/gaps'
import { commentAt, tailStart } from '../../../ast/comments/ownership'
import { isBlockScalar, isEmpty, isKey, type Node } from '../../../ast/tree/node'
import { entryStart, indexOf, indicatorEnd, startOf } from '../../../ast/tree/spans'
import { columnAt, lineEnd, skipBlanksBack } from '../../../text/buffer/lines'
import { spaces } from '../../../text/buffer/view'
import { commentColumn, neighboursColumn, valueColumnOf, valueOffset } from '../../style/columns'
import { nearestEntries, valuesOf } from '../../style/surroundings'
import { asOneStep, commitTrivia } from './commit'

/** Where the comment on the line of a node's entry starts, if one follows its value or its colon. */
function commentOnLine(node: Node): number | undefined {
  const { holder, text } = node
  const { value, parent } = holder
  if (parent.kind === 'document') return undefined
  if (isBlockScalar(value)) return headerComment(value)?.start
  const end = value.style === 'block' ? (indicatorEnd(holder) ?? entryStart(holder)) : tailStart(holder)
  const own = commentAt(value, end)?.start
  return (
    own ??
    (parent.style === 'flow' && lineEnd(text, end) >= tailStart(parent.holder) ? commentOnLine(parent) : undefined)
  )
}

/** Sets the blanks before `offset` so that it stands at `column`, or else has `least` of them. */
function pad({ text, scope }: Node, offset: number, column: number, least: number): void {
  const start = skipBlanksBack(text, offset)
  const room = column - columnAt(text, start)
  const gap = spaces(Math.max(room, least))
  if (gap.length !== offset - start) commitTrivia(scope.source, { start, end: offset, text: gap }, {})
}

/** The column in which an entry's value stands with a neighbour's; for an empty value, that of its neighbours. */
function sharedValueColumn({ holder }: Node): number | undefined {
  const { value, parent } = holder
  const own = valueOffset(value)
  if (!holder.key || !(own || isEmpty(value))) return undefined
  const others = valuesOf(nearestEntries(parent, indexOf(holder), 3)).filter((each) => each !== value)
  const offset = valueColumnOf([value, ...others])
  return offset === undefined || (own && own.offset !== offset) ? undefined : parent.column + offset
}

/** Puts the line comment that a new entry has brought into the column of its neighbours'. */
export function joinColumn(node: Node): void {
  const start = commentOnLine(node)
  const column = start === undefined ? undefined : neighboursColumn(node.scope.source, start)
  if (start !== undefined && column !== undefined && columnAt(node.text, skipBlanksBack(node.text, start)) < column)
    pad(node, start, column, 1)
}

/**
 * If a long line has pushed its comment past the neighbours' column, this gives that column. The comment returns to it
 * once there is room.
 */
function columnPassed({ text, scope }: Node, start: number): { column: number; least: number } | undefined {
  const column = neighboursColumn(scope.source, start)
  const end = skipBlanksBack(text, start)
  return column !== undefined && columnAt(text, end) >= column ? { column, least: start - end } : undefined
}

/** Runs an edit of `node`. What follows on its line keeps a column that it shares with a neighbour, where there is room. */
export function keepingColumns(node: Node, edit: () => void): void {
  const before = commentOnLine(node)
  const comment = before === undefined ? undefined : (commentColumn(node.holder, before) ?? columnPassed(node, before))
  const column = isKey(node) || isEmpty(node) ? sharedValueColumn(node) : undefined
  asOneStep(node.scope.source, () => {
    edit()
    const { value } = node.holder
    if (column !== undefined && !isEmpty(value) && valueOffset(value)) pad(node, startOf(value), column, 1)
    const after = comment && commentOnLine(node)
    if (comment && after !== undefined) pad(node, after, comment.column, comment.least)
  })
}
