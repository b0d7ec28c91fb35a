// The order that a collection has, and the place of a new entry in it.

import { deref } from '../../ast/resolve/anchors'
import { hasMergeKey } from '../../ast/resolve/merges'
import { dataOf, resolvePlain, type ScalarData } from '../../ast/resolve/scalars'
import { nameOf } from '../../ast/tree/keys'
import type { Entry, Node } from '../../ast/tree/node'
import { type Draft, type DraftEntry, draftKeyText } from '../../codec/draft/draft'
import { find } from '../../query/find'
import { compareData, keyOrderAmong } from '../../query/sort-order'
import { partitionPoint } from '../../text/buffer/search'
import type { Insertion } from '../plan/add-block'

/** What an entry is ordered by: a key or a scalar, as it is written and as it reads. */
interface Label {
  text: string
  data: ScalarData | undefined
}

/** What an order compares of a label. */
type Order = (label: Label) => ScalarData | undefined

// Up to this size a collection is read through. A longer one is taken to be sorted, and a sample shows how.
const READ_ALL_UP_TO = 1000
const SAMPLE = 100
// Any two entries stand in some order, so it takes this many to show one that runs backwards.
const LEAST_DESCENDING = 3
// A collection is still in order if at most this share of its entries is out of place.
const MOST_STRAYS = 1 / 4

/** A text in which each number starts with its count of digits, so that `node9` comes before `node10`. */
function numbered(text: string): string {
  return text.replace(/0*(\d+)/g, (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`)
}

/** As `numbered`, and `1.0.0-rc1` comes before `1.0.0`. */
function versioned(text: string): string {
  return numbered(
    text.replace(/(\d\.\d+\.\d+)(-?)/, (_, version: string, dash: string) => version + (dash ? '\0' : '\x01')),
  )
}

function orderOfSort(labels: readonly Label[], keyed: boolean): Order {
  const ofKey = keyOrderAmong(labels.map(({ text }) => text))
  return ({ text, data }) => (keyed && data !== null ? ofKey(text) : data)
}

/** The orders that people keep, the likeliest first: numbered names, versions, and the order of `sort`. */
function ordersBeside(ofSort: Order): Order[] {
  const exact: Order[] = [
    ({ data }) => (typeof data === 'string' ? numbered(data) : data),
    ({ text, data }) => (data === undefined || data === null ? data : versioned(text)),
    ofSort,
  ]
  const caseless =
    (order: Order): Order =>
    ({ text, data }) =>
      order({ text: text.toLowerCase(), data: typeof data === 'string' ? data.toLowerCase() : data })
  return [...exact, ...exact.map(caseless)]
}

/** How well some labels keep an order, in one direction. */
interface Fit {
  compare: (first: Label, second: Label) => number
  /** How many entries stand on top whatever the order says, as `name` does above sorted keys. */
  pinned: number
  /** How many of the others come too early, after the one above them. */
  strays: number
}

function fitOf(labels: readonly Label[], order: Order, direction: number): Fit {
  const keys = labels.map(order)
  const before = (first: number, second: number): boolean => direction * compareData(keys[first], keys[second]) < 0
  const falls = keys.flatMap((_, at) => (at > 0 && before(at, at - 1) ? at : []))
  // Find the pinned entries: a few at the top, after which the order starts again for at least as many entries.
  const pinned =
    falls.findLast(
      (at) => Math.max(at, 2) <= keys.length - at && keys.slice(0, at).every((_, above) => before(at, above)),
    ) ?? 0
  return {
    compare: (first, second) => direction * compareData(order(first), order(second)),
    pinned,
    strays: falls.filter((at) => at > pinned).length,
  }
}

/** The order that labels keep best; `undefined` if they keep none. */
function bestFit(labels: readonly Label[], orders: readonly Order[]): Fit | undefined {
  const faults = ({ pinned, strays }: Fit): number => strays + Number(pinned > 0)
  let best: Fit | undefined
  for (const direction of [1, -1])
    for (const order of orders) {
      const fit = fitOf(labels, order, direction)
      const free = labels.length - fit.pinned
      if (fit.strays > MOST_STRAYS * (free - 1) && fit.strays > 0) continue
      if (direction < 0 && free - fit.strays < LEAST_DESCENDING) continue
      if (faults(fit) === 0) return fit
      if (!best || faults(fit) < faults(best)) best = fit
    }
  return best
}

/** The index for a new label, below the pinned entries, that leaves the fewest out of order. A tie goes to the last. */
function indexAmong(labels: readonly Label[], own: Label, { compare, pinned }: Fit): number {
  let [best, wrong, least] = [pinned, 0, 0]
  for (let at = pinned; at < labels.length; at++) {
    wrong += Math.sign(compare(labels[at] as Label, own))
    if (wrong <= least) [best, least] = [at + 1, wrong]
  }
  return best
}

function labelOf(node: Node | undefined): Label {
  const scalar = node && deref(node)
  return scalar?.kind === 'scalar' ? { text: scalar.value, data: dataOf(scalar) } : { text: '', data: undefined }
}

function keyLabel(entry: Entry): Label {
  const text = nameOf(entry)
  const { data } = labelOf(entry.key as Node)
  return { text, data: hasMergeKey(entry) ? null : typeof data === 'number' ? data : text }
}

function draftLabel({ kind, data, spelling, style }: Draft): Label {
  const text = style === 'plain' && spelling ? spelling.text : String(data)
  return { text, data: kind === 'scalar' ? data : undefined }
}

/** The ways to label the entries of a collection, each with the label of the new one. Items that are mappings go by a field. */
function labellings(
  sample: readonly Entry[],
  { key, value }: DraftEntry,
): [read: (entry: Entry) => Label, own: Label][] {
  if (key) {
    const text = draftKeyText(key)
    const numbers = sample.some((entry) => typeof keyLabel(entry).data === 'number')
    const { data } = resolvePlain(text, '1.2')
    return [[keyLabel, { text, data: numbers && typeof data === 'number' ? data : text }]]
  }
  if (value.kind !== 'mapping') return [[(entry) => labelOf(entry.value), draftLabel(value)]]
  return value.entries.flatMap((field) => {
    const read = (entry: Entry): Label => labelOf(find(entry.value, [draftKeyText(field.key as Draft)]))
    const labels = sample.map(read)
    const telling =
      labels.every(({ data }) => data !== undefined) && labels.some(({ text }) => text !== labels[0]?.text)
    return telling && field.value.kind === 'scalar' ? [[read, draftLabel(field.value)]] : []
  })
}

/** Where a new entry belongs in the order that a collection has. In one that has none, it goes before the first greater entry. */
export function sortedPlace({ entries }: Node, entry: DraftEntry): Insertion {
  const long = entries.length > READ_ALL_UP_TO
  const sample = long
    ? Array.from({ length: SAMPLE }, (_, at) => entries[Math.floor((at * entries.length) / SAMPLE)] as Entry)
    : entries
  const byField = !entry.key && entry.value.kind === 'mapping'
  for (const [read, own] of labellings(sample, entry)) {
    const labels = sample.map(read)
    const ofSort = orderOfSort([...labels, own], entry.key !== null)
    const fit = bestFit(labels, ordersBeside(ofSort))
    // A field must be in perfect order to count. Among many fields, one is often roughly in order by chance, and a
    // list's order is data.
    if (byField && (!fit || fit.strays + fit.pinned > 0)) continue
    const { compare, pinned } = fit ?? fitOf([], ofSort, 1)
    if (long)
      return {
        index: Math.max(
          pinned,
          partitionPoint(entries, (each) => compare(read(each), own) <= 0),
        ),
      }
    const index = fit ? indexAmong(labels, own, fit) : labels.findIndex((label) => compare(label, own) > 0)
    if (index >= 0) return pinned > 0 && index === pinned ? { index, beside: 'next' } : { index }
  }
  return { index: entries.length }
}
