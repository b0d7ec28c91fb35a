import { deref } from '../../../ast/resolve/anchors'
import { effectiveEntries, mergedBy } from '../../../ast/resolve/merges'
import { nameOf } from '../../../ast/tree/keys'
import { describeKind, errorAt } from '../../../ast/tree/locate'
import { type Entry, isWithin, type Node } from '../../../ast/tree/node'
import { indexOf } from '../../../ast/tree/spans'
import { notesBesides } from '../../../codec/draft/carried'
import { withoutAliases } from '../../../codec/draft/detach'
import type { DraftEntry } from '../../../codec/draft/draft'
import { draftOfEntry, draftOfNode } from '../../../codec/draft/from-node'
import { notesOfEntry } from '../../../codec/draft/notes'
import { copyForReuse } from './anchor-names'
import { asOneStep, overwrite } from './commit'
import { addEntry, commentsToLeave, removeEntry } from './entries'

/** A copy of an inherited entry, for the mapping that inherits it. */
export function copyOfInherited(entry: Entry): DraftEntry {
  const copy = draftOfEntry(entry)
  const value = copyForReuse(entry.value)
  return {
    ...copy,
    key: withoutAliases(draftOfNode(entry.key as Node)),
    value: { ...value, trailer: copy.value.trailer },
  }
}

/** Writes out what a `<<` entry gives its mapping, in its place. */
export function inlineMerge(merge: Entry): void {
  const { parent, value } = merge
  const effective = effectiveEntries(parent)
  const inherited = new Set((mergedBy(merge) ?? []).flatMap((source) => [...effectiveEntries(source).values()]))
  let index = indexOf(merge)
  const given = [...inherited].filter((entry) => entry.parent !== parent && effective.get(nameOf(entry)) === entry)
  const copies = given.map(copyOfInherited)
  const brought = copies.filter((_, at) => isWithin(given[at]?.value as Node, value)).flatMap(notesOfEntry)
  asOneStep(parent.scope.source, () => {
    for (const copy of copies) addEntry(parent, { index: ++index, beside: 'previous' }, copy)
  })
  removeEntry(value.holder, { leave: notesBesides(commentsToLeave(value.holder), brought) })
}

/** Turns an alias into a copy of the node that it stands for. */
export function inlineAlias(alias: Node): void {
  overwrite(alias, copyForReuse(deref(alias)))
}

/** Turns an alias, or the key or the value of a `<<` entry, into a copy. */
export function inline(node: Node): void {
  if (node.kind !== 'document' && mergedBy(node.holder)) inlineMerge(node.holder)
  else if (node.kind === 'alias') inlineAlias(node)
  else
    throw errorAt(node, 'WRONG_KIND', `Only an alias or a << entry can be inlined, and this is ${describeKind(node)}`)
}
