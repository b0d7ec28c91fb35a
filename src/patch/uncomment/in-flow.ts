// Finds the commented-out entries between the brackets of a flow collection.
import { commentsInGap } from '../../ast/comments/gaps'
import { commaAfter } from '../../ast/comments/ownership'
import { isBarePair, type Node } from '../../ast/tree/node'
import { blockColumn, nextToken } from '../../ast/tree/spans'
import { previousToken } from '../engine/bounds'
import { commentLineAt, formerColumn, linesFrom, pairIn } from './lines'
import { isProse } from './prose'
import { type Commented, readEntry } from './read'

/** Nearly all prose reads as an item. A plain one must be one word, and have its comma unless it comes last. */
function isItemText({ entry, index }: Commented, parent: Node): boolean {
  const { value } = entry
  if (value.style !== 'plain' && !isBarePair(value)) return true
  if (isBarePair(value) || /\s/.test(value.value)) return false
  return commaAfter(entry) !== undefined || index === parent.entries.length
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
    if (parent.kind === 'mapping' && isProse(parent, first) && (key === undefined || key !== name)) continue
    const column = Math.max(formerColumn(first), blockColumn(parent) + 1)
    const found = readEntry(parent, linesFrom(text, first, limit), { index, column })
    if (!found || (parent.kind === 'sequence' && !isItemText(found, parent))) continue
    reached = found.range.end
    yield { ...found, comma: commaAfter(found.entry) !== undefined }
  }
}
