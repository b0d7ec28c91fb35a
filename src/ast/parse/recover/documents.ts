// Takes a text that does not parse apart into its documents, and has each mended.
import { type Head, headAt, headsIn } from '../../../text/buffer/line-heads'
import { Scope, type Source } from '../../tree/node'
import { tryView } from '../read'
import { hideEntry, hideValue, type Mask, withMasks } from './masks'
import { Mender } from './mend'

/** The lines of a document: its directives, its `---`, its content and its `...`. */
interface DocumentLines {
  directives: Head[]
  marker?: Head
  content: Head[]
  endMarker?: Head
}

function documentsIn(view: string): DocumentLines[] {
  const documents: DocumentLines[] = [{ directives: [], content: [] }]
  for (const line of headsIn(view)) {
    const mark =
      line.column === 0 ? /^(?:---|\.\.\.)(?=\s|$)|^%/.exec(view.slice(line.start, line.end))?.[0] : undefined
    let last = documents.at(-1) as DocumentLines
    if (last.endMarker || (mark === '---' && (last.marker || last.content.length > 0))) {
      last = { directives: [], content: [] }
      documents.push(last)
    }
    if (mark === '---') last.marker = line
    else if (mark === '...') last.endMarker = line
    else if (mark === '%' && !last.marker && last.content.length === 0) last.directives.push(line)
    else last.content.push(line)
  }
  return documents
}

/** What stands on the line of a `---` or a `...` after it; `undefined` if only a comment does. */
function afterMarker(view: string, marker: Head | undefined): Head | undefined {
  const rest = marker ? view.slice(marker.start + 3, marker.end).search(/[^ \t]/) : -1
  const start = (marker?.start ?? 0) + 3 + rest
  return marker && rest >= 0 && view[start] !== '#' ? headAt(view, start, marker.end, 3 + rest) : undefined
}

/** The masks that leave a view with nothing but what parses. */
export function mendDocuments(source: Source, view: string): Mask[] {
  let scope = new Scope(source)
  return documentsIn(view).flatMap(({ directives, marker, content, endMarker }) => {
    const masks: Mask[] = []
    const from = directives[0]?.start
    if (from !== undefined) {
      const end = (directives.at(-1) as Head).end
      const read = tryView(source, view.slice(from, end), from, { suffix: marker ? '\n---' : '' })
      if (Array.isArray(read)) scope = read[0]?.scope ?? scope
      else masks.push(hideEntry(view, { start: from, end }, read))
    }
    const rest = afterMarker(view, marker)
    const body = { start: marker?.start ?? 0, end: (content.at(-1) ?? marker)?.end ?? 0 }
    const faultWith = (trial: Mask[]): ReturnType<typeof tryView> =>
      tryView(source, withMasks(view, body, trial), body.start, { scope })
    const first = rest && faultWith([])
    if (!first) return [...masks, ...new Mender(view, scope).root(content), ...endMasks(view, endMarker)]
    if (Array.isArray(first)) return [...masks, ...endMasks(view, endMarker)]
    // A tag or an anchor on the line of the marker stays if it can.
    const below = new Mender(view, scope).root(content)
    const trials = content.length > 0 ? [below, [hideEntry(view, rest, first), ...below]] : []
    const mended = trials.find((trial) => Array.isArray(faultWith(trial)))
    const whole = hideValue(view, { start: rest.start, end: body.end }, rest.start, first)
    return [...masks, ...(mended ?? [whole]), ...endMasks(view, endMarker)]
  })
}

function endMasks(view: string, endMarker: Head | undefined): Mask[] {
  const rest = afterMarker(view, endMarker)
  return rest ? [hideEntry(view, rest, { offset: rest.start, message: 'Only a comment can follow a ... marker' })] : []
}
