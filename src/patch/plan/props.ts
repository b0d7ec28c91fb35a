import { headStart } from '../../ast/comments/ownership'
import { spellTag } from '../../ast/resolve/tags'
import { type Entry, isEmpty, isKey, type Node, type Props } from '../../ast/tree/node'
import { bodyStart, entryStart, indicatorEnd, startOf } from '../../ast/tree/spans'
import type { Layout } from '../../codec/encode/layout'
import { propsText } from '../../codec/encode/scalar'
import type { Edit } from '../../text/buffer/buffer'
import { endsLine, lineAt, lineEnd, skipBlanks, skipBlanksBack, startsLine } from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'
import { insertAt } from '../edit-plan'

type Names = Pick<Props, 'tag' | 'anchor'>

// Before a block collection, properties end a line. After a dash, that moves the first entry down:
//   - a: 1   ->   - &x
//                   a: 1
function addProps(node: Node, props: string): Edit {
  const { text, holder } = node
  const body = bodyStart(node)
  // A tab may stand before a scalar that starts a line or follows a dash, but some readers allow none before its properties.
  const start = holder.key && !startsLine(text, body) ? body : skipBlanksBack(text, body)
  if (node.style !== 'block')
    return {
      start,
      end: body,
      text: `${text.view(start, body).replaceAll('\t', ' ')}${text.char(body - 1) === ':' ? ' ' : ''}${props} `,
    }
  if (!startsLine(text, body)) return insertAt(body, `${props}\n${spaces(node.column)}`)
  if (holder.parent.kind === 'document') return insertAt(headStart(node.entries[0] as Entry), `${props}\n`)
  return insertAt(isKey(node) ? entryStart(holder) + 1 : (indicatorEnd(holder) as number), ` ${props}`)
}

function removeRange(node: Node, start: number, end: number): Edit {
  const { text, holder } = node
  const body = bodyStart(node)
  const whole = start === startOf(node) && !/\S/.test(text.view(end, body))
  if (
    whole &&
    (node.style !== 'block' || (!holder.key && holder.parent.style === 'block' && !startsLine(text, start)))
  ) {
    const aligned = node.style !== 'block' || start - entryStart(holder) === node.column - holder.parent.column
    if (aligned && (node.style === 'block' || !endsLine(text, end) || isEmpty(node)))
      return { start, end: body, text: '' }
  }
  if (!endsLine(text, end) || startsLine(text, start)) {
    const line = lineAt(text, start)
    const after = skipBlanks(text, end)
    return after >= line.end && line.next > line.end
      ? { start: line.start, end: line.next, text: '' }
      : { start, end: after, text: '' }
  }
  return { start: skipBlanksBack(text, start), end, text: '' }
}

/** The splices that give a node another tag or anchor, and leave the comments between them. It must have text or properties. */
export function propsSplices(node: Node, names: Names, layout: Layout): Edit[] {
  if (names.tag === node.tag && names.anchor === node.anchor) return []
  if (!node.props) return [addProps(node, propsText(names, layout))]
  const { text } = node
  const start = startOf(node)
  const end = text.offset(node.props.end)
  const { between } = node.props
  const [firstEnd, lastStart] = between ? between.map((mark) => text.offset(mark)) : []
  const tokens = between
    ? [
        { start, end: firstEnd as number },
        { start: lastStart as number, end },
      ]
    : [{ start, end }]
  if (!names.tag && !names.anchor && lineEnd(text, start) >= end) return [removeRange(node, start, end)]
  const anchor = names.anchor && `&${names.anchor}`
  const tag = names.tag && spellTag(names.tag, layout.handles)
  return tokens.flatMap((range): Edit[] => {
    const token = text.slice(range.start, range.end)
    const isAnchor = token.startsWith('&')
    const own = isAnchor ? anchor : names.tag === node.tag ? token : tag
    const added = between ? '' : isAnchor ? tag : anchor
    const next = (isAnchor ? [own, added] : [added, own]).filter(Boolean).join(' ')
    if (next === token) return []
    if (next !== '') return [{ ...range, text: next }]
    return [
      range.start > start && !startsLine(text, range.start)
        ? { ...range, start: skipBlanksBack(text, range.start), text: '' }
        : removeRange(node, range.start, range.end),
    ]
  })
}
