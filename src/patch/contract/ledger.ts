// The sum of what the plans of one call have done: which nodes have come, gone or changed, and which comments.
// Only the entries that a plan rewrites are looked at, so this costs what the edit costs.

import { aliasesOf } from '../../ast/resolve/anchors'
import { effectiveEntries, hasMergeKey, inheritedEntry, mergedBy } from '../../ast/resolve/merges'
import { record } from '../../ast/tree/journal'
import { nameOf, ownEntries } from '../../ast/tree/keys'
import { type Entry, eachNode, type Kind, type Node, targetOf } from '../../ast/tree/node'
import { type PathSegment, YamlError } from '../../error'
import type { Observer, Run } from '../engine/observer'
import { CommentLedger } from './comment-ledger'
import { firstDifference, Reader, type Reading } from './reading'
import { pathDownTo, stepOf } from './route'
import type { Terms } from './terms'

/** A node as it was when the call first touched it. */
export interface Before {
  kind: Kind
  value: string
  plain: boolean
  tag: string
  parent: Node
  key: Node | null
  /** The call is about it, or it is under a key that a later one hides, and so is no part of the data. */
  free: boolean
  /** It was an alias, and has come to stand for other data. */
  retargeted?: boolean
}

function isHidden(entry: Entry): boolean {
  return entry.key !== null && !hasMergeKey(entry) && ownEntries(entry.parent, nameOf(entry)).at(-1) !== entry
}

/** Whether an anchored node is still there, with its anchor. */
function isIntact(node: Node): boolean {
  return !node.removed && node.anchor !== ''
}

/** How many keys a mapping has with those that it inherits; `NaN` while an alias on the way waits for its anchor. */
function sizeOf(mapping: Node): number {
  try {
    return effectiveEntries(mapping).size
  } catch (error) {
    if (error instanceof YamlError) return Number.NaN
    throw error
  }
}

/** The values of a run whose order is data: the items of a list, or the keys that are there twice. */
function orderedValues({ parent, entries }: Run): Node[] {
  if (entries.length < 2 || parent.kind === 'document') return []
  const counts = (entry: Entry): boolean => !entry.key || ownEntries(parent, nameOf(entry)).length > 1
  const name = (entry: Entry): string => (entry.key ? nameOf(entry) : '')
  return entries
    .filter(counts)
    .sort((first, second) => Number(name(first) > name(second)) - Number(name(first) < name(second)))
    .map(({ value }) => value)
}

/** Follows the plans of one call. */
export class Ledger {
  readonly touched = new Map<Node, Before>()
  readonly born = new Set<Node>()
  /** The collections around the nodes that the call owns, if it may empty them. */
  readonly emptied = new Set<Node>()
  /** The nodes that have given their content to an alias or their entries to a mapping, in a step that kept the data. */
  readonly handedOver = new Set<Node>()
  readonly reordered = new Set<Node>()
  /** The aliases that were written, and the names of the anchors that were touched. */
  readonly aliases = new Set<Node>()
  readonly anchored = new Map<Node, string>()
  /** Whether shared text was written out, with its comments. */
  copiedShared = false
  readonly comments = new CommentLedger()
  private readonly former = new Map<Node, Reading>()

  constructor(
    private readonly terms: Terms<never>,
    private readonly asked: Set<string>,
  ) {}

  readonly observer: Observer = (old, atRisk) => {
    const { parent, entries } = old
    const targets = new Map<Node, Node | undefined>()
    let reader: Reader | undefined
    // A mapping's only entry is removed by rewriting the whole mapping, so that entry counts as part of the run.
    const own = [...entries]
    const note = (node: Node): void => {
      if (node.kind === 'mapping' && node.entries.length === 1) own.push(node.entries[0] as Entry)
      if (node.kind === 'alias') targets.set(node, targetOf(node))
      if (!node.anchor) return
      this.anchored.set(node, node.anchor)
      reader ??= this.reader()
      if (aliasesOf(node).size > 0) this.former.set(node, reader.node(node))
    }
    const path = entries.length > 0 ? this.pathUnlessFree(parent) : true
    for (const entry of entries) this.touch(entry, path === true ? [] : path, path === true, note)
    const merges = own.filter(mergedBy).map(({ parent: mapping, key, value }) => ({
      mapping,
      nodes: [key as Node, value],
      size: sizeOf(mapping),
    }))
    const order = orderedValues(old)
    const showComments = this.comments.watch(old, atRisk)
    return (fresh) => {
      showComments(fresh)
      for (const { mapping, nodes, size } of merges)
        if (!mapping.removed && mapping.kind === 'mapping' && sizeOf(mapping) === size)
          for (const node of nodes) this.handedOver.add(node)
      const staying = new Set(order)
      const now = orderedValues(fresh).filter((node) => staying.has(node))
      if (now.length === order.length && now.some((node, at) => node !== order[at])) this.reordered.add(parent)
      for (const entry of fresh.entries) this.arrive(entry, targets, entries.length === 0)
    }
  }

  private reader(): Reader {
    return new Reader(this.asked, (node) => (isIntact(node) ? undefined : this.former.get(node)))
  }

  /** The path to a node, or `true` if it is, or stands inside, something that may change. */
  pathUnlessFree(node: Node): PathSegment[] | true {
    return pathDownTo(node, (path, at) => this.touched.get(at)?.free || this.terms.owns?.(path, at))
  }

  private touch(entry: Entry, above: readonly PathSegment[], inFree: boolean, note: (node: Node) => void): void {
    const { parent, key, value } = entry
    const path = inFree ? above : [...above, ...stepOf(entry)]
    const hidden = !inFree && isHidden(entry)
    for (const node of key ? [key, value] : [value]) {
      const owned = !inFree && Boolean(this.terms.owns?.(path, node))
      const free = inFree || hidden || owned
      if (owned && this.terms.empties)
        for (let at = parent; at.kind !== 'document' && !this.emptied.has(at); at = at.holder.parent)
          this.emptied.add(at)
      if (hidden) this.comments.hidden.add(node)
      if (!this.born.has(node) && !this.touched.has(node))
        this.touched.set(node, {
          kind: node.kind,
          value: node.value,
          plain: node.style === 'plain',
          tag: node.tag,
          parent,
          key,
          free,
        })
      note(node)
      for (const inner of node.entries) this.touch(inner, path, free, note)
    }
  }

  /** Enters the nodes of a fresh entry. A true copy of shared text changes no data, so it counts as if it had been there. */
  private arrive(entry: Entry, targets: ReadonlyMap<Node, Node | undefined>, added: boolean): void {
    const { parent, key, value } = entry
    const inherited = added && key ? inheritedEntry(parent, nameOf(entry)) : undefined
    if (inherited && !firstDifference(this.reader().node(inherited.value), value)) {
      this.asked.add(nameOf(entry))
      for (const node of [key as Node, value]) this.adopt(node)
      return
    }
    for (const node of key ? [key, value] : [value]) {
      const target = targets.get(node)
      if (target && target !== targetOf(node) && this.readsAsTarget(node, target)) {
        this.adopt(node)
        continue
      }
      this.noteLinks(node)
      if (!this.touched.has(node)) this.born.add(node)
      // An anchored node that has come to stand below its alias changes places with it.
      else if (node.kind === 'alias' && targetOf(node) === node) this.handedOver.add(node)
      else if (target && target !== targetOf(node)) (this.touched.get(node) as Before).retargeted = true
      for (const inner of node.entries) this.arrive(inner, targets, false)
    }
  }

  private readsAsTarget(node: Node, target: Node): boolean {
    const wanted = isIntact(target) ? this.reader().node(target) : this.former.get(target)
    try {
      return wanted !== undefined && !firstDifference(wanted, node)
    } catch (error) {
      // An alias inside it has yet to get its anchor back.
      if (error instanceof YamlError) return true
      throw error
    }
  }

  private adopt(copy: Node): void {
    this.copiedShared = true
    eachNode(copy, (node) => {
      this.noteLinks(node)
      // If the copy is undone, it must not count as a node that the call has removed.
      record(node.scope.source, () => this.touched.delete(node))
      const before = this.touched.get(node)
      if (!before?.free) this.touched.delete(node)
    })
  }

  private noteLinks(node: Node): void {
    if (node.kind === 'alias') this.aliases.add(node)
    if (node.anchor) this.anchored.set(node, node.anchor)
  }
}
