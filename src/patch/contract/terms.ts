// The "terms" of a call: what it may change, and what must be true afterwards. They are worked out before the edit,
// from the arguments and the tree alone.

import { pathOf } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import { describePath, type PathSegment, type YamlErrorCode } from '../../error'
import { firstDifference, type Reader, type Reading } from './reading'

/** A result that is not what the call asked for. Its message completes "The edit was not made, because". */
export class Breach extends Error {}

/** A result that is what the call asked for, and that the file cannot take. It becomes an error once the edit is undone. */
export class Refusal extends Error {
  constructor(
    readonly node: Node,
    readonly code: YamlErrorCode,
    reason: string,
  ) {
    super(reason)
  }
}

/** A comment that an edit has taken away. */
export interface LostComment {
  text: string
  /** Where it started, when it was taken, and whether it followed something on its line. */
  start: number
  endsLine: boolean
  /** The values of the entries that may have owned it, the outermost first. */
  owners: Node[]
  /** If it stood loose inside a collection: the values on both sides of it. */
  between: Node[] | undefined
}

/** What a call may change, and what has to hold afterwards. All that they do not name must stay as it is. */
export interface Terms<Result = unknown> {
  /** Whether the call is about a node that stands at this path of its document, so that it may change or go, with all inside it. */
  owns?: (path: readonly PathSegment[], node: Node) => boolean
  /** The edit is made at an anchor, which can stand anywhere, so the rest of the document is not watched. */
  reachesAnchors?: boolean
  /** The collections around what it owns may go too, once they hold nothing else. */
  empties?: boolean
  /** The collection whose tag may change. */
  retags?: Node | undefined
  /** New entries may come anywhere. */
  adds?: boolean
  /** Its new text is the author's own, and is written as it was spelled. */
  keepsSpelling?: boolean
  /** The list whose items may change their order. */
  reorders?: (list: Node) => boolean
  /** Which comments may go. Default: none. */
  mayLose?: ((comment: LostComment) => boolean) | undefined
  /** Whether it may write comments that were not there. */
  writesComments?: boolean
  /** Throws a `Breach` unless the tree is as the call asked. Returns the values that the call has placed. */
  check?: (result: Result) => readonly Node[] | undefined
}

/**
 * Works out the terms of a call. `read` takes snapshots of the tree and of the caller's values. Unquoted text that it
 * reads counts as text that the caller asked for.
 */
export type TermsOf<Result = unknown> = (read: Reader, asked: Set<string>) => Terms<Result>

/** Throws a `Breach` unless something holds. */
export function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Breach(otherwise)
}

/** Throws a `Breach` unless a node is there and reads as `wanted`. */
export function demandValue(node: Node | undefined, wanted: Reading): asserts node {
  demand(node, 'the value would not be at its place')
  const path = firstDifference(wanted, node)
  if (path) throw new Breach(`${describePath([...pathOf(node), ...path])} would not have the right value`)
}

/** Whether a comment was that of something which the edit has removed or replaced. */
export function wentWithItsOwner({ owners, between }: LostComment): boolean {
  return owners.some(({ removed }) => removed) || (between?.every(({ removed }) => removed) ?? false)
}

/** The terms of a call that changes no data and no comment. */
export const NO_CHANGE: TermsOf = () => ({})
