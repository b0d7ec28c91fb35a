import { deref } from '../../ast/resolve/anchors'
import { effectiveEntries } from '../../ast/resolve/merges'
import { dataOf, type ScalarData, sameScalar, timestampOf } from '../../ast/resolve/scalars'
import type { Node } from '../../ast/tree/node'
import { mergedEntries } from './detach'
import type { Draft } from './draft'

function canonical(data: ScalarData, tag: string): ScalarData {
  return tag === '!!binary' && typeof data === 'string' ? data.replace(/\s+/g, '') : data
}

/** Whether a draft comes from a `Date`, which equals any timestamp of the same moment. */
function isDate({ data, spelling, origin }: Draft): boolean {
  return typeof data === 'string' && !origin && spelling?.text === data && data.endsWith('Z')
}

/** Whether a node reads as the data of a draft, key order aside. A tag counts only where the draft has one. */
export function readsAs(start: Node, draft: Draft): boolean {
  const node = deref(start)
  if (draft.kind === 'alias') return start.kind === 'alias' && start.value === draft.data
  if (node.kind !== draft.kind || (draft.tag !== '' && draft.tag !== node.tag)) return false
  if (node.kind === 'scalar') {
    if ((node.tag === '!!binary') !== (draft.tag === '!!binary')) return false
    if (isDate(draft) && node.style === 'plain') return timestampOf(node.value)?.toISOString() === draft.data
    return sameScalar(canonical(dataOf(node), node.tag), canonical(draft.data, draft.tag))
  }
  if (node.kind === 'sequence') {
    return (
      node.entries.length === draft.entries.length &&
      draft.entries.every(({ value }, index) => readsAs(node.entries[index]?.value as Node, value))
    )
  }
  const present = effectiveEntries(node)
  const wanted = mergedEntries(draft)
  if (present.size !== wanted.size) return false
  for (const [name, { value }] of wanted) {
    const entry = present.get(name)
    if (!entry || !readsAs(entry.value, value)) return false
  }
  return true
}

function scalarPrint(data: ScalarData, tag: string): string {
  return typeof data === 'string' ? JSON.stringify(canonical(data, tag)) : String(data)
}

function mappingPrint<T>(entries: Map<string, { value: T }>, print: (value: T) => string): string {
  return `{${Array.from(entries, ([name, { value }]) => `${JSON.stringify(name)}:${print(value)}`).sort()}}`
}

/** A text that is the same for equal data. */
export function nodePrint(start: Node): string {
  const node = deref(start)
  if (node.kind === 'scalar') return scalarPrint(dataOf(node), node.tag)
  return node.kind === 'sequence'
    ? `[${node.entries.map(({ value }) => nodePrint(value))}]`
    : mappingPrint(effectiveEntries(node), nodePrint)
}

/** As `nodePrint`, for a draft. */
export function draftPrint(draft: Draft): string {
  if (draft.kind === 'alias') return `*${draft.data}`
  if (draft.kind === 'scalar') return scalarPrint(draft.data, draft.tag)
  return draft.kind === 'sequence'
    ? `[${draft.entries.map(({ value }) => draftPrint(value))}]`
    : mappingPrint(mergedEntries(draft), draftPrint)
}
