import type { Edit } from './buffer'

function splitsPair(text: string, index: number): boolean {
  const low = (text.charCodeAt(index) & 0xfc00) === 0xdc00
  return index > 0 && (low || (text[index] === '\n' && text[index - 1] === '\r'))
}

/** An edit without the text that it leaves as it was at either end. It never parts a CRLF or a surrogate pair. */
function trim(original: string, { start, end, text }: Edit): Edit {
  const old = original.slice(start, end)
  const most = Math.min(old.length, text.length)
  let head = 0
  while (head < most && old[head] === text[head]) head++
  if (head > 0 && (splitsPair(old, head) || splitsPair(text, head))) head--
  let tail = 0
  while (head + tail < most && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++
  if (tail > 0 && (splitsPair(old, old.length - tail) || splitsPair(text, text.length - tail))) tail--
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) }
}

/** `original` after sorted, non-overlapping edits. */
export function applyEdits(original: string, edits: readonly Edit[]): string {
  let result = ''
  let at = 0
  for (const { start, end, text } of edits) {
    result += original.slice(at, start) + text
    at = end
  }
  return result + original.slice(at)
}

/** The same changes in their smallest form; none if they cancel out. */
export function minimalEdits(original: string, edits: readonly Edit[]): Edit[] {
  const trimmed = edits.map((edit) => trim(original, edit)).filter(({ start, end, text }) => end > start || text !== '')
  const growth = trimmed.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0)
  return growth === 0 && applyEdits(original, trimmed) === original ? [] : trimmed
}
