// Where a template's lines of actions keep an edit from being made, or move it.
import { footEnd, headStart } from '../../ast/comments/ownership'
import { type Entry, isEmpty, type Node } from '../../ast/tree/node'
import { bodyStart, entryStart, indicatorEnd } from '../../ast/tree/spans'
import { lineAt, startsLine } from '../../text/lines'
import { actionLinesBelow, endOfActions, openBlocks } from '../../text/templates/action-lines'
import { ACTION_LINE } from '../../text/view'
import { unsafeInTemplate } from '../engine/splice'

/** The least column at which output below an entry is a part of its value. A list may stand at its key's own. */
function valueColumn({ key, value, parent }: Entry): number {
  if (parent.kind === 'document') return 0
  return parent.column + (key && (value.kind === 'sequence' || isEmpty(value)) ? 0 : 1)
}

/** Whether actions below an entry print more of its value. */
function hasActionsBelow(entry: Entry): boolean {
  const { parent } = entry
  if (!parent.scope.source.options.templates || parent.style === 'flow' || !parent.holder) return false
  const lines = [...actionLinesBelow(parent.text, footEnd(entry), true)]
  return lines.some(({ column, roles }) => column >= valueColumn(entry) && roles.includes('output'))
}

/** Refuses to take away or overwrite an entry whose value goes on in actions below it. */
export function checkWhole(entry: Entry): void {
  if (hasActionsBelow(entry))
    throw unsafeInTemplate(entry.value, 'Template actions below this entry write a part of its value')
}

/** Refuses to move entries across the actions between two offsets. Those inside a scalar may travel with it. */
export function checkNoActionsBetween(node: Node, start: number, end: number): void {
  const { text, scope } = node
  if (!scope.source.options.templates) return
  const unbalanced = text
    .slice(start, end)
    .split('\n')
    .some((line) => openBlocks(line, -Infinity) !== 0)
  if (unbalanced || text.view(start, end).includes(ACTION_LINE))
    throw unsafeInTemplate(node, 'The edit would move an entry across template actions')
}

/** Where a collection's own actions begin. Those above a root wrap the whole document. */
function actionsStart(parent: Node): number {
  return parent.holder.parent.kind === 'document'
    ? bodyStart(parent)
    : (indicatorEnd(parent.holder) ?? bodyStart(parent))
}

/**
 * The end of the line after which an entry that follows `previous` goes: past the actions that print into
 * `previous`, and outside the blocks opened since its start or, if `unconditional`, since its collection's.
 */
export function placeAfter(previous: Entry, unconditional: boolean): number {
  const { parent } = previous
  const end = footEnd(previous)
  if (!parent.scope.source.options.templates) return end
  const open = openBlocks(parent.text.slice(unconditional ? actionsStart(parent) : entryStart(previous), end))
  const place = endOfActions(parent.text, end, valueColumn(previous), open, true)
  if (place === undefined)
    throw unsafeInTemplate(previous.value, 'A new entry here would fall inside a template block. Place it with `at`')
  return place
}

/** The start of the line above which a collection's new first entry goes: above the actions that open the collection. */
export function placeFirst(parent: Node): number {
  const start = headStart(parent.entries[0] as Entry)
  const from = actionsStart(parent)
  const templated =
    parent.scope.source.options.templates &&
    startsLine(parent.text, start) &&
    parent.text.view(from, start).includes(ACTION_LINE)
  return templated ? lineAt(parent.text, from).next : start
}

/**
 * For an empty value that actions below it print: how far right of its entry they print, so that a new first entry
 * can stand above them. Refused unless they all say so with `indent` or `nindent`, and agree.
 */
export function printedIndent(entry: Entry, list: boolean): number | undefined {
  if (!hasActionsBelow(entry)) return undefined
  const { parent, key } = entry
  const printing = [...actionLinesBelow(parent.text, footEnd(entry), true)].filter(
    ({ column, roles }) => column >= valueColumn(entry) && roles.includes('output'),
  )
  const step = (printing[0]?.column as number) - parent.column
  const agree = printing.every(({ column, indented }) => indented && column - parent.column === step)
  if (!key || !agree || step < Number(!list)) checkWhole(entry)
  return step
}
