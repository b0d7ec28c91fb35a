import { headBesideDash } from '../../ast/comments/by-entry'
import { footEnd, headStart } from '../../ast/comments/ownership'
import { type Entry, isBlockScalar, isEmpty, type Node } from '../../ast/tree/node'
import { endOf, entryEnd, entryStart, lastLeaf } from '../../ast/tree/spans'
import { eolFor } from '../../ast/tree/whole-text'
import { type Edit, NO_MARK } from '../../text/buffer/buffer'
import { applyEdits } from '../../text/buffer/edits'
import { startsLine } from '../../text/buffer/lines'
import { spaces, unindent } from '../../text/buffer/view'
import { type Plan, unchanged } from '../edit-plan'
import { reachOfBlock } from '../engine/window'
import { commaFor } from './add-flow'
import { sparingBlockAbove, strippedHeader, withoutSwallowed } from './below'

/** The run of entries that `order` changes: its first index, and the entries that come to stand there. */
function changedRun(parent: Node, order: readonly Entry[]): { index: number; run: Entry[] } {
  const differs = (entry: Entry, at: number): boolean => entry !== parent.entries[at]
  const first = order.findIndex(differs)
  const index = first > 0 && takesColon(order[first - 1] as Entry, order[first]) ? first - 1 : first
  return { index, run: order.slice(index, order.findLastIndex(differs) + 1) }
}

/**
 * Whether `entry` is a `? key` with no value and `next` has no key, so that the two would read as one entry. `next`
 * then needs a `?`.
 */
function takesColon(entry: Entry, next: Entry | undefined): boolean {
  return (
    entry.key !== null &&
    entry.lead !== NO_MARK &&
    isEmpty(entry.value) &&
    next?.lead === NO_MARK &&
    isEmpty(next.key as Node)
  )
}

//   # about b        a: 2
//   b: 1        ->
//                    # about b
//   a: 2             b: 1
/**
 * Plans to put the entries of a block collection into another order. Each moves as it is written, with the
 * comments that it owns. Blank lines and other comments stay where they are.
 */
export function planBlockOrder(parent: Node, order: readonly Entry[]): Plan {
  const { text, column } = parent
  const { index, run } = changedRun(parent, order)
  const slots = parent.entries.slice(index, index + run.length)
  const topOf = (entry: Entry): number => headBesideDash(entry)?.start ?? headStart(entry)
  const sharesLine = (entry: Entry): boolean => !startsLine(text, topOf(entry))
  const last = footEnd(slots.at(-1) as Entry)
  const end = reachOfBlock(text, last)
  const parts: string[] = []
  run.forEach((entry, at) => {
    const slot = slots[at] as Entry
    const next = slots[at + 1]
    const top = topOf(entry)
    const header = strippedHeader(lastLeaf(entry))
    const edits = header ? [{ ...header, start: header.start - top, end: header.end - top }] : []
    const lines = (sharesLine(entry) ? spaces(column) : '') + applyEdits(text.slice(top, footEnd(entry)), edits)
    const opener = takesColon(entry, order[index + at + 1])
      ? `${eolFor(parent.scope.source, top)}${spaces(column)}?`
      : ''
    parts.push(
      (sharesLine(slot) ? unindent(lines) : lines) + opener,
      text.slice(footEnd(slot), next ? headStart(next) : end),
    )
  })
  // From the bottom up, so that each block scalar sees what will stand below it.
  for (let at = run.length - 1; at >= 0; at--) {
    const leaf = lastLeaf(run[at] as Entry)
    if (!isBlockScalar(leaf) || text.view(endOf(leaf), footEnd(run[at] as Entry)).includes('\n')) continue
    const gap = parts[2 * at + 1] as string
    const following = parts[2 * at + 2] ?? ''
    const indent = /^[ \t]*#/.exec(following)?.[0] ?? ''
    const needsBreak = gap === '' && !/[^\n]$/.test(leaf.value)
    parts[2 * at + 1] = needsBreak ? eolFor(parent.scope.source, last) : withoutSwallowed(leaf, gap + indent)
    if (indent) parts[2 * at + 2] = following.slice(indent.length)
  }
  const splice = { start: topOf(slots[0] as Entry), end, text: parts.join('') }
  return sparingBlockAbove({
    parent,
    index,
    count: run.length,
    entries: run.map(unchanged),
    splices: [splice],
    verbatim: true,
    reorders: true,
  })
}

//   [b,  a]   ->   [a,  b]
/** Plans to put the entries of a flow collection without comments into another order. Its separators stay. */
export function planFlowOrder(parent: Node, order: readonly Entry[]): Plan {
  const { index, run } = changedRun(parent, order)
  const splices = run.map((entry, at): Edit => {
    const slot = parent.entries[index + at] as Entry
    const space = ' \r\n'.includes(parent.text.char(entryEnd(slot))) ? '' : commaFor(entry).slice(0, -1)
    return {
      start: entryStart(slot),
      end: entryEnd(slot),
      text: parent.text.slice(entryStart(entry), entryEnd(entry)) + space,
    }
  })
  return { parent, index, count: run.length, entries: run.map(unchanged), splices, verbatim: true, reorders: true }
}
