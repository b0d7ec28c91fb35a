// Standard Schema has no way to list an object's fields, and a misspelt optional field can only be named by such a
// list. So the public shapes of zod and valibot schemas are read here, and the JSON Schema of any other that has one.
import type { PathSegment } from '../../error'

/** What a schema declares for one collection. */
export interface Declared {
  /** The fields of an object; `undefined` if any key is allowed. */
  names: string[] | undefined
  /** The schema of a field or an item. */
  child(segment: PathSegment): unknown
}

type Loose = Record<string, unknown>

function loose(value: unknown): Loose | undefined {
  return (typeof value === 'object' && value !== null) || typeof value === 'function' ? (value as Loose) : undefined
}

function jsonSchemaOf(schema: Loose): unknown {
  const converter = loose(loose(schema['~standard'])?.jsonSchema)?.input
  try {
    return typeof converter === 'function' ? converter({ target: 'draft-2020-12' }) : undefined
  } catch {
    return undefined
  }
}

function ofAlternatives(options: unknown[]): Declared | undefined {
  const all = options.map(declaredFields).filter((each) => each !== undefined)
  if (all.length === 0) return undefined
  const open = all.some(({ names }) => !names)
  return {
    names: open ? undefined : [...new Set(all.flatMap(({ names }) => names ?? []))],
    child: (segment) => ({ anyOf: all.map((each) => each.child(segment)) }),
  }
}

/** The fields that a schema declares; `undefined` if it does not tell. */
export function declaredFields(schema: unknown): Declared | undefined {
  const outer = loose(schema)
  if (!outer) return undefined
  const parts = loose(outer.def) ?? outer
  const fields =
    loose(parts.shape) ?? loose(parts.properties) ?? (outer.kind === 'schema' ? loose(parts.entries) : undefined)
  const rest = loose(parts.catchall) ?? loose(parts.rest) ?? loose(parts.additionalProperties)
  if (fields) {
    const open = (rest && loose(rest.def)?.type !== 'never') || parts.type === 'loose_object'
    return {
      names: open ? undefined : Object.keys(fields),
      child: (name) => (Object.hasOwn(fields, name) ? fields[name] : rest),
    }
  }
  const items =
    parts.element ?? parts.item ?? parts.items ?? parts.valueType ?? (parts.type === 'record' ? parts.value : rest)
  if (items) return { names: undefined, child: (index) => (Array.isArray(items) ? items[index as number] : items) }
  const options =
    parts.options ?? parts.anyOf ?? parts.oneOf ?? parts.allOf ?? (parts.left ? [parts.left, parts.right] : undefined)
  if (Array.isArray(options)) return ofAlternatives(options)
  const inner = parts.innerType ?? parts.wrapped ?? (typeof parts.getter === 'function' ? parts.getter() : undefined)
  if (parts.in) return declaredFields(parts.in) ?? declaredFields(parts.out)
  return declaredFields(inner ?? (outer.def ? undefined : jsonSchemaOf(outer)))
}
