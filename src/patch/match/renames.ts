import { effectiveEntries } from '../../ast/resolve/merges'
import { isStandardTag } from '../../ast/resolve/scalars'
import { nameOf, ownEntries } from '../../ast/tree/keys'
import type { Node } from '../../ast/tree/node'
import { draftPrint, nodePrint } from '../../codec/draft/compare'
import type { Draft, DraftEntry } from '../../codec/draft/draft'

/**
 * The keys of a mapping that only change their name, each with its new key. That is taken to be so where a key goes
 * and another comes with the same value, and the value is too particular for chance: a collection, or tagged.
 */
export function findRenames(mapping: Node, wanted: Map<string, DraftEntry>): [key: Node, renamed: Draft][] {
  const going = mapping.entries.filter((entry) => {
    const { key, value } = entry
    if (wanted.has(nameOf(entry)) || key?.kind !== 'scalar' || key.anchor || key.value === '<<') return false
    return (
      (value.entries.length > 0 || (value.tag !== '' && !isStandardTag(value.tag))) &&
      ownEntries(mapping, key.value).length === 1
    )
  })
  if (going.length === 0) return []
  const present = effectiveEntries(mapping)
  const coming = [...wanted].filter(([name]) => !present.has(name))
  const byValue = new Map(coming.map(([, { key, value }]) => [draftPrint(value), key as Draft]))
  return (coming.length > 0 ? going : []).flatMap(({ key, value }) => {
    const print = nodePrint(value)
    const renamed = byValue.get(print)
    byValue.delete(print)
    return renamed ? [[key as Node, renamed] as [Node, Draft]] : []
  })
}
