import type { Edit, Range } from '../../../text/buffer/buffer'
import { applyEdits } from '../../../text/buffer/edits'
import { ACTION_LINE } from '../../../text/buffer/view'
import { asFiller } from '../../../text/templates/mask'

/** Below this depth a broken entry is hidden whole, which keeps the time linear. */
export const DEEPEST = 32

/** Why some text cannot be read, and where that shows. */
export interface Cause {
  offset: number
  message: string
  /** The text is sound by itself, and only does not fit where it stands. */
  misfit?: boolean
  /** It is nested deeper than the limit allows. */
  tooDeep?: boolean
}

/** A change of the view. With `opaque`, it hides an entry; without, only actions. */
export interface Mask extends Edit {
  opaque?: Range & { cause: Cause }
}

/** The mask that has the parser pass over an entry. */
export function hideEntry(view: string, { start, end }: Range, cause: Cause): Mask {
  return { start, end, text: asFiller(view.slice(start, end), ACTION_LINE), opaque: { start, end, cause } }
}

/** The mask that has the parser take an entry's text from `value` on for a plain scalar. Its key or dash stays. */
export function hideValue(view: string, { start, end }: Range, value: number, cause: Cause): Mask {
  return { start: value, end, text: asFiller(view.slice(value, end)), opaque: { start, end, cause } }
}

/** A range of a view, with the masks that lie in it. */
export function withMasks(view: string, { start, end }: Range, masks: readonly Mask[]): string {
  return applyEdits(
    view.slice(start, end),
    masks.map((mask) => ({ start: mask.start - start, end: mask.end - start, text: mask.text })),
  )
}
