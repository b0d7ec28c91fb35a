// Finds the commented-out entries of `{}`, `[]` or null. They stand deeper than the key, or directly below it:
//   resources: {}        tolerations: []        labels: {}
//     # limits:          # - key: spot          # labels:
//     #   cpu: 1                                #   team: web
// An example that repeats the key, as the last does, may also stand directly above it.

import { commentsInGap } from '../../../../ast/comments/gaps'
import { linesAbove } from '../../../../ast/comments/ownership'
import { isNull } from '../../../../ast/resolve/scalars'
import { nameOf } from '../../../../ast/tree/keys'
import type { Node } from '../../../../ast/tree/node'
import { endOf, entryStart, indexOf, indicatorEnd, nextToken, previousToken } from '../../../../ast/tree/spans'
import { type Line, lineAt, lineStart, triviaBelow } from '../../../../text/buffer/lines'
import {
  awaitsValue,
  type CommentLine,
  collectionKindOf,
  commentLineAt,
  formerColumn,
  linesFrom,
  pairIn,
} from './lines'
import { isProse } from './prose'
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

function isRepeat({ holder }: Node, comment: CommentLine): boolean {
  return holder.key !== null && pairIn(comment.content)?.name === nameOf(holder) && awaitsValue(comment)
}

/** The entries that some lines, which end at `limit`, have for an empty value. */
function exampleIn(node: Node, lines: readonly CommentLine[], limit: number, indent: number, name?: string): Example {
  const { holder, text } = node
  const base = holder.parent.kind === 'document' ? -1 : holder.parent.column
  const parted = [...triviaBelow(text, endOf(node))].find(({ kind }) => kind === 'blank')?.start ?? Infinity
  const example: Example = { entries: [] }
  const { entries } = example
  const next = holder.parent.entries[indexOf(holder) + 1]?.value
  let headsNext = false
  for (const comment of lines) {
    const [first] = entries[0]?.lines ?? []
    if (comment.line.start < (entries.at(-1)?.range.end ?? 0) || comment.content.trim() === '') continue
    const former = formerColumn(comment)
    const kind = collectionKindOf(comment)
    const key = pairIn(comment.content)?.name
    const beside = comment.column <= base && former <= base
    const near = comment.line.start < parted
    if (beside && (!near || former < base)) break
    if (beside && !first && isRepeat(node, comment)) {
      example.repeat = lineAt(text, comment.line.start)
      headsNext = false
      continue
    }
    if (!kind || (isProse(node, comment) && (key === undefined || key !== name))) {
      // Prose at the key's indent that runs up to the next key is about that one, and so is an example that fits it.
      headsNext ||= beside && parted > limit && limit < text.length && lineAt(text, limit).indent === base
      continue
    }
    if (comment.column <= base && ((headsNext && mayHold(next, kind)) || (!near && first?.column !== comment.column)))
      break
    // A key at the key's own indent is a sibling, unless braces say that keys are to come.
    const fits =
      holder.key && !(holder.key && key === nameOf(holder)) && (kind === 'sequence' || node.kind === 'mapping')
    if (beside && (!fits || (first && formerColumn(first) > base + 1))) break
    if (first && (kind !== collectionKindOf(first) || Math.abs(former - formerColumn(first)) > 1)) continue
    const column = entries[0]?.column ?? columnFor(comment, base, indent)
    const found = readEntry(node, linesFrom(text, comment, limit), { index: 0, column })
    if (found) entries.push(found)
  }
  return example
}

/** The commented-out entries of an empty value in a block, to stand `indent` deeper. The key `name` is never prose. */
export function exampleOf(node: Node, indent: number, name?: string): Example {
  const { holder, text } = node
  const limit = nextToken(holder.parent, indexOf(holder) + 1)
  const below = exampleIn(node, linesNear(node, limit), limit, indent, name)
  const top = lineStart(text, entryStart(holder))
  if (below.entries.length > 0 || lineStart(text, endOf(node)) !== top) return below
  const above = linesAbove(holder).flatMap(({ start }) => commentLineAt(text, start) ?? [])
  const repeat = above.findIndex((comment) => formerColumn(comment) === holder.parent.column && isRepeat(node, comment))
  return repeat < 0 ? below : exampleIn(node, above.slice(repeat), top, indent, name)
}
