// A draft is made from the tree, so it lacks the text that the parser passed over. Such a copy is not written.
import { Node } from '../../ast/tree/node'
import { checkReadable } from '../../ast/tree/opaque'
import { endOf, previousToken, startOf } from '../../ast/tree/spans'
import { ACTION_LINE } from '../../text/buffer/view'
import { isMasked } from '../../text/templates/mask'
import type { WantedEntry } from '../edit-plan'
import { unsafeInTemplate } from './masked-text'

function checkOrigin(origin: Node): void {
  checkReadable(origin)
  if (origin.kind === 'scalar' || origin.kind === 'alias') return
  const root = origin.holder.parent.kind === 'document'
  const start = root || origin.style === 'flow' ? startOf(origin) : previousToken(origin, 0)
  if (origin.text.view(start, endOf(origin)).includes(ACTION_LINE))
    throw unsafeInTemplate(origin, 'A copy of this would lack the lines of actions in it')
}

/** Refuses entries that copy an opaque entry, or a collection with lines of actions in it. */
export function checkCopies(entries: readonly WantedEntry[]): void {
  for (const { value } of entries) {
    if (value instanceof Node) continue
    const { origin } = value
    if (origin && origin !== value.reuses && !origin.removed && isMasked(origin.text)) checkOrigin(origin)
    // What an alias has given to the copy comes from elsewhere.
    checkCopies(value.entries)
  }
}
