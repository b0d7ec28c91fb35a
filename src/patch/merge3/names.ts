// What a document or a property is called, so that it is known wherever it stands.

import { dataOf } from '../../ast/resolve/scalars'
import type { Node } from '../../ast/tree/node'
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

/** The fields that name a thing, strongest first. */
const OWN_NAMES = ['id', 'name', 'key']

/** Those, and the fields of which a list has each value once, though it is no name. */
const ITEM_NAMES = [...OWN_NAMES, 'mountPath', 'containerPort', 'port', 'path', 'host', 'url', 'repo', 'uses']

/** What an item or a document is called: by a field, or by the start of a text such as `TZ=UTC` or `--port=80`. */
export const itemName: Identity = (item) => {
  if (item.kind === 'scalar') return /^"[\w.-]+=/.exec(item.print)?.[0]
  const isRoot = !item.parent?.parent
  const field = (isRoot ? OWN_NAMES : ITEM_NAMES).find((name) => item.child(name)?.kind === 'scalar')
  return (isRoot && documentName(item)) || (field && `${field}: ${item.child(field)?.print}`)
}

/** Whether an item is an option of a command line that may take the next item as its value. */
export function isFlag(item: Part<Node> | undefined): item is Part<Node> {
  return item?.kind === 'scalar' && typeof dataOf(item.of) === 'string' && /^--?[a-z][\w.-]*$/i.test(item.of.value)
}
