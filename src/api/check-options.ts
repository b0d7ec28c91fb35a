// A misspelt option would go unnoticed in JavaScript, so each method refuses those that it does not use.

import { checkChoice } from '../ast/options'
import { YamlError } from '../error'
import type { Shared } from '../patch/ops/core/reach'
import type { Position } from '../text/buffer/lines'

const PLACING = ['at', 'blankLine', 'shared']
const WRITING = [...PLACING, 'style']

// In version 0.1, one options object could be passed to all of these edits. So each ignores the names in
// SHARED_BY_EDITS.
const FIRST_EDITS = {
  set: WRITING,
  insert: WRITING,
  append: WRITING,
  delete: ['keepComments', 'prune', 'shared'],
  rename: ['shared'],
  move: [...PLACING, 'prune'],
  copy: PLACING,
  sort: ['by', 'deep', 'shared'],
  setComments: ['shared'],
  commentOut: ['prune', 'shared'],
  update: ['order', 'shared'],
  merge: ['at', 'lists', 'only', 'shared'],
  applyPatch: ['shared'],
  applyMergePatch: ['shared'],
  applyOverlay: ['shared'],
}
const SHARED_BY_EDITS = ['at', 'by', 'deep', 'keepComments', 'lists', 'prune', 'shared', 'style']

const OPTIONS = {
  ...FIRST_EDITS,
  addDocument: ['at', 'blankLine'],
  applyStrategicMerge: ['shared'],
  query: ['resolve'],
  removeComments: ['shared', 'where'],
  sortDocuments: ['by'],
  uncomment: ['shared', 'where'],
  toList: ['shared'],
  toMapping: ['shared'],
}

const SWITCHES = ['blankLine', 'resolve']

/** The name of a method whose options are checked. */
export type Method = keyof typeof OPTIONS

/** Whether a method passes over an option that it does not use, as it did in version 0.1. */
function isIgnored(method: Method, name: string): boolean {
  return method === 'addDocument' || (method in FIRST_EDITS && SHARED_BY_EDITS.includes(name))
}

/** A method's options, with the default of `shared`. One that the method does not have is `BAD_VALUE`. */
export function checked<Options extends object>(method: Method, options: Options): Options & { shared: Shared } {
  const names = OPTIONS[method]
  const own = (): string =>
    `${names.length > 1 ? 'Its options are' : 'Its only option is'} ${names.toSorted().join(', ')}`
  if (options === null || typeof options === 'string')
    throw new YamlError('BAD_VALUE', `${method} takes its options in an object. ${own()}`)
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue
    if (!names.includes(name) && !isIgnored(method, name))
      throw new YamlError('BAD_VALUE', `${method} has no option ${JSON.stringify(name)}. ${own()}`)
    if (name === 'where') checkFunction(value, 'where must be a function')
    if (SWITCHES.includes(name) && typeof value !== 'boolean')
      throw new YamlError('BAD_VALUE', `${name} must be true or false`)
  }
  const { shared = 'local' } = options as { shared?: Shared }
  checkChoice('shared', shared, ['local', 'anchor', 'error'])
  return Object.assign({}, options, { shared })
}

/** Refuses an argument that is not a function. */
export function checkFunction(argument: unknown, reason: string): void {
  if (typeof argument !== 'function') throw new YamlError('BAD_VALUE', reason)
}

/** Refuses an argument that is neither an offset nor a line and column. */
export function checkPlace(method: string, place: number | Position): void {
  const numbers = typeof place === 'object' ? [place?.line, place?.column] : [place]
  if (!numbers.every(Number.isInteger))
    throw new YamlError('BAD_VALUE', `${method} takes an offset or { line, column }, in whole numbers`)
}
