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

/** The parts that valibot's schemas, and the actions of a pipe, have between them. */
export interface ValibotSchema extends Record<'item' | 'value', ValibotSchema> {
  kind: string
  type: string
  pipe?: ValibotSchema[]
  entries?: Record<string, ValibotSchema>
  items?: ValibotSchema[]
  rest?: ValibotSchema
  options: ValibotSchema[]
  wrapped?: ValibotSchema
  getter(input: unknown): ValibotSchema
}

const SCALAR =
  /^(?:string|number|bigint|boolean|null|undefined|void|never|nan|date|symbol|literal|enum|picklist|map|set|file|blob)$/

function outlineFor(schema: ValibotSchema, data: object): Outline {
  const { type, pipe, entries, items, wrapped } = schema
  if (pipe) return pipeOutline(pipe.filter(({ kind }) => kind === 'schema').map(valibotOutline))
  const rest = schema.rest && schema.rest.type !== 'never' ? valibotOutline(schema.rest) : undefined
  if (entries) return objectOutline(entries, valibotOutline, () => (type === 'loose_object' ? ANYTHING : rest))
  if (items) return listOutline(items.map(valibotOutline), rest ?? ANYTHING)
  if (wrapped) return valibotOutline(wrapped)
  switch (type) {
    case 'record':
      return objectOutline({}, valibotOutline, () => valibotOutline(schema.value))
    case 'array':
      return listOutline([], valibotOutline(schema.item))
    case 'union':
    case 'variant':
      return unionOutline(schema.options.map(valibotOutline))
    case 'intersect':
      return intersectionOutline(schema.options.map(valibotOutline))
    case 'lazy':
      try {
        return valibotOutline(schema.getter(data))
      } catch {
        // The getter was written for other data: that of another member of a union, or of a later stage of a pipe.
        return NOTHING
      }
    default:
      return SCALAR.test(type) ? NOTHING : ANYTHING
  }
}

/** The outline of a valibot schema. */
export function valibotOutline(schema: ValibotSchema): Outline {
  return (data) => outlineFor(schema, data)(data)
}
