// A source as its file has it: the YAML, and after it the rest of a file with front matter.

import { YamlError } from '../../error'
import type { Edit } from '../../text/buffer/buffer'
import { minimalEdits } from '../../text/buffer/edits'
import { eolAt } from '../../text/buffer/lines'
import { openingMarker } from '../../text/front-matter'
import type { Source } from './node'

const MARKER_WITHIN = 4096

/** The line break that new lines get at an offset. */
export function eolFor({ text, trailer }: Source, offset: number): string {
  return eolAt(text, offset) ?? /\r\n?|\n/.exec(text.original + trailer)?.[0] ?? '\n'
}

/** The closing marker comes with the first document, and goes with the last. This is that change to the trailer. */
function closingMarkerEdit(source: Source): Edit {
  const { text, trailer, stream, options } = source
  const had = text.original.length > 1
  const has = stream.entries.length > 0
  const same = !options.frontMatter || had === has
  const end = same || has ? 0 : (/^.*(?:\r\n?|\n)?/.exec(trailer)?.[0].length ?? 0)
  return { start: 0, end, text: same || had ? '' : `---${eolFor(source, text.length)}` }
}

/** Notes the opening marker of front matter, and returns the check that an edit has kept it, or removed all. */
export function watchOpeningMarker({ text, options }: Source): () => void {
  const head = (): string => text.slice(0, Math.min(text.length, MARKER_WITHIN))
  const marker = options.frontMatter ? openingMarker(head()) : undefined
  return () => {
    if (marker === undefined || openingMarker(head()) === marker || head().trim() === '') return
    const reason = 'The edit would write on the line of the opening ---, which would then open no front matter'
    throw new YamlError('BAD_VALUE', reason, { filename: options.filename })
  }
}

/** The text that the source was opened with. */
export function originalText({ text, trailer }: Source): string {
  return text.original + trailer
}

/** The text as it is now. */
export function currentText(source: Source): string {
  const marker = closingMarkerEdit(source)
  return source.text.slice(0, source.text.length) + marker.text + source.trailer.slice(marker.end)
}

/** The least edits that turn the original text into the current one, sorted. */
export function editsOf(source: Source): Edit[] {
  const edits = source.text.changes()
  const marker = closingMarkerEdit(source)
  const last = edits.at(-1)
  // The YAML has come or gone as a whole, so its edit ends where the marker's starts.
  if (last) Object.assign(last, { end: last.end + marker.end, text: last.text + marker.text })
  return minimalEdits(originalText(source), edits)
}
