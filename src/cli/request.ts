// An editing command as data, checked once before any file is opened.
import { readFileSync } from 'node:fs'
import type { ParseOptions } from '../ast/options'
import { parse, type YamlFile } from '../file'
import type { DeleteOptions, MergeOptions } from '../options'
import type { Shared } from '../patch/ops/reach'
import { parsePath } from '../query/path'
import { choice, type Flags, type Invocation } from './arguments'
import { type DocumentChoice, documentChoice } from './documents'
import { describeError } from './messages'
import { checkPath } from './path-argument'
import { readValue, type Value } from './set-value'
import { UsageError } from './usage-error'

const PATCH_FORMATS = ['json-patch', 'merge-patch', 'overlay'] as const

/** The file that `merge` or `patch` takes its changes from. */
export interface Operand {
  bytes: Uint8Array
  options: ParseOptions
}

type Action =
  | { kind: 'set'; path: string; value: Value }
  | { kind: 'delete'; path: string; options: DeleteOptions }
  | { kind: 'merge'; operand: Operand; into: string; lists: MergeOptions['lists'] }
  | { kind: (typeof PATCH_FORMATS)[number]; operand: Operand }

/** An edit to make in every file. It can go to another thread. */
export type Request = Action & { documents: DocumentChoice[]; shared: Shared }

function readOperand(filename: string, { dialect, templates, limits }: ParseOptions): [Operand, YamlFile] {
  const options = { filename, dialect, templates, limits }
  let bytes: Uint8Array
  try {
    bytes = readFileSync(filename)
  } catch (error) {
    throw new UsageError(describeError(error as Error, filename))
  }
  const file = parse(bytes, options)
  const { length } = file.documents.filter((document) => !document.isZero())
  if (length !== 1) throw new UsageError(`${filename}: It must hold one document, and it holds ${length}`)
  return [{ bytes, options }, file]
}

function listMode({ lists }: Flags): MergeOptions['lists'] {
  if (lists === undefined || lists === 'replace' || lists === 'append' || lists === 'unique') return lists
  if (/^key=./.test(lists)) return { key: lists.slice('key='.length) }
  throw new UsageError(`--lists takes one of replace, append, unique, key=FIELD, not ${JSON.stringify(lists)}`)
}

function formatOf(patch: YamlFile): (typeof PATCH_FORMATS)[number] {
  const kind = patch.get('')?.kind
  if (kind === 'sequence') return 'json-patch'
  if (kind === 'mapping') return patch.has('overlay') && patch.has('actions') ? 'overlay' : 'merge-patch'
  throw new UsageError(`${patch.filename}: A patch is a list (JSON Patch) or a mapping (merge patch or overlay)`)
}

function actionOf({ command, operands: [first = '', second = ''], flags, parse: options }: Invocation): Action {
  if (command === 'set' || command === 'delete') {
    checkPath(first)
    if (command === 'set') return { kind: command, path: first, value: readValue(second, flags, options) }
    if ((first === '' || first === '$') && !flags.doc)
      throw new UsageError('delete needs the path of an entry. To remove whole documents, choose them with --doc')
    return { kind: command, path: first, options: { prune: flags.prune, keepComments: flags['keep-comments'] } }
  }
  const [operand, file] = readOperand(first, options)
  if (command === 'patch') return { kind: choice(flags, 'format', PATCH_FORMATS) ?? formatOf(file), operand }
  const { into = '' } = flags
  parsePath(into)
  return { kind: 'merge', operand, into, lists: listMode(flags) }
}

/** The request of a `set`, `delete`, `merge` or `patch` command. */
export function requestOf(invocation: Invocation): Request {
  const { flags } = invocation
  return {
    ...actionOf(invocation),
    documents: (flags.doc ?? []).map(documentChoice),
    shared: choice(flags, 'shared', ['local', 'anchor', 'error']) ?? 'local',
  }
}
