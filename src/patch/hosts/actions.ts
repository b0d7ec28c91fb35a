// Where a template's lines of actions, or opaque entries, keep an edit from being made.

import { footEnd } from '../../ast/comments/ownership'
import { type Entry, isCollection, isEmpty, isKey, type Node } from '../../ast/tree/node'
import { checkReadable } from '../../ast/tree/opaque'
import { bodyStart, endOf, entryEnd, entryStart, nextToken, previousToken, startOf } from '../../ast/tree/spans'
import type { Range } from '../../text/buffer/buffer'
import { lineAt, lineEnd, skipBlanks, triviaBelow } from '../../text/buffer/lines'
import { ACTION_LINE } from '../../text/buffer/view'
import { type ActionLine, actionLineAt, actionLinesBelow } from '../../text/templates/action-lines'
import { blocksAt, unmatchedBetween } from '../../text/templates/blocks'
import { isBranch } from '../../text/templates/lexer'
import { languageIn } from '../../text/templates/mask'
import { unsafeInTemplate } from './masked-text'

/** The least column at which output below an entry is a part of its value. A list may stand at its key's own. */
export function valueColumn({ key, value, parent }: Entry): number {
  if (parent.kind === 'document') return 0
  return parent.column + (key && (value.kind === 'sequence' || isEmpty(value)) ? 0 : 1)
}

/** Whether a passed-over line below an entry holds more of its value. */
export function printsInto(entry: Entry, { roles, column, opaque, start }: ActionLine): boolean {
  const { parent } = entry
  const beside =
    opaque && parent.kind !== 'document' && column === parent.column && parent.text.slice(start, start + 1) !== '-'
  return roles.includes('output') && column >= valueColumn(entry) && !beside
}

/** The passed-over lines that hold more of an entry's value: above its first entry, and from its last line on. */
function linesPrintingInto(entry: Entry): ActionLine[] {
  const { text, style, holder } = entry.parent
  if (style === 'flow' || !holder) return []
  const restAfter = (end: number): ActionLine[] => {
    const rest = skipBlanks(text, end)
    return text.char(rest) === ACTION_LINE ? [actionLineAt(text, rest, lineEnd(text, rest), Infinity)] : []
  }
  const opens = entry.value.style === 'block' ? previousToken(entry.value, 0) : undefined
  const above =
    opens === undefined || lineEnd(text, opens) > bodyStart(entry.value) ? [] : actionLinesBelow(text, opens, true)
  const lines = [
    ...(opens === undefined ? [] : restAfter(opens)),
    ...above,
    ...restAfter(entryEnd(entry)),
    ...actionLinesBelow(text, footEnd(entry), true),
  ]
  return lines.filter((line) => printsInto(entry, line))
}

// An entry that ends a branch goes on below the block, if deeper lines stand there:
//   {{ if .secret }}
//   stringData:
//   {{ else }}
//   data:
//   {{ end }}
//     user: admin
/** Whether an entry's value goes on below the other branches of the block that it stands in. */
export function goesOnBelowBlock(entry: Entry): boolean {
  const { text, style } = entry.parent
  const [block] = style === 'block' ? blocksAt(text, entryStart(entry)) : []
  if (block?.close === undefined) return false
  const end = footEnd(entry)
  if (![...actionLinesBelow(text, end, true)].some(({ roles }) => roles.some(isBranch))) return false
  if (!block.branches.some((mark) => text.offset(mark) >= end)) return false
  const close = text.offset(block.close)
  const lines = [...actionLinesBelow(text, close, true)]
  const from = lines.at(-1)?.end ?? close
  const next = lineAt(text, ([...triviaBelow(text, from)].at(-1) ?? lineAt(text, from)).next)
  const atKey = next.indent === entry.parent.column && text.char(next.start + next.indent) !== '-'
  const deeper = next.start > from && next.kind === 'content' && next.indent >= valueColumn(entry) && !atKey
  return deeper && !lines.some(({ roles }) => roles.some(isBranch))
}

/** Refuses to take away or overwrite an entry whose value goes on in actions or opaque text below it. */
export function checkWhole(entry: Entry): void {
  const { source } = entry.parent.scope
  const [line] = linesPrintingInto(entry)
  if (line?.opaque) checkReadable(source, line)
  if (line) throw unsafeInTemplate(entry.value, 'Template actions write a part of the value of this entry')
  if (goesOnBelowBlock(entry))
    throw unsafeInTemplate(entry.value, 'The value of this entry goes on below its template block')
}

/** Refuses to copy a node that holds opaque text or lines of actions. A root holds all those of its document. */
export function checkCopy(node: Node): void {
  const { text, holder, scope } = node
  checkReadable(scope.source, { start: startOf(node), end: endOf(node) })
  if (isKey(node)) return
  const root = holder.parent.kind === 'document'
  if (!root) checkWhole(holder)
  const start = root || node.style !== 'block' ? startOf(node) : previousToken(node, 0)
  const inside = isCollection(node) && text.view(start, endOf(node)).includes(ACTION_LINE)
  const around = root
    ? [
        { start: previousToken(holder.parent, 0), end: start },
        { start: endOf(node), end: nextToken(holder.parent, 1) },
      ]
    : []
  for (const range of around) checkReadable(scope.source, range)
  const acts = ({ start, end }: Range): boolean =>
    text.view(start, end).includes(ACTION_LINE) &&
    (languageIn(text)?.actions(text.slice(start, end)) ?? []).some(({ role }) => role !== 'silent')
  if (inside || around.some(acts)) throw unsafeInTemplate(node, 'A copy of this would lack its lines of actions')
}

/** Refuses to move entries across the actions between two offsets. Those inside a scalar may travel with it. */
export function checkNoActionsBetween(node: Node, start: number, end: number): void {
  const { text, scope } = node
  checkReadable(scope.source, { start: start + 1, end: end - 1 })
  const view = text.view(start, end)
  const unbalanced =
    languageIn(text) &&
    Array.from(view.matchAll(/[^\n]+/g)).some(({ index, 0: line }) =>
      unmatchedBetween(text, { start: start + index, end: start + index + line.length }),
    )
  if (unbalanced || view.includes(ACTION_LINE))
    throw unsafeInTemplate(node, 'The edit would move an entry across template actions')
}

/**
 * For an empty value that actions below it print: how far right of its entry they print, so that a new first entry
 * can stand above them. Refused unless they all say so with `indent` or `nindent`, and agree.
 */
export function printedIndent(entry: Entry, list: boolean): number | undefined {
  const { parent, key } = entry
  const printing = linesPrintingInto(entry)
  if (!printing[0]) return undefined
  const step = printing[0].column - parent.column
  const agree = printing.every(({ column, indented }) => indented && column - parent.column === step)
  if (!key || !agree || step < Number(!list)) checkWhole(entry)
  return step
}
