// Where a wanted comment goes if nothing in the text shows a better place.

import { lineOwner } from '../../../ast/comments/by-entry'
import { hasMarker, sourceRange } from '../../../ast/comments/documents'
import { type Entry, isBarePair, isEmpty } from '../../../ast/tree/node'
import { bodyStart, entryStart, indexOf, indicatorEnd, nextToken, startOf } from '../../../ast/tree/spans'
import { columnAt, startsLine } from '../../../text/buffer/lines'
import { lineCommentPlace } from '../../plan/comments'
import { commentMargin } from '../../plan/flow-context'
import { layoutNear } from '../../style/layout'
import type { WantedLine } from './stretches'

/** The token above which comment lines go, and the column at which they start. */
export interface LinesHome {
  token: number
  column: number
}

function columnOf(entry: Entry): number {
  const { parent } = entry
  if (parent.kind === 'document') return 0
  return parent.style === 'block' ? parent.column : commentMargin(parent, entryStart(entry)).length
}

/** Above an entry. The first one beside a dash has its lines above that. */
function above(entry: Entry): LinesHome {
  const { parent } = entry
  const token = entryStart(entry)
  const beside = parent.entries[0] === entry && !startsLine(parent.text, token)
  const { holder } = parent
  if (beside && (parent.style === 'block' || isBarePair(parent)) && holder.parent.kind === 'sequence')
    return above(holder)
  return { token, column: columnOf(entry) }
}

function below(entry: Entry): LinesHome {
  return { token: nextToken(entry.parent, indexOf(entry) + 1), column: columnOf(entry) }
}

/** Between an entry's indicator and its value. */
function beforeValue(entry: Entry): LinesHome {
  const { value, parent } = entry
  const { text } = value
  if (value.style === 'block') return above(value.entries[0] as Entry)
  const column = parent.kind === 'document' ? 0 : columnOf(entry) + layoutNear(value).indent
  if (isEmpty(value)) return { ...below(entry), column }
  const token = startsLine(text, bodyStart(value)) ? bodyStart(value) : startOf(value)
  return { token, column: startsLine(text, token) ? columnAt(text, token) : column }
}

/** Where a wanted line goes as a line of its own. */
export function homeOf({ entry, position }: Pick<WantedLine, 'entry' | 'position'>): LinesHome {
  const { value, parent } = entry
  const [first, last] = [value.entries[0], value.entries.at(-1)]
  switch (position) {
    case 'header':
      // Above the marker of a later document, the lines would be those of the document before it.
      return sourceRange(parent).start === 0 && hasMarker(parent)
        ? { token: startOf(parent), column: 0 }
        : beforeValue(entry)
    case 'head':
      return above(entry)
    case 'lead':
    case 'inner':
      return beforeValue(entry)
    case 'opening':
      return first ? above(first) : below(entry)
    case 'trailer':
      return last ? below(last) : below(entry)
    default:
      return below(entry)
  }
}

/** Where a wanted comment goes at the end of a line; `undefined` if it is a line of its own, or has no room there. */
export function lineHomeOf({ entry, position }: WantedLine): number | undefined {
  const { value } = entry
  const brackets = value.style === 'flow' && !isBarePair(value)
  const opens = position === 'lead' || position === 'opening'
  if (opens && brackets && value.entries.length > 0) return bodyStart(value) + 1
  if (lineOwner(entry) !== entry || (isEmpty(value) && !value.props && indicatorEnd(entry) === undefined && !entry.key))
    return undefined
  // A comment from above an item's text cannot go after that text, because the next stretch starts there.
  const passes = value.entries.length === 0 && (entry.key !== null || isEmpty(value))
  const fits = value.style === 'block' ? opens : position === 'tail' || (opens && passes)
  return fits ? lineCommentPlace(entry) : undefined
}
