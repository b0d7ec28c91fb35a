// The three steps that every operation is made of. Each leaves its document to be settled.
import { commentsInGap } from '../../ast/comments/gaps'
import { headStart } from '../../ast/comments/ownership'
import { type Entry, isBarePair, type Node } from '../../ast/tree/node'
import { bodyStart, endOf, entryStart, startOf } from '../../ast/tree/spans'
import { collectionDraft, type Draft, type DraftEntry, draftKeyText, type Note } from '../../codec/draft/draft'
import { notesIn } from '../../codec/draft/from-node'
import { asJson } from '../../codec/encode/json'
import type { Layout } from '../../codec/encode/layout'
import { lineStart } from '../../text/lines'
import { apply } from '../engine/apply'
import { insertAt, type Plan, planNode, shapeOf } from '../engine/plan'
import { isInKey } from '../engine/window'
import { checkWhole } from '../plan/actions'
import { type Insertion, planBlockAdd } from '../plan/add-block'
import { planFlowAdd } from '../plan/add-flow'
import { goingWith, planBlockRemove } from '../plan/remove-block'
import { planFlowRemove } from '../plan/remove-flow'
import { planReplace } from '../plan/replace'
import { withBlankLines } from '../style/blank-lines'
import { isJson } from '../style/json'
import { layoutNear } from '../style/layout'
import { isSectionDraft, spelledFor, spelledIn } from '../style/spell'
import { joinColumn, keepingColumns } from './columns'
import { encloseInFence, releaseFences } from './fences'

/** Puts a draft, which has its final tag and anchor, in place of a node. */
export function replaceNode(node: Node, draft: Draft, layout = layoutNear(node)): void {
  const fitted = layout.json ? { ...asJson(draft), reuses: draft.reuses } : draft
  const empty = node.entries.length === 0
  keepingColumns(node, () => apply(planReplace(node, fitted, layout)))
  if (empty && !node.removed) encloseInFence(node)
}

/** Puts braces around a pair that has none: `[a: b]` becomes `[{a: b}]`. */
export function addBraces(node: Node): void {
  if (!isBarePair(node)) return
  const padding = layoutNear(node).bracePadding
  apply(planNode(node, shapeOf(node), [insertAt(startOf(node), `{${padding}`), insertAt(endOf(node), `${padding}}`)]))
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
  const json = isJson(parent.scope.source)
    ? asJson(collectionDraft(parent.kind as 'mapping', [given])).entries[0]
    : undefined
  if (parent.entries.length === 0 && commentsInGap(parent.text, bodyStart(parent), endOf(parent)).length === 0) {
    const whole = sameCollection(parent, [json ?? given])
    replaceNode(parent, spelledFor(isInKey(parent) ? { ...whole, style: 'flow' } : whole, parent, layout), layout)
    return
  }
  const used = layout ?? layoutNear(parent, true)
  const entry = json ?? spelledIn(given, parent, position.index, used)
  const insertion = withBlankLines(
    parent,
    position,
    entry.key ? draftKeyText(entry.key) : '',
    isSectionDraft(entry, used),
  )
  if (parent.style === 'block') apply(planBlockAdd(parent, insertion, entry, used))
  else keepingColumns(parent, () => apply(planFlowAdd(parent, insertion, entry, used)))
  if (entry.tail && parent.style === 'block') joinColumn((parent.entries[position.index] as Entry).value)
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
  checkWhole(parent.holder)
  const head =
    leave && parent.style === 'block'
      ? notesIn(parent.text, headStart(entry), lineStart(parent.text, entryStart(entry)), 0)
      : []
  return planReplace(parent, sameCollection(parent, []), layoutNear(parent), [...head, ...(leave ?? [])])
}

/** Removes an entry with the comments that it owns. An emptied collection becomes `{}` or `[]`. */
export function removeEntry(entry: Entry, { leave, returns }: Removal = {}): void {
  const { parent } = entry
  checkWhole(entry)
  if (!leave && !returns) releaseFences(entry)
  const flow = parent.style === 'flow'
  const empties =
    parent.entries.length === 1 &&
    (!flow || isBarePair(parent) || !(leave?.length || hasOtherComments(entry, leave !== undefined)))
  const plan = (empties ? planEmptying : flow ? planFlowRemove : planBlockRemove)(entry, leave)
  const comments = leave && { writes: leave.map(({ text }) => text), keepsAbove: entry }
  const remove = (): void => apply({ ...plan, comments, returns })
  if (flow) keepingColumns(parent, remove)
  else remove()
}
