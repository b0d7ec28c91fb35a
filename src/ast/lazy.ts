import { YamlError } from '../error'
import { columnAt, lineStart } from '../text/lines'
import { spaces } from '../text/view'
import { linkStrictly } from './anchors'
import { refuseDuplicates } from './duplicates'
import { placeAt } from './locate'
import { firstToken, scanOutline } from './outline'
import { readStretch } from './read'
import { entryStart, indexOf, indicatorEnd, nextToken } from './spans'
import { depthOf, Entry, hold, Node, rootOf, type Scope } from './tree'

// `yaml` is fastest on about this much text at a time, and its two trees of it are garbage soon after.
const CHUNK = 16 * 1024

/** Where the text of the first `count` entries of a collection ends. */
function boundary(parent: Node, count: number): number {
  const next = nextToken(parent, count)
  return next >= parent.text.length ? next : lineStart(parent.text, next)
}

/**
 * The block collection between `from` and `to`, with its values left for their first visit; `undefined` unless
 * the scan is sure of it. `compact` allows it to start on the line of `from`, as it may after a dash.
 */
export function outlineNode(scope: Scope, from: number, to: number, compact: boolean): Node | undefined {
  const { text } = scope.source
  const view = text.view(from, to)
  const first = view[0] === '#' && !compact ? -1 : firstToken(view, 0)
  if (first < 0 || (!compact && view.lastIndexOf('\n', first) < 0)) return undefined
  const outline = scanOutline(view, first, columnAt(text, from + first))
  if (!outline) return undefined
  const node = new Node(outline.kind, 'block', scope)
  node.column = outline.column
  node.entries = outline.starts.map((start, index) => {
    const entry = new Entry(node, null, loadValue)
    const scanned = outline.keys[index]
    if (!scanned) entry.lead = text.markBefore(from + start)
    else {
      entry.key = new Node('scalar', scanned.style, scope)
      entry.key.value = scanned.value
      entry.key.start = text.markBefore(from + start)
      entry.key.end = text.markAfter(from + scanned.end)
      entry.colon = text.markBefore(from + scanned.colon)
    }
    return hold(entry)
  })
  return node
}

/** The value of an entry by a scan alone, if it is a block collection. */
function outlineValue(entry: Entry, index: number): Node | undefined {
  const { parent } = entry
  if (depthOf(parent) >= parent.scope.source.limits.depth) return undefined
  const node = outlineNode(parent.scope, indicatorEnd(entry) as number, boundary(parent, index + 1), !entry.key)
  if (!node || node.column < parent.column + (entry.key && node.kind === 'sequence' ? 0 : 1)) return undefined
  node.holder = entry
  return node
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
  const index = indexOf(entry)
  const outlined = outlineValue(entry, index)
  if (outlined) entry.content = outlined
  else parseRun(entry.parent, index, index + 1)
  try {
    refuseDuplicates(entry.value)
  } catch (error) {
    entry.content = loadValue
    throw error
  }
  return entry.value
}

/** Parses all that is left inside a node, a chunk at a time. */
export function loadAll(node: Node): void {
  const { entries } = node
  const isLeft = (index: number): boolean => typeof entries[index]?.content === 'function'
  for (let index = 0; index < entries.length; ) {
    const entry = entries[index] as Entry
    const start = isLeft(index) ? entryStart(entry) : 0
    let end = index
    while (isLeft(end) && nextToken(node, end + 1) - start <= CHUNK) end++
    if (end === index && isLeft(index)) {
      entry.content = outlineValue(entry, index) ?? entry.content
      if (isLeft(index)) end++
    }
    if (end > index) parseRun(node, index, end)
    else loadAll(entry.value)
    index = Math.max(end, index + 1)
  }
}

/** Marks a document as lazily opened: what needs the whole of it will have the rest parsed first. */
export function deferRest(document: Node): void {
  const { scope } = document
  const complete = (): void => {
    scope.complete = undefined
    try {
      loadAll(document)
      linkStrictly(document)
      refuseDuplicates(document)
    } catch (error) {
      scope.complete = complete
      throw error
    }
  }
  scope.complete = complete
}
