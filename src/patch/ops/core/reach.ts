// Follows a path for an edit. Where the path leads through an alias or an inherited key, `shared` decides.

import { deref } from '../../../ast/resolve/anchors'
import { onlyIfChanged } from '../../../ast/tree/journal'
import { nameOf } from '../../../ast/tree/keys'
import { describeKind, errorAt } from '../../../ast/tree/locate'
import { type Entry, isCollection, isWithin, type Node, rootOf } from '../../../ast/tree/node'
import type { YamlError } from '../../../error'
import { entryAt } from '../../../query/find'
import { describeStep, type Step } from '../../../query/path'
import { addEntry } from './entries'
import { copyOfInherited, inlineAlias } from './inline'

/** What an edit through an alias or an inherited key changes: only the place named, the anchored node, or nothing. */
export type Shared = 'local' | 'anchor' | 'error'

/** The error for an edit through `node`, an alias or an inherited value, under `shared: 'error'`. */
function sharedValue(node: Node, what: string): YamlError {
  const ways = "Pass shared: 'local' to change only this place, or shared: 'anchor' to change it everywhere"
  return errorAt(node, 'SHARED_VALUE', `${what}, so other places share it. ${ways}`)
}

/** The node to edit inside of, for a node that may be an alias. */
export function enter(node: Node, shared: Shared): Node {
  if (node.kind !== 'alias' || shared === 'anchor') return deref(node)
  if (shared === 'error') throw sharedValue(node, `The value comes through the alias *${node.value}`)
  inlineAlias(node)
  return node
}

/** Whether an edit to an entry that `parent` was found to have has to be made as an override in `parent`. */
export function needsOverride(parent: Node, entry: Entry, shared: Shared): boolean {
  if (
    entry.parent === parent ||
    shared === 'anchor' ||
    (isWithin(entry.parent, parent) && entry.parent.holder.key?.value === '<<' && !entry.parent.anchor)
  )
    return false
  if (shared === 'error') throw sharedValue(parent, `The key ${JSON.stringify(nameOf(entry))} is inherited through <<`)
  return true
}

/** The node to edit, for an entry that `parent` has or inherits. */
function ownValue(parent: Node, entry: Entry, shared: Shared): Node {
  if (!needsOverride(parent, entry, shared)) return entry.value
  addEntry(parent, { index: parent.entries.length }, { ...copyOfInherited(entry), head: undefined })
  return (parent.entries.at(-1) as Entry).value
}

/** How far a path exists: the last node on it, which is no alias unless the path ends there, and the steps left. */
export function reach(start: Node, steps: readonly Step[], shared: Shared): { node: Node; rest: Step[] } {
  let node = rootOf(start)
  for (const [index, step] of steps.entries()) {
    node = enter(node, shared)
    const entry = entryAt(node, step)
    if (!entry) return { node, rest: steps.slice(index) }
    node = ownValue(node, entry, shared)
  }
  return { node, rest: [] }
}

/** The error for a step that `node` does not have. */
export function missing(node: Node, step: Step): YamlError {
  if (!isCollection(node))
    return errorAt(node, 'NOT_FOUND', `There is no ${describeStep(step)} here: this is ${describeKind(node)}`)
  const size = node.kind === 'sequence' ? ` of ${node.entries.length}` : ''
  return errorAt(node, 'NOT_FOUND', `This ${node.kind}${size} has no ${describeStep(step)}`)
}

/** The node at a path, to edit. It must exist. */
export function reachExisting(start: Node, steps: readonly Step[], shared: Shared): Node {
  const { node, rest } = reach(start, steps, shared)
  if (rest[0] !== undefined) throw missing(node, rest[0])
  return node
}

/** The node at a path, to read. It must exist. */
export function findExisting(start: Node, steps: readonly Step[]): Node {
  return reachExisting(start, steps, 'anchor')
}

/** Runs `edit` on the node at a path. If it changes nothing, no alias on the way is inlined and none is an error. */
export function editAt(
  start: Node,
  steps: readonly Step[],
  shared: Shared,
  edit: (node: Node) => void,
  inside = false,
): void {
  const { source } = start.scope
  const target = (how: Shared): Node => {
    const node = reachExisting(start, steps, how)
    return inside ? enter(node, how) : node
  }
  let refusal: unknown
  const prepare = (): Node => {
    try {
      return target(shared)
    } catch (error) {
      if ((error as YamlError).code !== 'SHARED_VALUE') throw error
      refusal = error
      return target('local')
    }
  }
  if (onlyIfChanged(source, prepare, edit) && refusal) throw refusal
}
