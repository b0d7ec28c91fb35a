// Where a template's lines of actions keep an edit from being made, or move it.
import { footEnd, headStart } from '../../ast/ownership'
import { bodyStart, entryStart, indicatorEnd } from '../../ast/spans'
import type { Entry, Node } from '../../ast/tree'
import { actionRole, actionTexts } from '../../text/actions'
import { lineAt, startsLine } from '../../text/lines'
import { ACTION_LINE } from '../../text/view'
import { unsafeInTemplate } from '../engine/splice'

/** One or more lines that hold only actions. */
interface ActionLine {
  end: number
  actions: string[]
  /** The column at which its output lands: by `indent` or `nindent`, or else its own. */
  column: number
}

function* actionLinesBelow(node: Node, offset: number): Generator<ActionLine> {
  const { text } = node
  let source = ''
  for (let line = lineAt(text, offset); line.next < text.length; ) {
    line = lineAt(text, line.next)
    if (line.kind !== 'content') continue
    if (text.char(line.start + line.indent) !== ACTION_LINE) return
    source += text.slice(line.start, line.next)
    const actions = actionTexts(source)
    if (actions.length === 0) continue
    yield { end: line.end, actions, column: Number(/\bn?indent[ (]+(\d+)/.exec(source)?.[1] ?? source.search(/\S/)) }
    source = ''
  }
}

function printsInto({ actions, column }: ActionLine, entry: Entry): boolean {
  // A list may stand at its key's indent, so output there can still be the key's value.
  const open =
    entry.key !== null &&
    (entry.value.kind === 'sequence' || (entry.value.style === 'plain' && entry.value.value === ''))
  return column + Number(open) > entry.parent.column && actions.some((action) => actionRole(action) === 'output')
}

/** Whether actions below an entry print more of its value. */
export function hasActionsBelow(entry: Entry): boolean {
  const { parent } = entry
  if (!parent.scope.source.options.templates || parent.style !== 'block') return false
  return [...actionLinesBelow(parent, footEnd(entry))].some((line) => printsInto(line, entry))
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
    .some((line) => depthAfter(actionTexts(line), 0) !== 0)
  if (unbalanced || text.view(start, end).includes(ACTION_LINE))
    throw unsafeInTemplate(node, 'The edit would move an entry across template actions')
}

function depthAfter(actions: string[], depth: number, floor = -Infinity): number {
  return actions
    .map(actionRole)
    .reduce((sum, role) => Math.max(floor, sum + Number(role === 'open') - Number(role === 'close')), depth)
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
  let depth = depthAfter(
    actionTexts(parent.text.slice(unconditional ? actionsStart(parent) : entryStart(previous), end)),
    0,
    0,
  )
  let place = depth === 0 ? end : undefined
  for (const line of actionLinesBelow(parent, end)) {
    const closes =
      depthAfter(line.actions, depth) < 0 ||
      (depth === 0 && line.actions.some((action) => actionRole(action) === 'else'))
    if (closes) break
    depth = depthAfter(line.actions, depth)
    if (printsInto(line, previous)) place = undefined
    if (depth === 0) place ??= line.end
  }
  if (place === undefined)
    throw unsafeInTemplate(previous.value, 'A new entry here would fall inside a template block. Place it with `at`')
  return place
}

/** The start of the line above which a collection's new first entry goes: above the actions that open the collection. */
export function placeFirst(parent: Node): number {
  const first = parent.entries[0] as Entry
  const start = headStart(first)
  const from = actionsStart(parent)
  const templated =
    parent.scope.source.options.templates &&
    startsLine(parent.text, start) &&
    parent.text.view(from, start).includes(ACTION_LINE)
  return templated ? lineAt(parent.text, from).next : start
}
