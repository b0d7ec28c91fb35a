// Works out the merged tree from the versions of each value. It edits nothing.

import { isCollection, type Node } from '../../ast/tree/node'
import { withoutAliases } from '../../codec/draft/detach'
import type { Draft } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import type { PathSegment } from '../../error'
import { withoutCommonEnds } from '../../text/diff/common'
import type { Side } from '../../text/diff/merge-lines'
import type { Part } from '../match/part'
import { type Arranged, arrange, entriesIn } from './arrange'
import type { Clash } from './clashes/clash'
import { Rulings } from './clashes/rulings'
import type { ConflictKind, Decisions, Verdict } from './decisions'
import { directivesOf, documentsOf } from './directives'
import { isAnnotated, isDisplaced, isEdited, isSameItself } from './edits'
import { type Home, Homes } from './homes'
import { mergeBlocks, restyled, spellingOf } from './scalars'
import { type Family, mapThree, otherThan, SIDES, threeWay, type Versions } from './versions'

/** A value of the merged tree. */
export interface Merged {
  versions: Versions
  /** The version that gives it its content and its spelling. */
  from: Part<Node>
  /** The version that gives it its key. */
  keyFrom: Part<Node>
  tag: string
  children: Merged[]
  /** Its content, if that comes from neither side as it is: merged lines, or a value from `resolve`. */
  draft?: Draft | undefined
  /** For a root, the document that gives it its directives. */
  directives?: Node | undefined
}

type StreamPath = readonly PathSegment[]

/** An entry that belongs in the collection at hand. */
interface Member {
  versions: Versions
  home: Home
  /** The side whose version stays whole, by a verdict. */
  winner?: Side | undefined
  draft?: Draft | undefined
}

/**
 * Whether to take this side's style, block or flow, for a collection. An empty collection can only be flow, so it shows
 * no choice.
 */
function showsStyle(part: Part<Node>, other: Part<Node>, base: Part<Node> | undefined): boolean {
  if (part.children.length === 0 || other.children.length === 0) return part.children.length > 0
  return part.of.style !== other.of.style && other.of.style === base?.of.style
}

class Combiner {
  constructor(
    private readonly family: Family,
    private readonly decisions: Decisions,
    private readonly homes: Homes,
    private readonly rulings: Rulings,
  ) {}

  /** A merged value; `undefined` if a verdict gives it back to a base that does not have it. */
  value({ versions, home, winner, draft }: Member, place: StreamPath): Merged | undefined {
    const { base, ours, theirs } = versions
    const made = (from: Part<Node>, more: Partial<Merged> = {}): Merged => ({
      versions,
      from,
      keyFrom: home.keyFrom,
      tag: from.tag,
      children: [],
      ...more,
    })
    const replaced = (value: Draft | undefined, from: Part<Node>): Merged | undefined =>
      value && made(from, { draft: value, tag: value.tag })
    const whole = (side: Side, won?: Side): Merged => {
      const from = versions[side] as Part<Node>
      return made(from, {
        // The sides may have added one key in two spellings, as `200` and `"200"`.
        ...(won && !base && { keyFrom: from }),
        children: this.entries(
          versions,
          from.children.map(({ of }) => this.family.of(of)),
          place,
          won,
          side,
        ),
      })
    }
    const ruled = (verdict: Verdict): Merged | undefined =>
      verdict === 'ours' || verdict === 'theirs'
        ? whole(verdict, verdict)
        : replaced(this.draftOf(verdict, versions), ours as Part<Node>)
    if (draft) return replaced(draft, (ours ?? theirs) as Part<Node>)
    const ruling = this.rulings.sides.get(versions)
    if (ruling) return whole(ruling, ruling)
    if (!ours || !theirs) return whole(ours ? 'ours' : 'theirs', winner)

    const fresh = base && spellingOf(ours.of) === spellingOf(base.of) && ours.of.style === base.of.style
    if (ours.kind === theirs.kind && isCollection(ours)) {
      const tags = [base?.tag, ours.tag, theirs.tag] as const
      // A newly added `{}` or `[]` is empty on purpose. Merging the other side's entries into it would undo that.
      const emptied = !base && (ours.children.length === 0) !== (theirs.children.length === 0) && ours.parent
      if (new Set(tags).size === 3 || emptied || versions.disputed)
        return ruled(this.judge(base ? 'value' : 'add', place, [versions]))

      const children = this.bothEntries(versions, place)
      if (!Array.isArray(children)) return ruled(children)
      return made(showsStyle(theirs, ours, base) || (fresh && !showsStyle(ours, theirs, base)) ? theirs : ours, {
        children,
        tag: threeWay(...tags) ?? '',
      })
    }
    if (isSameItself(ours, theirs, this.family)) return made(fresh ? theirs : ours)
    const side = SIDES.find((each) => !isEdited(versions, otherThan(each), this.family))
    if (base && side) {
      const changed = versions[side] as Part<Node>
      const style = restyled(base.of, changed.of, (versions[otherThan(side)] as Part<Node>).of)
      return style ? replaced(style, changed) : whole(side)
    }
    const blocks = base && { base: base.of, ours: ours.of, theirs: theirs.of }
    const lines = blocks && mergeBlocks(blocks)
    if (lines) return replaced(lines, ours)
    const verdict = this.judge(base ? 'value' : 'add', place, [versions])
    if (verdict !== 'ours' && verdict !== 'theirs') return ruled(verdict)
    // Lines that only the losing side changed are not part of the conflict, so they are merged in.
    const [won, rest] = [versions[verdict] as Part<Node>, blocks && mergeBlocks(blocks, verdict)]
    return rest && rest.data !== won.of.value ? replaced(rest, won) : ruled(verdict)
  }

  private judge(kind: ConflictKind, place: StreamPath, members: Versions[], marked?: Versions[]): Verdict {
    return this.decisions.on({ kind, place, members, marked })
  }

  /** The document whose directives a root gets. */
  private directives(root: Versions, place: StreamPath): Node | undefined {
    const documents = documentsOf(root, this.family)
    if (!documents.ours || !documents.theirs) return documents.ours ?? documents.theirs
    const { base, ours, theirs } = mapThree(documents, directivesOf)
    const isDisputed = new Set([base, ours, theirs]).size === 3
    const verdict = this.rulings.sides.get(root) ?? (isDisputed ? this.judge('value', place, [root], []) : undefined)
    return documents[verdict === 'theirs' || (!verdict && ours === base && theirs !== base) ? 'theirs' : 'ours']
  }

  /** The value that a verdict gives; `undefined` for the base, if that has none. */
  private draftOf(verdict: Exclude<Verdict, Side>, { base }: Versions): Draft | undefined {
    return verdict === 'base' ? base && withoutAliases(draftOfNode(base.of)) : verdict
  }

  /** The entries of a collection that both sides have, or the verdict that replaces it. */
  private bothEntries(versions: Versions, place: StreamPath): Merged[] | Verdict {
    const { slots, disputed } = arrange(versions, this.family)
    if (!disputed) return this.entries(versions, slots, place)
    const orders = { ours: slots, theirs: arrange(versions, this.family, 'theirs').slots }
    const [moved] = withoutCommonEnds(slots.flatMap(entriesIn), orders.theirs.flatMap(entriesIn), Object.is)
    const verdict = this.judge('order', place, [versions], moved)
    return verdict === 'ours' || verdict === 'theirs' ? this.entries(versions, orders[verdict], place) : verdict
  }

  /**
   * Merges the entries of a collection. It is a mapping or a list as on the side `shape`; the other side's may be of
   * another kind.
   */
  private entries(
    parent: Versions,
    slots: Arranged[],
    place: StreamPath,
    winner?: Side,
    shape: Side = 'ours',
  ): Merged[] {
    const members: [Member, StreamPath][] = []
    const named = new Map<string, number>()
    const sole = parent === this.family.top && this.family.hasOneRoot()
    // A conflict counts as one item, so that the paths of later ones do not depend on its verdict.
    let index = 0
    for (const slot of slots) {
      if ('rivals' in slot) {
        const here = [...place, index++]
        for (const member of this.rivals(slot.rivals, parent, here)) members.push([member, here])
        continue
      }
      const home = this.homes.of(slot, parent, shape)
      if (!home) continue
      const here = home.disputed ?? [...place, home.name ?? index]
      const member = this.survivor({ versions: slot, home }, here, winner)
      if (member !== undefined && !home.disputed) index++
      if (!member) continue
      const name = sole ? '' : home.name
      const twin = name === undefined ? undefined : named.get(name)
      if (twin !== undefined)
        members[twin] = [this.oneOf((members[twin] as [Member, StreamPath])[0], member, here), here]
      else if (members.push([member, here]) && name !== undefined) named.set(name, members.length - 1)
    }
    return members.flatMap(([member, here]) => {
      this.homes.placed.add(member.versions)
      const directives = parent === this.family.top ? this.directives(member.versions, here) : undefined
      const merged = this.value(member, here)
      return merged ? [directives ? { ...merged, directives } : merged] : []
    })
  }

  /**
   * The entry to keep. `undefined` if it is simply deleted, and `false` if it is deleted as the outcome of a conflict.
   */
  private survivor(member: Member, place: StreamPath, winner: Side | undefined): Member | false | undefined {
    const { versions } = member
    const [given, ruling] = [this.rulings.values.get(versions), this.rulings.sides.get(versions)]
    const draft = given && this.draftOf(given, versions)
    if (given) return draft ? { ...member, draft } : false
    if (ruling) return versions[ruling] ? member : false
    const [side, both] = SIDES.filter((each) => versions[each]) as [Side, Side?]
    if (both || !versions.base) return member
    if (winner === side) return { ...member, winner }
    if (![isEdited, isDisplaced, isAnnotated].some((isChanged) => isChanged(versions, side, this.family)))
      return undefined
    const verdict = this.judge('delete', place, [versions])
    if (verdict === 'ours' || verdict === 'theirs') return verdict === side && { ...member, winner: side }
    return { ...member, draft: this.draftOf(verdict, versions) }
  }

  /** Chooses between two entries that ended up with the same key. */
  private oneOf(first: Member, second: Member, place: StreamPath): Member {
    const pair = (first.home.side === 'ours' ? [first, second] : [second, first]) as [Member, Member]
    const [ours, theirs] = pair
    const [kept, added] = ours.versions.base ? pair : [theirs, ours]
    const isCopy = !added.versions.base && kept.home.keyFrom.printAs('yaml') === added.home.keyFrom.printAs('yaml')
    const isUntouched = (side: Side): boolean =>
      !(kept.versions[side] && isEdited(kept.versions, side, this.family)) &&
      !(added.versions[side] && isAnnotated(added.versions, side, this.family))
    if (isCopy && SIDES.every(isUntouched)) return kept
    const verdict = this.judge('add', place, [ours.versions, theirs.versions])
    if (verdict === 'ours' || verdict === 'theirs') return verdict === 'ours' ? ours : theirs
    return { ...ours, draft: this.draftOf(verdict, ours.versions) }
  }

  private rivals(rivals: Record<Side, Versions[]>, parent: Versions, place: StreamPath): Member[] {
    const verdict = this.judge('insert', place, [...rivals.ours, ...rivals.theirs])
    const side = verdict === 'theirs' ? verdict : 'ours'
    const members = rivals[side].flatMap((versions): Member[] => {
      const home = this.homes.of(versions, parent, side)
      const member = home && this.survivor({ versions, home }, place, undefined)
      return member ? [member] : []
    })
    if (verdict === 'base') return []
    return typeof verdict === 'string' ? members : members.slice(0, 1).map((member) => ({ ...member, draft: verdict }))
  }
}

/** The merged stream, with each open conflict as the side that `decisions` leans to has it. */
export function combine(family: Family, clashes: readonly Clash[], decisions: Decisions): Merged {
  const rulings = new Rulings(clashes, family, decisions)
  const homes = new Homes(family, decisions, rulings.homes)
  const keyFrom = family.top.ours as Part<Node>
  for (;;) {
    const merged = new Combiner(family, decisions, homes, rulings).value(
      { versions: family.top, home: { side: 'ours', keyFrom } },
      [],
    )
    if (!homes.rehouse()) return merged as Merged
  }
}
