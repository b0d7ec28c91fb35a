// The comments of a draft as a flat list, for when their place goes away and they must not.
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
