import { keyText, ownEntries } from '../../ast/tree/keys'
import { errorAt } from '../../ast/tree/locate'
import { type Entry, isEmpty, isWithin, type Node } from '../../ast/tree/node'
import { entryEnd, entryStart, indexOf } from '../../ast/tree/spans'
import { detach, reusingNodes, withoutAliases } from '../../codec/draft/detach'
import { type Draft, type DraftEntry, scalarDraft } from '../../codec/draft/draft'
import { draftOfEntry, draftOfNode } from '../../codec/draft/from-node'
import { entryAt, find } from '../../query/find'
import type { Step } from '../../query/path'
import { ACTION_LINE } from '../../text/view'
import { checkNoActionsBetween, checkWhole } from '../plan/actions'
import { freeze, layoutNear } from '../style/layout'
import { settle } from './anchors'
import { create } from './create'
import { deleteEntry, disinherit } from './delete'
import { removeEntry } from './entries'
import type { Placement } from './placement'
import { editAt, findExisting, reachExisting, type Shared } from './reach'
import { replaceKey } from './replace'
import { type Placing, reachNew } from './set'
import { fitted, leadsBackTo } from './values'

/** The key of an entry at its new place: as it is spelled, if its name stays. */
function keyAt(entry: Entry, copy: DraftEntry, step: Step | undefined): Draft | null {
  const { key } = entry
  if (typeof step === 'object') return null
  if (!key) return scalarDraft(step ?? '')
  if (keyText(key) === String(step) && !isEmpty(key)) return copy.key
  const quotes = key.style === 'single' || key.style === 'double'
  const named = quotes ? { ...scalarDraft(String(step)), style: key.style as 'single' } : scalarDraft(step ?? '')
  return { ...named, reuses: copy.key?.reuses }
}

/** An entry for a place of another kind loses the spacing that only made sense in the old one. */
function rehomed(copy: DraftEntry, entry: Entry, parent: Node, rest: Step[]): DraftEntry {
  const keyed =
    rest.length === 1 && parent.entries.length > 0 ? parent.kind === 'mapping' : typeof rest.at(-1) === 'string'
  const key = keyAt(entry, copy, rest.at(-1))
  if (keyed !== (entry.key !== null)) return { ...copy, key, gap: undefined, below: undefined }
  return key && key === copy.key ? copy : { ...copy, key, gap: keyed ? undefined : copy.gap }
}

/** Moves the entry of `node` to `rest` below `parent`. A list index counts after the entry has left. */
function moveEntry(node: Node, parent: Node, rest: Step[], at?: Placement): void {
  const entry = node.holder
  const { scope } = node
  if (entry.parent.kind === 'document' || isWithin(parent, node)) {
    throw errorAt(node, 'BAD_PATH', 'An entry cannot be moved into itself. To nest it, copy it and delete the original')
  }
  checkWhole(entry)
  const copy = draftOfEntry(entry)
  const carry = (draft: Draft): Draft => {
    const reaches = (target: Node): boolean => isWithin(target, node) || !leadsBackTo(target, parent)
    return detach(reusingNodes(draft), { reaches, name: ({ anchor }) => anchor, moves: true })
  }
  const moved = rehomed(
    { ...copy, key: copy.key && reusingNodes(copy.key), value: carry(copy.value) },
    entry,
    parent,
    rest,
  )
  // Taking out the last entry of a collection also takes away the example of its indent.
  const layout =
    entry.parent.entries.length === 1 && isWithin(entry.parent, parent) ? freeze(layoutNear(parent)) : undefined
  const { text } = node
  const actionsBefore = (offset: number): number =>
    scope.source.options.templates ? linesOfActions(text.view(0, offset)) : 0
  checkNoActionsBetween(node, entryStart(entry), entryEnd(entry))
  const before = actionsBefore(entryStart(entry))
  removeEntry(entry, { returns: true })
  create(parent, rest, moved, { at, layout })
  if (actionsBefore(entryStart(node.holder)) !== before) checkNoActionsBetween(node, 0, text.length)
  settle(scope)
}

function linesOfActions(view: string): number {
  return view.split(ACTION_LINE).length
}

/** The node at a path, as the only source of its key: duplicates that it hides are gone, and nothing is inherited. */
function reachToMove(start: Node, steps: readonly Step[], shared: Shared): Node {
  const node = reachExisting(start, steps, shared)
  const { key, parent } = node.holder
  if (!key || steps.length === 0) return node
  disinherit(parent, keyText(key), shared === 'error' ? shared : 'local')
  const hidden = parent.scope.source.options.templates ? [] : ownEntries(parent, keyText(key)).slice(0, -1)
  for (const { value } of hidden) deleteEntry(value.holder)
  return node
}

/** Moves an entry, with its comments, to a list index or a new key. To its own path, it only changes its place. */
export function move(start: Node, from: readonly Step[], to: readonly Step[], { at, shared }: Placing): void {
  const found = findExisting(start, from)
  const here = find(start, to) === found && find(start, to.slice(0, -1)) === find(start, from.slice(0, -1))
  if (here && !at) return
  if (here) {
    editAt(start, from, shared, (node) => reposition(node, at))
    return
  }
  const node = reachToMove(start, from, shared)
  const { node: parent, rest } = reachNew(start, to, shared)
  const { key } = node.holder
  const renames = key && parent === node.holder.parent && rest.length === 1 && !at && typeof rest[0] !== 'object'
  if (renames) replaceKey(key, scalarDraft(rest[0] as string))
  else if (parent === node.holder.parent && !key && rest[0] === -1) moveEntry(node, parent, [parent.entries.length - 1])
  else
    moveEntry(
      node,
      parent,
      parent === node.holder.parent && rest[0] === parent.entries.length
        ? [parent.entries.length - 1, ...rest.slice(1)]
        : rest,
      at,
    )
}

function reposition(node: Node, at: Placement | undefined): void {
  const { key, parent } = node.holder
  const named = typeof at === 'object' ? Object.values(at)[0] : undefined
  const sibling = named === undefined || String(named).startsWith('[') ? undefined : entryAt(parent, named)
  if (parent.entries.length === 1 || sibling === node.holder) return
  if (key) moveEntry(node, parent, [keyText(key)], at)
  else if (!sibling) moveEntry(node, parent, [parent.entries.length - 1], at)
  else
    moveEntry(node, parent, [
      indexOf(sibling) - Number(indexOf(sibling) > indexOf(node.holder)) + Number('after' in (at as object)),
    ])
}

/** Copies an entry, with its comments, to a list index or a new key, and returns the new value. */
export function copy(start: Node, from: readonly Step[], to: readonly Step[], { at, shared }: Placing): Node {
  const source = findExisting(start, from)
  const entry = source.holder
  checkWhole(entry)
  checkNoActionsBetween(source, entryStart(entry), entryEnd(entry))
  const original: DraftEntry =
    entry.parent.kind === 'document' ? { key: null, value: draftOfNode(source) } : draftOfEntry(entry)
  const { node: parent, rest } = reachNew(start, to, shared)
  const placed = fitted(
    { ...original, key: original.key && withoutAliases(original.key), adopted: 'node' },
    parent,
    false,
  )
  const node = create(parent, rest, rehomed(placed, entry, parent, rest), { at })
  settle(node.scope)
  return node
}
