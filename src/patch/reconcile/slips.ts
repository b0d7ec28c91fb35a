// yaml.v3, which yq is built on, mishandles comment lines that are not simply the head of an entry: it moves them past
// a key, prints them twice or loses them. Such slips are no changes.

import type { Comment } from '../../ast/comments/gaps'
import { isCollection, isWithin, type Node } from '../../ast/tree/node'
import { endOf, startOf } from '../../ast/tree/spans'
import { groupBy } from '../../lists'
import type { TextBuffer } from '../../text/buffer/buffer'
import { columnAt, lineAt, lineStart, startsLine } from '../../text/buffer/lines'
import type { CommentStretch, WantedLine } from '../sync/comments/stretches'
import { trimmedText } from '../sync/comments/take'

/** How the comments of a stretch differ in the rewritten text. */
export interface Difference {
  document: Node
  stretch: CommentStretch
  present: readonly Comment[]
  lost: readonly Comment[]
  gained: readonly WantedLine[]
}

function isAboveBlank(text: TextBuffer, { start }: Comment): boolean {
  return lineAt(text, lineAt(text, start).next).kind === 'blank'
}

/** Whether a stretch has comment lines that stand apart from the next entry, or at another column. */
function isUneven(text: TextBuffer, { present }: Difference): boolean {
  return present.some((comment) => {
    const { indent, next } = lineAt(text, comment.start)
    return startsLine(text, comment.start) && (isAboveBlank(text, comment) || lineAt(text, next).indent !== indent)
  })
}

/** Whether all that a stretch has gained are lines that it has already. */
function isDoubled({ present, lost, gained }: Difference): boolean {
  const own = new Set(present.map(trimmedText))
  return lost.length === 0 && gained.every((line) => own.has(trimmedText(line)))
}

/** Whether all that the top of the file has gained are lines of `# `, which yq makes of a line of blanks or a CRLF. */
export function isPadded({ stretch, lost, gained }: Difference): boolean {
  return !stretch.from && lost.length === 0 && gained.every(({ text }) => /^# +$/.test(text))
}

/** Whether a stretch has lost the lines indented below a `[]` or `{}`, and has kept the ones that follow them. */
function isOverwritten(text: TextBuffer, { stretch: { from }, present, lost, gained }: Difference): boolean {
  const last = lost.at(-1)
  if (from?.value.style !== 'flow' || gained.length > 0 || !last || last === present.at(-1)) return false
  const isIndented = ({ start }: Comment): boolean =>
    startsLine(text, start) && columnAt(text, start) > from.parent.column
  return lost.every(isIndented) && isAboveBlank(text, last)
}

/** Whether a stretch has only lost the comment after an opening bracket, or those between brackets that hold nothing. */
function isSwallowed(text: TextBuffer, { stretch: { from }, lost, gained }: Difference): boolean {
  if (from?.value.style !== 'flow' || gained.length > 0) return false
  const { value } = from
  return lost.every(
    ({ start }) =>
      start > startOf(value) && start < endOf(value) && (value.entries.length === 0 || !startsLine(text, start)),
  )
}

/** A line comment that the tool may have put elsewhere, with the value whose own lines are no such place. */
interface Drift {
  comment: Comment
  outside: Node | undefined
}

/** The line comment that is all that a stretch has lost, unless it follows the text of a scalar in a block. */
function driftFrom(text: TextBuffer, { stretch: { from }, lost, gained }: Difference): Drift | undefined {
  const [comment] = lost
  if (!from || !comment || lost.length > 1 || gained.length > 0 || startsLine(text, comment.start)) return undefined
  const followsProps = /\s[&!]\S*\s+$/.test(text.view(lineStart(text, comment.start), comment.start))
  if (followsProps) return { comment, outside: undefined }
  if (isCollection(from.value) || comment.start < endOf(from.value)) return { comment, outside: from.value }
  return from.parent.style === 'flow' ? { comment, outside: from.parent } : undefined
}

function isLanding({ comment, outside }: Drift, line: WantedLine): boolean {
  const endsLine = line.position === 'tail' || line.position === 'lead'
  return endsLine && trimmedText(line) === trimmedText(comment) && !(outside && isWithin(line.entry.value, outside))
}

/**
 * yaml.v3 prints the line comment of a block collection on a later line. That befalls `a: &b # x`, and `a: [] # x` once
 * it gets an item. This takes such comments from where they have landed, and leaves out the stretches in which nothing
 * else has happened.
 */
export function withoutDrift(text: TextBuffer, differences: readonly Difference[]): Difference[] {
  const adrift = new Map<Difference, Drift>()
  const explained = new Set<Difference>()
  const mended = differences.map((difference) => {
    let each = difference
    for (const [home, drift] of each.gained.length > 0 ? adrift : []) {
      const line = each.gained.find((gain) => isLanding(drift, gain))
      if (!line) continue
      const stretch = { ...each.stretch, wanted: each.stretch.wanted.filter((other) => other !== line) }
      each = { ...each, stretch, gained: each.gained.filter((other) => other !== line) }
      adrift.delete(home)
      explained.add(home)
      if (each.lost.length + each.gained.length === 0) explained.add(each)
    }
    const drift = driftFrom(text, each)
    if (drift) adrift.set(each, drift)
    return each
  })
  return mended.filter((each) => !explained.has(each))
}

/** The differences that are slips of the tool. */
export function slipsAmong(text: TextBuffer, differences: readonly Difference[]): Set<Difference> {
  const slips = new Set<Difference>()
  const arrivals = groupBy(differences, ({ lost, gained }) =>
    lost.length === 0 ? gained.map(trimmedText).join('\n') : undefined,
  )
  for (const each of differences.filter((difference) => isUneven(text, difference))) {
    const leaves = each.gained.length === 0 && each.lost.every(({ start }) => startsLine(text, start))
    const arrival = leaves ? arrivals.get(each.lost.map(trimmedText).join('\n'))?.shift() : undefined
    if (arrival) slips.add(each).add(arrival)
    else if (isDoubled(each) || isOverwritten(text, each)) slips.add(each)
  }
  for (const each of differences) if (isSwallowed(text, each)) slips.add(each)
  return slips
}
