// The edits that take a path, in a file with `dottedKeys`. Where one entry holds all that the path names, the plain
// call is made with that entry's keys. Otherwise the edit reaches every spelling, under terms that speak of properties.

import { deref } from '../../ast/resolve/anchors'
import { atomically } from '../../ast/tree/journal'
import { errorAt } from '../../ast/tree/locate'
import { type Node, rootOf } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import { YamlError } from '../../error'
import { groupingsOf, groupSteps, stepOfPart, usualKey } from '../../query/dotted'
import { find } from '../../query/find'
import { isWellFormed, keyOfParts, partsOfKey } from '../../query/key-parts'
import { parsePath, type Step } from '../../query/path'
import {
  entrySpelling,
  hasDottedKeys,
  isProperty,
  isScattered,
  isUnder,
  itemNamed,
  listNamed,
  type Name,
  nameOfItem,
  type Spelled,
  type SpelledList,
  shiftedName,
  spellingsOf,
  withIndexes,
} from '../../query/properties'
import { underContract } from '../contract/contract'
import { checkSpelling, propertyTerms } from '../contract/property-terms'
import type { Placement } from '../ops/core/placement'
import { missing, type Shared } from '../ops/core/reach'
import {
  amongItems,
  depthAbove,
  insertItem,
  removeSpellings,
  renameSpellings,
  replaceSpellings,
} from '../ops/dotted/spellings'
import { commentOutPath, type Deleting, deletePath } from '../ops/structure/delete'
import type { Moving } from '../ops/structure/move-path'
import type { Writing } from '../ops/values/set'
import { type Calls, PLAIN_CALLS } from './plain'
import { checkRenumberable, isSpread, needsEverySpelling, targetOfSteps } from './targets'
import { copiedEverywhere, movedEverywhere } from './transfer-dotted'

type Removal = (start: Node, steps: Step[], deleting: Deleting) => unknown

/** The keys for a new or an old entry, and its place if it is a new key with an index in it. */
function writingAt<Options extends Writing>(start: Node, steps: Step[], options: Options): [Step[], Options] {
  const keys = groupSteps(start, steps)
  const { name, item, whole } = targetOfSteps(start, steps)
  for (const length of name.keys()) {
    const { list, index } = itemNamed(start, name.slice(0, length + 1)) ?? {}
    if (isScattered(list) && (index as number) > list.length)
      throw errorAt(
        rootOf(start),
        'NOT_FOUND',
        `The list ${keyOfParts(list.name)} of ${list.length} has no index ${index}`,
      )
  }
  if (whole) checkSpelling(start, keys, name)
  // Within one YAML list, the plain calls give a negative index a meaning of their own.
  const last = steps.at(-1)
  const counted = !item && typeof last === 'number' && last < 0 && typeof keys.at(-1) === 'number'
  return [counted ? keys.with(-1, last) : keys, { ...options, at: options.at ?? amongItems(start, keys) }]
}

function setProperty(start: Node, steps: Step[], value: Given, writing: Writing): Node {
  const { segments, name, item } = targetOfSteps(start, steps)
  const old = entrySpelling(start, name)
  // A scalar sets just one property, and properties with longer names stay. The exception is a scalar that replaces a
  // collection or a list item.
  const isOne = value.value.kind === 'scalar' && (old ? isProperty(old) : !listNamed(start, name) && !item)
  if (isOne || segments.length < steps.length || !isSpread(start, name)) {
    const [keys, options] = writingAt(start, steps, writing)
    return PLAIN_CALLS.set(start, keys, value, options)
  }
  const terms = propertyTerms(start, {
    shared: writing.shared,
    areas: [name],
    namesAfter: () => [],
    writes: { name, value },
  })
  return underContract(start, terms, () => replaceSpellings(start, segments, value, writing))
}

/** The index that `at` gives a new last item of a list of indexed keys. */
export function indexFor(start: Node, list: SpelledList, at: Placement = 'last'): number {
  if (at === 'first' || at === 'last') return at === 'first' ? 0 : list.length
  const [named] = typeof at === 'object' && at !== null ? Object.values(at) : []
  if (named === undefined)
    throw errorAt(
      rootOf(start),
      'BAD_VALUE',
      "Among indexed keys, at must be 'first', 'last', or before or after an item",
    )
  const [step = named] = String(named).startsWith('[') ? parsePath(String(named)) : []
  const index = withIndexes(start, [...list.name.map(stepOfPart), step])[list.name.length]
  if (typeof index !== 'number' || index < 0 || index >= list.length) throw missing(rootOf(start), step)
  return index + Number('after' in (at as object))
}

function insertProperty(start: Node, steps: Step[], value: Given, writing: Writing): Node {
  const { item } = targetOfSteps(start, steps)
  const index = item && (item.index === item.list.length ? indexFor(start, item.list, writing.at) : item.index)
  if (!item || index === undefined || index >= item.list.length) {
    const [keys, options] = writingAt(start, steps, item ? { ...writing, at: undefined } : writing)
    return PLAIN_CALLS.insert(start, keys, value, options)
  }
  const { list } = item
  checkRenumberable(start, list)
  const terms = propertyTerms(start, {
    shared: writing.shared,
    areas: [list.name],
    namesAfter: (name) => [shiftedName(name, list, index, 1)],
    writes: { name: nameOfItem(list, index), value },
  })
  return underContract(start, terms, () => insertItem(start, list, index, value, writing))
}

function appendProperty(start: Node, steps: Step[], value: Given, writing: Writing): Node {
  const { segments, name } = targetOfSteps(start, steps)
  const list = segments.length === steps.length ? listNamed(start, name) : undefined
  if (list) return insertProperty(start, [...segments, list.length], value, writing)
  const [keys, options] = writingAt(start, steps, writing)
  return PLAIN_CALLS.append(start, keys, value, options)
}

/** Removes every spelling of a name with `remove`. Returns false, and does nothing, if the plain call is enough. */
function removedEverywhere(start: Node, steps: Step[], deleting: Deleting, remove: Removal): boolean {
  const target = targetOfSteps(start, steps)
  if (!needsEverySpelling(start, target)) return false
  const { name } = target
  const item = itemNamed(start, name)
  const terms = propertyTerms(start, {
    ...deleting,
    areas: [item?.list.name ?? name],
    namesAfter: (each) => (isUnder(each, name) ? [] : [item ? shiftedName(each, item.list, item.index, -1) : each]),
    writesComments: remove === commentOutPath,
  })
  underContract(start, terms, () => removeSpellings(start, name, deleting, remove))
  return true
}

function renameProperty(start: Node, steps: Step[], key: string | number, { shared }: { shared: Shared }): void {
  const target = targetOfSteps(start, steps)
  const { name } = target
  const spread = needsEverySpelling(start, target)
  const old = entrySpelling(start, name)
  const isName = typeof key === 'string' || typeof key === 'number'
  if (isName && steps.length > 0 && target.whole && (old || spread)) {
    const subject = (old ?? (spellingsOf(start, name)[0] as Spelled)).node
    if (itemNamed(start, name)) throw errorAt(subject, 'WRONG_KIND', 'An item of a list has no key to rename')
    const parts = partsOfKey(String(key))
    // If the new name has several parts, it replaces the whole key. Otherwise it replaces only the last part.
    const kept = old && (parts.length > 1 || !isWellFormed(String(key))) ? depthAbove(old) : name.length - 1
    const renamed = [...name.slice(0, kept), ...parts]
    const clash = entrySpelling(start, renamed)?.node
    if (clash && !(renamed.length === name.length && isUnder(renamed, name)))
      throw errorAt(
        clash.holder.key ?? clash,
        'KEY_EXISTS',
        `The key ${JSON.stringify(keyOfParts(renamed))} is there already. Delete it first`,
      )
    if (spread && !isWellFormed(String(key)))
      throw errorAt(subject, 'BAD_VALUE', `${JSON.stringify(key)} cannot be a part of a dotted key. Put it in brackets`)
    if (spread && (kept < name.length - 1 || parts.length > 1)) {
      moveProperty(start, steps, renamed.map(stepOfPart), { shared })
      return
    }
    if (spread) {
      const namesAfter = (each: Name): Name[] => [isUnder(each, name) ? [...renamed, ...each.slice(name.length)] : each]
      const terms = propertyTerms(start, { shared, areas: [name, renamed], namesAfter, keepComments: true })
      underContract(start, terms, () => renameSpellings(start, name, parts, shared))
      return
    }
  }
  PLAIN_CALLS.rename(start, groupSteps(start, steps), key, { shared })
}

function moveProperty(start: Node, from: Step[], to: Step[], moving: Moving): void {
  if (movedEverywhere(start, from, to, moving)) return
  const [source, { name }] = [targetOfSteps(start, from), targetOfSteps(start, to)]
  const [keys, options] = writingAt(start, to, moving)
  const old = groupSteps(start, from)
  // Among keys that are not dotted, a value that moves below its own name is wrapped.
  const value = name.length > source.name.length && isUnder(name, source.name) ? find(start, old) : undefined
  const wraps =
    value &&
    deref(value).kind === 'scalar' &&
    partsOfKey(String(old.at(-1))).length < 2 &&
    !usualKey(value.holder.parent)
  if (wraps) PLAIN_CALLS.move(start, old, [...old, ...name.slice(source.name.length).map(stepOfPart)], moving)
  else PLAIN_CALLS.move(start, old, keys, options)
}

function copyProperty(start: Node, from: Step[], to: Step[], writing: Writing): Node {
  const copied = copiedEverywhere(start, from, to, writing)
  if (copied) return copied
  const [keys, options] = writingAt(start, to, writing)
  return PLAIN_CALLS.copy(start, groupSteps(start, from), keys, options)
}

const DOTTED_CALLS: Calls = {
  set: setProperty,
  insert: insertProperty,
  append: appendProperty,
  delete: (start, steps, deleting) =>
    removedEverywhere(start, steps, deleting, deletePath) ||
    PLAIN_CALLS.delete(start, groupSteps(start, steps), deleting),
  commentOut(start, steps, deleting) {
    if (!removedEverywhere(start, steps, deleting, commentOutPath))
      PLAIN_CALLS.commentOut(start, groupSteps(start, steps), deleting)
  },
  rename: renameProperty,
  move: moveProperty,
  copy: copyProperty,
}

/** The calls for the source that a node stands in. */
export function callsFor(node: Node): Calls {
  return hasDottedKeys(node) ? DOTTED_CALLS : PLAIN_CALLS
}

/** Runs an edit of something that is not in the data yet, with each spelling of its path until one is found. */
export function inAnySpelling(start: Node, steps: Step[], edit: (steps: Step[]) => void): void {
  let first: unknown
  for (const spelling of groupingsOf(start, steps)) {
    try {
      atomically(start.scope.source, () => edit(spelling))
      return
    } catch (error) {
      if (!(error instanceof YamlError && error.code === 'NOT_FOUND')) throw error
      first ??= error
    }
  }
  throw first
}
