import { NO_MARK } from '../../text/buffer/buffer'
import { type Entry, isBarePair, isCollection, isEmpty, type Node, targetOf } from './node'
import { entryStart } from './spans'

function inlineText(node: Node): string {
  if (node.kind === 'alias') return `*${node.value}`
  if (!isCollection(node)) return node.value
  const items = node.entries.map(({ key, value }) => {
    if (!key) return inlineText(value)
    return isEmpty(value) ? inlineText(key) : `${inlineText(key)}: ${inlineText(value)}`
  })
  const inside = items.length > 0 ? ` ${items.join(', ')} ` : ''
  return node.kind === 'mapping' ? `{${inside}}` : `[${inside}]`
}

/** The text by which a key is known: a scalar's value, and a collection in flow form. */
export function keyText(key: Node): string {
  return key.kind === 'scalar' ? key.value : inlineText(targetOf(key) ?? key)
}

/** The key text of a mapping's entry. */
export function nameOf(entry: Entry): string {
  return keyText(entry.key as Node)
}

/** The entries of a large mapping by key. Keys that are not scalars can change from afar, so they stand apart. */
interface KeyIndex {
  byText: Map<string, Entry[]>
  others: Set<Entry>
}

// The index belongs to the array, so a mapping that takes over fresh entries starts afresh.
const indexes = new WeakMap<Entry[], KeyIndex>()
const INDEX_FROM = 12

function enter(index: KeyIndex, entry: Entry): void {
  const key = entry.key as Node
  const same = index.byText.get(key.value)
  if (key.kind !== 'scalar') index.others.add(entry)
  else if (same) same.push(entry)
  else index.byText.set(key.value, [entry])
}

/** Takes entries out of their mapping's index. Call it while they still have their keys. */
export function unindexKeys(mapping: Node, entries: readonly Entry[]): void {
  const index = indexes.get(mapping.entries)
  if (!index) return
  for (const entry of entries) {
    const same = index.others.delete(entry) ? undefined : index.byText.get((entry.key as Node).value)
    same?.splice(same.indexOf(entry), 1)
  }
}

/** Puts new entries into their mapping's index. */
export function indexKeys(mapping: Node, entries: readonly Entry[]): void {
  const index = indexes.get(mapping.entries)
  if (index) for (const entry of entries) enter(index, entry)
}

/** The entries that a mapping itself has under a key, in text order. */
export function ownEntries(mapping: Node, name: string): Entry[] {
  const { entries } = mapping
  if (entries.length < INDEX_FROM) return entries.filter((entry) => nameOf(entry) === name)
  let index = indexes.get(entries)
  if (!index) {
    index = { byText: new Map(), others: new Set() }
    for (const entry of entries) enter(index, entry)
    indexes.set(entries, index)
  }
  const found = index.byText.get(name)?.slice() ?? []
  for (const entry of index.others) if (nameOf(entry) === name) found.push(entry)
  return found.length < 2 ? found : found.sort((first, second) => entryStart(first) - entryStart(second))
}

/**
 * Whether an entry is a key with no colon, as in a set. Not if the mapping has an empty key: placed above that, it
 * would take its colon.
 */
export function isMember({ key, colon, parent }: Entry): boolean {
  return key !== null && colon === NO_MARK && !isBarePair(parent) && ownEntries(parent, '').length === 0
}
