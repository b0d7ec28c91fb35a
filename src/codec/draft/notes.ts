// The comment lines of a draft: as a flat list, and which of them are loose.
import type { Draft, DraftEntry, Note } from './draft'

/** Comment lines, flush with what they belong to, for those of `comments` that are there and not blank. */
export function asNotes(...comments: (string | readonly Note[] | undefined)[]): Note[] {
  return comments
    .flatMap((each) => (typeof each === 'string' ? [each] : (each ?? []).map(({ text }) => text)))
    .filter((text) => text.includes('#'))
    .map((text) => ({ indent: 0, text: text.trim() }))
}

/** All the comments inside a draft, in text order. */
export function notesInside(draft: Draft | null): Note[] {
  return draft ? asNotes(draft.opening, draft.entries.flatMap(notesOfEntry), draft.trailer) : []
}

/** All the comments of an entry and inside it, in text order. */
export function notesOfEntry({ head, key, lead, inner, value, tail, foot }: DraftEntry): Note[] {
  return asNotes(head, notesInside(key), lead, inner, notesInside(value), tail, foot)
}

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
