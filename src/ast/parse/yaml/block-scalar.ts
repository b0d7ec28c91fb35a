import type { CST } from 'yaml'

/** What the tree keeps of a block scalar's shape. */
export interface BlockScalarExtent {
  style: 'literal' | 'folded'
  /** The body's indent. A line below that reaches it becomes content. */
  column: number
  /** Before the break of its last line of content. After `|+` blank lines are content. */
  end: number
}

/** Measures a block scalar token. */
export function blockScalarExtent(
  { props, source, offset, indent }: CST.BlockScalar,
  atRoot: boolean,
): BlockScalarExtent {
  const tokens = props as CST.SourceToken[]
  const header = (tokens[0] as CST.SourceToken).source
  const bodyStart = tokens.reduce((end, token) => end + token.source.length, offset)
  const first = source.search(/[^ \r\n]/)
  const indicator = Number(/\d/.exec(header)?.[0] ?? 0)
  const detected = first < 0 ? (atRoot ? 0 : indent + 1) : first - source.lastIndexOf('\n', first) - 1
  const column = indicator ? indent + indicator : detected

  let length = first < 0 && !header.includes('+') ? 0 : source.length
  // Blanks that end the file are no line of their own, though they would become one if a break followed.
  const lastLine = source.lastIndexOf('\n') + 1
  const unfinished = lastLine > 0 && !/[^ ]/.test(source.slice(lastLine))
  if (length > 0 && unfinished && (first < 0 || length - lastLine <= column)) length = lastLine
  const lastBreak = source[length - 1] !== '\n' ? 0 : source[length - 2] === '\r' ? 2 : 1
  const end = length === 0 ? offset + header.length : bodyStart + length - lastBreak
  return { style: header[0] === '|' ? 'literal' : 'folded', column, end }
}
