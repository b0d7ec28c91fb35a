// Where each entry ends up, when a side has renamed or moved it.

import { pathOf } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import type { PathSegment } from '../../error'
import type { Side } from '../../text/diff/merge-lines'
import type { Part } from '../match/part'
import type { Decisions } from './decisions'
import { keyPrintOf, keySpellingOf } from './scalars'
import { type Family, otherThan, SIDES, type Versions } from './versions'

/** The place of an entry. */
export interface Home {
  /** The side that has put it there. */
  side: Side
  /** The version that gives it its key. */
  keyFrom: Part<Node>
  name?: string | undefined
  /** If the sides disagree on it, the place that it had. Conflicts inside it are named by that. */
  disputed?: PathSegment[]
}

/** The index of a part's document, and its path in that. */
export function placeOf(part: Part<Node>): PathSegment[] {
  return part.parent?.parent ? [...placeOf(part.parent).slice(0, 1), ...pathOf(part.of)] : [part.index]
}

/** Decides on the parent and the key of each entry. */
export class Homes {
  /** The entries that have a place in the merged tree. */
  readonly placed = new Set<Versions>()
  /** The entries that a collection lost because they were moved elsewhere, each with the side that left them in it. */
  private readonly sentAway = new Map<Versions, Side>()

  constructor(
    private readonly family: Family,
    private readonly decisions: Decisions,
    /** The entries that stand where one side has them, whatever the other has done. */
    private readonly forced: Map<Versions, Side>,
  ) {}

  /**
   * Where an entry ends up, if that is in `parent`. The side `shape` decides whether `parent` is a mapping or a list.
   */
  of(versions: Versions, parent: Versions, shape: Side): Home | undefined {
    const home = this.homeOf(versions)
    if (this.family.parentOf(versions[home.side] as Part<Node>) === parent) {
      const fits = (home.keyFrom.name !== undefined) === (parent[shape]?.kind === 'mapping')
      const keyFrom = fits ? home.keyFrom : (versions[shape] as Part<Node>)
      return { ...home, keyFrom, name: keyFrom.name }
    }
    this.sentAway.set(versions, otherThan(home.side))
    return undefined
  }

  /**
   * Cancels moves that cannot be made: into a collection that is gone, or that was itself moved into the entry. Returns
   * whether there were any, in which case the tree must be combined again.
   */
  rehouse(): boolean {
    const lost = [...this.sentAway].filter(([versions]) => !this.placed.has(versions) && !this.forced.has(versions))
    const circle = lost.filter(([versions, side]) => this.leadsTo(versions[otherThan(side)] as Part<Node>, versions))
    const members = circle.map(([versions]) => versions).sort((first, second) => first.id - second.id)
    const base = members[0]?.base
    const verdict = base && this.decisions.on({ kind: 'move', place: placeOf(base), members })
    for (const [versions, side] of base ? circle : lost)
      this.forced.set(versions, !base ? side : verdict === 'theirs' ? verdict : 'ours')
    this.placed.clear()
    this.sentAway.clear()
    return lost.length > 0
  }

  /** Whether the new parents of a part lead back to an entry. */
  private leadsTo(part: Part<Node>, entry: Versions): boolean {
    const seen = new Set<Versions>()
    for (let at = this.family.parentOf(part); at && at !== this.family.top && !seen.has(at); ) {
      seen.add(at)
      at = this.family.parentOf(at[this.homeOf(at).side] as Part<Node>)
    }
    return seen.has(entry)
  }

  private homeOf(versions: Versions): Home {
    const { base, ours, theirs } = versions
    const at = (side: Side): Home => ({ side, keyFrom: versions[side] as Part<Node> })
    const forced = this.forced.get(versions)
    if (forced || !base || !ours || !theirs) return at(forced ?? (ours ? 'ours' : 'theirs'))
    const changers = (state: (part: Part<Node>) => unknown): Side[] =>
      SIDES.filter(
        (side) =>
          state(versions[side] as Part<Node>) !== state(base) && (side === 'ours' || state(theirs) !== state(ours)),
      )
    const [movers, namers] = [changers((part) => this.family.parentOf(part)), changers(({ name }) => name)]
    const side = movers[0] ?? namers[0] ?? 'ours'
    const keyFrom = versions[namers[0] ?? changers(keyPrintOf)[0] ?? changers(keySpellingOf)[0] ?? 'ours'] as Part<Node>
    const fits = (keyFrom.name === undefined) === (versions[side]?.name === undefined)
    if (movers.length < 2 && namers.length < 2 && fits) return { side, keyFrom }
    const kind = movers.length > 0 ? 'move' : 'rename'
    const place = placeOf(base)
    return {
      ...at(this.decisions.on({ kind, place, members: [versions] }) === 'theirs' ? 'theirs' : 'ours'),
      disputed: place,
    }
  }
}
