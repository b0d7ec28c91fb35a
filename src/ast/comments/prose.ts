// Much prose is valid YAML: `# Note: raise this under load` reads as an entry. These functions tell prose from a
// setting.

import { nameOf } from '../tree/keys'
import type { Node } from '../tree/node'
import { type CommentLine, collectionKindOf, commentLineAt, isItem, pairIn } from './lines'

// Words that introduce a remark. Labels are also the names of settings.
const REMARK = /^(?:e\.?g\.?|i\.e\.?|n\.?b\.?|todo|fixme|xxx|hack|see|cf\.?|spdx-.*)$/i
const LABEL =
  /^(?:notes?|warning|caution|important|deprecated|tip|hint|usage|examples?|refs?|references?|docs?|documentation|defaults?|optional|required)$/i

// Settings whose value is text.
const TEXT =
  /(?:desc|description|summary|message|msg|title|text|name|label|help|comment|run|command|cmd|script|shell|if|when)$/i

// How many of a collection's entries show what its keys and items are like.
const SAMPLE = 30

/** How many words a value has, if it is plain text. */
export function wordsIn(value: string): number {
  return /^[^"'[{|>&!*$]/.test(value) ? value.split(/\s+/).length : 0
}

function isCapitalised(name: string): boolean {
  return /^\p{Lu}\p{Ll}+$/u.test(name)
}

/** Whether the line above is prose that stops in the middle of a sentence, or announces a list. */
function continuesProse({ text }: Node, { line }: CommentLine): boolean {
  const above = line.start > 0 ? commentLineAt(text, line.start - 1) : undefined
  return above !== undefined && collectionKindOf(above) === undefined && /\s.*[\p{L},]$/u.test(above.content.trim())
}

function isProseKey(parent: Node, comment: CommentLine): boolean {
  const pair = pairIn(comment.content)
  if (!pair || pair.quoted) return !pair
  const { name, value } = pair
  const entries = parent.kind === 'mapping' ? parent.entries.slice(0, SAMPLE) : []
  const like = (test: (key: string) => boolean): boolean => entries.some((entry) => test(nameOf(entry)))
  const words = wordsIn(value)
  if (/\s/.test(name)) return words > 3 || value === '' || !like((key) => /\s/.test(key))
  if (REMARK.test(name) || /^[^\p{L}\p{N}_./$<]|[`(),;]/u.test(name)) return true
  const foreign =
    /^\p{Lu}/u.test(name) && !like((key) => (isCapitalised(name) ? /^\p{Lu}\p{Ll}/u : /^\p{Lu}/u).test(key))
  if (LABEL.test(name))
    return foreign || words > 1 || /^https?:/.test(value) || (value === '' && /^examples?$/.test(name))
  if (TEXT.test(name)) return false
  if (
    foreign &&
    (entries.length > 0 ? words > 2 || (value === '' && isCapitalised(name)) : isCapitalised(name) && words > 2)
  )
    return true
  // `# slashes: Always use slashes.` explains a choice.
  const spoken = value.split(/\s+/).filter((word) => /^\(?\p{L}+[,.;)]?$/u.test(word)).length
  return words > 2 && (spoken > 4 || /[\p{L}`]\.$/u.test(value) || (spoken > 2 && continuesProse(parent, comment)))
}

function isProseItem(parent: Node, comment: CommentLine): boolean {
  const content = comment.content.replace(/^[-\s]+/, '').replace(/\s+#.*/, '')
  const pair = pairIn(content)
  if (pair ? pair.quoted || wordsIn(pair.name) < 3 : wordsIn(content) < 3) return false
  // Commands and titles have several words too. If the list's real items have spaces, this may be one. Otherwise a
  // leading capital or a closing full stop marks a sentence.
  const wordy = parent.entries.slice(0, SAMPLE).some(({ value }) => /\s/.test(value.value))
  return !wordy && (/^\p{Lu}\p{Ll}|\p{L}[.:]$/u.test(content.trim()) || isBullet(parent, comment))
}

/** Whether a line stands in a list that a sentence announces. */
function isBullet({ text }: Node, comment: CommentLine): boolean {
  let above: CommentLine | undefined = comment
  for (let count = 0; above && isItem(above.content) && count < SAMPLE; count++)
    above = above.line.start > 0 ? commentLineAt(text, above.line.start - 1) : undefined
  return above !== undefined && /\s.*:$/.test(above.content.trim()) && !/example/i.test(above.content)
}

/** Whether a line has several words, and starts no entry. */
export function isSentence(comment: CommentLine): boolean {
  return wordsIn(comment.content) > 2 && !comment.content.startsWith('#') && collectionKindOf(comment) === undefined
}

/** Whether a comment line is prose, and no entry of `parent`. So is each that starts with `##`. */
export function isProse(parent: Node, comment: CommentLine): boolean {
  return comment.hashes > 1 || (isItem(comment.content) ? isProseItem : isProseKey)(parent, comment)
}

/**
 * Whether a line inside a switched-off entry is a remark for sure, though it reads as a key: `Note: …`, `TODO: …`,
 * `ref: https://…`, or a sentence with a colon. Most lines there are data, whatever their words.
 */
export function isRemark({ content }: CommentLine): boolean {
  const pair = isItem(content) ? undefined : pairIn(content)
  if (!pair || pair.quoted || pair.value === '') return false
  const { name, value } = pair
  if (/^\p{Lu}/u.test(name))
    return (
      REMARK.test(name) || wordsIn(name) > 2 || (LABEL.test(name) && (wordsIn(value) > 1 || /^https?:/.test(value)))
    )
  return name === 'e.g.' || (name === 'ref' && /^https?:/.test(value))
}

/** Whether a line of prose offers what follows in place of what precedes it. */
export function offersOther({ content }: CommentLine): boolean {
  return /^(?:or|alternative(?:ly)?)\b/i.test(content.replace(/^\W+/, ''))
}

/** Whether a line of prose announces an example. */
export function announcesExample({ content }: CommentLine): boolean {
  return /^\W*(?:\w+ )?(?:examples?|e\.g)\b|\b(?:examples?|e\.g)\W*$/i.test(content)
}
