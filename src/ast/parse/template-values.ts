import { NO_MARK } from '../../text/buffer/buffer'
import { lineAt, lineEnd } from '../../text/buffer/lines'
import { ACTION_LINE, spaces, withLf } from '../../text/buffer/view'
import { type ActionLine, actionLinesBelow, endOfActions, isActionLine } from '../../text/templates/action-lines'
import { openBlocks } from '../../text/templates/blocks'
import { hasAction, unmask } from '../../text/templates/mask'
import { eachNode, isBlockScalar, isEmpty, type Node } from '../tree/node'
import { opaqueIn } from '../tree/opaque'
import { blockColumn, bodyStart, endOf } from '../tree/spans'
import { readDocuments } from './yaml'

const HEADER_END = new RegExp(`[\\n${ACTION_LINE}]|$`)

/** The parser saw lines of actions as blank, so those that print the last lines of a block scalar are taken in here. */
function extendOverActions(node: Node): void {
  const { text } = node
  const start = bodyStart(node)
  // After `|+` the parser has counted them, and the blank lines after them, as blank lines of the body.
  let last = lineAt(text, endOf(node))
  let end = endOf(node)
  while (last.kind === 'blank' || isActionLine(text, last)) {
    const dropped = isActionLine(text, last)
    last = lineAt(text, last.start - 1)
    if (dropped) end = last.start <= start ? start + text.view(start, last.end).search(/\s|$/) : last.end
  }
  const header = text.view(start, lineEnd(text, start))
  if (header.includes(ACTION_LINE)) end = Math.max(end, start + header.trimEnd().length)
  const column = last.start <= start ? blockColumn(node) + 1 : node.column
  const open = openBlocks(text, start, end)
  const prints = (line: ActionLine): boolean => line.column >= column && line.roles.includes('output')
  const printing = [...actionLinesBelow(text, end, false)].findLast(prints)
  node.end = text.markAfter(endOfActions(text, end, prints, open, false) ?? printing?.end ?? end)
}

/** The value of a scalar that spans lines of actions, with their filler in it. Each is read as a line of the scalar. */
function valueWithActionLines(node: Node, view: string): string {
  const [first = '', ...rest] = withLf(view).split('\n')
  // Actions on the line of a header print the first line.
  const onHeader =
    isBlockScalar(node) && first.includes(ACTION_LINE) ? [` ${first.slice(first.indexOf(ACTION_LINE))}`] : []
  const isAction = (line: string): boolean => line.trimStart().startsWith(ACTION_LINE)
  const indentOf = (line: string): number => line.search(/[^ ]|$/)
  const literal = rest.some((line) => line.trim() !== '' && !isAction(line))
  const column = literal && isBlockScalar(node) ? node.column : Math.min(...rest.filter(isAction).map(indentOf))
  const body = rest.map((line) => spaces(1 + Math.max(0, indentOf(line) - column)) + line.slice(indentOf(line)))
  const head = isBlockScalar(node) ? first.replace(/^([|>])([-+]?)\d?([-+]?).*/, '$11$2$3') : first
  const [document] = readDocuments(`- ${[head, ...onHeader, ...body].join('\n')}\n`, 2)
  const value = (document?.composed.toJS() as string[] | undefined)?.[0] ?? ''
  const unended = isBlockScalar(node) && endOf(node) === node.text.length && node.scope.dialect !== '1.2'
  return unended ? value.replace(/\n$/, '') : value
}

/** The last characters of a broken value in flow, if the view has a missing comma or brackets in their place. */
function standInsAfter(node: Node): string {
  const { text, scope } = node
  const end = endOf(node)
  const opaque = opaqueIn(scope.source, { start: end, end }).find(({ start }) => text.offset(start) < end)
  return opaque && node.holder.parent.style === 'flow' ? withLf(text.slice(end, text.offset(opaque.end))) : ''
}

/** Gives the scalars of a template, parsed between `from` and `to`, their actions back. */
export function restoreActions(document: Node, from: number, to: number): void {
  eachNode(document, (node) => {
    if (node.kind !== 'scalar' || isEmpty(node) || node.start === NO_MARK || node.end === ~NO_MARK) return
    const start = bodyStart(node)
    if (start < from || start >= to) return
    if (isBlockScalar(node)) extendOverActions(node)
    const view = node.text.view(start, endOf(node))
    const real = node.text.slice(start, endOf(node))
    const skipped = isBlockScalar(node) ? view.search(HEADER_END) : 0
    if (isBlockScalar(node) || hasAction(view)) {
      const reread = view.includes(ACTION_LINE) || (isBlockScalar(node) && /^\S*\+/.test(view))
      const value = reread ? valueWithActionLines(node, view) : node.value
      node.value = withLf(unmask(value, view.slice(skipped), real.slice(skipped))) + standInsAfter(node)
    }
  })
}
