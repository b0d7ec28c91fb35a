// Where the entries of a draft go in a collection of the tree.

import { entryNamed, mergeEntries } from '../../ast/resolve/merges'
import { nameOf, ownEntries } from '../../ast/tree/keys'
import type { Entry, Node } from '../../ast/tree/node'
import { endOf, indexOf, startOf } from '../../ast/tree/spans'
import type { DraftEntry } from '../../codec/draft/draft'
import { lineEnd } from '../../text/buffer/lines'
import { hostOf } from '../hosts/host'
import type { Standing } from '../match/changes'
import type { Matching } from '../match/match'
import { countHoisted, isHoisted, isIntegerKey } from '../match/order'
import type { Part } from '../match/part'
import { arriving } from '../ops/comments/bring-comments'
import { addEntry } from '../ops/core/entries'
import { clearOfMerges } from '../ops/core/overrides'
import { reorder } from '../ops/core/reorder'
import type { Insertion } from '../plan/add-block'

/** A part of the draft. */
export type DraftPart = Part<DraftEntry>

/** The index after an entry. In a template, the place after the last one can be taken by an action. */
function after(entry: Entry): number {
  return entry === entry.parent.entries.at(-1) ? hostOf(entry.parent).lastIndex(entry.parent) : indexOf(entry) + 1
}

/** Knows the entry that each part of a draft has in the tree. It starts from a match, and follows the edits. */
export class Places implements Standing<Node, DraftEntry> {
  private readonly nodes = new Map<DraftPart, Node>()
  private readonly deferred: Set<DraftPart>
  /** The parts whose node is not in their own mapping, but in one that it inherited from when it was matched. */
  private readonly inherited = new Set<DraftPart>()
  private readonly noted = new Set<Node | undefined>()

  constructor({ pairs, moves, places, deferred }: Matching<Node, DraftEntry>) {
    for (const [next, old] of pairs) if (!moves.has(next)) this.nodes.set(next, old.of)
    for (const [next, old] of pairs) if (old.inherited) this.inherited.add(next)
    for (const [next, old] of places) this.note(next, old.of)
    this.deferred = new Set(deferred)
  }

  valueAt(next: DraftPart): Node | undefined {
    const node = this.nodes.get(next)
    // The value that a part inherited can have moved to the place of another part.
    return this.inherited.has(next) && this.noted.has(node) ? undefined : node
  }

  isDeferred(next: DraftPart): boolean {
    return this.deferred.has(next)
  }

  // A new order can put an alias above its anchor. The two then change places, and the comments and tags in the value go
  // along. So the values get their data first. A mapping with a `<<` and neither comments nor tags gets its order first,
  // so that the `<<` keeps the old data.
  ordersLast({ of: node }: Part<Node>): boolean {
    if (node.scope.targets.size === 0) return false
    const merges = node.kind === 'mapping' && mergeEntries(node).length > 0
    return !merges || /[#!]/.test(node.text.view(startOf(node), lineEnd(node.text, endOf(node))))
  }

  inTextOrder({ of: node, children }: Part<Node>): readonly Part<Node>[] {
    // In the data, a key that overrides another stands where the `<<` does.
    if (node.kind !== 'mapping' || node.scope.targets.size === 0 || mergeEntries(node).length === 0) return children
    const own = children.filter(({ inherited }) => !inherited)
    own.sort((first, second) => indexOf(second.of.holder) - indexOf(first.of.holder))
    return children.map((part) => (part.inherited ? part : (own.pop() as Part<Node>)))
  }

  /** The values that stand for a part. */
  values(): Set<Node> {
    return new Set(this.nodes.values())
  }

  /** Notes the value that stands in the entry of a part from now on. */
  note(next: DraftPart, node: Node): void {
    this.nodes.set(next, node)
    this.noted.add(node)
    this.inherited.delete(next)
  }

  /** Takes the entry from a part, so that it gets a new one. */
  forget(next: DraftPart): void {
    this.nodes.delete(next)
  }

  /** The index for a new entry: after the one before it in the data, or first if it is first. */
  inData(parent: Node, next: DraftPart): number {
    const { children } = next.parent as DraftPart
    const hoisted = countHoisted(next.parent as DraftPart)
    const from = next.index < hoisted ? 0 : hoisted
    // In the data, an overriding key is listed at the position of its `<<`. So the last key of the data may not be the
    // last in the text.
    const ends = next.name !== undefined && next.index === children.length - 1 && mergeEntries(parent).length > 0
    for (let at = next.index - 1; at >= from && !ends; at--) {
      const previous = this.entryOf(parent, children[at] as DraftPart)
      if (previous) return after(previous)
    }
    if (hoisted === 0 || ends) return ends ? hostOf(parent).lastIndex(parent) : 0
    const alike = parent.entries.findIndex((entry) => isIntegerKey(nameOf(entry)) === isHoisted(next))
    return alike < 0 ? hostOf(parent).lastIndex(parent) : alike
  }

  /** The index for a new key of a written source: after the key before it there if the mapping has that, and else last. */
  inSource(parent: Node, next: DraftPart): number {
    const before = next.name === undefined ? undefined : next.parent?.children[next.index - 1]
    const previous = before && this.entryOf(parent, before)
    return previous ? after(previous) : hostOf(parent).lastIndex(parent)
  }

  /** Adds an entry that stands for `next`, and returns its value. */
  add(parent: Node, wanted: Insertion, entry: DraftEntry, next?: DraftPart): Node {
    const position = clearOfMerges(parent, entry, wanted)
    addEntry(parent, position, arriving(entry, parent, position.index))
    const { value } = parent.entries[position.index] as Entry
    if (next) this.note(next, value)
    return value
  }

  /** Puts the entries that stay into the order of the draft. The others, and integer keys, keep their places. */
  order(parent: Node, next: DraftPart): void {
    const taken = new Set(next.children.flatMap((part) => (this.inherited.has(part) ? [] : this.nodes.get(part))))
    // An inherited key has an entry here if its `<<` has been written out since.
    const written = ({ name = '' }: DraftPart): Entry | undefined =>
      ownEntries(parent, name).find(({ value }) => !taken.has(value))
    const wanted = next.children.flatMap((part) => {
      const holder = this.inherited.has(part) ? written(part) : this.nodes.get(part)?.holder
      const repeated = holder?.key && ownEntries(parent, nameOf(holder)).length > 1
      return holder?.parent === parent && !isHoisted(part) && !repeated ? [holder] : []
    })
    const moving = new Set(wanted)
    let at = 0
    reorder(
      parent,
      parent.entries.map((entry) => (moving.has(entry) ? (wanted[at++] as Entry) : entry)),
    )
  }

  /** The entry of `parent` that holds a part. For an inherited key, that is the `<<`. */
  private entryOf(parent: Node, part: DraftPart): Entry | undefined {
    const own = this.nodes.get(part)?.holder
    const entry =
      part.name === undefined ? own : (entryNamed(parent, part.name) ?? (own?.parent === parent ? own : undefined))
    if (!entry || entry.value.removed) return undefined
    return entry.parent === parent ? entry : part.name !== undefined ? mergeEntries(parent).at(-1) : undefined
  }
}
