// Whether an item that has changed is surely the old one, and not another in its place.

import { NAME_FIELDS, namesOf } from '../items'
import { isCommon, isStock, type Leaf, leavesOf, stemOf, stringOf } from '../likeness'
import { wordsOf } from '../names'
import type { Part } from '../part'
import type { Rarity } from './rarity'

function traitOf([path, leaf]: Leaf): string {
  return path + stemOf(leaf)
}

const holdersIn = new WeakMap<Part, Map<string, Set<Part>>>()

/**
 * For each trait (a value with its keys), the items of the two lists that have it. Items that are unchanged already
 * have their match, and are left out.
 */
function holdersOf(old: Part, next: Part): Map<string, Set<Part>> {
  let holders = holdersIn.get(next)
  if (holders) return holders
  holders = new Map()
  for (const [list, other] of [
    [old, next],
    [next, old],
  ] as const) {
    const unchanged = new Set(other.children.map(({ print }) => print))
    for (const item of list.children.filter(({ print }) => !unchanged.has(print)))
      for (const trait of leavesOf(item).map(traitOf)) holders.set(trait, (holders.get(trait) ?? new Set()).add(item))
  }
  holdersIn.set(next, holders)
  return holders
}

/** Whether one string has all the words of another, as `npm ci --quiet` has those of `npm ci`. */
function keepsWords(first: Part, second: Part): boolean {
  const [few = [], many] = [first, second].map((part) => wordsOf(stringOf(part))).sort((a, b) => a.length - b.length)
  return few.length > 0 && few.every((word) => many?.includes(word))
}

/** The values that name two items. Without a naming field, a string under the first key is what an author names an item by. */
function titlesOf(old: Part, next: Part): [old: Part, next: Part] | undefined {
  const [first] = old.children
  const other = next.child(first?.name)
  const titled = first && other && stringOf(first) !== undefined && !isCommon(first) && other.kind === 'scalar'
  return namesOf(old, next) ?? (titled ? [first, other] : undefined)
}

/** Whether two items of one list are surely one. They are if they have the same name, or share what no rival has. */
export function isSameItem(old: Part, next: Part, rarity: Rarity): boolean {
  if (old.print === next.print) return true
  if (old.kind !== next.kind || old.children.length === 0) return false
  const holders = holdersOf(old.parent as Part, next.parent as Part)
  /** Whether an item other than these two has all of some leaves. */
  const isRivalled = (leaves: readonly Leaf[]): boolean => {
    const [fewest = [], ...others] = leaves
      .map((leaf) => holders.get(traitOf(leaf)) ?? new Set<Part>())
      .sort((a, b) => a.size - b.size)
    for (const item of fewest) if (item !== old && item !== next && others.every((set) => set.has(item))) return true
    return false
  }
  const [before, after] = [leavesOf(old), leavesOf(next)]
  const [traits, paths] = [new Set(after.map(traitOf)), new Set(after.map(([path]) => path))]
  const shared = before.filter((leaf) => traits.has(traitOf(leaf)))
  const own = shared.filter((leaf) => !isRivalled([leaf])).map(([, value]) => value)
  const [title, newTitle] = titlesOf(old, next) ?? []
  const named = namesOf(old, next) !== undefined
  if (title && own.includes(title) && (named || !isStock(title))) return true

  const lost = before.filter((leaf) => !traits.has(traitOf(leaf)) && paths.has(leaf[0]) && !isCommon(leaf[1]))
  const signs = own.filter((value) => !isStock(value)).length + Number(rarity.shareComments(old, next))
  // If the title changed, two pieces of evidence are needed. A title that keeps its words is one of them. It is enough
  // alone if the title is not a naming field such as `name`.
  if (title && newTitle && stemOf(title) !== stemOf(newTitle))
    return keepsWords(title, newTitle) ? signs >= Number(named) : signs >= 2
  if (!named && lost.some(([, { name }]) => NAME_FIELDS.includes(name as string))) return signs >= 2
  if (lost.length > 0) return signs + Number(own.includes(title as Part)) >= lost.length
  // Only common values such as booleans changed, so the item is identified by everything that it kept, taken together.
  return shared.length > 0 && !isRivalled(shared)
}
