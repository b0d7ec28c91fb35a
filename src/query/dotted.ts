// With `dottedKeys`, one key may hold several steps of a path, as in `server.port: 80`. A path is regrouped here into
// the keys that the file has, or would have.

import { deref } from '../ast/resolve/anchors'
import { isNull } from '../ast/resolve/scalars'
import { nameOf } from '../ast/tree/keys'
import { pathOf } from '../ast/tree/locate'
import { documentOf, type Entry, isCollection, type Node, rootOf } from '../ast/tree/node'
import { entryStart } from '../ast/tree/spans'
import type { PathSegment } from '../error'
import { entryAt, find } from './find'
import { bareText, isIndexPart, isWellFormed, KeyTree, keyOfParts, partsOfKey } from './key-parts'
import { type Path, parsePath, type Step } from './path'
import {
  entrySpelling,
  hasDottedKeys,
  isScattered,
  itemNamed,
  keysOf,
  longerKeys,
  type Name,
  nameOfSteps,
  placesOn,
  type Spelled,
  withIndexes,
} from './properties'

// Up to this many keys with the same start are compared by position. If there are more, the last is searched for from
// the end.
const FEW = 64
// How many of a mapping's last entries are looked at to see how its keys are spelled.
const SAMPLE = 200

function partsOf(entry: Entry): string[] {
  return partsOfKey(nameOf(entry))
}

/** How many of the first steps pass a test. */
function leading<T>(steps: readonly T[], test: (step: T, index: number) => boolean): number {
  const end = steps.findIndex((step, index) => !test(step, index))
  return end < 0 ? steps.length : end
}

/** The last dotted key of a mapping that has most of its first parts in common with a name, and how many. */
function nearestKey(mapping: Node, name: Name): { entry: Entry | undefined; common: number } {
  const trees = mapping.kind === 'mapping' ? keysOf(mapping).along(name) : []
  const { longer, ending } = trees.at(-1) ?? new KeyTree()
  const keys = longer.size > 0 || trees.length < 2 ? longer : ending
  const later = (one: Entry | undefined, other: Entry): Entry =>
    one && entryStart(one) > entryStart(other) ? one : other
  const last = keys.size > FEW ? mapping.entries.findLast((each) => keys.has(each)) : undefined
  const entry = last ?? [...keys].reduce(later, undefined)
  return { entry, common: entry ? trees.length : 0 }
}

/** A key that shows how a mapping is spelled: its last dotted one, if those outnumber the mappings nested in it. */
export function usualKey(mapping: Node): Entry | undefined {
  const entries = mapping.kind === 'mapping' ? mapping.entries.slice(-SAMPLE) : []
  const dotted = entries.filter((entry) => partsOf(entry).length > 1)
  const nested = entries.filter((entry) => partsOf(entry).length === 1 && entry.value.kind === 'mapping')
  return dotted.length > nested.length ? dotted.at(-1) : undefined
}

function isWord(step: Step): boolean {
  return typeof step === 'string' && isWellFormed(step)
}

function joined(steps: readonly PathSegment[]): string {
  return keyOfParts(steps.map((step) => (typeof step === 'number' ? `[${step}]` : step)))
}

// A new key has as many parts as the key that it is modelled on. If that one holds no mapping, the new key takes the
// whole path. It gets more parts if the shorter key is taken, and always has at least `least`.
//   server.port: 80      + server.ssl.enabled   ->   server.ssl.enabled: true
//   spring.jpa: {a: 1}   + spring.mail.host     ->   spring.mail: {host: x}
function spelled(node: Node, steps: PathSegment[], least = 0): PathSegment[] {
  const { entry: nearest, common } = nearestKey(node, nameOfSteps(steps))
  const example = nearest ?? usualKey(node)
  const parts = example ? partsOf(example) : []
  // An index becomes part of a key, as in `hosts[0]`, only beside keys that have an index there too.
  const joins = (step: PathSegment, at: number): boolean =>
    isWord(step) || (typeof step === 'number' && (at < least || (at <= common && isIndexPart(parts[at]))))
  const most = leading(steps, joins)
  const nests = example?.value.kind === 'mapping'
  let count = Math.min(most, Math.max(1, least, nests ? parts.length : example ? most : 1))
  while (count < most && node.kind === 'mapping' && entryAt(node, joined(steps.slice(0, count)))) count++
  if (count < 2 && least === 0) return steps
  const rest = steps.slice(Math.max(1, count))
  return [joined(steps.slice(0, steps.length - rest.length)), ...(nests ? spelled(example.value, rest) : rest)]
}

/** How many steps lead to the last item on a path that has to be spelled with an index in its key. */
function stepsToIndexedItem(start: Node, steps: readonly PathSegment[]): number {
  const isIndexed = (step: PathSegment, at: number): boolean => {
    const item = typeof step === 'number' ? itemNamed(start, nameOfSteps(steps.slice(0, at + 1))) : undefined
    return item !== undefined && isScattered(item.list) && item.index <= item.list.length
  }
  return steps.findLastIndex(isIndexed) + 1
}

/** The keys for a new entry with the name of some steps; `undefined` if each way to spell it is taken. */
export function newKeys(start: Node, steps: readonly PathSegment[]): PathSegment[] | undefined {
  const name = nameOfSteps(steps)
  const indexed = stepsToIndexedItem(start, steps)
  // A step that itself holds dots is never split.
  const stepsAt = new Map(steps.map((_, at) => [nameOfSteps(steps.slice(0, at)).length, at]))
  const ways = placesOn(start, name).flatMap((place) => {
    const [node, done] = [deref(place.node), stepsAt.get(place.name.length) ?? steps.length]
    if (done === steps.length || !(place.keys.length === 0 || isCollection(node) || isNull(node))) return []
    const rest = steps.slice(done)
    const isList = node.kind === 'sequence'
    if (isList && (done + 1 < indexed || (done < indexed && rest[0] !== node.entries.length))) return []
    const keys = isList ? rest : spelled(node, rest, Math.max(0, indexed - done))
    if ((!isList || rest.length === 1) && entryAt(node, keys[0] as PathSegment)) return []
    const missing = name.length - place.name.length
    return [
      {
        keys: [...place.keys, ...keys],
        missing,
        unlike: missing - nearestKey(node, name.slice(place.name.length)).common,
      },
    ]
  })
  // The new entry goes where most of the path is there already, and of two such places in the deeper one.
  return ways.sort((one, other) => one.unlike - other.unlike || one.missing - other.missing)[0]?.keys
}

/** Steps below `start`, grouped as the file's keys are. Without `dottedKeys` they stay as they are. */
export function groupSteps(start: Node, steps: Step[]): Step[] {
  if (!hasDottedKeys(start)) return steps
  const segments = withIndexes(start, steps)
  const name = nameOfSteps(segments)
  const places = placesOn(start, name)
  const blocked = (): PathSegment[] => {
    const deepest = places.reduce((one, other) => (other.name.length >= one.name.length ? other : one))
    return [...deepest.keys, ...name.slice(deepest.name.length).map(stepOfPart)]
  }
  const keys = entrySpelling(start, name, places)?.keys ?? newKeys(start, segments) ?? blocked()
  return [...keys, ...steps.slice(segments.length)]
}

/** The step that a part of a name stands for. */
export function stepOfPart(part: string): PathSegment {
  return isIndexPart(part) ? Number(bareText(part)) : part
}

function* groupings(steps: Step[]): Generator<Step[]> {
  if (steps.length === 0) yield []
  const most = leading(steps, (step, at) => isWord(step) || (at > 0 && typeof step === 'number' && step >= 0))
  for (let count = 1; count <= Math.max(Number(steps.length > 0), most); count++) {
    const key = count === 1 ? (steps[0] as Step) : joined(steps.slice(0, count) as PathSegment[])
    for (const rest of groupings(steps.slice(count))) yield [key, ...rest]
  }
}

// Each step doubles the number of groupings.
const MOST_GROUPINGS = 512

/** The ways in which the steps of a path may be grouped into keys, the likeliest first. Without `dottedKeys` there is one. */
export function* groupingsOf(start: Node, steps: Step[]): Generator<Step[]> {
  yield groupSteps(start, steps)
  let left = hasDottedKeys(start) ? MOST_GROUPINGS : 0
  for (const grouping of groupings(steps)) {
    if (left-- <= 0) return
    yield grouping
  }
}

/**
 * The node from which some paths below `start` are followed, and their steps from there. That is the root if one of them
 * is also spelled outside of `start`, as `server.port` is beside the mapping `server`.
 */
export function widened(start: Node, ...paths: Step[][]): [Node, ...Step[][]] {
  const node = rootOf(start)
  if (!hasDottedKeys(start) || node.holder.parent.kind === 'document' || paths[0]?.length === 0)
    return [start, ...paths]
  const [root, above] = [rootOf(documentOf(node)), pathOf(node)]
  const isSpelledOutside = (steps: Step[]): boolean => {
    const name = nameOfSteps([...above, ...withIndexes(start, steps)])
    const holds = (place: Spelled): boolean => place.name.length === name.length || longerKeys(place, name).size > 0
    return placesOn(root, name).some(
      (place) => holds(place) && !above.every((key, at) => String(key) === String(place.keys[at])),
    )
  }
  const widens = find(root, above) === node && paths.some(isSpelledOutside)
  return widens ? [root, ...paths.map((steps) => [...above, ...steps])] : [start, ...paths]
}

/** The node that some steps name, in whichever way its keys are grouped. */
export function findGrouped(start: Node, steps: Step[]): Node | undefined {
  if (!hasDottedKeys(start)) return find(start, steps)
  const [from, own = steps] = widened(start, steps)
  const segments = withIndexes(from, own)
  return segments.length < own.length ? undefined : entrySpelling(from, nameOfSteps(segments))?.node
}

/** The steps of a caller's path below `start`. */
export function stepsFrom(start: Node, path: Path): Step[] {
  return groupSteps(start, parsePath(path))
}

/**
 * A key for a mapping in which `beside` stands. With `dottedKeys`, a name of one part takes the place of the last
 * part only: beside `server.port`, `host` is `server.host`.
 */
export function keyBeside(mapping: Node, beside: string, name: string | number): string | number {
  const before = hasDottedKeys(mapping) ? partsOfKey(beside).slice(0, -1) : []
  const own = String(name)
  return before.length > 0 && isWellFormed(own) && partsOfKey(own).length === 1 ? keyOfParts([...before, own]) : name
}
