import type { Node, Source } from '../ast/tree/node'
import type { CommentFilter } from '../patch/ops/comments/remove-comments'
import type { Ordering } from '../query/sort-order'
import type { YamlNode } from './node'
import type { SortOptions } from './options'

/** What a file or a node gives the methods that they share. */
export interface Subject {
  readonly source: Source
  /** The node that paths start from. In a file with no document, it is the root of an empty one. */
  start(): Node
  /** Whether the file has no document, so that there is no such node. */
  isVoid(): boolean
  /** The nodes that a search covers. */
  scopes(): Node[]
  /** Runs an edit on the node that paths start from. */
  edit<T>(work: (start: Node) => T): T
  wrap(node: Node): YamlNode
}

/** The nodes that a query has given. Removing one that an earlier removal took along is no error. */
export const queried = new WeakSet<Node>()

/**
 * Wraps a caller's `by` so that it takes internal nodes. A function with one parameter returns a sort key, and one with
 * two compares.
 */
export function orderingOf(by: SortOptions['by'], { wrap }: Subject): Ordering | undefined {
  if (typeof by !== 'function') return by
  return by.length >= 2 ? (first, second) => by(wrap(first), wrap(second)) : (node) => by(wrap(node), wrap(node))
}

/** Wraps a caller's `where` for comments, and records the lines that it always chose to keep. */
export function sparing(where: CommentFilter = () => true): { filter: CommentFilter; spared: Set<string> } {
  const [spared, taken] = [new Set<string>(), new Set<string>()]
  const filter = (text: string): boolean => {
    const goes = Boolean(where(text))
    if (goes) taken.add(text)
    if (taken.has(text)) spared.delete(text)
    else spared.add(text)
    return goes
  }
  return { filter, spared }
}
