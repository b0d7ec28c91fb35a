// The lines that git writes around the two sides of a merge conflict. YAML can read them as text, but they never are.

/** Matches such a line. The `=======` between the sides is too common in text to count alone. */
export const CONFLICT_MARKER = /(?<=^\uFEFF?)(?:<{7,}|>{7,}|\|{7,})(?= |$)/m

/** The cause to name for a file that has one. */
export const IN_CONFLICT = "The file has git's markers of a merge conflict: resolve it first"

/** Where the first marker of a text starts; -1 if it has none. */
export function firstConflictMarker(text: string): number {
  // V8 skips through a text quickly for a pattern that is spelled out like this one.
  return /<<<<<<<|>>>>>>>|\|\|\|\|\|\|\|/.test(text) ? text.search(CONFLICT_MARKER) : -1
}
