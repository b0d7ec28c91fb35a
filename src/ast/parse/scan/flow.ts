// Reads flow collections. An item that is not simple goes to the parser, so a long collection is read in parts.

import { YamlError } from '../../../error'
import { spaces } from '../../../text/buffer/view'
import { errorPosition } from '../../tree/locate'
import { depthOf, Entry, hold, Node, rootOf } from '../../tree/node'
import { noteIndexes } from '../../tree/spans'
import { BRACE, COLON, COMMA, closerOf, codeAt, isCloser, isOpener, pastSpaces, TAB } from './chars'
import { spend } from './depth'
import { passFlow } from './extents'
import { readLeaf } from './scalars'
import { Scan, settleValue } from './scan'

/** Where a flow collection stands. */
interface Surroundings {
  /** The column of the block collection around it; -1 if there is none. */
  column: number
  /** How many collections enclose it. */
  depth: number
  /** Whether one of those is in flow form. */
  nested: boolean
}

/** Passes white space and comments. Returns false if the next token starts a line that is indented too little. */
function skipGap(scan: Scan, { column, nested }: Surroundings): boolean {
  const from = scan.at
  for (scan.skipTrivia(); scan.code === TAB; scan.skipTrivia()) scan.at++
  if (column < 0 || scan.line <= from) return true
  const indent = pastSpaces(scan.text, scan.line) - scan.line
  return indent > column || (indent === column && !nested && isCloser(scan.code))
}

/** Passes a collection inside another, and gives the function that reads it. */
function deferFlow(scan: Scan, column: number): Entry['content'] | undefined {
  const close = passFlow(scan.text, scan.at + 1)
  if (close === scan.text.length) return undefined
  const start = scan.before(scan.at)
  const end = scan.after(close + 1)
  scan.at = close + 1
  return (entry) => {
    const { scope, text } = entry.parent
    const part = new Scan(scope, text.offset(start), text.offset(end))
    return settleValue(entry, readFlow(part, { column, depth: depthOf(entry.parent), nested: true }))
  }
}

function readContent(scan: Scan, around: Surroundings): Entry['content'] | undefined {
  const { column } = around
  const depth = around.depth + 1
  const props = scan.props()
  if (props && !skipGap(scan, around)) return undefined
  const collection = isOpener(scan.code)
  if (collection && scan.isTooDeep(depth)) return undefined
  if (collection && !props && scan.defers(depth)) return deferFlow(scan, column)
  const node = collection ? readFlow(scan, { column, depth, nested: true }) : readLeaf(scan, column, true)
  if (!node || (props && node.kind === 'alias')) return undefined
  node.props = props
  return node
}

/** Reads the item at the cursor, up to the comma or the bracket after it. */
function readItem(scan: Scan, parent: Node, around: Surroundings): Entry | undefined {
  const key = parent.kind === 'mapping' ? readLeaf(scan, around.column, true) : null
  if (key === undefined) return undefined
  const colon = pastSpaces(scan.text, scan.at)
  if (key) {
    scan.at = colon + 1
    if (key.kind === 'alias' || codeAt(scan.text, colon) !== COLON || !skipGap(scan, around)) return undefined
  }
  const content = readContent(scan, around)
  if (!content || !skipGap(scan, around) || !(scan.code === COMMA || isCloser(scan.code))) return undefined
  const entry = hold(new Entry(parent, key, content))
  if (key) entry.colon = scan.before(colon)
  return entry
}

/** Has the parser read the items from `start` on, one at least, and moves to the comma or the bracket after them. */
function parseItems(scan: Scan, parent: Node, start: number, { column, depth, nested }: Surroundings): Entry[] {
  scan.at = passFlow(scan.text, start, scan.reachOfRun(start))
  const [open, close] = parent.kind === 'mapping' ? '{}' : '[]'
  // A dash and a bracket stand in for the collections around the items.
  const levels = Number(column >= 0) + Number(nested)
  const [document] = scan.parse(start, Math.min(scan.text.length, scan.at + 1), {
    prefix: `${column < 0 ? '' : `${spaces(column)}- `}${nested ? '[' : ''}${open}`,
    suffix: `${scan.code === COMMA ? close : ''}${nested && scan.column >= 0 ? ']' : ''}`,
    depth: depth - levels,
  })
  let node = rootOf(document as Node)
  for (let level = 0; level < levels; level++) node = (node.entries[0] as Entry).value
  for (const entry of node.entries) entry.parent = parent
  return node.entries
}

/** Reads the flow collection at the cursor. */
export function readFlow(scan: Scan, around: Surroundings): Node {
  const { at, code } = scan
  const node = new Node(code === BRACE ? 'mapping' : 'sequence', 'flow', scan.scope)
  const entries: Entry[] = []
  do {
    const start = ++scan.at
    spend(scan.scope.source, 1)
    const indented = skipGap(scan, around)
    if (indented && isCloser(scan.code)) break
    const entry = indented && readItem(scan, node, around)
    if (entry) entries.push(entry)
    else for (const parsed of parseItems(scan, node, start, around)) entries.push(parsed)
  } while (scan.code === COMMA)
  if (scan.code !== closerOf(code)) {
    const reason = `This flow ${node.kind} must end with a ${String.fromCharCode(closerOf(code))}`
    throw new YamlError('SYNTAX', reason, errorPosition(scan.scope.source, scan.shift + scan.at))
  }
  node.start = scan.before(at)
  node.end = scan.after(++scan.at)
  // Copying the array frees the spare capacity that `push` left.
  node.entries = entries.slice()
  noteIndexes(node.entries)
  return node
}
