// A value, key or comment that a file repeats is boilerplate. Only one that occurs once can identify an entry.

import { isOwnText, leavesOf, roughStemOf, tally } from '../likeness'
import { ancestryOf, wordsOf } from '../names'
import type { Part } from '../part'

/** A shorter comment, such as `# in seconds`, fits many settings. */
const FEWEST_WORDS = 3

/** Extracts one kind of evidence from a part, such as its comment; `''` if it has none. */
type Fact = (part: Part) => string

/** The words of a comment, without the entry's own key, which generated docs repeat there. */
const proseOf: Fact = ({ comment, name }) => {
  const words = comment.split(/\s+/).filter((word) => /\p{L}/u.test(word) && word.split('.').at(-1) !== name)
  return words.length < FEWEST_WORDS ? '' : words.join(' ').toLowerCase()
}

const ownTextOf: Fact = (part) => (isOwnText(part) ? part.print : '')

/** A key of one word, such as `port`, can come up anywhere. */
const longKeyOf: Fact = ({ name = '' }) => (wordsOf(name).length > 1 ? name : '')

function factsIn(part: Part, factOf: Fact): string[] {
  return [factOf(part), ...part.children.flatMap((child) => factsIn(child, factOf))].filter((fact) => fact !== '')
}

/** Of the things that are unique to an old value, how many the new one kept and how many it lost. */
export interface Balance {
  kept: number
  lost: number
}

/** Counts the facts of each tree once. */
export class Rarity {
  private readonly counts = new Map<Fact, Map<Part, Map<string, number>>>()

  /** Whether two parts have the same comment, or several and most of those inside them. */
  shareComments(old: Part, next: Part): boolean {
    const [before, after] = [this.onlyIn(old, proseOf), this.onlyIn(next, proseOf)]
    const shared = [...before].filter((prose) => after.has(prose))
    const isOwnShared = proseOf(old) === proseOf(next) && shared.includes(proseOf(old))
    return isOwnShared || (shared.length > 1 && 2 * shared.length > before.size)
  }

  /** Whether two entries have the same key of several words, and no other entry has. */
  shareKey(old: Part, next: Part): boolean {
    return old.name === next.name && [old, next].every((part) => this.onlyIn(part, longKeyOf).has(longKeyOf(part)))
  }

  /** The balance of the long keys inside two collections. */
  keysOf(old: Part, next: Part): Balance {
    const [before, after] = [this.onlyIn(old, longKeyOf), this.onlyIn(next, longKeyOf)]
    before.delete(longKeyOf(old))
    const kept = [...before].filter((key) => after.has(key)).length
    return { kept, lost: before.size - kept }
  }

  /**
   * Counts the unique strings that were kept and lost. One is lost if its key now holds another string, and not just
   * another version of it.
   */
  textsOf(old: Part, next: Part): Balance {
    const [before, after] = [this.onlyIn(old, ownTextOf), this.onlyIn(next, ownTextOf)]
    const leaves = leavesOf(next)
    const paths = new Set(leaves.map(([path]) => path))
    const prints = new Set(leaves.flatMap(([path, { print }]) => (after.has(print) ? path + print : [])))
    const stems = new Set(leaves.map(([path, leaf]) => path + roughStemOf(leaf)))
    const own = leavesOf(old).filter(([path, { print }]) => before.has(print) && paths.has(path))
    return {
      kept: own.filter(([path, { print }]) => prints.has(path + print)).length,
      lost: own.filter(([path, leaf]) => !stems.has(path + roughStemOf(leaf))).length,
    }
  }

  /** The facts in a part that its tree has nowhere else. */
  private onlyIn(part: Part, factOf: Fact): Set<string> {
    const root = ancestryOf(part).at(-1) as Part
    const trees = this.counts.get(factOf) ?? new Map<Part, Map<string, number>>()
    const all = trees.get(root) ?? tally(factsIn(root, factOf))
    this.counts.set(factOf, trees.set(root, all))
    return new Set([...tally(factsIn(part, factOf))].flatMap(([fact, count]) => (all.get(fact) === count ? fact : [])))
  }
}
