// The faults that show only in a whole document: an alias without an anchor, and a key that is repeated.

import { linkDocument } from '../../resolve/anchors'
import { repeatedKeys } from '../../resolve/duplicates'
import { hasMergeKey } from '../../resolve/merges'
import { nameOf } from '../../tree/keys'
import { type Entry, isBarePair, isKey, type Node } from '../../tree/node'
import { bodyStart, endOf, entryEnd, entryStart, indexOf, indicatorEnd, nextToken, startOf } from '../../tree/spans'
import { tokensOf } from './flow'
import { type Cause, hideEntry, hideValue, type Mask } from './masks'

/** Whether an entry of a collection can be hidden alone. One in flow on a single line takes the whole collection along. */
function hidesAlone(view: string, { parent }: Entry): boolean {
  return parent.style !== 'flow' || (!isBarePair(parent) && view.slice(bodyStart(parent), endOf(parent)).includes('\n'))
}

/** Hides the entry that holds a node: its value, or with `whole` its key too. */
function hideAround(view: string, node: Node, whole: boolean, cause: Cause): Mask {
  let entry: Entry = node.holder
  let inKey = whole || isKey(node)
  for (; !hidesAlone(view, entry); entry = entry.parent.holder) inKey = isKey(entry.parent)
  const { parent, key } = entry
  const root = parent.kind === 'document'
  const range = { start: root ? startOf(entry.value) : entryStart(entry), end: entryEnd(entry) }
  const keyless = inKey || hasMergeKey(entry) || (key !== null && indicatorEnd(entry) === undefined)
  if (!keyless) return hideValue(view, range, startOf(entry.value), cause)
  const after = { start: range.end, end: parent.style === 'flow' ? nextToken(parent, indexOf(entry) + 1) : range.end }
  const comma = tokensOf(view, after).find(({ sign }) => sign === ',')
  return hideEntry(view, { start: range.start, end: comma?.end ?? range.end }, cause)
}

/** The masks for the repeated keys of some documents. */
export function repeatMasks(view: string, documents: readonly Node[]): Mask[] {
  return documents.flatMap((document) =>
    Array.from(repeatedKeys(document), ([entry]) => {
      const message = `Duplicate key ${JSON.stringify(nameOf(entry))}. Remove one of them`
      return hideAround(view, entry.key as Node, true, { offset: entryStart(entry), message })
    }),
  )
}

/** The masks for the aliases of some documents that have no anchor. */
export function aliasMasks(view: string, documents: readonly Node[]): Mask[] {
  return documents.flatMap(linkDocument).map((alias) => {
    const name = alias.text.slice(startOf(alias), startOf(alias) + 1 + alias.value.length)
    return hideAround(view, alias, false, {
      offset: startOf(alias),
      message: `The alias ${name} has no anchor that can be read before it`,
    })
  })
}
