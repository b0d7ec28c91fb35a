// Finds the commented-out entries between the brackets of a flow collection.

import { commentsInGap } from '../../../../ast/comments/gaps'
import { commaAfter } from '../../../../ast/comments/ownership'
import { isBarePair, type Node } from '../../../../ast/tree/node'
import { blockColumn, nextToken, previousToken } from '../../../../ast/tree/spans'
import { commentLineAt, formerColumn, linesFrom, pairIn } from './lines'
import { isProse, wordsIn } from './prose'
import { type Commented, readEntry } from './read'

/** Nearly all prose reads as an item. A plain one must have its comma, unless it is the only one, or one word and last. */
function isItemText({ entry, index }: Commented, parent: Node): boolean {
  const { value } = entry
  if (value.style !== 'plain' && !isBarePair(value)) return true
  const words = wordsIn(value.value)
  if (isBarePair(value) || words > 3) return false
  const last = index === parent.entries.length
  return commaAfter(entry) !== undefined || (last && (words < 2 || (index === 0 && !/^\p{Lu}/u.test(value.value))))
}

/** The commented-out entries of a flow collection before its entry at `index`. The key `name` is never prose. */
export function* allInFlowGap(parent: Node, index: number, name?: string): Generator<Commented> {
  const { text } = parent
  const limit = nextToken(parent, index)
  let reached = previousToken(parent, index)
  for (const { start } of isBarePair(parent) ? [] : commentsInGap(text, reached, limit)) {
    const first = start >= reached ? commentLineAt(text, start) : undefined
    if (first?.line.kind !== 'comment' || first.hashes > 1) continue
    const key = pairIn(first.content)?.name
    const isKey = first.content.trim() === '?' || (key !== undefined && key === name)
    if (parent.kind === 'mapping' && !isKey && isProse(parent, first)) continue
    const column = Math.max(formerColumn(first), blockColumn(parent) + 1)
    const found = readEntry(parent, linesFrom(text, first, limit), { index, column })
    if (!found || (parent.kind === 'sequence' && !isItemText(found, parent))) continue
    reached = found.range.end
    yield { ...found, comma: commaAfter(found.entry) !== undefined }
  }
}
