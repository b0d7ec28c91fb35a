// A copy of a collection has all the comments inside it. An entry that is taken out of that copy has only its own.
import type { DraftEntry, Note } from './draft'

/** A line above an entry that the entry does not own: a fence, or what a blank line parts from it. */
interface LooseNote extends Note {
  loose: true
}

/** Marks a note as one that its entry does not own. */
export function loosened(note: Note): LooseNote {
  return { ...note, loose: true }
}

/** Whether a note stays behind when its entry goes elsewhere. */
export function isLoose(note: Note): boolean {
  return 'loose' in note
}

/** An entry of a draft as it goes alone, without the lines above it that it does not own. */
export function withOwnComments<T extends DraftEntry>(entry: T): T {
  const { head } = entry
  const last = head?.findLastIndex((note) => isLoose(note) || note.text === '') ?? -1
  return last < 0 ? entry : { ...entry, head: head?.slice(last + 1) }
}

/** An entry of a draft that takes the place of another, below the lines there that the other does not own. */
export function inPlaceOf(other: DraftEntry, entry: DraftEntry): DraftEntry {
  return { ...entry, head: [...(other.head ?? []).filter(isLoose), ...(withOwnComments(entry).head ?? [])] }
}
