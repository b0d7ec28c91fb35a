import { record } from '../../../ast/tree/journal'
import type { Node, Scope } from '../../../ast/tree/node'
import { detach } from '../../../codec/draft/detach'
import type { Draft } from '../../../codec/draft/draft'
import { draftOfNode } from '../../../codec/draft/from-node'

/** `name`, or the first of `name_2`, `name_3` and so on that is not taken. */
export function freeName(name: string, taken: (name: string) => boolean): string {
  const numbered = (number: number): string => (number === 1 ? name : `${name}_${number}`)
  let free = 1
  while (taken(numbered(free))) free *= 2
  for (let used = free >> 1; free - used > 1; ) {
    const middle = (used + free) >> 1
    if (taken(numbered(middle))) used = middle
    else free = middle
  }
  return numbered(free)
}

/** Gives out free names for the anchors of one draft that goes into a document. */
export function anchorNamer(scope: Scope): (wanted: string) => string {
  const given = new Set<string>()
  return (wanted) => {
    scope.complete?.()
    const free = freeName(wanted, (name) => given.has(name) || scope.anchors.has(name))
    given.add(free)
    return free
  }
}

/** A copy of a node for another place in its document. It keeps only the anchors that its own aliases need, renamed. */
export function copyForReuse(node: Node): Draft {
  const free = anchorNamer(node.scope)
  const name = ({ origin, anchor }: Draft, used: boolean): string => (used && origin !== node ? free(anchor) : '')
  return detach(draftOfNode(node), { reaches: () => true, name })
}

/** For each document, the name that each anchor got which was given with characters that libyaml refuses. */
const respelled = new WeakMap<Scope, Map<string, string>>()

/** A free name, by `free`, for an anchor that comes from elsewhere. Outside dialect 1.2 it is one that libyaml accepts. */
export function nameOnArrival(scope: Scope, wanted: string, free: (wanted: string) => string): string {
  if (scope.dialect === '1.2' || !/[^\w-]/.test(wanted)) return free(wanted)
  const name = free(wanted.replace(/[^\w-]/g, '_'))
  const before = respelled.get(scope) ?? new Map<string, string>()
  respelled.set(scope, new Map(before).set(wanted, name))
  record(scope.source, () => respelled.set(scope, before))
  return name
}

/** The name of the anchor that an alias in raw text means by `name`, which earlier raw text may have given. */
export function anchorMeant(scope: Scope, name: string): string {
  return scope.anchors.has(name) ? name : (respelled.get(scope)?.get(name) ?? name)
}
