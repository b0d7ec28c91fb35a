// What a document or a property is called, so that it is known wherever it stands.

import { dataOf } from '../../ast/resolve/scalars'
import type { Node } from '../../ast/tree/node'
import { NAME_FIELDS, nameFieldsOf } from '../match/items'
import { stemOf } from '../match/likeness'
import type { Identity } from '../match/pairing'
import type { Part } from '../match/part'

/** The values at and below an entry that are no filled mappings, each with its keys joined by dots. */
export function propertiesOf<T>(entry: Part<T>, prefix = ''): [name: string, value: Part<T>][] {
  const name = prefix + entry.name
  if (entry.kind !== 'mapping' || entry.children.length === 0) return [[name, entry]]
  return entry.children.flatMap((child) => propertiesOf(child, `${name}.`))
}

/** The properties that tie a document to a Spring profile, since Spring Boot 2.4 and before it. */
const PROFILE_PROPERTIES = ['spring.config.activate.on-profile', 'spring.profiles']

function profileOf(root: Part): string | undefined {
  const properties = root.children.flatMap((entry) => (entry.name?.startsWith('spring') ? propertiesOf(entry) : []))
  return properties.find(([name]) => PROFILE_PROPERTIES.includes(name))?.[1].print
}

/** The kind and the name of a Kubernetes manifest. */
export const kindAndName: Identity = (root) => {
  const [kind, name] = [root.child('kind'), root.child('metadata')?.child('name')]
  return kind && name && `${kind.print},${name.print}`
}

/** The kind, name and namespace of a manifest, or the profile of a Spring document. */
export const documentName: Identity = (root) => {
  const name = kindAndName(root)
  return name ? [name, root.child('metadata')?.child('namespace')?.print].join() : profileOf(root)
}

/** The fields of which a list has each value once, though it is no name. */
const UNIQUE_FIELDS = ['mountPath', 'containerPort', 'port', 'path', 'host', 'url', 'repo', 'uses']

/**
 * What an item or a document is called: by a field, or by the start of a text such as `TZ=UTC`, `--port=80` or
 * `flask>=3`. The version of an action is no part of its name.
 */
export const itemName: Identity = (item) => {
  if (item.kind === 'scalar') return /^"[\w.-]+(?=[<>~]?=)/.exec(item.print)?.[0]
  const isRoot = !item.parent?.parent
  const fields = isRoot ? NAME_FIELDS : [...nameFieldsOf(item), ...UNIQUE_FIELDS]
  const value = fields.map((name) => item.child(name)).find((each) => each?.kind === 'scalar')
  const name = value && `${value.name}: ${value.name === 'uses' ? stemOf(value) : value.print}`
  return (isRoot && documentName(item)) || name
}

/** Whether an item is an option of a command line that may take the next item as its value. */
export function isFlag(item: Part<Node> | undefined): item is Part<Node> {
  return item?.kind === 'scalar' && typeof dataOf(item.of) === 'string' && /^--?[a-z][\w.-]*$/i.test(item.of.value)
}
