import type { Entry } from '../../ast/tree/node'
import { indicatorEnd } from '../../ast/tree/spans'
import { collectionDraft } from '../../codec/draft/draft'
import type { Range } from '../../text/buffer/buffer'
import { insertAt, type Plan, planNode } from '../edit-plan'

// The lines around the entry stay as they are, so that it can come back:
//   env: # why        env: {} # why
//                ->
//     a: 1              # a: 1
/** Plans to write `lines` in place of the only entry of a block collection, which fills the lines of `range`. */
export function planCommentOutOnly(entry: Entry, range: Range, lines: readonly string[]): Plan {
  const { parent } = entry
  const { props, holder, text, tag, anchor } = parent
  const kind = entry.key ? 'mapping' : 'sequence'
  const empty = insertAt(props ? text.offset(props.end) : (indicatorEnd(holder) as number), entry.key ? ' {}' : ' []')
  const wanted = { ...collectionDraft(kind, []), tag, anchor, reuses: parent }
  return planNode(parent, wanted, [empty, { ...range, text: lines.join('\n') }])
}
