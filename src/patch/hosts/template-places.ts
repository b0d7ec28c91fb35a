// Where a new entry goes among a template's lines of actions, so that it prints once and on a line of its own.

import { footEnd, headStart } from '../../ast/comments/ownership'
import type { Entry, Node } from '../../ast/tree/node'
import { opaqueIn, rangeOfOpaque } from '../../ast/tree/opaque'
import {
  bodyStart,
  countBefore,
  endOf,
  entryStart,
  indexOf,
  indicatorEnd,
  nextToken,
  previousToken,
} from '../../ast/tree/spans'
import { columnAt, lineAt, lineEnd, lineStart, skipBlanks, startsLine } from '../../text/buffer/lines'
import { ACTION_LINE, spaces, withoutBareCr } from '../../text/buffer/view'
import { actionLinesBelow, endOfActions, leavesBranch, openBlocks } from '../../text/templates/action-lines'
import { shiftedLines } from '../../text/templates/joints'
import { type Action, depthChange, isBranch } from '../../text/templates/lexer'
import { hasAction, languageIn } from '../../text/templates/mask'
import { insertAt } from '../edit-plan'
import { goesOnBelowBlock, printsInto, valueColumn } from './actions'
import { trimmingAction, unsafeInTemplate } from './masked-text'

// So many entries back from the end are tried for a safe place.
const REACH = 50

/** Where a root's own actions begin: at the first block above it that does not hold all its entries in one branch. */
function rootActionsStart(root: Node): number {
  const { text } = root
  const [from, start] = [previousToken(root, 0), bodyStart(root)]
  if (!text.view(from, start).includes(ACTION_LINE)) return start
  const last = entryStart(root.entries.at(-1) as Entry)
  const open: Action[] = []
  let own = start
  for (const action of languageIn(text)?.actions(text.slice(from, last)) ?? []) {
    const ends = action.role === 'close' || isBranch(action.role)
    const opener = open.at(-1)
    if (ends && opener && from + action.start > start) own = Math.min(own, lineStart(text, from + opener.start))
    if (action.role === 'close') open.pop()
    else if (depthChange(action.role) > 0) open.push(action)
  }
  // A loop around all the items of a list is the list's own. One around all the keys prints documents.
  const loop = root.kind === 'sequence' && open.find(({ role }) => role === 'loop')
  const repeats = loop && !/^---/m.test(text.view(from + loop.end, start))
  return Math.max(repeats ? Math.min(own, lineStart(text, from + loop.start)) : own, from)
}

/** Where a collection's own actions begin: after its key, and after any block that ends with that key. */
function actionsStart(parent: Node): number {
  const { text, holder } = parent
  if (holder.parent.kind === 'document') return rootActionsStart(parent)
  let start = indicatorEnd(holder) ?? bodyStart(parent)
  if (lineEnd(text, start) > bodyStart(parent)) return start
  for (const { end } of actionLinesBelow(text, start, true))
    if (openBlocks(text, start, end, -Infinity) < 0) start = end
  return start
}

// No entry can be added outside the branches if one of them prints another kind of value:
//   {{ if .size }}
//     size: 1Gi
//   {{ else }}
//     {}
//   {{ end }}
function checkOneKind(parent: Node): void {
  const { text, scope, holder } = parent
  const language = languageIn(text)
  const range = { start: actionsStart(parent), end: nextToken(parent, parent.entries.length) }
  for (const opaque of language ? opaqueIn(scope.source, range) : []) {
    const { start, end } = rangeOfOpaque(scope.source, opaque)
    const column = columnAt(text, start)
    if (opaque.broken || text.char(start) !== ACTION_LINE || column < valueColumn(holder)) continue
    if (language?.actions(text.slice(start, end))[0]?.start === 0) continue
    const above = parent.entries[countBefore(parent, start) - 1]
    const inside = above && column >= valueColumn(above) && !leavesBranch(text, entryStart(above), start)
    if (!inside && !(start > endOf(parent) && leavesBranch(text, range.start, start)))
      throw unsafeInTemplate(
        parent,
        'A branch of this collection holds another kind of value. Place the new entry with `at`',
      )
  }
}

// Nor if its entries print at another column than they stand at:
//   {{ if .debug -}}
//     level: 3
function checkColumn(parent: Node): void {
  const { text } = parent
  const language = languageIn(text)
  if (!language || !hasAction(text.view(previousToken(parent.holder.parent, indexOf(parent.holder)), endOf(parent))))
    return
  const shifted = shiftedLines(withoutBareCr(text.slice(0, text.length)), language)
  if (parent.entries.some((entry) => shifted.has(skipBlanks(text, lineStart(text, entryStart(entry))))))
    throw unsafeInTemplate(parent, 'A trim marker moves an entry of this collection to another column')
}

function endAfter(previous: Entry, unconditional: boolean): number | undefined {
  const { parent } = previous
  const { text } = parent
  const end = lineEnd(text, footEnd(previous))
  const open = openBlocks(text, unconditional ? actionsStart(parent) : entryStart(previous), end)
  if (!unconditional && goesOnBelowBlock(previous)) return undefined
  return endOfActions(text, end, (line) => printsInto(previous, line), open, true)
}

/**
 * The end of the line after which an entry that follows `previous` goes: past the actions that print into
 * `previous`, and outside the blocks opened since its start or, if `unconditional`, since its collection's.
 */
export function placeAfter(previous: Entry, unconditional: boolean): number {
  checkColumn(previous.parent)
  if (unconditional) checkOneKind(previous.parent)
  const place = endAfter(previous, unconditional)
  if (place === undefined)
    throw unsafeInTemplate(previous.value, 'A new entry here would fall inside a template block. Place it with `at`')
  return place
}

/** The start of the line above which a collection's new first entry goes: above the actions that open the collection. */
export function placeFirst(parent: Node): number {
  const { text } = parent
  const start = headStart(parent.entries[0] as Entry)
  checkColumn(parent)
  checkOneKind(parent)
  const from = actionsStart(parent)
  if (from >= start || !startsLine(text, start) || !text.view(from, start).includes(ACTION_LINE)) return start
  return from === lineStart(text, from) ? from : lineAt(text, from).next
}

/**
 * The index for a key that is to go last in a block mapping. In a template it is the last place that is outside
 * the mapping's own blocks, and that no trim marker reaches.
 */
export function lastSafeIndex(parent: Node): number {
  const { text, entries, column } = parent
  if (parent.style !== 'block' || parent.kind !== 'mapping') return entries.length
  const line = `${spaces(column)}key: value`
  for (let index = entries.length; index >= Math.max(0, entries.length - REACH); index--) {
    const previous = entries[index - 1]
    const place = previous ? endAfter(previous, true) : placeFirst(parent)
    if (place === undefined) continue
    if (!trimmingAction(text, [insertAt(place, previous ? `\n${line}` : `${line}\n`)])) return index
  }
  return entries.length
}
