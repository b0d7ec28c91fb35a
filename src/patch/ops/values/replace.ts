import { aliasesOf } from '../../../ast/resolve/anchors'
import { entryNamed, mergedBy } from '../../../ast/resolve/merges'
import { keyText } from '../../../ast/tree/keys'
import { errorAt } from '../../../ast/tree/locate'
import { type Entry, isEmpty, isKey, type Node } from '../../../ast/tree/node'
import type { Given } from '../../../codec/draft/adopt'
import { withHeadAboveDash } from '../../../codec/draft/carried'
import { type Draft, draftKeyText } from '../../../codec/draft/draft'
import { hostOf } from '../../hosts/host'
import { inherit } from '../../style/inherit'
import { keyLike } from '../../style/keys'
import { bringComments, handOverComments } from '../comments/bring-comments'
import { replaceNode } from '../core/entries'
import { releaseFencesInside } from '../core/fences'
import { fitted } from '../core/given'

/** The `<<` entries that merge a node through an alias. */
export function mergesOf(node: Node): Entry[] {
  const holders = [...aliasesOf(node)].flatMap(({ holder }) =>
    holder.key ? [holder] : holder.parent.kind === 'sequence' ? [holder.parent.holder] : [],
  )
  return [...new Set(holders)].filter(mergedBy)
}

/** Throws if a `<<` merges a node that is about to become another kind of value. */
export function checkNotMerged(node: Node): void {
  const [merge] = mergesOf(node)
  if (merge)
    throw errorAt(
      merge.value,
      'BAD_VALUE',
      `&${node.anchor} is merged here, so it has to stay a ${node.kind}. Inline this << first`,
    )
}

function checkNewKey(key: Node, draft: Draft): void {
  const { parent } = key.holder
  const name = draftKeyText(draft)
  const clash = draft.kind === 'scalar' && name !== keyText(key) ? entryNamed(parent, name) : undefined
  if (clash) {
    throw errorAt(clash.key as Node, 'KEY_EXISTS', `The key ${JSON.stringify(name)} is there already. Delete it first`)
  }
}

/** Gives a key another text, in its own quotes. With `repeat`, the mapping may have that key already. */
export function replaceKey(key: Node, draft: Draft, repeat = false): void {
  if (!repeat) checkNewKey(key, draft)
  // A number that is given its own text is asked to become a string.
  const retyped = typeof draft.data === 'string' && draft.data === key.value
  const kept = key.kind === 'scalar' && !retyped ? keyLike(draft, [key.holder]) : draft
  replaceNode(key, inherit(kept, key))
}

/**
 * Puts a given value in place of a node. The node keeps its anchor, comments and spelling, as rule 2 of docs/editing.md
 * says.
 */
export function replaceValue(node: Node, value: Given): void {
  const { holder } = node
  const isItem = holder.parent.kind === 'sequence' && !node.props
  const placed = fitted(isItem ? withHeadAboveDash(value) : value, node, true)
  if (isKey(node)) {
    replaceKey(node, placed.value)
    return
  }
  if (node.anchor && placed.value.kind !== node.kind) checkNotMerged(node)
  if (isEmpty(node) || node.style === 'block') hostOf(holder.parent).checkWhole(holder)
  if (!value.adopted) releaseFencesInside(node)
  const draft = value.adopted ? handOverComments(node, placed.value) : placed.value
  replaceNode(node, inherit(draft, node))
  if (value.adopted) bringComments(node, placed)
}
