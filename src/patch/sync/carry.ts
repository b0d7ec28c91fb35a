// Makes the moves of a matching. Data arrives as it was written, and what differs in it is left to the next matching.

import { isWithin, type Node } from '../../ast/tree/node'
import { startOf } from '../../ast/tree/spans'
import { carried } from '../../codec/draft/carried'
import { reusingNodes } from '../../codec/draft/detach'
import { type Draft, type DraftEntry, eachDraft } from '../../codec/draft/draft'
import { draftOfEntry } from '../../codec/draft/from-node'
import { find } from '../../query/find'
import type { Change, Matching } from '../match/match'
import type { Part } from '../match/part'
import { asOneStep } from '../ops/core/commit'
import { removeEntry } from '../ops/core/entries'
import { fitted } from '../ops/core/given'
import { deleteEntry, prune } from '../ops/structure/delete'
import { unwrap, wrap } from '../ops/structure/nest'
import { replaceValue } from '../ops/values/replace'
import { type DraftPart, Places } from './places'

type Move = Extract<Change<Node, DraftEntry>, { next: unknown }>

/** What a move leaves behind: the old node, unless that lives on, and its collection. `heir` is the moved value. */
interface Departure {
  original: Node | undefined
  parent: Node
  heir: Node | undefined
}

/** The parts from below `top` down to `part`. */
function between<T>(top: Part<T>, part: Part<T>): Part<T>[] {
  return part === top ? [] : [...between(top, part.parent as Part<T>), part]
}

function lift(top: Part<Node>, part: Part<Node>): void {
  const levels = between(top, part)
  for (const { of: node } of levels)
    for (const { value } of node.holder.parent.entries.toReversed()) if (value !== node) deleteEntry(value.holder)
  unwrap(part.of, levels.length)
}

function hasAnchor(draft: Draft): boolean {
  let found = false
  eachDraft(draft, ({ anchor }) => (found ||= anchor !== ''))
  return found
}

/** The old entry, with its comments and spelling, under the key that it gets. */
function copyFor({ old, next }: Move): DraftEntry {
  const copy = draftOfEntry(old.of.holder)
  // Anchors go along, so their nodes have to live on.
  const value = hasAnchor(copy.value) ? reusingNodes(copy.value) : copy.value
  return carried({ ...copy, value }, { key: old.name === next.name ? copy.key : next.of.key, value })
}

/** The draft of a part, with copies in place of some parts inside it. */
function withCopies(part: DraftPart, copies: Map<DraftPart, DraftEntry>): DraftEntry {
  const entries = part.children.map((child) => withCopies(child, copies))
  const same = entries.every((entry, at) => entry === part.children[at]?.of)
  return (
    copies.get(part) ?? (same ? part.of : { ...part.of, value: { ...part.of.value, entries, spelling: undefined } })
  )
}

/** Makes an `add` or a `set` with the moved data in it. Returns what is left to clear away. */
function arrive({ kind, old: { of: node }, next }: Move, moves: Move[], places: Places): Departure[] {
  const replaces = kind === 'set'
  const present = moves.filter(({ old }) => !old.of.removed)
  const copies = new Map(present.map((move) => [move.next, copyFor(move)]))
  const outside = present.filter(({ old }) => !replaces || !isWithin(old.of, node))
  const parents = outside.map(({ old }) => old.of.holder.parent)
  const given = { ...withCopies(next, copies), adopted: 'node' as const }
  const entry = replaces ? given : fitted(given, node, false)
  const lives = (move: Move): boolean => copies.get(move.next)?.value.reuses !== undefined
  const written = asOneStep(node.scope.source, () => {
    for (const { old } of outside.filter(lives)) removeEntry(old.of.holder, { returns: true })
    if (!replaces) return places.add(node, places.inData(node, next), entry, next)
    replaceValue(node, { ...given, key: null })
    return node
  })
  return outside.map((move, at) => ({
    original: lives(move) ? undefined : move.old.of,
    parent: parents[at] as Node,
    heir: find(
      written,
      between(next, move.next).map(({ name, index }) => name ?? index),
    ),
  }))
}

/** Makes the outermost moves of one kind: the wraps, or else the moves between entries, or else the unwraps. Tells whether there were any. */
export function carry({ changes, pairs }: Matching<Node, DraftEntry>): boolean {
  const moves = changes.filter((change): change is Move => change.kind === 'move')
  if (moves.length === 0) return false
  const moved = new Set<DraftPart | undefined>(moves.map(({ next }) => next))
  const writes = new Map<DraftPart, [write: Move, moves: Move[]]>()
  for (const change of changes)
    if ((change.kind === 'add' || change.kind === 'set') && !writes.has(change.next))
      writes.set(change.next, [change, []])
  for (const move of moves) {
    const around: DraftPart[] = []
    for (let at: DraftPart | undefined = move.next; at; at = at.parent) around.push(at)
    if (!around.slice(1).some((part) => moved.has(part)))
      writes.get(around.findLast((part) => writes.has(part)) as DraftPart)?.[1].push(move)
  }
  const all = [...writes.values()].filter(([, inside]) => inside.length > 0)
  const nesting = (side: 'old' | 'next'): [Move, Move][] =>
    all.flatMap(([write, inside]) =>
      inside
        .filter((move) => write.kind === 'set' && move[side] === write[side])
        .map((move): [Move, Move] => [write, move]),
    )
  const [wraps, unwraps] = [nesting('old'), nesting('next')]
  const lifted = new Set(unwraps.map(([write]) => write))
  const others = all.filter(([write]) => !lifted.has(write))
  if (wraps.length > 0) {
    for (const [write, { old, next }] of wraps)
      wrap(
        old.of,
        between(write.next, next).map(({ name }) => name ?? 0),
      )
  } else if (others.length > 0) {
    const places = new Places(pairs)
    const left = ['add', 'set'].flatMap((kind) =>
      others.flatMap(([write, inside]) =>
        write.kind === kind && write.old.of.kind === write.old.kind ? arrive(write, inside, places) : [],
      ),
    )
    // From the bottom up: an entry that moved up beside a dash would leave its head comment to that dash.
    const present = left.flatMap(({ original }) => (original && !original.removed ? [original] : []))
    for (const node of present.sort((first, second) => startOf(second) - startOf(first)))
      if (!node.removed) deleteEntry(node.holder)
    // A parent that the data no longer has hands its comments to the first value that has moved out of it.
    const staying = new Set(Array.from(pairs.values(), ({ of }) => of))
    for (const { parent, heir } of left)
      if (heir && !parent.removed) prune(parent, { stays: (node) => staying.has(node) || node.anchor !== '', heir })
  } else for (const [write, { old }] of unwraps) lift(write.old, old)
  return all.length > 0
}
