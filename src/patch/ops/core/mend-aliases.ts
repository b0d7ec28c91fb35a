// Mends the text after an edit, until every alias again stands for the node that it stood for.

import { aliasesOf, anchorInReach, firstAliasOf } from '../../../ast/resolve/anchors'
import { errorAt } from '../../../ast/tree/locate'
import { isEmpty, isWithin, type Node, targetOf } from '../../../ast/tree/node'
import { startOf } from '../../../ast/tree/spans'
import { reusingNodes, withoutComments } from '../../../codec/draft/detach'
import { aliasDraft, type Draft, eachDraft, mapChildren } from '../../../codec/draft/draft'
import { draftOfNode } from '../../../codec/draft/from-node'
import { type Plan, planNode, shapeOf } from '../../edit-plan'
import { apply } from '../../engine/apply'
import { passAliases, rebind, type Unsettled } from '../../engine/links'
import { isInKey } from '../../engine/window'
import { propsSplices } from '../../plan/props'
import { planReplace } from '../../plan/replace'
import { layoutNear } from '../../style/layout'
import { anchorNamer, copyForReuse } from './anchor-names'

/** Plans to put a draft in place of a node, which lives on as it. */
export function planOverwrite(node: Node, draft: Draft): Plan {
  return planReplace(node, { ...(isInKey(node) ? withoutComments(draft) : draft), reuses: node }, layoutNear(node))
}

function write(node: Node, draft: Draft): void {
  apply(planOverwrite(node, draft))
}

/** Writes another name for an anchor, and for each of its aliases. */
export function rewriteAnchor(node: Node, name: string): void {
  const aliases = [...aliasesOf(node)]
  const names = { tag: node.tag, anchor: name }
  if (isEmpty(node) && !node.props) write(node, { ...draftOfNode(node), ...names })
  else apply(planNode(node, { ...shapeOf(node), ...names }, propsSplices(node, names, layoutNear(node))))
  for (const alias of aliases) write(alias, aliasDraft(name, node))
}

/** Writes `copy`, the content of an anchored node that is no longer there, in place of the first of its aliases. */
function handOver(alias: Node, copy: Draft, successors: Map<Node, Node>): void {
  const visit = (draft: Draft): Draft => {
    const { origin, target } = draft
    if (target && successors.has(target))
      return aliasDraft(successors.get(target)?.anchor as string, successors.get(target))
    if (target?.anchor && !target.removed)
      return target.anchor === draft.data ? draft : aliasDraft(target.anchor, target)
    if (!draft.anchor || !origin || draft === copy) return mapChildren(draft, visit)
    // An anchor inside that stands somewhere else by now is not written twice.
    const home = successors.get(origin) ?? (origin.removed || !origin.anchor ? undefined : origin)
    return home ? aliasDraft(home.anchor, home) : mapChildren(draft, visit)
  }
  const draft = visit(copy)
  write(alias, draft)
  const pair = (each: Draft, node: Node): void => {
    if (each.anchor && each.origin && each.origin !== node) successors.set(each.origin, node)
    each.entries.forEach(({ key, value }, index) => {
      const entry = node.entries[index]
      if (key && entry?.key) pair(key, entry.key)
      if (entry) pair(value, entry.value)
    })
  }
  pair(draft, alias)
  eachDraft(draft, ({ origin }) => {
    const successor = origin && successors.get(origin)
    if (successor) passAliases(origin as Node, successor)
  })
}

function mend(alias: Node, { orphans, toCopy }: Unsettled, successors: Map<Node, Node>): void {
  const target = targetOf(alias) as Node
  const reached = anchorInReach(alias)
  if (successors.has(target)) rebind(alias, successors.get(target))
  else if (target.removed || !target.anchor) {
    const copy = orphans.get(target)
    if (!copy)
      throw errorAt(
        alias,
        'BAD_VALUE',
        `The anchor &${alias.value} is replaced by this edit, so *${alias.value} cannot stand here`,
      )
    handOver(alias, copy, successors)
  } else if (startOf(target) < startOf(alias) || isWithin(alias, target)) {
    // Another anchor of the same name has come between them.
    if (reached && alias.value === target.anchor) rewriteAnchor(reached, anchorNamer(alias.scope)(reached.anchor))
    else write(alias, aliasDraft(target.anchor, target))
  } else if (toCopy.has(alias)) write(alias, copyForReuse(target))
  else {
    // The anchor has come to stand below its alias, so the two change places.
    const copy = reusingNodes(draftOfNode(target))
    write(target, { ...aliasDraft(target.anchor, target), origin: target })
    handOver(alias, copy, successors)
  }
}

/** Mends every alias of a document that the last plans parted from its anchor, the topmost first. */
export function mendAliases(state: Unsettled): void {
  const successors = new Map<Node, Node>()
  const isBroken = (node: Node): boolean =>
    !node.removed && node.kind === 'alias' && anchorInReach(node) !== targetOf(node)
  while (state.suspects.size > 0) {
    const broken = [...state.suspects].filter(isBroken).sort((first, second) => startOf(first) - startOf(second))
    state.suspects.clear()
    for (const alias of broken) {
      if (!isBroken(alias)) continue
      const target = targetOf(alias) as Node
      mend(alias, state, successors)
      state.suspects.add(alias).add(firstAliasOf(target) ?? alias)
      // A mend can write aliases that are broken in turn, and those stand above the rest.
      if ([...state.suspects].some(isBroken)) {
        for (const later of broken) state.suspects.add(later)
        break
      }
      state.suspects.clear()
    }
  }
}
