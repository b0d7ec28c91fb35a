import { isInSchemaBlock, lineKindOf } from '../../../../ast/comments/kinds'
import { type CommentLine, isItem, pairIn } from '../../../../ast/comments/lines'
import type { Node } from '../../../../ast/tree/node'

/** Stands for the index or the selector of a path, which names any item. */
export const ITEM = Symbol('item')

/** What the path of a call names among switched-off entries: a key, an item, or nothing if it names their collection. */
export type Named = string | typeof ITEM | undefined

/** Whether a comment line starts a switched-off entry of `parent`. What a path names is never prose, but it can be a schema. */
export function startsEntry(parent: Node, comment: CommentLine, named: Named): boolean {
  const isNamed =
    named === ITEM ? isItem(comment.content) : named !== undefined && pairIn(comment.content)?.name === named
  return isNamed ? !isInSchemaBlock(parent.text, comment.line.start) : lineKindOf(parent, comment) === 'yaml'
}
