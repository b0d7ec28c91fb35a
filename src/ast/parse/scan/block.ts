// Reads block collections in one pass. An entry that is not simple, or not valid, goes to the parser.

import { YamlError } from '../../../error'
import { lineStart } from '../../../text/buffer/lines'
import { spaces } from '../../../text/buffer/view'
import { errorPosition } from '../../tree/locate'
import { depthOf, Entry, hold, Node, rootOf } from '../../tree/node'
import { entryStart, indexOf, indicatorEnd, nextToken, noteIndexes } from '../../tree/spans'
import { readBlockScalar } from './block-scalar'
import { isHeader, isOpener, TAB } from './chars'
import { spend } from './depth'
import { readFlow } from './flow'
import { passEntry } from './outline'
import { keyEnd, readKey, readLeaf } from './scalars'
import { Scan, settleValue } from './scan'

/** What stands before a value. The root of a document follows a `---` or nothing. */
type Indicator = ':' | '-' | '---' | ''

/** Whether what is at the cursor, after an indicator or a tag that ends at `end`, belongs to another entry. */
function isBeyond(scan: Scan, end: number, column: number, after: Indicator): boolean {
  if (scan.column < 0) return true
  return scan.line >= end && scan.column <= column && !(after === ':' && scan.column === column && scan.atDash)
}

/** Reads a value that is no block collection, if nothing but a comment follows it on its line. */
function readInline(scan: Scan, column: number, depth: number): Node | undefined {
  const { code } = scan
  let node: Node | undefined
  if (isOpener(code)) node = readFlow(scan, { column, depth, nested: false })
  else if (column < 0) return undefined
  else node = isHeader(code) ? readBlockScalar(scan, column) : readLeaf(scan, column, false)
  const end = scan.at
  scan.skipTrivia()
  return scan.line > end || scan.column < 0 ? node : undefined
}

/**
 * Reads the value after an indicator, and moves to the next token. It stands in a collection at `column`, and `depth`
 * collections enclose it. A result of `undefined` leaves its entry to the parser.
 */
export function readValue(scan: Scan, column: number, depth: number, after: Indicator): Node | undefined {
  let end = scan.at
  scan.skipTrivia()
  const props = isBeyond(scan, end, column, after) ? null : scan.props()
  if (props) {
    end = scan.at
    scan.skipTrivia()
  }
  let node: Node | undefined
  if (isBeyond(scan, end, column, after)) {
    node = new Node('scalar', 'plain', scan.scope)
    node.start = node.end = scan.after(end)
  } else {
    const mayNest = scan.line >= end || (after === '-' && !props)
    const block = mayNest && (scan.atDash || keyEnd(scan.text, scan.at) >= 0)
    if ((block || isOpener(scan.code)) && scan.isTooDeep(depth)) return undefined
    node = block ? readBlock(scan, depth) : readInline(scan, column, depth)
  }
  if (!node || (props && node.kind === 'alias')) return undefined
  node.props = props
  return scan.column > column || scan.code === TAB || isHeader(scan.code) ? undefined : node
}

/** Reads the entry at the cursor, and moves to the next token. */
function readEntry(scan: Scan, parent: Node, depth: number): Entry | undefined {
  const { at } = scan
  const key = parent.kind === 'mapping' ? readKey(scan) : null
  if (key === undefined) return undefined
  const indicator = scan.before(scan.at++)
  let content: Entry['content'] | undefined = loadValue
  if (scan.defers(depth)) {
    scan.at = at
    passEntry(scan)
  } else content = readValue(scan, parent.column, depth + 1, key ? ':' : '-')
  if (!content) return undefined
  const entry = hold(new Entry(parent, key, content))
  if (key) entry.colon = indicator
  else entry.lead = indicator
  return entry
}

function misplaced({ scope, shift }: Scan, at: number): YamlError {
  const reason = 'The lines of this entry are not indented as its structure needs'
  return new YamlError('SYNTAX', reason, errorPosition(scope.source, shift + at))
}

/** Has the parser read the entries of `parent` between two offsets. */
function parseEntries(scan: Scan, parent: Node, start: number, end: number, depth: number): Entry[] {
  const [document, second] = scan.parse(start, end, { prefix: spaces(parent.column), depth })
  const root = document && !second ? rootOf(document) : undefined
  if (root?.kind !== parent.kind || root.style !== 'block' || root.column !== parent.column || root.props) {
    throw misplaced(scan, start)
  }
  for (const entry of root.entries) entry.parent = parent
  return root.entries
}

/** Reads the block collection at the cursor, which `depth` collections enclose. */
function readBlock(scan: Scan, depth: number): Node {
  const { column, atDash } = scan
  const node = new Node(atDash ? 'sequence' : 'mapping', 'block', scan.scope)
  node.column = column
  const entries: Entry[] = []
  do {
    const { at, line } = scan
    spend(scan.scope.source, 1)
    const entry = readEntry(scan, node, depth)
    if (entry) entries.push(entry)
    else {
      const reach = scan.reachOfRun(at)
      scan.at = at
      scan.line = line
      do passEntry(scan)
      while (scan.at < reach && scan.column === column && scan.atDash === atDash)
      const end = scan.column < 0 ? scan.at : scan.line
      for (const parsed of parseEntries(scan, node, at, end, depth)) entries.push(parsed)
    }
  } while (scan.column === column && (scan.atDash || !atDash))
  // Copying the array frees the spare capacity that `push` left.
  node.entries = entries.slice()
  noteIndexes(node.entries)
  return node
}

/** Reads the value that a lazy opening has left. */
function loadValue(entry: Entry): Node {
  const { parent, key } = entry
  const { text } = parent
  const next = nextToken(parent, indexOf(entry) + 1)
  const depth = depthOf(parent)
  const scan = new Scan(parent.scope, entryStart(entry), next < text.length ? lineStart(text, next) : next)
  scan.at = (indicatorEnd(entry) as number) - scan.shift
  const value = readValue(scan, parent.column, depth, key ? ':' : '-')
  if (value && scan.column < 0) return settleValue(entry, value)
  const [parsed, second] = parseEntries(scan, parent, 0, scan.text.length, depth - 1)
  if (!parsed || second) throw misplaced(scan, 0)
  return settleValue(entry, parsed.value)
}
