// The edits that have followed a rename or a move of the other side, so that a reviewer can look at them.

import { nameOf } from '../../ast/tree/keys'
import { pathOf } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import type { PathSegment } from '../../error'
import type { Side } from '../../text/diff/merge-lines'
import type { Part } from '../match/part'
import type { Merged } from './combine'
import type { Dispute } from './decisions'
import { isDisplaced, isSameItself } from './edits'
import { type Family, otherThan, SIDES, type Versions } from './versions'

/** An edit of one side that stands at another path in the merge, as the other side has renamed or moved its place. */
export interface CarriedEdit {
  /** The index of its document in the merged text. */
  document: number
  /** Its path in the side that made it. For a deletion, the path that the entry had there. */
  from: PathSegment[]
  /** Its path in the merged text. */
  to: PathSegment[]
}

function segmentOf({ of: { holder } }: Part<Node>, index: number): PathSegment {
  return holder.key ? nameOf(holder) : index
}

function isReordered(list: Part<Node>, family: Family): boolean {
  const places = list.kind === 'sequence' ? list.children.flatMap(({ of }) => family.of(of).base?.index ?? []) : []
  return places.some((place, at) => place < (places[at - 1] ?? 0))
}

class Tracer {
  readonly carried: CarriedEdit[] = []

  constructor(
    private readonly family: Family,
    private readonly open: ReadonlySet<Versions>,
  ) {}

  /** Looks at the entries of a merged collection. `left` has the sides that have it at another path. */
  visit(collection: Merged, place: PathSegment[], left: readonly Side[]): void {
    for (const [index, value] of collection.children.entries()) {
      const { versions, keyFrom } = value
      if (this.open.has(versions)) continue
      const here = [...place, segmentOf(keyFrom, index)]
      const sides = SIDES.filter((side) => {
        const own = versions[side]
        if (!own || left.includes(side)) return own !== undefined
        return own.name !== keyFrom.name || this.family.parentOf(own) !== collection.versions
      })
      this.visit(
        value,
        here,
        sides.filter((side) => this.noteEdits(value, side, here)),
      )
    }
  }

  /** Records a side's edits of the value itself, and returns whether its entries still need to be visited. */
  private noteEdits(value: Merged, side: Side, [document, ...path]: PathSegment[]): boolean {
    const { family } = this
    const { versions, from, draft, children } = value
    const { base, [otherThan(side)]: other } = versions
    const own = versions[side] as Part<Node>
    const note = (...below: PathSegment[]): void => {
      this.carried.push({ document: Number(document), from: [...pathOf(own.of), ...below], to: [...path, ...below] })
    }
    if (!base || !other) {
      if (!other) note()
      return other !== undefined
    }
    const isTaken = from === own || draft !== undefined || value.tag !== other.tag
    const isChanged = isTaken && !isSameItself(base, own, family) && !isSameItself(own, other, family)
    const isMoved = isDisplaced(versions, side, family) && !isDisplaced(versions, otherThan(side), family)
    if (isChanged || isMoved || (isReordered(own, family) && !isReordered(other, family))) note()
    if (own.kind !== base.kind) return false
    const staying = new Set(children.map((child) => child.versions))
    for (const old of base.children) {
      const entry = family.of(old.of)
      const isDeleted = !entry[side] && entry[otherThan(side)] && !staying.has(entry) && !this.open.has(entry)
      if (isDeleted) note(segmentOf(old, old.index))
    }
    return true
  }
}

/** The edits in a merged stream that have changed their paths, in text order. The values of `open` conflicts have none. */
export function carriedEdits(stream: Merged, family: Family, open: readonly Dispute[]): CarriedEdit[] {
  const tracer = new Tracer(family, new Set(open.flatMap(({ members }) => members)))
  tracer.visit(stream, [], [])
  return tracer.carried
}
