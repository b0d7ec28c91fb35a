// What Spring reads in a YAML file: properties, each named by the keys and indexes on the way to it. This follows the
// rules of Spring's `YamlProcessor`, on the data that `yaml` gives, and shares nothing with the library.
import { parse as readYaml } from 'yaml'

/** A key that starts with a bracket joins its parent without a dot. */
const joined = (name, key) => (name === '' || key.startsWith('[') ? name + key : `${name}.${key}`)

/** Every definition in some data as [name, value], in order. `seen` is told the name of each mapping and list. */
export function flatten(data, name = '', seen = () => {}) {
  if (typeof data !== 'object' || data === null) return [[name, data]]
  seen(name, data)
  if (Array.isArray(data)) return data.flatMap((item, index) => flatten(item, `${name}[${index}]`, seen))
  const entries = data instanceof Map ? [...data] : Object.entries(data)
  return entries.flatMap(([key, value]) => flatten(value, joined(name, String(key)), seen))
}

/**
 * A text as Spring sees it. Of two `definitions` of a name, the later is in `properties`. A property without a value is
 * left out there, as an empty collection is. `collections` has [name, data] for each mapping and list that is written.
 */
export function readSpring(text) {
  const collections = []
  const data = readYaml(text, { mapAsMap: true, merge: true, logLevel: 'error' })
  const definitions = flatten(data, '', (name, each) => collections.push([name, each]))
  const properties = new Map([...new Map(definitions)].filter(([, value]) => value !== null))
  return { definitions, properties, collections }
}

/** Whether a name is `prefix`, or that of a property below it. */
export const isBelow = (name, prefix) =>
  prefix === '' || (name.startsWith(prefix) && /^$|^[.[]/.test(name.slice(prefix.length)))

/** For the name of a list item, [the list's name, the index]; else undefined. */
export function asItem(name) {
  const [, list, index] = /^(.*)\[(\d+)\]$/.exec(name) ?? []
  return index === undefined ? undefined : [list, Number(index)]
}

/** The index that a name has in a list; undefined if it is not in it. */
export function indexIn(name, list) {
  const index = name.startsWith(list) ? /^\[(\d+)\]/.exec(name.slice(list.length))?.[1] : undefined
  return index === undefined ? undefined : Number(index)
}

/** A name after the items of a list, from an index on, have moved `by` places. */
export function shifted(name, list, from, by) {
  const index = indexIn(name, list)
  return index >= from ? `${list}[${index + by}]${name.slice(`${list}[${index}]`.length)}` : name
}
