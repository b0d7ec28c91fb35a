// Finds the commented-out entries in the gaps of a block collection.

import { commentsInGap } from '../../../../ast/comments/gaps'
import { lineKindOf } from '../../../../ast/comments/kinds'
import { levelsAround, levelsInside } from '../../../../ast/comments/levels'
import { commentsNamed } from '../../../../ast/comments/line-index'
import {
  awaitsValue,
  type CommentLine,
  collectionKindOf,
  commentLineAt,
  formerColumn,
  formerColumns,
  isItem,
  keyNaming,
} from '../../../../ast/comments/lines'
import type { Entry, Node } from '../../../../ast/tree/node'
import { countBefore, entryEnd, nextToken, previousToken } from '../../../../ast/tree/spans'
import { triviaAbove } from '../../../../text/buffer/lines'
import { extentOf } from './extent'
import { type Named, startsEntry } from './named'
import { type Commented, readEntry } from './read'

// How far above a line is looked for the line that it stands under.
const REACH = 100

/** Whether a line stands under another comment line: as a part of that entry, or as an example in that prose. */
function standsUnder(parent: Node, comment: CommentLine, floor: number): boolean {
  const { text } = parent
  const own = comment.column >= parent.column
  const item = isItem(comment.content)
  let count = 0
  let parted = false
  for (const line of triviaAbove(text, comment.line.start, floor)) {
    if (++count > REACH) return !own
    const above = commentLineAt(text, line.start)
    parted ||= !above
    if (!above || above.content.trim() === '' || above.content.startsWith('#')) continue
    const step = formerColumn(comment) - formerColumn(above)
    const opens = awaitsValue(above) && above.hashes === comment.hashes && lineKindOf(parent, above) === 'yaml'
    if (step === 0 && item && !isItem(above.content) && !parted && opens) return true
    if (step <= 0) continue
    if (own) return opens && !parted && above.column !== comment.column
    const introduces = collectionKindOf(above) !== undefined || above.content.trimEnd().endsWith(':')
    return introduces || [...triviaAbove(text, line.start, floor)].some(({ kind }) => kind === 'blank')
  }
  return false
}

/** The entry that the comment line at `offset` starts, if that is one of `parent`. */
function entryAtLine(parent: Node, offset: number, named: Named): Commented | undefined {
  const { text, column } = parent
  const index = countBefore(parent, offset)
  const floor = previousToken(parent, index)
  const first = offset >= floor ? commentLineAt(text, offset) : undefined
  if (!first || collectionKindOf(first) !== parent.kind || first.line.start + first.column !== offset) return undefined
  if (first.line.kind === 'content' && (index > 0 || first.column !== column)) return undefined
  const levels = [...levelsAround(parent, index, parent.kind), ...levelsInside(parent.entries[index - 1], parent.kind)]
  if (formerColumns(first).find((each) => levels.some((level) => level.column === each)) !== column) return undefined
  if (!startsEntry(parent, first, named)) return undefined
  if (standsUnder(parent, first, floor - 1)) return undefined
  return readEntry(parent, extentOf(parent, first, nextToken(parent, index)), { index, column })
}

/** The commented-out entries of a block collection that have a key, in text order. */
export function* namedInBlock(parent: Node, name: string): Generator<Commented> {
  const range = { start: previousToken(parent, 0), end: nextToken(parent, parent.entries.length) }
  for (const offset of commentsNamed(parent.text, keyNaming, name, range)) {
    const found = entryAtLine(parent, offset, name)
    if (found) yield found
  }
}

/** The commented-out entries of a block collection before its entry at `index`, but for those that are prose. */
export function* allInGap(parent: Node, index: number, named: Named): Generator<Commented> {
  const { text } = parent
  let reached = index > 0 ? entryEnd(parent.entries[index - 1] as Entry) : previousToken(parent, 0)
  for (const { start } of commentsInGap(text, reached, nextToken(parent, index))) {
    const found = start >= reached ? entryAtLine(parent, start, named) : undefined
    if (!found) continue
    reached = found.range.end
    yield found
  }
}
