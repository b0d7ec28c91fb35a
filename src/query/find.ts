import { deref } from '../ast/resolve/anchors'
import { entryNamed } from '../ast/resolve/merges'
import { errorAt } from '../ast/tree/locate'
import { type Entry, type Node, rootOf } from '../ast/tree/node'
import { indexOf } from '../ast/tree/spans'
import type { Step } from './path'
import { selectItems } from './selector'

/** The list index that a step names, with a negative one counted from the end; `undefined` if it names none. */
export function indexIn(list: Node, step: Step): number | undefined {
  if (typeof step === 'number') return step < 0 ? step + list.entries.length : step
  return typeof step === 'string' && /^(?:0|[1-9]\d*)$/.test(step) ? Number(step) : undefined
}

/** The entry that a step names in a node that is not an alias. It may be inherited through `<<`. */
export function entryAt(node: Node, step: Step): Entry | undefined {
  if (node.kind === 'mapping') return typeof step === 'object' ? undefined : entryNamed(node, String(step))
  if (node.kind !== 'sequence') return undefined
  if (typeof step !== 'object') return node.entries[indexIn(node, step) ?? -1]
  const items = selectItems(node, step)
  if (items.length < 2) return items[0]?.holder
  const indexes = items.map(({ holder }) => indexOf(holder)).sort((first, second) => first - second)
  const reason = `[${step.field}=${step.equals}] matches ${items.length} items (${indexes.slice(0, 5).join(', ')}). Use an index, or query for all`
  throw errorAt(node.entries[indexes[1] as number]?.value as Node, 'AMBIGUOUS', reason)
}

/** The node at a path, seen through aliases and `<<`. A path that ends at an alias gives the alias. */
export function find(start: Node, steps: readonly Step[]): Node | undefined {
  let node: Node | undefined = rootOf(start)
  for (const step of steps) node = node && entryAt(deref(node), step)?.value
  return node
}
