// A move into the entry's own place: down into a new collection, or up in place of one that holds nothing else.

import { valueComment } from '../../../ast/comments/ownership'
import { type Entry, isBlockScalar, isEmpty, type Node } from '../../../ast/tree/node'
import { entryEnd, entryStart } from '../../../ast/tree/spans'
import { reusingNodes } from '../../../codec/draft/detach'
import type { Draft, DraftEntry, Note } from '../../../codec/draft/draft'
import { draftOfEntry, draftOfNode } from '../../../codec/draft/from-node'
import { asNotes, notesInside } from '../../../codec/draft/notes'
import type { Step } from '../../../query/path'
import { NO_MARK } from '../../../text/buffer/buffer'
import { apply } from '../../engine/apply'
import { hostOf } from '../../hosts/host'
import { planNesting } from '../../plan/nest'
import { planReplace } from '../../plan/replace'
import { keyLike } from '../../style/keys'
import { layoutNear } from '../../style/layout'
import { spelledFor } from '../../style/spell'
import { settle } from '../core/anchors'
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

/** A block collection with other comment lines above its first entry. */
function withFirstHead(draft: Draft, head: readonly Note[]): Draft {
  return { ...draft, entries: draft.entries.with(0, { ...(draft.entries[0] as DraftEntry), head }) }
}

function firstHead({ style, entries }: Draft): readonly Note[] {
  return (style === 'block' && entries[0]?.head) || []
}

/** The comment after a bracket stays in its line when the collection is replaced, unless a line comment has that place. */
function withoutOpening(node: Node): Draft {
  const draft = draftOfNode(node)
  const displaced = node.holder.parent.style !== 'flow' && valueComment(node.holder) !== undefined
  return draft.opening && !displaced ? { ...draft, opening: undefined, spelling: undefined } : draft
}

/** Whether a node is one word or phrase that reads the same in flow. */
function isShort(node: Node): boolean {
  return node.kind === 'scalar' && !isBlockScalar(node) && /^[\w ./@=-]+$/.test(node.value)
}

/** Puts a node into a new collection of one entry, in its place, and returns that collection. */
function wrapOnce(node: Node, step: Step): Node {
  const { parent, key } = node.holder
  const index = parent.entries.indexOf(node.holder)
  const keyed = typeof step === 'string'
  const own = isInBlock(node) ? draftOfEntry(node.holder) : { key: null, value: withoutOpening(node) }
  const spacing = { gap: own.gap, below: own.below }
  let inner: DraftEntry = { ...own, key: null, head: undefined, value: reusingNodes(own.value) }
  if (keyed !== (key !== null)) inner = { ...inner, gap: undefined, below: undefined }
  // The first entry of a block collection comes to share its line with the dash, so its comment goes above that.
  if (!keyed && !key === (parent.kind === 'document') && firstHead(own.value).length > 0 && !own.lead && !node.props)
    inner = { ...inner, head: firstHead(own.value), value: withFirstHead(inner.value, []) }
  const made = around(step, inner, node)
  const siblings = key ? parent.entries : []
  const entries = made.entries.map((entry) => ({ ...entry, key: entry.key && keyLike(entry.key, siblings) }))
  const value = { ...made, entries }
  const short = !keyed && isShort(node) && spelledFor(around(0, { key: null, value: inner.value }, node), node)
  // Where the kin are lists in flow, so is this one, and the comments stay outside it.
  if (short && short.style === 'flow') replaceNode(node, short)
  else if (isInBlock(node)) {
    const kept = !key && node.style === 'block' && !own.lead && !node.props ? spacing : {}
    apply(planNesting(node, { key: null, value, ...kept }, layoutNear(node)))
  } else replaceNode(node, value)
  return (parent.entries[index] as Entry).value
}

/** Moves a node down to `steps` below its own place. Its anchor, its tag and its line comment go with it. */
export function wrap(node: Node, steps: readonly Step[]): void {
  checkCarriable(node)
  addBraces(node)
  steps.reduceRight(wrapOnce, node)
  settle(node.scope)
}

/** The only entry of a collection, with the comments of the collection and of its entry added to its own. */
function liftedEntry(outer: DraftEntry, sameKind: boolean): DraftEntry {
  const { opening, trailer = [], entries } = outer.value
  const inner = entries[0] as DraftEntry
  let value = reusingNodes(inner.value)
  const block = value.style === 'block'
  const [first, ...others] = [outer.lead, opening, outer.tail].filter((text) => text !== undefined)
  const free = !inner.lead && !inner.tail
  const loose = asNotes(free ? undefined : first, ...others, outer.inner)
  // The comment above a dash is about the first entry on its line too, and stays above that.
  const stays = block && !inner.key && !value.anchor && !value.tag
  if (stays) value = withFirstHead(value, [...loose, ...(inner.head ?? []), ...firstHead(value)])
  const head = stays ? [] : asNotes(loose, inner.head, notesInside(inner.key))
  const below = [...trailer, ...(outer.foot ?? [])]
  const foot = [...(inner.foot ?? []), ...below.map((note) => ({ ...note, indent: Math.max(2, note.indent) }))]
  const line = free ? (block ? { lead: first } : { tail: first }) : {}
  const spacing = sameKind ? {} : { gap: undefined, below: undefined }
  return { ...inner, ...spacing, ...line, key: null, value, head, foot }
}

/** Puts a node in place of the collection whose only entry it is. */
function unwrapOnce(node: Node): void {
  const wrapper = node.holder.parent
  const { key, parent } = wrapper.holder
  const layout = layoutNear(parent.kind === 'document' ? wrapper : parent)
  if (isInBlock(wrapper)) {
    const outer = draftOfEntry(wrapper.holder)
    const lifted = liftedEntry(outer, wrapper.style === 'block' && (key === null) === (node.holder.key === null))
    const kept =
      !key && node.style === 'block' && !outer.lead && !wrapper.props ? { gap: outer.gap, below: outer.below } : {}
    apply(planNesting(wrapper, { ...lifted, ...kept }, layout))
    return
  }
  // The comments of the collection's own entry stay where they are. Those around the value come to follow it.
  const { trailer, entries } = draftOfNode(wrapper)
  const { head, key: name, lead, inner, value, tail, foot } = entries[0] as DraftEntry
  const above = asNotes(head, notesInside(name), lead, inner)
  const block = value.style === 'block'
  const lifted = reusingNodes(block ? withFirstHead(value, [...above, ...firstHead(value)]) : value)
  // A root with no text would be no document.
  const spelling = isEmpty(node) ? undefined : lifted.spelling
  const leave = asNotes(block ? undefined : above, tail, foot, trailer)
  const writes = leave.map(({ text }) => text)
  apply({ ...planReplace(wrapper, { ...lifted, spelling }, layout, leave), comments: { writes } })
}

/** Moves a node up in place of the `levels` collections around it, each of which holds nothing else. */
export function unwrap(node: Node, levels: number): void {
  for (let left = levels; left > 0; left--) {
    checkCarriable(node.holder.parent)
    unwrapOnce(node)
    settle(node.scope)
  }
}
