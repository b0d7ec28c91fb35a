import { type Comment, commentsInGap, headerComment } from '../../ast/comments/gaps'
import { bracketComment, headStart } from '../../ast/comments/ownership'
import { type Entry, isBarePair, isBlockScalar, isEmpty, isKey, type Node } from '../../ast/tree/node'
import { bodyStart, endOf, entryStart, indicatorEnd, lastLeaf, nextToken, startOf } from '../../ast/tree/spans'
import type { Draft, DraftEntry, Note } from '../../codec/draft/draft'
import { contentEnd, withGap } from '../../codec/draft/from-node'
import { type BlockContext, isBlockDraft, noteLines, rootText, valueText } from '../../codec/encode/block'
import { belowNotes, blockScalar } from '../../codec/encode/block-scalar'
import { flowContent, inlineKey, LONGEST_KEY, namesEmptyKey } from '../../codec/encode/flow'
import type { Layout } from '../../codec/encode/layout'
import { propsText, words } from '../../codec/encode/scalar'
import { type Edit, NO_MARK } from '../../text/buffer/buffer'
import { columnAt, lineEnd, lineStart, skipBlanks, startsLine } from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'
import { insertAt, type Plan, planNode } from '../edit-plan'
import { belowLine, strippedHeader } from './below'
import { flowContextOf, marginAt } from './flow-context'
import { propsSplices } from './props'

function sameProps(node: Node, draft: Draft): boolean {
  return node.tag === draft.tag && node.anchor === draft.anchor
}

// A key that outgrows its limit becomes explicit:
//   a: 1   ->   ? aaa…
//               : 1
function keySplices(node: Node, draft: Draft, layout: Layout): Edit[] {
  const { text, holder } = node
  const { parent } = holder
  const flow = parent.style === 'flow'
  const start = startOf(node)
  const end = endOf(node)
  let name = inlineKey(draft, { flow, key: true, column: parent.column }, layout)
  // A copy of an empty key stays empty, since `null` would be another name. It then needs a `?` for some readers.
  if (name === '' && !(draft.origin && isEmpty(draft.origin))) name = 'null'
  // An alias that has its colon right after it, as libyaml allows, stays so.
  if (text.char(end) === ' ' || (node.kind === 'alias' && text.char(end) === ':')) name = name.trimEnd()
  if (isEmpty(node) && !node.props && holder.lead !== NO_MARK) name = ` ${name}`
  const colon = indicatorEnd(holder)
  const tight = colon !== undefined && !/["']$/.test(name) && !' \t\r\n'.includes(text.char(colon))
  const extra = tight ? [insertAt(colon, ' ')] : []
  const length = name.length + (colon === undefined ? 0 : colon - end)
  if (holder.lead !== NO_MARK || (length <= LONGEST_KEY && name !== '') || layout.json)
    return [{ start, end, text: name }, ...extra]
  return [
    flow
      ? { start, end, text: name === '' && text.char(end) === ' ' ? '?' : `? ${name}` }
      : { start, end: (colon as number) - 1, text: `${words('?', name)}\n${spaces(parent.column)}` },
    ...extra,
  ]
}

/** The splices that put flow text in place of a scalar, an alias or a flow collection. */
function inlineSplices(node: Node, draft: Draft, content: string, layout: Layout): Edit[] {
  const end = endOf(node)
  const { holder } = node
  // libyaml lets a comment follow a quote or a bracket at once.
  const gap = node.text.char(end) === '#' && !(/^["']/.test(content) && node.style !== 'flow') ? ' ' : ''
  if (!isEmpty(node))
    return [...propsSplices(node, draft, layout), { start: bodyStart(node), end, text: content + gap }]
  const whole = words(propsText(draft, layout), content)
  if (node.props)
    return [
      ...propsSplices(node, draft, layout),
      insertAt(end, sameProps(node, draft) || draft.tag || draft.anchor ? ` ${content}` : content),
    ]
  if (holder.colon === NO_MARK)
    return [insertAt(end, `${holder.key?.kind === 'alias' || isEmpty(holder.key as Node) ? ' ' : ''}: ${whole}`)]
  // In `{a: }` the space is there already; in `{ a: }` it is padding.
  const used =
    node.text.char(end) === ' ' &&
    /[,\]}]/.test(node.text.char(end + 1)) &&
    (node.text.char(bodyStart(holder.parent) + 1) !== ' ' ||
      isBarePair(holder.parent) ||
      node.text.char(end + 1) === ',')
  return [{ start: end, end: end + Number(used), text: ` ${whole}` }]
}

function inFlow(node: Node, draft: Draft, leave: readonly Note[], layout: Layout): Edit[] {
  const { holder } = node
  const context = flowContextOf(node, draft.kind)
  const nothing = draft.tag ? '""' : namesEmptyKey(draft) ? '' : 'null'
  const content = flowContent(draft, context, layout) || nothing
  const margin = (): string => marginAt(node, bodyStart(node))
  const notes = [openingOf(node, draft)?.text, ...leave.map(({ text }) => text)].filter(Boolean)
  // The `yaml` package refuses a comment at the margin below a plain scalar in flow.
  const kept = notes.length === 0 ? '' : ` ${notes.join(`\n${margin() || ' '}`)}\n${margin()}`
  // After a quoted key the colon needs no space, but a plain value there is safer with one.
  const tight =
    indicatorEnd(holder) === startOf(node) &&
    !isEmpty(node) &&
    !layout.json &&
    (holder.key?.style === 'plain' || /^[^"'[{\d]/.test(content))
  return inlineSplices(node, draft, (tight && !node.props ? ' ' : '') + content + kept, layout)
}

/** Only a flow collection may follow a tab at the start of a document. */
function followsTab(node: Node): boolean {
  return node.style === 'flow' && node.text.char(startOf(node) - 1) === '\t' && startsLine(node.text, startOf(node))
}

function blockContextOf(node: Node, end: number, leave: readonly Note[], draft: Draft): BlockContext {
  const { holder, text } = node
  const { parent } = holder
  const after = parent.kind === 'document' ? 'start' : holder.key && !isKey(node) ? 'colon' : 'dash'
  const column = after === 'start' ? -1 : parent.column
  const below = belowNotes(leave, 0, belowLine(text, end))
  // A file that already ends in a block scalar without a line break may go on doing so.
  if (isBlockScalar(node) && node.value.endsWith('\n') && /\S\n$/.test(String(draft.data))) below.unterminated = false
  const { unit, trailingComma } = flowContextOf(node, draft.kind)
  const hasBody = isBlockScalar(node) && node.value.trim() !== '' && node.column > Math.max(0, column)
  return { after, column, below, unit, trailingComma, body: hasBody ? node.column : undefined }
}

/** The comments between `from` and a node's content: the one on that first line, and the lines below it. */
function commentsBefore(node: Node, from: number, column: number): { lead: string | undefined; inner: Note[] } {
  const { text } = node
  const comments = commentsInGap(
    text,
    from,
    node.style === 'block' ? headStart(node.entries[0] as Entry) : bodyStart(node),
  )
  const lead =
    comments[0] && from > 0 && !text.view(from - 1, comments[0].start).includes('\n') ? comments.shift() : undefined
  const indentOf = (start: number): number => (startsLine(text, start) ? columnAt(text, start) - column : 2)
  return {
    lead: withGap(text, lead),
    inner: comments.map((comment) => ({ indent: indentOf(comment.start), text: comment.text })),
  }
}

/** The comment after a node's opening bracket, unless the draft takes care of it as a copy of that node. */
function openingOf(node: Node, draft: Draft): Comment | undefined {
  return draft.origin === node ? undefined : bracketComment(node)
}

function tailOf(node: Node, draft: Draft): string | undefined {
  const { text } = node
  if (isBlockScalar(node)) return withGap(text, headerComment(node))
  if (node.style === 'block') return undefined
  const rest = text.slice(endOf(node), lineEnd(text, endOf(node)))
  return rest.includes('#') ? rest.replace(/^#/, ' #') : withGap(text, openingOf(node, draft))
}

// An empty document gets its content below its comments:
//   ---            ---
//   # parked  ->   # parked
//                  a: 1
function emptyRootSplice(node: Node, draft: Draft, layout: Layout): Edit {
  const { text, holder } = node
  const last = commentsInGap(text, endOf(node), nextToken(holder.parent, 1)).at(-1)
  const end = last?.end ?? lineEnd(text, endOf(node))
  return insertAt(end, `\n${rootText({ key: null, value: draft }, blockContextOf(node, end, [], draft), layout)}`)
}

// The value is written again from its indicator on, so that a line comment can change sides:
//   run: make # slow   ->   run: | # slow
//                             make
function blockSplice(node: Node, draft: Draft, leave: readonly Note[], layout: Layout, line?: string): Edit {
  const { text, holder } = node
  const end = contentEnd(node)
  const context = Object.assign(blockContextOf(node, end, leave, draft), {
    props: node.props !== null && sameProps(node, draft) && !followsTab(node),
  })
  const base = Math.max(0, context.column)
  const indicator = isKey(node) ? entryStart(holder) + 1 : indicatorEnd(holder)
  const ownLines = context.after === 'start' && !context.props && startsLine(text, startOf(node))
  const top = (): number =>
    node.style === 'block' && !node.props ? headStart(node.entries[0] as Entry) : lineStart(text, startOf(node))
  const start = context.props ? text.offset(node.props?.end as number) : ownLines ? top() : (indicator ?? end)
  const { lead, inner } = commentsBefore(node, start, base)
  const entry: DraftEntry = {
    key: null,
    value: draft,
    lead: line ? undefined : lead,
    inner,
    tail: indicator === undefined && holder.key ? undefined : (line ?? tailOf(node, draft)),
  }

  const gap = text.view(start, skipBlanks(text, start))
  if (!isEmpty(node) && start + gap.length === bodyStart(node) && /^ +$/.test(gap))
    entry.gap = (context.after === 'dash' ? '-' : ':') + gap
  const alike =
    node.style === 'block' && (node.kind === draft.kind || context.after !== 'colon') && isBlockDraft(draft, layout)
  if (alike && startsLine(text, bodyStart(node))) entry.below = node.column - context.column
  const short =
    !isBlockDraft(draft, layout) &&
    draft.entries.length === 0 &&
    !String(draft.data).includes('\n') &&
    !isBlockScalar(draft)
  const left = noteLines(short ? inner : [], base) + noteLines(leave, 0)
  if (short) entry.inner = undefined
  if (ownLines) return { start, end, text: rootText(entry, context, layout) + left }
  const colon = indicator === undefined && holder.key ? `\n${spaces(base)}:` : ''
  return { start, end, text: colon + valueText(entry, context, layout) + left }
}

function inBlock(node: Node, draft: Draft, leave: readonly Note[], layout: Layout, line?: string): Edit[] {
  if (isEmpty(node) && !node.props && node.holder.parent.kind === 'document')
    return [emptyRootSplice(node, draft, layout)]
  const inline =
    node.style !== 'block' && !isBlockScalar(node) && !isEmpty(node) && !openingOf(node, draft) && leave.length === 0
  if (inline && !followsTab(node) && !isBlockDraft(draft, layout)) {
    const mayBeBlock =
      typeof draft.data === 'string' && (isBlockScalar(draft) || draft.data.includes('\n') || layout.templates)
    const context = mayBeBlock ? blockContextOf(node, contentEnd(node), leave, draft) : undefined
    const asBlock =
      context && blockScalar(draft, context.column, () => Math.max(0, context.column) + 2, context.below, layout)
    const content = asBlock ? '' : flowContent(draft, flowContextOf(node, draft.kind), layout)
    if (content !== '') return inlineSplices(node, draft, content, layout)
  }
  return [blockSplice(node, draft, leave, layout, line)]
}

/**
 * Plans to put a draft in place of a node, key or value. The comments of the node's entry stay, and those inside
 * the node go. `leave` are comment lines, at their own columns, to write below the new value. `line` is a line
 * comment, with its gap, for a value that replaces a block collection. It takes the place of the one there.
 */
export function planReplace(
  node: Node,
  draft: Draft,
  layout: Layout,
  leave: readonly Note[] = [],
  line?: string,
): Plan {
  const { holder } = node
  const flow = holder.parent.style === 'flow'
  const splices =
    isKey(node) && (flow || holder.lead === NO_MARK)
      ? keySplices(node, draft, layout)
      : (flow ? inFlow : inBlock)(node, draft, leave, layout, line)
  // A key that is a block scalar can end the file, and now gets a line with its colon below it.
  const header = holder.key && holder.colon === NO_MARK && !isKey(node) ? strippedHeader(lastLeaf(holder)) : undefined
  return planNode(node, draft, header ? [header, ...splices] : splices)
}
