import { deref } from '../../ast/resolve/anchors'
import { effectiveEntries, entryNamed } from '../../ast/resolve/merges'
import { errorAt } from '../../ast/tree/locate'
import { type Node, rootOf } from '../../ast/tree/node'
import type { PathSegment } from '../../error'
import { declaredFields } from './declared-fields'
import { type DecodeRules, readData } from './decode'
import { type DecodeFault, decodeError } from './issues'
import { nearestName } from './nearest-name'

type SchemaPath = ReadonlyArray<PropertyKey | { readonly key: PropertyKey }>
type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: ReadonlyArray<{ readonly message: string; readonly path?: SchemaPath | undefined }> }

/** The part of the Standard Schema interface that `decode` uses. zod, valibot and ArkType all have it. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>
    readonly types?: { readonly output: Output } | undefined
  }
}

/** The fault at a path. A field that is absent points at its mapping. */
function faultAt(root: Node, schemaPath: SchemaPath, message: string): DecodeFault {
  const keys = schemaPath.map((step) => (typeof step === 'object' ? step.key : step))
  const path = keys.map((key) => (typeof key === 'number' ? key : String(key)))
  let node = root
  for (const segment of path) {
    const parent = deref(node)
    const entry = parent.kind === 'mapping' ? entryNamed(parent, String(segment)) : parent.entries[Number(segment)]
    if (!entry)
      return { node, path, message: parent.kind === 'mapping' ? `Missing field "${segment}": ${message}` : message }
    node = entry.value
  }
  return { node, path, message }
}

/** The keys of a node that the schema has no field for. */
function unknownFields(
  start: Node,
  schema: unknown,
  output: unknown,
  path: PathSegment[],
  faults: DecodeFault[],
): void {
  const node = deref(start)
  const declared = declaredFields(schema)
  const kept = typeof output === 'object' && output !== null ? (output as Record<string, unknown>) : undefined
  if (!declared && !kept) return
  const descend = (child: Node, segment: PathSegment): void => {
    const inner = declared?.child(segment)
    if (inner || !declared) unknownFields(child, inner, kept?.[segment], [...path, segment], faults)
  }
  if (node.kind === 'sequence') for (const [index, entry] of node.entries.entries()) descend(entry.value, index)
  if (node.kind !== 'mapping') return
  const present = effectiveEntries(node)
  // Where the schema does not tell its fields, the keys that it dropped from its output do.
  const names = declared
    ? declared.names
    : Object.getPrototypeOf(kept) === Object.prototype
      ? Object.keys(kept as object)
      : undefined
  const known = new Set(names)
  for (const [name, entry] of present) {
    if (!names || known.has(name)) descend(entry.value, name)
    else {
      const absent = faults.filter((fault) => fault.node === start).map((fault) => String(fault.path.at(-1)))
      const near = nearestName(name, [...names.filter((each) => !present.has(each)), ...absent])
      const message = `Unknown field "${name}"${near ? `. Did you mean "${near}"?` : ''}`
      faults.push({ node: entry.key as Node, path: [...path, name], message })
    }
  }
}

/** The output of a schema for a node. Every fault is in one `DECODE` error. */
export function decodeWithSchema<Output>(
  start: Node,
  schema: StandardSchema<Output>,
  knownFields: boolean,
  reading: DecodeRules,
): Output {
  const root = rootOf(start)
  if (typeof schema?.['~standard']?.validate !== 'function') {
    throw errorAt(root, 'BAD_VALUE', 'schema must be a Standard Schema, such as one from zod or valibot')
  }
  const faults: DecodeFault[] = []
  const vague: DecodeFault[] = []
  const result = schema['~standard'].validate(readData(root, reading, faults))
  if (result instanceof Promise) {
    result.catch(() => undefined)
    throw errorAt(root, 'BAD_VALUE', 'decode takes no asynchronous schema. Validate the result of decode() yourself')
  }
  const failed = new Set(faults.map(({ node }) => node))
  for (const issue of result.issues ?? []) {
    const fault = faultAt(root, issue.path ?? [], issue.message)
    // A strict zod or valibot object reports its unknown keys too, but with less to go on.
    const { code, expected } = issue as { code?: string; expected?: string }
    const repeats = knownFields && declaredFields(schema) && (code === 'unrecognized_keys' || expected === 'never')
    if (!failed.has(fault.node)) (repeats ? vague : faults).push(fault)
  }
  const output = (result as { value?: Output }).value
  if (knownFields) unknownFields(root, schema, result.issues ? undefined : output, [], faults)
  if (faults.length + vague.length > 0) throw decodeError(root, faults.length > 0 ? faults : vague)
  return output as Output
}
