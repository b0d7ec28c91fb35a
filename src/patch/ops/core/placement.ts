import { inheritedEntry, mergeEntries } from '../../../ast/resolve/merges'
import { ownEntries } from '../../../ast/tree/keys'
import { errorAt } from '../../../ast/tree/locate'
import type { Entry, Node } from '../../../ast/tree/node'
import { indexOf } from '../../../ast/tree/spans'
import { type DraftEntry, draftKeyText } from '../../../codec/draft/draft'
import type { PathSegment } from '../../../error'
import { keyBeside } from '../../../query/dotted'
import { entryAt } from '../../../query/find'
import { parsePath } from '../../../query/path'
import { hostOf } from '../../hosts/host'
import type { Insertion } from '../../plan/add-block'
import { sortedPlace } from '../../style/order'
import { clearOfManaged } from './fences'
import { clearOfMerges } from './overrides'
import { missing } from './reach'

/** Where a new entry goes among its siblings. `before` and `after` name a key, or in a list an index or a selector. */
export type Placement = 'last' | 'first' | 'sorted' | { before: PathSegment } | { after: PathSegment }

/** The entry that `before` or `after` names for a new item, or for the new `key`. For a key that is inherited, it is the `<<` that gives it. */
export function siblingNamed(parent: Node, name: PathSegment, key: string | undefined): Entry {
  const [step = name] = parent.kind === 'sequence' && String(name).startsWith('[') ? parsePath(String(name)) : []
  const named = (text: PathSegment): Entry | undefined =>
    ownEntries(parent, String(text)).at(-1) ??
    mergeEntries(parent).findLast((merge) => inheritedEntry(parent, String(text), [merge]))
  const entry = key === undefined ? entryAt(parent, step) : (named(name) ?? named(keyBeside(parent, key, name)))
  if (!entry) throw missing(parent, step)
  return entry
}

function placed(parent: Node, entry: DraftEntry, at: Placement): Insertion {
  if (at === 'last') return { index: hostOf(parent).lastIndex(parent) }
  if (at === 'first') return { index: 0 }
  if (at === 'sorted') return clearOfManaged(parent, sortedPlace(parent, entry))
  if (typeof at === 'object' && at !== null && 'before' in at !== 'after' in at) {
    const key = entry.key ? draftKeyText(entry.key) : undefined
    return 'before' in at
      ? { index: indexOf(siblingNamed(parent, at.before, key)), beside: 'next' }
      : { index: indexOf(siblingNamed(parent, at.after, key)) + 1, beside: 'previous' }
  }
  throw errorAt(parent, 'BAD_VALUE', "at must be 'last', 'first', 'sorted', { before: key } or { after: key }")
}

/** The position that a placement gives a new entry, unless its `index` is known. */
export function positionFor(parent: Node, entry: DraftEntry, at: Placement = 'last', index?: number): Insertion {
  return clearOfMerges(parent, entry, index === undefined ? placed(parent, entry, at) : { index, beside: 'previous' })
}
