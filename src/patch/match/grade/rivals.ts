// Looks for rival candidates. A match is not sure if another candidate is equally good, however good both are.

import { groupBy } from '../../../lists'
import { isAlike, overlap } from '../likeness'
import type { Matching } from '../match'
import { ancestryOf, rankOf, type Trail, trailOf } from '../names'
import type { Identity } from '../pairing'
import type { Part } from '../part'

function below<T>(part: Part<T>): Part<T>[] {
  return part.shared ? [] : part.children.flatMap((child) => [child, ...below(child)])
}

/** Only an equal scalar can be alike, but any collection of the kind. */
const likeToken: Identity = (part) => (part.children.length > 0 ? part.kind : part.print)

function isApart(first: Part, second: Part): boolean {
  return !ancestryOf(first).includes(second) && !ancestryOf(second).includes(first)
}

/**
 * The parts of two trees that could be confused with each other. That is all of them, except those whose whole path is
 * unchanged.
 */
export class Rivals<A, B> {
  private readonly olds: Map<string, Part<A>[]>
  private readonly nexts: Map<string, Part<B>[]>

  /** `paired` is any new part that is in a pair. */
  constructor(
    private readonly matching: Matching<A, B>,
    paired: Part<B>,
  ) {
    const { pairs, moves } = matching
    const [old, next] = [
      ancestryOf(pairs.get(paired) as Part<A>).at(-1) as Part<A>,
      ancestryOf(paired).at(-1) as Part<B>,
    ]
    const nexts = below(next)
    const settled = new Set<Part | undefined>([old, next])
    for (const part of nexts) {
      const former = pairs.get(part)
      if (former && former.name === part.name && settled.has(part.parent) && !moves.has(part))
        settled.add(part).add(former)
    }
    const tokenOf: Identity = (part) => (settled.has(part) ? undefined : likeToken(part))
    this.olds = groupBy(below(old), tokenOf)
    this.nexts = groupBy(nexts, tokenOf)
  }

  /** Whether another part fits one of a pair as well as the two fit each other, and has no better match of its own. */
  contest(old: Part<A>, next: Part<B>, trail: Trail<A, B>): boolean {
    const { pairs, heirs } = this.matching
    const [rank, share] = [rankOf(trail), overlap(old, next)]
    const fits = (from: Part<A>, to: Part<B>): boolean =>
      isAlike(from, to) && overlap(from, to) >= share && this.rank(from, to) >= rank
    const wantsOld = (to: Part<B>): boolean =>
      fits(old, to) && this.rank(old, to) >= this.rank(pairs.get(to), to) && isApart(to, next)
    const wantsNext = (from: Part<A>): boolean =>
      fits(from, next) && this.rank(from, next) >= this.rank(from, heirs.get(from)) && isApart(from, old)
    const [nexts = [], olds = []] = [this.nexts.get(likeToken(old) as string), this.olds.get(likeToken(next) as string)]
    return nexts.some(wantsOld) || olds.some(wantsNext)
  }

  private rank(from: Part<A> | undefined, to: Part<B> | undefined): number {
    const { pairs, places } = this.matching
    if (!from || !to) return -1
    return rankOf(trailOf(from, to, (part) => places.get(part) ?? (part === to ? undefined : pairs.get(part))))
  }
}
