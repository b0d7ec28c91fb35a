import { type Entry, isBarePair, isCollection, type Node, type Source } from '../../ast/tree/node'
import { bodyStart, countBefore, entryEnd, indicatorEnd } from '../../ast/tree/spans'
import type { Edit } from '../../text/buffer/buffer'
import { type Plan, unchanged } from '../edit-plan'
import { sparingBlockAbove } from './below'

/** Whether `offset`, which lies inside an entry, lies among the entries of its value. */
function isAmongEntries(entry: Entry, offset: number): boolean {
  const { value } = entry
  if (value.kind === 'document') return true
  if (!isCollection(value) || isBarePair(value)) return false
  if (value.style === 'flow') return offset > bodyStart(value)
  return offset >= (value.props ? value.text.offset(value.props.end) : (indicatorEnd(entry) ?? 0))
}

/** Plans a splice that changes only comments and white space. */
export function planTrivia(source: Source, splice: Edit): Plan {
  const rest = { splices: [splice] }
  for (let parent: Node = source.stream; ; ) {
    const index = countBefore(parent, splice.start)
    const entry = parent.entries[index - 1]
    const within = entry && splice.start < entryEnd(entry)
    if (within && isAmongEntries(entry, splice.start)) parent = entry.value
    else if (within) return { parent, index: index - 1, count: 1, entries: [unchanged(entry)], ...rest }
    else if (parent.kind === 'document' && parent.holder)
      return { parent, index: 0, count: 1, entries: parent.entries.map(unchanged), ...rest }
    else return sparingBlockAbove({ parent, index, count: 0, entries: [], ...rest })
  }
}
