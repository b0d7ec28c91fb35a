// Where a new entry goes among a template's lines of actions, so that it prints once and on a line of its own.

import { hasMarker } from '../../ast/comments/documents'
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
import { columnAt, lineAt, lineEnd, lineStart, skipBlanks, startsLine, textStart } from '../../text/buffer/lines'
import { ACTION_LINE, spaces } from '../../text/buffer/view'
import { actionLinesBelow, endOfActions } from '../../text/templates/action-lines'
import { blocksAt, endsBranch, isBalanced, leavesBranch, openBlocks } from '../../text/templates/blocks'
import { languageIn } from '../../text/templates/mask'
import { shiftedMarks, trimmingOf } from '../../text/templates/trimming'
import { insertAt } from '../edit-plan'
import { goesOnBelowBlock, printsInto, valueColumn } from './actions'
import { unsafeInTemplate } from './masked-text'

// So many entries back from the end are tried for a safe place.
const REACH = 50

/** Where a root's own actions begin: at the first block above it that does not hold all its entries in one branch. */
function rootActionsStart(root: Node): number {
  const { text } = root
  const [from, start] = [previousToken(root, 0), bodyStart(root)]
  const last = entryStart(root.entries.at(-1) as Entry)
  const own = blocksAt(text, start).findLast((block) => {
    const opened = text.offset(block.start)
    if (opened < from) return false
    // A loop around all the items of a list belongs to that list. A loop around all the keys of a mapping prints whole
    // documents.
    const repeats = root.kind === 'sequence' && block.opener.role === 'loop' && !/^---/m.test(text.view(opened, start))
    return repeats || endsBranch(text, block, start, last)
  })
  return own ? Math.max(lineStart(text, text.offset(own.start)), from) : start
}

/** Where a collection's own actions begin: after its key, and after any block that ends with that key. */
function actionsStart(parent: Node): number {
  const { text, holder } = parent
  if (holder.parent.kind === 'document') return rootActionsStart(parent)
  let start = indicatorEnd(holder) ?? bodyStart(parent)
  if (lineEnd(text, start) > bodyStart(parent)) return start
  for (const { end } of actionLinesBelow(text, start, true))
    if (blocksAt(text, end).length < blocksAt(text, start).length) start = end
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

// Nor can one be added if a trim marker makes the entries print at another column than they are written at:
//   {{ if .debug -}}
//     level: 3
function checkColumn(parent: Node): void {
  const { text } = parent
  const shifted = shiftedMarks(text)
  const isShifted = (entry: Entry): boolean =>
    shifted.has(text.markBefore(skipBlanks(text, lineStart(text, entryStart(entry)))))
  if (shifted.size > 0 && parent.entries.some(isShifted))
    throw unsafeInTemplate(parent, 'A trim marker moves an entry of this collection to another column')
}

// Nor can one be added if a block has no end, or an end has no block, since the lexer may have misread the blocks.
function checkBlocksKnown(parent: Node): void {
  if (languageIn(parent.text)?.infersBlocks && !isBalanced(parent.text))
    throw unsafeInTemplate(parent, "The template's code does not show where each of its blocks ends")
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
  checkBlocksKnown(previous.parent)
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
  checkBlocksKnown(parent)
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
    if (!trimmingOf(text, [insertAt(place, previous ? `\n${line}` : `${line}\n`)]).action) return index
  }
  return entries.length
}

// The actions above a document are its own, and a new one stays out of them:
//   {{ if .on }}        added: 1
//   a: 1           ->   ---
//   {{ end }}           {{ if .on }}
/** The start of the line above which a document goes that is to precede `next`, whose own text begins at `top`. */
export function placeDocument(next: Node, top: number): number {
  const { text, holder } = next
  const from = previousToken(holder.parent, indexOf(holder))
  const printing = (languageIn(text)?.actions(text.slice(from, top)) ?? []).filter(({ role }) => role === 'output')
  const opened =
    blocksAt(text, top)
      .map(({ start }) => text.offset(start))
      .findLast((start) => start >= from) ?? top
  const own = hasMarker(next) ? opened : Math.min(opened, from + (printing[0]?.start ?? Infinity))
  // Above a marker, what those actions print would become a part of the new document.
  if (lineStart(text, own) < from || (hasMarker(next) && printing.some(({ start }) => from + start > own)))
    throw unsafeInTemplate(next, 'A new document here would fall inside a template block')
  return Math.max(lineStart(text, own), textStart(text))
}
