// If both sides replaced an alias or a `<<` with a copy, the base has no entries to compare theirs with. So it is
// replaced in the base too:
//   base  job: *size      ours  job: {cpu: 8, mem: 1}      theirs  job: {cpu: 1, mem: 2}

import { deref } from '../../ast/resolve/anchors'
import { mergeEntries } from '../../ast/resolve/merges'
import { atomically } from '../../ast/tree/journal'
import { type Entry, isWithin, type Node, type Source } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import type { Three } from '../../text/diff/merge-lines'
import { inline } from '../ops/core/inline'
import { reopen } from './reopen'
import { Family, type Linking, mapThree } from './versions'

/** The aliases and `<<` values of the base that neither side has kept, though both have the value. */
function writtenOutByBoth(family: Family): Node[] {
  return family.all.flatMap(({ base, ours, theirs }) => {
    if (!base || !ours || !theirs || ours.kind !== theirs.kind || ours.kind !== deref(base.of).kind) return []
    if (base.kind === 'alias') return isWithin(base.of, deref(base.of)) ? [] : [base.of]
    if (base.kind !== 'mapping' || ours.child('<<') || theirs.child('<<')) return []
    return mergeEntries(base.of).map(({ value }) => value)
  })
}

/** The versions and their family, with a base that has written out what both sides have. */
export function withExpandedBase(sources: Three<Source>, linking: Linking): { sources: Three<Source>; family: Family } {
  const family = new Family(
    mapThree(sources, ({ stream }) => stream),
    linking,
  )
  const shared = writtenOutByBoth(family)
  if (shared.length === 0) return { sources, family }
  const { text, options, stream } = sources.base
  const copy = reopen(text.original, options)
  const inCopy = (node: Node): Node =>
    node === stream ? copy.stream : (inCopy(node.holder.parent).entries[indexOf(node.holder)] as Entry).value
  atomically(copy, () => shared.map(inCopy).forEach(inline))
  // A copy can hold aliases in its turn.
  return withExpandedBase({ ...sources, base: reopen(copy.text.slice(0, copy.text.length), options) }, linking)
}
