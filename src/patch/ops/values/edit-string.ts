import type { Node } from '../../../ast/tree/node'
import type { Given } from '../../../codec/draft/adopt'
import { scalarDraft } from '../../../codec/draft/draft'
import type { Edit } from '../../../text/buffer/buffer'
import { applyEdits } from '../../../text/buffer/edits'
import { editedInPlace } from '../../style/in-place'
import { replaceValue } from './replace'

/** Makes sorted edits in the value of a scalar, which is a string afterwards. */
function editString(node: Node, edits: readonly Edit[]): void {
  const wanted = applyEdits(node.value, edits)
  if (wanted !== node.value)
    replaceValue(node, { key: null, value: editedInPlace(node, edits, wanted) ?? scalarDraft(wanted) })
}

/** For each of some scalars, its new value, or the sorted edits in its text. */
export type Rewrites = ReadonlyMap<Node, Given | Edit[]>

/** Gives each scalar its new value. */
export function rewriteScalars(rewrites: Rewrites): void {
  for (const [node, rewrite] of rewrites) {
    if (Array.isArray(rewrite)) editString(node, rewrite)
    else replaceValue(node, rewrite)
  }
}
