// An editing command as a codemod: that of `run`, or our own with a request as its data.
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parse } from '../api/file'
import type { Node } from '../ast/tree/node'
import { nodeBehind } from '../codec/draft/adopt'
import type { TransformModule } from '../codemod/transform'
import type { YamlError } from '../error'
import { holdsContent, openRewritten } from '../patch/reconcile/rewritten'
import { addressOf } from '../patch/sync/strategic/objects'
import type { Findings } from './apply-request'
import type { Rewrite } from './apply-rewrite'
import type { Invocation } from './arguments'
import { choice } from './flag-values'
import { readStdin, STDIN_NAME } from './inputs'
import { describeError, frameIn } from './messages'
import { operandFile, readNamed } from './operand'
import { requestOf } from './request'
import { UsageError } from './usage-error'

/** The module that makes a command's edit, and what goes with it. */
export interface Codemod {
  module: TransformModule
  data: unknown
  /** The message for an error in a file. */
  explain(error: Error, path: string): string
  /** What to remark on, given what the module returned for each file that did not fail. */
  notes(results: readonly unknown[]): string[]
  /** The error, if those results together are one. */
  fault?(results: readonly unknown[]): string | undefined
}

function builtIn(invocation: Invocation): Codemod {
  const { command, operands, flags } = invocation
  const [path, value] = operands
  const notes = (results: readonly unknown[]): string[] => {
    const findings = results as readonly Findings[]
    if (findings.some(({ quoted }) => quoted))
      return [`${value || 'The empty VALUE'} is written as a string. To write it as typed, give --raw`]
    if (findings.length === 0 || findings.some(({ matched }) => matched)) return []
    const what = command === 'merge' || command === 'patch' ? flags.into : path
    const conditions = [what, flags.in && `--in ${flags.in}`, ...(flags.doc ?? []).map((which) => `--doc ${which}`)]
    return [`The edit matched nothing: ${conditions.filter(Boolean).join(' ') || 'there is no document'}`]
  }
  const url = new URL('apply-request.js', import.meta.url).href
  const request = requestOf(invocation)
  const codemod = { module: { url, builtIn: true }, data: request, explain: describeError, notes }
  if (request.kind !== 'strategic') return codemod
  const address = addressOf(nodeBehind(operandFile(request.operand)) as Node)
  const fault = (results: readonly unknown[]): string | undefined =>
    (results as readonly Findings[]).some(({ matched }) => matched)
      ? undefined
      : `${path}: The patch was applied to no document. It is for the ${address}`
  return { ...codemod, notes: () => [], fault }
}

function dataOf({ flags: { data }, parse: { dialect } }: Invocation): unknown {
  try {
    return data === undefined ? undefined : parse(data, { dialect }).decode()
  } catch (error) {
    throw new UsageError(`--data is not one YAML or JSON value: ${(error as YamlError).reason}`)
  }
}

/** The text that `update` takes. A fault in it is reported once, and not for each file. */
async function readNew({ operands: [name = ''], patterns, parse: options }: Invocation): Promise<Uint8Array> {
  if (name === '-' && patterns.length === 0) throw new UsageError('NEW is standard input, so give a FILE too')
  const [filename, bytes] = name === '-' ? [STDIN_NAME, await readStdin()] : [name, readNamed(name)]
  const { source } = openRewritten(bytes, { ...options, filename })
  if (!holdsContent(source)) throw new UsageError(`${filename}: It holds no YAML or JSON value`)
  return bytes
}

async function rewriting(invocation: Invocation): Promise<Codemod> {
  const { command, operands, flags } = invocation
  const comments = choice(flags, 'comments', ['keep', 'take'])
  const from = command === 'pipe' ? { filter: operands } : { text: await readNew(invocation) }
  const data: Rewrite = { ...from, order: flags.order, comments }
  const url = new URL('apply-rewrite.js', import.meta.url).href
  const notes = (results: readonly unknown[]): string[] => results.flat() as string[]
  return { module: { url, builtIn: true }, data, explain: describeError, notes }
}

/** The codemod of a command that edits. */
export async function codemodOf(invocation: Invocation): Promise<Codemod> {
  if (invocation.command === 'pipe' || invocation.command === 'update') return rewriting(invocation)
  if (invocation.command !== 'run') return builtIn(invocation)
  const filename = resolve(invocation.operands[0] as string)
  const url = pathToFileURL(filename).href
  const explain = (error: Error, path: string): string =>
    [describeError(error, path), frameIn(error, [url, filename]) ?? []].flat().join('\n')
  return { module: { url }, data: dataOf(invocation), explain, notes: () => [] }
}
