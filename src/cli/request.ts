// An editing command as data, checked once before any file is opened.

import type { YamlFile } from '../api/file'
import type { DeleteOptions, MergeOptions, MoveOptions } from '../api/options'
import type { Node } from '../ast/tree/node'
import { nodeBehind } from '../codec/draft/adopt'
import type { Placement } from '../patch/ops/core/placement'
import type { Shared } from '../patch/ops/core/reach'
import { addressOf } from '../patch/sync/strategic/objects'
import { compileQuery } from '../query/jsonpath'
import { parsePath } from '../query/path'
import type { Invocation } from './arguments'
import { type DocumentChoice, documentChoice } from './documents'
import { choice, listMode } from './flag-values'
import type { Flags } from './flags'
import { mergeSource, type Operand, operandFile, readOperand } from './operand'
import { checkPath, isJsonPath } from './path-argument'
import { readValueOperand, type Value } from './set-value'
import { UsageError } from './usage-error'

const PATCH_FORMATS = ['json-patch', 'merge-patch', 'overlay', 'strategic'] as const

type Action =
  | { kind: 'set' | 'append'; value: Value; at: Placement | undefined }
  | { kind: 'delete'; options: DeleteOptions }
  | { kind: 'rename'; key: string }
  | { kind: 'move'; to: string; options: MoveOptions }
  | { kind: 'sort'; options: { by: string | undefined; deep: boolean | undefined } }
  | { kind: 'uncomment' }
  | { kind: 'merge'; operand: Operand; options: MergeOptions }
  | { kind: (typeof PATCH_FORMATS)[number]; operand: Operand }

/** Where an edit is made: at `path` in each match of `query`, or without one in the document. */
interface Where {
  query: string | undefined
  path: string
}

/** An edit to make in every file. It can go to another thread. */
export type Request = Action & Where & { documents: DocumentChoice[]; shared: Shared }

function placementOf({ before, after, first }: Flags): Placement | undefined {
  const sibling = (name: string): string | number => (/^-[1-9]\d*$/.test(name) ? Number(name) : name)
  if (before !== undefined) return { before: sibling(before) }
  if (after !== undefined) return { after: sibling(after) }
  return first ? 'first' : undefined
}

function formatOf(patch: YamlFile): (typeof PATCH_FORMATS)[number] {
  const kind = patch.get('')?.kind
  if (kind === 'sequence') return 'json-patch'
  if (kind === 'mapping') return patch.has('overlay') && patch.has('actions') ? 'overlay' : 'merge-patch'
  throw new UsageError(`${patch.filename}: A patch is a list (JSON Patch) or a mapping (merge patch or overlay)`)
}

function whereOf({ command, operands: [first = ''], flags }: Invocation): Where {
  const path = command === 'merge' || command === 'patch' ? (flags.into ?? '') : first
  if (flags.in !== undefined) compileQuery(flags.in)
  checkPath(path)
  return isJsonPath(path) ? { query: (flags.in ?? '$') + path.slice(1), path: '' } : { query: flags.in, path }
}

function actionOf({ command, operands: [first = '', second = ''], flags, parse }: Invocation): Action {
  const { prune, by, deep } = flags
  switch (command) {
    case 'set':
    case 'append':
      return { kind: command, value: readValueOperand(second, flags, parse), at: placementOf(flags) }
    case 'delete':
      return { kind: command, options: { prune, keepComments: flags['keep-comments'] } }
    case 'rename':
      return { kind: command, key: second }
    case 'move':
      if (isJsonPath(first) || isJsonPath(second))
        throw new UsageError('FROM and TO are paths. To move in each match of a JSONPath, give that with --in')
      parsePath(second)
      return { kind: command, to: second, options: { prune, at: placementOf(flags) } }
    case 'sort':
      parsePath(by ?? '')
      return { kind: command, options: { by, deep } }
    case 'uncomment':
      return { kind: command }
    case 'merge': {
      const operand = readOperand(first, parse)
      mergeSource(operand)
      const lists = listMode(flags, ['replace', 'append', 'unique'])
      return { kind: command, operand, options: { lists, only: choice(flags, 'only', ['missing', 'existing']) } }
    }
    default: {
      const operand = readOperand(first, parse)
      const patch = operandFile(operand)
      const kind = choice(flags, 'format', PATCH_FORMATS) ?? formatOf(patch)
      if (kind === 'strategic' && !addressOf(nodeBehind(patch) as Node))
        throw new UsageError(`${patch.filename}: A strategic patch needs the kind and metadata.name of its object`)
      return { kind, operand }
    }
  }
}

/** Whether a request names whole documents, and no entry of one. */
export function namesDocuments({ query = '$', path }: Where): boolean {
  return query === '$' && path === ''
}

/** The request of a command that edits, other than `run`. */
export function requestOf(invocation: Invocation): Request {
  const { command, flags } = invocation
  const where = whereOf(invocation)
  if (command === 'delete' && namesDocuments(where) && !flags.doc)
    throw new UsageError('delete needs the path of an entry. To remove whole documents, choose them with --doc')
  return {
    ...actionOf(invocation),
    ...where,
    documents: (flags.doc ?? []).map(documentChoice),
    shared: choice(flags, 'shared', ['local', 'anchor', 'error']) ?? 'local',
  }
}
