// The three steps that every operation is made of.

import { headBesideDash } from '../../../ast/comments/by-entry'
import { commentsAround, commentsInGap } from '../../../ast/comments/gaps'
import { footEnd, headStart } from '../../../ast/comments/ownership'
import { type Entry, isBarePair, type Node, startsWithColon } from '../../../ast/tree/node'
import { bodyStart, endOf, entryEnd, entryStart, indexOf, startOf } from '../../../ast/tree/spans'
import { withHeadAboveDash } from '../../../codec/draft/carried'
import { collectionDraft, type Draft, type DraftEntry, draftKeyText, type Note } from '../../../codec/draft/draft'
import { notesIn } from '../../../codec/draft/from-node'
import type { Layout } from '../../../codec/encode/layout'
import { NO_MARK } from '../../../text/buffer/buffer'
import { columnAt, lineStart } from '../../../text/buffer/lines'
import { spaces } from '../../../text/buffer/view'
import { insertAt, type Plan, planNode, shapeOf, unchanged } from '../../edit-plan'
import { isInKey } from '../../engine/window'
import { hostOf, writableEntry } from '../../hosts/host'
import { type Insertion, planBlockAdd } from '../../plan/add-block'
import { planFlowAdd } from '../../plan/add-flow'
import { eraseComments } from '../../plan/erase-comments'
import { goingWith, planBlockRemove } from '../../plan/remove-block'
import { planFlowRemove } from '../../plan/remove-flow'
import { planReplace } from '../../plan/replace'
import { withBlankLines } from '../../style/blank-lines'
import { layoutNear } from '../../style/layout'
import { isSectionDraft, spelledFor, spelledIn } from '../../style/spell'
import { joinColumn, keepingColumns } from './columns'
import { asOneStep, commit, commitTrivia } from './commit'
import { encloseInFence, releaseFences } from './fences'

/** Puts a draft, which has its final tag and anchor, in place of a node. */
export function replaceNode(node: Node, draft: Draft, layout = layoutNear(node)): void {
  const fitted = hostOf(node).writable(draft)
  const empty = node.entries.length === 0
  asOneStep(node.scope.source, () => {
    keepingColumns(node, () => commit(planReplace(node, fitted, layout)))
    if (empty && !node.removed) encloseInFence(node)
  })
}

/** Puts braces around a pair that has none: `[a: b]` becomes `[{a: b}]`. */
export function addBraces(node: Node): void {
  if (!isBarePair(node)) return
  const padding = layoutNear(node).bracePadding
  commit(planNode(node, shapeOf(node), [insertAt(startOf(node), `{${padding}`), insertAt(endOf(node), `${padding}}`)]))
}

function sameCollection(node: Node, entries: DraftEntry[]): Draft {
  return {
    ...collectionDraft(node.kind as 'mapping' | 'sequence', entries),
    tag: node.tag,
    anchor: node.anchor,
    reuses: node,
  }
}

/** Adds an entry to a collection. An empty one in a block turns to block style. */
export function addEntry(parent: Node, position: Insertion, given: DraftEntry, layout?: Layout): void {
  addBraces(parent)
  const writable = writableEntry(parent, given.key ? given : withHeadAboveDash(given))
  if (parent.entries.length === 0 && commentsInGap(parent.text, bodyStart(parent), endOf(parent)).length === 0) {
    const whole = sameCollection(parent, [writable])
    replaceNode(parent, spelledFor(isInKey(parent) ? { ...whole, style: 'flow' } : whole, parent, layout), layout)
    return
  }
  const used = layout ?? layoutNear(parent, true)
  const entry = spelledIn(writable, parent, position.index, used)
  const insertion = withBlankLines(
    parent,
    position,
    entry.key ? draftKeyText(entry.key) : '',
    isSectionDraft(entry, used),
  )
  asOneStep(parent.scope.source, () => {
    if (parent.style === 'block') commit(planBlockAdd(parent, insertion, entry, used))
    else keepingColumns(parent, () => commit(planFlowAdd(parent, insertion, entry, used)))
    if (entry.tail && parent.style === 'block') joinColumn((parent.entries[position.index] as Entry).value)
  })
}

/** How an entry goes. */
export interface Removal {
  /** Comment lines to write in its place, at their own columns. If given, its head comment stays too. */
  leave?: readonly Note[]
  /** It comes back elsewhere in the next step. */
  returns?: boolean
}

function hasOtherComments(entry: Entry, keepsHead: boolean): boolean {
  const { parent } = entry
  const { start, end } = goingWith(entry, keepsHead)
  return (
    commentsInGap(parent.text, bodyStart(parent), start).length +
      commentsInGap(parent.text, end, endOf(parent)).length >
    0
  )
}

function planEmptying(entry: Entry, leave: readonly Note[] | undefined): Plan {
  const { parent } = entry
  hostOf(parent).checkWhole(parent.holder)
  const head =
    leave && parent.style === 'block'
      ? notesIn(parent.text, headStart(entry), lineStart(parent.text, entryStart(entry)), 0)
      : []
  return planReplace(parent, sameCollection(parent, []), layoutNear(parent), [...head, ...(leave ?? [])])
}

/** Writes a `?` for an empty key, so that its colon is not taken for that of a `?` key above it. */
function markKey(entry: Entry): void {
  const { parent } = entry
  const splices = [insertAt(entryStart(entry), `?\n${spaces(parent.column)}`)]
  commit({ parent, index: indexOf(entry), count: 1, entries: [unchanged(entry)], splices })
}

/** Takes out the head comment that an edit has moved up beside the dash of a first entry. */
export function eraseHeadBesideDash(entry: Entry): void {
  const { source } = entry.parent.scope
  const head = headBesideDash(entry)
  if (head) commitTrivia(source, eraseComments(source, head), { removes: [head] })
}

/** Removes an entry with the comments that it owns. An emptied collection becomes `{}` or `[]`. */
export function removeEntry(entry: Entry, { leave, returns }: Removal = {}): void {
  const { parent } = entry
  hostOf(entry.parent).checkWhole(entry)
  if (!leave) eraseHeadBesideDash(entry)
  if (!leave && !returns) releaseFences(entry)
  const flow = parent.style === 'flow'
  const [above, below] = [-1, 1].map((step) => parent.entries[indexOf(entry) + step])
  if (!flow && below && above && above.lead !== NO_MARK && startsWithColon(below)) markKey(below)
  const empties =
    parent.entries.length === 1 &&
    (!flow || isBarePair(parent) || !(leave?.length || hasOtherComments(entry, leave !== undefined)))
  const plan = (empties ? planEmptying : flow ? planFlowRemove : planBlockRemove)(entry, leave)
  const left = leave && { writes: leave.map(({ text }) => text), keepsAbove: entry }
  const remove = (): void => commit(plan, { ...left, returns })
  if (flow) keepingColumns(parent, remove)
  else remove()
}

/** The column at which an entry starts. */
export function entryColumn(entry: Entry): number {
  const { parent } = entry
  return parent.style === 'block' ? parent.column : columnAt(parent.text, entryStart(entry))
}

/** The comments in and after an entry, as lines to leave in its place. */
export function commentsToLeave(entry: Entry): Note[] {
  const { parent } = entry
  return commentsAround(
    parent.text,
    [entry],
    entryStart(entry),
    isBarePair(parent) ? entryEnd(entry) : footEnd(entry),
  ).map(({ text }) => ({ indent: entryColumn(entry), text }))
}
