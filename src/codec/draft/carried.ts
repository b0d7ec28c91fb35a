// What becomes of an entry's comments and spacing when it goes elsewhere: under another key, into another kind of
// collection, or up in place of its parent. Nothing here drops a comment that the entry owns.

import { withoutEach } from '../../lists'
import type { Draft, DraftEntry, EntryComments, Note } from './draft'
import { asNotes, isLoose, notesInside } from './notes'

/** An entry of a draft as it goes alone, without the lines above it that it does not own. */
export function withOwnComments<T extends DraftEntry>(entry: T): T {
  const { head } = entry
  const last = head?.findLastIndex((note) => isLoose(note) || note.text === '') ?? -1
  return last < 0 ? entry : { ...entry, head: head?.slice(last + 1) }
}

/** `entry` as it replaces `other`. The loose comments above `other` stay, and its own head comment goes. */
export function inPlaceOf(other: DraftEntry, entry: DraftEntry): DraftEntry {
  return { ...entry, head: [...(other.head ?? []).filter(isLoose), ...(withOwnComments(entry).head ?? [])] }
}

/** The spacing of an entry's value. It is dropped if a key's value becomes a list item, or the other way round. */
export function spacingAs({ key, gap, below }: DraftEntry, keyed: boolean): Pick<DraftEntry, 'gap' | 'below'> {
  return keyed === (key !== null) ? { gap, below } : { gap: undefined, below: undefined }
}

/** The notes that are not among `others`. A note that is there once cancels one equal note, not all of them. */
export function notesBesides(notes: readonly Note[], others: readonly Note[]): Note[] {
  const texts = others.map(({ text }) => text)
  return withoutEach(notes, texts, ({ text }) => text.trim())
}

/** Takes the extra indent off an item's head comment. Elsewhere, it would read as the foot of the entry above. */
export function unindented(head: readonly Note[] = []): Note[] {
  return head.map((note) => (isLoose(note) ? note : { ...note, indent: Math.min(0, note.indent) }))
}

/**
 * An entry with another key or value, and all its comments. Those inside a key or a value that is left behind go above
 * it. The line comment of `next` counts only where the old entry has none.
 */
export function carried(old: DraftEntry, next: DraftEntry): DraftEntry {
  const { key, value } = next
  if (key === old.key && value === old.value) return old
  const { lead, inner, tail } = value === old.value || asNotes(old.lead, old.inner, old.tail).length > 0 ? old : next
  const left = [...notesInside(old.key), ...(value === old.value ? [] : notesInside(old.value))]
  const lent = tail === old.tail && lead === old.lead && inner === old.inner ? [] : asNotes(lead, inner, tail)
  const brought =
    left.length > 0 ? [...notesInside(key), ...lent, ...(value === old.value ? [] : notesInside(value))] : []
  const { below } = spacingAs(old, key !== null)
  const gap = key === old.key ? old.gap : undefined
  return {
    key,
    value,
    head: [...(key && !old.key ? unindented(old.head) : (old.head ?? [])), ...notesBesides(left, brought)],
    lead,
    inner,
    tail,
    foot: old.foot,
    gap,
    below,
  }
}

// The line comment of the parent becomes the heir's if that has none. All else goes above or below the heir:
//   # Slow.                     # Slow.
//   audit: # why         ->     # why
//     enabled: true # new       enabled: true # new
/** The comments of `heir` once it has taken over those of `parent`, an entry that holds nothing else and goes away. */
export function handedOn(parent: DraftEntry, heir: DraftEntry): EntryComments {
  const { opening, trailer = [] } = parent.value
  const [line, ...others] = [parent.lead, opening, parent.tail].filter((text) => text !== undefined)
  const free = !heir.lead && !heir.tail
  const above = asNotes(parent.head, notesInside(parent.key), free ? undefined : line, ...others, parent.inner)
  const below = [...trailer, ...(parent.foot ?? [])].map((note) => ({ ...note, indent: Math.max(2, note.indent) }))
  return {
    head: [...above, ...(heir.head ?? [])],
    lead: free && heir.value.style === 'block' ? line : heir.lead,
    inner: heir.inner,
    tail: free && heir.value.style !== 'block' ? line : heir.tail,
    foot: [...(heir.foot ?? []), ...below],
  }
}

/** The comment lines above the first entry of a block collection. */
export function firstHead({ style, entries }: Draft): readonly Note[] {
  return (style === 'block' && entries[0]?.head) || []
}

/** A block collection with other comment lines above its first entry. */
export function withFirstHead(draft: Draft, head: readonly Note[]): Draft {
  return { ...draft, entries: draft.entries.with(0, { ...(draft.entries[0] as DraftEntry), head }) }
}

/** An entry without the comments outside its value, but for `kept`. */
export function stripped({ key, value, gap, below }: DraftEntry, kept: EntryComments = {}): DraftEntry {
  return { key, value, gap, below, ...kept }
}

// The dash would be left alone on its line:
//   -                  # why
//     # why      ->    - a: 1
//     a: 1
/** A new list item. If it is raw text that opens with a comment, the item has that as its own. */
export function withHeadAboveDash<T extends DraftEntry & { adopted?: unknown }>(item: T): T {
  const { value, lead, adopted } = item
  const head = firstHead(value)
  if (adopted !== 'raw' || head.length === 0 || lead || value.anchor || value.tag || head.some(isLoose)) return item
  return { ...item, head: [...(item.head ?? []), ...head], value: withFirstHead(value, []) }
}
