import { deref } from '../../ast/resolve/anchors'
import { entryNamed } from '../../ast/resolve/merges'
import { errorAt } from '../../ast/tree/locate'
import { type Node, rootOf } from '../../ast/tree/node'
import { type DecodeRules, readData } from './decode'
import { type UnknownKey, unknownKeys } from './fields/unknown-keys'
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
  const keys = Array.from(schemaPath, (step) => (typeof step === 'object' ? step.key : step))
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

/** The fault of an unknown key. It may misspell a field that is absent, or one that the schema reports as missing. */
function unknownKeyFault({ key, mapping, path, absent }: UnknownKey, reported: readonly DecodeFault[]): DecodeFault {
  const name = String(path.at(-1))
  const missing = reported.filter((fault) => fault.node === mapping && fault.path.length === path.length)
  const near = nearestName(name, [...absent, ...missing.map((fault) => String(fault.path.at(-1)))])
  return { node: key, path, message: `Unknown field "${name}"${near ? `. Did you mean "${near}"?` : ''}` }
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
  const input = readData(root, reading, faults)
  const result = schema['~standard'].validate(input)
  if (result instanceof Promise) {
    result.catch(() => undefined)
    throw errorAt(root, 'BAD_VALUE', 'decode takes no asynchronous schema. Validate the result of decode() yourself')
  }
  const output = result.issues ? undefined : result.value
  const unknown = knownFields ? unknownKeys(root, schema, input, output) : []
  const unknownPaths = new Set(unknown.map(({ path }) => JSON.stringify(path.map(String))))
  const failed = new Set(faults.map(({ node }) => node))
  for (const issue of result.issues ?? []) {
    const fault = faultAt(root, issue.path ?? [], issue.message)
    // A strict schema reports unknown keys too. Our report says more, so we drop its one. zod lists them in one issue.
    const { code, keys = [] } = issue as { code?: string; keys?: string[] }
    const paths = code === 'unrecognized_keys' ? keys.map((key) => [...fault.path, key]) : [fault.path]
    const repeats = unknown.length > 0 && paths.every((path) => unknownPaths.has(JSON.stringify(path.map(String))))
    if (!failed.has(fault.node) && !repeats) faults.push(fault)
  }
  const all = [...faults, ...unknown.map((each) => unknownKeyFault(each, faults))]
  if (all.length === 0 && result.issues) all.push(faultAt(root, [], 'The schema refuses the data, and gives no reason'))
  if (all.length > 0) throw decodeError(root, all)
  return output as Output
}
