import { closesFence, fenceLinesIn, isFence, managedAround } from '../../../ast/comments/fences'
import { commentsAround, commentsInGap } from '../../../ast/comments/gaps'
import { footEnd, headStart, opensSection } from '../../../ast/comments/ownership'
import type { Entry, Node } from '../../../ast/tree/node'
import { countBefore, entryStart, nextToken, previousToken } from '../../../ast/tree/spans'
import { startsLine } from '../../../text/buffer/lines'
import { spaces } from '../../../text/buffer/view'
import { insertAt } from '../../edit-plan'
import type { Insertion } from '../../plan/add-block'
import { eraseComments } from '../../plan/erase-comments'
import { commitTrivia } from './commit'

// Half a fence would switch a tool off for good, so the half that is inside comes out before the entry goes:
//   # lint off        # lint off
//   a:                a:
//     b: 1       ->     b: 1
//     # lint on         c: 2
//     c: 2            # lint on
function release(entries: readonly Entry[], start: number): void {
  const last = entries.at(-1) as Entry
  const { text, scope, style, column } = last.parent
  if (style !== 'block') return
  const range = { start, end: footEnd(last) }
  const halves = commentsAround(text, entries, range.start, range.end).filter(
    (comment) => isFence(scope.source, comment.start) && !isFence(scope.source, comment.start, range),
  )
  if (halves.length === 0) return
  const writes = halves.map((comment) => comment.text)
  const lines = writes.map((line) => `\n${spaces(column)}${line}`).join('')
  commitTrivia(scope.source, insertAt(range.end, lines), { writes })
  for (const half of halves.reverse())
    commitTrivia(scope.source, eraseComments(scope.source, half), { removes: [half] })
}

/** Takes out of an entry that is about to leave its place each fence whose partner stays. */
export function releaseFences(entry: Entry): void {
  if (entry.value.entries.length > 0) release([entry], entryStart(entry))
}

/** As `releaseFences`, for a value that is about to be replaced. */
export function releaseFencesInside(node: Node): void {
  if (node.style === 'block') release(node.entries, headStart(node.entries[0] as Entry))
}

// The first entries of a value whose fence was empty go inside it:
//   r:               r:
//     - a              # x start
//     # x start   ->   - a
//     # x end          # x end
/** Moves the opener of a fence that follows a newly filled block, and closes within its entry, above the block. */
export function encloseInFence(node: Node): void {
  const { text, scope, holder } = node
  const [first] = node.style === 'block' ? node.entries : []
  if (!first || holder.parent.kind === 'document' || !startsLine(text, entryStart(first))) return
  const from = footEnd(node.entries.at(-1) as Entry)
  const [opener, ...below] = commentsInGap(text, from, footEnd(holder))
  if (
    !opener ||
    !isFence(scope.source, opener.start) ||
    !below.some(({ start }) => closesFence(scope.source, start, from))
  )
    return
  if (managedAround(scope.source, opener.end, from)) return
  const line = `${spaces(node.column)}${opener.text}\n`
  commitTrivia(scope.source, eraseComments(scope.source, opener), { removes: [opener] })
  commitTrivia(scope.source, insertAt(headStart(first), line), { writes: [opener.text] })
}

/** A place for a new entry, moved below the managed block that it lies in. Call it where the caller has named no place. */
export function clearOfManaged(parent: Node, insertion: Insertion): Insertion {
  const next = parent.entries[insertion.index]
  const block = next && managedAround(parent.scope.source, entryStart(next), previousToken(parent, 0))
  const inside = block && block.start < previousToken(parent, insertion.index)
  return inside ? { index: countBefore(parent, block.end) } : insertion
}

/**
 * The entries of a collection, cut at each fence and at each banner that heads a section, so that sorting each run
 * moves no entry across one. An entry that holds half a fence is a run of its own.
 */
export function runsOf(parent: Node): Entry[][] {
  const { entries, scope } = parent
  const cuts = new Set([0, entries.length])
  const range = { start: previousToken(parent, 0), end: nextToken(parent, entries.length) }
  for (const [own, partner] of fenceLinesIn(scope.source, range)) {
    const index = countBefore(parent, own)
    const above = entries[index - 1]
    const holds = (offset: number): boolean => !!above && offset > entryStart(above) && offset < footEnd(above)
    if (!holds(own)) cuts.add(index)
    else if (!holds(partner)) cuts.add(index - 1).add(index)
  }
  for (const [index, entry] of entries.entries()) if (opensSection(entry)) cuts.add(index)
  const ends = [...cuts].sort((first, second) => first - second)
  return ends.slice(1).map((end, at) => entries.slice(ends[at], end))
}
