// `move` and `copy` with `dottedKeys`, where the source has several spellings or one end is a list of indexed keys.

import { errorAt } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import { groupSteps, stepOfPart } from '../../query/dotted'
import { bareText, keyOfParts } from '../../query/key-parts'
import type { Step } from '../../query/path'
import {
  eachProperty,
  entrySpelling,
  isUnder,
  itemNamed,
  type Name,
  nameOfItem,
  type Spelled,
  shiftedName,
  spellingsOf,
} from '../../query/properties'
import { underContract } from '../contract/contract'
import { propertyTerms } from '../contract/property-terms'
import type { Shared } from '../ops/core/reach'
import { renumber } from '../ops/dotted/spellings'
import { copySpellings, moveSpellings, type Transfer } from '../ops/dotted/transfer'
import type { Moving } from '../ops/structure/move-path'
import type { Writing } from '../ops/values/set'
import { PLAIN_CALLS } from './plain'
import { checkRenumberable, isSpread, type NamedTarget, needsEverySpelling, targetOfSteps } from './targets'

type Item = NonNullable<NamedTarget['item']>

/** Whether a name holds no property but those under a longer one. */
function holdsOnly(start: Node, name: Name, inner: Name): boolean {
  let only = isUnder(inner, name)
  for (const spelling of only ? spellingsOf(start, name) : [])
    eachProperty(spelling, (property) => (only &&= isUnder(property.name, inner)))
  return only
}

/** The list item that has to move down when something arrives at `to`, if `to` is the index of one. */
function occupied(start: Node, from: Name, to: Name, moves: boolean): Item | undefined {
  const item = itemNamed(start, to)
  const nests = moves && from.length !== to.length && (isUnder(to, from) || holdsOnly(start, to, from))
  return item && item.index < item.list.length && !nests ? item : undefined
}

/**
 * Whether a move or a copy has to handle several spellings, so that the plain call is not enough. If so, it throws
 * unless the destination is free.
 */
function takesEverySpelling(
  start: Node,
  source: NamedTarget,
  target: NamedTarget,
  room: Item | undefined,
  moves: boolean,
): boolean {
  const spread = moves ? needsEverySpelling(start, source) : source.whole && isSpread(start, source.name)
  const intoKeys = room && target.item && source.whole && entrySpelling(start, source.name)
  if (!target.whole || target.name.length === 0 || !(spread || intoKeys)) return false
  const same = source.name.length === target.name.length && isUnder(source.name, target.name)
  const inside = moves && isUnder(target.name, source.name)
  const taken = room || same || inside ? undefined : entrySpelling(start, target.name)?.node
  if (taken && !(moves && holdsOnly(start, target.name, source.name) && !isSpread(start, source.name)))
    throw errorAt(
      taken.holder.key ?? taken,
      'KEY_EXISTS',
      `${keyOfParts(target.name)} is there already. Delete it first`,
    )
  if (room) checkRenumberable(start, room.list)
  return true
}

/** Carries out a transfer under its terms. `gap` is the item before which it arrives, and `left` the item that it was. */
function transferred<T>(
  start: Node,
  { from, to, gap, left }: Transfer & { left?: Item | undefined },
  options: Moving,
  keeps: boolean,
  work: (transfer: Transfer) => T,
): T {
  const opened = (name: Name): Name => (gap ? shiftedName(name, gap.list, gap.index, 1) : name)
  const source = opened(from)
  // Once room has been made, the item that leaves may have another index, and so may its list.
  const grown = Number(
    left !== undefined &&
      gap !== undefined &&
      left.list.name.length === gap.list.name.length &&
      isUnder(to, left.list.name),
  )
  const leaving = left && {
    list: {
      ...left.list,
      name: source.slice(0, -1),
      length: left.list.length + Math.max(grown, Number(isUnder(to, nameOfItem(left.list, left.list.length)))),
    },
    index: Number(bareText(source.at(-1) as string)),
  }
  const closed = (name: Name): Name => (leaving ? shiftedName(name, leaving.list, leaving.index + 1, -1) : name)
  const namesAfter = (name: Name): Name[] => {
    const arrived = isUnder(name, from) ? [[...to, ...name.slice(from.length)]] : []
    return [...(arrived.length === 0 || keeps ? [opened(name)] : []), ...arrived].map(closed)
  }
  const areas = [left?.list.name ?? from, gap?.list.name ?? to]
  const { shared, prune } = options
  const terms = propertyTerms(start, { shared, prune, areas, namesAfter, writesComments: keeps })
  return underContract(start, terms, () => {
    if (gap) renumber(start, gap.list, gap.index, 1, shared)
    const result = work({ from: source, to, gap })
    if (leaving) renumber(start, leaving.list, leaving.index + 1, -1, shared)
    return result
  })
}

/** Moves or copies a value to the end of a YAML list, and from there to the wanted index. */
function viaEnd<T>(start: Node, { list, index }: Item, shared: Shared, transfer: (to: Step[]) => T): T {
  const result = transfer(nameOfItem(list, list.length).map(stepOfPart))
  const keys = groupSteps(start, list.name.map(stepOfPart))
  PLAIN_CALLS.move(start, [...keys, list.length], [...keys, index], { shared })
  return result
}

/** Makes a move unless the plain call will do, and returns whether it has. */
export function movedEverywhere(start: Node, from: Step[], to: Step[], moving: Moving): boolean {
  const [source, target] = [targetOfSteps(start, from), targetOfSteps(start, to)]
  const room = occupied(start, source.name, target.name, true)
  if (!takesEverySpelling(start, source, target, room, true)) return false
  const nests = !room && (isUnder(target.name, source.name) || isUnder(source.name, target.name))
  const left = nests && isUnder(target.name, source.name) ? undefined : itemNamed(start, source.name)
  if (left) checkRenumberable(start, left.list)
  if (source.name.length === target.name.length && isUnder(source.name, target.name)) {
    if (moving.at)
      throw errorAt(
        (spellingsOf(start, source.name)[0] as Spelled).node,
        'AMBIGUOUS',
        'This name has several entries or an index, so at does not say where it goes',
      )
    return true
  }
  if (room && !room.list.keyed)
    return viaEnd(start, room, moving.shared, (end) => movedEverywhere(start, from, end, moving))
  // In its own list, the item gets the index that is named.
  const within = room && left && left.list.name.length === room.list.name.length && isUnder(target.name, left.list.name)
  const index = room && room.index + (within && room.index > left.index ? 1 : 0)
  const name = room ? nameOfItem(room.list, index as number) : target.name
  const gap = room && { list: room.list, index: index as number }
  transferred(start, { from: source.name, to: name, gap, left }, moving, false, (transfer) =>
    moveSpellings(start, transfer, moving),
  )
  return true
}

/** Makes a copy unless the plain call will do, and returns it. */
export function copiedEverywhere(start: Node, from: Step[], to: Step[], writing: Writing): Node | undefined {
  const [source, target] = [targetOfSteps(start, from), targetOfSteps(start, to)]
  const gap = occupied(start, source.name, target.name, false)
  if (!takesEverySpelling(start, source, target, gap, false)) return undefined
  if (isUnder(target.name, source.name) && !(gap && target.name.length === source.name.length))
    throw errorAt(
      (spellingsOf(start, source.name)[0] as Spelled).node,
      'AMBIGUOUS',
      'A name with several entries cannot be copied into itself',
    )
  if (gap && !gap.list.keyed)
    return viaEnd(start, gap, writing.shared, (end) => copiedEverywhere(start, from, end, writing))
  return transferred(start, { from: source.name, to: target.name, gap }, writing, true, (transfer) =>
    copySpellings(start, transfer, writing),
  )
}
