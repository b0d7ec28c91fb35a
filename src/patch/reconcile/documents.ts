// Pairs the documents of the two texts, and puts the original's into the order of the rewritten text.

import { hasContent } from '../../ast/comments/documents'
import { isNull } from '../../ast/resolve/scalars'
import { type Node, rootOf, type Source } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import { longestAscent } from '../../text/diff/common'
import { alignItems } from '../match/align'
import { isMostlySame } from '../match/likeness'
import type { Part } from '../match/part'
import { documentName, kindAndName } from '../merge3/names'
import { moveDocument } from '../ops/documents/order-documents'
import type { TextPart } from './counterparts'

function documentsOf({ stream }: Source): Node[] {
  return stream.entries.map(({ value }) => value)
}

/**
 * The documents to compare. Tools drop an empty document or print `null` for it, so those of the original are left out,
 * with as many nulls of the rewritten text.
 */
export function documentsThatCount(original: Source, rewritten: Source): [old: Node[], next: Node[]] {
  const [before, after] = [documentsOf(original), documentsOf(rewritten)]
  const old = before.filter((document) => !isNull(rootOf(document)))
  // A file with no document reads as null too.
  let nulls = before.length === 0 ? 1 : before.length - old.length
  const next = after.filter((document) => !isNull(rootOf(document)) || (nulls-- <= 0 && hasContent(document)))
  return [old, next]
}

/** Whether a document may be an old one under a new name: it has the same `kind`, or mostly the same data. */
function mayContinue(old: Part, next: Part): boolean {
  return old.child('kind')?.print === next.child('kind')?.print || isMostlySame(old, next)
}

/**
 * Finds the original of each rewritten document: first by its name, and then in the way that list items are matched.
 */
export function pairDocuments(old: readonly TextPart[], next: readonly TextPart[]): Map<TextPart, TextPart> {
  if (old.length === 1 && next.length === 1) return new Map([[next[0] as TextPart, old[0] as TextPart]])
  const pairs = alignItems(old, next, { identities: [documentName, kindAndName] })
  const taken = new Set(pairs.values())
  const renamed = alignItems(
    old.filter((root) => !taken.has(root)),
    next.filter((root) => !pairs.has(root)),
  )
  for (const [root, own] of renamed) if (mayContinue(own, root)) pairs.set(root, own)
  return pairs
}

/** Moves the fewest documents so that those of `wanted` stand in its order. */
export function orderDocuments(source: Source, wanted: readonly Node[]): void {
  const placeOf = ({ holder }: Node): number => indexOf(holder)
  const staying = new Set(longestAscent(wanted.map((document, at) => [at, placeOf(document)])).map(([at]) => at))
  for (const [at, document] of wanted.entries()) {
    if (staying.has(at)) continue
    const [from, previous] = [placeOf(document), wanted[at - 1]]
    const to = previous ? placeOf(previous) + Number(placeOf(previous) < from) : 0
    moveDocument(source, from, to)
  }
}

/** Adds the empty documents to the pairs of documents, if the two texts have them at the same places. */
export function withEmptyDocuments(
  source: Source,
  rewritten: Source,
  pairs: ReadonlyMap<Node, Node>,
): ReadonlyMap<Node, Node> {
  const [own, others] = [source, rewritten].map(documentsOf) as [Node[], Node[]]
  const inStep =
    own.length === others.length && own.every((document, at) => (pairs.get(document) ?? others[at]) === others[at])
  return inStep ? new Map(own.map((document, at) => [document, others[at] as Node])) : pairs
}
