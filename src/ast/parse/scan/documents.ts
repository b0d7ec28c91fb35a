// Scans one document of a stream.

import { lineStart } from '../../../text/buffer/lines'
import { linkStrictly } from '../../resolve/anchors'
import { refuseDuplicates } from '../../resolve/duplicates'
import { Entry, hold, isCollection, Node, Scope, type Source } from '../../tree/node'
import { entryStart, nextToken } from '../../tree/spans'
import { readValue } from './block'
import { checkDepth } from './depth'
import { Scan } from './scan'
import type { Section } from './sections'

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
