// Lines whose indent says nothing of where they belong. They are hidden first, so that they end no entry.
import type { TextBuffer } from '../../../text/buffer'
import { type Head, headAt, innermost, opensBlockScalar, startsWithAction } from '../../../text/line-heads'
import { leavesBranch } from '../../../text/templates/action-lines'
import { ACTION, ACTION_BREAK } from '../../../text/view'
import { CODE_FENCE, CONFLICT_MARKER } from '../hints'
import { NO_NUL } from '../read'
import { type Cause, hideEntry, type Mask } from './masks'

const FIRST_ACTIONS = new RegExp(`^[${ACTION}${ACTION_BREAK}]+( *)`)

/** Whether a text has a line that shows it to be no YAML file as it stands. */
export function hasForeignLines(view: string): boolean {
  return CONFLICT_MARKER.test(view) || CODE_FENCE.test(view)
}

// The column at which an entry lands that shares its line with the action before it:
//   {% if debug %}    level: 3{% endif %}
function landingColumn(view: string, head: Head): number | undefined {
  const [actions = '', blanks = ''] = FIRST_ACTIONS.exec(view.slice(head.start, head.end)) ?? []
  const { kind } = headAt(view, head.start + actions.length, head.end, 0)
  return kind === 'dash' || (kind === 'key' && blanks.length > 1) ? head.column + blanks.length : undefined
}

/** The masks for conflict markers, code fences, comments with a NUL, and lines of text that start with an action and are out of place. */
export function strayMasks(view: string, lines: readonly Head[]): Mask[] {
  const masks = Array.from(view.includes('\0') ? view.matchAll(/#(?<=^[ \t]*#).*/gm) : [])
    .filter(([comment]) => comment.includes('\0'))
    .map(({ index: start, 0: { length } }) =>
      hideEntry(view, { start, end: start + length }, { offset: start, message: NO_NUL }),
    )
  /** The key or dash that the lines so far belong to. */
  let owner: Head | undefined
  for (let at = 0; at < lines.length; at++) {
    const head = lines[at] as Head
    const hide = (message: string, misfit: boolean): void => {
      const cause: Cause = { offset: head.start, message, misfit }
      masks.push(hideEntry(view, { start: head.start, end: (lines[at] as Head).end }, cause))
    }
    const text = view.slice(head.start, head.end)
    const within = owner !== undefined && head.column > owner.column
    const inScalar = owner !== undefined && opensBlockScalar(view, owner)
    const action = startsWithAction(view, head) && !(within && inScalar)
    const landing = action ? landingColumn(view, head) : undefined
    if (head.column === 0 && (hasForeignLines(text) || text === '=======')) hide('This line is no YAML', false)
    else if (landing !== undefined) {
      while ((lines[at + 1]?.column ?? -1) > landing && !inScalar) at++
      hide('An action stands before this entry on its line, so its indent is not known', true)
    } else if (action && head.kind === 'other' && owner && !within && !text.includes(':'))
      hide('What this line prints is not known to be an entry', true)
    else if (head.kind !== 'other' && !(within && inScalar)) owner = innermost(view, head)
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
    // Where a key follows, the parser objects by itself.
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
