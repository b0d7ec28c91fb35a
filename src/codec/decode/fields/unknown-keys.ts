// `knownFields`. Standard Schema has no way to list an object's fields, and a misspelt optional field can only be named
// by such a list. So zod and valibot schemas are looked into, and any other is asked for its JSON Schema.
import { deref } from '../../../ast/resolve/anchors'
import { effectiveEntries } from '../../../ast/resolve/merges'
import type { Node } from '../../../ast/tree/node'
import type { PathSegment } from '../../../error'
import { type JsonSchema, jsonSchemaOutline } from './json-schema'
import { ANYTHING, listOutline, type Outline, objectOutline } from './outline'
import { type ValibotSchema, valibotOutline } from './valibot'
import { type ZodSchema, zodOutline } from './zod'

/** A key that the schema has no field for, and the fields that its mapping lacks. */
export interface UnknownKey {
  key: Node
  mapping: Node
  path: PathSegment[]
  absent: string[]
}

interface Described {
  '~standard': { vendor?: string; jsonSchema?: { input(options: object): JsonSchema } }
  toJsonSchema?(options: object): JsonSchema
}

const isCollection = (data: unknown): data is Record<PathSegment, unknown> =>
  Array.isArray(data) ||
  (typeof data === 'object' && data !== null && [Object.prototype, null].includes(Object.getPrototypeOf(data)))

/** For a schema that cannot list its fields: the keys that are still in its output count as known. */
function keptOutline(output: unknown): Outline {
  if (!isCollection(output)) return ANYTHING
  return Array.isArray(output)
    ? listOutline(output.map(keptOutline), ANYTHING)
    : objectOutline(output, keptOutline, () => undefined)
}

function jsonSchemaOf(schema: Described): JsonSchema | undefined {
  const { vendor, jsonSchema } = schema['~standard']
  // Without this, ArkType 2 gives up at a rule that JSON Schema cannot state, such as a predicate.
  const options = vendor === 'arktype' ? { fallback: ({ base }: { base: unknown }) => base } : undefined
  try {
    if (jsonSchema) return jsonSchema.input({ target: 'draft-2020-12', libraryOptions: options })
    return options && schema.toJsonSchema?.(options)
  } catch {
    return undefined
  }
}

function outlineOf(schema: object, output: unknown): Outline {
  const { vendor } = (schema as Described)['~standard']
  if (vendor === 'zod' && ('_zod' in schema || '_def' in schema)) return zodOutline(schema as ZodSchema)
  if (vendor === 'valibot' && 'kind' in schema) return valibotOutline(schema as ValibotSchema)
  const described = jsonSchemaOf(schema as Described)
  return described === undefined ? keptOutline(output) : jsonSchemaOutline(described)
}

/** The keys below `root` that a schema has no field for. `input` is the node's data, and `output` what the schema made of it. */
export function unknownKeys(root: Node, schema: object, input: unknown, output: unknown): UnknownKey[] {
  const found: UnknownKey[] = []
  const visit = (start: Node, data: unknown, outline: Outline, path: PathSegment[]): void => {
    const node = deref(start)
    if (node.kind === 'scalar' || !isCollection(data)) return
    const fields = outline(data)
    if (typeof fields === 'string') return
    for (const [segment, { key, value }] of node.kind === 'mapping' ? effectiveEntries(node) : node.entries.entries()) {
      // A tag's decoder may have made other data of the node.
      if (!Object.hasOwn(data, segment)) continue
      const inner = fields.child(segment)
      if (inner) visit(value, data[segment], inner, [...path, segment])
      else if (key) {
        const absent = fields.names.filter((name) => !Object.hasOwn(data, name))
        found.push({ key, mapping: start, path: [...path, segment], absent })
      }
    }
  }
  visit(root, input, outlineOf(schema, output), [])
  return found
}
