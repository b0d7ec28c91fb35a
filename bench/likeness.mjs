// How near a text is to the one that an author committed, blanks at the ends of lines and of the file aside.
const trimmed = (text) => text.replace(/[ \t]+(?=\r?\n)/g, '').trimEnd()
const withoutBlankLines = (text) => text.replace(/\n\s*\n/g, '\n').trim()
const withoutQuotes = (text) => text.replace(/['"\\]/g, '')
const sortedLines = (text) =>
  withoutBlankLines(text)
    .replace(/^( *)- /gm, '$1  ')
    .split('\n')
    .sort()
    .join('\n')

/** A miss is of the first kind whose function makes the two texts equal. */
const KINDS = {
  'Blank lines': withoutBlankLines,
  Quotes: withoutQuotes,
  Order: sortedLines,
  'Flow, indent, wrapping': (text) => withoutQuotes(text).replace(/[\s,[\]{}>|-]/g, ''),
  Other: () => '',
}
export const OUTCOMES = ['Same text', ...Object.keys(KINDS), 'Wrong data', 'Refused']

/** The outcome for a text that has the right data. */
export function likenessOf(text, committed) {
  const [ours, theirs] = [text, committed].map(trimmed)
  return ours === theirs ? 'Same text' : Object.keys(KINDS).find((kind) => KINDS[kind](ours) === KINDS[kind](theirs))
}

/** A cell for each of the `OUTCOMES`. */
export function tally(outcomes) {
  const [same, ...misses] = OUTCOMES.map((outcome) => outcomes.filter((each) => each === outcome).length)
  return [`${same} (${((100 * same) / outcomes.length).toFixed(1)}%)`, ...misses]
}
