// An upper bound on the text that an entry can own. It is worked out without the planners' ownership rules, so that a
// bug in those cannot also pass the checks.

import { closesFence, isFence } from '../../ast/comments/fences'
import { mayOwnHeader } from '../../ast/comments/ownership'
import { isNull } from '../../ast/resolve/scalars'
import { type Entry, isCollection, type Node, rootOf } from '../../ast/tree/node'
import { entryEnd, entryStart, indexOf, nextToken, previousToken } from '../../ast/tree/spans'
import type { Range, TextBuffer } from '../../text/buffer/buffer'
import { type Line, lineAt, lineEnd, lineStart, startsLine, triviaAbove, triviaBelow } from '../../text/buffer/lines'

const FILE_HEADER = /^\s*(?:[ \t]*#.*\r?\n)*/

/** The commonest lines that are about a whole file. No entry owns one. */
export const FOR_WHOLE_FILE = /^(?:#cloud-config\s*$|# ?yaml-language-server:|# ?vim?: ?set? )/

/** What every line of a banner has, and some other lines too. */
export const RULE = /[-=*~_+#─━═]{2}/

// A line that is a banner for sure, and words that every directive for the next line has.
const BANNER = /^# ?(?:-{4}|={4})(?!-*(?:BEGIN|END) )/
const FOR_NEXT_LINE = /line|ignore|renovate|noqa|nosemgrep|skip|@/

// So many entries on each side may show that their comments are of one form.
const NEIGHBOURS = 5

function commentOn(text: TextBuffer, { start, indent, end }: Line): string {
  return text.slice(start + indent, end)
}

/** Whether an entry near this one has a comment line above it, and with `pattern`, one that has that. */
function isLikeNeighbour(entry: Entry, pattern = /#/): boolean {
  const { parent } = entry
  const first = Math.max(0, indexOf(entry) - NEIGHBOURS)
  return parent.entries.slice(first, indexOf(entry) + NEIGHBOURS + 1).some((other, at) => {
    return other !== entry && pattern.test(parent.text.view(previousToken(parent, first + at), entryStart(other)))
  })
}

/** Whether the comment lines from `start` on are the first of a document, above its root. */
function isHeader(root: Node, start: number): boolean {
  const document = root.holder.parent
  if (document.kind !== 'document' || root.props) return false
  const from = indexOf(document.holder) === 0 ? 0 : previousToken(root, 0)
  return /^(?:\s|---|%[^\n]*\n)*$/.test(root.text.view(from, start))
}

function mayHoldEntries(value: Node): boolean {
  return isCollection(value) || isNull(value)
}

/** Where the comment lines begin that an entry, which starts its line, can own above it. */
function reachAbove(entry: Entry): number {
  const { parent } = entry
  const { text } = parent
  const own = entryStart(entry)
  let start = own
  let fenced = false
  for (const line of triviaAbove(text, own, -1)) {
    const comment = commentOn(text, line)
    if (line.kind === 'blank' || FOR_WHOLE_FILE.test(comment) || (line.start < 2 && comment.startsWith('#!'))) break
    if (BANNER.test(comment) && !isLikeNeighbour(entry, RULE)) break
    fenced ||= isFence(parent.scope.source, line.start + line.indent)
    start = line.start
  }
  if (parent.style !== 'block' || indexOf(entry) > 0) return start
  const { holder } = parent
  // The comment beside a dash can be the head of the first entry below it.
  if (holder.parent.kind === 'sequence' && lineStart(text, lineStart(text, start) - 1) <= entryStart(holder))
    return entryStart(holder) + 1
  const claimed = fenced || mayOwnHeader(entry) || FOR_NEXT_LINE.test(text.view(start, own)) || isLikeNeighbour(entry)
  return isHeader(parent, start) && !claimed ? own : start
}

/**
 * An entry with the comment lines that touch it from above, and the deeper ones below it. Those above can be many, and
 * are read only if the `first` comment in question stands before the entry.
 */
export function reachOf(entry: Entry, first: number): Range {
  const { parent } = entry
  const { text } = parent
  const index = indexOf(entry)
  const limit = nextToken(parent, index + 1)
  if (parent.kind === 'document') {
    // The header of a file is never that of its only document, but for the lines that its first entry can own.
    const header = parent.entries.length === 1 && !parent.holder ? FILE_HEADER.exec(text.view(0, limit))?.[0] : ''
    const root = header ? rootOf(entry.value) : undefined
    const owned = root?.style === 'block' ? reachOf(root.entries[0] as Entry, first).start : limit
    return {
      start: index > 0 ? lineEnd(text, previousToken(parent, index)) : Math.min(header?.length ?? 0, owned),
      end: limit,
    }
  }
  const block = parent.style === 'block'
  let start = entryStart(entry)
  const column = block ? parent.column : lineAt(text, start).indent
  if (first < start && startsLine(text, start)) start = reachAbove(entry)
  let end = lineEnd(text, entryEnd(entry))
  for (const line of triviaBelow(text, end)) {
    // A child that is switched off at the margin is indented after its `#`, or is an item.
    const child = block && mayHoldEntries(entry.value) && /^#(?: {2}| ?-)/.test(commentOn(text, line))
    const outside = line.kind === 'comment' && line.indent <= column && !child
    if (outside && !closesFence(parent.scope.source, line.start + line.indent, start)) break
    end = line.end
  }
  // If the comment block above a key starts with deeper lines, those are the foot comment of the key before.
  const footed = block && parent.kind === 'mapping' && index > 0 && lineAt(text, start).indent > column
  return { start: footed ? Math.max(start, footBelow(parent, index)) : start, end: Math.min(end, limit) }
}

function footBelow(parent: Node, index: number): number {
  let end = previousToken(parent, index)
  for (const line of triviaBelow(parent.text, end)) {
    if (line.kind === 'comment' && (line.indent <= parent.column || FOR_NEXT_LINE.test(commentOn(parent.text, line))))
      break
    end = line.end
    // A fence can end the comments of the entry above.
    if (line.kind === 'comment' && isFence(parent.scope.source, line.start + line.indent)) break
  }
  return end
}
