// V8 makes a longer slice a view of its text, which is no larger than a copy and would keep that text alive here.
const LONGEST = 12
const recent = new Array<string>(1024).fill('')

/** An equal string that was met not long ago, or else `word`. Most keys and many values repeat, and so take no memory. */
export function shared(word: string): string {
  const { length } = word
  if (length === 0 || length > LONGEST) return word
  const slot =
    (word.charCodeAt(0) * 97 + word.charCodeAt(length >> 1) * 31 + word.charCodeAt(length - 1) * 13 + length) & 1023
  if (recent[slot] !== word) recent[slot] = word
  return recent[slot] as string
}
