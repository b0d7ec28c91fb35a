// With `dottedKeys`, a file means what Spring reads in it: properties, each named by all the keys and indexes on the way
// to it. One name can be spelled in several places, and the last of them counts.

import { pastLimit } from '../ast/options'
import { deref } from '../ast/resolve/anchors'
import { effectiveEntries, mergeEntries } from '../ast/resolve/merges'
import { isNull } from '../ast/resolve/scalars'
import { nameOf, ownEntries } from '../ast/tree/keys'
import { errorAt } from '../ast/tree/locate'
import { type Entry, type Node, rootOf } from '../ast/tree/node'
import { entryStart, indexOf } from '../ast/tree/spans'
import type { PathSegment } from '../error'
import { entryAt, indexIn } from './find'
import { bareText, isIndexPart, KeyTree, ownKeyTree, partsOfKey } from './key-parts'
import type { Selector, Step } from './path'

/** The name of a property, or the start of one, as the parts of its keys. */
export type Name = readonly string[]

/** A node, with the keys and indexes that lead to it and the name that those spell. */
export interface Spelled {
  keys: PathSegment[]
  node: Node
  name: Name
}

/** Whether the paths of the source that a node stands in are names of properties. */
export function hasDottedKeys(node: Node): boolean {
  return Boolean(node.scope.source.options.dottedKeys)
}

/** The name that some keys and indexes spell. */
export function nameOfSteps(steps: readonly PathSegment[]): Name {
  return steps.flatMap((step) => (typeof step === 'number' && step >= 0 ? `[${step}]` : partsOfKey(String(step))))
}

/** A text that two names share if they are the same. */
export function idOfName(name: Name): string {
  return JSON.stringify(name.map(bareText))
}

/** Whether a name is `prefix`, or goes on from it. */
export function isUnder(name: Name, prefix: Name): boolean {
  return prefix.length <= name.length && prefix.every((part, at) => bareText(part) === bareText(name[at] as string))
}

/** The keys of a mapping's data, by their parts. */
export function keysOf(mapping: Node): KeyTree {
  if (mergeEntries(mapping).length === 0) return ownKeyTree(mapping)
  const tree = new KeyTree()
  for (const [key, entry] of effectiveEntries(mapping)) tree.enter(entry, key, true)
  return tree
}

/** Some entries of a mapping in the order in which they are read, without those that an equal key hides. */
function inReadingOrder(mapping: Node, entries: Entry[]): Entry[] {
  if (entries.length < 2) return entries
  const chosen = new Set(entries)
  if (mergeEntries(mapping).length > 0)
    return [...effectiveEntries(mapping).values()].filter((each) => chosen.has(each))
  const shown = entries.filter((entry) => ownEntries(mapping, nameOf(entry)).at(-1) === entry)
  return shown.sort((first, second) => entryStart(first) - entryStart(second))
}

function below({ keys, name }: Spelled, key: PathSegment, { value }: Entry): Spelled {
  return { keys: [...keys, key], node: value, name: [...name, ...nameOfSteps([key])] }
}

/** What a collection holds, in the order in which it is read. */
export function spelledInside(place: Spelled): Spelled[] {
  const node = deref(place.node)
  const entries = node.kind === 'mapping' ? [...effectiveEntries(node)] : [...node.entries.entries()]
  return entries.map(([key, entry]) => below(place, key, entry))
}

/** The entries of a place whose keys hold the rest of a name, and more. */
export function longerKeys(place: Spelled, name: Name): ReadonlySet<Entry> {
  const [node, rest] = [deref(place.node), name.slice(place.name.length)]
  return (node.kind === 'mapping' && keysOf(node).along(rest)[rest.length - 1]?.longer) || new Set()
}

function stepsToward(place: Spelled, name: Name, longer: boolean): Spelled[] {
  const [node, rest] = [deref(place.node), name.slice(place.name.length)]
  if (node.kind !== 'mapping') {
    const index = node.kind === 'sequence' ? indexIn(node, bareText(rest[0] as string)) : undefined
    const item = node.entries[index ?? -1]
    return item ? [below(place, index as number, item)] : []
  }
  const entries = keysOf(node)
    .along(rest)
    .flatMap(({ ending }) => [...ending])
  return inReadingOrder(node, longer ? [...entries, ...longerKeys(place, name)] : entries).map((entry) =>
    below(place, nameOf(entry), entry),
  )
}

// Through aliases, the number of routes to one node can double with each part of a name. An edit follows at most this
// many.
const MOST_WAYS = 1000

/**
 * The nodes whose name is `name` or a start of it, in reading order. If aliases lead to one node by several paths, only
 * the last is followed. With `'all'` each is. `'longer'` is like `'all'`, and also gives the keys that start with
 * `name`.
 */
export function placesOn(start: Node, name: Name, reach: 'last' | 'all' | 'longer' = 'last'): Spelled[] {
  const all = reach !== 'last'
  const places: Spelled[] = []
  const depths = new Map<Node, Set<number>>()
  let repeats = 0
  const visit = (place: Spelled): void => {
    const { length } = place.name
    if (length < name.length) {
      const node = deref(place.node)
      const again = depths.get(node)?.has(length)
      depths.set(node, (depths.get(node) ?? new Set()).add(length))
      if (again && all && ++repeats > MOST_WAYS)
        throw errorAt(place.node, 'LIMIT', `Aliases give this path more than ${MOST_WAYS} spellings`)
      if (all || !again)
        stepsToward(place, name, reach === 'longer')
          .reverse()
          .forEach(visit)
    }
    places.push(place)
  }
  visit({ keys: [], node: rootOf(start), name: [] })
  return places.reverse()
}

/** Every entry that holds properties under a name: its own name is that, or its key goes on from there. */
export function spellingsOf(start: Node, name: Name): Spelled[] {
  return placesOn(start, name, 'longer').filter((place) => place.name.length >= name.length)
}

/** Whether a node is a property's value. */
export function isProperty({ node }: Spelled): boolean {
  return deref(node).kind === 'scalar'
}

/** The entry that a name stands for: the last that gives it a value, or else the last that holds properties below it. */
export function entrySpelling(start: Node, name: Name, places = placesOn(start, name)): Spelled | undefined {
  const own = places.filter((place) => place.name.length === name.length)
  const property = own.length > 1 ? own.findLast(isProperty) : undefined
  return property && !isNull(deref(property.node)) ? property : own.at(-1)
}

/** Calls `visit` for each property in a place, in the order in which they are read. A recursive alias holds none. */
export function eachProperty(top: Spelled, visit: (property: Spelled) => void): void {
  const { limits } = top.node.scope.source
  const open = new Set<Node>()
  let reached = 0
  const enter = (place: Spelled, shared: boolean): void => {
    const node = deref(place.node)
    if (shared && ++reached > limits.aliasExpansion)
      throw errorAt(top.node, 'LIMIT', pastLimit('aliasExpansion', limits))
    if (node.kind === 'scalar') visit(place)
    else if (!open.has(node)) {
      open.add(node)
      for (const inner of spelledInside(place))
        enter(inner, shared || node !== place.node || inner.node.holder.parent !== node)
      open.delete(node)
    }
  }
  enter(top, false)
}

/** How the items of a list are spelled. */
export interface SpelledList {
  name: Name
  length: number
  /** How many YAML lists hold them. */
  sequences: number
  /** Whether keys with an index in them do, as `hosts[0]` does. */
  keyed: boolean
}

/** The list that a name stands for; `undefined` if it is none. Keys with numbers in brackets are one only from `[0]` on. */
export function listNamed(start: Node, name: Name): SpelledList | undefined {
  const places = placesOn(start, name).map((place) => ({
    node: deref(place.node),
    rest: name.slice(place.name.length),
  }))
  const sequences = places.filter(({ node, rest }) => rest.length === 0 && node.kind === 'sequence')
  const indexes = places.flatMap(({ node, rest }) => {
    const tree = node.kind === 'mapping' ? [keysOf(node), ...keysOf(node).along(rest)][rest.length] : undefined
    return tree?.indexes.size ? [tree.indexes] : []
  })
  let length = sequences.reduce((most, { node }) => Math.max(most, node.entries.length), 0)
  const has = (index: number): boolean => indexes.some((each) => each.has(index))
  // The step doubles and then halves, so that a long list is not counted through.
  for (let step = 1; has(length); step = has(length + 2 * step - 1) ? 2 * step : 1) length += step
  const keyed = length > 0 && indexes.length > 0
  return keyed || sequences.length > 0 ? { name, length, sequences: sequences.length, keyed } : undefined
}

/** Whether the items of a list stand anywhere else than in one YAML list. */
export function isScattered(list: SpelledList | undefined): list is SpelledList {
  return list !== undefined && (list.keyed || list.sequences > 1)
}

/** The list in which a name's last part is an index, and that index; `undefined` if it is no such name. */
export function itemNamed(start: Node, name: Name): { list: SpelledList; index: number } | undefined {
  const last = name.at(-1)
  const list = isIndexPart(last) ? listNamed(start, name.slice(0, -1)) : undefined
  return list && { list, index: Number(bareText(last as string)) }
}

/** The name of an item. */
export function nameOfItem({ name }: SpelledList, index: number): Name {
  return [...name, `[${index}]`]
}

/** What a name becomes when the items of a list, from an index on, move `by` places. */
export function shiftedName(name: Name, list: SpelledList, from: number, by: number): Name {
  const { length } = list.name
  const index = isUnder(name, list.name) && isIndexPart(name[length]) ? Number(bareText(name[length] as string)) : -1
  return index >= from && index < list.length ? name.with(length, `[${index + by}]`) : name
}

/** The index of the item of a list that a selector picks. */
function selectedIndex(start: Node, list: SpelledList, { field, equals }: Selector): number | undefined {
  const fieldOf = (index: number): Node | undefined =>
    entrySpelling(start, [...nameOfItem(list, index), ...partsOfKey(field)])?.node
  const matches = (node: Node | undefined): boolean =>
    !!node && deref(node).kind === 'scalar' && deref(node).value === equals
  const [first, second] = Array.from({ length: list.length }, (_, index) => index).filter((index) =>
    matches(fieldOf(index)),
  )
  if (second === undefined) return first
  const reason = `[${field}=${equals}] matches the items ${first} and ${second}. Use an index`
  throw errorAt(fieldOf(second) as Node, 'AMBIGUOUS', reason)
}

function indexOfStep(start: Node, name: Name, step: Step): number | undefined {
  const digits = typeof step === 'string' && isIndexPart(`[${bareText(step)}]`)
  const list = typeof step !== 'string' || digits ? listNamed(start, name) : undefined
  if (!list) return undefined
  if (typeof step === 'string') return Number(bareText(step))
  if (typeof step === 'number') return step < 0 && step + list.length >= 0 ? step + list.length : undefined
  if (isScattered(list)) return selectedIndex(start, list, step)
  const sequence = placesOn(start, name).findLast(
    (each) => each.name.length === name.length && deref(each.node).kind === 'sequence',
  )
  const item = entryAt(deref((sequence as Spelled).node), step)
  return item && indexOf(item)
}

/** Some steps, with the index that each one into a list stands for. They end before a selector that picks nothing. */
export function withIndexes(start: Node, steps: readonly Step[]): PathSegment[] {
  const segments: PathSegment[] = []
  for (const step of steps) {
    const isPlain = typeof step === 'number' ? step >= 0 : typeof step === 'string' && !/^\[?\d/.test(step)
    const segment = (isPlain ? undefined : indexOfStep(start, nameOfSteps(segments), step)) ?? step
    if (typeof segment === 'object') break
    segments.push(segment)
  }
  return segments
}
