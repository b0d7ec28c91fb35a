// Writes the conflict markers. It compares the two "readings" of a merge: the text with every open conflict settled for
// ours, and the text with every one settled for theirs.

import { commonTokens } from '../../text/diff/common'
import type { Side, Stretch } from '../../text/diff/merge-lines'
import type { Dispute } from './decisions'
import type { Versions } from './versions'

/** A row, or one of the lines above it. */
export interface RowText {
  text: string
  /** The id of the row; `''` for a line above one. */
  id: string
  /** The open conflicts that it is a part of, from the outside in. */
  disputes: readonly Dispute[]
  /** The values around it that get the markers of those conflicts. */
  marked: readonly Versions[]
  /**
   * Whether the rows around it would be invalid without it, as they would without the key that shares the line of a
   * dash.
   */
  binds: boolean
  /** Whether it ends with a block scalar. */
  isBlock?: boolean
}

/** A text in stretches, and for each conflict among them the disputes that it shows. */
export interface Marked {
  stretches: Stretch[]
  shown: Dispute[][]
}

type Sides = Record<Side, RowText[]>

/**
 * Splits a differing region into one part for each conflict. It stays whole if the parts could not be settled
 * independently.
 */
function split({ ours, theirs }: Sides): Sides[] {
  const parts: Sides[] = []
  const rest = { ours: ours.toReversed(), theirs: theirs.toReversed() }
  const outermost = (piece: RowText | undefined): Dispute | undefined => piece?.disputes[0]
  const inTheirs = new Set(theirs.map(outermost))
  const take = (side: Side, dispute: Dispute | undefined): RowText[] => {
    const pieces: RowText[] = []
    while (rest[side].length > 0 && outermost(rest[side].at(-1)) === dispute) pieces.push(rest[side].pop() as RowText)
    return pieces
  }
  const inOurs = new Set(ours.map(outermost))
  while (rest.ours.length + rest.theirs.length > 0) {
    const [own, other] = [outermost(rest.ours.at(-1)), outermost(rest.theirs.at(-1))]
    const dispute = own && (own === other || !inTheirs.has(own)) ? own : other && !inOurs.has(other) ? other : undefined
    const entwined =
      own !== other && rest.ours.at(-1)?.disputes.some((each) => rest.theirs.at(-1)?.disputes.includes(each))
    const part = { ours: take('ours', dispute), theirs: take('theirs', dispute) }
    const lone = part.ours.length === 0 || part.theirs.length === 0
    if (!dispute || entwined || (lone && [...part.ours, ...part.theirs].some(({ binds }) => binds)))
      return [{ ours, theirs }]
    parts.push(part)
  }
  return parts
}

/**
 * Joins the two readings into one text, with markers around whole entries wherever they differ. `baseOf` gives the
 * base's lines for a conflict. An `open` conflict that reads the same both ways is dropped.
 */
export function compare(readings: Sides, open: readonly Dispute[], baseOf: (pieces: RowText[]) => string[]): Marked {
  const { ours, theirs } = readings
  const keys = (side: Side): string[] =>
    readings[side].map(({ id, text, disputes }) => `${disputes.length > 0 ? side : ''}\0${id}\0${text}`)
  const texts = (pieces: RowText[]): string[] => pieces.map(({ text }) => text)
  const marked: Marked = { stretches: [], shown: [] }
  let [own, other] = [0, 0]
  for (const [one, two] of [...commonTokens(keys('ours'), keys('theirs')), [ours.length, theirs.length] as const]) {
    for (const part of split({ ours: ours.slice(own, one), theirs: theirs.slice(other, two) })) {
      const pieces = [...part.ours, ...part.theirs]
      const sides = { ours: texts(part.ours), theirs: texts(part.theirs) }
      const differ = sides.ours.join('') !== sides.theirs.join('')
      marked.stretches.push(differ ? { ...sides, base: baseOf(pieces) } : sides.ours)
      if (differ) marked.shown.push([...new Set(pieces.flatMap(({ disputes }) => disputes))])
    }
    marked.stretches.push(texts(ours.slice(one, one + 1)))
    ;[own, other] = [one + 1, two + 1]
  }
  // Some conflicts belong to no row, such as one over directives. They are assigned to markers that have no conflict
  // yet.
  const seen = new Set([...ours, ...theirs].flatMap(({ disputes }) => disputes))
  const shown = new Set(marked.shown.flat())
  const spare = marked.shown.find(({ length }) => length === 0)
  for (const dispute of open)
    if (spare ? !shown.has(dispute) : !seen.has(dispute)) (spare ?? marked.shown[0])?.push(dispute)
  return marked
}
