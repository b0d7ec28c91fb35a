// A draft is made from the tree, so it lacks the text that the parser passed over. Such a copy is not written.

import { Node } from '../../ast/tree/node'
import type { WantedEntry } from '../edit-plan'
import { hostOf } from './host'

/** Refuses entries that are copies of nodes, of any file, whose text is not all in the tree. `stays` is not copied. */
export function checkCopies(entries: readonly WantedEntry[], stays?: Node): void {
  for (const { value } of entries) {
    if (value instanceof Node || (stays && value.origin === stays)) continue
    const { origin } = value
    if (origin && origin !== value.reuses && !origin.removed) hostOf(origin).checkCopy(origin)
    // Check the children too: one that was copied from an alias has its origin elsewhere.
    checkCopies(value.entries)
  }
}
