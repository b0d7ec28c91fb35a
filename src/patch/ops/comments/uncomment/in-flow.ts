// Finds the commented-out entries between the brackets of a flow collection.

import { commentsInGap } from '../../../../ast/comments/gaps'
import { lineKindOf } from '../../../../ast/comments/kinds'
import { commentLineAt, formerColumn } from '../../../../ast/comments/lines'
import { commaAfter } from '../../../../ast/comments/ownership'
import { wordsIn } from '../../../../ast/comments/prose'
import { isBarePair, type Node } from '../../../../ast/tree/node'
import { blockColumn, nextToken, previousToken } from '../../../../ast/tree/spans'
import { extentOf } from './extent'
import { ITEM, type Named, startsEntry } from './named'
import { type Commented, readEntry } from './read'

/**
 * Whether a comment is an item of a flow collection, and not prose, which nearly always parses as one. Plain text needs
 * its comma, unless it is the only item, or is the last and a single word.
 */
function isItemText({ entry, index }: Commented, parent: Node, named: Named): boolean {
  const { value } = entry
  const last = index === parent.entries.length
  if (named === ITEM && (last || commaAfter(entry) !== undefined)) return true
  if (value.style !== 'plain' && !isBarePair(value)) return true
  const words = wordsIn(value.value)
  if (isBarePair(value) || words > 3) return false
  return commaAfter(entry) !== undefined || (last && (words < 2 || (index === 0 && !/^\p{Lu}/u.test(value.value))))
}

/** The commented-out entries of a flow collection before its entry at `index`. What is `named` is never prose. */
export function* allInFlowGap(parent: Node, index: number, named: Named): Generator<Commented> {
  const { text } = parent
  const limit = nextToken(parent, index)
  let reached = previousToken(parent, index)
  for (const { start } of isBarePair(parent) ? [] : commentsInGap(text, reached, limit)) {
    const first = start >= reached ? commentLineAt(text, start) : undefined
    if (first?.line.kind !== 'comment' || first.hashes > 1) continue
    const isKey = (): boolean => first.content.trim() === '?' || startsEntry(parent, first, named)
    if (parent.kind === 'mapping' ? !isKey() : ['directive', 'banner'].includes(lineKindOf(parent, first))) continue
    const column = Math.max(formerColumn(first), blockColumn(parent) + 1)
    const found = readEntry(parent, extentOf(parent, first, limit), { index, column })
    if (!found || (parent.kind === 'sequence' && !isItemText(found, parent, named))) continue
    reached = found.range.end
    yield { ...found, comma: commaAfter(found.entry) !== undefined }
  }
}
