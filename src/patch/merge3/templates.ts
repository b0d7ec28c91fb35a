// A line of template actions belongs to no entry, so the merged tree cannot say on which side of it an entry stands.
import type { Node, Source } from '../../ast/tree/node'
import { entryStart, indexOf, nextToken } from '../../ast/tree/spans'
import { partitionPoint } from '../../text/buffer/search'
import { ACTION_LINE } from '../../text/buffer/view'
import { linesOf, type Three } from '../../text/diff/merge-lines'
import type { Part } from '../match/part'
import { ALL, type Family, SIDES } from './versions'

/** Whether a text that was opened as plain YAML has an action such as `{{ .name }}`, which reads as a mapping in a key. */
export function showsActions({ style, entries }: Node): boolean {
  return entries.some(({ key, value }) => (style === 'flow' && key?.kind === 'mapping') || showsActions(value))
}

/** The lines that the parser has passed over: where each starts, and their text. */
function actionLinesOf({ text }: Source): { starts: number[]; whole: string } {
  const starts: number[] = []
  let [at, whole] = [0, '']
  for (const line of linesOf(text.view(0, text.length))) {
    if (line.includes(ACTION_LINE) && starts.push(at)) whole += text.slice(at, at + line.length)
    at += line.length
  }
  return { starts, whole }
}

/** Whether a side has changed the lines of actions, moved an entry across one, or added an entry near one. */
export function disturbsActions(sources: Three<Source>, family: Family): boolean {
  if (!ALL.some((side) => sources[side].options.templates)) return false
  const [base, ...sides] = ALL.map((side) => actionLinesOf(sources[side]))
  if (sides.some(({ whole }) => whole !== base?.whole)) return true
  const count = (lines: typeof base, offset: number): number =>
    partitionPoint(lines?.starts ?? [], (start) => start < offset)
  return SIDES.some((side, at) => {
    const disturbs = (part: Part<Node>): boolean => {
      const old = family.of(part.of).base
      const { holder } = part.of
      const { parent } = holder
      const before = count(sides[at], entryStart(holder))
      if (old && before !== count(base, entryStart(old.of.holder))) return true
      const previous =
        parent.entries[indexOf(holder) - 1] ?? (parent.holder.parent.kind === 'document' ? undefined : parent.holder)
      const near =
        count(sides[at], previous ? entryStart(previous) : 0) !==
        count(sides[at], nextToken(parent, indexOf(holder) + 1))
      return (near && (!old || family.parentOf(old) !== family.parentOf(part))) || part.children.some(disturbs)
    }
    return (family.top[side] as Part<Node>).children.some(disturbs)
  })
}
