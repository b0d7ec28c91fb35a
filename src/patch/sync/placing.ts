// The `at` of a merge, which can add many entries to many collections. Those of one collection stay together, in order:
//   a: 1                                        a: 1
//   b: 2   +   { x: 1, y: 2 } before b   ->     x: 1
//                                               y: 2
//                                               b: 2

import { nameOf } from '../../ast/tree/keys'
import { type Entry, isCollection, type Node } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import type { Given } from '../../codec/draft/adopt'
import type { PathSegment } from '../../error'
import type { Step } from '../../query/path'
import { findSibling, type Placement } from '../ops/core/placement'
import { missing, type Shared } from '../ops/core/reach'
import { reachParent, set } from '../ops/values/set'

/** Says where each new entry of one merge goes. */
export class Placing {
  /** The entry that each collection got last. */
  private readonly latest = new Map<Node, Entry>()
  /** The collections that got an entry, and lack the sibling that `at` names. */
  private readonly lacking = new Set<Node>()

  constructor(readonly at: Placement) {}

  /** The place for a new item, or for a new `key`. A collection without the named sibling has none. */
  within(parent: Node, key: string | undefined): Placement | undefined {
    const { at } = this
    if (at === 'last' || at === 'sorted') return at
    const latest = this.latest.get(parent)
    if (latest && !latest.value.removed) return { after: latest.key ? nameOf(latest) : indexOf(latest) }
    if (at === 'first' || findSibling(parent, siblingOf(at), key)) return at
    this.lacking.add(parent)
    return undefined
  }

  /** Notes an entry that has been put where `within` said. */
  note(entry: Entry): void {
    this.latest.set(entry.parent, entry)
  }

  /** Throws `NOT_FOUND` if the collection that was merged into has got an entry, and the named sibling was found nowhere. */
  checkFound(top: Node | undefined): void {
    const { at } = this
    if (typeof at === 'object' && top && this.latest.size === 0 && this.lacking.has(top))
      throw missing(top, siblingOf(at))
  }
}

function siblingOf(at: Extract<Placement, object>): PathSegment {
  return 'before' in at ? at.before : at.after
}

/** Sets a value at a path where no own entry stands yet. The first entry that this creates goes where `placing` says. */
export function setPlaced(
  start: Node,
  steps: readonly Step[],
  value: Given,
  { shared, placing }: { shared: Shared; placing?: Placing | undefined },
): void {
  const { node: parent, rest } =
    placing && steps.length > 0 ? reachParent(start, steps, shared) : { node: start, rest: [] }
  const [step] = rest
  const key = parent.kind === 'mapping' ? String(step) : undefined
  const at = step !== undefined && isCollection(parent) ? placing?.within(parent, key) : undefined
  const { length } = parent.entries
  let node = set(start, steps, value, { shared, at })
  if (!at || parent.entries.length === length) return
  while (node.holder.parent !== parent) node = node.holder.parent
  placing?.note(node.holder)
}
