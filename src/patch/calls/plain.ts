// The edits that take a path, each under its terms, in a file whose keys are single steps.
import type { Node } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import type { Step } from '../../query/path'
import { underContract } from '../contract/contract'
import { commentOutTerms, copyTerms, deleteTerms, moveTerms, renameTerms } from '../contract/structure-terms'
import type { TermsOf } from '../contract/terms'
import { appendTerms, insertTerms, setTerms } from '../contract/value-terms'
import type { Shared } from '../ops/core/reach'
import { commentOutPath, type Deleting, deletePath } from '../ops/structure/delete'
import { copy } from '../ops/structure/move'
import { type Moving, movePath } from '../ops/structure/move-path'
import { rename } from '../ops/structure/rename'
import { append, insert, set, type Writing } from '../ops/values/set'

type Write = (start: Node, steps: Step[], value: Given, writing: Writing) => Node

/** The edits whose meaning depends on how paths are read. Each runs under the contract. */
export interface Calls {
  set: Write
  insert: Write
  append: Write
  delete(start: Node, steps: Step[], deleting: Deleting): boolean
  commentOut(start: Node, steps: Step[], deleting: Deleting): void
  rename(start: Node, steps: Step[], key: string | number, options: { shared: Shared }): void
  move(start: Node, from: Step[], to: Step[], moving: Moving): void
  copy(start: Node, from: Step[], to: Step[], writing: Writing): Node
}

/** An operation, under the terms that take the same arguments. */
function bound<Rest extends unknown[], T>(
  operation: (start: Node, ...rest: Rest) => T,
  terms: (start: Node, ...rest: Rest) => TermsOf<NoInfer<T>>,
): (start: Node, ...rest: Rest) => T {
  return (start, ...rest) => underContract(start, terms(start, ...rest), () => operation(start, ...rest))
}

/** The calls of a file without `dottedKeys`. With that option, they take the keys as they are written. */
export const PLAIN_CALLS: Calls = {
  set: bound(set, setTerms),
  insert: bound(insert, insertTerms),
  append: bound(append, appendTerms),
  delete: bound(deletePath, deleteTerms),
  commentOut: bound(commentOutPath, commentOutTerms),
  rename: bound(rename, renameTerms),
  move: bound(movePath, moveTerms),
  copy: bound(copy, copyTerms),
}
