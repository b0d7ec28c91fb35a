// The order in which `sort` puts entries.

import { deref } from '../ast/resolve/anchors'
import { dataOf, type ScalarData } from '../ast/resolve/scalars'
import { nameOf } from '../ast/tree/keys'
import type { Entry, Node } from '../ast/tree/node'
import { groupSteps } from './dotted'
import { find } from './find'
import { parsePath } from './path'

/** What to sort by: a path inside each value, the keys in their wanted order, or a function of one or two values. */
export type Ordering = string | readonly string[] | ((first: Node, second: Node) => unknown)

const RANKS = ['object', 'boolean', 'number', 'NaN', 'string', 'undefined']

/** The order of sorting: null, booleans, numbers by size, `.nan`, strings by code unit, and then what has no value. */
export function compareData(first: ScalarData | undefined, second: ScalarData | undefined): number {
  const rank = (data: unknown): number =>
    RANKS.indexOf(typeof data === 'bigint' ? 'number' : Number.isNaN(data) ? 'NaN' : typeof data)
  return (
    rank(first) - rank(second) ||
    Number((first as string) > (second as string)) - Number((first as string) < (second as string))
  )
}

const INTEGER = /^[-+]?(?:0|[1-9]\d{0,14})$/
const DECIMAL = /^[-+]?(?:0|[1-9]\d{0,14})?\.\d+$/
const VERSION = /^\d+\.\d+[^\d]/

/** What each key of a mapping is sorted by: its size if it is a number, or else its text. Beside `1.2.1`, `1.2` is no number. */
export function keyOrderAmong(names: readonly string[]): (name: string) => string | number {
  const decimals = !names.some((name) => VERSION.test(name))
  return (name) => (INTEGER.test(name) || (decimals && DECIMAL.test(name)) ? Number(name) : name)
}

function scalarOf(node: Node | undefined): ScalarData | undefined {
  return node && deref(node).kind === 'scalar' ? dataOf(deref(node)) : undefined
}

/** Lists are compared item by item, so that a function can give several things to sort by. */
function compareKeys(first: unknown, second: unknown): number {
  if (!Array.isArray(first) || !Array.isArray(second)) return compareData(first as ScalarData, second as ScalarData)
  const orders = first.slice(0, second.length).map((item, index) => compareKeys(item, second[index]))
  return orders.find((order) => order !== 0) ?? first.length - second.length
}

function sortKey(entries: readonly Entry[], by: Ordering | undefined): (entry: Entry) => unknown {
  if (typeof by === 'function') return ({ value }) => by(value, value)
  if (typeof by === 'string') {
    const steps = parsePath(by)
    return ({ value }) => scalarOf(find(value, groupSteps(value, steps)))
  }
  if (by) {
    const ranks = new Map(by.map((name, index) => [name, index]))
    return (entry) => ranks.get(entry.key ? nameOf(entry) : deref(entry.value).value)
  }
  const ofKey = keyOrderAmong(entries.flatMap((entry) => (entry.key ? nameOf(entry) : [])))
  return (entry) => (entry.key ? ofKey(nameOf(entry)) : scalarOf(entry.value))
}

/** The comparison of two of `entries` that an ordering stands for. Without one, it goes by the key, or by an item's value. */
export function comparer(entries: readonly Entry[], by: Ordering | undefined): (first: Entry, second: Entry) => number {
  if (typeof by === 'function' && by.length >= 2) return (first, second) => Number(by(first.value, second.value))
  const keyOf = sortKey(entries, by)
  const keys = new Map(entries.map((entry) => [entry, keyOf(entry)]))
  return (first, second) => compareKeys(keys.get(first), keys.get(second))
}
