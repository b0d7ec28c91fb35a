import type { Node } from './node'

/**
 * What `wrap` gives for each of `nodes` and all that they hold, in text order. A node's content is read after it
 * has been given out, so the caller may edit it first; `next(false)` leaves the content out.
 */
export function* walk<T>(nodes: readonly Node[], wrap: (node: Node) => T): Generator<T, undefined, unknown> {
  const stack = nodes.toReversed()
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node.removed || (yield wrap(node)) === false || node.removed) continue
    for (const { key, value } of node.entries.toReversed()) {
      stack.push(value)
      if (key) stack.push(key)
    }
  }
}
