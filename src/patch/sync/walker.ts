// Walks a node and a draft side by side and makes the edits between them. `update`, `merge` and the patches differ
// only in their rules. It goes in text order, so an anchored node has its new value before its aliases are judged.
import { aliasesOf, deref } from '../../ast/resolve/anchors'
import { effectiveEntries, entryNamed, mergedBy } from '../../ast/resolve/merges'
import { nameOf } from '../../ast/tree/keys'
import { type Entry, isCollection, type Node } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import type { Given } from '../../codec/draft/adopt'
import { draftPrint, nodePrint, readsAs } from '../../codec/draft/compare'
import { mergedEntries } from '../../codec/draft/detach'
import type { Draft, DraftEntry } from '../../codec/draft/draft'
import { isInKey } from '../engine/window'
import { alignItems, fieldOfDraft, fieldOfNode } from '../match/align'
import { findRenames } from '../match/renames'
import { settle } from '../ops/anchors'
import { bringComments } from '../ops/comments'
import { deleteEntry, deleteKey } from '../ops/delete'
import { addEntry } from '../ops/entries'
import { inlineAlias, inlineMerge } from '../ops/inline'
import { editAt, type Shared } from '../ops/reach'
import { mergesOf, replaceKey, replaceValue } from '../ops/replace'
import { set } from '../ops/set'
import { reorder } from '../ops/sort'

/** What a merge does with two lists: take the new one, add its items, add those not there yet, or merge items by a field. */
export type ListMode = 'replace' | 'append' | 'unique' | { key: string }

/** How a draft is laid over a node. */
export interface Rules {
  shared: Shared
  /** Keys that the draft lacks go. */
  exact?: boolean
  /** A key whose value is null in the draft goes. */
  nullDeletes?: boolean
  lists?: ListMode
  /** Keys take the order of the draft. */
  order?: boolean | undefined
  /** Only keys that are missing are added, or only those that exist are changed. */
  only?: 'missing' | 'existing' | undefined
  /** The draft's comments are written to the entries that it meets. */
  comments?: boolean
  /** Called where the node and the draft are of different kinds, before the node is replaced. */
  onClash?: (node: Node, draft: Draft) => void
}

function isNullDraft({ kind, data }: Draft): boolean {
  return kind === 'scalar' && data === null
}

function withoutNulls(draft: Draft): Draft {
  if (draft.kind !== 'mapping') return draft
  const entries = draft.entries
    .filter(({ value }) => !isNullDraft(value))
    .map((entry) => ({ ...entry, value: withoutNulls(entry.value) }))
  return { ...draft, entries, spelling: undefined }
}

/** An entry as it is written where nothing is there to lay it over. */
export function whole(entry: DraftEntry, rules: Rules): Given {
  return rules.nullDeletes ? { ...entry, value: withoutNulls(entry.value) } : entry
}

function add(parent: Node, index: number, entry: DraftEntry): void {
  // Blank lines above an entry were the spacing of its old neighbours.
  const head = entry.head?.slice(entry.head.findLastIndex(({ text }) => text === '') + 1)
  addEntry(parent, { index }, { ...entry, head })
  settle(parent.scope)
}

/** Runs `removals` and then `rest`. If the collection would be empty in between and lose its style, its last entry goes afterwards. */
function removeAround(node: Node, removals: (() => void)[], rest: () => void): void {
  const late = removals.length >= node.entries.length ? removals.pop() : undefined
  for (const remove of removals) remove()
  rest()
  late?.()
}

function syncMapping(node: Node, draft: Draft, rules: Rules): void {
  const wanted = mergedEntries(draft)
  const { shared } = rules
  for (const [key, renamed] of rules.exact ? findRenames(node, wanted) : []) replaceKey(key, renamed)
  const goes = (name: string): boolean => {
    const entry = wanted.get(name)
    return entry ? Boolean(rules.nullDeletes) && isNullDraft(entry.value) : Boolean(rules.exact)
  }
  const removals = (): (() => void)[] => {
    const names = rules.exact ? effectiveEntries(node).keys() : wanted.keys()
    return [...names]
      .filter((name) => goes(name) && entryNamed(node, name))
      .map((name) => () => deleteKey(node, name, { shared }))
  }
  removeAround(node, removals(), () => {
    const own = rules.exact ? node.entries : [...wanted.keys()].map((name) => entryNamed(node, name))
    const values = own.flatMap((entry) =>
      entry?.parent === node && !mergedBy(entry) && entryNamed(node, nameOf(entry)) === entry ? [entry.value] : [],
    )
    const done = new Set(values.map(({ holder }) => nameOf(holder)))
    for (const value of values)
      if (!goes(nameOf(value.holder))) sync(value, wanted.get(nameOf(value.holder)) as DraftEntry, rules)
    let previous: string | undefined
    for (const [name, entry] of wanted) {
      const before = previous === undefined ? undefined : entryNamed(node, previous)
      const index = before?.parent === node ? indexOf(before) + 1 : rules.exact && !before ? 0 : node.entries.length
      previous = name
      if (done.has(name) || goes(name)) continue
      const inherited = entryNamed(node, name)
      if (!inherited || mergedBy(inherited))
        add(node, rules.exact || rules.comments ? index : node.entries.length, whole(entry, rules))
      else if (readsAs(inherited.value, entry.value)) continue
      else if (deref(inherited.value).kind === entry.value.kind && isCollection(entry.value))
        editAt(node, [name], shared, (value) => sync(value, entry, rules))
      else set(node, [name], { ...whole(entry, rules), key: null }, { shared })
    }
  })
  // What a mapping inherits from one of its own entries has just changed.
  if (node.scope.targets.size > 0) for (const remove of removals()) remove()
}

function syncItems(node: Node, draft: Draft, rules: Rules): void {
  const old = node.entries.map(({ value }) => value)
  const pairs = alignItems(
    old,
    draft.entries.map(({ value }) => value),
  )
  const kept = pairs.flatMap((index) => (index === undefined ? [] : [old[index] as Node]))
  const stays = new Set(kept)
  const removals = old.filter((item) => !stays.has(item)).map((item) => () => deleteEntry(item.holder))
  removeAround(node, removals, () => {
    if (kept.length > 1)
      reorder(
        node,
        kept.map(({ holder }) => holder),
      )
    draft.entries.forEach((entry, index) => {
      if (pairs[index] === undefined) add(node, index, entry)
      else sync((node.entries[index] as Entry).value, entry, rules)
    })
  })
}

function mergeItems(node: Node, draft: Draft, lists: Exclude<ListMode, 'replace'>, rules: Rules): void {
  const field = typeof lists === 'object' ? lists.key : undefined
  const ofNode = (item: Node): string =>
    (field !== undefined && fieldOfNode(item, field)?.concat('=')) || nodePrint(item)
  const ofDraft = (item: Draft): string =>
    (field !== undefined && fieldOfDraft(item, field)?.concat('=')) || draftPrint(item)
  const present = new Map(
    lists === 'append' ? [] : node.entries.toReversed().map(({ value }) => [ofNode(value), value]),
  )
  for (const entry of draft.entries) {
    const token = lists === 'append' ? '' : ofDraft(entry.value)
    const item = present.get(token)
    if (item && token.endsWith('=')) sync(item, entry, rules)
    if (item) continue
    add(node, node.entries.length, entry)
    if (lists !== 'append') present.set(token, (node.entries.at(-1) as Entry).value)
  }
}

/** Where data must come out exactly, an anchor that changes cannot take along the keys and merges that rest on it. */
function freeDependants(node: Node, draft: Draft): void {
  const keys = [...aliasesOf(node)].filter(isInKey)
  if (keys.length > 0 && !readsAs(node, draft)) for (const alias of keys) inlineAlias(alias)
  if (node.kind !== draft.kind || node.kind === 'sequence') {
    for (const merge of readsAs(node, draft) ? [] : mergesOf(node).map(({ value }) => value))
      if (!merge.removed) inlineMerge(merge.holder)
  }
}

/** Lays a draft, which has no anchors, over a node. */
export function sync(node: Node, entry: DraftEntry, rules: Rules): void {
  const draft = entry.value
  const target = deref(node)
  const { shared, lists = 'replace' } = rules
  if (rules.exact && node.anchor) freeDependants(node, draft)
  if (
    target.kind !== draft.kind ||
    draft.kind === 'scalar' ||
    (draft.tag !== '' && draft.tag !== target.tag && rules.exact)
  ) {
    if (target.kind !== draft.kind) rules.onClash?.(node, draft)
    const value = { key: null, value: whole(entry, rules).value }
    if (node.kind === 'alias') set(node, [], value, { shared })
    else if (!readsAs(node, value.value)) replaceValue(node, value)
  } else if (node.kind === 'alias') {
    if (!(rules.exact && readsAs(node, draft))) editAt(node, [], shared, (own) => sync(own, entry, rules), true)
  } else if (node.kind === 'mapping') syncMapping(node, draft, rules)
  else if (lists === 'replace' || rules.exact)
    syncItems(node, draft, { ...rules, exact: true, nullDeletes: false, onClash: undefined })
  else mergeItems(node, draft, lists, rules)
  if (rules.comments) bringComments(node, entry)
}
