// A line of template actions belongs to no entry, so the merged tree cannot say on which side of it an entry stands.

import { nameOf, ownEntries } from '../../ast/tree/keys'
import type { Entry, Node, Source } from '../../ast/tree/node'
import { entryEnd, entryStart, indexOf, nextToken } from '../../ast/tree/spans'
import { partitionPoint } from '../../text/buffer/search'
import { ACTION_LINE } from '../../text/buffer/view'
import { linesOf, type Side, type Three } from '../../text/diff/merge-lines'
import type { Part } from '../match/part'
import { findClashes } from './clashes/rulings'
import { isEdited } from './edits'
import { ALL, type Family, otherThan, SIDES, type Versions } from './versions'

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

/**
 * For each side, the lines that a line merge must report as a conflict. Otherwise what both sides add at different
 * places would be there twice, and an edit could land on another item or spread through a new alias.
 */
export function contestedLines(sources: Three<Source>, family: Family): Record<Side, Set<number>> {
  const keysAddedByBoth = (mapping: Versions): Versions[] => {
    const named = (side: keyof Three<never>, name: string): Entry[] =>
      mapping[side]?.kind === 'mapping' ? ownEntries(mapping[side].of, name) : []
    const names = new Set(mapping.ours?.kind === 'mapping' ? mapping.ours.of.entries.map(nameOf) : [])
    return [...names]
      .filter((name) => SIDES.every((side) => named(side, name).length > named('base', name).length))
      .flatMap((name) => SIDES.flatMap((side) => named(side, name).map(({ value }) => family.of(value))))
  }
  const isEditedAndGone = (versions: Versions): boolean =>
    versions.base !== undefined &&
    SIDES.some((side) => versions[side] && !versions[otherThan(side)] && isEdited(versions, side, family))
  const contested = new Set([
    ...family.all.filter(({ base, ours, theirs }) => !base && ours && theirs),
    ...family.all.flatMap(keysAddedByBoth),
    ...family.all.filter((versions) => versions.disputed || isEditedAndGone(versions)),
    ...findClashes(family).flatMap(({ members }) => members),
  ])
  const linesIn = (side: Side): Set<number> => {
    const breaks = Array.from(sources[side].text.original.matchAll(/\n/g), ({ index }) => index)
    const lineOf = (offset: number): number => partitionPoint(breaks, (at) => at < offset)
    const lines = new Set<number>()
    for (const { holder } of [...contested].flatMap((versions) => versions[side]?.of ?? []))
      for (let line = lineOf(entryStart(holder)); line <= lineOf(entryEnd(holder) - 1); line++) lines.add(line)
    return lines
  }
  return { ours: linesIn('ours'), theirs: linesIn('theirs') }
}
