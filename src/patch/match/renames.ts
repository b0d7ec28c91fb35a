import { bestPairs, groupBy, MOST_PAIRS } from './align'
import { isCommon, isMostlySame, isTagged, isTrivial, overlap } from './likeness'
import type { Part } from './part'

/** Each run of keys that the other mapping lacks, by the key beside it that both have. */
function runsOf<T>(keys: readonly Part<T>[], other: Part): Map<string | undefined, Part<T>[]> {
  const runs = new Map<string | undefined, Part<T>[]>()
  let beside: string | undefined
  for (const part of keys) {
    if (other.child(part.name)) beside = part.name
    else if (!runs.get(beside)?.push(part)) runs.set(beside, [part])
  }
  return runs
}

function isRenamable(part: Part): boolean {
  return !part.pinned && part.name !== '<<' && !part.inherited
}

/**
 * The keys of a mapping that only change their name: for each new one, the old one. That is so where a key goes and
 * another comes at its place, with an equal value or a collection that is mostly the same. With `wary`, a value as
 * common as `true` is no evidence.
 */
export function findRenames<A, B>(old: Part<A>, next: Part<B>, wary: boolean): Map<Part<B>, Part<A>> {
  const renames = new Map<Part<B>, Part<A>>()
  const taken = new Set<Part<A>>()
  const pair = (one: Part<A> | undefined, other: Part<B>): void => {
    if (!one) return
    renames.set(other, one)
    taken.add(one)
  }
  const free = (going: Part<A>[], coming: Part<B>[]): [Part<A>[], Part<B>[]] => [
    going.filter((part) => !taken.has(part) && isRenamable(part)),
    coming.filter((part) => !renames.has(part) && isRenamable(part)),
  ]
  const byValue = (going: Part<A>[], coming: Part<B>[]): void => {
    const queues = groupBy(going.toReversed(), (part) => ((wary ? isTrivial : isCommon)(part) ? undefined : part.print))
    for (const part of queues.size > 0 ? coming : []) pair(queues.get(part.print)?.pop(), part)
  }
  const inRun = (all: Part<A>[], allComing: Part<B>[]): void => {
    byValue(...free(all, allComing))
    const [going, coming] = free(all, allComing)
    const facing = all.length === allComing.length
    const score = (row: number, column: number): number => {
      const [one, other] = [going[row], coming[column]] as [Part, Part]
      if (wary && one.children.length > 0 && isTrivial(one)) return 0
      if (isMostlySame(one, other)) return overlap(one, other)
      const plain = one.print === other.print && (one.print === '1' || !wary)
      return Number(plain && facing && row === column)
    }
    if (going.length * coming.length <= MOST_PAIRS)
      for (const [row, column] of bestPairs(going.length, coming.length, score))
        pair(going[row], coming[column] as Part<B>)
    else for (const [at, part] of coming.slice(0, going.length).entries()) if (score(at, at) > 0) pair(going[at], part)
  }

  const [before, after] = [old.children, next.children]
  const going = before.filter(({ name }) => !next.child(name))
  if (going.length === 0 || before.length - going.length === after.length) return renames
  for (const [one, other] of [
    [before, after],
    [before.toReversed(), after.toReversed()],
  ] as const) {
    const runs = runsOf(one, next)
    for (const [beside, coming] of runsOf(other, old)) inRun(runs.get(beside) ?? [], coming)
  }
  // A program that renames a key of an object cannot give it its place, so a telling value is known at the end too.
  const last = after.slice(after.findLastIndex(({ name }) => old.child(name)) + 1)
  if (!wary)
    byValue(
      ...free(
        going.filter((part) => part.children.length > 0 || isTagged(part)),
        last,
      ),
    )
  return renames
}
