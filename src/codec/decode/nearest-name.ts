import { diffChars } from 'diff/lib/diff/character.js'

/** The candidate that `name` most likely misspells; `undefined` if none is near. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined
  // A wrong or swapped letter counts twice: one is taken out and one put in.
  let least = Math.max(2, Math.floor(name.length / 2)) + 1
  for (const candidate of candidates) {
    const parts = diffChars(name, candidate, { ignoreCase: true, maxEditLength: least })
    const distance = parts?.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0) ?? least
    if (distance < least && distance < name.length + candidate.length) [best, least] = [candidate, distance]
  }
  return best
}
