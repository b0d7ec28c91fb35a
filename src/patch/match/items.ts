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

/** Whether a field only counts the items, 1, 2, 3. It then tells their places, and not who they are. */
export function countsItems(field: string, items: readonly Part[]): boolean {
  const first = Number(items[0]?.child(field)?.print)
  return items.every((item, at) => Number(item.child(field)?.print) === first + at)
}

/** What could be distinctive in an item: each value that is no stock one, with its keys, as it is and without its version. */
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
