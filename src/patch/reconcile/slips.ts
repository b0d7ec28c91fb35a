// yaml.v3, which yq is built on, mishandles comments that are not directly above an entry. It moves them past a key,
// prints them twice or loses them. This file recognises such slips, so that they are not taken as changes.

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

/** Whether a stretch has a comment line with a blank line below it, or with another indent than the next line. */
function isUneven(text: TextBuffer, { present }: Difference): boolean {
  return present.some((comment) => {
    const { indent, next } = lineAt(text, comment.start)
    return startsLine(text, comment.start) && (isAboveBlank(text, comment) || lineAt(text, next).indent !== indent)
  })
}

/** Whether the tool has only repeated comment lines of a stretch. */
function isDoubled({ present, lost, gained }: Difference): boolean {
  const own = new Set(present.map(trimmedText))
  return lost.length === 0 && gained.every((line) => own.has(trimmedText(line)))
}

/**
 * Whether the tool has only added empty `# ` lines at the top of the file. yq does so for a line of spaces or a CRLF.
 */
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

/** A line comment that the tool may have moved. If it turns up inside `outside`, that is not such a slip. */
interface Drift {
  comment: Comment
  outside: Node | undefined
}

/**
 * The line comment that a stretch has lost, if nothing else differs there. A comment after a scalar in a block
 * collection does not count, because yaml.v3 never moves it.
 */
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
 * yaml.v3 prints the line comment of a block collection on a later line. That happens to `a: &b # x`, and to
 * `a: [] # x` once it gets an item. This ignores such a comment at its new place, and leaves out the stretches in which
 * nothing else has changed.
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
