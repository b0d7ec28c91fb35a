// The terms of the calls that lay a value over what is there: `merge`, merge patches and overlays.

import { deref } from '../../ast/resolve/anchors'
import { entryNamed, mergedBy } from '../../ast/resolve/merges'
import { isNull, isStandardTag } from '../../ast/resolve/scalars'
import { isKey, type Node } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import { factsOf, scalarPrint } from '../../codec/draft/same'
import type { PathSegment } from '../../error'
import { addToGroup } from '../../lists'
import type { Step } from '../../query/path'
import { ANY, firstDifference, type Reading } from './reading'
import { type Following, indexAt, Route } from './route'
import { demand, demandValue, type TermsOf } from './terms'
import { askSteps, mayLoseTo } from './value-terms'

type Combining = 'replace' | 'append' | 'unique' | { key: string | readonly string[] }

/** How a value is laid over another. */
export interface LayingOver extends Following {
  /** A function gets the path of a list below that of the call. */
  lists: Combining | ((path: readonly PathSegment[]) => Combining)
  only?: 'missing' | 'existing' | undefined
  nullDeletes?: boolean
}

type Demand = (node: Node | undefined) => void

const NOTHING: Demand = () => {}

function isNullReading({ kind, scalar }: Reading): boolean {
  return kind === 'scalar' && scalar?.data === null
}

function childOf(node: Node | undefined, name: PathSegment): Node | undefined {
  const parent = node && deref(node)
  const entry = parent?.kind === 'mapping' ? entryNamed(parent, String(name)) : undefined
  return entry && !mergedBy(entry) ? entry.value : undefined
}

/**
 * A value with everything that it has through aliases replaced by `ANY`. In the target, those parts follow the target's
 * own anchors, so they cannot be checked.
 */
function withoutShared(reading: Reading): Reading {
  const { kind, children, shared } = reading
  if (kind === 'mapping' && shared?.size) return ANY
  const own = Array.from(
    children ?? [],
    ([name, child]) => [name, shared?.has(name) ? ANY : withoutShared(child)] as const,
  )
  return children ? { ...reading, children: new Map(own) } : reading
}

/** Whether an item has all that `wanted` has. Under `{ key }` it can have more. */
function covers(node: Node, wanted: Reading, deep: boolean): boolean {
  if (!deep || wanted.kind === 'scalar') return !firstDifference(wanted, node)
  const children = [...(wanted.children ?? [])]
  if (wanted.kind !== 'mapping') return wanted.kind === 'any' || deref(node).kind === 'sequence'
  return children.every(([name, child]) => {
    const own = childOf(node, name)
    return own !== undefined && (wanted.shared?.has(name) || covers(own, child, true))
  })
}

/** Demands that the items which a list has got stand together from `index` on. */
function demandTogether(before: ReadonlySet<Node>, now: readonly Node[], index: number): void {
  const end = index + now.length - before.size
  demand(
    now.every((item, at) => before.has(item) === (at < index || at >= end)),
    'a new item would be at the wrong place',
  )
}

function listDemand(old: Node, wanted: Reading, lists: Combining, { only, at }: LayingOver): Demand {
  const items = [...(wanted.children?.values() ?? [])]
  const { length } = old.entries
  const before = new Set(old.entries.map(({ value }) => value))
  const index = at === 'last' ? undefined : indexAt(old, at)
  const token = (field: Reading | undefined): string => (field?.scalar ? scalarPrint(field.scalar, 'data') : '')
  const fields = typeof lists === 'object' ? [lists.key].flat() : []
  return (node) => {
    demand(node && deref(node).kind === 'sequence', 'a list would be missing')
    const now = deref(node).entries.map(({ value }) => value)
    demand(
      now.length >= length && now.length <= length + 2 * items.length,
      'a list would have the wrong number of items',
    )
    if (index !== undefined && node === old) demandTogether(before, now, index)
    if (only) return
    if (lists === 'append') {
      demand(now.length === length + items.length, 'a list would have the wrong number of items')
      if (at !== 'sorted') {
        for (const [offset, item] of items.entries()) demandValue(now[(index ?? length) + offset], item)
        return
      }
    }
    // Each wanted item is looked for among those with its key, or with its data if it is a scalar.
    const tokenOf = (each: Node | undefined): string =>
      each && deref(each).kind === 'scalar' ? scalarPrint(factsOf(deref(each)), 'data') : ''
    const groups = new Map<string, Node[]>()
    for (const item of now) {
      const name = [item, ...fields.map((field) => childOf(item, field))].map(tokenOf).join()
      addToGroup(groups, name, item)
    }
    for (const item of items) {
      const values = fields.map((field) => item.children?.get(field))
      const candidates = groups.get([item, ...values].map(token).join()) ?? now
      demand(
        item.kind === 'any' || candidates.findLast((each) => covers(each, item, values.some(Boolean))),
        'an item would be missing',
      )
    }
  }
}

/** How `wanted` is combined with `old`. A function is asked only where two lists meet. */
function combiningOf(
  old: Node | undefined,
  wanted: Reading,
  { lists }: LayingOver,
  path: readonly PathSegment[],
): Combining {
  if (wanted.tag !== '' && !isStandardTag(wanted.tag) && old && wanted.tag !== deref(old).tag) return 'replace'
  if (typeof lists !== 'function') return lists
  return old && deref(old).kind === 'sequence' && wanted.kind === 'sequence' ? lists(path) : 'replace'
}

/** What has to hold for the value at the place of `old` once `wanted` is laid over it. */
function demandOf(old: Node | undefined, wanted: Reading, merging: LayingOver, path: PathSegment[] = []): Demand {
  const { only, nullDeletes } = merging
  const present = old && deref(old)
  if (wanted.kind === 'any') return NOTHING
  if (!present && only === 'existing') return (node) => demand(!node, 'a key would be added')
  if (wanted.kind === 'mapping' && (present?.kind === 'mapping' || nullDeletes)) {
    const demands = Array.from(wanted.children ?? [], ([name, child]): [PathSegment, Demand] => {
      if (nullDeletes && isNullReading(child))
        return [name, (node) => demand(!node, `the key ${JSON.stringify(name)} would stay`)]
      // A value that the source has through an alias follows the target's own anchor, so only its presence is checked.
      if (wanted.shared?.has(name))
        return [name, (node) => demand(node || only, `the key ${JSON.stringify(name)} would be missing`)]
      return [name, demandOf(childOf(present, name), child, merging, [...path, name])]
    })
    return (node) => {
      demand(node && deref(node).kind === 'mapping', 'a mapping would be missing')
      for (const [name, each] of demands) each(childOf(node, name))
    }
  }
  const lists = combiningOf(present, wanted, merging, path)
  if (present?.kind === 'sequence' && wanted.kind === 'sequence' && lists !== 'replace')
    return present === old && wanted.shared?.size !== wanted.children?.size
      ? listDemand(present, wanted, lists, merging)
      : NOTHING
  return present && only === 'missing' ? NOTHING : (node) => demandValue(node, present ? withoutShared(wanted) : wanted)
}

/** Whether a merge may change the node at `steps` below its path: the value names it, and does not only lead through it. */
function isNamed(wanted: Reading, steps: readonly PathSegment[], node: Node, merging: LayingOver): boolean {
  let reading: Reading | undefined = wanted
  for (const step of steps) {
    if (reading.kind === 'any' || reading.shared?.has(step)) return true
    reading = reading.kind === 'mapping' ? reading.children?.get(step) : undefined
    if (!reading) return false
  }
  const lists = combiningOf(node, reading, merging, steps)
  if (merging.only === 'missing' && !isNull(node) && typeof lists !== 'object') return false
  const combines =
    reading.kind === 'mapping' || (reading.kind === 'sequence' && (lists === 'append' || lists === 'unique'))
  return !combines || reading.kind !== node.kind || (reading.tag !== '' && reading.tag !== node.tag) || isKey(node)
}

/** `merge`: each value that is given is at its path, and all that it does not name stays. */
export function mergeTerms(start: Node, steps: readonly Step[], value: Given, merging: LayingOver): TermsOf {
  return (read, asked) => {
    const route = new Route(start, steps, { shared: merging.shared })
    const wanted = read.given(value.value)
    askSteps(steps, asked)
    // An empty file merges nothing, and `only` leaves an empty document alone.
    const blank = (value.adopted && isNullReading(wanted)) || (merging.only && route.found && isNull(route.found))
    const holds = blank ? NOTHING : demandOf(route.found, wanted, merging)
    return {
      owns(path, node) {
        const below = route.below(path, node)
        return below !== undefined && isNamed(wanted, below, node, merging)
      },
      adds: true,
      reachesAnchors: merging.shared === 'anchor',
      mayLose: mayLoseTo(value),
      writesComments: value.adopted !== undefined,
      check() {
        const node = route.now()
        if (merging.shared !== 'anchor' || start.scope.aliases.size === 0) holds(node)
        return node && [node]
      },
    }
  }
}
