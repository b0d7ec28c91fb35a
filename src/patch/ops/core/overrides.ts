// Some readers, such as Ruby's, let a `<<` overwrite the keys above it. So an override stands below its `<<`.

import { entryNamed, inheritedEntry, mergedBy, mergeEntries } from '../../../ast/resolve/merges'
import { nameOf } from '../../../ast/tree/keys'
import type { Entry, Node } from '../../../ast/tree/node'
import { indexOf } from '../../../ast/tree/spans'
import { type Draft, type DraftEntry, draftKeyText } from '../../../codec/draft/draft'
import type { Insertion } from '../../plan/add-block'
import { clearOfManaged } from './fences'

/** Whether the value of a new `<<` in `mapping` has a key. An alias in raw text is known only by its name. */
function gives(value: Draft, name: string, mapping: Node): boolean {
  if (value.kind === 'sequence') return value.entries.some((item) => gives(item.value, name, mapping))
  if (value.kind !== 'alias') return value.entries.some(({ key }) => draftKeyText(key as Draft) === name)
  mapping.scope.complete?.()
  const targets = value.target ? [value.target] : (mapping.scope.anchors.get(String(value.data)) ?? [])
  return targets.some((target) => target.kind === 'mapping' && entryNamed(target, name) !== undefined)
}

/**
 * Adjusts a position so that an overriding key is below its `<<`, and a new `<<` is above its overrides. Unless the
 * caller named a neighbour, the position is also moved out of a managed block.
 */
export function clearOfMerges(parent: Node, { key, value }: DraftEntry, given: Insertion): Insertion {
  if (!key) return given
  const wanted = given.beside ? given : clearOfManaged(parent, given)
  const name = draftKeyText(key)
  if (name === '<<' && key.style === 'plain') {
    const index = parent.entries.findIndex((entry) => !mergedBy(entry) && gives(value, nameOf(entry), parent))
    return index >= 0 && index < wanted.index ? { index, beside: 'next' } : wanted
  }
  const merge = mergeEntries(parent).findLast(
    (entry) => indexOf(entry) >= wanted.index && inheritedEntry(parent, name, [entry]),
  )
  return merge ? { index: indexOf(merge) + 1, beside: 'previous' } : wanted
}

/** An order of a collection's entries in which each override waits for its `<<`. */
export function overridesBelow(parent: Node, order: readonly Entry[]): readonly Entry[] {
  let result = order
  for (const merge of parent.kind === 'mapping' ? mergeEntries(parent) : []) {
    const at = result.indexOf(merge)
    const above = result.slice(0, at)
    const early = new Set(above.filter((entry) => !mergedBy(entry) && inheritedEntry(parent, nameOf(entry), [merge])))
    result = [...above.filter((entry) => !early.has(entry)), merge, ...early, ...result.slice(at + 1)]
  }
  return result
}
