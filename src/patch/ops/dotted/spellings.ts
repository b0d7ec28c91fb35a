// Edits that reach every spelling of a name, and keep the indexes of a list of indexed keys without gaps.

import { deref } from '../../../ast/resolve/anchors'
import { nameOf } from '../../../ast/tree/keys'
import { errorAt } from '../../../ast/tree/locate'
import type { Node } from '../../../ast/tree/node'
import { entryStart } from '../../../ast/tree/spans'
import type { Given } from '../../../codec/draft/adopt'
import type { PathSegment } from '../../../error'
import { groupSteps, stepOfPart } from '../../../query/dotted'
import { find } from '../../../query/find'
import { bareText, isIndexPart, KeyTree, keyOfParts, ownKeyTree, partsOfKey } from '../../../query/key-parts'
import type { Step } from '../../../query/path'
import {
  itemNamed,
  type Name,
  nameOfItem,
  nameOfSteps,
  type Spelled,
  type SpelledList,
  spellingsOf,
} from '../../../query/properties'
import type { Placement } from '../core/placement'
import type { Shared } from '../core/reach'
import { type Deleting, deletePath } from '../structure/delete'
import { renameKey } from '../structure/rename'
import { insert, set, type Writing } from '../values/set'

/** How many parts of a place's name the collection around it has. */
export function depthAbove({ keys }: Spelled): number {
  return nameOfSteps(keys.slice(0, -1)).length
}

/** Gives an entry the key that spells a name in its mapping. */
export function rekey(start: Node, place: Spelled, name: Name, shared: Shared): void {
  // An edit at an anchor can have reached it already.
  if (find(start, place.keys)) renameKey(start, place.keys, keyOfParts(name.slice(depthAbove(place))), shared)
}

/** Gives every key under a name the part `part` in place of that name's last. */
export function renameSpellings(start: Node, name: Name, parts: Name, shared: Shared): void {
  for (const place of spellingsOf(start, name))
    if (place.node.holder.key) rekey(start, place, place.name.toSpliced(name.length - 1, 1, ...parts), shared)
}

/** Moves the indexed keys of a list, from an index on, one place up or down. The items of a YAML list move by themselves. */
export function renumber(start: Node, list: SpelledList, from: number, by: 1 | -1, shared: Shared): void {
  const indexes = Array.from({ length: list.keyed ? Math.max(0, list.length - from) : 0 }, (_, at) => from + at)
  for (const index of by > 0 ? indexes.reverse() : indexes)
    renameSpellings(start, nameOfItem(list, index), [`[${index + by}]`], shared)
}

/**
 * The options for editing one of several spellings of a name. Inside a list item `prune` is turned off, because
 * removing the item would change the indexes that other keys use.
 */
export function amongSpellings<Options extends { prune?: boolean | undefined }>(name: Name, options: Options): Options {
  return name.slice(0, -1).some(isIndexPart) ? { ...options, prune: false } : options
}

/** Takes away all that stands under a name, each entry through `remove`. */
export function removeSpellings(
  start: Node,
  name: Name,
  deleting: Deleting,
  remove: (start: Node, steps: Step[], deleting: Deleting) => unknown,
): void {
  const item = itemNamed(start, name)
  for (const { keys } of spellingsOf(start, name).reverse())
    if (find(start, keys)) remove(start, keys, amongSpellings(name, deleting))
  if (item) renumber(start, item.list, item.index + 1, -1, deleting.shared)
}

/** Where a new key with an index in it goes: after the keys of its own item or the one before, or else before the next. */
export function amongItems(start: Node, keys: readonly Step[]): Placement | undefined {
  const depth = keys.findIndex((_, at) => !find(start, keys.slice(0, at + 1)))
  const parts = typeof keys[depth] === 'string' ? partsOfKey(keys[depth]) : []
  const at = parts.findLastIndex(isIndexPart)
  const mapping = at < 0 ? undefined : deref(find(start, keys.slice(0, depth)) as Node)
  if (mapping?.kind !== 'mapping') return undefined
  const keysOfItem = (offset: number): string[] => {
    const index = Number(bareText(parts[at] as string)) + offset
    const { ending, longer } = ownKeyTree(mapping).along([...parts.slice(0, at), `[${index}]`])[at] ?? new KeyTree()
    return [...ending, ...longer].sort((first, second) => entryStart(first) - entryStart(second)).map(nameOf)
  }
  const [after, before] = [keysOfItem(0).at(-1) ?? keysOfItem(-1).at(-1), keysOfItem(1)[0]]
  return after !== undefined ? { after } : before !== undefined ? { before } : undefined
}

/** Puts a value in place of all that stands under a name, and returns its node. */
export function replaceSpellings(start: Node, steps: PathSegment[], value: Given, writing: Writing): Node {
  const name = nameOfSteps(steps)
  const old = spellingsOf(start, name)
  // An item of a YAML list cannot go, since those after it would get other indexes. So it takes the value.
  const isFollowed = ({ node: { holder } }: Spelled): boolean => !holder.key && holder.parent.entries.at(-1) !== holder
  const [item, rival] = old.filter((place) => place.name.length === name.length && isFollowed(place))
  if (rival)
    throw errorAt(rival.node, 'AMBIGUOUS', `${keyOfParts(name)} is an item of two lists. Spell the list once first`)
  const keys = item?.keys ?? groupSteps(start, steps)
  // A new key takes the place of those that it replaces.
  const beside = old.find((place) => samePath(place.keys.slice(0, -1), keys.slice(0, -1)))?.keys.at(-1)
  const node = set(start, keys, value, {
    ...writing,
    at: writing.at ?? (beside === undefined ? undefined : { before: beside }),
  })
  for (const place of old.reverse())
    if (!samePath(place.keys, keys)) deletePath(start, place.keys, { shared: writing.shared })
  return node
}

function samePath(first: readonly Step[], second: readonly Step[]): boolean {
  return first.length === second.length && first.every((step, at) => step === second[at])
}

/** Adds an item to a list of indexed keys, before the one that has its index, and returns its node. */
export function insertItem(start: Node, list: SpelledList, index: number, value: Given, writing: Writing): Node {
  renumber(start, list, index, 1, writing.shared)
  const keys = keysInGap(start, list, index, [])
  return insert(start, keys, value, { ...writing, at: amongItems(start, keys) })
}

/** The keys for the name `below` in a list item that does not exist yet. They are modelled on a neighbouring item. */
export function keysInGap(start: Node, list: SpelledList, index: number, below: Name): PathSegment[] {
  const neighbour = [index, index - 1, index + 1].flatMap((each) =>
    spellingsOf(start, nameOfItem(list, each)),
  )[0] as Spelled
  const name = [...nameOfItem(list, index), ...below]
  // It is as flat as its neighbour.
  const end = neighbour.name.length > list.name.length + 1 ? name.length : list.name.length + 1
  return [
    ...neighbour.keys.slice(0, -1),
    keyOfParts(name.slice(depthAbove(neighbour), end)),
    ...name.slice(end).map(stepOfPart),
  ]
}
