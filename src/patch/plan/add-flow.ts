import { commentsInGap } from '../../ast/comments/gaps'
import { closesLine, commaAfter, footEnd, headStart, valueComment } from '../../ast/comments/ownership'
import { type Entry, isEmpty, type Node } from '../../ast/tree/node'
import { bodyStart, endOf, entryEnd, entryStart, indexOf } from '../../ast/tree/spans'
import { type DraftEntry, isCommented } from '../../codec/draft/draft'
import { flowComments, flowEntry } from '../../codec/encode/flow'
import type { Layout } from '../../codec/encode/layout'
import { type Edit, NO_MARK } from '../../text/buffer/buffer'
import { startsLine } from '../../text/buffer/lines'
import { insertAt, type Plan } from '../edit-plan'
import { type Insertion, outsideManaged } from './add-block'
import { flowContextIn, marginAt, markerGuard } from './flow-context'

/** The comma to write right after an entry. Some readers take one that touches `a:` or `&a` for a part of it. */
export function commaFor({ value, colon }: Entry): string {
  return isEmpty(value) && (colon !== NO_MARK || value.props) ? ' ,' : ','
}

/** An entry on lines of its own, each with a line break before it. */
function ownLines(entry: DraftEntry, text: string, margin: string): string {
  const { above, after, under } = flowComments(entry)
  return [
    ...above.map((comment) => (margin ? comment : ` ${comment}`)),
    text + after,
    ...under.map((comment) => `  ${comment}`),
  ]
    .map((line) => `\n${margin}${line}`)
    .join('')
}

function beforeNext(next: Entry, entry: DraftEntry, text: string, blanks: string, layout: Layout): Edit[] {
  const { parent } = next
  const start = entryStart(next)
  const margin = (): string => marginAt(parent, start) || markerGuard(parent, start)
  if (
    startsLine(parent.text, start) &&
    (closesLine(next) || isCommented(entry) || headStart(next) < start - margin().length)
  ) {
    const lines = ownLines(entry, `${text},`, margin())
    const place = outsideManaged(parent, indexOf(next), { start: headStart(next) })
    return ['start' in place ? insertAt(place.start, `${lines.slice(1)}\n${blanks}`) : insertAt(place.end, lines)]
  }
  if (isCommented(entry)) return [insertAt(start, `${ownLines(entry, `${text},`, margin())}\n${margin()}`)]
  // In `[a,` with each further entry aligned below it, the old first entry moves down.
  const second = parent.entries[0] === next ? parent.entries[1] : undefined
  const stacked = second && startsLine(parent.text, entryStart(second)) && closesLine(next)
  return [insertAt(start, text + (stacked ? `,\n${marginAt(parent, entryStart(second))}` : layout.comma))]
}

// With a line for each entry, the comma goes before the line comment, and a trailing comma is copied:
//   82 # spare   ->   82, # spare
//                     83
function afterLast(last: Entry, entry: DraftEntry, text: string, blanks: string, layout: Layout): Edit[] {
  const { parent } = last
  const end = entryEnd(last)
  const comma = commaAfter(last)
  const stacked = startsLine(parent.text, entryStart(last))
  if (!stacked && !isCommented(entry) && !valueComment(last))
    return [insertAt(end, commaFor(last).slice(0, -1) + layout.comma + text)]
  const margin = marginAt(parent, entryStart(last))
  const lines = blanks + ownLines(entry, comma === undefined ? text : `${text},`, margin)
  const reopen = isCommented(entry) && !closesLine(last) ? `\n${margin}` : ''
  const { end: below } = outsideManaged(parent, parent.entries.length, { end: footEnd(last) }) as { end: number }
  const at = Math.max(below, comma === undefined ? 0 : comma + 1)
  const late = at > below && isCommented(entry) ? `\n${margin}` : reopen
  return [...(comma === undefined ? [insertAt(end, commaFor(last))] : []), insertAt(at, lines + late)]
}

/** Plans to add an entry to a flow collection that has entries or comments. */
export function planFlowAdd(
  parent: Node,
  { index, blanks: wanted }: Insertion,
  entry: DraftEntry,
  layout: Layout,
): Plan {
  const next = parent.entries[index]
  const near = next ?? parent.entries[index - 1]
  const comment = near ? undefined : commentsInGap(parent.text, bodyStart(parent), endOf(parent)).at(-1)
  const offset = near ? entryStart(near) : (comment?.start as number)
  const text = flowEntry(entry, flowContextIn(parent, offset, entry.value.kind), layout)
  const blanks = '\n'.repeat((next ? wanted?.below || wanted?.above : wanted?.above) ?? 0)
  let splices: Edit[]
  if (near) splices = (next ? beforeNext : afterLast)(near, entry, text, blanks, layout)
  else splices = [insertAt(comment?.end as number, ownLines(entry, text, marginAt(parent, offset)))]
  return { parent, index, count: 0, entries: [entry], splices }
}
