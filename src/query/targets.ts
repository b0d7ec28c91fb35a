// The places that a query's matches name. A match can lie behind an alias or a `<<`, and is then named by the way
// there, so that an edit of it can stay local.
import { deref } from '../ast/resolve/anchors'
import { nameOf } from '../ast/tree/keys'
import { pathOf } from '../ast/tree/locate'
import type { Node } from '../ast/tree/node'
import { indexOf } from '../ast/tree/spans'
import type { PathSegment } from '../error'
import type { Match } from './jsonpath'

/** A place, as steps from the last node on the way to it that is not shared. */
export interface Target {
  base: Node
  steps: PathSegment[]
}

function targetOf(match: Match): Target {
  const steps: PathSegment[] = []
  let at = match
  for (; at.shared; at = at.from as Match) {
    const { holder } = at.node
    steps.unshift(holder.key ? nameOf(holder) : indexOf(holder))
  }
  return { base: at.node, steps }
}

/** Deeper places and later items come first, so that no edit moves a place that is still to come. */
function lastFirst({ steps: first }: Target, { steps: second }: Target): number {
  const index = first.findIndex((step, at) => step !== second[at])
  if (first.length !== second.length || index < 0) return second.length - first.length
  return (first[index] as PathSegment) < (second[index] as PathSegment) ? 1 : -1
}

/**
 * The places to edit for some matches, each once. With `atAnchor`, those are the matched nodes themselves. A match
 * behind an alias is left out if its anchored node is matched too. With `followsAnchor`, so is such an alias itself.
 */
export function targetsOf(matches: readonly Match[], atAnchor: boolean, followsAnchor: boolean): Target[] {
  const direct = new Set(matches.filter((match) => !match.shared || atAnchor).map(({ node }) => node))
  const follows = (node: Node): boolean => followsAnchor && node.kind === 'alias' && direct.has(deref(node))
  const borrowed = new Map<string, Target>()
  for (const match of matches) {
    if (direct.has(match.node) || follows(match.node)) continue
    const target = targetOf(match)
    borrowed.set(JSON.stringify([pathOf(target.base), target.steps]), target)
  }
  const own = [...direct].filter((node) => !follows(node)).map((base) => ({ base, steps: [] }))
  return [...[...borrowed.values()].sort(lastFirst), ...own]
}
