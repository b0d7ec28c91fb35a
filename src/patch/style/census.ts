import { completeSource } from '../../ast/parse/open'
import { eachNodeIn, type Node, type Source } from '../../ast/tree/node'

/** A habit of layout that single nodes show. */
export type Habit = 'singleQuotes' | 'indent' | 'listIndent' | 'dash' | 'bracePadding' | 'bracketPadding'

/** The habit that a node is an example of, and the value it shows. */
export function exampleIn(node: Node): [Habit, number] | undefined {
  const { style, kind, holder } = node
  if (style === 'single' || style === 'double') return ['singleQuotes', Number(style === 'single')]
  if (style === 'flow')
    return node.column < 0 ? undefined : [kind === 'mapping' ? 'bracePadding' : 'bracketPadding', node.column]
  if (style !== 'block' || holder.parent.style !== 'block' || holder.key === node) return undefined
  return [!holder.key ? 'dash' : kind === 'mapping' ? 'indent' : 'listIndent', node.column - holder.parent.column]
}

/** How often each value of a habit was seen. */
export type Counts = Map<number, number>

/** The value seen most often, the least on a tie; `undefined` if none was seen. */
export function commonest(counts: Counts | undefined): number | undefined {
  const [best] = [...(counts ?? [])]
    .filter(([, count]) => count > 0)
    .sort((first, second) => second[1] - first[1] || first[0] - second[0])
  return best?.[0]
}

const censuses = new WeakMap<Source, Map<Habit, Counts>>()

/** Counts a node that enters the tree, or with -1 one that leaves it, if the file's habits have been counted. */
export function tally(node: Node, change: 1 | -1): void {
  const census = censuses.get(node.scope.source)
  const example = census && exampleIn(node)
  if (!census || !example) return
  const counts = census.get(example[0]) ?? new Map<number, number>()
  census.set(example[0], counts.set(example[1], (counts.get(example[1]) ?? 0) + change))
}

/** What the whole file does most. It is counted on first use, and edits keep the counts right. */
export function usualIn(source: Source, habit: Habit): number | undefined {
  if (!censuses.has(source)) {
    completeSource(source)
    censuses.set(source, new Map())
    eachNodeIn(source.stream.entries, (node) => tally(node, 1))
  }
  return commonest(censuses.get(source)?.get(habit))
}
