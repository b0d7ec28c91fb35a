import { deref } from '../../../ast/resolve/anchors'
import { hasMergeKey } from '../../../ast/resolve/merges'
import { dataOf, type ScalarData } from '../../../ast/resolve/scalars'
import { nameOf, ownEntries } from '../../../ast/tree/keys'
import { errorAt } from '../../../ast/tree/locate'
import type { Entry, Node } from '../../../ast/tree/node'
import { indexOf } from '../../../ast/tree/spans'
import { type DraftEntry, draftKeyText } from '../../../codec/draft/draft'
import type { PathSegment } from '../../../error'
import { keyBeside } from '../../../query/dotted'
import { entryAt } from '../../../query/find'
import { parsePath } from '../../../query/path'
import { partitionPoint } from '../../../text/buffer/search'
import { hostOf } from '../../hosts/host'
import type { Insertion } from '../../plan/add-block'
import { clearOfMerges } from './overrides'
import { missing } from './reach'

/** Where a new entry goes among its siblings. `before` and `after` name a key, or in a list an index or a selector. */
export type Placement = 'last' | 'first' | 'sorted' | { before: PathSegment } | { after: PathSegment }

const RANKS = ['object', 'boolean', 'number', 'string', 'undefined']

/** The order of sorting: null, booleans, numbers by size, strings by code unit, and then what has no value. */
export function compareData(first: ScalarData | undefined, second: ScalarData | undefined): number {
  const rank = (data: unknown): number => RANKS.indexOf(typeof data === 'bigint' ? 'number' : typeof data)
  return (
    rank(first) - rank(second) ||
    Number((first as string) > (second as string)) - Number((first as string) < (second as string))
  )
}

/** What an entry is sorted by when nothing else is said: its key, or else its value if that is a scalar. */
export function sortKeyOf(entry: Entry): ScalarData | undefined {
  const node = deref(entry.key ?? entry.value)
  if (!entry.key) return node.kind === 'scalar' ? dataOf(node) : undefined
  return hasMergeKey(entry) ? null : numberOrText(nameOf(entry))
}

function numberOrText(key: string): string | number {
  return /^(?:0|[1-9]\d{0,14})$/.test(key) ? Number(key) : key
}

// Up to this size a collection is read through. A longer one is taken to be sorted.
const READ_ALL_UP_TO = 1000

function sortedIndex({ entries }: Node, { key, value }: DraftEntry): number {
  const own = key ? numberOrText(draftKeyText(key)) : value.kind === 'scalar' ? value.data : undefined
  if (entries.length > READ_ALL_UP_TO)
    return partitionPoint(entries, (entry) => compareData(sortKeyOf(entry), own) <= 0)
  const keys = entries.map(sortKeyOf)
  const folded = (data: ScalarData | undefined): ScalarData | undefined =>
    typeof data === 'string' ? data.toLowerCase() : data
  const ascends = (list: (ScalarData | undefined)[]): boolean =>
    list.every((each, at) => at === 0 || compareData(list[at - 1], each) <= 0)
  // Siblings that are sorted without regard to case stay so.
  const fold = !ascends(keys) && ascends(keys.map(folded))
  const index = keys.findIndex((each) => (fold ? compareData(folded(each), folded(own)) : compareData(each, own)) > 0)
  return index < 0 ? entries.length : index
}

function sibling(parent: Node, name: PathSegment, { key }: DraftEntry): number {
  const [step = name] = parent.kind === 'sequence' && String(name).startsWith('[') ? parsePath(String(name)) : []
  const named = (text: PathSegment): Entry | undefined => ownEntries(parent, String(text)).at(-1)
  const entry = key ? (named(name) ?? named(keyBeside(parent, draftKeyText(key), name))) : entryAt(parent, step)
  if (!entry) throw missing(parent, step)
  return indexOf(entry)
}

function placed(parent: Node, entry: DraftEntry, at: Placement): Insertion {
  if (at === 'last') return { index: hostOf(parent).lastIndex(parent) }
  if (at === 'first') return { index: 0 }
  if (at === 'sorted') return { index: sortedIndex(parent, entry) }
  if (typeof at === 'object' && at !== null && 'before' in at !== 'after' in at) {
    return 'before' in at
      ? { index: sibling(parent, at.before, entry), beside: 'next' }
      : { index: sibling(parent, at.after, entry) + 1, beside: 'previous' }
  }
  throw errorAt(parent, 'BAD_VALUE', "at must be 'last', 'first', 'sorted', { before: key } or { after: key }")
}

/** The position that a placement gives a new entry. */
export function positionFor(parent: Node, entry: DraftEntry, at: Placement = 'last'): Insertion {
  return clearOfMerges(parent, entry, placed(parent, entry, at))
}
