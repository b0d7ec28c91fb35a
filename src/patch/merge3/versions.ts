// Links each value of the base to its version in ours and in theirs. It also links new values that both sides added.

import { deref } from '../../ast/resolve/anchors'
import { dataOf } from '../../ast/resolve/scalars'
import type { Node } from '../../ast/tree/node'
import { groupBy } from '../../lists'
import type { Side, Three } from '../../text/diff/merge-lines'
import { hostOf } from '../hosts/host'
import { alignItems } from '../match/align'
import { areNamedApart, byField } from '../match/items'
import { match } from '../match/match'
import type { Identity } from '../match/pairing'
import { type Part, partOfTree } from '../match/part'
import { Lineage } from './lineage'
import { documentName, kindAndName } from './names'

/** What tells the items of a list apart where their order does not matter: a field, or their content. */
export type Lists = { key: string } | 'set'

/** How the values of the versions are linked. */
export interface Linking {
  lists: Lists | undefined
  /** Whether an edit may follow a rename or a move. */
  follow: boolean
}

/** The two changed versions. */
export const SIDES = ['ours', 'theirs'] as const

/** All three versions. */
export const ALL = ['base', ...SIDES] as const

/** The other side. */
export function otherThan(side: Side): Side {
  return side === 'ours' ? 'theirs' : 'ours'
}

/** The state that a side changed something to, or the base's if neither did. If both changed it, ours wins. */
export function threeWay<T>(base: T, ours: T, theirs: T): T {
  return ours === base ? theirs : ours
}

/** Applies a function to each of the three versions of something. */
export function mapThree<T, U>(three: Three<T>, change: (each: T, side: keyof Three<T>) => U): Three<U> {
  return { base: change(three.base, 'base'), ours: change(three.ours, 'ours'), theirs: change(three.theirs, 'theirs') }
}

/** One value, as each version has it. */
export interface Versions extends Partial<Three<Part<Node>>> {
  readonly id: number
  /** Both sides changed this item, and one may really have replaced it with another. So its fields are not merged. */
  disputed?: boolean
}

/** Whether two documents differ in both their kind and their name. */
function isOtherManifest(old: Part, next: Part): boolean {
  const [one, other] = [old, next].map((root) => [root.child('kind'), root.child('metadata')?.child('name')])
  return [0, 1].every((at) => one?.[at] && other?.[at] && one[at].print !== other[at].print)
}

/**
 * Pairs the equal items in two runs of new items. If one run is the end of the other, all its items are paired.
 * Otherwise the items that both start with are.
 */
function sharedRun([here, there]: Part<Node>[][]): [Part<Node>, Part<Node>][] {
  const pairs = (own: Part<Node>[] = [], other: Part<Node>[] = []): [Part<Node>, Part<Node>][] => {
    const differs = own.findIndex((part, at) => part.print !== other[at]?.print)
    return own.slice(0, differs < 0 ? undefined : differs).map((part, at) => [part, other[at] as Part<Node>])
  }
  const [first, last] = [pairs(here, there), pairs(here?.toReversed(), there?.toReversed())]
  return last.length > first.length && last.length === Math.min(here?.length ?? 0, there?.length ?? 0) ? last : first
}

/** Whether three values are numbers, booleans or null, or lists of those that have the same length. */
function isOneVector(parts: readonly Part<Node>[]): boolean {
  if (parts.every(({ kind, of }) => kind === 'scalar' && typeof dataOf(of) !== 'string')) return true
  const items = parts[0]?.children ?? []
  return (
    parts.every(({ kind, children }) => kind === 'sequence' && children.length === items.length) &&
    items.every(({ index }) => isOneVector(parts.map(({ children }) => children[index] as Part<Node>)))
  )
}

/** The three trees, with each value linked to its other versions. */
export class Family {
  readonly top: Versions
  /** The versions of every value. */
  readonly all: readonly Versions[]
  private readonly known = new Map<Node, Versions>()
  private readonly lists: Lists | undefined
  private count = 0

  constructor(streams: Three<Node>, { lists, follow }: Linking) {
    this.lists = lists
    const [base, ours, theirs] = ALL.map((side) => partOfTree(streams[side])) as [Part<Node>, Part<Node>, Part<Node>]
    const start = (part: Part<Node>): void => {
      this.enter('base', part)
      part.children.forEach(start)
    }
    start(base)
    this.top = this.of(base.of)
    const [own, other] = [ours, theirs].map((stream) => {
      const matching = match(base, stream, { held: true, align: (old, next) => this.align(old, next) })
      return new Lineage(matching, (old, next) => this.isKnown(old, next))
    }) as [Lineage, Lineage]
    const links = { ours: own.links(other, follow), theirs: other.links(own, follow) }
    for (const side of SIDES) {
      for (const { old, next, disputed } of links[side]) {
        this.enter(side, next, this.of(old.of))
        if (disputed) this.of(old.of).disputed = true
      }
    }
    if (lists !== 'set') for (const root of base.children) this.linkVectors(root)
    this.enterNew('ours', ours)
    this.enterNew('theirs', theirs)
    this.all = [...new Set(this.known.values())]
  }

  /** The versions of a value of any of the trees. */
  of(node: Node): Versions {
    return this.known.get(node) as Versions
  }

  /** The versions of the collection that holds a part. */
  parentOf({ parent }: Part<Node>): Versions | undefined {
    return parent && this.of(parent.of)
  }

  /**
   * Whether each version has a single document, so that their roots are versions of one value. That is not so for two
   * different manifests, except in JSON, which cannot hold both.
   */
  hasOneRoot(): boolean {
    const [base, ours, theirs] = ALL.map((side) => this.top[side]?.children).map((roots) =>
      roots?.length === 1 ? roots[0] : undefined,
    )
    if (!base || !ours || !theirs) return false
    return !isOtherManifest(ours, theirs) || [ours, theirs].some(({ of }) => hostOf(of.scope.source).json)
  }

  /** The versions of the node that an alias stands for. An anchored key has none. */
  targetOf(alias: Node): Versions | undefined {
    return this.known.get(deref(alias))
  }

  /** Whether the order of some entries is no data, so that all that both sides add in one place can stay. */
  isUnordered(items: readonly Part[]): boolean {
    const [first] = items
    const identity = first?.parent && this.identityIn(first.parent)
    if (first?.name !== undefined || !first?.parent?.parent) return true
    return this.lists === 'set' || (identity !== undefined && items.every(identity))
  }

  private identityIn(list: Part): Identity | undefined {
    return !list.parent ? kindAndName : typeof this.lists === 'object' ? byField(this.lists.key, 'yaml') : undefined
  }

  private align<A, B>(old: Part<A>, next: Part<B>): Map<Part<B>, Part<A>> {
    const [before, after] = [old.children, next.children]
    if (
      !old.parent &&
      before.length === 1 &&
      after.length === 1 &&
      !isOtherManifest(before[0] as Part, after[0] as Part)
    )
      return new Map([[after[0] as Part<B>, before[0] as Part<A>]])
    return alignItems(before, after, {
      identities: this.identitiesIn(old),
      unordered: old.parent !== undefined && this.lists === 'set',
    })
  }

  private identitiesIn(list: Part): Identity[] {
    return [...(list.parent ? [] : [documentName]), this.identityIn(list) ?? []].flat()
  }

  /** Whether two items are surely the same one: they have the same name, or are documents with mostly the same keys. */
  private isKnown(old: Part, next: Part): boolean {
    const [before, after] = [old.parent as Part, next.parent as Part]
    if (this.identitiesIn(before).some((name) => name(old) !== undefined && name(old) === name(next))) return true
    if (before.parent) return false
    const shared = old.children.filter(({ name }) => next.child(name)).length
    const isOnly = before.children.length === 1 && after.children.length === 1
    return isOnly || (!areNamedApart(old, next) && 2 * shared > old.children.length)
  }

  private enter(side: keyof Three<never>, part: Part<Node>, versions: Versions = { id: this.count++ }): void {
    versions[side] = part
    this.known.set(part.of, versions)
  }

  /**
   * In a fixed-length list of numbers, items are linked by position. An equal number at another position is a
   * coincidence.
   */
  private linkVectors(base: Part<Node>): void {
    const { ours, theirs } = this.of(base.of)
    // If one side left the list alone, no edit can land on the wrong item. The usual links stay, so comments follow
    // their numbers.
    if (ours?.print === base.print || theirs?.print === base.print) return
    if (!ours || !theirs || !isOneVector([base, ours, theirs])) {
      for (const child of base.children) this.linkVectors(child)
      return
    }
    const byPlace = (side: Side, old: Part<Node>, next: Part<Node>): void => {
      for (const item of next.children) {
        const versions = this.of((old.children[item.index] as Part<Node>).of)
        const [other, taken] = [this.known.get(item.of), versions[side]]
        if (other) delete other[side]
        if (taken) this.known.delete(taken.of)
        this.enter(side, item, versions)
        byPlace(side, versions.base as Part<Node>, item)
      }
    }
    byPlace('ours', base, ours)
    byPlace('theirs', base, theirs)
  }

  private enterNew(side: Side, part: Part<Node>): void {
    if (!this.known.has(part.of)) this.enter(side, part)
    const { ours } = this.of(part.of)
    if (side === 'theirs' && ours?.kind === part.kind)
      for (const [own, other] of this.addedByBoth(ours, part)) this.enter(side, other, this.of(own.of))
    for (const child of part.children) this.enterNew(side, child)
  }

  /** The entries that both sides have added to a collection: equal keys, and equal items in one place. */
  private addedByBoth(ours: Part<Node>, theirs: Part<Node>): [Part<Node>, Part<Node>][] {
    const isNew = ({ of }: Part<Node>): boolean => !this.known.get(of)?.base
    const [own, other] = [ours.children.filter(isNew), theirs.children.filter(isNew)]
    if (own.length === 0 || other.length === 0) return []
    if (!ours.parent && ours.children.length === 1 && theirs.children.length === 1)
      return [[own[0] as Part<Node>, other[0] as Part<Node>]]
    // Where both sides have made the file, its first document is one, unless a name says otherwise.
    const madeByBoth = !ours.parent && this.top.base?.children.length === 0
    const isFirst = madeByBoth && [own, other].every(([root]) => !documentName(root as Part))
    const identity = ours.parent ? this.identityIn(ours) : documentName
    const token: Identity = (part) =>
      isFirst && part.index === 0
        ? ''
        : (part.name ?? identity?.(part) ?? (this.isUnordered([part]) ? part.print : undefined))
    const queues = groupBy(own.toReversed(), token)
    const named = other.flatMap((part): [Part<Node>, Part<Node>][] => {
      const twin = queues.get(token(part) as string)?.pop()
      return twin ? [[twin, part]] : []
    })
    const runs = new Map<number, Part<Node>[][]>()
    for (const [side, list] of [ours, theirs].entries()) {
      let place = -1
      for (const part of list.children) {
        const versions = this.known.get(part.of)
        if (versions?.base && versions.ours?.parent === ours && versions.theirs?.parent === theirs) place = versions.id
        if (!isNew(part) || token(part) !== undefined) continue
        if (!runs.has(place)) runs.set(place, [[], []])
        runs.get(place)?.[side]?.push(part)
      }
    }
    return [...named, ...[...runs.values()].flatMap(sharedRun)]
  }
}
