// Where the rewritten text writes new data with an alias or a `<<`, the result does so too. This runs after the data is
// right, and changes no data. The original's anchors keep their names, and unchanged data never becomes an alias.

import { deref } from '../../ast/resolve/anchors'
import { effectiveEntries, inheritedEntry, mergeEntries } from '../../ast/resolve/merges'
import { nameOf, ownEntries } from '../../ast/tree/keys'
import { type Entry, isKey, isWithin, type Node, rootOf, type Style } from '../../ast/tree/node'
import { endOf, indexOf, startOf } from '../../ast/tree/spans'
import { aliasDraft, collectionDraft, type Draft, plainDraft } from '../../codec/draft/draft'
import type { Reprints } from '../../codec/draft/reprints'
import { printOf } from '../../codec/draft/same'
import { hostOf } from '../hosts/host'
import { anchorNamer, nameOnArrival } from '../ops/core/anchor-names'
import { renameAnchor } from '../ops/core/commit'
import { addEntry, replaceNode } from '../ops/core/entries'
import { clearOfMerges } from '../ops/core/overrides'
import { deleteEntry } from '../ops/structure/delete'
import type { Counterparts, TextPart } from './counterparts'

/** The names that js-yaml, PyYAML, `yaml` and Psych make up for an object that they meet twice. */
const MADE_UP = /^(?:ref_|id|a|)\d+$/

/** Removes each of `entries` whose value the mapping also gets from its `<<`. */
function dropOverrides(mapping: Node, entries: readonly Entry[]): void {
  for (const each of entries) {
    const inherited = inheritedEntry(mapping, nameOf(each))
    if (inherited && printOf(inherited.value, 'yaml') === printOf(each.value, 'yaml')) deleteEntry(each)
  }
}

class Linker {
  /** For each anchored value of the rewritten text, the same value in the result. */
  private readonly homes = new Map<Node, Node>()

  constructor(
    private readonly reprints: Reprints,
    /** The values of the rewritten text that the original lacks, or has with other data. */
    private readonly changed: ReadonlyMap<Node, 'new' | 'changed'>,
    /** The anchor names of the original. */
    private readonly known: ReadonlySet<string>,
  ) {}

  /** Walks a value of the result and its rewritten version together, in the order of the rewritten text. */
  visit(node: Node, next: Node): void {
    if (next.anchor) this.homes.set(next, deref(node))
    if (node.kind === 'alias') return
    if (next.anchor && this.changed.get(next) === 'new') this.anchorOf(node, next)
    if (next.kind === 'alias') this.makeAlias(node, next)
    else if (next.kind === 'sequence')
      for (const [at, { value }] of next.entries.entries()) this.visit(node.entries[at]?.value as Node, value)
    else if (next.kind === 'mapping') {
      const names = this.reprints.namesIn(node, next)
      const ownOf = (name: string): Entry | undefined => ownEntries(node, names.get(name) as string).at(-1)
      const entries = [...effectiveEntries(next)]
      for (const [name, { parent, value }] of entries) {
        const own = parent === next ? ownOf(name) : undefined
        if (own) this.visit(own.value, value)
      }
      const inherited = entries.filter(([, { parent }]) => parent !== next).flatMap(([name]) => ownOf(name) ?? [])
      this.makeMerge(node, next, inherited)
      dropOverrides(node, inherited)
    }
  }

  /**
   * The anchor of `home`, or `''`. If it has none, it first gets the one of its rewritten version, unless the tool made
   * that name up or the original uses it already.
   */
  private anchorOf(home: Node, anchored: Node): string {
    const wanted = anchored.anchor
    if (!home.anchor && !MADE_UP.test(wanted) && !this.known.has(wanted) && !isKey(anchored))
      renameAnchor(home, nameOnArrival(home.scope, wanted, anchorNamer(home.scope)))
    return home.anchor
  }

  /** The result's version of an alias in the rewritten text; `undefined` if no anchor for it comes before `place`. */
  private aliasLike(alias: Node, place: Node): Draft | undefined {
    const home = this.homes.get(deref(alias))
    if (!home || home.removed || endOf(home) > startOf(place) || isWithin(place, home)) return undefined
    const name = this.anchorOf(home, deref(alias))
    return name ? aliasDraft(name, home) : undefined
  }

  private makeAlias(node: Node, next: Node): void {
    const home = this.homes.get(deref(next))
    const fits = this.changed.has(next) && home && !node.anchor && printOf(home, 'yaml') === printOf(node, 'yaml')
    const alias = fits ? this.aliasLike(next, node) : undefined
    if (alias) replaceNode(node, { ...alias, reuses: node })
  }

  /** Copies the `<<` of `next` to above the entries that it provides, if one of those is new or changed. */
  private makeMerge(node: Node, next: Node, given: readonly Entry[]): void {
    const [merge, second] = mergeEntries(next)
    if (!merge || second || given.length === 0 || mergeEntries(node).length > 0 || !this.changed.has(merge.value))
      return
    const sources = merge.value.kind === 'sequence' ? merge.value.entries.map(({ value }) => value) : [merge.value]
    const aliases = sources.map((source) => (source.kind === 'alias' ? this.aliasLike(source, node) : undefined))
    if (aliases.includes(undefined)) return
    const items = (aliases as Draft[]).map((value) => ({ key: null, value }))
    const value: Draft =
      merge.value.kind === 'alias'
        ? (aliases[0] as Draft)
        : { ...collectionDraft('sequence', items), style: merge.value.style as Style }
    const entry = { key: plainDraft('<<', '<<'), value }
    addEntry(node, clearOfMerges(node, entry, { index: Math.min(...given.map(indexOf)) }), entry)
  }
}

/** The values of a rewritten document that are new or changed. A `<<` counts as changed if it provides such a value. */
export function changesIn(root: TextPart, { pairs }: Counterparts): Map<Node, 'new' | 'changed'> {
  const found = new Map<Node, 'new' | 'changed'>()
  const visit = (part: TextPart, mapping?: Node): void => {
    const old = pairs.get(part)
    const node = part.of
    if (old?.print === part.print) return
    if (mapping && node.holder.parent !== mapping) {
      for (const { value } of mergeEntries(mapping)) found.set(value, 'changed')
      return
    }
    found.set(node, old ? 'changed' : 'new')
    if (node.kind !== 'alias') for (const child of part.children) visit(child, node)
  }
  visit(root)
  return found
}

/** Gives the new data of a document the anchors, aliases and `<<` that it has in the rewritten one. */
export function bringLinks(
  document: Node,
  next: Node,
  changed: ReadonlyMap<Node, 'new' | 'changed'>,
  reprints: Reprints,
): void {
  if (next.scope.anchors.size === 0 || !hostOf(document).takesYaml) return
  new Linker(reprints, changed, new Set(document.scope.anchors.keys())).visit(rootOf(document), rootOf(next))
}
