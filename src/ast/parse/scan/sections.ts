// Cuts a stream at its document markers.
import type { Range } from '../../../text/buffer/buffer'
import { textStart } from '../../../text/buffer/lines'
import type { Source } from '../../tree/node'

/** The text from a marker, or from the start, up to the next marker. */
export interface Section extends Range {
  marker: '---' | '...' | ''
}

const MARKER = /(?:---|\.\.\.)(?![^ \t\r\n])/y
const NEXT_MARKER = new RegExp(`\\n${MARKER.source}`, 'g')

/** Calls `visit` for each section of a part of a source that starts at a line. A marker there is always one. */
export function eachSection({ text }: Source, { start, end }: Range, visit: (section: Section) => void): void {
  const view = text.view(start, end)
  MARKER.lastIndex = 0
  let marked = MARKER.test(view)
  for (let at = 0; at < view.length; marked = true) {
    NEXT_MARKER.lastIndex = at
    const next = NEXT_MARKER.test(view) ? NEXT_MARKER.lastIndex - 3 : view.length
    visit({ start: start + at, end: start + next, marker: !marked ? '' : view[at] === '-' ? '---' : '...' })
    at = next
  }
}

/** The range of a source's text, without its byte order mark. */
export function wholeOf({ text }: Source): Range {
  return { start: textStart(text), end: text.length }
}
