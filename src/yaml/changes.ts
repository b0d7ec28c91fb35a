// Finds what a program has changed in a Document, by comparing its state now with its state when it was parsed.
import type { EntryState, NodeState } from '../codec/draft/foreign/state'
import { match } from '../patch/match/match'
import { Part } from '../patch/match/part'
import { type Original, parsedState, pastOf } from './original'

/** An entry as it is now, and as it was parsed. `old` is `undefined` for a new entry. */
export interface EntryChange {
  next: EntryState
  old: EntryState | undefined
  /** The index of `old` in its collection. */
  from: number
  /** The changes inside the value; `undefined` if it is unchanged, or is replaced as a whole. */
  inside: EntryChange[] | undefined
}

/** What a node held when it was parsed, even if that was in another Document. */
export function formerState({ node }: NodeState): NodeState | undefined {
  const past = pastOf(node)
  return past && parsedState(past)
}

/** Whether two scalars or aliases have the same value. */
export function hasSameValue(first: NodeState, second: NodeState): boolean {
  return first.print === undefined ? Object.is(first.value, second.value) : first.print === second.print
}

/** Whether two nodes have the same comments and blank line. */
export function hasSameComments(first: NodeState, second: NodeState): boolean {
  return (
    first.comment === second.comment &&
    first.commentBefore === second.commentBefore &&
    Boolean(first.spaceBefore) === Boolean(second.spaceBefore)
  )
}

function isUnchanged(state: NodeState, former: NodeState): boolean {
  return (
    state.kind === former.kind &&
    hasSameValue(state, former) &&
    state.source === former.source &&
    state.style === former.style &&
    state.format === former.format &&
    state.tag === former.tag &&
    state.anchor === former.anchor &&
    hasSameComments(state, former) &&
    state.entries.length === former.entries.length &&
    state.entries.every((entry, index) => entry === former.entries[index])
  )
}

/** The entry that a pair or an item was when it was parsed. */
function formerEntry({ key, value }: EntryState): EntryState | undefined {
  // An empty key, as in `: x`, has no node object. The entry is then found through its value.
  const past = pastOf(key?.node ?? value.node)
  return past?.isKey === Boolean(key?.node) ? past.entry : undefined
}

function sharedValue(state: NodeState, place: NodeState | null | undefined): NodeState {
  if (state.entries.length > 0) state.entries = state.entries.map(sharingUnchanged)
  // An empty value can have no node object. It is then compared with the value that was in its place.
  const former = state.node ? formerState(state) : place
  return former && isUnchanged(state, former) ? former : state
}

/** Replaces each unchanged part of a state with the object from parse time, so that `===` tells whether it changed. */
export function sharingUnchanged(entry: EntryState): EntryState {
  const former = formerEntry(entry)
  entry.key &&= sharedValue(entry.key, former?.key)
  entry.value = sharedValue(entry.value, former?.value)
  return former?.key === entry.key && former.value === entry.value ? former : entry
}

/** Whether a state and everything in it is unchanged since the parse. Call `sharingUnchanged` first. */
export function isAsParsed(state: NodeState): boolean {
  return formerState(state) === state
}

function printOfState({ kind, value, print, tag, entries }: NodeState): string {
  if (kind === 'alias') return `*${String(value)}`
  if (kind === 'scalar') return print ?? (typeof value === 'string' ? JSON.stringify(value) : String(value))
  return `${tag}[${entries.map((entry) => `${entry.key ? printOfState(entry.key) : ''}:${printOfState(entry.value)}`)}]`
}

/** Wraps an entry for `match`, which does not look inside the values that `isClosed` accepts. */
function partOfState(root: EntryState, isClosed: (value: NodeState) => boolean): Part<EntryState> {
  const nameOf = (key: NodeState): string =>
    typeof key.value === 'string' && key.kind === 'scalar' ? key.value : printOfState(key)
  return new Part<EntryState>(
    {
      head: ({ value }) => (isClosed(value) ? { kind: 'scalar', tag: value.tag } : value),
      children: ({ value }) =>
        isClosed(value) ? [] : value.entries.map((entry) => [entry.key ? nameOf(entry.key) : undefined, entry]),
      print: ({ value }) => (isClosed(value) ? `@${value.start}` : printOfState(value)),
      comment: ({ key, value }) => `${(key ?? value).commentBefore}${value.comment}`,
      was: ({ value }) => {
        const past = pastOf(value.node)
        return past?.isKey ? undefined : past?.entry
      },
      keyWas: (entry) => (entry.key ? formerEntry(entry) : undefined),
    },
    root,
  )
}

/** The outermost collections in an entry that were parsed in `original` and have not changed since. */
function unchangedIn(
  { value }: EntryState,
  original: Original | undefined,
  found = new Set<NodeState>(),
): Set<NodeState> {
  if (value.entries.length === 0) return found
  if (isAsParsed(value) && pastOf(value.node)?.original === original) found.add(value)
  else for (const entry of value.entries) unchangedIn(entry, original, found)
  return found
}

/** Whether a collection can be edited entry by entry into another. */
function isContinued(old: NodeState, next: NodeState): boolean {
  const former = formerState(next)
  const comesFromElsewhere = former && former !== old && pastOf(next.node)?.original === pastOf(old.node)?.original
  return (
    old.kind === next.kind &&
    old.entries.length > 0 &&
    next.entries.length > 0 &&
    (next.style ?? old.style) === old.style &&
    !comesFromElsewhere
  )
}

/** The changes from a Document's old contents to its new ones. With `everywhere`, unchanged values are visited too. */
export function changesBetween(old: EntryState, next: EntryState, everywhere: boolean): EntryChange {
  const unchanged = everywhere ? new Set() : unchangedIn(next, pastOf(old.value.node)?.original)
  const isClosed = (value: NodeState): boolean => unchanged.has(value)
  const [before, after] = [partOfState(old, isClosed), partOfState(next, isClosed)]
  const { pairs } = match(before, after, { moves: false })
  const changeOf = (part: Part<EntryState>, own: Part<EntryState> | undefined): EntryChange => {
    const change = { next: part.of, old: own?.of, from: own?.index ?? -1, inside: undefined }
    if (!own || isClosed(part.of.value) || isClosed(own.of.value) || !isContinued(own.of.value, part.of.value))
      return change
    // If the Document repeats a key, only one of those entries is paired with the old one.
    const free = new Set(own.children)
    const inside = part.children.map((child) => {
      const paired = pairs.get(child)
      return changeOf(child, paired && free.delete(paired) ? paired : undefined)
    })
    return { ...change, inside }
  }
  return changeOf(after, before)
}
