// A list becomes a mapping, or a mapping a list, entry by entry. Each entry keeps its comments:
//   env:                env:
//     - A=1 # one  ->     A: "1" # one

import { valueComment } from '../../../ast/comments/ownership'
import { mergeEntries } from '../../../ast/resolve/merges'
import { isNull, isStandardTag } from '../../../ast/resolve/scalars'
import { nameOf, ownEntries } from '../../../ast/tree/keys'
import { describeKind, errorAt } from '../../../ast/tree/locate'
import { type Entry, isCollection, isWithin, type Node } from '../../../ast/tree/node'
import { bodyStart, endOf } from '../../../ast/tree/spans'
import { carried } from '../../../codec/draft/carried'
import { detach } from '../../../codec/draft/detach'
import { type Draft, type DraftEntry, draftKeyText, mapChildren } from '../../../codec/draft/draft'
import { draftOfNode } from '../../../codec/draft/from-node'
import { columnAt, skipBlanksBack } from '../../../text/buffer/lines'
import { spaces } from '../../../text/buffer/view'
import { planNode } from '../../edit-plan'
import { hostOf } from '../../hosts/host'
import { commentColumn } from '../../style/columns'
import { spelledFor } from '../../style/spell'
import { anchorNamer } from '../core/anchor-names'
import { asOneStep, commit } from '../core/commit'
import { addBraces, replaceNode } from '../core/entries'
import { given, leadsBackTo } from '../core/given'
import { inlineMerge } from '../core/inline'
import { checkNotMerged } from '../values/replace'
import { deleteEntry } from './delete'

/** `draft`, in which a node that was given does not bring the comments that stay on the entry which held it. */
function withoutEntryComments(draft: Draft, held: Node | undefined): Draft {
  const entries = draft.entries.map((entry) => {
    const value = withoutEntryComments(entry.value, held)
    return value.origin === held ? { key: entry.key, value } : { ...entry, value }
  })
  return draft.origin ? draft : { ...draft, entries }
}

/** The new key and value of an entry, with all the comments of the old one. */
function withCommentsOf(old: DraftEntry, made: DraftEntry): DraftEntry {
  const held = old.value.origin
  return carried(old, {
    ...made,
    value: made.value.origin === held ? old.value : withoutEntryComments(made.value, held),
  })
}

/**
 * The draft of the new collection. The first use of each old node reuses that node, with its anchor. Further uses are
 * copies.
 */
function takingOver(draft: Draft, node: Node): Draft {
  const { scope } = node
  const taken = new Set<Node>()
  const claim = (each: Draft): Draft => {
    const { origin } = each
    if (!origin || taken.has(origin) || !isWithin(origin, node) || origin === node) return mapChildren(each, claim)
    taken.add(origin)
    return { ...mapChildren(each, claim), spelling: each.spelling, reuses: origin }
  }
  const free = anchorNamer(scope)
  const name = ({ reuses, anchor, origin }: Draft, used: boolean): string => {
    if (reuses) return anchor
    if (origin?.scope === scope && (!used || taken.has(origin))) return ''
    return free(anchor)
  }
  const reaches = (target: Node): boolean => target.scope === scope && !leadsBackTo(target, node)
  return detach(claim(draft), { reaches, name })
}

type Alignment = ReturnType<typeof commentColumn>

function columnOfComment(entry: Entry): Alignment {
  const comment = entry.parent.style === 'block' ? valueComment(entry) : undefined
  return comment && commentColumn(entry, comment.start)
}

/** Brings an entry's line comment back to the column in which it stood with its neighbours', where there is room. */
function alignComment(entry: Entry, { column, least }: NonNullable<Alignment>): void {
  const { value } = entry
  const end = valueComment(entry)?.start
  if (end === undefined) return
  const start = skipBlanksBack(value.text, end)
  commit(planNode(value, value, [{ start, end, text: spaces(Math.max(least, column - columnAt(value.text, start))) }]))
}

function convert(node: Node, kind: 'mapping' | 'sequence', entryFor: (entry: Entry) => DraftEntry): void {
  hostOf(node).checkWhole(node.holder)
  hostOf(node).checkMovable(node, bodyStart(node), endOf(node))
  checkNotMerged(node)
  addBraces(node)
  const { version } = node.text
  const made = node.entries.map(entryFor)
  if (node.text.version !== version)
    throw errorAt(node.scope.source.stream, 'BAD_VALUE', 'The function that converts an entry must not edit the file')
  const old = draftOfNode(node)
  const entries = old.entries.map((entry, index) => withCommentsOf(entry, made[index] as DraftEntry))
  const tag = isStandardTag(old.tag) ? '' : old.tag
  const fresh = spelledFor({ ...old, kind, entries, tag, spelling: undefined, origin: undefined }, node)
  const columns = node.entries.map(columnOfComment)
  asOneStep(node.scope.source, () => {
    replaceNode(node, takingOver({ ...fresh, origin: node, reuses: node }, node))
    for (const [index, aligned] of columns.entries()) if (aligned) alignComment(node.entries[index] as Entry, aligned)
  })
}

/** Whether a node has to be converted: it is neither null nor of the wanted kind. */
function isOtherKind(node: Node, kind: 'mapping' | 'sequence'): boolean {
  if (isCollection(node) || isNull(node)) return isCollection(node) && node.kind !== kind
  const need = kind === 'mapping' ? 'toMapping needs a list' : 'toList needs a mapping'
  throw errorAt(node, 'WRONG_KIND', `${need}, and this is ${describeKind(node)}`)
}

/** Turns a list into a mapping, with the `[key, value]` that `pairOf` gives for each item. `tell` is shown each. */
export function toMapping(node: Node, pairOf: (item: Node) => unknown, tell?: (made: DraftEntry) => void): void {
  if (!isOtherKind(node, 'mapping')) return
  const names = new Set<string>()
  convert(node, 'mapping', ({ value: item }) => {
    const pair = pairOf(item)
    if (!Array.isArray(pair) || pair[0] === undefined || pair.length > 2) {
      const found = Array.isArray(pair) && pair.length > 2 ? `, not ${pair.length} things` : ''
      throw errorAt(item, 'BAD_VALUE', `The function given to toMapping must return [key, value]${found}`)
    }
    const entry = given(new Map([[pair[0], pair[1] ?? null]]), item).value.entries[0] as DraftEntry
    const key = entry.key as Draft
    if (isCollection(key)) throw errorAt(item, 'BAD_VALUE', `A key must be a scalar, and this item gives a ${key.kind}`)
    const name = draftKeyText(key)
    if (names.has(name)) throw errorAt(item, 'KEY_EXISTS', `An earlier item has the key ${JSON.stringify(name)} too`)
    names.add(name)
    tell?.(entry)
    return entry
  })
}

/** Turns a mapping into a list, with the item that `itemOf` gives for each key of its data. `tell` is shown each. */
export function toList(
  node: Node,
  itemOf: (value: Node, key: Node) => unknown,
  tell?: (made: DraftEntry) => void,
): void {
  if (!isOtherKind(node, 'sequence')) return
  for (let [merge] = mergeEntries(node); merge; [merge] = mergeEntries(node)) inlineMerge(merge)
  const hidden = node.entries.filter((entry) => ownEntries(node, nameOf(entry)).at(-1) !== entry)
  for (const { value } of hidden) deleteEntry(value.holder, true)
  convert(node, 'sequence', ({ key, value }) => {
    const item = itemOf(value, key as Node)
    if (item === undefined) throw errorAt(value, 'BAD_VALUE', 'The function given to toList must return an item')
    const entry = given(item, value)
    tell?.(entry)
    return entry
  })
}
