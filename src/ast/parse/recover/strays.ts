// Lines whose indent says nothing of where they belong. They are hidden first, so that they end no entry.

import type { TextBuffer } from '../../../text/buffer/buffer'
import { type Head, headAt, innermost, opensBlockScalar, startsWithAction } from '../../../text/buffer/line-heads'
import { ACTION, ACTION_BREAK } from '../../../text/buffer/view'
import { CONFLICT_MARKER, firstConflictMarker, IN_CONFLICT } from '../../../text/conflict-markers'
import { leavesBranch } from '../../../text/templates/blocks'
import { CODE_BLOCK } from '../hints'
import { NO_NUL } from '../read'
import { type Cause, hideEntry, type Mask } from './masks'

const FIRST_ACTIONS = new RegExp(`^[${ACTION}${ACTION_BREAK}]+( *)`)

/** Whether a text has a line that shows it to be no YAML file as it stands. */
export function hasForeignLines(text: string, view: string): boolean {
  return firstConflictMarker(text) >= 0 || CODE_BLOCK.test(view)
}

// The column at which an entry lands that shares its line with the action before it:
//   {% if debug %}    level: 3{% endif %}
function landingColumn(view: string, head: Head): number | undefined {
  const [actions = '', blanks = ''] = FIRST_ACTIONS.exec(view.slice(head.start, head.end)) ?? []
  const { kind } = headAt(view, head.start + actions.length, head.end, 0)
  return kind === 'dash' || (kind === 'key' && blanks.length > 1) ? head.column + blanks.length : undefined
}

/** The masks for conflict markers, code block markers, and comments with a NUL. */
export function foreignMasks(view: string): Mask[] {
  const lines = Array.from(view.matchAll(/(?<=^\uFEFF?)(?:[<>|=`~]{3}|[ \t]*#).*/gm))
  return lines.flatMap(({ index, 0: line }) => {
    const [start, nul] = [index + line.search(/\S/), line.includes('\0')]
    const conflict = CONFLICT_MARKER.test(line) || /^={7,}$/.test(line)
    if (!(nul || conflict || CODE_BLOCK.test(line))) return []
    const message = nul ? NO_NUL : conflict ? IN_CONFLICT : 'This line is no YAML'
    return hideEntry(view, { start, end: index + line.length }, { offset: start, message })
  })
}

/** The masks for the lines of a template that print at another column than they stand at, with the lines they hold. */
export function strayMasks(view: string, lines: readonly Head[], shifted: ReadonlyMap<number, number>): Mask[] {
  const masks: Mask[] = []
  /** The key or dash that the lines so far belong to. */
  let owner: Head | undefined
  for (let at = 0; at < lines.length; at++) {
    const [head, next] = [lines[at] as Head, lines[at + 1]]
    const hide = (message: string, column = Infinity): void => {
      while ((lines[at + 1]?.column ?? -1) > column) at++
      const cause: Cause = { offset: head.start, message, misfit: true }
      masks.push(hideEntry(view, { start: head.start, end: (lines[at] as Head).end }, cause))
    }
    const within = owner !== undefined && head.column > owner.column
    const inScalar = owner !== undefined && opensBlockScalar(view, owner)
    if (within && inScalar) continue
    const action = startsWithAction(view, head)
    const landing = action ? landingColumn(view, head) : undefined
    const printedAt = shifted.get(head.start)
    // An entry with a value on its line has no children, so the lines after it still belong to the key above it.
    const amid =
      head.value < head.end && !opensBlockScalar(view, head) && next?.kind !== 'other' && next?.column === owner?.column
    const text =
      head.kind === 'other' ? !view.slice(head.start, head.end).includes(':') : amid && head.column !== owner?.column
    if (landing !== undefined)
      hide('An action stands before this entry on its line, so its indent is not known', inScalar ? Infinity : landing)
    else if (printedAt !== undefined && printedAt > head.column)
      hide('A trim marker moves this line to another column', printedAt)
    else if (action && text && owner && !within) hide('An action starts this line, so its indent is not known')
    else if (head.kind !== 'other') owner = innermost(view, head)
  }
  return masks
}

// A plain scalar does not go on in another branch, though YAML would read this item as "a []":
//   - a
//   {{ else }}
//     []
/** The masks for the lines that would run on from a scalar in another branch of a template. */
export function branchMasks(text: TextBuffer, view: string, lines: readonly Head[]): Mask[] {
  const masks: Mask[] = []
  for (let at = 0; at < lines.length; at++) {
    const owner = innermost(view, lines[at] as Head)
    if (owner.kind === 'other' || owner.value === owner.end || /["'[{]/.test(view[owner.value] as string)) continue
    const [first, block] = [at + 1, opensBlockScalar(view, owner)]
    const goesOn = (line?: Head): boolean => line !== undefined && line.column > owner.column
    // If a key follows, the parser reports the error itself.
    while (goesOn(lines[at + 1]) && (block || innermost(view, lines[at + 1] as Head).kind !== 'key')) at++
    const below = block || goesOn(lines[at + 1]) ? [] : lines.slice(first, at + 1)
    const apart = below.find((line, index) => leavesBranch(text, (below[index - 1] ?? owner).end, line.start))
    if (!apart || !leavesBranch(text, owner.start, apart.start)) continue
    const cause = {
      offset: apart.start,
      message: 'This branch holds another kind of value than the one before it',
      misfit: true,
    }
    masks.push(hideEntry(view, { start: apart.start, end: (lines[at] as Head).end }, cause))
  }
  return masks
}
