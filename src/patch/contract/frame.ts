// Checks that nothing has changed apart from what the call is about.

import { aliasesOf, anchorInReach, firstAliasOf } from '../../ast/resolve/anchors'
import { readScalar } from '../../ast/resolve/scalars'
import { pathOf } from '../../ast/tree/locate'
import { documentOf, isCollection, isKey, type Node, targetOf } from '../../ast/tree/node'
import { describePath } from '../../error'
import type { Before, Ledger } from './ledger'
import { firstDifference } from './reading'
import { Breach, demand, type Terms } from './terms'

/** Whether a node reads as it did. In flow, a scalar may have needed quotes, and null a word. */
function isUnchanged(node: Node, { kind, value, plain, tag, retargeted }: Before): boolean {
  if (node.kind !== kind || node.tag !== tag) return false
  if (kind === 'alias') return !retargeted
  if (node.value === value && (node.style === 'plain') === plain) return true
  const { dialect } = node.scope
  const scalar = {
    data: readScalar(value, plain, tag, dialect) ?? (plain && tag === '' ? null : value),
    tag,
    plain: plain ? value : undefined,
  }
  return !firstDifference({ kind: 'scalar', tag, dialect, scalar }, node)
}

function describe(node: Node): string {
  return node.removed ? 'another entry' : describePath(pathOf(node))
}

/** Throws a `Breach` if a node has come, gone, moved or changed outside what the call owns and what it has `placed`. */
export function checkFrame(ledger: Ledger, terms: Terms<never>, placed: readonly Node[]): void {
  const { touched, born, handedOver, emptied } = ledger
  const leading = new Set<Node>()
  for (const node of placed)
    for (let at = node; at.kind !== 'document' && !leading.has(at); at = at.holder.parent) leading.add(at)
  // These may go with all that is inside them.
  const spent = new Set<Node | null | undefined>(handedOver)
  for (const node of emptied) spent.add(touched.get(node)?.key)
  const isSpent = (node: Node | undefined): boolean =>
    node !== undefined && (spent.has(node) || isSpent(touched.get(node)?.parent))
  for (const [node, before] of touched) {
    if (before.free) continue
    const stays =
      !node.removed &&
      node.holder.parent === before.parent &&
      (isKey(node) || node.holder.key === before.key || !touched.has(before.key as Node))
    // A null may become a collection when the call's path leads through it.
    const continued =
      leading.has(node) &&
      before.kind === 'scalar' &&
      isCollection(node) &&
      readScalar(before.value, before.plain, before.tag, node.scope.dialect) === null
    if (
      (stays && (isUnchanged(node, node === terms.retags ? { ...before, tag: node.tag } : before) || continued)) ||
      emptied.has(node) ||
      isSpent(node)
    )
      continue
    throw new Breach(`${describe(node)} would ${node.removed ? 'be removed' : stays ? 'change' : 'move'}`)
  }
  for (const list of ledger.reordered)
    demand(
      list.removed || terms.reorders?.(list) || ledger.pathUnlessFree(list) === true,
      `the order of ${describe(list)} would change`,
    )
  const wanted = new Set(placed)
  for (const node of terms.adds ? [] : born) {
    const { parent, value } = node.holder
    // What is new inside something new has been judged with that.
    if (node.removed || leading.has(value) || (born.has(parent) && !leading.has(parent))) continue
    let within = false
    for (let at = parent; at.holder && !within; at = at.holder.parent) within = wanted.has(at)
    demand(within || ledger.pathUnlessFree(node) === true, `a new entry ${describe(node)} would appear`)
  }
}

/** Throws a `Breach` unless a reader of the text would bind each alias near the edit to the node that it is meant to stand for. */
export function checkAliases({ aliases, anchored }: Ledger): void {
  const suspects = new Set(aliases)
  const names = new Set<unknown>()
  for (const [node, name] of anchored) {
    if (node.removed && documentOf(node).removed) continue
    const rivals = node.scope.anchors.get(name) ?? []
    // Where no other anchor has its name, the first alias of a node stands for them all.
    const first = firstAliasOf(node)
    if (first) suspects.add(first)
    if (rivals.length < 2 || names.has(rivals)) continue
    names.add(rivals)
    for (const rival of rivals) for (const alias of aliasesOf(rival)) suspects.add(alias)
  }
  for (const alias of suspects)
    demand(
      alias.removed || alias.kind !== 'alias' || anchorInReach(alias) === targetOf(alias),
      `the alias *${alias.value} would lose its anchor`,
    )
}
