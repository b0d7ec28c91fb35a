import { partitionPoint } from '../text/search'
import { errorAt } from './locate'
import { startOf } from './spans'
import { eachNode, type Node, targetOf } from './tree'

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
  return node.scope.aliases.get(node) ?? NO_ALIASES
}

const NO_ALIASES: ReadonlySet<Node> = new Set()

/** Makes an alias stand for `target`, or for nothing. */
export function bind(alias: Node, target: Node | undefined): void {
  const { targets, aliases } = alias.scope
  const old = targets.get(alias)
  if (old) aliases.get(old)?.delete(alias)
  if (!target) targets.delete(alias)
  else {
    targets.set(alias, target)
    aliases.set(target, (aliases.get(target) ?? new Set<Node>()).add(alias))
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
