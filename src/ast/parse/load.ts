// Builds the tree from the outline, a level at a time. A value is read when it is first visited, or by `loadAll`.
import { YamlError } from '../../error'
import { columnAt, lineStart } from '../../text/lines'
import { spaces } from '../../text/view'
import { linkStrictly } from '../resolve/anchors'
import { refuseDuplicates } from '../resolve/duplicates'
import { placeAt } from '../tree/locate'
import { depthOf, Entry, hold, Node, rootOf, type Scope } from '../tree/node'
import { entryStart, indexOf, indicatorEnd, nextToken, noteIndexes } from '../tree/spans'
import { type ScannedScalar, scanOutline, scanScalar, skipTrivia } from './outline'
import { readStretch } from './read'

// `yaml` is fastest on about this much text at a time, and its two trees of it are garbage soon after.
const CHUNK = 16 * 1024
// Each level scans its text again, so below this depth the parser takes over.
const DEEPEST = 24

/** Where the text of the first `count` entries of a collection ends. */
function boundary(parent: Node, count: number): number {
  const next = nextToken(parent, count)
  if (count < parent.entries.length) return next - parent.column
  return next >= parent.text.length ? next : lineStart(parent.text, next)
}

function scalarNode(scope: Scope, { value, style, start, end }: ScannedScalar, shift: number): Node {
  const node = new Node('scalar', style, scope)
  node.value = value
  node.end = scope.source.text.markAfter(shift + end)
  node.start = start === end ? node.end : scope.source.text.markBefore(shift + start)
  return node
}

/** The block collection at `first` in `view`, which starts at `from` in the source, with its values left for their first visit. */
function outlineNode(scope: Scope, view: string, from: number, first: number, compact: boolean): Node | undefined {
  const { text } = scope.source
  const lineBreak = view.lastIndexOf('\n', first)
  if (lineBreak < 0 && !compact) return undefined
  const column = lineBreak < 0 ? columnAt(text, from + first) : first - lineBreak - 1
  const outline = scanOutline(view, first, column)
  if (!outline) return undefined
  const node = new Node(outline.kind, 'block', scope)
  node.column = column
  node.entries = outline.entries.map((scanned) => {
    const keyed = typeof scanned === 'object'
    const entry = new Entry(node, keyed ? scalarNode(scope, scanned, from) : null, loadValue)
    if (keyed) entry.colon = text.markBefore(from + scanned.colon)
    else entry.lead = text.markBefore(from + scanned)
    return hold(entry)
  })
  noteIndexes(node.entries)
  return node
}

/** The root of a document between `from` and `to`, if it is a block collection that the scan is sure of. */
export function outlineRoot(scope: Scope, from: number, to: number, afterMarker: boolean): Node | undefined {
  const view = scope.source.text.view(from, to)
  return scope.source.limits.depth < 1 ? undefined : outlineNode(scope, view, from, skipTrivia(view, 0), !afterMarker)
}

/** Gives an entry, which ends at `end` and stands `depth` collections deep, its value by the scan alone. Returns whether it could. */
function scanValue(entry: Entry, end: number, depth: number): boolean {
  const { scope, column } = entry.parent
  const from = indicatorEnd(entry) as number
  const view = scope.source.text.view(from, end)
  const first = skipTrivia(view, 0)
  const sameLine = view.lastIndexOf('\n', first) < 0
  const scalar =
    first === view.length
      ? ({ value: '', style: 'plain', start: 0, end: 0 } as const)
      : sameLine && scanScalar(view, first)
  const nests = !scalar && depth < Math.min(DEEPEST, scope.source.limits.depth)
  const node = scalar
    ? scalarNode(scope, scalar, from)
    : nests
      ? outlineNode(scope, view, from, first, !entry.key)
      : undefined
  if (!node || (nests && node.column < column + (entry.key && node.kind === 'sequence' ? 0 : 1))) return false
  entry.content = node
  node.holder = entry
  return true
}

/** Hands a run of entries to the parser, and gives each its value. */
function parseRun(parent: Node, from: number, to: number): void {
  const { scope } = parent
  const start = entryStart(parent.entries[from] as Entry)
  const stretch = { start, end: boundary(parent, to), prefix: spaces(parent.column), scope, depth: depthOf(parent) - 1 }
  const { documents } = readStretch(scope.source, stretch)
  const parsed = documents.length === 1 ? rootOf(documents[0] as Node).entries : []
  if (parsed.length !== to - from) {
    throw new YamlError(
      'SYNTAX',
      'The lines of this entry are not indented as its structure needs',
      placeAt(scope.source, start),
    )
  }
  parsed.forEach(({ value }, index) => {
    const entry = parent.entries[from + index] as Entry
    entry.content = value
    value.holder = entry
  })
}

function loadValue(entry: Entry): Node {
  const { parent } = entry
  const index = indexOf(entry)
  if (!scanValue(entry, boundary(parent, index + 1), depthOf(parent))) parseRun(parent, index, index + 1)
  try {
    refuseDuplicates(entry.value)
  } catch (error) {
    entry.content = loadValue
    throw error
  }
  return entry.value
}

/** Reads all that is left inside a block collection, which ends at `end`. */
function loadAll(node: Node, end: number, depth: number): void {
  const { entries } = node
  /** The entries from here on wait for the parser. */
  let waiting = 0
  const parseUpTo = (index: number): void => {
    if (index > waiting) parseRun(node, waiting, index)
    waiting = index
  }
  entries.forEach((entry, index) => {
    const own = index + 1 < entries.length ? boundary(node, index + 1) : end
    if (typeof entry.content === 'function' && !scanValue(entry, own, depth)) {
      if (own - entryStart(entries[waiting] as Entry) > CHUNK) parseUpTo(index + 1)
      return
    }
    parseUpTo(index)
    waiting++
    if (entry.value.style === 'block') loadAll(entry.value, own, depth + 1)
  })
  parseUpTo(entries.length)
}

/** Marks a document as opened by its outline: what needs the whole of it will have the rest read first. */
export function deferRest(document: Node): void {
  const { scope } = document
  const complete = (): void => {
    const root = rootOf(document)
    scope.complete = undefined
    try {
      if (root.style === 'block') loadAll(root, boundary(root, root.entries.length), 1)
      linkStrictly(document)
      refuseDuplicates(document)
    } catch (error) {
      scope.complete = complete
      throw error
    }
  }
  scope.complete = complete
}
