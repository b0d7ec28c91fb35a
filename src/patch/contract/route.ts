// Where a call's path leads, noted before the edit in a form that still holds after it.

import { deref } from '../../ast/resolve/anchors'
import { mergedBy } from '../../ast/resolve/merges'
import { nameOf } from '../../ast/tree/keys'
import { type Entry, type Node, rootOf, type Scope } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import type { PathSegment } from '../../error'
import { entryAt, indexIn } from '../../query/find'
import { parsePath, type Step } from '../../query/path'

/** How a path is followed. */
export interface Following {
  /** Whether the edit follows aliases and `<<` to their anchors. Otherwise it gets copies of them. */
  shared?: 'local' | 'anchor' | 'error' | undefined
  /** Where a new item goes, if its index is the end of its list. */
  at?: unknown
}

/** The step of a path that an entry stands for. The keys of a mapping that is merged in place are keys of its parent, so `<<` is none. */
export function stepOf(entry: Entry): PathSegment[] {
  const { key, parent } = entry
  if (parent.kind === 'document' || mergedBy(key ? entry : parent.holder)) return []
  return [key ? nameOf(entry) : indexOf(entry)]
}

/** Follows the path from the root down to a node, until `stops` says so of a node on it. Returns the path, or `true` if it stopped. */
export function pathDownTo(
  node: Node,
  stops: (path: readonly PathSegment[], node: Node) => unknown = () => false,
): PathSegment[] | true {
  const chain: Node[] = []
  for (let at = node; at.kind !== 'document'; at = at.holder.parent) chain.push(at)
  const path: PathSegment[] = []
  for (const each of chain.reverse()) {
    path.push(...stepOf(each.holder))
    if (stops(path, each)) return true
  }
  return path
}

/** The index that `at` gives an item among the others of a list, or `undefined` if the list's order decides. */
export function indexAt(list: Node, at: unknown, leaving?: Entry): number | undefined {
  const length = list.entries.length - Number(leaving !== undefined)
  if (at === 'first' || at === 'last') return at === 'first' ? 0 : length
  if (typeof at !== 'object' || at === null) return undefined
  const [name] = Object.values(at) as PathSegment[]
  const [step = name] = String(name).startsWith('[') ? parsePath(String(name)) : []
  const sibling = step === undefined ? undefined : entryAt(list, step)
  if (!sibling || sibling === leaving) return sibling && indexOf(sibling)
  return indexOf(sibling) - Number(leaving !== undefined && indexOf(leaving) < indexOf(sibling)) + Number('after' in at)
}

/** A path, with each selector and each negative index as the index that it stands for. */
export class Route {
  /** The node that the path names now. */
  readonly found: Node | undefined
  /** The last node on the path before its last step, as far as the path exists. */
  readonly parent: Node
  /** From the root of the document. */
  readonly path: PathSegment[]
  /** Whether the path leads through an alias or an inherited key. */
  readonly isShared: boolean = false
  /** The last collection on the path that is still the same node after the edit. `rest` has the steps from there. */
  readonly base: Node
  rest: (PathSegment | undefined)[] = []
  private readonly scope: Scope

  constructor(start: Node, steps: readonly Step[], { shared, at }: Following = {}) {
    let node: Node | undefined = rootOf(start)
    this.scope = node.scope
    this.path = pathDownTo(node) as PathSegment[]
    this.base = start
    this.parent = node
    for (const step of steps) {
      const parent: Node | undefined = node && deref(node)
      const entry: Entry | undefined = parent && entryAt(parent, step)
      if (node && this.rest.length > 0 && (shared === 'anchor' || !this.isShared)) [this.base, this.rest] = [node, []]
      if (parent) this.parent = parent
      this.isShared ||= node !== parent || (entry !== undefined && entry.parent !== parent)
      const list = parent?.kind === 'sequence' ? parent : undefined
      const index = list
        ? entry
          ? indexOf(entry)
          : indexIn(list, step)
        : parent?.kind === 'mapping'
          ? undefined
          : step
      const name = typeof index === 'number' && (list || index === 0) ? index : String(step)
      this.path.push(...(entry ? stepOf(entry) : [name]))
      this.rest.push(list && at && !entry && list.entries.length > 0 ? indexAt(list, at) : name)
      node = entry?.value
    }
    this.found = node
  }

  /** Whether a node stands at this path, in the text of the path itself. */
  readonly owns = (path: readonly PathSegment[], node: Node): boolean =>
    node.scope === this.scope && path.length === this.path.length && path.every((step, at) => step === this.path[at])

  /** The steps from this path down to a node; `undefined` if it does not stand at or below the path. */
  below(path: readonly PathSegment[], node: Node): readonly PathSegment[] | undefined {
    const { length } = this.path
    return this.owns(path.slice(0, length), node) ? path.slice(length) : undefined
  }

  /** The node that the path names after the edit, `up` steps short of its end. Where an index is open, `placed` tells it. */
  now(placed?: Node, up = 0): Node | undefined {
    let node: Node | undefined = this.base.removed ? undefined : rootOf(this.base)
    for (const step of this.rest.slice(0, this.rest.length - up)) {
      const parent: Node | undefined = node && deref(node)
      if (!parent || step !== undefined) node = parent && entryAt(parent, step as PathSegment)?.value
      else for (node = placed; node && node.holder?.parent !== parent; ) node = node.holder?.parent
    }
    return node
  }
}
