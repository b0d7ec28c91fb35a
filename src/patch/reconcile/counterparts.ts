// Finds the value of the original that each value of the rewritten text came from. `match` decides that. Scalars that a
// tool has only respelled get the same fingerprint, so `match` sees `420` and `0644` as equal.

import { deref } from '../../ast/resolve/anchors'
import { dataOf } from '../../ast/resolve/scalars'
import { eachNode, isKey, type Node, rootOf } from '../../ast/tree/node'
import { meaningsOf, readingsOf } from '../../codec/draft/readings'
import type { Reprints } from '../../codec/draft/reprints'
import { printOf } from '../../codec/draft/same'
import { isAmbiguous } from '../../codec/encode/ambiguous'
import { addToGroup } from '../../lists'
import { match } from '../match/match'
import { type Part, partAsLoaded } from '../match/part'

/** A value of one of the two texts, in its place. Aliases and `<<` are written out. */
export type TextPart = Part<Node>

/** The scalars that have a tag, or that some reader does not read as a string. Each spelling is listed once. */
function doubtfulIn(stream: Node): Iterable<Node> {
  const found = new Map<string, Node>()
  eachNode(stream, (node) => {
    const { kind, tag, style, value } = node
    if (kind === 'scalar' && !isKey(node) && (tag || isAmbiguous(value))) found.set(`${tag} ${style} ${value}`, node)
  })
  return found.values()
}

/** Gives the scalars of both texts their fingerprints. A value and the tool's respelling of it share one. */
class Printer {
  /** Links each fingerprint to another of its group. The last one in the chain stands for the whole group. */
  private readonly leaders = new Map<string, string>()

  constructor(original: Node, rewritten: Node, reprints: Reprints) {
    const printed = new Map<string, Node[]>()
    for (const next of doubtfulIn(rewritten)) for (const meaning of meaningsOf(next)) addToGroup(printed, meaning, next)
    for (const old of doubtfulIn(original))
      for (const next of readingsOf(old, reprints.json).flatMap((reading) => printed.get(reading) ?? []))
        if (reprints.isUnchanged(old, next)) this.join(printOf(old, 'data'), printOf(next, 'data'))
  }

  readonly print = (node: Node): string => this.leaderOf(printOf(node, 'data'))

  private leaderOf(print: string): string {
    const leader = this.leaders.get(print)
    return leader === undefined ? print : this.leaderOf(leader)
  }

  private join(old: string, next: string): void {
    const [one, other] = [this.leaderOf(old), this.leaderOf(next)]
    if (one !== other) this.leaders.set(other, one)
  }
}

/** The value that starts last before a given one, at any depth. The given one must not be a root. */
function previousOf({ parent, index }: TextPart): TextPart {
  let last = parent?.children[index - 1]
  while (last?.children.length && last.of.kind !== 'alias') last = last.children.at(-1)
  return last ?? (parent as TextPart)
}

/** Whether a new boolean equals a string under another key only by chance, as `false` equals `N` in YAML 1.1. */
function isChanceCopy(old: TextPart, next: TextPart): boolean {
  const isBoolean = ({ kind, of }: TextPart): boolean => kind === 'scalar' && typeof dataOf(deref(of)) === 'boolean'
  return isBoolean(next) && !isBoolean(old) && (old.name === undefined || old.name !== next.name)
}

/** The links between the two texts. */
export class Counterparts {
  /** For each rewritten value, the original value that it is, or that it replaces. */
  readonly pairs = new Map<TextPart, TextPart>()
  /** For each new value that is a copy, the original value that it copies. */
  readonly copies = new Map<TextPart, TextPart>()
  private readonly printer: Printer

  constructor(
    original: Node,
    rewritten: Node,
    private readonly reprints: Reprints,
  ) {
    this.printer = new Printer(original, rewritten, reprints)
  }

  /** A document's root, wrapped for `match`. */
  partOf(document: Node): TextPart {
    return partAsLoaded(rootOf(document), this.printer.print)
  }

  /** Links an original value to its rewritten version, and then the values inside them. */
  link(old: TextPart, next: TextPart, links = this.pairs): void {
    const matching = match(old, next)
    const copies = matching.copies()
    const visit = (part: TextPart): void => {
      const own = matching.pairs.get(part) ?? matching.places.get(part)
      const source = copies.get(part)
      const copied = source && !isChanceCopy(source, part) ? source : undefined
      if (own) links.set(part, own)
      if (copied && part.kind === 'scalar') this.copies.set(part, copied)
      else if (copied && !own) {
        this.link(copied, part, this.copies)
        return
      }
      const keyed = own ? this.byKey(own, part) : undefined
      for (const child of part.children) {
        const named = keyed?.get(child)
        if (named && named.name !== child.name && matching.pairs.get(child) !== named) this.link(named, child, links)
        else visit(child)
      }
    }
    visit(next)
  }

  /** The values of a rewritten document that are new, or that have a new neighbour above them. */
  seamsIn(root: TextPart): Node[] {
    const seams: Node[] = []
    const visit = (part: TextPart): void => {
      for (const child of part.children) {
        const old = this.pairs.get(child)
        if (!old?.parent || this.pairs.get(previousOf(child)) !== previousOf(old)) seams.push(child.of)
        if (child.of.kind !== 'alias') visit(child)
      }
    }
    visit(root)
    return seams
  }

  /** Pairs the values of two mappings by key. A key that the tool has respelled, as `on` to `true`, counts as equal. */
  private byKey(old: TextPart, next: TextPart): Map<TextPart, TextPart> {
    const found = new Map<TextPart, TextPart>()
    if (old.kind !== 'mapping' || next.kind !== 'mapping') return found
    for (const [name, other] of this.reprints.namesIn(deref(old.of), deref(next.of)))
      found.set(next.child(name) as TextPart, old.child(other) as TextPart)
    return found
  }
}
