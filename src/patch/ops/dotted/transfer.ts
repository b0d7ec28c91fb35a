// `move` and `copy` of all that stands under a name. Each entry goes whole if it can, and else key by key.

import { deref } from '../../../ast/resolve/anchors'
import { errorAt } from '../../../ast/tree/locate'
import type { Node } from '../../../ast/tree/node'
import { groupSteps, newKeys, stepOfPart } from '../../../query/dotted'
import { entryAt, find } from '../../../query/find'
import { isIndexPart, isWellFormed, keyOfParts } from '../../../query/key-parts'
import type { Step } from '../../../query/path'
import {
  eachProperty,
  entrySpelling,
  idOfName,
  isUnder,
  type Name,
  placesOn,
  type Spelled,
  type SpelledList,
  spelledInside,
  spellingsOf,
} from '../../../query/properties'
import { deletePath } from '../structure/delete'
import { copy } from '../structure/move'
import { type Moving, movePath } from '../structure/move-path'
import type { Writing } from '../values/set'
import { amongItems, amongSpellings, depthAbove, keysInGap, rekey } from './spellings'

/** The two ends of a move or a copy. */
export interface Transfer {
  from: Name
  to: Name
  /** The place in a list of indexed keys at which room has been made for it. */
  gap?: { list: SpelledList; index: number } | undefined
}

/** The keys of each property under a name that a later spelling overrides, and of all the collections around those. */
function overriddenIn(spellings: readonly Spelled[]): Set<string> {
  const last = new Map<string, Spelled>()
  const overridden = new Set<string>()
  for (const spelling of spellings)
    eachProperty(spelling, (property) => {
      const id = idOfName(property.name)
      const keys = last.get(id)?.keys ?? []
      for (const at of keys.keys()) overridden.add(JSON.stringify(keys.slice(0, at + 1)))
      last.set(id, property)
    })
  return overridden
}

class Carrier {
  readonly spellings: Spelled[]
  private readonly overridden: Set<string>

  constructor(
    private readonly start: Node,
    private readonly transfer: Transfer,
  ) {
    const spellings = spellingsOf(start, transfer.from)
    this.overridden = overriddenIn(spellings)
    // Move `a.b` itself before `a.b.c`. The longer names could otherwise use up every way to spell its new key.
    const prefixes = new Set(spellings.flatMap(({ name }) => name.map((_, end) => idOfName(name.slice(0, end)))))
    const isValue = ({ name, node }: Spelled): boolean =>
      deref(node).kind === 'scalar' && (name.length === transfer.from.length || prefixes.has(idOfName(name)))
    const values = spellings.filter(isValue).sort((one, other) => one.name.length - other.name.length)
    this.spellings = [...values, ...spellings.filter((each) => !isValue(each))]
  }

  nameFor({ name }: Spelled): Name {
    return [...this.transfer.to, ...name.slice(this.transfer.from.length)]
  }

  isOverridden({ keys }: Spelled): boolean {
    return this.overridden.has(JSON.stringify(keys))
  }

  /** Whether an entry can stay where it is, with another key. */
  canStay(place: Spelled): boolean {
    const { start, transfer } = this
    const [name, depth] = [this.nameFor(place), depthAbove(place)]
    const mapping = deref(find(start, place.keys.slice(0, -1)) as Node)
    const parts = name.slice(depth)
    const intoList = placesOn(start, transfer.to).some(
      (each) => each.name.length > depth && deref(each.node).kind === 'sequence' && !isUnder(each.name, transfer.from),
    )
    const fits = mapping.kind === 'mapping' && parts.length > 0 && isUnder(name, place.name.slice(0, depth))
    return fits && !intoList && !transfer.gap && parts.every(isWellFormed) && !entryAt(mapping, keyOfParts(parts))
  }

  /** Hands each piece of an entry to `carry`, with the keys that it gets. What is overridden is left. */
  eachPiece(place: Spelled, carry: (from: Step[], to: Step[]) => void): void {
    const { start, transfer } = this
    const found = find(start, place.keys)
    if (!found) return
    const [node, name] = [deref(found), this.nameFor(place)]
    const taken = placesOn(start, name).filter((each) => each.name.length === name.length)
    const joins = node.kind === 'mapping' && taken.some((each) => deref(each.node).kind === 'mapping')
    const descend = (): void => {
      for (const inner of spelledInside({ ...place, node })) this.eachPiece(inner, carry)
    }
    if (joins || this.isOverridden(place)) {
      if (node.kind === 'sequence')
        throw errorAt(found, 'AMBIGUOUS', 'A later key overrides a part of this list. Spell the list once first')
      descend()
      return
    }
    const { gap } = transfer
    const fillsGap = gap && spellingsOf(start, transfer.to).length === 0
    // If the old key goes on past the name that moves, that rest stays one dotted key.
    const own = name.slice(transfer.to.length + Math.max(0, depthAbove(place) - transfer.from.length))
    const kept = own.length > 1 && !own.some(isIndexPart) ? own.length : 0
    const steps = [...name.slice(0, name.length - kept).map(stepOfPart), ...(kept > 0 ? [keyOfParts(own)] : [])]
    const keys = fillsGap
      ? keysInGap(start, gap.list, gap.index, name.slice(transfer.to.length))
      : newKeys(start, steps)
    const [other] = keys ? [] : taken.filter((each) => !isUnder(place.name, each.name))
    if (other && node.kind === 'mapping' && node.entries.length > 0) {
      // The key holds a scalar or a list already. The mapping's entries can still go beside it, as dotted keys.
      descend()
      return
    }
    if (other)
      throw errorAt(
        found,
        'KEY_EXISTS',
        `${keyOfParts(name)} cannot be spelled there both as a value and as a collection`,
      )
    carry(place.keys, keys ?? groupSteps(start, steps))
  }
}

/** Moves all that stands under one name to another. A value that a later spelling overrides is not taken along. */
export function moveSpellings(start: Node, transfer: Transfer, moving: Moving): void {
  const { shared } = moving
  const carrier = new Carrier(start, transfer)
  const options = amongSpellings(transfer.from, moving)
  let { at } = moving
  // Order the keys so that a renamed key never collides with one that has yet to be renamed.
  const direction = isUnder(transfer.to, transfer.from) ? -1 : isUnder(transfer.from, transfer.to) ? 1 : 0
  for (const place of carrier.spellings.toSorted((one, other) => direction * (one.name.length - other.name.length))) {
    const node = find(start, place.keys)
    if (!node) continue
    if (!moving.at && !carrier.isOverridden(place) && carrier.canStay(place)) {
      rekey(start, place, carrier.nameFor(place), shared)
      continue
    }
    let whole = false
    carrier.eachPiece(place, (from, to) => {
      whole = from === place.keys
      // What is left of the entry is deleted below, so no piece may end up inside it.
      if (!whole && place.keys.every((key, depth) => key === to[depth]))
        throw errorAt(node, 'AMBIGUOUS', 'A later key overrides a part of this value. Spell that part once first')
      movePath(start, from, to, { ...options, prune: whole && options.prune, at: at ?? amongItems(start, to) })
      at = undefined
    })
    if (!whole) deletePath(start, place.keys, { ...options, keepComments: deref(node).kind !== 'scalar' })
  }
}

/** Copies all that stands under one name to another, and returns the first copy. */
export function copySpellings(start: Node, transfer: Transfer, writing: Writing): Node {
  const carrier = new Carrier(start, transfer)
  const copies: Node[] = []
  for (const place of carrier.spellings)
    carrier.eachPiece(place, (from, to) => {
      const at = (copies.length === 0 ? writing.at : undefined) ?? amongItems(start, to)
      copies.push(copy(start, from, to, { ...writing, at }))
    })
  return entrySpelling(start, transfer.to)?.node ?? (copies[0] as Node)
}
