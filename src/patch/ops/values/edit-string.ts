import type { Node } from '../../../ast/tree/node'
import { scalarDraft } from '../../../codec/draft/draft'
import type { Edit } from '../../../text/buffer/buffer'
import { applyEdits } from '../../../text/buffer/edits'
import { editedInPlace } from '../../style/in-place'
import { replaceValue } from './replace'

/** Makes sorted edits in the value of a scalar, which is a string afterwards. */
export function editString(node: Node, edits: readonly Edit[]): void {
  const wanted = applyEdits(node.value, edits)
  if (wanted !== node.value)
    replaceValue(node, { key: null, value: editedInPlace(node, edits, wanted) ?? scalarDraft(wanted) })
}
