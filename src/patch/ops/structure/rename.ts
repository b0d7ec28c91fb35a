import { nameOf, ownEntries } from '../../../ast/tree/keys'
import { errorAt } from '../../../ast/tree/locate'
import type { Node } from '../../../ast/tree/node'
import { scalarDraft } from '../../../codec/draft/draft'
import { keyBeside } from '../../../query/dotted'
import type { Step } from '../../../query/path'
import { findExisting, type Shared } from '../core/reach'
import { replaceKey } from '../values/replace'
import { reachParent } from '../values/set'
import { disinherit } from './delete'

/** Renames the key at a path, and its duplicates. */
export function rename(
  start: Node,
  steps: readonly Step[],
  name: string | number,
  { shared }: { shared: Shared },
): void {
  const found = findExisting(start, steps)
  if (typeof name !== 'string' && typeof name !== 'number')
    throw errorAt(found, 'BAD_VALUE', `A key is a string or a number, not ${typeof name}`)
  if (!found.holder.key) throw errorAt(found, 'WRONG_KIND', 'Only an entry of a mapping has a key to rename')
  renameKey(start, steps, keyBeside(found.holder.parent, nameOf(found.holder), name), shared)
}

/** Gives the entry at a path, and its duplicates, just this key. */
export function renameKey(start: Node, steps: readonly Step[], renamed: string | number, shared: Shared): void {
  const found = findExisting(start, steps)
  const old = nameOf(found.holder)
  if (old === String(renamed)) return
  const parent = steps.length > 0 ? reachParent(start, steps, shared).node : found.holder.parent
  const owner = shared === 'anchor' ? found.holder.parent : parent
  if (shared !== 'anchor') disinherit(owner, old, shared)
  const keys = ownEntries(owner, old).map(({ key }) => key as Node)
  for (const [index, key] of keys.entries()) replaceKey(key, scalarDraft(renamed), index > 0)
}
