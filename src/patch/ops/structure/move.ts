import { footEnd, headStart, holdingHeader } from '../../../ast/comments/ownership'
import { keyText, ownEntries } from '../../../ast/tree/keys'
import { errorAt } from '../../../ast/tree/locate'
import { type Entry, isEmpty, isWithin, type Node } from '../../../ast/tree/node'
import { entryEnd, entryStart, indexOf } from '../../../ast/tree/spans'
import { carried, unindented } from '../../../codec/draft/carried'
import { detach, reusingNodes, withoutAliases } from '../../../codec/draft/detach'
import { type Draft, type DraftEntry, scalarDraft } from '../../../codec/draft/draft'
import { draftOfEntry, draftOfNode } from '../../../codec/draft/from-node'
import { find, indexIn } from '../../../query/find'
import type { Step } from '../../../query/path'
import { startsLine, triviaAbove } from '../../../text/buffer/lines'
import { hostOf } from '../../hosts/host'
import type { Under } from '../../plan/add-block'
import { freeze, layoutNear } from '../../style/layout'
import { countBlankLines, setBlankLines } from '../core/blank-lines'
import { asOneStep } from '../core/commit'
import { type Creation, create } from '../core/create'
import { removeEntry } from '../core/entries'
import { releaseFences } from '../core/fences'
import { fitted, leadsBackTo } from '../core/given'
import { type Placement, siblingNamed } from '../core/placement'
import { editAt, findExisting, reachExisting, type Shared } from '../core/reach'
import { replaceKey } from '../values/replace'
import { reachNew, type Writing } from '../values/set'
import { deleteEntry, disinherit } from './delete'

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

/** The copy of an entry for its place at `rest` below `parent`, as a key's value or as an item. */
function rehomed(copy: DraftEntry, entry: Entry, parent: Node, rest: Step[]): DraftEntry {
  const keyed =
    rest.length === 1 && parent.entries.length > 0 ? parent.kind === 'mapping' : typeof rest.at(-1) === 'string'
  const head = parent === entry.parent && rest.length === 1 ? copy.head : unindented(copy.head)
  return carried({ ...copy, head }, { key: keyed ? keyAt(entry, copy, rest.at(-1)) : null, value: copy.value })
}

/** The sibling that `at` names for an entry that stays in its collection, under the key or at the index `step`. */
function siblingFor({ parent, key }: Entry, at: Placement | undefined, step: Step | undefined): Entry | undefined {
  const [name] = typeof at === 'object' && at !== null ? Object.values(at) : []
  return name === undefined ? undefined : siblingNamed(parent, name, key ? String(step) : undefined)
}

/** The place of an entry below a comment line that is neither its own nor its predecessor's, such as a banner. */
function placeUnder(entry: Entry, blankLine: boolean | undefined): Under | undefined {
  const { text, entries } = entry.parent
  const previous = entries[indexOf(entry) - 1]
  if (!startsLine(text, entryStart(entry))) return undefined
  const lines = triviaAbove(text, headStart(entry), previous ? footEnd(previous) : -1)
  const line = [...lines].find(({ kind }) => kind === 'comment')
  return line && { end: line.end, blanks: Number(blankLine ?? countBlankLines(entry)) }
}

/** Moves the entry of `node` to `rest` below `parent`. A list index counts after the entry has left. */
function moveEntry(node: Node, parent: Node, rest: Step[], creation?: Creation): void {
  const entry = node.holder
  const { scope } = node
  if (entry.parent.kind === 'document' || isWithin(parent, node)) {
    throw errorAt(node, 'BAD_PATH', 'An entry cannot be moved into itself through an alias')
  }
  hostOf(entry.parent).checkWhole(entry)
  releaseFences(entry)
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
  hostOf(node).checkMovable(node, entryStart(entry), entryEnd(entry))
  const checkArrival = hostOf(node).watchMove(node)
  const stays = entry.key && parent === entry.parent && siblingFor(entry, creation?.at, rest[0]) === entry
  const [index, next] = [indexOf(entry), entry.parent.entries[indexOf(entry) + 1]]
  const under = stays ? placeUnder(entry, creation?.blankLine) : undefined
  const blanks = stays ? [entry, next].map((each) => each && countBlankLines(each)) : []
  const leaveAndArrive = (): void => {
    removeEntry(entry, { returns: true })
    const arrived = create(parent, rest, moved, { ...creation, layout, index: stays ? index : undefined, under })
    if (stays && index > 0 && !under && creation?.blankLine === undefined)
      setBlankLines(parent.entries[index] as Entry, blanks[0] as number)
    if (stays && next) setBlankLines(next, blanks[1] as number)
    checkArrival(arrived)
  }
  holdingHeader(entry.parent, () => asOneStep(scope.source, leaveAndArrive))
}

/**
 * The node at a path, made ready to move. Earlier duplicates of its key, and any inherited value, are removed first, or
 * they would show once it has left.
 */
export function reachToMove(start: Node, steps: readonly Step[], shared: Shared): Node {
  const node = reachExisting(start, steps, shared)
  const { key, parent } = node.holder
  if (!key || steps.length === 0) return node
  disinherit(parent, keyText(key), shared === 'error' ? shared : 'local')
  const hidden = hostOf(parent).hasBranches ? [] : ownEntries(parent, keyText(key)).slice(0, -1)
  for (const { value } of hidden) deleteEntry(value.holder)
  return node
}

/**
 * Moves an entry, with its comments, to a list index or a new key, and returns its value with the collection that it has left.
 * To its own path, it only changes its place.
 */
export function move(
  start: Node,
  from: readonly Step[],
  to: readonly Step[],
  placing: Writing,
): { node: Node; left: Node } | undefined {
  const { at, shared } = placing
  const found = findExisting(start, from)
  if (find(start, to) === found && find(start, to.slice(0, -1)) === find(start, from.slice(0, -1))) {
    if (at) editAt(start, from, shared, (node) => reposition(node, placing))
    return undefined
  }
  const node = reachToMove(start, from, shared)
  const { node: parent, rest } = reachNew(start, to, shared)
  const { key, parent: left } = node.holder
  const [step, ...deeper] = rest
  const renames = key && deeper.length === 0 && !at && typeof step !== 'object'
  if (parent !== left) moveEntry(node, parent, rest, placing)
  else if (renames && placing.blankLine === undefined) replaceKey(key, scalarDraft(step as string))
  else if (renames) moveEntry(node, parent, rest, { ...placing, at: { after: keyText(key) } })
  else if (!key && (step === -1 || step === parent.entries.length))
    moveEntry(
      node,
      parent,
      [parent.entries.length - 1, ...deeper],
      step === -1 ? { ...placing, at: undefined } : placing,
    )
  else
    moveEntry(
      node,
      parent,
      !key && typeof step === 'number' && step < 0 ? [indexIn(parent, step) as number, ...deeper] : rest,
      placing,
    )
  return { node, left }
}

function reposition(node: Node, creation: Creation): void {
  const { at } = creation
  const { key, parent } = node.holder
  if (parent.entries.length === 1) return
  const sibling = siblingFor(node.holder, at, key ? keyText(key) : undefined)
  if (sibling === node.holder) return
  if (key) moveEntry(node, parent, [keyText(key)], creation)
  else if (!sibling) moveEntry(node, parent, [parent.entries.length - 1], creation)
  else {
    const index = indexOf(sibling) - Number(indexOf(sibling) > indexOf(node.holder)) + Number('after' in (at as object))
    moveEntry(node, parent, [index], { ...creation, at: undefined })
  }
}

/** Copies an entry, with its comments, to a list index or a new key, and returns the new value. */
export function copy(start: Node, from: readonly Step[], to: readonly Step[], placing: Writing): Node {
  const source = findExisting(start, from)
  const entry = source.holder
  hostOf(entry.parent).checkWhole(entry)
  hostOf(source).checkMovable(source, entryStart(entry), entryEnd(entry))
  const original: DraftEntry =
    entry.parent.kind === 'document' ? { key: null, value: draftOfNode(source) } : draftOfEntry(entry)
  const { node: parent, rest } = reachNew(start, to, placing.shared)
  const placed = fitted(
    { ...original, key: original.key && withoutAliases(original.key), adopted: 'node' },
    parent,
    false,
  )
  const node = create(parent, rest, rehomed(placed, entry, parent, rest), placing)
  return node
}
