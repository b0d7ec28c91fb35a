// Decides which old item of a list each new item continues, so that it keeps its comments and its spelling.
import { diffArrays } from 'diff'
import { deref } from '../../ast/resolve/anchors'
import { entryNamed } from '../../ast/resolve/merges'
import type { Node } from '../../ast/tree/node'
import { draftPrint, nodePrint, readsAs } from '../../codec/draft/compare'
import { mergedEntries } from '../../codec/draft/detach'
import type { Draft } from '../../codec/draft/draft'

/** The fields that name an item, strongest first. */
const IDENTITIES = [
  'id',
  'name',
  'key',
  'operationId',
  'alias',
  'url',
  'path',
  'mountPath',
  'host',
  'repo',
  'title',
  'uses',
]
// Past these sizes the best alignment would take quadratic time, and a plain one in order serves.
const MOST_EDITS = 500
const MOST_PAIRS = 2500

/** For each new item, the index of the old item that it continues. */
type Pairs = (number | undefined)[]

/** The print of a mapping's scalar field. */
export function fieldOfNode(item: Node, field: string): string | undefined {
  const value = deref(item).kind === 'mapping' ? entryNamed(deref(item), field)?.value : undefined
  return value && deref(value).kind === 'scalar' ? nodePrint(value) : undefined
}

/** As `fieldOfNode`, for a draft. */
export function fieldOfDraft(item: Draft, field: string): string | undefined {
  const value = item.kind === 'mapping' ? mergedEntries(item).get(field)?.value : undefined
  return value?.kind === 'scalar' ? draftPrint(value) : undefined
}

function likeness(node: Node, draft: Draft): number {
  const old = deref(node)
  if (old.kind !== draft.kind) return 0
  if (old.kind === 'scalar') {
    const text = String(draft.data)
    let same = 0
    while (same < text.length && text[same] === old.value[same]) same++
    return 1 + same / (1 + Math.max(text.length, old.value.length))
  }
  const shared = (name: string, value: Draft): number => {
    const own = entryNamed(old, name)?.value
    return !own ? 0 : readsAs(own, value) ? 3 : 1
  }
  return old.kind === 'mapping'
    ? [...mergedEntries(draft)].reduce((sum, [name, { value }]) => sum + shared(name, value), 1)
    : 1
}

/** Whether an item has another name, and none of its other fields is the same: then it does not continue the old one. */
function isAnother(node: Node, draft: Draft): boolean {
  const named = IDENTITIES.some(
    (field) => fieldOfNode(node, field) !== undefined && fieldOfDraft(draft, field) !== undefined,
  )
  if (!named || draft.entries.length < 2) return false
  return [...mergedEntries(draft)].every(([name, { value }]) => {
    const own = entryNamed(deref(node), name)?.value
    return !own || !readsAs(own, value)
  })
}

class Alignment {
  readonly pairs: Pairs
  private readonly taken = new Set<number>()
  /** The pairs that keep their order. What is left between two of them may be paired by its place. */
  private readonly fixed: [number, number][] = []

  constructor(
    private readonly old: readonly Node[],
    private readonly wanted: readonly Draft[],
  ) {
    this.pairs = wanted.map(() => undefined)
  }

  run(): Pairs {
    const { old, wanted } = this
    const before = old.map(nodePrint)
    const after = wanted.map(draftPrint)
    this.inSequence(before, after)
    this.byToken(
      (index) => before[index],
      (index) => after[index],
      false,
    )
    for (const field of IDENTITIES) {
      this.byToken(
        (index) => fieldOfNode(old[index] as Node, field),
        (index) => fieldOfDraft(wanted[index] as Draft, field),
        true,
      )
    }
    let [oldFrom, newFrom] = [0, 0]
    for (const [oldTo, newTo] of [...this.fixed, [old.length, wanted.length] as const]) {
      this.byPlace(this.freeOld(oldFrom, oldTo), this.freeNew(newFrom, newTo))
      ;[oldFrom, newFrom] = [oldTo + 1, newTo + 1]
    }
    return this.pairs
  }

  private pair(old: number, next: number): void {
    this.pairs[next] = old
    this.taken.add(old)
  }

  private freeOld(from = 0, to = this.old.length): number[] {
    return Array.from({ length: to - from }, (_, at) => from + at).filter((index) => !this.taken.has(index))
  }

  private freeNew(from = 0, to = this.wanted.length): number[] {
    return Array.from({ length: to - from }, (_, at) => from + at).filter((index) => this.pairs[index] === undefined)
  }

  /** Pairs equal items that keep their order: those at both ends, and the longest common run between. */
  private inSequence(before: string[], after: string[]): void {
    const most = Math.min(before.length, after.length)
    let head = 0
    while (head < most && before[head] === after[head]) head++
    let tail = 0
    while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++
    const middle = (prints: string[]): string[] => prints.slice(head, prints.length - tail)
    const keep = (old: number, next: number, count: number): void => {
      for (let at = 0; at < count; at++) {
        this.pair(old + at, next + at)
        this.fixed.push([old + at, next + at])
      }
    }
    keep(0, 0, head)
    let [old, next] = [head, head]
    for (const { added, removed, count } of diffArrays(middle(before), middle(after), { maxEditLength: MOST_EDITS }) ??
      []) {
      if (!added && !removed) keep(old, next, count)
      if (!added) old += count
      if (!removed) next += count
    }
    keep(before.length - tail, after.length - tail, tail)
  }

  /** Pairs the free items that have the same token, wherever they stand; with `unique`, only where one old item has it. */
  private byToken(
    ofOld: (index: number) => string | undefined,
    ofNew: (index: number) => string | undefined,
    unique: boolean,
  ): void {
    const free = this.freeNew()
    const queues = new Map<string | undefined, number[]>()
    for (const index of free.length > 0 ? this.freeOld().reverse() : []) {
      const token = ofOld(index)
      if (token !== undefined && !queues.get(token)?.push(index)) queues.set(token, [index])
    }
    for (const index of queues.size > 0 ? free : []) {
      const queue = queues.get(ofNew(index)) ?? []
      if (unique ? queue.length === 1 : queue.length > 0) this.pair(queue.pop() as number, index)
    }
  }

  /** Pairs what is left in one gap, in order. If one side has more, the most alike are chosen. */
  private byPlace(old: number[], next: number[]): void {
    const fewerOld = old.length < next.length
    const [few, many] = fewerOld ? [old, next] : [next, old]
    const score = (one: number, other: number): number => {
      return likeness(this.old[fewerOld ? one : other] as Node, this.wanted[fewerOld ? other : one] as Draft)
    }
    let from = 0
    few.forEach((one, at) => {
      const last = old.length * next.length > MOST_PAIRS ? from : many.length - few.length + at
      let best = from
      for (let other = from + 1; other <= last; other++)
        if (score(one, many[other] as number) > score(one, many[best] as number)) best = other
      const [continued, to] = (fewerOld ? [one, many[best]] : [many[best], one]) as [number, number]
      if (!isAnother(this.old[continued] as Node, this.wanted[to] as Draft)) this.pair(continued, to)
      from = best + 1
    })
  }
}

/** For each wanted item, the index of the old item that it continues: by content, then by identity, then by place. */
export function alignItems(old: readonly Node[], wanted: readonly Draft[]): Pairs {
  return new Alignment(old, wanted).run()
}
