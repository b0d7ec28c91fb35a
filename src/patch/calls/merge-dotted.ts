// `merge` in a file with `dottedKeys`. Each property of the value goes where its name leads, so that none comes to be
// there twice:
//   server.port: 80   +   { server: { port: 81 } }   ->   server.port: 81

import { deref } from '../../ast/resolve/anchors'
import { isNull } from '../../ast/resolve/scalars'
import { errorAt } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import { type Draft, draftKeyText } from '../../codec/draft/draft'
import { isSame } from '../../codec/draft/same'
import type { PathSegment } from '../../error'
import { groupSteps, newKeys, stepOfPart } from '../../query/dotted'
import { keyOfParts, partsOfKey } from '../../query/key-parts'
import type { Step } from '../../query/path'
import {
  eachProperty,
  entrySpelling,
  hasDottedKeys,
  idOfName,
  isProperty,
  isScattered,
  itemNamed,
  listNamed,
  type Name,
  nameOfItem,
  nameOfSteps,
  type SpelledList,
  spellingsOf,
} from '../../query/properties'
import { Route } from '../contract/route'
import { type ListMode, modeAt } from '../match/list-modes'
import { type MergeRules, merge } from '../sync/update'
import { callsFor, indexFor } from './dotted'
import { isSpread, targetOfSteps } from './targets'

function hasPlainKeys({ kind, entries }: Draft): boolean {
  return kind === 'mapping' && entries.every(({ key }) => key?.kind === 'scalar' && key.data !== '<<')
}

function partsGiven({ value, adopted }: Given): Given[] {
  return value.entries.map((entry) => ({ ...entry, key: null, adopted }))
}

function mergeMapping(start: Node, steps: PathSegment[], value: Given, merging: MergeRules): void {
  const name = nameOfSteps(steps)
  const keys = value.value.entries.map(({ key }) => draftKeyText(key as Draft))
  const old = entrySpelling(start, name)
  const present = old && deref(old.node)
  const staysNested = (key: string): boolean => groupSteps(start, [...steps, key]).at(-1) === key
  if (old && present?.kind === 'mapping')
    merge(
      start,
      old.keys,
      {
        ...value,
        value: { ...value.value, entries: [], spelling: undefined, origin: undefined },
      },
      merging,
    )
  else if (
    !isSpread(start, name) &&
    (present ? isNull(present) || present.kind === 'sequence' : keys.every(staysNested))
  ) {
    merge(start, groupSteps(start, steps), value, merging)
    return
  }
  for (const [index, part] of partsGiven(value).entries()) {
    const key = keys[index] as string
    // A dotted key of the value is split only if it leads into an existing collection. Otherwise it stays one key.
    const parted = partsOfKey(key).map(stepOfPart)
    const first = entrySpelling(start, nameOfSteps([...steps, ...parted.slice(0, 1)]))
    const enters =
      (first && !isProperty(first)) ||
      parted.some((_, at) => itemNamed(start, nameOfSteps([...steps, ...parted.slice(0, at + 1)])))
    mergeDotted(start, [...steps, ...(enters ? parted : [key])], part, merging)
  }
}

/** The index of the item that has the same key fields as a given one, or without such fields the same data. */
function twinIn(start: Node, list: SpelledList, { value }: Given, lists: ListMode): number | undefined {
  const fields = typeof lists === 'object' ? [lists.key].flat() : []
  const named = fields.map((field): [Name, Draft | undefined] => [
    partsOfKey(field),
    value.entries.find(({ key }) => key && draftKeyText(key) === field)?.value,
  ])
  const keyed = named.some(([, draft]) => draft)
  const wanted = keyed ? named : flatDraft([], value)
  const matches = (item: Name): boolean => {
    const names = new Set<string>()
    for (const spelling of keyed ? [] : spellingsOf(start, item))
      eachProperty(spelling, ({ name }) => names.add(idOfName(name)))
    const has = ([name, draft]: [Name, Draft | undefined]): boolean => {
      const node = entrySpelling(start, [...item, ...name])?.node
      return node && draft ? isSame(node, draft) : node === draft
    }
    return names.size <= wanted.length && wanted.every(has)
  }
  return Array.from({ length: list.length }, (_, index) => index).find((index) => matches(nameOfItem(list, index)))
}

function flatDraft(name: Name, draft: Draft): [Name, Draft][] {
  if (draft.entries.length === 0) return [[name, draft]]
  return draft.entries.flatMap(({ key, value }, index) =>
    flatDraft([...name, ...nameOfSteps([key ? draftKeyText(key) : index])], value),
  )
}

/** Whether each spelling of a list is an indexed key with a scalar. */
function holdsValuesOnly(start: Node, { name }: SpelledList): boolean {
  return spellingsOf(start, name).every((place) => place.name.length === name.length + 1 && isProperty(place))
}

/** Lays a list over one that is spelled with indexed keys, or twice. */
function mergeList(start: Node, steps: PathSegment[], list: SpelledList, value: Given, merging: MergeRules): void {
  const { shared, only } = merging
  const lists = modeAt(merging.lists, [...new Route(start, []).path, ...steps])
  const calls = callsFor(start)
  const items = partsGiven(value)
  if (lists === 'replace') {
    if (only === 'missing') return
    // Item by item, the keys keep their lines and their comments.
    if (!holdsValuesOnly(start, list) || items.length === 0 || items.some((item) => item.value.kind !== 'scalar')) {
      calls.set(start, steps, value, { shared })
      return
    }
    for (let index = list.length - 1; index >= items.length; index--) calls.delete(start, [...steps, index], { shared })
    for (const [index, item] of items.entries()) calls.set(start, [...steps, index], item, { shared })
    return
  }
  let index: number | undefined
  for (const item of items) {
    const twin = lists === 'append' ? undefined : twinIn(start, listNamed(start, list.name) as SpelledList, item, lists)
    if (twin === undefined && !(only === 'existing' && typeof lists === 'object')) {
      index = index === undefined ? indexFor(start, list, merging.placing?.at) : index + 1
      calls.insert(start, [...steps, index], item, { shared })
    } else if (twin !== undefined && typeof lists === 'object') mergeDotted(start, [...steps, twin], item, merging)
  }
}

/** Merges a value into what some steps name. Without `dottedKeys`, that is the plain merge. */
export function mergeDotted(start: Node, steps: Step[], value: Given, merging: MergeRules): void {
  const { segments, name, whole } = hasDottedKeys(start)
    ? targetOfSteps(start, steps)
    : { segments: [], name: [], whole: false }
  const draft = value.value
  const list = whole ? listNamed(start, name) : undefined
  const old = whole ? entrySpelling(start, name) : undefined
  const isValue = draft.kind === 'scalar' && draft.data !== null
  if (isScattered(list) && draft.kind === 'sequence') mergeList(start, segments, list, value, merging)
  else if (isScattered(list) && draft.kind !== 'mapping' && !(old && isProperty(old))) {
    if (merging.only !== 'missing') callsFor(start).set(start, steps, value, { shared: merging.shared })
  } else if (whole && draft.entries.length > 0 && hasPlainKeys(draft)) mergeMapping(start, segments, value, merging)
  else if (
    isValue &&
    name.length > 0 &&
    old &&
    deref(old.node).kind === 'mapping' &&
    deref(old.node).entries.length > 0
  ) {
    // The properties below this name stay in their mapping, so the scalar needs a key with another spelling.
    const keys = newKeys(start, segments)
    if (keys) merge(start, keys, value, merging)
    else if (!merging.only)
      throw errorAt(
        old.node,
        'KEY_EXISTS',
        `${keyOfParts(name)} holds other properties, and has no spelling left for a value of its own. Use set to replace them`,
      )
  } else merge(start, groupSteps(start, steps), value, merging)
}
