// Spring reads a key as a part of a property's name: `server.port` has two parts, and `hosts[0]` and `map[a.b]` do too.

import { nameOf } from '../ast/tree/keys'
import type { Entry, Node } from '../ast/tree/node'

const WELL_FORMED = /^(?:[^.[\]]+|\[[^\]]+\])(?:\.[^.[\]]+|\.?\[[^\]]+\])*$/
const PART = /\[[^\]]+\]|[^.[\]]+/g

/** Whether a key is made of names and brackets alone. Any other, such as `.hidden`, is one part and joins no other. */
export function isWellFormed(key: string): boolean {
  return WELL_FORMED.test(key)
}

/** The parts of a key, each with its brackets. */
export function partsOfKey(key: string): string[] {
  return /[.[]/.test(key) && isWellFormed(key) ? (key.match(PART) as string[]) : [key]
}

/** The key that has some parts. */
export function keyOfParts(parts: readonly string[]): string {
  return parts.map((part, at) => (at === 0 || part.startsWith('[') ? part : `.${part}`)).join('')
}

/** What two spellings of one part have in common: its text without brackets. */
export function bareText(part: string): string {
  return part[0] === '[' && isWellFormed(part) ? part.slice(1, -1) : part
}

/** Whether a part is written as the index of a list. */
export function isIndexPart(part: string | undefined): boolean {
  return part !== undefined && /^\[(?:0|[1-9]\d{0,14})\]$/.test(part)
}

/** The keys of a mapping that start with the same parts. */
export class KeyTree {
  /** The entries whose key ends here, and those whose key goes on. */
  readonly ending = new Set<Entry>()
  readonly longer = new Set<Entry>()
  /** By the bare text of the next part. */
  readonly next = new Map<string, KeyTree>()
  /** For each index that is written as the next part, how many keys have it. */
  readonly indexes = new Map<number, number>()

  /** Puts an entry in, or takes it out. */
  enter(entry: Entry, key: string, present: boolean): void {
    let tree: KeyTree = this
    for (const part of partsOfKey(key)) {
      const bare = bareText(part)
      tree.longer[present ? 'add' : 'delete'](entry)
      if (isIndexPart(part)) {
        const count = (tree.indexes.get(Number(bare)) ?? 0) + (present ? 1 : -1)
        if (count > 0) tree.indexes.set(Number(bare), count)
        else tree.indexes.delete(Number(bare))
      }
      if (!tree.next.has(bare)) tree.next.set(bare, new KeyTree())
      tree = tree.next.get(bare) as KeyTree
    }
    tree.ending[present ? 'add' : 'delete'](entry)
  }

  /** The trees that some parts lead to, one after another, as far as any key has them. */
  along(parts: readonly string[]): KeyTree[] {
    const trees: KeyTree[] = []
    for (const part of parts) {
      const tree: KeyTree | undefined = (trees.at(-1) ?? this).next.get(bareText(part))
      if (!tree || tree.ending.size + tree.longer.size === 0) break
      trees.push(tree)
    }
    return trees
  }
}

// The tree belongs to the array, so a mapping that takes over fresh entries starts afresh.
const trees = new WeakMap<Entry[], KeyTree>()

/** The keys that a mapping has itself. */
export function ownKeyTree({ entries }: Node): KeyTree {
  let tree = trees.get(entries)
  if (tree) return tree
  tree = new KeyTree()
  for (const entry of entries) tree.enter(entry, nameOf(entry), true)
  trees.set(entries, tree)
  return tree
}

/** Tells the tree of a mapping that some entries have come or are about to go. */
export function noteKeys(mapping: Node, entries: readonly Entry[], present: boolean): void {
  const tree = trees.get(mapping.entries)
  if (tree) for (const entry of entries) tree.enter(entry, nameOf(entry), present)
}
