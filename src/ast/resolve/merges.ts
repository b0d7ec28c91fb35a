import { pastLimit } from '../options'
import { nameOf, ownEntries } from '../tree/keys'
import { errorAt } from '../tree/locate'
import type { Entry, Node } from '../tree/node'
import { deref } from './anchors'

/** Whether an entry's key is the merge key `<<`, whatever its value is. */
export function hasMergeKey({ key }: Entry): boolean {
  return key?.value === '<<' && (key.tag === '' ? key.style === 'plain' : key.tag === '!!merge')
}

/** The mappings that a `<<` entry merges, strongest first; `undefined` for any other entry. */
export function mergedBy(entry: Entry): Node[] | undefined {
  if (!hasMergeKey(entry)) return undefined
  const value = deref(entry.value)
  const sources = value.kind === 'sequence' ? value.entries.map((item) => deref(item.value)) : [value]
  return sources.every((source) => source.kind === 'mapping') ? sources : undefined
}

/** A mapping's `<<` entries. */
export function mergeEntries(mapping: Node): Entry[] {
  return ownEntries(mapping, '<<').filter(mergedBy)
}

/** The entry that a mapping gets under a key from its `<<` entries, whether it overrides it or not. The later `<<` wins. */
export function inheritedEntry(mapping: Node, name: string, merges = mergeEntries(mapping)): Entry | undefined {
  if (merges.length === 0) return undefined
  const sourcesOf = (entries: Entry[]): Node[] => entries.flatMap((entry) => mergedBy(entry)?.reverse() ?? [])
  const seen = new Set([mapping])
  const stack = sourcesOf(merges)
  for (let source = stack.pop(); source; source = stack.pop()) {
    if (seen.has(source)) continue
    seen.add(source)
    const own = ownEntries(source, name).findLast((entry) => !mergedBy(entry))
    if (own) return own
    for (const next of sourcesOf(mergeEntries(source))) stack.push(next)
  }
  return undefined
}

/** The entry that gives a key its value: the mapping's own last one, or else an inherited one. */
export function entryNamed(mapping: Node, name: string): Entry | undefined {
  return ownEntries(mapping, name).at(-1) ?? inheritedEntry(mapping, name)
}

function gather(mapping: Node, seen: Set<Node>, depth: number): Map<string, Entry> {
  const { limits } = mapping.scope.source
  if (depth > limits.depth) throw errorAt(mapping, 'LIMIT', pastLimit('depth', limits))
  seen.add(mapping)
  const brought = new Map<Entry, Map<string, Entry>>()
  // A source is gathered only once, so the strongest go first.
  for (const merge of mapping.entries.filter(mergedBy).reverse()) {
    const entries = new Map<string, Entry>()
    for (const source of mergedBy(merge) ?? []) {
      if (seen.has(source)) continue
      for (const [name, entry] of gather(source, seen, depth + 1)) if (!entries.has(name)) entries.set(name, entry)
    }
    brought.set(merge, entries)
  }
  const found = new Map<string, Entry>()
  for (const entry of mapping.entries) {
    if (!brought.has(entry)) found.set(nameOf(entry), entry)
    for (const [name, inherited] of brought.get(entry) ?? []) {
      if (found.get(name)?.parent !== mapping) found.set(name, inherited)
    }
  }
  return found
}

/** The entries that make up a mapping's data, by key: duplicates resolved and `<<` merged. */
export function effectiveEntries(mapping: Node): Map<string, Entry> {
  if (mapping.entries.some(hasMergeKey)) return gather(mapping, new Set(), 0)
  const found = new Map<string, Entry>()
  for (const entry of mapping.entries) found.set(nameOf(entry), entry)
  return found
}
