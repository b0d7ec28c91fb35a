import { blockColumn, bodyStart, endOf } from '../../ast/spans'
import { isBlockScalar, type Node } from '../../ast/tree'
import { valueStarts } from '../../ast/value-range'
import { type Draft, scalarDraft } from '../../codec/draft'
import { draftOfNode } from '../../codec/from-node'
import { draftOfRaw, raw } from '../../codec/raw'
import { isAmbiguous, isPrintable } from '../../codec/render/scalar'
import { YamlError } from '../../error'
import type { Edit } from '../../text/buffer'
import { applyEdits } from '../../text/edits'
import { spaces, withLf } from '../../text/view'
import { layoutNear } from '../layout'
import { replaceValue } from './replace'

/** The last line break of a block scalar lies outside its text, so an edit that reaches past it is moved before it. */
function beforeLastBreak(value: string, edit: Edit): Edit {
  const { start, end, text } = edit
  const whole =
    end === value.length && value[start - 1] === '\n' && value.endsWith('\n') && (text === '' || text.endsWith('\n'))
  return whole ? { start: start - 1, end: end - 1, text: `\n${text}`.slice(0, -1) } : edit
}

function escaped(node: Node, { text, end }: Edit): string {
  if (node.style === 'double') return JSON.stringify(text).slice(1, -1)
  if (node.style === 'single') return text.replaceAll("'", "''")
  const next = node.value[end] ?? '\n'
  return isBlockScalar(node) ? (text + next).replace(/\n(?=[^\n])/g, `\n${spaces(node.column)}`).slice(0, -1) : text
}

/** The scalar with the edits made in its own text, so that its wrapping and escapes stay; `undefined` if that would not read as `wanted`. */
function editedInPlace(node: Node, edits: readonly Edit[], wanted: string): Draft | undefined {
  const block = isBlockScalar(node)
  const column = blockColumn(node)
  if (
    !edits.every(({ text }) => isPrintable(text, layoutNear(node))) ||
    (node.style === 'plain' && isAmbiguous(wanted))
  )
    return undefined
  const starts = valueStarts(node)
  const local = edits.map((each) => {
    const edit = block ? beforeLastBreak(node.value, each) : each
    return { start: starts[edit.start] as number, end: starts[edit.end] as number, text: escaped(node, edit) }
  })
  const written = withLf(applyEdits(node.text.slice(bodyStart(node), endOf(node)), local))
  const text = block ? written.replace(/^(\S+).*/, '$1') : written
  try {
    const { value } = draftOfRaw(raw(`${spaces(column)}- ${text}\n`), node.scope.source.options)
    const item = value.entries[0]?.value
    const same = column >= 0 && value.entries.length === 1 && item?.data === wanted && item.spelling?.text === text
    return same ? { ...draftOfNode(node), data: wanted, spelling: item.spelling } : undefined
  } catch (error) {
    if (error instanceof YamlError) return undefined
    throw error
  }
}

/** Makes sorted edits in the value of a scalar, which is a string afterwards. */
export function editString(node: Node, edits: readonly Edit[]): void {
  const wanted = applyEdits(node.value, edits)
  if (wanted !== node.value)
    replaceValue(node, { key: null, value: editedInPlace(node, edits, wanted) ?? scalarDraft(wanted) })
}
