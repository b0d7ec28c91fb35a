// The anchors, aliases and `<<` of a draft. Matching sees their data; what is written keeps them, where the
// target has a node that they can stand for.

import { deref } from '../../ast/resolve/anchors'
import { checkExpansion } from '../../ast/resolve/expansion'
import { entryNamed } from '../../ast/resolve/merges'
import type { Node } from '../../ast/tree/node'
import { endOf, startOf } from '../../ast/tree/spans'
import { isMerge, withoutAliases, withoutComments } from '../../codec/draft/detach'
import { aliasDraft, type Draft, type DraftEntry, draftKeyText, eachDraft, mapChildren } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import { isSame } from '../../codec/draft/same'
import { anchorNamer } from '../ops/core/anchor-names'
import { renameAnchor } from '../ops/core/commit'

/** Links the nodes that a draft was copied from to the nodes of the target that they are laid over. */
export class SourceLinks {
  private readonly asWritten = new Map<Draft, Draft>()
  private readonly data = new Map<Node, Draft>()
  private readonly homes = new Map<Node, Node>()
  private readonly defaults = new Set<Draft>()

  /** `start` is the node that the draft is laid over. */
  constructor(private readonly start: Node) {}

  /**
   * The data of a draft, with its aliases resolved. An alias in raw text to one of the target's anchors is kept, unless
   * a `<<` uses it.
   */
  resolve(draft: Draft, merged = false): Draft {
    const target = draft.kind === 'alias' ? (draft.target ?? (merged ? this.ownAnchor(draft) : undefined)) : undefined
    const merges = new Set(draft.entries.flatMap(({ key, value }) => (merged || key?.data === '<<' ? [value] : [])))
    const data = target
      ? { ...this.dataOf(target) }
      : mapChildren(draft, (child) => this.resolve(child, merges.has(child) && (!merged || draft.kind === 'sequence')))
    if (target && !draft.target) for (const { value } of data.entries) this.defaults.add(value)
    if (data !== draft) this.asWritten.set(data, draft)
    return data
  }

  /**
   * Whether raw text only inherits this value, with `<<`, from one of the target's anchors. An existing key of the
   * target then overrides it.
   */
  isDefault(draft: Draft): boolean {
    return this.defaults.has(draft)
  }

  /** The anchored node of the target that an alias of raw text names. */
  ownAnchor({ kind, data, target }: Draft): Node | undefined {
    if (kind !== 'alias' || target) return undefined
    const { scope } = this.start
    scope.complete?.()
    return scope.anchors.get(String(data))?.findLast((node) => startOf(node) < endOf(this.start))
  }

  /** The data of an anchored node. Its comments are about the place of the anchor, so they are left out. */
  dataOf(anchored: Node): Draft {
    let data = anchored.scope === this.start.scope ? undefined : this.data.get(anchored)
    if (!data) {
      checkExpansion(anchored)
      data = withoutComments(withoutAliases(draftOfNode(anchored)))
      this.data.set(anchored, data)
    }
    return data
  }

  /** Notes the node of the target that stands for a draft. With `deep`, it has just been written from it. */
  note(data: Draft, node: Node, deep = false): void {
    const { origin, entries } = this.asWritten.get(data) ?? data
    if (origin && !this.homes.has(origin)) this.homes.set(origin, deref(node))
    for (const [at, { key, value }] of deep && node.kind !== 'alias' ? entries.entries() : []) {
      const entry = key ? entryNamed(node, draftKeyText(key)) : node.entries[at]
      if (entry) this.note(value, entry.value, true)
      if (key && entry?.key) this.note(key, entry.key, true)
    }
  }

  /**
   * Whether the draft and the node are aliases of corresponding anchors. The node then changed along with its anchor,
   * and needs no edit.
   */
  haveOneSource({ origin }: Draft, node: Node): boolean {
    return origin !== undefined && this.homes.get(origin) === deref(node)
  }

  /** An entry as it is to be written: with its anchors, and with its aliases where the target has their data. */
  written(entry: DraftEntry): DraftEntry {
    const link = (draft: Draft): Draft => {
      const home = this.homeOf(draft)
      if (!home) return mapChildren(draft, link)
      if (!home.anchor) renameAnchor(home, anchorNamer(home.scope)(String(draft.data)))
      return aliasDraft(home.anchor, home)
    }
    return { ...entry, value: link(this.asWritten.get(entry.value) ?? entry.value) }
  }

  /** The node of the target that a draft can be an alias of. */
  aliasHome(data: Draft): Node | undefined {
    return this.homeOf(this.asWritten.get(data) ?? data)
  }

  /** The `<<` of a mapping that gives it `entry`, if it can be written as it is. */
  mergeGiving(mapping: Draft, entry: DraftEntry): DraftEntry | undefined {
    const [merge, second] = this.asWritten.has(mapping) ? mapping.entries.filter(isMerge) : []
    if (!merge || second || mapping.entries.includes(entry)) return undefined
    let bound = true
    eachDraft(this.asWritten.get(merge.value) ?? merge.value, (draft) => {
      bound &&= !draft.target || this.homeOf(draft) !== undefined
    })
    return bound ? merge : undefined
  }

  private homeOf({ target }: Draft): Node | undefined {
    const home = target && (target.scope === this.start.scope ? target : this.homes.get(target))
    const fits = home && !home.removed && home.holder.parent.kind !== 'document' && isSame(home, this.dataOf(target))
    return fits ? deref(home) : undefined
  }
}
