// What tells an item of a list from its siblings.

import type { Sameness } from '../../codec/draft/same'
import { isStock, leavesOf, roughStemOf, stemOf } from './likeness'
import { wordsOf } from './names'
import type { Identity } from './pairing'
import type { Part } from './part'

/** The fields that name an item in any format, strongest first. */
export const NAME_FIELDS = ['id', 'name', 'key']

/** The fields that say what an item is about in OpenAPI, Kubernetes, CI and site files. */
const SUBJECT_FIELDS = ['operationId', 'alias', 'url', 'path', 'mountPath', 'host', 'repo', 'title', 'uses']

/**
 * The fields that may name an item, strongest first. Besides the usual ones, that is one of them in another case, as
 * `Key`, or a first key that ends in one, as `job_name` or `ParameterKey`.
 */
export function nameFieldsOf(item: Part): string[] {
  const own = (item.kind === 'mapping' ? item.children : []).find(({ name = '', index }) => {
    const word = index === 0 ? wordsOf(name).at(-1) : name.toLowerCase()
    return NAME_FIELDS.includes(word ?? '') && !NAME_FIELDS.includes(name)
  })
  return own ? [...NAME_FIELDS, own.name as string] : NAME_FIELDS
}

/** The fields that name some items, and then those that say what they are about. */
export function namingFieldsOf(items: readonly Part[]): string[] {
  return [...new Set([...items.flatMap(nameFieldsOf), ...SUBJECT_FIELDS])]
}

/** Tells items by a scalar field. */
export function byField(field: string, sameness: Sameness = 'data'): Identity {
  return (item) => {
    const value = item.child(field)
    return value?.kind === 'scalar' ? value.printAs(sameness) : undefined
  }
}

/** The values of the strongest naming field that two items both have. */
export function namesOf(old: Part, next: Part): [old: Part, next: Part] | undefined {
  const field = namingFieldsOf([old]).find((each) => [old, next].every((item) => item.child(each)?.kind === 'scalar'))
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
  const naming = namingFieldsOf([item])
  const traits = leavesOf(item).flatMap(([path, leaf]) => {
    const field = leaf.parent === item ? (leaf.name ?? '') : ''
    if (isStock(leaf) || ignored.includes(field)) return []
    // The digits of a name are no version: `node1` is not `node2`.
    const forms = [leaf.print, stemOf(leaf), ...(naming.includes(field) ? [] : [roughStemOf(leaf)])]
    return forms.map((form) => path + form)
  })
  return new Set(traits)
}
