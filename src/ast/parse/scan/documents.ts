// Finds the documents of a stream, and scans each.
import { YamlError } from '../../../error'
import type { Range } from '../../../text/buffer'
import { lineStart, textStart } from '../../../text/lines'
import { pastLimit } from '../../options'
import { linkStrictly } from '../../resolve/anchors'
import { refuseDuplicates } from '../../resolve/duplicates'
import { placeAt } from '../../tree/locate'
import { Entry, hold, isCollection, Node, Scope, type Source } from '../../tree/node'
import { entryStart, nextToken } from '../../tree/spans'
import { readValue } from './block'
import { Cursor } from './cursor'
import { firstTooDeep } from './outline'
import { Scan } from './scan'

// In a text up to this long, reading soon gets to any place that is nested too deeply.
const SHORT = 64 * 1024

/** The text from a marker, or from the start, up to the next marker. */
export interface Section extends Range {
  marker: '---' | '...' | ''
}

/** The sections of a part of a source that starts at a line. A marker at the start of a line is always one. */
export function sectionsOf({ text }: Source, start = textStart(text), end = text.length): Section[] {
  const view = text.view(start, end)
  const starts = Array.from(view.matchAll(/\n(?:---|\.\.\.)(?=[ \t\r\n]|$)/g), ({ index }) => index + 1)
  const marked = /^(?:---|\.\.\.)(?:[ \t\r\n]|$)/.test(view.slice(0, 4))
  return [0, ...starts].map((at, index) => ({
    start: start + at,
    end: start + (starts[index] ?? view.length),
    marker: index > 0 || marked ? (view.slice(at, at + 3) as '---' | '...') : '',
  }))
}

/** Refuses nesting past the limit before any node is built, so that the time does not depend on what precedes it. */
export function checkDepth(source: Source, sections: Section[]): void {
  if ((sections.at(-1) as Section).end - (sections[0] as Section).start <= SHORT) return
  for (const { start, end, marker } of sections) {
    const cursor = new Cursor(source.text.view(start, end))
    cursor.at = marker.length
    const at = firstTooDeep(cursor, source.limits.depth)
    if (at !== undefined) throw new YamlError('LIMIT', pastLimit('depth', source.limits), placeAt(source, start + at))
  }
}

/** Makes a document read the values that it has left when the whole of it is needed. */
function deferRest(document: Node): void {
  const { scope, text } = document
  const complete = (): void => {
    const start = lineStart(text, entryStart(document.entries[0] as Entry))
    checkDepth(scope.source, sectionsOf(scope.source, start, nextToken(document, 1)))
    scope.complete = undefined
    try {
      linkStrictly(document)
    } catch (error) {
      scope.complete = complete
      throw error
    }
  }
  scope.complete = complete
}

/** Adds the document of a section to the stream. Returns false, and leaves it to the parser, unless its root is a simple collection. */
export function scanDocument(source: Source, { start, end, marker }: Section): boolean {
  const document = new Node('document', '', new Scope(source))
  if (source.options.lazy) deferRest(document)
  const scan = new Scan(document.scope, start, end)
  scan.at = marker.length
  const root = readValue(scan, -1, 0, marker ? '---' : '')
  if (!root || !isCollection(root)) return false
  const entry = hold(new Entry(document, null, root))
  if (marker) entry.lead = scan.before(0)
  document.entries = [entry]
  source.stream.entries.push(hold(new Entry(source.stream, null, document)))
  if (scan.linked && !source.options.lazy) linkStrictly(document)
  refuseDuplicates(document)
  return true
}
