// yaml.v3, which yq is built on, mishandles comment lines that are not simply the head of an entry: it moves them past
// a key, prints them twice or loses them. Such slips are no changes.

import type { Comment } from '../../ast/comments/gaps'
import type { Node } from '../../ast/tree/node'
import type { TextBuffer } from '../../text/buffer/buffer'
import { columnAt, lineAt, startsLine } from '../../text/buffer/lines'
import type { CommentStretch, WantedLine } from '../sync/comments/stretches'

/** How the comments of a stretch differ in the rewritten text. */
export interface Difference {
  document: Node
  stretch: CommentStretch
  present: readonly Comment[]
  lost: readonly Comment[]
  gained: readonly WantedLine[]
}

/** What a comment says. The blanks at its end do not count. */
export function saying({ text }: { text: string }): string {
  return text.trimEnd()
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
  const own = new Set(present.map(saying))
  return lost.length === 0 && gained.every((line) => own.has(saying(line)))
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

/** The differences that are slips of the tool. */
export function slipsAmong(text: TextBuffer, differences: readonly Difference[]): Set<Difference> {
  const slips = new Set<Difference>()
  const arrivals = new Map<string, Difference[]>()
  for (const each of differences.filter(({ lost }) => lost.length === 0)) {
    const lines = each.gained.map(saying).join('\n')
    if (!arrivals.get(lines)?.push(each)) arrivals.set(lines, [each])
  }
  for (const each of differences.filter((difference) => isUneven(text, difference))) {
    const leaves = each.gained.length === 0 && each.lost.every(({ start }) => startsLine(text, start))
    const arrival = leaves ? arrivals.get(each.lost.map(saying).join('\n'))?.shift() : undefined
    if (arrival) slips.add(each).add(arrival)
    else if (isDoubled(each) || isOverwritten(text, each)) slips.add(each)
  }
  return slips
}
