// The indents of nested collections, and the blanks around a colon and after a dash.
import { type Entry, isBlockScalar, isEmpty, type Node } from '../../ast/tree/node'
import { bodyStart, endOf, entryStart, indicatorEnd, startOf } from '../../ast/tree/spans'
import { NO_MARK } from '../../text/buffer/buffer'
import { startsLine } from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'
import { valueColumnOf } from './columns'
import type { Evidence, Examples } from './examples'

function stepOf(node: Node): number | undefined {
  const { parent } = node.holder
  return node.style === 'block' && parent.style === 'block' ? node.column - parent.column : undefined
}

/** From a key to the keys of its value. */
export const mappingIndent: Evidence<number> = (node) =>
  node.holder.key && node.kind === 'mapping' ? stepOf(node) : undefined

/** From a key to the dashes of its value. */
export const listIndent: Evidence<number> = (node) =>
  node.holder.key && node.kind === 'sequence' ? stepOf(node) : undefined

/** From a dash to the collection that starts on its line. */
export const dashIndent: Evidence<number> = (node) =>
  node.holder.key || node.style !== 'block' || startsLine(node.text, bodyStart(node)) ? undefined : stepOf(node)

/** From a key to the body of its block scalar. */
export const bodyIndent: Evidence<number> = (node) => {
  const { key, parent } = node.holder
  return key && isBlockScalar(node) && /\S/.test(node.value) ? node.column - parent.column : undefined
}

/** The blanks between a key and its colon. */
const beforeColon: Evidence<string> = ({ holder, text }) => {
  const { key, parent, lead } = holder
  if (!key || parent.style !== 'block' || lead !== NO_MARK || key.kind !== 'scalar' || isEmpty(key)) return undefined
  return text.char(endOf(key)) === ' ' ? ' ' : ''
}

/** What stands between a key of `length` characters, and its value: the colon, with a space before it and the padding of a column. */
export function colonGap(length: number, examples: Examples, inline: boolean): string {
  const before = examples.bySiblings(beforeColon, '') ?? examples.choose(beforeColon, '') ?? ''
  const column = inline ? valueColumnOf(examples.siblings()) : undefined
  return `${before}:${spaces(Math.max(1, (column ?? 0) - length - before.length - 1))}`
}

/** How the nearest item stands to its dash: on the line below it, or after some blanks. */
export function dashSpacing(item: Entry | undefined, block: boolean): { below?: number; gap?: string } {
  if (!item || item.key || item.parent.style !== 'block') return {}
  const { value, parent } = item
  const { text } = parent
  if (block && value.style === 'block' && !value.props && startsLine(text, bodyStart(value))) {
    if (!text.view(indicatorEnd(item) as number, bodyStart(value)).includes('#'))
      return { below: stepOf(value) as number }
  }
  const gap = isEmpty(value) ? '' : text.view(entryStart(item), Math.min(startOf(value), entryStart(item) + 20))
  return /^- +$/.test(gap) ? { gap } : {}
}
