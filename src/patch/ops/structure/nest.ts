// A move into the entry's own place: down into a new collection, or up in place of one that holds nothing else.

import { commentsBeforeValue } from '../../../ast/comments/gaps'
import { leadComment, valueComment } from '../../../ast/comments/ownership'
import { pastLimit } from '../../../ast/options'
import { errorAt } from '../../../ast/tree/locate'
import { depthOf, type Entry, isBlockScalar, isCollection, isEmpty, type Node } from '../../../ast/tree/node'
import { entryEnd, entryStart } from '../../../ast/tree/spans'
import { carried, firstHead, handedOn, spacingAs, withFirstHead } from '../../../codec/draft/carried'
import { reusingNodes } from '../../../codec/draft/detach'
import type { Draft, DraftEntry } from '../../../codec/draft/draft'
import { draftOfEntry, draftOfNode } from '../../../codec/draft/from-node'
import { asNotes, notesInside } from '../../../codec/draft/notes'
import type { Step } from '../../../query/path'
import { NO_MARK } from '../../../text/buffer/buffer'
import { hostOf } from '../../hosts/host'
import { planNesting } from '../../plan/nest'
import { planReplace } from '../../plan/replace'
import { keyLike } from '../../style/keys'
import { layoutNear } from '../../style/layout'
import { spelledFor } from '../../style/spell'
import { asOneStep, commit } from '../core/commit'
import { around } from '../core/create'
import { addBraces, replaceNode } from '../core/entries'

/** Whether a node follows a `key:` or a `-` in a block collection, so that the comments of its entry can move with it. */
function isInBlock({ holder }: Node): boolean {
  const explicit = holder.key !== null && holder.lead !== NO_MARK
  return holder.parent.style === 'block' && !explicit
}

function checkCarriable(node: Node): void {
  hostOf(node).checkWhole(node.holder)
  hostOf(node).checkMovable(node, entryStart(node.holder), entryEnd(node.holder))
}

/**
 * Whether the comment after a node's opening bracket stays on its line when the node is replaced. It does unless the
 * entry has a line comment too.
 */
function keepsOpening({ holder }: Node): boolean {
  return holder.parent.style === 'flow' || valueComment(holder) === undefined
}

function withoutOpening(node: Node): Draft {
  const draft = draftOfNode(node)
  return draft.opening && keepsOpening(node) ? { ...draft, opening: undefined, spelling: undefined } : draft
}

/** Whether a node is one word or phrase that reads the same in flow, and no comment parts it from its key or dash. */
function isShort(node: Node): boolean {
  const isWords = node.kind === 'scalar' && !isBlockScalar(node) && /^[\w ./@=-]+$/.test(node.value)
  return isWords && commentsBeforeValue(node.holder).length === 0
}

/** Puts a node into a new collection of one entry, in its place, and returns that collection. */
function wrapOnce(node: Node, step: Step): Node {
  const { parent, key } = node.holder
  const index = parent.entries.indexOf(node.holder)
  const keyed = typeof step === 'string'
  const own = isInBlock(node) ? draftOfEntry(node.holder) : { key: null, value: withoutOpening(node) }
  const spacing = { gap: own.gap, below: own.below }
  let inner: DraftEntry = {
    ...own,
    ...spacingAs(own, keyed),
    key: null,
    head: undefined,
    value: reusingNodes(own.value),
  }
  // The first entry of a block collection will share the dash's line, so its head comment has to go above the dash.
  if (!keyed && !key === (parent.kind === 'document') && firstHead(own.value).length > 0 && !own.lead && !node.props)
    inner = { ...inner, head: firstHead(own.value), value: withFirstHead(inner.value, []) }
  const made = around(step, inner, node)
  const siblings = key ? parent.entries : []
  const entries = made.entries.map((entry) => ({ ...entry, key: entry.key && keyLike(entry.key, siblings) }))
  const value = { ...made, entries }
  const short = !keyed && isShort(node) && spelledFor(around(0, { key: null, value: inner.value }, node), node)
  // If the file writes such lists in flow, this one is too. The comments then stay outside its brackets.
  if (short && short.style === 'flow') replaceNode(node, short)
  else if (isInBlock(node)) {
    const kept = !key && node.style === 'block' && !own.lead && !node.props ? spacing : {}
    commit(planNesting(node, { key: null, value, ...kept }, layoutNear(node)))
  } else replaceNode(node, value)
  return (parent.entries[index] as Entry).value
}

/** How many collections are nested in a node, itself included. */
function heightOf(node: Node): number {
  return isCollection(node) ? 1 + node.entries.reduce((most, { value }) => Math.max(most, heightOf(value)), 0) : 0
}

/** Moves a node down to `steps` below its own place. Its anchor, its tag and its line comment go with it. */
export function wrap(node: Node, steps: readonly Step[]): void {
  const { limits } = node.scope.source
  // Each level is an edit of its own, so the parser would come upon the limit only after all the levels below it.
  if (depthOf(node.holder.parent) + steps.length + heightOf(node) > limits.depth)
    throw errorAt(node, 'LIMIT', pastLimit('depth', limits))
  checkCarriable(node)
  addBraces(node)
  asOneStep(node.scope.source, () => steps.reduceRight(wrapOnce, node))
}

/**
 * The only entry of a collection, as it replaces that collection. It takes the comments of both, except the outer head
 * comment, which stays in the text.
 */
function liftedEntry(outer: DraftEntry): DraftEntry {
  const inner = outer.value.entries[0] as DraftEntry
  const value = reusingNodes(inner.value)
  const { head = [], ...comments } = handedOn(
    { ...outer, key: null, head: undefined },
    carried(inner, { key: null, value: inner.value }),
  )
  const spacing = outer.value.style === 'block' ? spacingAs(inner, outer.key !== null) : {}
  // The comment above a dash is about the first entry on its line too, and stays above that.
  if (value.style === 'block' && !inner.key && !value.anchor && !value.tag)
    return { ...comments, ...spacing, key: null, value: withFirstHead(value, [...head, ...firstHead(value)]) }
  return { ...comments, ...spacing, key: null, value, head: asNotes(head) }
}

/** Puts a node in place of the collection whose only entry it is. */
function unwrapOnce(node: Node): void {
  const wrapper = node.holder.parent
  const { key, parent } = wrapper.holder
  const layout = layoutNear(parent.kind === 'document' ? wrapper : parent)
  if (isInBlock(wrapper)) {
    const outer = draftOfEntry(wrapper.holder)
    const lifted = liftedEntry(outer)
    const kept =
      !key && node.style === 'block' && !outer.lead && !wrapper.props ? { gap: outer.gap, below: outer.below } : {}
    commit(planNesting(wrapper, { ...lifted, ...kept }, layout))
    return
  }
  // The collection's own comments stay where they are. The other comments inside it go below the unwrapped value.
  const { opening, trailer, entries } = draftOfNode(wrapper)
  const { head, key: name, lead, inner, value, tail, foot } = entries[0] as DraftEntry
  const block = value.style === 'block'
  // The value's line comment stays on its line, and displaces a comment after the outer key. It never displaces a
  // comment beside `---`, which belongs to the document.
  const isFree = wrapper.style === 'block' && (key !== null || !leadComment(wrapper.holder))
  const line = isFree ? (tail ?? (block && !key ? undefined : lead)) : undefined
  const displaced = line ? leadComment(wrapper.holder) : undefined
  const above = asNotes(
    keepsOpening(wrapper) ? undefined : opening,
    head,
    notesInside(name),
    lead === line ? undefined : lead,
    inner,
  )
  const lifted = reusingNodes(block ? withFirstHead(value, [...above, ...firstHead(value)]) : value)
  // A root with no text would be no document.
  const spelling = isEmpty(node) ? undefined : lifted.spelling
  const leave = asNotes(displaced?.text, block ? undefined : above, line ? undefined : tail, foot, trailer)
  const writes = asNotes(leave, line).map(({ text }) => text)
  commit(planReplace(wrapper, { ...lifted, spelling }, layout, leave, line), {
    writes,
    removes: displaced && [displaced],
  })
}

/** Moves a node up in place of the `levels` collections around it, each of which holds nothing else. */
export function unwrap(node: Node, levels: number): void {
  for (let left = levels; left > 0; left--) {
    checkCarriable(node.holder.parent)
    unwrapOnce(node)
  }
}
