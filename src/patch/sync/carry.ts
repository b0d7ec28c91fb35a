// Makes the moves of a match, from the outside in. Data arrives as it was written, and the changes in it are made later.

import { commentsInGap } from '../../ast/comments/gaps'
import { headStart } from '../../ast/comments/ownership'
import { ownEntries } from '../../ast/tree/keys'
import { isWithin, type Node } from '../../ast/tree/node'
import { entryStart, startOf } from '../../ast/tree/spans'
import type { Given } from '../../codec/draft/adopt'
import { carried, withFirstHead, withOwnComments } from '../../codec/draft/carried'
import { detach, reusingNodes, withoutComments } from '../../codec/draft/detach'
import { type Draft, type DraftEntry, draftKeyText, eachDraft, mapChildren } from '../../codec/draft/draft'
import { draftOfEntry, draftOfNode } from '../../codec/draft/from-node'
import { find } from '../../query/find'
import type { Matching } from '../match/match'
import { ancestryOf } from '../match/names'
import type { Part } from '../match/part'
import { writeComments } from '../ops/comments/comments'
import { asOneStep } from '../ops/core/commit'
import { removeEntry } from '../ops/core/entries'
import { fitted, leadsBackTo } from '../ops/core/given'
import { deleteEntry, prune } from '../ops/structure/delete'
import { unwrap, wrap } from '../ops/structure/nest'
import { replaceKey, replaceValue } from '../ops/values/replace'
import type { Copies } from './copies'
import type { DraftPart, Places } from './places'

/** The parts from below `top` down to `part`. */
function between<T>(top: Part<T>, part: Part<T>): Part<T>[] {
  return part === top ? [] : [...between(top, part.parent as Part<T>), part]
}

/** Whether a copy has an alias to a node that an edit has taken away since. */
function isOutdated(draft: Draft): boolean {
  let found = false
  eachDraft(draft, ({ target }) => (found ||= target?.removed === true))
  return found
}

/** Whether there is an anchor on a node or in it. */
export function holdsAnchor(node: Node): boolean {
  return node.anchor !== '' || node.entries.some(({ key, value }) => key?.anchor || holdsAnchor(value))
}

/** Puts a node in place of a collection around it. All else in that goes. */
function lift(top: Node, node: Node): void {
  let levels = 0
  for (let at = node; at !== top; at = at.holder.parent, levels++)
    for (const { value } of at.holder.parent.entries.toReversed()) if (value !== at) deleteEntry(value.holder)
  unwrap(node, levels)
}

/**
 * A value without the comments that stay behind in its entry: the one after its opening bracket, and loose ones around
 * its block.
 */
function withoutFrame(value: Draft): Draft {
  const [first] = value.entries
  if (value.style === 'block' && first)
    return { ...withFirstHead(value, withOwnComments(first).head ?? []), trailer: undefined }
  return value.opening ? { ...value, opening: undefined, spelling: undefined } : value
}

/** A draft with copies in place of the aliases that it cannot keep. The comments of an anchored value stay at the anchor. */
function withoutAliasesTo(
  draft: Draft,
  isLost: (target: Node) => boolean,
  keepsAnchors: boolean,
  draftOf = draftOfNode,
): Draft {
  return detach(draft, {
    reaches: (target) => !isLost(target),
    name: ({ anchor }) => (keepsAnchors ? anchor : ''),
    copyOf: (target) => ({ ...withoutComments(draftOf(target)), origin: undefined }),
    moves: true,
  })
}

/** A draft that is written as new nodes, since the old ones are used elsewhere. */
function withoutNodes(draft: Draft): Draft {
  return { ...mapChildren(draft, withoutNodes), reuses: undefined, spelling: draft.spelling }
}

/** A copy of an entry that outlasts it. It has no anchors, for those pass to their aliases when the entry goes. */
function lastingCopy(node: Node): DraftEntry {
  const copy = draftOfEntry(node.holder)
  return { ...copy, value: withoutAliasesTo(copy.value, (target) => isWithin(target, node), false) }
}

class Carrier {
  /** The moves that are still to make, each with its entry as it was written: another move can replace what holds it. */
  private readonly pending = new Map<DraftPart, DraftEntry | undefined>()
  /** The new parts whose entries still hold another value, which they are going to replace. */
  private readonly displacing: Set<DraftPart>
  /** The old values that leave their entries to those parts. */
  private readonly vacated: Set<Part>
  /** The new part that stands in the entry of each old node. */
  private readonly tenants = new Map<Node, DraftPart>()
  /** The node that an old one has been written again as, inside a moved value. */
  private readonly successors = new Map<Node, Node>()
  /** The old nodes that have been written at their new places. */
  private readonly taken = new Set<Node>()
  /**
   * The moves whose old entry is still to be deleted. If the entry itself has moved, `emptied` is the collection that
   * it left.
   */
  private readonly departures: { next: DraftPart; emptied?: Node }[] = []

  constructor(
    private readonly matching: Matching<Node, DraftEntry>,
    private readonly places: Places,
    private readonly copies: Copies,
  ) {
    const { pairs, moves } = matching
    for (const [next, old] of moves) this.pending.set(next, old.parent && lastingCopy(old.of))
    for (const [next, old] of pairs) if (!moves.has(next) && !old.inherited) this.tenants.set(old.of, next)
    for (const [next, old] of matching.places) this.tenants.set(old.of, next)
    this.displacing = new Set(matching.places.keys())
    this.vacated = new Set(matching.places.values())
  }

  run(top: DraftPart): void {
    const { places } = this
    const leading = new Set([...this.pending.keys(), ...this.displacing].flatMap(ancestryOf))
    const visit = (part: DraftPart): void => {
      const inner = part.children.filter((child) => leading.has(child))
      if (!places.valueAt(part)) this.add(part, places.valueAt(part.parent as DraftPart) as Node)
      else if (this.displacing.has(part)) this.displace(part, places.valueAt(part) as Node)
      const node = places.valueAt(part) as Node
      if (inner.length > 0 && node.kind !== part.kind) this.replace(part, node)
      inner.forEach(visit)
    }
    visit(top)
    this.clearAway()
  }

  /** The node that the old value of a move is by now. */
  private sourceOf(next: DraftPart): Node {
    const { of: node } = this.matching.moves.get(next) as Part<Node>
    return this.successors.get(node) ?? node
  }

  /** Marks the move of a part as done, if it has one. */
  private settle(next: DraftPart): void {
    if (this.pending.delete(next)) this.taken.add((this.matching.moves.get(next) as Part<Node>).of)
  }

  /** The outermost moves at or in a part that are still to make. */
  private movesIn(part: DraftPart): DraftPart[] {
    const written = this.pending.get(part)
    if (this.pending.has(part) && !(written && isOutdated(written.value))) return [part]
    return part.children.flatMap((child) => this.movesIn(child))
  }

  /**
   * Gives an entry its new value. That is its old value wrapped, a value from inside the old one, or a value from
   * elsewhere.
   */
  private displace(part: DraftPart, node: Node): void {
    const moves = this.movesIn(part)
    const wrapped = moves.find((next) => this.sourceOf(next) === node)
    const lifted = moves[0] === part ? this.sourceOf(part) : undefined
    if (wrapped) {
      const steps = between(part, wrapped).map(({ name }) => name ?? 0)
      wrap(node, steps)
      let at = node
      for (const each of ancestryOf(wrapped).slice(0, steps.length + 1)) {
        this.places.note(each, at)
        at = at.holder.parent
      }
    } else if (lifted && !lifted.removed && isWithin(lifted, node)) {
      lift(node, lifted)
      this.places.note(part, lifted)
    } else {
      // The comment above its first entry would outlast the value, and come to describe the next one.
      const first = node.style === 'block' ? node.entries[0] : undefined
      if (first && commentsInGap(node.text, headStart(first), entryStart(first)).length > 0)
        writeComments(first.value, 'head', [])
      this.replace(part, node)
    }
    this.settle(wrapped ?? part)
  }

  private add(part: DraftPart, parent: Node): void {
    // The name of a key that moves in may still be in use here. That entry is renamed or deleted first.
    for (const { key, value } of part.name === undefined ? [] : ownEntries(parent, part.name).toReversed()) {
      const renamed = part.parent?.children.find((other) => this.places.valueAt(other) === value)
      if (renamed) replaceKey(key as Node, renamed.of.key as Draft, true)
      else deleteEntry(value.holder)
    }
    this.arrive(part, parent, false, (given) =>
      this.places.add(parent, { index: this.places.inData(parent, part) }, fitted(given, parent, false)),
    )
  }

  private replace(part: DraftPart, node: Node): void {
    this.arrive(part, node, true, (given) => {
      replaceValue(node, { ...given, key: null })
      return node
    })
  }

  /**
   * Writes a part into `place`, or instead of it if `replaces` is set. Values that move into the part keep their old
   * text.
   */
  private arrive(part: DraftPart, place: Node, replaces: boolean, write: (given: Given) => Node): void {
    const moved = new Map<DraftPart, DraftEntry>()
    const node = asOneStep(place.scope.source, () => {
      // An entry inside another one is taken out first.
      const depthOf = (next: DraftPart): number => ancestryOf(this.matching.moves.get(next) as Part).length
      for (const next of this.movesIn(part).sort((first, second) => depthOf(second) - depthOf(first)))
        moved.set(next, this.takeOut(next, replaces && next === part))
      const entry = this.copies.entryOf(part, moved)
      // A node that has been taken out has no text to read, but its draft is at hand.
      const drafts = new Map<Node | undefined, Draft>()
      for (const { value } of moved.values()) eachDraft(value, (each) => each.anchor && drafts.set(each.origin, each))
      const draftOf = (target: Node): Draft => {
        const own = target.removed && drafts.get(target)
        return own ? withoutNodes(own) : draftOfNode(target)
      }
      const isLost = (target: Node): boolean => (replaces && isWithin(target, place)) || leadsBackTo(target, place)
      return write({ ...entry, value: withoutAliasesTo(entry.value, isLost, true, draftOf), adopted: 'node' })
    })
    const note = (each: DraftPart, written: Node): void => {
      const entry = moved.get(each)
      this.places.note(each, written)
      this.settle(each)
      this.displacing.delete(each)
      if (entry) this.succeed(entry.value, written)
      else for (const child of each.children) note(child, find(written, [child.name ?? child.index]) as Node)
    }
    note(part, node)
  }

  /** The old entry of a move, under its new key. If the value moves without its key, the key's comments stay behind. */
  private takeOut(next: DraftPart, intoEntry: boolean): DraftEntry {
    const old = this.matching.moves.get(next) as Part<Node>
    const source = this.sourceOf(next)
    const leaves = !this.vacated.has(old)
    // A value with anchors keeps its nodes when it moves, so that the aliases still point to them.
    const lives = leaves && !intoEntry && !source.removed && holdsAnchor(source)
    const copy = lives ? draftOfEntry(source.holder) : (this.pending.get(next) as DraftEntry)
    const value = lives ? reusingNodes(copy.value) : copy.value
    if (leaves) this.departures.push({ next, emptied: lives ? source.holder.parent : undefined })
    if (lives) removeEntry(source.holder, { returns: true })
    if (leaves && !intoEntry)
      return carried({ ...copy, value }, { key: old.name === next.name ? copy.key : next.of.key, value })
    return { key: next.of.key, value: leaves ? value : withoutFrame(value) }
  }

  /** Notes the nodes that the values inside a copy have been written as. */
  private succeed({ entries }: Draft, written: Node): void {
    for (const [index, { key, value }] of written.kind === 'alias' ? [] : entries.entries()) {
      const entry = key ? ownEntries(written, draftKeyText(key)).at(-1) : written.entries[index]
      if (!entry || !value.origin || value.reuses) continue
      const tenant = this.tenants.get(value.origin)
      this.successors.set(value.origin, entry.value)
      if (tenant) this.places.note(tenant, entry.value)
      if (!this.taken.has(value.origin)) this.succeed(value, entry.value)
    }
  }

  private clearAway(): void {
    const { departures, places } = this
    const left = departures.map(({ next, emptied }) => {
      const original = emptied ? undefined : this.sourceOf(next)
      const there = original?.removed === false ? original : undefined
      return { original: there, parent: emptied ?? there?.holder.parent, heir: places.valueAt(next) as Node }
    })
    // Delete from the bottom up. Otherwise a key could move up beside a dash, and leave its head comment behind when it
    // is deleted too.
    const originals = left.flatMap(({ original }) => original ?? [])
    for (const node of originals.sort((first, second) => startOf(second) - startOf(first)))
      if (!node.removed) deleteEntry(node.holder)
    // A parent that the data no longer has hands its comments to the first value that has moved out of it.
    const staying = places.values()
    for (const { parent, heir } of left)
      if (parent && !parent.removed) prune(parent, { stays: (node) => staying.has(node) || node.anchor !== '', heir })
  }
}

/** Brings every value of a match to its place in the draft `top`, and notes that in `places`. */
export function carry(top: DraftPart, matching: Matching<Node, DraftEntry>, places: Places, copies: Copies): void {
  new Carrier(matching, places, copies).run(top)
}
