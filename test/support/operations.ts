// Each operation, as a function that prepares it for one node: how to run it, and what it does to the model.
import { dataOf } from './model'
import { COMMENTS } from './ops/comments'
import { DATA } from './ops/data'
import { DOCUMENTS } from './ops/documents'
import { isRoot, modelAt } from './ops/places'
import { STRUCTURE } from './ops/structure'
import { VALUES } from './ops/values'

export { valueNodes } from './ops/places'
export { AWKWARD } from './ops/samples'

/**
 * By name, a function of a node that gives `{ run, expect, … }`, or nothing where the operation does not apply.
 * `expect` changes the model. `drops` allows the comments of the node's entry to go, or of the node that it names;
 * `copies` allows comments to be repeated, and `writes` new ones. `local` tells which bytes may change, `keeps` that
 * no node goes stale, and `refusal` is the error code of a result that YAML cannot hold.
 */
export const OPERATIONS = { ...VALUES, ...STRUCTURE, ...COMMENTS, ...DATA, ...DOCUMENTS }

/** Prepares an operation for a node. `expected` changes `roots`, the model, and gives the data of each document. */
export function prepare(name, file, node, { roots, ...context }) {
  const modelOf = (each) => modelAt(roots, file, each)
  const step = OPERATIONS[name](node, { nodes: [], ...context, file, roots, modelOf })
  if (!step) return undefined
  const model = modelOf(node)
  const parent = isRoot(node) ? undefined : modelOf(node.parent)
  const expected = () => {
    step.expect?.(model, parent)
    return roots.map(dataOf)
  }
  return { ...step, name, node, expected }
}
