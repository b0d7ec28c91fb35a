// Ways to pair two runs of parts, whatever they are compared by.

import type { IndexPair } from '../../text/diff/common'
import type { Part } from './part'

/** Past this many pairs, to compare each with each would take too long. */
export const MOST_PAIRS = 2500

/** Gives a text that identifies a part among the others; `undefined` if the part has none. */
export type Identity = (part: Part) => string | undefined

/** The one candidate with the highest score; `undefined` if two share that, or if it is not above 0. */
export function soleBest<T>(candidates: Iterable<T>, score: (candidate: T) => number): T | undefined {
  let [best, highest]: [T | undefined, number] = [undefined, 0]
  for (const candidate of candidates) {
    const own = score(candidate)
    if (own >= highest) [best, highest] = [own > highest ? candidate : undefined, own]
  }
  return best
}

/** The old part that scores best with `next`, if no rival on either side scores as well. */
export function mutualBest<A, B>(
  olds: readonly Part<A>[],
  nexts: readonly Part<B>[],
  next: Part<B>,
  score: (old: Part<A>, next: Part<B>) => number,
): Part<A> | undefined {
  const old = soleBest(olds, (each) => score(each, next))
  return old && soleBest(nexts, (each) => score(old, each)) === next ? old : undefined
}

/** The ascending pairs of a row and a column with the highest sum of scores. Of equal sums, the earliest pairs win. */
export function bestPairs(rows: number, columns: number, score: (row: number, column: number) => number): IndexPair[] {
  const sums = new Float64Array((rows + 1) * (columns + 1))
  const sum = (row: number, column: number): number => sums[row * (columns + 1) + column] as number
  const taken = new Set<number>()
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = columns - 1; column >= 0; column--) {
      const own = score(row, column)
      const [withIt, without] = [own + sum(row + 1, column + 1), Math.max(sum(row + 1, column), sum(row, column + 1))]
      if (own > 0 && withIt >= without) taken.add(row * columns + column)
      sums[row * (columns + 1) + column] = Math.max(withIt, without)
    }
  }
  const pairs: IndexPair[] = []
  for (let [row, column] = [0, 0]; row < rows && column < columns; ) {
    if (taken.has(row * columns + column)) pairs.push([row++, column++])
    else if (sum(row + 1, column) >= sum(row, column + 1)) row++
    else column++
  }
  return pairs
}
