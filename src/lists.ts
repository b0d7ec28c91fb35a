// Groups lists and subtracts one from another. `Map.groupBy` needs Node.js 21.

/** Adds an item to the list that a map has for a key, or starts that list. */
export function addToGroup<K, T>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key)
  if (group) group.push(item)
  else groups.set(key, [item])
}

/** Groups items by their keys, and keeps their order. An item whose key is `undefined` is left out. */
export function groupBy<K, T>(items: readonly T[], keyOf: (item: T) => K | undefined): Map<K, T[]> {
  const groups = new Map<K, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (key !== undefined) addToGroup(groups, key, item)
  }
  return groups
}

/** A list with one item removed for each of `texts`: `a a b` without `a` is `a b`. */
export function withoutEach<T>(
  list: readonly T[],
  texts: readonly string[],
  textOf: (item: T) => string = String,
): T[] {
  const counts = new Map<string, number>()
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1)
  return list.filter((item) => {
    const text = textOf(item)
    const left = counts.get(text) ?? 0
    if (left > 0) counts.set(text, left - 1)
    return left === 0
  })
}
