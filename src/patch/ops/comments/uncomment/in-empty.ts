// Finds the commented-out entries of `{}`, `[]` or null. They stand deeper than the key, or directly below it:
//   resources: {}        tolerations: []        labels: {}
//     # limits:          # - key: spot          # labels:
//     #   cpu: 1                                #   team: web
// An example that repeats the key, as the last does, may also stand directly above it.

import { commentsInGap } from '../../../../ast/comments/gaps'
import { lineKindOf } from '../../../../ast/comments/kinds'
import {
  awaitsValue,
  type CommentLine,
  collectionKindOf,
  commentLineAt,
  formerColumn,
  pairIn,
} from '../../../../ast/comments/lines'
import { linesAbove } from '../../../../ast/comments/ownership'
import { offersOther } from '../../../../ast/comments/prose'
import { isNull } from '../../../../ast/resolve/scalars'
import { nameOf } from '../../../../ast/tree/keys'
import type { Entry, Node } from '../../../../ast/tree/node'
import { endOf, entryStart, indexOf, indicatorEnd, nextToken, previousToken } from '../../../../ast/tree/spans'
import { type Line, lineAt, lineStart, triviaBelow } from '../../../../text/buffer/lines'
import { extentOf } from './extent'
import { type Named, startsEntry } from './named'
import { type Commented, readEntry } from './read'

/** The entries, and the comment line above them that repeats their parent's key. */
export interface Example {
  entries: Commented[]
  repeat?: Line | undefined
}

/** The comment lines of an entry's empty value and below it, up to `limit`. */
function linesNear(node: Node, limit: number): CommentLine[] {
  const { holder, text } = node
  const from =
    indicatorEnd(holder) ?? (holder.parent.kind === 'document' ? previousToken(holder.parent, 0) : endOf(node))
  return commentsInGap(text, node.props ? text.offset(node.props.end) : from, limit)
    .flatMap(({ start }) => commentLineAt(text, start) ?? [])
    .filter(({ line }) => line.kind === 'comment')
}

/** The column for the entries, from the first one's line. */
function columnFor(first: CommentLine, base: number, indent: number): number {
  if (base < 0) return first.column
  if (first.column > base) return first.column
  return formerColumn(first) === base && collectionKindOf(first) === 'sequence' ? base : base + indent
}

function mayHold(node: Node | undefined, kind: Node['kind']): boolean {
  return node !== undefined && (node.kind === kind || isNull(node))
}

function isKeyOf(entry: Entry | undefined, comment: CommentLine): boolean {
  return !!entry?.key && pairIn(comment.content)?.name === nameOf(entry)
}

function isRepeat({ holder }: Node, comment: CommentLine): boolean {
  return isKeyOf(holder, comment) && awaitsValue(comment)
}

/** Whether a line repeats the key of a collection around a node. */
function isOnPath(node: Node, comment: CommentLine): boolean {
  const { parent } = node.holder
  return parent.kind !== 'document' && (isRepeat(parent, comment) || isOnPath(parent, comment))
}

/** The entries that some lines, which end at `limit`, have for an empty value. */
function exampleIn(node: Node, lines: readonly CommentLine[], limit: number, indent: number, named: Named): Example {
  const { holder, text } = node
  const base = holder.parent.kind === 'document' ? -1 : holder.parent.column
  const parted = [...triviaBelow(text, endOf(node))].find(({ kind }) => kind === 'blank')?.start ?? Infinity
  const example: Example = { entries: [] }
  const { entries } = example
  const next = holder.parent.entries[indexOf(holder) + 1]
  let headsNext = false
  let repeat: CommentLine | undefined
  let reached = 0
  for (const comment of lines) {
    const [first] = entries[0]?.lines ?? []
    if (comment.line.start < reached || comment.content.trim() === '') continue
    const former = formerColumn(comment)
    const kind = collectionKindOf(comment)
    const beside = comment.column <= base && former <= base
    const near = comment.line.start < parted
    if (beside && (!near || former < base)) break
    // Only a path that names the key twice makes it a child of itself.
    const repeats = isKeyOf(holder, comment) && (beside || named !== nameOf(holder))
    if (repeats && !first && !repeat && awaitsValue(comment)) {
      repeat = comment
      example.repeat = lineAt(text, comment.line.start)
      headsNext = false
      continue
    }
    const leadsToRepeat = (): boolean => extentOf(node, comment, limit).lines.some((each) => isKeyOf(holder, each))
    if (!first && isOnPath(node, comment) && leadsToRepeat()) continue
    if (!kind || !startsEntry(node, comment, named)) {
      if (first && named === undefined && offersOther(comment)) break
      // If prose at the key's indent runs right up to the next key, it describes that key. An example that would fit
      // that key is then its example too.
      headsNext ||= beside && parted > limit && limit < text.length && lineAt(text, limit).indent === base
      continue
    }
    if (repeat ? kind === 'mapping' && !beside && former <= formerColumn(repeat) : repeats && !first) break
    const forNext = headsNext && (mayHold(next?.value, kind) || isKeyOf(next, comment))
    if (comment.column <= base && (forNext || (!near && first?.column !== comment.column))) break
    // A key at the key's own indent is a sibling, unless braces say that keys are to come.
    const fits = holder.key && !repeats && (kind === 'sequence' || node.kind === 'mapping')
    if (beside && (!fits || (first && formerColumn(first) > base + 1))) break
    if (first && (kind !== collectionKindOf(first) || Math.abs(former - formerColumn(first)) > 1)) continue
    const extent = extentOf(node, comment, limit)
    const found = readEntry(node, extent, { index: 0, column: entries[0]?.column ?? columnFor(comment, base, indent) })
    if (found) entries.push(found)
    reached = (extent.lines.at(-1) as CommentLine).line.end
  }
  return example
}

/** The commented-out entries of an empty value in a block, to stand `indent` deeper. What is `named` is never prose. */
export function exampleOf(node: Node, indent: number, named: Named): Example {
  const { holder, text } = node
  const limit = nextToken(holder.parent, indexOf(holder) + 1)
  const below = exampleIn(node, linesNear(node, limit), limit, indent, named)
  const top = lineStart(text, entryStart(holder))
  if (below.entries.length > 0 || lineStart(text, endOf(node)) !== top) return below
  const above = linesAbove(holder)
  // If the key is repeated inside the example of another key, it belongs to that example.
  const isFree = (comment: CommentLine, at: number): boolean =>
    formerColumn(comment) === holder.parent.column ||
    above
      .slice(0, at)
      .every(
        (each) =>
          formerColumn(each) >= formerColumn(comment) || lineKindOf(node, each) !== 'yaml' || isOnPath(node, each),
      )
  const repeat = above.findIndex(
    (comment, at) => formerColumn(comment) >= holder.parent.column && isRepeat(node, comment) && isFree(comment, at),
  )
  return repeat < 0 ? below : exampleIn(node, above.slice(repeat), top, indent, named)
}
