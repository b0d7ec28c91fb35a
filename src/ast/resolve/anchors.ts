import { partitionPoint } from '../../text/buffer/search'
import { errorAt } from '../tree/locate'
import { eachNode, type Node, targetOf } from '../tree/node'
import { startOf } from '../tree/spans'

function unknownAlias(alias: Node): Error {
  const reason = `The alias *${alias.value} has no anchor &${alias.value} before it. If it is meant as text, quote it`
  return errorAt(alias, 'SYNTAX', reason, { path: undefined })
}

/** The node that an alias stands for; any other node itself. */
export function deref(node: Node): Node {
  if (node.kind !== 'alias') return node
  const target = targetOf(node)
  if (!target) throw unknownAlias(node)
  return target
}

/** The aliases that stand for a node, in no particular order. */
export function aliasesOf(node: Node): ReadonlySet<Node> {
  if (node.anchor) node.scope.complete?.()
  return node.scope.aliases.get(node)?.members ?? NO_ALIASES
}

const NO_ALIASES: ReadonlySet<Node> = new Set()

/** The alias of a node that comes first in the text. */
export function firstAliasOf(node: Node): Node | undefined {
  const binding = node.scope.aliases.get(node)
  if (binding && !binding.sorted) {
    binding.members = new Set([...binding.members].sort((first, second) => startOf(first) - startOf(second)))
    binding.sorted = true
  }
  const [first] = binding?.members ?? []
  return first
}

/** Makes an alias stand for `target`, or for nothing. */
export function bind(alias: Node, target: Node | undefined): void {
  const { targets, aliases } = alias.scope
  targets.get(alias)?.members.delete(alias)
  targets.delete(alias)
  if (!target) return
  const binding = aliases.get(target) ?? { target, members: new Set(), sorted: false }
  binding.members.add(alias)
  binding.sorted = false
  aliases.set(target, binding)
  targets.set(alias, binding)
}

/** Gives each of two nodes of a document the aliases of the other. */
export function exchangeAliases(first: Node, second: Node): void {
  const { aliases } = first.scope
  const pairs = [
    [second, aliases.get(first)],
    [first, aliases.get(second)],
  ] as const
  for (const [target, binding] of pairs) {
    if (binding) aliases.set(target, Object.assign(binding, { target }))
    else aliases.delete(target)
  }
}

function countAnchorsBefore(anchored: Node[], offset: number): number {
  return partitionPoint(anchored, (node) => startOf(node) < offset)
}

/** The node that a reader of the text would bind an alias to: the nearest earlier anchor of its name. */
export function anchorInReach(alias: Node): Node | undefined {
  const anchored = alias.scope.anchors.get(alias.value) ?? []
  return anchored[countAnchorsBefore(anchored, startOf(alias)) - 1]
}

/** Enters an anchored node in its document's index. */
export function addAnchor(node: Node): void {
  const anchored = node.scope.anchors.get(node.anchor)
  if (!anchored) node.scope.anchors.set(node.anchor, [node])
  else anchored.splice(countAnchorsBefore(anchored, startOf(node)), 0, node)
}

/** Takes an anchored node out of its document's index. */
export function removeAnchor(node: Node): void {
  const anchored = node.scope.anchors.get(node.anchor) ?? []
  const index = anchored.indexOf(node)
  if (index >= 0) anchored.splice(index, 1)
  if (anchored.length === 0) node.scope.anchors.delete(node.anchor)
}

/** Indexes the anchors of a parsed document and binds its aliases. Returns the aliases that have no anchor. */
export function linkDocument(document: Node): Node[] {
  const { anchors } = document.scope
  const unbound: Node[] = []
  anchors.clear()
  eachNode(document, (node) => {
    if (node.anchor) addAnchor(node)
    if (node.kind !== 'alias') return
    const target = anchors.get(node.value)?.at(-1)
    if (target) bind(node, target)
    else unbound.push(node)
  })
  return unbound
}

/** As `linkDocument`, where an alias without an anchor is a `SYNTAX` error. */
export function linkStrictly(document: Node): void {
  const [unbound] = linkDocument(document)
  if (unbound) throw unknownAlias(unbound)
}
