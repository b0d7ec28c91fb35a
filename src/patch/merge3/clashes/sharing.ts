// One side makes a value share an anchored one, and the other edits that. The edit would spread to a place that
// its author never meant:
//   ours  api: {cpu: 8}      theirs  api: &size {cpu: 1}
//         job: {cpu: 1}              job: *size
// A new entry whose alias names an old anchor is no such case: the edit was made to a value that was there to be shared.

import { deref } from '../../../ast/resolve/anchors'
import { effectiveEntries, hasMergeKey, inheritedEntry, mergedBy, mergeEntries } from '../../../ast/resolve/merges'
import { type Entry, eachNode, type Node } from '../../../ast/tree/node'
import { indexOf } from '../../../ast/tree/spans'
import type { Side } from '../../../text/diff/merge-lines'
import type { Part } from '../../match/part'
import { placeOf } from '../homes'
import { meanings } from '../meaning'
import { type Family, otherThan, SIDES, type Versions } from '../versions'
import { type Clash, differing } from './clash'

/** A place where one side began to share an anchored value, with the other side's edits of that value. */
interface Spread {
  places: Versions[]
  edits: Versions[]
}

/** Looks at the aliases of one side. */
class Sharing {
  private readonly meaningOf = meanings()
  private readonly other: Side
  private readonly renamed = new Set<Versions>()

  constructor(
    private readonly family: Family,
    private readonly side: Side,
  ) {
    this.other = otherThan(side)
  }

  clashes(): Clash[] {
    const { family, side, other } = this
    // Several aliases can stand in one new entry.
    const spreads = new Map<Versions, Spread>()
    for (const versions of family.all) {
      const part = versions[side]
      const spread =
        part?.kind === 'alias'
          ? this.throughAlias(versions, part.of)
          : part?.child('<<') && this.throughMerge(versions, part)
      if (!spread || spread.edits.length === 0) continue
      const places = versions[other] ? spread.places : this.newEntryAround(versions)
      if (places[0])
        spreads.set(places[0], { places, edits: [...(spreads.get(places[0])?.edits ?? []), ...spread.edits] })
    }
    return Array.from(spreads, ([first, { places, edits }]) => {
      const members = [...new Set([...places, ...edits])]
      const takes = side === 'ours' ? { ours: members, theirs: places } : { ours: places, theirs: members }
      const marked = [...places, ...edits.flatMap((edit) => differing(edit, family))]
      const place = placeOf((first.base ?? first[side]) as Part<Node>)
      // A new name for a key that comes through a `<<` would spread as a new value does.
      const placed = edits.filter((edit) => this.renamed.has(edit))
      return { kind: 'value', place, members, marked, takes, placed, fallback: other }
    })
  }

  /** The outermost new entry that holds a value; none if the other side has deleted what is around it. */
  private newEntryAround(versions: Versions): Versions[] {
    const parent = this.family.parentOf(versions[this.side] as Part<Node>) as Versions
    if (versions.base) return []
    return parent[this.other] ? [versions] : this.newEntryAround(parent)
  }

  /** Whether the other side made the same edit at `place` too. Sharing the edited value then changes nothing there. */
  private hasEdit(place: Node | undefined, source: Versions | undefined): boolean {
    const edited = source?.[this.other]
    return place !== undefined && edited !== undefined && this.meaningOf(place) === this.meaningOf(edited.of)
  }

  /**
   * Whether an entry is new, and its aliases name only values that the other side already had as anchors or aliases.
   */
  private isExpected(place: Versions, targets: readonly Node[]): boolean {
    const wasShared = (target: Node): boolean => {
      const known = this.family.of(target)?.[this.other]
      return known?.kind === 'alias' || Boolean(known?.of.anchor)
    }
    return !place.base && !place[this.other] && targets.every(wasShared)
  }

  /** Whether the other side changed a value's data, so that it differs from both this side and the base. */
  private isEdited(versions: Versions): boolean {
    const changed = versions[this.other]
    const kept = [versions.base, versions[this.side]]
    return (
      changed !== undefined && kept.every((part) => !part || this.meaningOf(part.of) !== this.meaningOf(changed.of))
    )
  }

  /** The value itself if it is edited, and in that case also the edited values that its aliases lead to. */
  private editsOf(node: Node, found = new Set<Versions>()): Versions[] {
    const versions = this.family.of(node)
    if (versions && !found.has(versions) && this.isEdited(versions)) {
      found.add(versions)
      eachNode(node, (each) => each.kind === 'alias' && this.editsOf(deref(each), found))
    }
    return [...found]
  }

  private throughAlias(place: Versions, alias: Node): Spread | undefined {
    const { family } = this
    const { holder } = alias
    const merges = hasMergeKey(holder) || (holder.parent.kind === 'sequence' && hasMergeKey(holder.parent.holder))
    const isOld = [place.base, place[this.other]].some(
      (part) => part?.kind === 'alias' && family.targetOf(part.of) === family.targetOf(alias),
    )
    return merges ||
      isOld ||
      this.hasEdit(place[this.other]?.of, family.targetOf(alias)) ||
      this.isExpected(place, [deref(alias)])
      ? undefined
      : { places: [place], edits: this.editsOf(deref(alias)) }
  }

  /** Whether a new entry of one side is sure to stand above one of the other, by the old entries that each follows. */
  private isAbove(one: Entry, other: Entry): boolean {
    const [first = 0, second = 0] = [one, other].map((entry) => {
      const above = entry.parent.entries.slice(0, indexOf(entry))
      return Math.max(-1, ...above.map(({ value }) => this.family.of(value)?.base?.index ?? -1))
    })
    return first < second
  }

  /** A key is shared anew if a `<<` is new, or if the key that overrode it is gone. */
  private throughMerge(place: Versions, { of: mapping }: Part<Node>): Spread | undefined {
    const { family, side, other } = this
    const merges = mergeEntries(mapping)
    const sources = merges.flatMap((entry) => mergedBy(entry) ?? [])
    if (this.isExpected(place, sources)) return undefined
    const [before, beside] = [place.base, place[other]].map((part) => (part?.kind === 'mapping' ? part.of : undefined))
    const [old, others, own] = [before, beside, mapping].map((node) => node && effectiveEntries(node))
    const changed = merges
      .map(({ value }) => family.of(value))
      .filter((merge) => merge[side]?.print !== merge[other]?.print)
    const overrides: Versions[] = []
    const edits: Versions[] = []
    for (const [name, { parent, value }] of own ?? []) {
      const source = family.of(value)
      const present = others?.get(name)
      const wasShared = [old?.get(name), present].some((entry) => entry && family.of(entry.value) === source)
      // The other side has removed or renamed a key of its own, which the new `<<` would bring back.
      const isInheritedAnew = before && !inheritedEntry(before, name) && inheritedEntry(mapping, name)
      const removed = isInheritedAnew && beside && !present && old?.get(name)
      if (removed) edits.push(family.of(removed.value))
      const override = present && present.parent === beside ? family.of(present.value) : undefined
      // Ruby lets a `<<` overwrite the keys above it, so a new key that would stand there loses its value.
      const giver = isInheritedAnew && merges.find((merge) => inheritedEntry(mapping, name, [merge]))
      const isAtRisk =
        giver && present && override && !override.base && !override[side] && !this.isAbove(giver, present)
      if (isAtRisk && this.meaningOf(value) !== this.meaningOf(present.value)) edits.push(override)
      if (parent === mapping || !source || wasShared || (override && !override.base)) continue
      const isGone = source.base && family.of(parent)[other] && source[other]?.name !== source.base.name
      if (isGone) this.renamed.add(source)
      // The other side may also have removed the `<<`, and so relies on the key that used to override it.
      const isCutOff =
        override !== undefined &&
        before !== undefined &&
        inheritedEntry(before, name) &&
        !inheritedEntry(beside as Node, name)
      const found = isGone || isCutOff ? [source] : this.hasEdit(present?.value, source) ? [] : this.editsOf(value)
      edits.push(...found)
      // If the `<<` loses the conflict, the keys that it replaced come back.
      if (override && found.length + changed.length > 0) overrides.push(override)
    }
    const merged = [before, beside].flatMap((node) =>
      node ? mergeEntries(node).flatMap((entry) => mergedBy(entry) ?? []) : [],
    )
    const fresh = sources
      .map((node) => family.of(node))
      .filter((source) => source && !merged.some((node) => family.of(node) === source))
    for (const { [other]: source } of fresh)
      for (const [name, { value }] of source?.kind === 'mapping' ? effectiveEntries(source.of) : []) {
        const added = family.of(value)
        if (added && !added.base && !added[side] && !own?.has(name) && !others?.has(name)) edits.push(added)
      }
    return { places: [...changed, ...overrides], edits }
  }
}

/** The conflicts between a new alias and an edit of what it stands for. */
export function sharingClashes(family: Family): Clash[] {
  return SIDES.flatMap((side) => new Sharing(family, side).clashes())
}
