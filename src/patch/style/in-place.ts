import { isBlockScalar, type Node } from '../../ast/tree/node'
import { blockColumn, bodyStart, endOf } from '../../ast/tree/spans'
import { valueStarts } from '../../ast/tree/value-range'
import type { Draft } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import { draftOfRaw, raw } from '../../codec/draft/raw'
import { isAmbiguous } from '../../codec/encode/ambiguous'
import { isPrintable } from '../../codec/encode/scalar'
import { YamlError } from '../../error'
import type { Edit } from '../../text/buffer/buffer'
import { applyEdits } from '../../text/buffer/edits'
import { spaces, withLf } from '../../text/buffer/view'
import { type Escapes, escapesOf, withEscapes } from './escapes'
import { layoutNear } from './layout'

/** In the text of an edit, a space that is written as a line break. */
export const SOFT_BREAK = '\uFDEF'

/** The last line break of a block scalar lies outside its text, so an edit that reaches past it is moved before it. */
function beforeLastBreak(value: string, edit: Edit): Edit {
  const { start, end, text } = edit
  const whole =
    end === value.length && value[start - 1] === '\n' && value.endsWith('\n') && (text === '' || text.endsWith('\n'))
  return whole ? { start: start - 1, end: end - 1, text: `\n${text}`.slice(0, -1) } : edit
}

function escaped(node: Node, { text, end }: Edit, escapes: Escapes | undefined): string {
  if (node.style === 'double') return withEscapes(text, escapes, (part) => JSON.stringify(part).slice(1, -1))
  if (node.style === 'single') return text.replaceAll("'", "''")
  // In a folded block, a line break of the value takes a blank line.
  const lines = node.style !== 'folded' ? text : text.replace(/(?<![\n])\n(?=\n*[^ \t\n])/g, '\n\n')
  const next = node.value[end] ?? '\n'
  return isBlockScalar(node) ? (lines + next).replace(/\n(?=[^\n])/g, `\n${spaces(node.column)}`).slice(0, -1) : text
}

/** The scalar with the edits made in its own text, so that its wrapping and escapes stay; `undefined` if that would not read as `wanted`. After a soft break, the line starts at `margin`. */
export function editedInPlace(node: Node, edits: readonly Edit[], wanted: string, margin = 0): Draft | undefined {
  const block = isBlockScalar(node)
  const column = blockColumn(node)
  if (
    !edits.every(({ text }) => isPrintable(text, layoutNear(node))) ||
    (node.style === 'plain' && isAmbiguous(wanted))
  )
    return undefined
  const starts = valueStarts(node)
  const shown = escapesOf(node)
  const escapes: Escapes | undefined = shown && ((char) => (char === SOFT_BREAK ? undefined : shown(char)))
  const local = edits.map((each) => {
    const edit = block ? beforeLastBreak(node.value, each) : each
    return {
      start: starts[edit.start] as number,
      end: starts[edit.end] as number,
      text: escaped(node, edit, escapes).replaceAll(SOFT_BREAK, `\n${spaces(margin)}`),
    }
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
