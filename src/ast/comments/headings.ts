// Decides who owns a comment in the cases where only the way its neighbours are commented can tell.

import { lineAt } from '../../text/buffer/lines'
import type { Entry } from '../tree/node'
import { entryStart, indexOf, previousToken } from '../tree/spans'
import { directiveAt, isBanner, lineKindOf } from './kinds'
import { type CommentLine, commentsAbove } from './lines'

// How many siblings are looked at to see how a collection is commented.
const SIBLINGS = 5

// Words of a header. They are about the file, however its entries are commented.
const ABOUT_FILE = /copyright|licen[cs]e|spdx-|\(c\)|©|this file|generated|do not edit|default values for|^source: /i

function commentsOver(entry: Entry): CommentLine[] {
  return commentsAbove(entry.parent.text, entryStart(entry), previousToken(entry.parent, indexOf(entry)) - 1)
}

/** The siblings nearest to an entry. */
function siblingsOf(entry: Entry): Entry[] {
  const { entries } = entry.parent
  const first = Math.max(0, indexOf(entry) - Math.floor(SIBLINGS / 2))
  return entries.slice(first, first + SIBLINGS + 1).filter((each) => each !== entry)
}

/** Whether a banner stands among the comment lines directly above an entry. */
function hasBanner(entry: Entry): boolean {
  return commentsOver(entry).some(({ line, column }) => isBanner(entry.parent.text, line.start + column))
}

/** Whether the banner above an entry heads no section, but only that entry: each of its siblings has its own. */
export function ownsBanner(entry: Entry): boolean {
  const siblings = siblingsOf(entry)
  return siblings.length > 0 && siblings.every(hasBanner)
}

/** How a comment line starts: its `#` signs, and a tag of a documentation tool such as `--` or `@param`. */
function formOf({ hashes, content }: CommentLine): string {
  return '#'.repeat(hashes) + (/^(?:--|@\w+)(?=\s|$)/.exec(content)?.[0] ?? '')
}

// The lines are the entry's own if they look like its siblings' comments. With a tag such as `--`, one such sibling is
// enough. With a bare `#`, at least two siblings must all have a comment, one of them as long:
//   # Default values.     <- the header
//   # -- Number of pods   <- the first key's
//   replicas: 1
//   # -- Image to run
//   image: app
/** How many of the comment lines that open a document, directly above its first entry, are its header and not that entry's. */
export function headerLength(first: Entry, lines: readonly CommentLine[]): number {
  const { text } = first.parent
  const heads = siblingsOf(first).map(commentsOver)
  const forms = heads.map(([top]) => top && formOf(top))
  const longest = Math.max(...heads.map(({ length }) => length))
  const lastAboutFile = lines.findLastIndex(({ content }) => ABOUT_FILE.test(content))
  const isOwn = (comment: CommentLine, at: number): boolean => {
    const form = formOf(comment)
    const offset = comment.line.start + comment.column
    if (directiveAt(text, offset)) return true
    if (isBanner(text, offset)) return at > lastAboutFile && ownsBanner(first)
    if (!form.endsWith('#')) return forms.includes(form)
    const startsBlock = at === 0 || formOf(lines[at - 1] as CommentLine) !== form
    const alike = forms.length > 1 && forms.every((each) => each === form) && lines.length - at <= longest
    return startsBlock && alike && at > lastAboutFile
  }
  const own = lines.findIndex(isOwn)
  return own < 0 ? lines.length : own
}

/** Whether an item's comment lines can be no foot of the item before: it is the first, or a blank line stands above them. */
function standsApart(item: Entry, [top]: readonly CommentLine[]): boolean {
  if (!top || indexOf(item) === 0) return top !== undefined
  const above = lineAt(item.parent.text, top.line.start - 1)
  // A blank line that ends a `|+` is its text.
  return above.kind === 'blank' && above.start > previousToken(item.parent, indexOf(item))
}

// Lines that are indented past an entry are the foot of the one above, but for a directive and the heading of an item:
//     # build
//   - run: a
//
//     # ship
//   - run: b
/** Where the lines directly above an entry of a block begin that are its own however far they are indented. */
export function headingStart(entry: Entry): number | undefined {
  const { parent } = entry
  const lines = commentsOver(entry)
  const isDeeper = ({ column }: CommentLine): boolean => column > parent.column
  if (!lines.some(isDeeper)) return undefined
  const previous = parent.entries[indexOf(entry) - 1]?.value ?? parent
  const heading = lines.slice(
    lines.findLastIndex((each) => isDeeper(each) && lineKindOf(previous, each) === 'yaml') + 1,
  )
  if (parent.kind === 'sequence' && heading.length === lines.length) {
    if (standsApart(entry, lines)) return lines[0]?.line.start
    const shown = [parent.entries[0] as Entry, ...siblingsOf(entry)].flatMap((item) => {
      const over = commentsOver(item)
      return standsApart(item, over) && lineKindOf(item.value, over[0] as CommentLine) !== 'yaml'
        ? [over[0]?.column]
        : []
    })
    const top = lines.findLastIndex(({ column }) => column !== lines.at(-1)?.column) + 1
    if (shown.includes(lines[top]?.column) && isDeeper(lines[top] as CommentLine)) return lines[top]?.line.start
  }
  return heading.find(({ line, column }) => directiveAt(parent.text, line.start + column)?.about === 'entry')?.line
    .start
}
