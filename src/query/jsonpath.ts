import { pastLimit } from '../ast/options'
import { deref } from '../ast/resolve/anchors'
import { checkExpansion } from '../ast/resolve/expansion'
import { effectiveEntries, entryNamed, mergedBy } from '../ast/resolve/merges'
import { ownEntries } from '../ast/tree/keys'
import { errorAt } from '../ast/tree/locate'
import { type Entry, type Node, rootOf } from '../ast/tree/node'
import { Filters } from './filter'
import type { InnerQuery, Query, QuerySelector } from './jsonpath-syntax'

export { compileQuery } from './jsonpath-syntax'

/** A node that a query has reached, and the way there. */
export interface Match {
  node: Node
  /** The match of the collection that it was found in. */
  from?: Match
  /** Whether the way led through an alias or a `<<`. */
  shared: boolean
  depth: number
}

/** One run of a query. */
class Search {
  private reached = 0
  private readonly filters = new Filters((alias) => this.count(alias))
  /** What each query from `$` inside a filter selects. It is the same for every candidate. */
  private readonly absolute = new Map<Query, Match[]>()

  constructor(private readonly root: Match) {}

  run(query: Query, start: Match): Match[] {
    let matches = [start]
    for (const segment of query) {
      const found: Match[] = []
      const select = (match: Match): void => {
        for (const selector of segment.selectors)
          for (const entry of this.select(match, selector)) found.push(this.step(match, entry))
      }
      for (const match of matches) {
        if (segment.descends) this.descend(match, select, new Set())
        else select(match)
      }
      matches = found
    }
    return matches
  }

  private count(node: Node): void {
    const { limits } = node.scope.source
    if (++this.reached > limits.aliasExpansion) throw errorAt(node, 'LIMIT', pastLimit('aliasExpansion', limits))
  }

  private step(from: Match, entry: Entry): Match {
    const shared = from.shared || entry.parent !== from.node
    if (shared) this.count(entry.value)
    return { node: entry.value, from, shared, depth: from.depth + 1 }
  }

  /** An alias to a collection that is being walked is not entered again. */
  private descend(match: Match, visit: (match: Match) => void, open: Set<Node>): void {
    const node = deref(match.node)
    const { limits } = node.scope.source
    if (node.kind === 'scalar' || open.has(node)) return
    if (match.depth >= limits.depth) throw errorAt(match.node, 'LIMIT', pastLimit('depth', limits))
    visit(match)
    if (node.anchor) open.add(node)
    for (const entry of this.children(node)) this.descend(this.step(match, entry), visit, open)
    open.delete(node)
  }

  /** In a template, a key that the branches repeat counts each time. */
  private children(node: Node): readonly Entry[] {
    if (node.kind !== 'mapping') return node.entries
    const entries = [...effectiveEntries(node).values()]
    if (!node.scope.source.options.templates) return entries
    return [...node.entries.filter((entry) => !mergedBy(entry)), ...entries.filter(({ parent }) => parent !== node)]
  }

  private inner({ absolute, query }: InnerQuery, candidate: Match): Match[] {
    const known = absolute ? this.absolute.get(query) : undefined
    if (known) return known
    const start = absolute ? this.root : candidate
    // What a filter counts or compares is data, and a recursive alias has none that ends.
    if (query.some(({ descends }) => descends)) checkExpansion(start.node)
    const found = this.run(query, start)
    if (absolute) this.absolute.set(query, found)
    return found
  }

  private select(match: Match, selector: QuerySelector): readonly Entry[] {
    const node = deref(match.node)
    if (selector.kind === 'all') return this.children(node)
    if (selector.kind === 'items') return node.kind === 'sequence' ? selector.pick(node.entries) : []
    if (selector.kind === 'filter')
      return this.children(node).filter((entry) => {
        const candidate = this.step(match, entry)
        return this.filters.holds(selector.test, (query) => this.inner(query, candidate))
      })
    const entry = node.kind === 'mapping' ? entryNamed(node, selector.name) : undefined
    if (!entry || mergedBy(entry)) return []
    return entry.parent === node && node.scope.source.options.templates ? ownEntries(node, selector.name) : [entry]
  }
}

/** What a query selects, with `start` as its `$`. */
export function runQuery(start: Node, query: Query): Match[] {
  const root: Match = { node: rootOf(start), shared: false, depth: 0 }
  try {
    return new Search(root).run(query, root)
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause
    const reason = 'A filter of the query follows a recursive alias, or data nested too deeply, without end'
    throw errorAt(root.node, 'LIMIT', reason, { cause })
  }
}
