import { footEnd, headStart } from '../../../ast/comments/ownership'
import { type Entry, isBlockScalar } from '../../../ast/tree/node'
import { entryStart, indexOf, lastLeaf } from '../../../ast/tree/spans'
import { type Line, startsLine, triviaAbove } from '../../../text/buffer/lines'
import { keepsBlanks } from '../../plan/below'
import { blankRun } from '../../plan/blank-lines'
import { commitTrivia } from './commit'

function blanksOver(entry: Entry): Line[] {
  const previous = entry.parent.entries[indexOf(entry) - 1]
  return blankRun(triviaAbove(entry.parent.text, headStart(entry), previous ? footEnd(previous) : -1))
}

/** How many blank lines stand directly above an entry and its head comment. */
export function countBlankLines(entry: Entry): number {
  return blanksOver(entry).length
}

/** Gives an entry that is not the first of its collection this many blank lines above its head comment. */
export function setBlankLines(entry: Entry, count: number): void {
  const { text, entries, scope } = entry.parent
  const previous = entries[indexOf(entry) - 1] as Entry
  const leaf = lastLeaf(previous)
  // Below `|+`, blank lines are a part of the value.
  if (!startsLine(text, entryStart(entry)) || (isBlockScalar(leaf) && keepsBlanks(leaf))) return
  const end = headStart(entry)
  const present = blanksOver(entry)
  if (present.length !== count)
    commitTrivia(scope.source, { start: present.at(-1)?.start ?? end, end, text: '\n'.repeat(count) }, {})
}
