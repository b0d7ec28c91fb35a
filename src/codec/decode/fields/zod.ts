import {
  ANYTHING,
  intersectionOutline,
  listOutline,
  NOTHING,
  type Outline,
  objectOutline,
  pipeOutline,
  unionOutline,
} from './outline'

/** A schema of zod 4, zod/mini or zod 3. */
export interface ZodSchema {
  _zod?: { def: Definition }
  _def: Definition
}

/** The parts that the kinds of schema have between them. `type` is a name in zod 4, and an inner schema in zod 3. */
interface Definition extends Record<'left' | 'right' | 'in' | 'out' | 'valueType', ZodSchema> {
  typeName?: string
  type: string | ZodSchema
  shape: Record<string, ZodSchema> | (() => Record<string, ZodSchema>)
  unknownKeys?: string
  catchall?: ZodSchema
  element?: ZodSchema
  items: ZodSchema[]
  rest?: ZodSchema | null
  options: ZodSchema[]
  innerType?: ZodSchema
  schema?: ZodSchema
  getter(): ZodSchema
}

const SCALAR =
  /^(?:string|number|bigint|boolean|null|undefined|void|never|nan|date|symbol|literal|template_literal|(?:native)?enum|map|set|file)$/

function definitionOf(schema: ZodSchema): [kind: string, parts: Definition] {
  const parts = schema._zod?.def ?? schema._def
  return [parts.typeName?.slice('Zod'.length).toLowerCase() ?? String(parts.type), parts]
}

function outlineNow(schema: ZodSchema): Outline {
  const [kind, parts] = definitionOf(schema)
  switch (kind) {
    case 'object': {
      const { shape, catchall, unknownKeys } = parts
      const rest = catchall && definitionOf(catchall)[0] !== 'never' ? zodOutline(catchall) : undefined
      const other = rest ?? (unknownKeys === 'passthrough' ? ANYTHING : undefined)
      return objectOutline(typeof shape === 'function' ? shape() : shape, zodOutline, () => other)
    }
    case 'record':
      return objectOutline({}, zodOutline, () => zodOutline(parts.valueType))
    case 'array':
      return listOutline([], zodOutline(parts.element ?? (parts.type as ZodSchema)))
    case 'tuple':
      return listOutline(parts.items.map(zodOutline), parts.rest ? zodOutline(parts.rest) : ANYTHING)
    case 'union':
    case 'discriminatedunion':
      return unionOutline(parts.options.map(zodOutline))
    case 'intersection':
      return intersectionOutline([parts.left, parts.right].map(zodOutline))
    case 'pipe':
    case 'pipeline':
      return pipeOutline([parts.in, parts.out].map(zodOutline))
    case 'lazy':
      return zodOutline(parts.getter())
    default: {
      const inner = kind === 'branded' ? (parts.type as ZodSchema) : (parts.innerType ?? parts.schema)
      return inner ? zodOutline(inner) : SCALAR.test(kind) ? NOTHING : ANYTHING
    }
  }
}

/** The outline of a zod schema. It is read as far as the data goes, so a recursive one is no trouble. */
export function zodOutline(schema: ZodSchema): Outline {
  return (data) => outlineNow(schema)(data)
}
