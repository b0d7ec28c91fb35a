// What an edit does to anchors and aliases. Each alias remembers the node that it is meant to stand for; where the
// text may now say otherwise it is noted here, and ops/core/mend-aliases.ts mends the text.

import { aliasesOf, anchorInReach, bind, exchangeAliases, firstAliasOf } from '../../ast/resolve/anchors'
import { record } from '../../ast/tree/journal'
import { errorAt } from '../../ast/tree/locate'
import { eachNodeIn, Node, type Scope, type Source, targetOf } from '../../ast/tree/node'
import type { Draft } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import { type Plan, reusedBy, type Wanted, type WantedEntry } from '../edit-plan'

/** The aliases of a document that may have lost their anchor. */
export interface Unsettled {
  suspects: Set<Node>
  /** Those that give way to a copy. */
  toCopy: Set<Node>
  /** A copy of each anchored node that has gone, taken while it was there. */
  orphans: Map<Node, Draft>
}

const unsettled = new WeakMap<Source, Map<Scope, Unsettled>>()

/** The documents of a source that are unsettled. Whoever mends one deletes it here. */
export function unsettledIn(source: Source): Map<Scope, Unsettled> {
  const documents = unsettled.get(source) ?? new Map<Scope, Unsettled>()
  unsettled.set(source, documents)
  return documents
}

function stateOf(scope: Scope): Unsettled {
  const documents = unsettledIn(scope.source)
  let state = documents.get(scope)
  if (!state) {
    state = { suspects: new Set(), toCopy: new Set(), orphans: new Map() }
    documents.set(scope, state)
    record(scope.source, () => documents.delete(scope))
  }
  return state
}

/** As `bind`, and undone with the operation. */
export function rebind(alias: Node, target: Node | undefined): void {
  const old = alias.scope.targets.get(alias)?.target
  bind(alias, target)
  record(alias.scope.source, () => bind(alias, old))
}

/** Notes the aliases of a node as suspects. If no other anchor has their name, the first stands for them all. */
function suspectAliases(anchored: Node): void {
  const { scope } = anchored
  const first = firstAliasOf(anchored)
  if (!first) return
  const { suspects, toCopy } = stateOf(scope)
  const alone = (scope.anchors.get(first.value) ?? []).every((node) => node === anchored)
  for (const alias of alone && toCopy.size === 0 ? [first] : aliasesOf(anchored)) suspects.add(alias)
}

/** Makes all the aliases of `from` stand for `to`, which has taken its anchor over. */
export function passAliases(from: Node, to: Node): void {
  const own = [...aliasesOf(to)]
  exchangeAliases(from, to)
  record(to.scope.source, () => exchangeAliases(from, to))
  for (const alias of own) rebind(alias, to)
  suspectAliases(to)
}

function eachWanted(entries: readonly WantedEntry[], visit: (wanted: Wanted) => void): void {
  for (const { key, value } of entries) {
    for (const wanted of key ? [key, value] : [value]) {
      visit(wanted)
      eachWanted(wanted.entries, visit)
    }
  }
}

/** Follows the anchors and aliases of one plan through its commit. Make it before the text changes. */
export class LinkWatch {
  private readonly anchors = new Map<Node, string>()
  private readonly oldAliases: Node[] = []
  private readonly newAliases: [Node, Wanted][] = []
  private readonly copies = new Map<Node, Draft>()
  private linked = false

  constructor(private readonly plan: Plan) {
    const { parent, index, count } = plan
    eachNodeIn(parent.entries.slice(index, index + count), (node) => {
      if (node.anchor) this.anchors.set(node, node.anchor)
      if (node.kind === 'alias') this.oldAliases.push(node)
      // A document that is parsed again as a whole has nothing left to load, but its aliases are not yet bound.
      if (node.anchor || node.kind === 'alias') node.scope.complete?.()
    })
    const stays = new Set<Node | undefined>()
    eachWanted(plan.entries, (wanted) => {
      this.linked ||= wanted.anchor !== '' || wanted.kind === 'alias'
      if (wanted.anchor) stays.add(reusedBy(wanted))
      if (wanted.kind === 'document') reusedBy(wanted)?.scope.complete?.()
    })
    if (this.linked) parent.scope.complete?.()
    for (const node of this.anchors.keys()) {
      if (!stays.has(node) && aliasesOf(node).size > 0) this.copies.set(node, draftOfNode(node))
    }
  }

  /** Tells of an alias that the graft has put in. */
  readonly onAlias = (alias: Node, wanted: Wanted): void => void this.newAliases.push([alias, wanted])

  /** Binds the new aliases and notes the suspects, once the graft is done. */
  finish(): void {
    const { parent, index, entries, reorders } = this.plan
    for (const [alias, wanted] of this.newAliases) {
      const kept = wanted instanceof Node ? targetOf(alias) : wanted.target
      const target = kept ?? anchorInReach(alias)
      if (!target)
        throw errorAt(
          alias,
          'BAD_VALUE',
          `There is no anchor &${alias.value} before this place, so *${alias.value} cannot stand here. If it is meant as text, quote it`,
        )
      if (reorders || target !== targetOf(alias)) rebind(alias, target)
      stateOf(alias.scope).suspects.add(alias)
      if (!(wanted instanceof Node) && wanted.copyIfUnbound) stateOf(alias.scope).toCopy.add(alias)
    }
    for (const alias of this.oldAliases) if (alias.removed || alias.kind !== 'alias') rebind(alias, undefined)
    for (const [node, copy] of this.copies) {
      stateOf(node.scope).orphans.set(node, copy)
      suspectAliases(node)
    }
    if (!this.linked) return
    const rivals = new Set<Node>()
    const named = new Set<Node[] | undefined>()
    eachNodeIn(parent.entries.slice(index, index + entries.length), (node) => {
      if (node.anchor && (reorders || this.anchors.get(node) !== node.anchor))
        named.add(node.scope.anchors.get(node.anchor))
    })
    for (const anchored of named) for (const node of anchored ?? []) rivals.add(node)
    for (const node of rivals) suspectAliases(node)
  }
}
