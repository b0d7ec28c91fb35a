import { footEnd, headStart } from '../../../ast/comments/ownership'
import { type Entry, isBlockScalar } from '../../../ast/tree/node'
import { entryStart, indexOf, lastLeaf } from '../../../ast/tree/spans'
import { startsLine, triviaAbove } from '../../../text/buffer/lines'
import { keepsBlanks } from '../../plan/below'
import { blankRun } from '../../plan/blank-lines'
import { commitTrivia } from './commit'

/** Gives an entry that is not the first of its collection this many blank lines above its head comment. */
export function setBlankLines(entry: Entry, count: number): void {
  const { text, entries, scope } = entry.parent
  const previous = entries[indexOf(entry) - 1] as Entry
  const leaf = lastLeaf(previous)
  // Below `|+`, blank lines are a part of the value.
  if (!startsLine(text, entryStart(entry)) || (isBlockScalar(leaf) && keepsBlanks(leaf))) return
  const end = headStart(entry)
  const present = blankRun(triviaAbove(text, end, footEnd(previous)))
  if (present.length !== count)
    commitTrivia(scope.source, { start: present.at(-1)?.start ?? end, end, text: '\n'.repeat(count) }, {})
}
