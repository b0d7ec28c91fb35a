import { closesLine, commaAfter, tailStart } from '../../ast/comments/ownership'
import type { Entry, Node } from '../../ast/tree/node'
import { entryEnd, entryStart, indexOf } from '../../ast/tree/spans'
import type { Note } from '../../codec/draft/draft'
import type { Edit, Range } from '../../text/buffer/buffer'
import { lineAt, lineEnd, lineStart, skipBlanks, skipBlanksBack, startsLine } from '../../text/buffer/lines'
import type { Plan } from '../edit-plan'
import { commentMargin, markerGuard } from './flow-context'
import { goingWith, linesToRemove } from './remove-block'

/** The splice for an entry's own text and comments, and the comma after it on its line. */
function ownText(entry: Entry, previous: Entry | undefined, owned: Range, leave: readonly Note[]): Edit {
  const { parent } = entry
  const { text } = parent
  const start = entryStart(entry)
  const opens = startsLine(text, start)
  const closes = closesLine(entry)
  if (leave.length > 0) {
    const margin = commentMargin(parent, start)
    const lines = leave.map((note) => `\n${note.text && margin + note.text}`).join('') + (closes ? '' : `\n${margin}`)
    const end = closes ? owned.end : skipBlanks(text, owned.end)
    return opens
      ? { start: owned.start, end, text: lines.slice(1) }
      : { start: skipBlanksBack(text, start), end, text: lines }
  }
  if (opens && closes) return linesToRemove(entry, owned.start)
  const after = skipBlanks(text, owned.end)
  // `[a,` above aligned entries: the next one moves up.
  const next = parent.entries[1]
  if (closes && !previous && next && !/\S/.test(text.view(owned.end, entryStart(next))))
    return { start, end: entryStart(next), text: '' }
  if (closes) return { start: skipBlanksBack(text, start), end: owned.end, text: '' }
  const margin = opens ? text.slice(skipBlanksBack(text, start), start) : ''
  if (parent.entries.at(-1) !== entry || !previous) return { start: owned.start, end: after, text: margin }
  // The closing bracket follows the entry. It moves up to the one before, unless a comment is in the way.
  const before = skipBlanksBack(text, start)
  if (!opens) return { start: before, end: tailStart(entry), text: '' }
  const gap = text.view(entryEnd(previous), owned.start)
  if (/^[ \t]*,\s*$/.test(gap)) return { start: tailStart(previous), end: owned.end, text: '' }
  return { start: owned.start, end: after, text: margin }
}

/** The splice for a comma outside the removed text. One that is alone on its line takes the line along. */
function commaSplice({ text }: Node, comma: number, own: Range): Edit {
  const { start, end, next } = lineAt(text, comma)
  const alone = text.view(start, end).trim() === ',' && (start >= own.end || next <= own.start)
  return alone ? { start, end: next, text: '' } : { start: comma, end: comma + 1, text: '' }
}

// Where commas lead the lines, an entry goes with its line, and the second takes the place of the first:
//   [ a          [ b
//   , b    ->    ]
//   ]
function amongLeadingCommas(entry: Entry, previous: Entry | undefined, owned: Range): Edit | undefined {
  const { text, entries } = entry.parent
  const [start, next] = [entryStart(entry), entries[1]]
  if (!closesLine(entry) || tailStart(entry) > entryEnd(entry)) return undefined
  if (previous) {
    const top = lineStart(text, start)
    return text.view(top, start).trim() === ','
      ? { start: top, end: lineAt(text, owned.end).next, text: '' }
      : undefined
  }
  const movesUp = next && /^\s*,[ \t]*$/.test(text.view(owned.end, entryStart(next)))
  if (!movesUp || owned.start < lineStart(text, start)) return undefined
  return { start, end: entryStart(next), text: markerGuard(entry.parent, entryStart(next)) }
}

// One comma goes with the entry, and an entry with lines of its own takes them along:
//   [a, b, c]   ->   [a, c]        [               [
//                                    a, # one  ->    b,
//                                    b,            ]
//                                  ]
/** Plans to remove an entry of a flow collection that keeps entries or comments. `leave` are comments to write in its place. */
export function planFlowRemove(entry: Entry, leave: readonly Note[] | undefined): Plan {
  const { parent } = entry
  const index = indexOf(entry)
  const previous = parent.entries[index - 1]
  const going = goingWith(entry, leave !== undefined)
  const line = leave ? undefined : amongLeadingCommas(entry, previous, going)
  if (line) return { parent, index, count: 1, entries: [], splices: [line] }
  const own = ownText(entry, previous, going, leave ?? [])
  if (own.text === '' && startsLine(parent.text, own.start)) own.text = markerGuard(parent, own.end)
  const splices = [own]
  // One comma goes with the entry: its own, or else the one before it.
  const comma = commaAfter(entry) ?? (previous && commaAfter(previous))
  if (comma !== undefined && comma >= own.end) splices.push(commaSplice(parent, comma, own))
  if (comma !== undefined && comma < own.start) {
    const { text } = parent
    const touches =
      text.char(comma + 1) === '#' || (comma + 1 === own.start && lineEnd(text, own.end) > own.end && own.text === '')
    const splice = commaSplice(parent, comma, own)
    if (touches && previous && !startsLine(text, comma))
      splice.start = Math.max(entryEnd(previous), skipBlanksBack(text, comma))
    splices.unshift(splice)
  }
  return { parent, index, count: 1, entries: [], splices }
}
