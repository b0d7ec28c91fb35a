import {
  JSONPathEnvironment,
  JSONPathError,
  JSONPathNode,
  type JSONPathQuery,
  JSONPathRecursionLimitError,
  jsonpath,
} from 'json-p3'
import { pastLimit } from '../ast/options'
import { deref } from '../ast/resolve/anchors'
import { checkExpansion } from '../ast/resolve/expansion'
import { effectiveEntries, entryNamed, mergedBy } from '../ast/resolve/merges'
import { nameOf, ownEntries } from '../ast/tree/keys'
import { errorAt } from '../ast/tree/locate'
import { type Entry, type Node, rootOf } from '../ast/tree/node'
import { YamlError } from '../error'
import { dataViews } from './data-view'
import { badPath } from './path'

/** A node that a query has reached, and the way there. */
export interface Match {
  node: Node
  /** The match of the collection that it was found in. */
  from?: Match
  /** Whether the way led through an alias or a `<<`. */
  shared: boolean
  depth: number
}

type Selector = JSONPathQuery['segments'][number]['selectors'][number]

const MEASURE_EVERY = 100_000
const environment = new JSONPathEnvironment({ maxRecursionDepth: 1000 })

/** A parsed RFC 9535 query. A malformed one is `BAD_PATH`. */
export function compileQuery(query: string): JSONPathQuery {
  if (typeof query !== 'string') throw new YamlError('BAD_PATH', `A JSONPath query is a string, not ${typeof query}`)
  if (!query.startsWith('$')) throw badPath(query, 0, 'A JSONPath query starts with $')
  try {
    return environment.compile(query)
  } catch (error) {
    const index = error instanceof JSONPathError ? Math.min(error.token.index, query.length) : 0
    const reason = (error as Error).message.replace(/ \('.*':-?\d+\)$/s, '')
    throw badPath(query, index < 0 ? query.length : index, `Malformed JSONPath: ${reason}`)
  }
}

/** One run of a query. json-p3 parses it and judges filters and slices; the walk is here, as it must give nodes. */
class Search {
  private reached = 0
  private filtered: Node | undefined
  private readonly view = dataViews((node) => {
    this.count(node)
    // A filter reads slowly, so well before the limit, input that is past it is told by measuring.
    if (this.reached % MEASURE_EVERY === 0 && this.filtered) checkExpansion(this.filtered)
  })

  constructor(private readonly root: Node) {}

  run(query: JSONPathQuery): Match[] {
    let matches: Match[] = [{ node: this.root, shared: false, depth: 0 }]
    for (const segment of query.segments) {
      const found: Match[] = []
      const select = (match: Match): void => {
        for (const selector of segment.selectors)
          for (const entry of this.select(match, selector)) found.push(this.step(match, entry))
      }
      const descends = segment.token.kind === jsonpath.TokenKind.DDOT
      for (const match of matches) {
        if (descends) this.descend(match, select, new Set())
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

  private select(match: Match, selector: Selector): readonly Entry[] {
    const node = deref(match.node)
    const { NameSelector, WildcardSelector, FilterSelector } = jsonpath.selectors
    if (selector instanceof WildcardSelector) return this.children(node)
    if (selector instanceof NameSelector) {
      const entry = node.kind === 'mapping' ? entryNamed(node, selector.name) : undefined
      if (!entry || mergedBy(entry)) return []
      return entry.parent === node && node.scope.source.options.templates ? ownEntries(node, selector.name) : [entry]
    }
    if (selector instanceof FilterSelector) {
      this.filtered = node
      const rootValue = this.view(this.root, false)
      return this.children(node).filter((entry, index) => {
        const currentValue = this.view(entry.value, match.shared || entry.parent !== match.node)
        return selector.expression.evaluate({
          environment,
          currentValue,
          rootValue,
          currentKey: entry.key ? nameOf(entry) : index,
        })
      })
    }
    if (node.kind !== 'sequence') return []
    const indexes = selector.resolve(new JSONPathNode(node.entries as never, [], null))
    return indexes.map(({ location }) => node.entries[location[0] as number] as Entry)
  }
}

/** What a query selects, with `start` as its `$`. */
export function runQuery(start: Node, query: JSONPathQuery): Match[] {
  const root = rootOf(start)
  try {
    return new Search(root).run(query)
  } catch (error) {
    if (!(error instanceof JSONPathRecursionLimitError || error instanceof RangeError)) throw error
    throw errorAt(
      root,
      'LIMIT',
      'A filter of the query follows a recursive alias, or data nested too deeply, without end',
      { cause: error },
    )
  }
}
