// Where an anchor changes and a value that follows it must not, that value has to be written out. It is copied as the
// YAML that it was, since its data has no tag and no spelling:
//   base: &base               base: &base
//     bucket: !Ref Logs   ->    bucket: !Ref Audit
//   app:                      app:
//     <<: *base                 <<: *base
//                               bucket: !Ref Logs

import { deref } from '../../ast/resolve/anchors'
import type { Node } from '../../ast/tree/node'
import { withoutAliases, withoutComments } from '../../codec/draft/detach'
import type { DraftEntry } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import { isYaml } from '../../codec/draft/same'
import { alignItems } from '../match/align'
import type { Part } from '../match/part'
import type { DraftPart } from './places'

/** The entry that is wanted for a shared value, in which all data that stays is the old YAML. Call it before any change. */
export function withOldYaml(old: Part<Node>, next: DraftPart): DraftEntry {
  const { of: entry } = next
  if (isYaml(entry.value) || old.kind !== next.kind) return entry
  if (old.print === next.print) return { ...entry, value: withoutComments(withoutAliases(draftOfNode(deref(old.of)))) }
  const items = old.kind === 'sequence' ? alignItems(old.children, next.children) : undefined
  const entries = next.children.map((child) => {
    const own = items ? items.get(child) : old.child(child.name)
    return own ? withOldYaml(own, child) : child.of
  })
  return entries.length === 0 ? entry : { ...entry, value: { ...entry.value, entries } }
}
