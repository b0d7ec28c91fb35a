import {
  ANYTHING,
  intersectionOutline,
  listOutline,
  NOTHING,
  type Outline,
  objectOutline,
  unionOutline,
} from './outline'

/** A JSON Schema of draft 2020-12, as far as it speaks of keys. */
export type JsonSchema = boolean | Keywords

interface Keywords extends Partial<Record<'anyOf' | 'oneOf' | 'allOf' | 'prefixItems', JsonSchema[]>> {
  $ref?: string
  type?: string | string[]
  const?: unknown
  enum?: unknown[]
  properties?: Record<string, JsonSchema>
  patternProperties?: Record<string, JsonSchema>
  additionalProperties?: JsonSchema
  items?: JsonSchema
}

/** What a `$ref` names. One into another document is taken to allow anything. */
function referred(root: JsonSchema, reference: string): JsonSchema {
  const [document, ...steps] = reference.split('/')
  let found: unknown = document === '#' ? root : undefined
  for (const step of steps) {
    const name = decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~')
    found = (found as Record<string, unknown> | undefined)?.[name]
  }
  return (found as JsonSchema | undefined) ?? true
}

function takes(schema: Keywords, data: object): boolean {
  const values = schema.enum ?? ('const' in schema ? [schema.const] : undefined)
  if (values?.every((value) => typeof value !== 'object' || value === null)) return false
  return !schema.type || [schema.type].flat().includes(Array.isArray(data) ? 'array' : 'object')
}

/** What a schema's own keywords say. An object that names no key at all, as ArkType's `object`, allows any. */
function ownOutline(schema: Keywords, data: object, outlineOf: (schema: JsonSchema) => Outline): Outline {
  if (!takes(schema, data)) return NOTHING
  const { properties = {}, patternProperties = {}, additionalProperties: rest, prefixItems, items } = schema
  if (Array.isArray(data))
    return prefixItems || items ? listOutline(prefixItems?.map(outlineOf) ?? [], outlineOf(items ?? true)) : ANYTHING
  const patterns = Object.entries(patternProperties)
  if (rest === undefined && Object.keys(properties).length + patterns.length === 0) return ANYTHING
  return objectOutline(properties, outlineOf, (name) => {
    const other = patterns.find(([pattern]) => new RegExp(pattern).test(name))?.[1] ?? rest
    return other ? outlineOf(other) : undefined
  })
}

/** The outline of a JSON Schema. */
export function jsonSchemaOutline(root: JsonSchema): Outline {
  const outlineOf =
    (schema: JsonSchema): Outline =>
    (data) => {
      if (typeof schema === 'boolean') return schema ? 'anything' : 'nothing'
      const { $ref, anyOf, oneOf, allOf = [] } = schema
      return intersectionOutline([
        ownOutline(schema, data, outlineOf),
        ...[...allOf, ...($ref ? [referred(root, $ref)] : [])].map(outlineOf),
        ...[anyOf, oneOf].flatMap((members) => (members ? unionOutline(members.map(outlineOf)) : [])),
      ])(data)
    }
  return outlineOf(root)
}
