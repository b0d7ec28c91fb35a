import { deref } from '../../ast/resolve/anchors'
import { nameOf } from '../../ast/tree/keys'
import { errorAt } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import { collectionDraft, type Draft } from '../../codec/draft/draft'
import { draftAsValue } from '../../codec/draft/from-node'
import { find } from '../../query/find'
import { compileQuery, type Match, runQuery } from '../../query/jsonpath'
import { targetsOf } from '../../query/targets'
import { underContract } from '../contract/contract'
import { mergeTerms } from '../contract/merge-terms'
import { deleteTerms } from '../contract/structure-terms'
import { dataOfGiven, given } from '../ops/core/given'
import type { Shared } from '../ops/core/reach'
import { deleteEntry, deleteKey, deletePath } from '../ops/structure/delete'
import { asStep, badPatch, isRecord, patchData, patchNode } from './patch-input'
import { syncAt } from './update'

/** One action of an OpenAPI Overlay. */
export interface OverlayAction {
  target: string
  description?: string
  update?: unknown
  copy?: string
  remove?: boolean
}

/** An OpenAPI Overlay document, version 1.0 or 1.1. */
export interface Overlay {
  overlay: string
  info?: unknown
  extends?: string
  actions: readonly OverlayAction[]
}

type Query = ReturnType<typeof compileQuery>

interface Checked {
  target: Query
  remove: boolean
  update: Given | undefined
  copy: Query | undefined
}

function check(action: unknown, version: string, written: Node | undefined, start: Node): Checked {
  if (!isRecord(action) || typeof action.target !== 'string')
    throw badPatch('An action is an object with a target, a JSONPath query')
  const { target, remove = false, update, copy } = action
  if (typeof remove !== 'boolean') throw badPatch('remove must be true or false')
  if (copy !== undefined && typeof copy !== 'string') throw badPatch('copy must be a JSONPath query')
  if (copy !== undefined && version.startsWith('1.0')) throw badPatch('copy needs Overlay 1.1. Set overlay to 1.1.0')
  if (copy !== undefined && update !== undefined && !remove) throw badPatch('An action has either update or copy')
  // From a parsed overlay, the update brings its key order, its spelling and its comments.
  const value =
    update === undefined
      ? undefined
      : written
        ? { ...draftAsValue(written), adopted: 'node' as const }
        : given(update, start)
  return {
    target: compileQuery(target),
    remove,
    update: value,
    copy: copy === undefined ? undefined : compileQuery(copy),
  }
}

function removeAll(matches: Match[], shared: Shared): void {
  for (const { base, steps } of targetsOf(matches, shared === 'anchor', false)) {
    if (base.removed) continue
    const { holder } = base
    underContract(base, deleteTerms(base, steps, { shared }), () => {
      if (steps.length > 0) deletePath(base, steps, { shared })
      else if (holder.parent.kind === 'document') throw errorAt(base, 'BAD_PATCH', 'The root cannot be removed')
      else if (holder.key) deleteKey(holder.parent, nameOf(holder), { shared })
      else deleteEntry(holder)
    })
  }
}

const NAMES: Record<string, string> = { mapping: 'an object', sequence: 'an array', scalar: 'a primitive' }

function clash(node: Node, draft: Draft): never {
  throw errorAt(
    node,
    'BAD_PATCH',
    `The target has ${NAMES[deref(node).kind]} here, and ${NAMES[draft.kind]} cannot be merged with it`,
  )
}

function updateAll(matches: Match[], value: Given, shared: Shared): void {
  const [first] = matches
  const kind = first && deref(first.node).kind
  const odd = matches.find(({ node }) => deref(node).kind !== kind)
  if (odd)
    throw errorAt(
      odd.node,
      'BAD_PATCH',
      'The target selects nodes of different kinds. They must be all objects, all arrays or all primitives',
    )
  const data = dataOfGiven(value)
  const update =
    kind === 'sequence' && data.value.kind !== kind
      ? { key: null, value: collectionDraft(kind, [data]) }
      : { key: null, value: data.value }
  if (first && update.value.kind !== kind) clash(first.node, update.value)
  for (const { base, steps } of targetsOf(matches, shared === 'anchor', true)) {
    if (base.removed) continue
    // The update may be a copy, and brings its comments then.
    const terms = mergeTerms(base, steps, { ...update, adopted: data.adopted }, { shared, lists: 'append' })
    underContract(base, terms, () => syncAt(base, steps, update, { shared, over: 'append', onClash: clash }))
  }
}

function run(start: Node, { target, remove, update, copy }: Checked, shared: Shared): void {
  const matches = runQuery(start, target)
  if (remove) removeAll(matches, shared)
  else if (update) updateAll(matches, update, shared)
  else if (copy && matches.length > 0) {
    const sources = runQuery(start, copy)
    if (sources.length !== 1) throw badPatch(`copy must select one node, and it selects ${sources.length}`)
    updateAll(matches, { ...draftAsValue((sources[0] as Match).node), adopted: 'node' }, shared)
  }
}

/** Applies an OpenAPI Overlay. Every action is checked for its form before the first is applied. */
export function applyOverlay(start: Node, overlay: unknown, shared: Shared): void {
  const data = patchData(overlay)
  if (!isRecord(data) || !Array.isArray(data.actions)) throw badPatch('An overlay is an object with a list of actions')
  const version = data.overlay
  if (typeof version !== 'string' || !/^1\.[01](?:\.\d+)?$/.test(version)) {
    throw badPatch(`overlay must be a version such as "1.0.0" or "1.1.0", not ${JSON.stringify(version)}`)
  }
  const parsed = patchNode(overlay)
  const label = (index: number): string => `Action ${index} of the overlay`
  const checked = Array.from(data.actions, (action, index) => {
    return asStep(label(index), () =>
      check(action, version, parsed && find(parsed, ['actions', index, 'update']), start),
    )
  })
  for (const [index, action] of checked.entries()) asStep(label(index), () => run(start, action, shared))
}
