// What a value means to a reader, who follows its aliases and `<<`. A few lines of aliases can stand for millions of
// nodes, so each meaning gets a number, and is never spelled out.

import { deref } from '../../ast/resolve/anchors'
import { effectiveEntries } from '../../ast/resolve/merges'
import { isCollection, type Node } from '../../ast/tree/node'
import { collectionPrint, printOf } from '../../codec/draft/same'

/** Gives two nodes the same number exactly if they are the same as YAML. */
export type MeaningOf = (node: Node) => number

/** A numbering of meanings, for the nodes of any texts that are not edited meanwhile. */
export function meanings(): MeaningOf {
  const numbers = new Map<string, number>()
  const known = new Map<Node, number>()
  const printed = (node: Node): string => {
    if (!isCollection(node)) return printOf(node, 'yaml')
    const entries =
      node.kind === 'mapping' ? [...effectiveEntries(node)] : node.entries.map((item) => [undefined, item] as const)
    return collectionPrint(
      node,
      entries.map(([name, { value }]) => [name, String(meaningOf(value))]),
      'yaml',
    )
  }
  const meaningOf: MeaningOf = (start) => {
    const node = deref(start)
    if (!known.has(node)) {
      // This is what an alias inside its own anchor finds.
      known.set(node, -1)
      const print = printed(node)
      if (!numbers.has(print)) numbers.set(print, numbers.size)
      known.set(node, numbers.get(print) as number)
    }
    return known.get(node) as number
  }
  return meaningOf
}
