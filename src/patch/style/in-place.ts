import { diffWordsWithSpace } from 'diff'
import { isBlockScalar, type Node } from '../../ast/tree/node'
import { blockColumn, bodyStart, endOf } from '../../ast/tree/spans'
import { valueStarts } from '../../ast/tree/value-range'
import type { Draft } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import { draftOfRaw, raw } from '../../codec/draft/raw'
import { isAmbiguous, isPrintable } from '../../codec/encode/scalar'
import { YamlError } from '../../error'
import type { Edit } from '../../text/buffer'
import { applyEdits } from '../../text/edits'
import { spaces, withLf } from '../../text/view'
import { layoutNear } from './layout'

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
export function editedInPlace(node: Node, edits: readonly Edit[], wanted: string): Draft | undefined {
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

// Past this many changed words, a text is another text, and its old line breaks mean nothing.
const MOST_WORDS = 40

/** A fresh string in the lines of the wrapped scalar that it replaces, if most of the text is the same; else the draft itself. */
export function wrappedLike(draft: Draft, old: Node): Draft {
  const { data } = draft
  if (typeof data !== 'string' || draft.kind !== 'scalar' || draft.style || draft.spelling || draft.tag) return draft
  if (
    old.kind !== 'scalar' ||
    old.style === 'literal' ||
    !/\S[ \t\r]*\n\s*\S/.test(old.text.view(bodyStart(old), endOf(old)).replace(/^>.*/, ''))
  )
    return draft
  const edits: Edit[] = []
  let at = 0
  let same = 0
  for (const { added, removed, value } of diffWordsWithSpace(old.value, data, { maxEditLength: MOST_WORDS }) ?? []) {
    const end = added ? at : at + value.length
    if (added || removed) edits.push({ start: at, end, text: added ? value : '' })
    else same += value.length
    at = end
  }
  const edited = 2 * same > Math.max(data.length, old.value.length) ? editedInPlace(old, edits, data) : undefined
  return edited ? { ...edited, tag: '', anchor: '' } : draft
}
