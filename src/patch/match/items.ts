// What tells an item of a list from its siblings.

import { isStock, leavesOf, roughStemOf, stemOf } from './likeness'
import type { Identity } from './pairing'
import type { Part } from './part'

/** The fields that name an item in any format, strongest first. */
export const NAME_FIELDS = ['id', 'name', 'key']

/** Those, and then the fields that say what an item is about in OpenAPI, Kubernetes, CI and site files. */
export const NAMING_FIELDS = [
  ...NAME_FIELDS,
  ...['operationId', 'alias', 'url', 'path', 'mountPath', 'host', 'repo', 'title', 'uses'],
]

/** Tells items by a scalar field. */
export function byField(field: string): Identity {
  return (item) => {
    const value = item.child(field)
    return value?.kind === 'scalar' ? value.print : undefined
  }
}

/** The values of the strongest naming field that two items both have. */
export function namesOf(old: Part, next: Part): [old: Part, next: Part] | undefined {
  const field = NAMING_FIELDS.find((each) => [old, next].every((item) => item.child(each)?.kind === 'scalar'))
  return field === undefined ? undefined : [old.child(field) as Part, next.child(field) as Part]
}

/** Whether two items have different names, and not just one name in two versions. */
export function areNamedApart(old: Part, next: Part): boolean {
  const names = namesOf(old, next)
  return names !== undefined && stemOf(names[0]) !== stemOf(names[1])
}

/** Whether a field just numbers the items 1, 2, 3. It then gives their positions, and does not identify them. */
export function countsItems(field: string, items: readonly Part[]): boolean {
  const first = Number(items[0]?.child(field)?.print)
  return items.every((item, at) => Number(item.child(field)?.print) === first + at)
}

/**
 * The values that could identify an item, each with its keys. Stock values are left out. Each is listed both as it is
 * and without its version.
 */
export function traitsOf(item: Part, ignored: readonly string[]): Set<string> {
  const traits = leavesOf(item).flatMap(([path, leaf]) => {
    const field = leaf.parent === item ? (leaf.name ?? '') : ''
    if (isStock(leaf) || ignored.includes(field)) return []
    // The digits of a name are no version: `node1` is not `node2`.
    const forms = [leaf.print, stemOf(leaf), ...(NAMING_FIELDS.includes(field) ? [] : [roughStemOf(leaf)])]
    return forms.map((form) => path + form)
  })
  return new Set(traits)
}
