import { pastLimit } from '../options'
import { errorAt } from '../tree/locate'
import type { Node } from '../tree/node'
import { deref } from './anchors'

interface Extent {
  nodes: number
  depth: number
}

/**
 * Refuses, as `LIMIT`, a node whose aliases cannot be followed to the end: they form a cycle, or lead too deep or
 * to too many nodes. Each anchored node is measured once, so this is quick even where following them would not be.
 */
export function checkExpansion(start: Node): void {
  const { scope } = start
  if (!scope.complete && scope.targets.size === 0) return
  const { limits } = scope.source
  const known = new Map<Node, Extent | 'open'>()
  let reached = 0

  const measure = (node: Node, depth: number, shared: boolean): Extent => {
    if (node.kind === 'alias') {
      const target = deref(node)
      const before = known.get(target)
      if (before === 'open')
        throw errorAt(node, 'LIMIT', `The alias *${node.value} stands inside its own anchor, so it expands without end`)
      const extent = before ?? measure(target, depth, true)
      if (!shared) reached += extent.nodes
      if (reached > limits.aliasExpansion) throw errorAt(node, 'LIMIT', pastLimit('aliasExpansion', limits))
      if (depth + extent.depth > limits.depth) throw errorAt(node, 'LIMIT', pastLimit('depth', limits))
      return extent
    }
    if (depth > limits.depth) throw errorAt(node, 'LIMIT', pastLimit('depth', limits))
    if (node.anchor) known.set(node, 'open')
    const extent = { nodes: 1, depth: 0 }
    for (const { value } of node.entries) {
      const inner = measure(value, depth + 1, shared)
      extent.nodes += inner.nodes
      extent.depth = Math.max(extent.depth, inner.depth + 1)
    }
    if (node.anchor) known.set(node, extent)
    return extent
  }
  measure(start, 0, false)
}
