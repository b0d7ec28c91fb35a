import { inheritedEntry, mergeEntries } from '../../../ast/resolve/merges'
import { ownEntries } from '../../../ast/tree/keys'
import { errorAt } from '../../../ast/tree/locate'
import type { Entry, Node } from '../../../ast/tree/node'
import { indexOf } from '../../../ast/tree/spans'
import { type DraftEntry, draftKeyText } from '../../../codec/draft/draft'
import type { PathSegment } from '../../../error'
import { keyBeside } from '../../../query/dotted'
import { entryAt } from '../../../query/find'
import { parsePath, type Step } from '../../../query/path'
import { hostOf } from '../../hosts/host'
import type { Insertion } from '../../plan/add-block'
import { sortedPlace } from '../../style/order'
import { clearOfManaged } from './fences'
import { clearOfMerges } from './overrides'
import { missing } from './reach'

/** Where a new entry goes among its siblings. `before` and `after` name a key, or in a list an index or a selector. */
export type Placement = 'last' | 'first' | 'sorted' | { before: PathSegment } | { after: PathSegment }

function stepNamed(parent: Node, name: PathSegment): Step {
  const [step = name] = parent.kind === 'sequence' && String(name).startsWith('[') ? parsePath(String(name)) : []
  return step
}

/** The entry that `before` or `after` names for a new item, or for the new `key`. For a key that is inherited, it is the `<<` that gives it. */
export function findSibling(parent: Node, name: PathSegment, key: string | undefined): Entry | undefined {
  const named = (text: PathSegment): Entry | undefined =>
    ownEntries(parent, String(text)).at(-1) ??
    mergeEntries(parent).findLast((merge) => inheritedEntry(parent, String(text), [merge]))
  return key === undefined
    ? entryAt(parent, stepNamed(parent, name))
    : (named(name) ?? named(keyBeside(parent, key, name)))
}

/** The same entry, which must be there. */
export function siblingNamed(parent: Node, name: PathSegment, key: string | undefined): Entry {
  const entry = findSibling(parent, name, key)
  if (!entry) throw missing(parent, stepNamed(parent, name))
  return entry
}

/** Refuses what is no placement. */
export function checkPlacement(near: Node, at: Placement): void {
  const names = typeof at === 'object' && at !== null && 'before' in at !== 'after' in at
  if (!names && at !== 'last' && at !== 'first' && at !== 'sorted')
    throw errorAt(near, 'BAD_VALUE', "at must be 'last', 'first', 'sorted', { before: key } or { after: key }")
}

function placed(parent: Node, entry: DraftEntry, at: Placement): Insertion {
  checkPlacement(parent, at)
  if (at === 'last') return { index: hostOf(parent).lastIndex(parent) }
  if (at === 'first') return { index: 0 }
  if (at === 'sorted') return clearOfManaged(parent, sortedPlace(parent, entry))
  const key = entry.key ? draftKeyText(entry.key) : undefined
  return 'before' in at
    ? { index: indexOf(siblingNamed(parent, at.before, key)), beside: 'next' }
    : { index: indexOf(siblingNamed(parent, at.after, key)) + 1, beside: 'previous' }
}

/** The position that a placement gives a new entry, unless its `index` is known. */
export function positionFor(parent: Node, entry: DraftEntry, at: Placement = 'last', index?: number): Insertion {
  return clearOfMerges(parent, entry, index === undefined ? placed(parent, entry, at) : { index, beside: 'previous' })
}
