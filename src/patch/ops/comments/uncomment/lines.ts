// Comment lines, seen as YAML that has been switched off.

import type { TextBuffer } from '../../../../text/buffer/buffer'
import { type Line, lineAt } from '../../../../text/buffer/lines'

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

/** The comment on the line that holds `offset`, if that is such a line. */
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

/** Whether a line goes on with the entry that `first` starts. */
function continues(first: CommentLine, next: CommentLine): boolean {
  const step = contentColumn(next) - contentColumn(first)
  const open = awaitsValue(first)
  if (first.content.trim() === '?') return step >= 0
  if (step === 0) return /^[\]}]/.test(next.content) || (open && !isItem(first.content) && isItem(next.content))
  if (step < 0) return false
  // Below `#key: value`, a line `# text` is a comment with the usual space.
  if (first.gap === 0 && next.gap === 1 && step === 1) return open && collectionKindOf(next) !== undefined
  const value = pairIn(first.content)?.value
  const complete = value !== undefined && /^(?:[^\s"'[{|>&!]\S*|\[\]|\{\}|"[^"\\]*"|'[^']*')$/.test(value)
  return !complete || next.content.startsWith('#')
}

/**
 * The lines of the entry that `first` starts, up to `limit`. Blank lines, comments further left and those with
 * more or fewer `#` may stand among them, and are left out.
 */
export function linesFrom(text: TextBuffer, first: CommentLine, limit: number): CommentLine[] {
  const lines = [first]
  let count = 1
  let parted = false
  for (let { line } = first; line.next < limit && line.next > line.end; ) {
    line = lineAt(text, line.next)
    if (line.kind === 'content') break
    const next = commentLineAt(text, line.start)
    parted ||= !next
    if (!next || next.hashes !== first.hashes || next.column < first.column) continue
    const empty = next.content.trim() === ''
    const goesOn = !empty && continues(first, next) && !(parted && next.column !== first.column)
    if (!goesOn && !empty && !next.content.startsWith('#')) break
    lines.push(next)
    if (goesOn) count = lines.length
  }
  return lines.slice(0, count)
}
