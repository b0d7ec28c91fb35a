// What the names of two entries have to do with each other. The name of an entry is its trail: the keys from the
// collection that holds both entries down to it.
//   imageTag    image.tag        the same words
//   port        service.port     the words are kept
//   db.port     cache.port       only the key is kept

import type { Part } from './part'

/** The words of a key in lower case, whatever its case and its separators. Digits and other signs are words too. */
export function wordsOf(name = ''): string[] {
  const words =
    name.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\P{L}\p{Lu}]+|\d[\d.]*|^-|[^\s._-]/gu) ?? []
  return words.map((word) => word.toLowerCase())
}

/** A key without its case and its separators, so that `maxWorkers` and `max_workers` are equal. */
export function respelled({ name }: Part): string | undefined {
  const words = wordsOf(name)
  return words.map((word) => (/^\d/.test(word) ? ` ${word} ` : word)).join('') || undefined
}

/** A word without the ending of its plural. */
export function singular(word: string): string {
  return word.replace(/(?<=..)(?:ies|(?<!s)s)$/, (ending) => (ending === 's' ? '' : 'y'))
}

/** A shorter start of a word, such as `in` or `db`, is no abbreviation of it, as `env` and `repo` are. */
const SHORTEST_ABBREVIATION = 3

/** Words that start alike for so long are forms of one, as `persistent` and `persistence` are. With fewer letters, `interval` and `internal` would be. */
const SHORTEST_STEM = 6

function isSameWord(first: string, second: string): boolean {
  const shared = Math.min(first.length, second.length, SHORTEST_STEM)
  const abbreviates = shared >= SHORTEST_ABBREVIATION && !/^\d/.test(first)
  return first === second || (abbreviates && first.slice(0, shared) === second.slice(0, shared))
}

function wordsIn(parts: readonly Part[]): string[] {
  return parts.flatMap(({ name }) => wordsOf(name).map(singular))
}

/** The words of some keys, with initials such as `pdb` spelled out as one of the `others` has them. */
function spelledOut(parts: readonly Part[], others: readonly Part[]): string[] {
  const long = others.map((other) => wordsIn([other])).filter(({ length }) => length >= SHORTEST_ABBREVIATION)
  return wordsIn(parts).flatMap(
    (word) => long.find((words) => words.map(([initial]) => initial).join('') === word) ?? word,
  )
}

function hasAll(known: readonly string[], words: readonly string[]): boolean {
  return words.every((word) => known.some((other) => isSameWord(word, other)))
}

/** Whether the keys of `others` have every word of the keys of `parts`. */
export function areWithin(parts: readonly Part[], others: readonly Part[]): boolean {
  return hasAll(spelledOut(others, parts), spelledOut(parts, others))
}

/** Whether the keys of `others` have any word of a part's key. */
export function sharesWord(part: Part, others: readonly Part[]): boolean {
  const known = spelledOut(others, [part])
  return spelledOut([part], others).some((word) => hasAll(known, [word]))
}

/** Whether each of two keys has more than half of the words of the other. */
export function shareMostWords(first: Part, second: Part): boolean {
  const [one, other] = [wordsIn([first]), wordsIn([second])]
  return 2 * one.filter((word) => hasAll(other, [word])).length > Math.max(one.length, other.length)
}

/** The entries from below the collection that holds an old and a new part, down to each of them. */
export interface Trail<A = unknown, B = unknown> {
  from: Part<A>[]
  to: Part<B>[]
}

/** A part, and the collections around it up to the root. */
export function ancestryOf<T>(part: Part<T>): Part<T>[] {
  const line: Part<T>[] = []
  for (let at: Part<T> | undefined = part; at; at = at.parent) line.push(at)
  return line
}

/** The trail between two parts. `formerOf` gives the old part that stood where a new collection does. */
export function trailOf<A, B>(
  old: Part<A>,
  next: Part<B>,
  formerOf: (part: Part<B>) => Part<A> | undefined,
): Trail<A, B> {
  const [from, to] = [ancestryOf(old), ancestryOf(next)]
  for (const [depth, part] of to.entries()) {
    const shared = from.indexOf(formerOf(part) as Part<A>)
    if (shared >= 0 && shared + depth > 0)
      return { from: from.slice(0, shared).reverse(), to: to.slice(0, depth).reverse() }
  }
  return { from: from.slice(0, -1).reverse(), to: to.slice(0, -1).reverse() }
}

/** How closely two names are related, from not at all to the same words. */
export const KINSHIP = { none: 0, keyKept: 1, wordsKept: 2, sameWords: 3 } as const

/** How closely the two ends of a trail are related by name. */
export function kinshipOf({ from, to }: Trail): number {
  const [before, after] = [spelledOut(from, to), spelledOut(to, from)]
  const [kept, nothingNew] = [hasAll(after, before), hasAll(before, after)]
  const joined = (parts: Part[]): string => parts.map(respelled).join('')
  if ((kept && nothingNew && before.length === after.length) || joined(from) === joined(to)) return KINSHIP.sameWords
  if (kept || nothingNew) return KINSHIP.wordsKept
  const [old, next] = [from.slice(-1), to.slice(-1)]
  const keyed = [...old, ...next].every(({ name }) => name !== undefined)
  return keyed && (areWithin(old, next) || areWithin(next, old)) ? KINSHIP.keyKept : KINSHIP.none
}

/**
 * Ranks the candidates for one entry: first by how related the names are, then an equal key wins. A key that is kept
 * whole in a new section ranks the same as one that is split: `metricRelabelings` may have become `metrics.relabelings`
 * or `http.metricRelabelings`.
 */
export function rankOf(trail: Trail): number {
  const isKeyEqual = trail.from.at(-1)?.name === trail.to.at(-1)?.name
  return Math.min(2 * kinshipOf(trail), 2 * KINSHIP.wordsKept + 1) + Number(isKeyEqual)
}

/**
 * Whether one of two keys is a single word, and the other has more words before it. `port` and `metricsPort` are often
 * two settings, while `timeout` and `timeoutSeconds` are one.
 */
export function isQualified({ from, to }: Trail): boolean {
  const [short = [], long = []] = [from, to].map(wordsIn).sort((one, other) => one.length - other.length)
  return from.length === 1 && to.length === 1 && short.length === 1 && !hasAll(long.slice(0, 1), short)
}

/** Whether a trail leads out of one item of a list and into another. Items have no keys, so no name shows that. */
export function crossesItems({ from, to }: Trail): boolean {
  return [from, to].every((parts) => parts.slice(0, -1).some(({ name }) => name === undefined))
}
