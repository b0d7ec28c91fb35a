import type { Entry } from '../../ast/tree/node'
import { entryStart, previousToken } from '../../ast/tree/spans'
import { openBlocks } from '../../text/templates/blocks'

/** Whether a template renders an entry only in a block that is opened inside the entry's collection. */
export function isInBranch(entry: Entry): boolean {
  const { parent } = entry
  return openBlocks(parent.text, previousToken(parent, 0), entryStart(entry)) > 0
}
