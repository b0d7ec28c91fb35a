// The parts of a comment line, and the shape that it would have as YAML.

import type { Range, TextBuffer } from '../../text/buffer/buffer'
import { type Line, lineAt, startsLine, triviaAbove } from '../../text/buffer/lines'

/** A comment that has its line to itself, or follows only dashes. */
export interface CommentLine {
  line: Line
  /** The column of its `#`. */
  column: number
  /** How many `#` it starts with. */
  hashes: number
  /** The number of spaces between those and its content. */
  gap: number
  content: string
}

const KEY =
  /^(?:[&!]\S* +)*("(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|(?![-?:](?: |$))[^\s#"'[{|>%@`](?:(?! #).)*?) *:(?:[ \t]+(.*))?$/

/** The comment on the line that holds `offset`, if that is such a line. The line must lie outside all scalars. */
export function commentLineAt(text: TextBuffer, offset: number): CommentLine | undefined {
  const line = lineAt(text, offset)
  if (!'#-'.includes(text.char(line.start + line.indent))) return undefined
  const [prefix, margin = '', hashes = '', gap = ''] =
    /^([ \t]*(?:- +)*)(#+)( *)/.exec(text.view(line.start, line.end)) ?? []
  if (prefix === undefined) return undefined
  const content = text.slice(line.start + prefix.length, line.end)
  return { line, column: margin.length, hashes: hashes.length, gap: gap.length, content }
}

/** The column at which the content of a line starts. */
export function contentColumn({ column, hashes, gap }: CommentLine): number {
  return column + hashes + gap
}

/** The column that the content had before it was commented out, if the `#` came with one space or none. */
export function formerColumn({ column, gap }: CommentLine): number {
  return column + Math.max(0, gap - 1)
}

/** The columns that the content may have had, the likeliest first. At the margin, the `#` may stand in place of a space. */
export function formerColumns(comment: CommentLine): number[] {
  const { column, gap } = comment
  const usual = formerColumn(comment)
  const others = [gap > 0 && usual + 1, gap > 1 && column === 0 && usual + 2, gap === 2 && column]
  return [usual, ...others.filter((each) => each !== false)]
}

/** Whether the content starts a list item. */
export function isItem(content: string): boolean {
  return /^-(?:\s|$)/.test(content)
}

/** The key that the content starts with, without its quotes, and what follows it on the line but for a comment. */
export function pairIn(content: string): { name: string; quoted: boolean; value: string } | undefined {
  const [, key, value = ''] = KEY.exec(content.trimEnd()) ?? []
  if (key === undefined) return undefined
  const quoted = /^["']/.test(key)
  const name = !quoted ? key : key.slice(1, -1).replace(key[0] === '"' ? /\\(["\\])/g : /'(')/g, '$1')
  return { name, quoted, value: value.replace(/(?:^|[ \t]+)#.*/, '') }
}

/** The kind of collection that the content is an entry of, if it looks like one. */
export function collectionKindOf({ content }: CommentLine): 'mapping' | 'sequence' | undefined {
  return isItem(content) ? 'sequence' : pairIn(content) ? 'mapping' : undefined
}

/** Whether the content is a key or a dash whose value starts on the next line. */
export function awaitsValue({ content }: CommentLine): boolean {
  const value = pairIn(content)?.value ?? (isItem(content) ? content.slice(1).trim() : undefined)
  return value !== undefined && /^(?:[&!]\S*\s*)*$/.test(value)
}

/** The key that a comment, given from its `#` on, would have as an entry. */
export function keyNaming(comment: string): string | undefined {
  return pairIn(comment.replace(/^#+ */, ''))?.name
}

/** The comments of those of some lines that have one. */
export function commentLinesOf(text: TextBuffer, lines: Iterable<Range>): CommentLine[] {
  return [...lines].flatMap(({ start }) => commentLineAt(text, start) ?? [])
}

/** The comment lines that touch the line of `offset` from above, top first. There are none if text precedes `offset`. */
export function commentsAbove(text: TextBuffer, offset: number, floor = -1): CommentLine[] {
  const lines: Line[] = []
  for (const line of startsLine(text, offset) ? triviaAbove(text, offset, floor) : []) {
    if (line.kind === 'blank') break
    lines.push(line)
  }
  return commentLinesOf(text, lines.reverse())
}
