// The path at a cursor. Where no node stands, the column tells which collection a new entry there would join.

import { nameOf } from '../ast/tree/keys'
import { type Entry, isBlockScalar, isEmpty, type Node, rootOf, type Source } from '../ast/tree/node'
import { bodyStart, countBefore, endOf, entryEnd, entryStart, indicatorEnd } from '../ast/tree/spans'
import type { PathSegment } from '../error'
import type { TextBuffer } from '../text/buffer/buffer'
import { lineAt, lineEnd, offsetAt, type Position, positionAt } from '../text/buffer/lines'

/** A cursor, as far as it bears on the path. */
interface Cursor {
  offset: number
  line: number
  /** The column that its line starts at, or would start at if something were typed there. */
  column: number
  /** Its line starts with a dash. */
  dashed: boolean
}

/** An editor may report a column past the end of its line, where the indent is not typed yet. */
function offsetOf({ text }: Source, place: number | Position): { offset: number; beyond: number } {
  if (typeof place === 'number') return { offset: Math.max(0, Math.min(place, text.length)), beyond: 0 }
  const exact = offsetAt(text, place)
  if (exact !== undefined) return { offset: exact, beyond: 0 }
  const start = offsetAt(text, { line: Math.max(1, place.line), column: 1 }) ?? text.length
  const offset = place.column < 1 ? start : start + text.slice(start, lineEnd(text, start)).search(/[\r\n]|$/)
  return { offset, beyond: Math.max(0, place.column - 1 - (offset - start)) }
}

function cursorAt(source: Source, place: number | Position): Cursor {
  const { text } = source
  const { offset, beyond } = offsetOf(source, place)
  // A broken entry is one line of the view, so all of it stands where its first line does.
  const { start, indent, kind } = lineAt(text, offset)
  const column = kind === 'blank' ? offset - start + beyond : indent
  const dashed = text.slice(start + indent, start + indent + 1) === '-'
  // In the indent of an entry, the cursor is on that entry.
  return {
    offset: kind === 'content' ? Math.max(offset, start + indent) : offset,
    line: lineOf(text, start),
    column,
    dashed,
  }
}

function lineOf(text: TextBuffer, offset: number): number {
  return positionAt(text, lineAt(text, offset).start).line
}

/** Whether a cursor that stands after the start of an entry of a block collection is still in it. */
function holds(entry: Entry, { offset, line, column, dashed }: Cursor): boolean {
  const { parent, value, key } = entry
  const { text } = parent
  if (lineOf(text, entryStart(entry)) === line) return true
  if (value.style !== 'block' && !isEmpty(value) && offset >= bodyStart(value)) {
    if (offset <= endOf(value) || lineOf(text, endOf(value)) === line) return true
    // Nothing can be typed into a value that has ended, but for the next line of a block scalar.
    return isBlockScalar(value) && column > parent.column
  }
  const listAtKey = key !== null && dashed && column === parent.column && (value.kind === 'sequence' || isEmpty(value))
  return column > parent.column || listAtKey
}

/** The entry of a flow collection that a cursor inside its brackets is in. After a comma it is in none. */
function flowEntry(node: Node, { offset }: Cursor): Entry | undefined {
  const entry = node.entries[countBefore(node, offset + 1) - 1]
  return entry && /^[^,#]*,/.test(node.text.view(entryEnd(entry), Math.max(offset, entryEnd(entry))))
    ? undefined
    : entry
}

function entryAtCursor(node: Node, cursor: Cursor): Entry | undefined {
  const { offset } = cursor
  if (node.style === 'flow') {
    const bare = node.entries[0] && entryStart(node.entries[0]) === bodyStart(node)
    return bare || (bodyStart(node) < offset && offset < endOf(node)) ? flowEntry(node, cursor) : undefined
  }
  const entry = node.entries[countBefore(node, offset + 1) - 1]
  return entry && holds(entry, cursor) ? entry : undefined
}

/** The path at a cursor, from the root of the document that it stands in. */
export function pathAt(source: Source, place: number | Position): PathSegment[] {
  const { stream } = source
  const cursor = cursorAt(source, place)
  const { offset } = cursor
  const document = stream.entries[Math.max(0, countBefore(stream, offset + 1) - 1)]?.value
  const path: PathSegment[] = []
  for (let node = document && rootOf(document); node; ) {
    const entry = entryAtCursor(node, cursor)
    if (!entry) break
    path.push(entry.key ? nameOf(entry) : countBefore(node, entryStart(entry)))
    // Inside a key, the path is that of its entry.
    node = entry.key && offset < (indicatorEnd(entry) ?? Infinity) ? undefined : entry.value
  }
  return path
}
