// The order that kubectl gives a merged list. The items that the patch names come in the patch's order. The others keep
// their old order. The two lists are then interleaved: a named item goes first, unless the old list had it after the
// next other item.
//   [a, b, c]  +  [x]      ->  [x, a, b, c]
//   [a, b, c]  +  [b, x]   ->  [a, b, x, c]

/** The first index of each key. */
function ranksOf(keys: readonly string[]): Map<string, number> {
  return new Map(keys.map((key, index) => [key, index] as const).reverse())
}

/** Items in their merged order. `named` has the keys that the patch names, and `former` those of the old list. */
export function inMergedOrder<Item extends { key: string }>(
  items: readonly Item[],
  named: readonly string[],
  former: readonly string[],
): Item[] {
  const [wanted, old] = [ranksOf(named), ranksOf(former)]
  const run = (isNamed: boolean, ranks: Map<string, number>): Item[] =>
    items
      .filter(({ key }) => wanted.has(key) === isNamed)
      .sort((first, second) => (ranks.get(first.key) ?? 0) - (ranks.get(second.key) ?? 0))
  const others = run(false, old)
  const result: Item[] = []
  let taken = 0
  for (const item of run(true, wanted)) {
    const rank = old.get(item.key) ?? -1
    for (let next = others[taken]; next && (old.get(next.key) ?? rank) < rank; next = others[++taken]) result.push(next)
    result.push(item)
  }
  return [...result, ...others.slice(taken)]
}
