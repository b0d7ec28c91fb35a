import { diffArrays } from 'diff/lib/diff/array.js'
import { addToGroup } from '../../lists'
import { partitionPoint } from '../buffer/search'

/** An index in the first of two lists, and one in the second. */
export type IndexPair = [first: number, second: number]

// Past this many edits, the shortest diff takes too long to find. Tokens that occur once on each side are then paired
// first.
const MOST_EDITS = 400

/** Of pairs that are sorted by their first index, the most that are also in order by their second. */
export function longestAscent(pairs: readonly IndexPair[]): IndexPair[] {
  const ends: number[] = []
  const before = pairs.map(([, second], at) => {
    const length = partitionPoint(ends, (end) => (pairs[end] as IndexPair)[1] < second)
    ends[length] = at
    return ends[length - 1]
  })
  const run: IndexPair[] = []
  for (let at = ends.at(-1); at !== undefined; at = before[at]) run.push(pairs[at] as IndexPair)
  return run.reverse()
}

function shortest(first: string[], second: string[]): IndexPair[] | undefined {
  const pairs: IndexPair[] = []
  const changes = diffArrays(first, second, { maxEditLength: MOST_EDITS })
  let [one, other] = [0, 0]
  for (const { added, removed, count } of changes ?? []) {
    for (let at = 0; at < count && !added && !removed; at++) pairs.push([one + at, other + at])
    if (!added) one += count
    if (!removed) other += count
  }
  return changes && pairs
}

/** The places of each token. */
function placesOf(tokens: readonly string[]): Map<string, number[]> {
  const places = new Map<string, number[]>()
  for (const [at, token] of tokens.entries()) addToGroup(places, token, at)
  return places
}

/**
 * Pairs the tokens that occur exactly once on each side, and then the stretches between them. If there are none, each
 * token is paired with its next occurrence.
 */
function byRareTokens(first: string[], second: string[]): IndexPair[] {
  const [here, there] = [placesOf(first), placesOf(second)]
  const rare = [...here].flatMap(([token, [at, again]]): IndexPair[] => {
    const [other, more] = there.get(token) ?? []
    return again === undefined && more === undefined && other !== undefined ? [[at as number, other]] : []
  })
  if (rare.length === 0) {
    for (const places of there.values()) places.reverse()
    const inTurn = first.map((token, at): IndexPair => [at, there.get(token)?.pop() ?? -1])
    return longestAscent(inTurn.filter(([, other]) => other >= 0))
  }
  const pairs: IndexPair[] = []
  let [one, other] = [0, 0]
  for (const [to, otherTo] of [...longestAscent(rare), [first.length, second.length] as IndexPair]) {
    for (const [a, b] of commonTokens(first.slice(one, to), second.slice(other, otherTo)))
      pairs.push([one + a, other + b])
    if (to < first.length) pairs.push([to, otherTo])
    ;[one, other] = [to + 1, otherTo + 1]
  }
  return pairs
}

/** The equal tokens of two lists that keep their order: as many as can be, unless the lists differ widely. */
export function commonTokens(first: readonly string[], second: readonly string[]): IndexPair[] {
  const most = Math.min(first.length, second.length)
  const pairs: IndexPair[] = []
  let head = 0
  for (; head < most && first[head] === second[head]; head++) pairs.push([head, head])
  let tail = 0
  while (head + tail < most && first.at(-1 - tail) === second.at(-1 - tail)) tail++
  if (head + tail < most) {
    // A token that the other list lacks is in no pair, and would only count as an edit.
    const shared = (own: readonly string[], other: readonly string[]): number[] => {
      const known = new Set(other.slice(head, other.length - tail))
      return [...own.keys()].slice(head, own.length - tail).filter((at) => known.has(own[at] as string))
    }
    const [here, there] = [shared(first, second), shared(second, first)]
    const [one, other] = [here.map((at) => first[at] as string), there.map((at) => second[at] as string)]
    for (const [a, b] of shortest(one, other) ?? byRareTokens(one, other))
      pairs.push([here[a] as number, there[b] as number])
  }
  for (; tail > 0; tail--) pairs.push([first.length - tail, second.length - tail])
  return pairs
}

/** Two lists without the members that both start with and end with, and how many they start with. */
export function withoutCommonEnds<T>(
  first: readonly T[],
  second: readonly T[],
  isEqual: (one: T, other: T) => boolean,
): [first: T[], second: T[], head: number] {
  const most = Math.min(first.length, second.length)
  let [head, tail] = [0, 0]
  while (head < most && isEqual(first[head] as T, second[head] as T)) head++
  while (head + tail < most && isEqual(first.at(-1 - tail) as T, second.at(-1 - tail) as T)) tail++
  return [first.slice(head, first.length - tail), second.slice(head, second.length - tail), head]
}
