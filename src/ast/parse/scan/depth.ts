// Refuses nesting past the limit soon, however much text precedes it.

import { YamlError } from '../../../error'
import type { Range } from '../../../text/buffer/buffer'
import { pastLimit } from '../../options'
import { errorPosition } from '../../tree/locate'
import type { Source } from '../../tree/node'
import { Cursor } from './cursor'
import { passDocument } from './outline'
import { eachSection, wholeOf } from './sections'

// In a text up to this long, reading soon gets to any place that is nested too deeply.
const SHORT = 64 * 1024

/** How much work an opening does before it looks ahead. One unit is what the scan does for an entry. */
export const PATIENCE = 250_000

/** Looks through a part of a source for nesting past the limit, and builds no node. */
export function checkDepth(source: Source, part: Range): void {
  const { text, limits } = source
  if (part.end - part.start <= SHORT) return
  eachSection(source, part, ({ start, end, marker }) => {
    // Each level takes a character.
    if (end - start <= limits.depth) return
    const cursor = new Cursor(text.view(start, end))
    cursor.at = marker.length
    passDocument(cursor, limits.depth, (at) => {
      throw new YamlError('LIMIT', pastLimit('depth', limits), errorPosition(source, start + at))
    })
  })
}

/**
 * Counts the work done while a source is opened. Once that passes `PATIENCE`, the whole text is checked for too deep
 * nesting.
 */
export function spend(source: Source, work: number): void {
  const { patience } = source
  if (patience === 0) return
  source.patience = Math.max(0, patience - work)
  if (source.patience === 0) checkDepth(source, wholeOf(source))
}
