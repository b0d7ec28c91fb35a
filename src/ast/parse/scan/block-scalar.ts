import { withLf } from '../../../text/buffer/view'
import type { Node } from '../../tree/node'
import { CR, codeAt, isLineEnd, isWhite, pastSpaces, SPACE } from './chars'
import type { Scan } from './scan'

const HEADER = /[|>]-?(?: +#[^\n]*| *\r?)\n/y

/** The lines of a `>` scalar as one text. A break between two lines that start with no blank is folded. */
function fold(lines: string[]): string {
  const parts: string[] = []
  let breaks = 0
  let folds = false
  for (const line of lines) {
    if (line !== '') {
      const flush = !isWhite(line.charCodeAt(0))
      parts.push(folds && flush ? '\n'.repeat(breaks - 1) || ' ' : '\n'.repeat(breaks), line)
      folds = flush
      breaks = 0
    }
    breaks++
  }
  return parts.join('')
}

/** A function for the value of a block scalar's text. Most values are never asked for, and each is a copy of its lines. */
function valueLater(source: string, indent: number): () => string {
  return () => {
    const lines = withLf(source)
      .split('\n')
      .slice(1)
      .map((line) => line.slice(indent))
    return (source[0] === '|' ? lines.join('\n') : fold(lines)) + (source[1] === '-' ? '' : '\n')
  }
}

/**
 * Reads the block scalar at the cursor, in a collection at `column`. It leaves to the parser one with `+` or an
 * indent in its header, a blank first line, or a last line without a break.
 */
export function readBlockScalar(scan: Scan, column: number): Node | undefined {
  const { text, at } = scan
  HEADER.lastIndex = at
  if (!HEADER.test(text)) return undefined
  const first = HEADER.lastIndex
  const indent = pastSpaces(text, first) - first
  if (indent <= column || isWhite(codeAt(text, first + indent))) return undefined

  let end = first
  for (let line = first; line < text.length; ) {
    let start = line
    while (start < line + indent && codeAt(text, start) === SPACE) start++
    const empty = isLineEnd(codeAt(text, start))
    if (start < line + indent && !empty) break
    const lf = text.indexOf('\n', start)
    if (lf < 0) return undefined
    if (!empty) end = text.charCodeAt(lf - 1) === CR ? lf - 1 : lf
    line = lf + 1
  }
  const node = scan.scalar(text[at] === '|' ? 'literal' : 'folded', '', end)
  node.value = valueLater(text.slice(at, end), indent)
  node.column = indent
  return node
}
