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
import { passDocument } from './outline'
import { Scan } from './scan'

// In a text up to this long, reading soon gets to any place that is nested too deeply.
const SHORT = 64 * 1024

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

/** Refuses nesting past the limit before any node is built, so that the time does not depend on what precedes it. */
export function checkDepth(source: Source, part: Range): void {
  const { text, limits } = source
  if (part.end - part.start <= SHORT) return
  eachSection(source, part, ({ start, end, marker }) => {
    // Each level takes a character.
    if (end - start <= limits.depth) return
    const cursor = new Cursor(text.view(start, end))
    cursor.at = marker.length
    passDocument(cursor, limits.depth, (at) => {
      throw new YamlError('LIMIT', pastLimit('depth', limits), placeAt(source, start + at))
    })
  })
}

/** Makes a document read the values that it has left when the whole of it is needed. */
function deferRest(document: Node): void {
  const { scope, text } = document
  const complete = (): void => {
    const start = lineStart(text, entryStart(document.entries[0] as Entry))
    checkDepth(scope.source, { start, end: nextToken(document, 1) })
    scope.complete = undefined
    try {
      // This visits every value, and so reads it.
      linkStrictly(document)
      refuseDuplicates(document)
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
