// A fence is a pair of comment lines that mark a stretch for a tool, and so belong to no entry:
//   # keep-sorted start
//   # keep-sorted end
import type { Range, TextBuffer } from '../../text/buffer/buffer'
import { lineEnd, startsLine } from '../../text/buffer/lines'
import type { Source } from '../tree/node'
import { isComment } from './gaps'
import { commentsNamed } from './line-index'

const OPENERS: Record<string, string[]> = { end: ['start', 'begin'], enable: ['disable'], on: ['off'] }
const CLOSERS: Record<string, string[]> = { start: ['end'], begin: ['end'], disable: ['enable'], off: ['on'] }
const WORDS = /(?<![a-z])(?:start|begin|end|disable|enable|off|on)(?![a-z])/g

// Fences without such words, and the wording that they count as: arrows, as in `>>> conda >>>` and Symfony's
// `###> bundle ###`, and an editor's regions, whose last line need not repeat the title.
const SIGNS: [sign: RegExp, word: string][] = [
  [/^###>(?= )|^#+ ?>{3,}/, '# start '],
  [/^###<(?= )|^#+ ?<{3,}/, '# end '],
  [/ ?[<>]{3,}$/, ''],
  [/^#+ ?#?region(?: .*)?$/, '# region start'],
  [/^#+ ?#?endregion(?: .*)?$/, '# region end'],
]

// What only one line of a pair may have at its end: options, as in `keep-sorted start block=yes` and
// `yamllint disable rule:truthy`, or a warning, as in `BEGIN GENERATED (do not edit)`.
const AFTERWORD = /(?: (?:\w+=|rule:)\S+)+$|\W+(?:do not|don't) (?:edit|modify|change)\b.*$/

// Matches the fence of a block that a tool rewrites: it says so, or starts as Ansible's `blockinfile` ("begin") or
// Symfony writes it. A block that is only kept sorted does not count.
const MANAGED = /^###> |managed|generated|(?:do not|don't) (?:edit|modify|change)|^(?!.*sort).*\bbegin\b/i

// Managed blocks may hold others, so this many are looked at above a place.
const MOST_NESTED = 10

// A longer line is prose.
const LONGEST = 300

/** A comment in lower case, if it has a fence word such as "start" or "off". `fooStart` counts as two words. */
function wording(comment: string): string | undefined {
  // Text that is indented after its `#` is a part of an example, like the lines around a certificate.
  if (comment.length > LONGEST || /^#+ {3}/.test(comment)) return undefined
  const words = SIGNS.reduce((text, [sign, word]) => text.replace(sign, word), comment.trimEnd())
    .replace(/(?<=[a-z])(?=[A-Z])/g, '\0')
    .toLowerCase()
    .replace(AFTERWORD, '')
  return words.search(WORDS) < 0 ? undefined : words
}

/** One name for all the lines that could be half of a fence. */
function anyWording(comment: string): string | undefined {
  return wording(comment) && 'fence'
}

/** One name for all the lines that could open a managed block. */
function managedWording(comment: string): string | undefined {
  return MANAGED.test(comment) ? anyWording(comment) : undefined
}

/** The wording of a `# BEGIN title` line without its title, which a bare `# END` closes too. */
function untitled(comment: string): string | undefined {
  return /^#+ ?begin\b/.exec(wording(comment) ?? '')?.[0]
}

function partnersOf(words: string, opposites: Record<string, string[]>): string[] {
  return [...new Set([words, untitled(words) ?? words])].flatMap((own) =>
    [...own.matchAll(WORDS)].flatMap(({ 0: word, index }) =>
      (opposites[word] ?? []).map((other) => own.slice(0, index) + other + own.slice(index + word.length)),
    ),
  )
}

function wordingAt(text: TextBuffer, offset: number): string | undefined {
  return wording(text.view(offset, lineEnd(text, offset)))
}

/** Where the last comment of a wording starts in a range; -1 if there is none. */
function lastIn(source: Source, words: string, range: Range): number {
  const naming = untitled(words) === words ? untitled : wording
  for (const offset of commentsNamed(source.text, naming, words, range, true))
    if (isComment(source, offset)) return offset
  return -1
}

/** Whether the comment at `offset` has its line to itself, and its partner in a range; by default, anywhere. */
export function isFence(source: Source, offset: number, range: Range = { start: 0, end: source.text.length }): boolean {
  const words = wordingAt(source.text, offset)
  if (words === undefined || !startsLine(source.text, offset)) return false
  return partnersOf(words, { ...OPENERS, ...CLOSERS }).some((partner) => lastIn(source, partner, range) >= 0)
}

/** Where the fence that the comment at `offset` closes was opened, if that was after `from`. */
function openerOf(source: Source, offset: number, from: number): number | undefined {
  const words = wordingAt(source.text, offset)
  if (words === undefined) return undefined
  const range = { start: from, end: offset }
  const opener = Math.max(-1, ...partnersOf(words, OPENERS).map((each) => lastIn(source, each, range)))
  return opener > lastIn(source, words, range) ? opener : undefined
}

/** Whether the comment at `offset` closes a fence that was opened after `from`. */
export function closesFence(source: Source, offset: number, from: number): boolean {
  return openerOf(source, offset, from) !== undefined
}

/** Where the fence that the comment at `offset` opens is closed, if it is. */
function closerOf(source: Source, offset: number): number | undefined {
  const { text } = source
  const closers = partnersOf(wordingAt(text, offset) ?? '', CLOSERS).flatMap((words) => {
    for (const each of commentsNamed(text, wording, words, { start: offset, end: text.length }))
      if (isComment(source, each)) return [each]
    return []
  })
  return closers.length > 0 ? Math.min(...closers) : undefined
}

/** Each line in a range that opens or closes a fence, by where it and its partner start. */
export function* fenceLinesIn(source: Source, range: Range): Generator<[own: number, partner: number]> {
  for (const offset of commentsNamed(source.text, anyWording, 'fence', range)) {
    const partner = openerOf(source, offset, 0) ?? closerOf(source, offset)
    if (partner !== undefined && isComment(source, offset)) yield [offset, partner]
  }
}

/**
 * The managed block around `offset` that opens after `from`, from the `#` of its first line to that of its last. A tool
 * writes such a block anew, so an entry that is added there would be lost.
 */
export function managedAround(source: Source, offset: number, from: number): Range | undefined {
  let outermost: Range | undefined
  let count = 0
  for (const start of commentsNamed(source.text, managedWording, 'fence', { start: from, end: offset }, true)) {
    if (++count > MOST_NESTED) break
    const end = closerOf(source, start)
    if (end !== undefined && end >= offset && startsLine(source.text, start) && isComment(source, start))
      outermost = { start, end }
  }
  return outermost
}
