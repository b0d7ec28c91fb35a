import type { ParseOptions } from '../../../ast/options'
import { deref } from '../../../ast/resolve/anchors'
import { dataOf } from '../../../ast/resolve/scalars'
import { describeKind, errorAt, errorPosition } from '../../../ast/tree/locate'
import type { Node } from '../../../ast/tree/node'
import { valueRange } from '../../../ast/tree/value-range'
import { restate, YamlError } from '../../../error'
import { type Edit, TextBuffer } from '../../../text/buffer/buffer'
import { offsetAt } from '../../../text/buffer/lines'
import type { Rewrites } from './edit-string'

/** An error about a place in the string of `node`, moved to where that stands in the outer file. */
function inOuterFile(error: unknown, node: Node, filename: string): unknown {
  if (
    !(error instanceof YamlError) ||
    error.filename !== filename ||
    error.line === undefined ||
    error.code === 'DECODE'
  )
    return error
  const { value } = node
  const offset = offsetAt(new TextBuffer(value, value), { line: error.line, column: error.column ?? 1 }) ?? 0
  const place = errorPosition(node.scope.source, valueRange(node, offset, offset).start)
  return restate(error, `In the embedded YAML: ${error.reason}`, place)
}

/** Opens the string of a node as a file of its own, and runs `edit` on that. Returns its result, and its changes to the string. */
export function editEmbedded<F extends { edits(): Edit[] }, T>(
  start: Node,
  open: (text: string, options: ParseOptions) => F,
  edit: (inner: F) => T,
  options: ParseOptions,
): { result: T; rewrites: Rewrites } {
  const node = deref(start)
  if (node.kind !== 'scalar' || typeof dataOf(node) !== 'string') {
    throw errorAt(
      node,
      'WRONG_KIND',
      `embedded needs a string, and this is ${node.kind === 'scalar' ? 'another scalar' : describeKind(node)}`,
    )
  }
  const { dialect, templates, duplicateKeys, limits, defaults } = node.scope.source.options
  // The key names the inner file, so that `config.json: |` stays JSON.
  const { filename = node.holder.key?.value ?? 'embedded YAML' } = options
  const { value } = node
  let inner: F
  let result: T
  try {
    inner = open(value, { dialect, templates, duplicateKeys, limits, defaults, ...options, filename })
    result = edit(inner)
  } catch (error) {
    throw inOuterFile(error, node, filename)
  }
  if (node.removed || node.value !== value)
    throw new YamlError('STALE_NODE', 'The string was changed from outside while its YAML was being edited')
  return { result, rewrites: new Map([[node, inner.edits()]]) }
}
