// A fence is a pair of comment lines that mark a stretch for a tool, and so belong to no entry:
//   # keep-sorted start
//   # keep-sorted end
import type { Range, TextBuffer } from '../../text/buffer/buffer'
import { lineEnd, startsLine } from '../../text/buffer/lines'
import { commentsNamed } from './line-index'

const OPENERS: Record<string, string[]> = { end: ['start', 'begin'], enable: ['disable'], on: ['off'] }
const CLOSERS: Record<string, string[]> = { start: ['end'], begin: ['end'], disable: ['enable'], off: ['on'] }
const WORDS = /(?<![a-z])(?:start|begin|end|disable|enable|off|on)(?![a-z])/g

// A longer line is prose.
const LONGEST = 300

/** A comment without regard to case, if it has a word that a fence turns on. `fooStart` is two words. */
function wording(comment: string): string | undefined {
  if (comment.length > LONGEST) return undefined
  const words = comment
    .trimEnd()
    .replace(/(?<=[a-z])(?=[A-Z])/g, '\0')
    .toLowerCase()
  return words.search(WORDS) < 0 ? undefined : words
}

function partnersOf(words: string, opposites: Record<string, string[]>): string[] {
  return [...words.matchAll(WORDS)].flatMap(({ 0: word, index }) =>
    (opposites[word] ?? []).map((other) => words.slice(0, index) + other + words.slice(index + word.length)),
  )
}

function wordingAt(text: TextBuffer, offset: number): string | undefined {
  return wording(text.view(offset, lineEnd(text, offset)))
}

/** Where the last comment of a wording starts in a range; -1 if there is none. */
function lastIn(text: TextBuffer, words: string, range: Range): number {
  const [offset = -1] = commentsNamed(text, wording, words, range, true)
  return offset
}

/** Whether the comment at `offset` has its line to itself, and its partner in a range; by default, anywhere. */
export function isFence(text: TextBuffer, offset: number, range: Range = { start: 0, end: text.length }): boolean {
  const words = wordingAt(text, offset)
  if (words === undefined || !startsLine(text, offset)) return false
  return partnersOf(words, { ...OPENERS, ...CLOSERS }).some((partner) => lastIn(text, partner, range) >= 0)
}

/** Whether the comment at `offset` closes a fence that was opened after `from`. */
export function closesFence(text: TextBuffer, offset: number, from: number): boolean {
  const words = wordingAt(text, offset)
  if (words === undefined) return false
  const range = { start: from, end: offset }
  return partnersOf(words, OPENERS).some((opener) => lastIn(text, opener, range) > lastIn(text, words, range))
}
