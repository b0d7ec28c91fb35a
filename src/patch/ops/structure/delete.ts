import { inheritedEntry, mergeEntries } from '../../../ast/resolve/merges'
import { nameOf, ownEntries } from '../../../ast/tree/keys'
import { errorAt } from '../../../ast/tree/locate'
import { type Entry, type Node, rootOf } from '../../../ast/tree/node'
import { draftOfEntry } from '../../../codec/draft/from-node'
import { entryAt, find } from '../../../query/find'
import type { Step } from '../../../query/path'
import { inheritComments, keepingAliasComment } from '../comments/bring-comments'
import { commentOut } from '../comments/comment-out'
import { commentsToLeave, removeEntry } from '../core/entries'
import { inlineMerge } from '../core/inline'
import { needsOverride, reachExisting, type Shared } from '../core/reach'
import { reachParent } from '../values/set'

/** How entries are deleted. */
export interface Deleting {
  shared: Shared
  prune?: boolean | undefined
  keepComments?: boolean | undefined
}

/** Removes one entry, and hands over the anchors in it. */
export function deleteEntry(entry: Entry, keepComments = false): void {
  removeEntry(entry, { leave: keepComments ? commentsToLeave(entry) : undefined })
}

/** Makes sure that a mapping inherits nothing under a key. Locally, that turns the `<<` which gives it into own entries. */
export function disinherit(mapping: Node, name: string, shared: Shared): void {
  for (let entry = inheritedEntry(mapping, name); entry; entry = inheritedEntry(mapping, name)) {
    if (!needsOverride(mapping, entry, shared)) deleteEntry(entry)
    else inlineMerge(mergeEntries(mapping).find((merge) => inheritedEntry(mapping, name, [merge])) as Entry)
  }
}

/** Removes a key from a mapping's data: its duplicates, and what the mapping would inherit in their place. */
export function deleteKey(mapping: Node, name: string, { shared, keepComments }: Deleting): void {
  disinherit(mapping, name, shared)
  for (const { value } of ownEntries(mapping, name).reverse()) deleteEntry(value.holder, keepComments)
}

/** Removes what a path names. Returns whether it was there. */
export function deletePath(start: Node, steps: readonly Step[], deleting: Deleting): boolean {
  const root = rootOf(start)
  if (steps.length === 0)
    throw errorAt(
      root,
      'BAD_PATH',
      'delete needs the path of an entry. To take away a node or a document, call its remove()',
    )
  if (!find(start, steps)) return false
  keepingAliasComment(find(start, steps.slice(0, -1)) as Node, () => {
    const { node: parent } = reachParent(start, steps, deleting.shared)
    const entry = entryAt(parent, steps.at(-1) as Step) as Entry
    if (entry.key) deleteKey(parent, nameOf(entry), deleting)
    else deleteEntry(entry, deleting.keepComments)
    if (deleting.prune) prune(parent, { stays: (node) => node === root, keepComments: deleting.keepComments })
  })
  return true
}

/** How the collections that an edit has emptied are removed. */
interface Pruning {
  /** Whether a collection stays, though it is empty. */
  stays(collection: Node): boolean
  keepComments?: boolean | undefined
  /** The value that has moved out of them, and takes over their comments. */
  heir?: Node
}

/** Removes a collection if it is empty, and so each one around it. */
export function prune(collection: Node, { stays, keepComments, heir }: Pruning): void {
  let node = collection
  while (node.entries.length === 0 && !stays(node) && node.holder.parent.kind !== 'document') {
    const { holder } = node
    const comments = heir && draftOfEntry(holder)
    node = holder.parent
    if (holder.key) deleteKey(node, nameOf(holder), { shared: 'local', keepComments })
    else deleteEntry(holder, keepComments)
    if (heir && comments && !heir.removed) inheritComments(heir, comments)
  }
}

/**
 * Turns what a path names into comment lines, so that it is gone from the data as after `delete`. With `prune`, the
 * collections that hold nothing else are commented out with it.
 */
export function commentOutPath(start: Node, steps: readonly Step[], { shared, prune }: Deleting): void {
  let node = reachExisting(start, steps, shared)
  if (steps.length === 0) {
    commentOut(node)
    return
  }
  for (;;) {
    const { key, parent } = node.holder
    if (key) disinherit(parent, nameOf(node.holder), shared === 'error' ? shared : 'local')
    const entries = key ? ownEntries(parent, nameOf(node.holder)) : [node.holder]
    const stays = parent === rootOf(start) || parent.holder.parent.kind === 'document'
    if (!prune || stays || entries.length < parent.entries.length) {
      for (const { value } of entries.toReversed()) commentOut(value)
      return
    }
    node = parent
  }
}
