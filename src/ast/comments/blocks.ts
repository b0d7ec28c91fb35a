import type { TextBuffer } from '../../text/buffer/buffer'
import { columnAt } from '../../text/buffer/lines'
import type { Comment } from './gaps'

/** Comment lines that yaml.v3 keeps together. */
export interface CommentBlock {
  start: number
  end: number
  column: number
  /** Its lines, with one empty line for each run of blank ones. */
  text: string
  /** A head goes to what follows. A foot stays with the token before it, unless it is `dedented`: it has left that token's indent. */
  role: 'head' | 'foot' | 'dedented'
}

/** What surrounds the comment lines between two tokens. */
export interface CommentGap {
  /** Where the token before them ends. */
  from: number
  /** Where the token after them starts. */
  to: number
  /** The column of the innermost block collection that is open at `from`. */
  indent: number
  /** Whether a comment directly below the first token, with a blank line after it, is that token's foot. */
  takesFoot: boolean
}

/** Splits the comment lines between two tokens into foot comments and a head comment, by blank lines and indents. */
export function commentBlocks(
  text: TextBuffer,
  lines: Comment[],
  { from, to, indent, takesFoot }: CommentGap,
): CommentBlock[] {
  const blocks: CommentBlock[] = []
  const blankBetween = (start: number, end: number): boolean => /\n[ \t\r]*\n/.test(text.view(start, end))
  let unbroken = lines[0] !== undefined && !blankBetween(from, lines[0].start)
  let open: CommentBlock | undefined
  lines.forEach((line, index) => {
    // A root's tag or anchor can stand between two lines.
    if (open && /\S/.test(text.view(open.end, line.start))) open = undefined
    if (open) Object.assign(open, { end: line.end, text: `${open.text}\n${line.text}` })
    else {
      open = { ...line, column: columnAt(text, line.start), role: 'head' }
      blocks.push(open)
    }
    const next = lines[index + 1]?.start ?? to
    const atEnd = next >= text.length
    const blank = blankBetween(line.end, next)
    const first = blocks.length === 1
    const dedented = open.column < indent
    if ((blank || atEnd) && unbroken && (dedented || (first && takesFoot)))
      open.role = first && !dedented ? 'foot' : 'dedented'
    else {
      if (blank && !atEnd) open.text += '\n'
      const column = atEnd ? indent : columnAt(text, next)
      if (column < indent && column !== open.column) open.role = first ? 'foot' : 'dedented'
    }
    if (blank) unbroken = false
    if (open.role !== 'head') open = undefined
  })
  return blocks
}
