// Edits a copy of one side until it has the data of the merged tree. Comments and blank lines are added afterwards, by
// `weave`.

import { aliasesOf } from '../../ast/resolve/anchors'
import { atomically } from '../../ast/tree/journal'
import { documentOf, type Entry, isCollection, type Node, rootOf, type Source, targetOf } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import { withoutAliases, withoutComments } from '../../codec/draft/detach'
import { aliasDraft, type Draft, type DraftEntry, scalarDraft } from '../../codec/draft/draft'
import { draftOfEntry, draftOfNode } from '../../codec/draft/from-node'
import { type IndexPair, longestAscent } from '../../text/diff/common'
import type { Side } from '../../text/diff/merge-lines'
import { rebind } from '../engine/links'
import { hostOf } from '../hosts/host'
import type { Part } from '../match/part'
import { asOneStep, overwrite, renameAnchor } from '../ops/core/commit'
import { addBraces, addEntry, removeEntry, replaceNode } from '../ops/core/entries'
import { addDocument, addDocumentAsWritten } from '../ops/documents/add-documents'
import { removeNode } from '../ops/documents/documents'
import { spelledFor } from '../style/spell'
import type { Links } from './anchors'
import type { Merged } from './combine'
import { directivesOf } from './directives'
import { keySpellingOf, spellingOf } from './scalars'

/** For each entry of a merged collection that a side has in the same order, its index there. The others are written anew. */
function inPlace({ children, versions }: Merged, side: Side): Map<number, number> {
  const own = children.flatMap(({ versions: { [side]: part } }, at): IndexPair[] =>
    part && part.parent === versions[side] ? [[at, part.index]] : [],
  )
  return new Map(longestAscent(own))
}

function isSpelledAlike(first: Part<Node>, second: Part<Node>): boolean {
  if (first === second) return true
  return (
    first.of.style === second.of.style &&
    first.of.style !== 'block' &&
    first.print === second.print &&
    spellingOf(first.of) === spellingOf(second.of)
  )
}

/**
 * Whether a collection is edited entry by entry, and not written anew as the other side has it. A block is. So is JSON
 * that both sides spread over lines, since a copy into JSON would lose its layout.
 */
function keepsLayout(node: Node, wanted: Node): boolean {
  const both = [node, wanted]
  if (both.every(({ style }) => style === 'block')) return true
  return hostOf(node).json && both.every((each) => isCollection(each) && spellingOf(each).includes('\n'))
}

class Writer {
  /** The node that each merged value has become. */
  private readonly nodes = new Map<Merged, Node>()
  /** The values that have been drafted or met, and so stand above the one at hand. */
  private readonly above = new Set<Merged>()

  constructor(private readonly links: Links) {}

  documents(merged: Merged, source: Source, side: Side): void {
    const roots = source.stream.entries.map(({ value }) => rootOf(value))
    // A document with other directives is written anew.
    const kept = new Map(
      [...inPlace(merged, side)].filter(
        ([at, index]) =>
          directivesOf(merged.children[at]?.directives) === directivesOf(documentOf(roots[index] as Node)),
      ),
    )
    // JSON has no room for a second document, even for a moment.
    const replaced = kept.size === 0 && merged.children.length === 1 && hostOf(source).json ? roots[0] : undefined
    const staying = new Set(replaced ? [0] : kept.values())
    let index = 0
    for (const [at, child] of merged.children.entries()) {
      const root = roots[kept.get(at) ?? -1]
      if (root) this.value(child, root, side)
      else if (replaced) this.replace(child, replaced)
      else {
        // A document with directives needs a `...` above it. So it is added below the document that it replaces, and
        // that `...` goes when the old document does.
        const old = child.directives && child.versions[side]
        const isNext =
          old && !staying.has(old.index) && roots[old.index] === rootOf(source.stream.entries[index]?.value ?? old.of)
        this.document(child, source, index + Number(Boolean(isNext)))
      }
      index = indexOf((this.nodes.get(child) as Node).holder.parent.holder) + 1
    }
    for (const [at, root] of roots.entries()) if (!staying.has(at)) removeNode(root)
    this.bind()
  }

  /** A document is copied as its side has it, with its marker and directives, and then edited. */
  private document(merged: Merged, source: Source, index: number): void {
    const { from, versions, directives } = merged
    const isModel = (part: Part<Node> | undefined): boolean =>
      part !== undefined && !part.parent?.parent && directivesOf(documentOf(part.of)) === directivesOf(directives)
    const model = [from, versions.ours, versions.theirs].find(isModel)
    const document = model && documentOf(model.of)
    const root = rootOf(
      directives?.props
        ? addDocumentAsWritten(source, document ?? directives, index)
        : addDocument(source, document, index),
    )
    if (model) this.value(merged, root, model === versions.ours ? 'ours' : 'theirs')
    else this.replace(merged, root)
  }

  private replace(merged: Merged, node: Node): void {
    replaceNode(node, { ...spelledFor(this.draft(merged), node), reuses: node })
    this.note(merged, node)
  }

  /** Edits a node, which is a copy of one side's version, into the merged value. */
  private value(merged: Merged, node: Node, side: Side): void {
    const { from, draft, versions, tag } = merged
    const own = versions[side] as Part<Node>
    const name = this.links.names.get(merged)
    const fits = isSpelledAlike(from, own) || (from.kind === node.kind && keepsLayout(node, from.of))
    if (draft || tag !== node.tag || !fits) {
      this.replace(merged, node)
      return
    }
    if (name && name !== node.anchor) {
      addBraces(node)
      renameAnchor(node, name)
    }
    this.nodes.set(merged, node)
    this.above.add(merged)
    if (isCollection(node)) this.entries(merged, node, side)
  }

  private entries(merged: Merged, node: Node, side: Side): void {
    const old = node.entries.map(({ value }) => value)
    const kept = inPlace(merged, side)
    const staying = new Set(kept.values())
    let index = 0
    for (const [at, child] of merged.children.entries()) {
      const own = old[kept.get(at) ?? -1]
      if (own) this.entry(child, own, side)
      else {
        addEntry(node, { index, ...(index > 0 && { beside: 'previous' }) }, this.draftEntry(child))
        this.note(child, (node.entries[index] as Entry).value)
      }
      index = indexOf((this.nodes.get(child) as Node).holder) + 1
    }
    for (const [at, value] of old.entries()) if (!staying.has(at)) removeEntry(value.holder)
  }

  private entry(merged: Merged, node: Node, side: Side): void {
    const { key } = node.holder
    if (key && keySpellingOf(merged.keyFrom) !== keySpellingOf(merged.versions[side] as Part<Node>))
      replaceNode(key, { ...(this.key(merged) as Draft), reuses: key })
    this.value(merged, node, side)
  }

  private key({ keyFrom: { of } }: Merged): Draft | null {
    const { key } = of.holder
    return key && withoutComments(withoutAliases(draftOfNode(key)))
  }

  /** The entry of a merged value, for a copy of the collection `parent`. */
  private draftEntry(merged: Merged, parent?: Part<Node>, copies: readonly DraftEntry[] = []): DraftEntry {
    const { versions, keyFrom } = merged
    const twin = [versions.ours, versions.theirs].find(
      (part) => part && part.parent === parent && isSpelledAlike(part, merged.from),
    )
    const from = twin ?? merged.from
    const { holder } = from.of
    const copy = twin ? copies[twin.index] : holder.parent.kind === 'document' ? undefined : draftOfEntry(holder)
    const same = keySpellingOf(keyFrom) === keySpellingOf(from) && copy?.key?.kind === 'scalar'
    const key = same ? copy.key : this.key(merged)
    const value = this.draft(merged, from, copy?.value)
    if (twin && key === copy?.key && value === copy.value) return copy
    const alike = !merged.draft && (key === null) === (copy?.key === null)
    return { key, value, ...(alike && { gap: copy?.gap, below: copy?.below }) }
  }

  /** The draft of a merged value, made from a copy of the version `from`. */
  private draft(merged: Merged, from = merged.from, copy = merged.draft ?? draftOfNode(from.of)): Draft {
    const { tag, children } = merged
    const anchor = this.links.names.get(merged) ?? ''
    const target = this.links.targets.get(merged)
    this.above.add(merged)
    if (merged.draft) return { ...merged.draft, anchor }
    // An alias whose anchor is yet to come is written when all else is there.
    if (target) return this.above.has(target) ? aliasDraft(this.links.names.get(target) as string) : scalarDraft(null)
    const entries = children.map((child) => this.draftEntry(child, from, copy.entries))
    const same = entries.length === copy.entries.length && entries.every((entry, at) => entry === copy.entries[at])
    if (same && anchor === copy.anchor && tag === copy.tag) return copy
    const style = entries.length > 0 && copy.entries.length > 0 ? copy.style : undefined
    return same ? { ...copy, anchor, tag } : { ...copy, entries, anchor, tag, style, spelling: undefined }
  }

  private note(merged: Merged, node: Node): void {
    this.nodes.set(merged, node)
    for (const [at, child] of merged.children.entries()) this.note(child, (node.entries[at] as Entry).value)
  }

  private bind(): void {
    const { nodes, links } = this
    for (const [merged, target] of links.targets) {
      const [alias, anchored] = [nodes.get(merged), nodes.get(target)] as [Node, Node]
      if (targetOf(alias) !== anchored) overwrite(alias, aliasDraft(anchored.anchor, anchored))
      if (targetOf(alias) !== anchored) rebind(alias, anchored)
    }
    for (const [merged, node] of nodes)
      if (node.anchor && !links.names.has(merged) && aliasesOf(node).size === 0) renameAnchor(node, '')
  }
}

/** Edits `source`, a newly parsed copy of `side`, into the merged stream. */
export function write(merged: Merged, links: Links, source: Source, side: Side): void {
  atomically(source, () => asOneStep(source, () => new Writer(links).documents(merged, source, side)))
}
