import { YamlError } from '../../error'
import type { Range, TextBuffer } from '../../text/buffer/buffer'
import { textStart } from '../../text/buffer/lines'
import { type Entry, isBlockScalar, type Node, type Source } from '../tree/node'
import { bodyStart, endOf, entryStart, nodeAtOffset, startOf } from '../tree/spans'

/** A comment, from its `#` to the end of its line. */
export interface Comment extends Range {
  text: string
}

/** The comments between two tokens. The range may also hold indicators, tags and anchors, but no scalar. */
export function commentsInGap(text: TextBuffer, from: number, end: number): Comment[] {
  const start = Math.max(from, textStart(text))
  const view = text.view(start, end)
  if (!view.includes('#')) return []
  return Array.from(view.matchAll(/(?<![^ \t\n,[\]{}])#[^\r\n]*/g), (match) => {
    const range = { start: start + match.index, end: start + match.index + match[0].length }
    return { ...range, text: text.slice(range.start, range.end) }
  })
}

/** Where a block scalar's header ends, after its indicators. */
export function headerEnd(scalar: Node): number {
  let end = bodyStart(scalar) + 1
  while (/[-+\d]/.test(scalar.text.char(end))) end++
  return end
}

/** The comment that follows a block scalar's header. */
export function headerComment(scalar: Node): Comment | undefined {
  const { text } = scalar
  let at = headerEnd(scalar)
  while (!'#\r\n'.includes(text.char(at))) at++
  let end = at
  while (!'\r\n'.includes(text.char(end))) end++
  return end > at ? { start: at, end, text: text.slice(at, end) } : undefined
}

/** The comments in a range that holds the given entries, and nothing else but indicators and trivia. */
export function commentsAround(text: TextBuffer, entries: readonly Entry[], start: number, end: number): Comment[] {
  if (!text.view(start, end).includes('#')) return []
  const comments: Comment[] = []
  let at = start
  const skipTo = (offset: number): void => {
    if (offset > at) for (const comment of commentsInGap(text, at, offset)) comments.push(comment)
  }
  const visit = (node: Node): void => {
    if (node.kind !== 'scalar') {
      visitAll(node.entries)
      return
    }
    skipTo(bodyStart(node))
    const header = isBlockScalar(node) ? headerComment(node) : undefined
    if (header) comments.push(header)
    at = Math.max(at, endOf(node), header?.end ?? 0)
  }
  const visitAll = (list: readonly Entry[]): void => {
    for (const { key, value } of list) {
      if (key) visit(key)
      visit(value)
    }
  }
  visitAll(entries)
  skipTo(end)
  return comments
}

/** The comments of an entry that stand before its value's content, apart from those inside its key. */
export function commentsBeforeValue(entry: Entry): Comment[] {
  const { key, value } = entry
  const { text } = value
  const beforeKey = key
    ? commentsInGap(text, entryStart(entry), key.kind === 'scalar' ? bodyStart(key) : startOf(key))
    : []
  return [...beforeKey, ...commentsInGap(text, key ? endOf(key) : entryStart(entry), bodyStart(value))]
}

/** Whether the `#` at `offset`, after a blank or at the start of a line, opens a comment and is no part of a scalar. */
export function isComment({ stream }: Source, offset: number): boolean {
  try {
    const node = nodeAtOffset(stream, offset)
    if (node?.kind !== 'scalar' || offset < bodyStart(node)) return true
    return isBlockScalar(node) && headerComment(node)?.start === offset
  } catch (error) {
    // A lazy opening has found a broken entry there, which is no concern of an edit elsewhere.
    if (error instanceof YamlError) return false
    throw error
  }
}
