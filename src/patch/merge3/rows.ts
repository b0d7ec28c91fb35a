// A text as rows of content, each with the blank and comment lines above it. A row is named after the entry that
// starts it, so it can be found in the other versions.

import { commentsInGap, headerComment } from '../../ast/comments/gaps'
import { linesAbove } from '../../ast/comments/ownership'
import { type Entry, isBarePair, isBlockScalar, type Node, type Source } from '../../ast/tree/node'
import { bodyStart, endOf, entryStart } from '../../ast/tree/spans'
import { NO_MARK } from '../../text/buffer/buffer'
import { lineAt, lineStart, skipBlanksBack, textStart } from '../../text/buffer/lines'

/** A line of content. A scalar of several lines is in one row. */
export interface Row {
  id: string
  /** Where its first line starts. */
  start: number
  /** The lines above it, each with its line break. */
  above: string[]
  indent: number
  /** Its text up to the comment. */
  front: string
  /** Its comment, with the blanks before that; `''` if it has none. */
  comment: string
  /** Its text after the comment: the line break, and the body of a block scalar. */
  back: string
  /** The entries that start in it, from the outside in. */
  entries: Entry[]
  /** The ids of those. */
  ids: string[]
  /** The id of the entry that its comment is about. */
  owner: string
  /** The innermost entry that it starts or continues. */
  inside: Entry | undefined
  /** The block scalar that it ends with. */
  block: Node | undefined
}

/** The id of the row that stands for the end of the text. */
export const END_ROW = 'end'

/** What is known of a line before its rows are cut. */
interface Landmarks {
  entries: Entry[]
  /** The flow collection whose closing bracket opens the line. */
  closes?: Node
  scalars: Node[]
}

function landmarksOf({ stream, text }: Source): Map<number, Landmarks> {
  const lines = new Map<number, Landmarks>()
  const at = (offset: number): Landmarks => {
    const start = lineStart(text, offset)
    if (!lines.has(start)) lines.set(start, { entries: [], scalars: [] })
    return lines.get(start) as Landmarks
  }
  const visit = (node: Node, isKey: boolean): void => {
    if (node.kind === 'scalar') at(bodyStart(node)).scalars.push(node)
    for (const entry of node.entries) {
      const opens = node.kind !== 'document' || (node !== stream && entry.lead !== NO_MARK)
      if (opens && !isKey) at(entryStart(entry)).entries.push(entry)
      if (entry.key) visit(entry.key, true)
      visit(entry.value, isKey)
    }
    if (node.style !== 'flow' || isBarePair(node) || isKey) return
    const { start, indent } = lineAt(text, endOf(node) - 1)
    if (start + indent === endOf(node) - 1) at(start).closes = node
  }
  visit(stream, false)
  return lines
}

function outermostFlow(node: Node | undefined): Node | undefined {
  return node?.style === 'flow' ? (outermostFlow(node.holder.parent) ?? node) : undefined
}

/** Cuts a text into rows. The last one is `END`, and has no content. `idOf` names the entry of a value. */
export function rowsOf(source: Source, idOf: (value: Node) => string): Row[] {
  const { text } = source
  const landmarks = landmarksOf(source)
  const rows: Row[] = []
  let above: string[] = []
  let [last, count] = ['top', 0]
  for (let at = textStart(text); at < text.length; ) {
    const first = lineAt(text, at)
    at = first.next
    if (first.kind !== 'content') {
      above.push(text.slice(first.start, first.next))
      continue
    }
    let [line, from] = [first, first.start]
    const entries: Entry[] = []
    let block: Node | undefined
    for (let more = true; more; ) {
      const { entries: starting = [], scalars = [] } = landmarks.get(line.start) ?? {}
      for (const entry of starting) entries.push(entry)
      block = scalars.find(isBlockScalar)
      from = scalars.reduce((end, scalar) => Math.max(end, endOf(scalar)), from)
      more = from > line.end && from > line.next && !block
      if (from > line.next) line = lineAt(text, from - Number(text.char(from - 1) === '\n'))
    }
    at = line.next
    // The blank lines below `|+` are a part of it.
    const keeps = block && /^.\d?\+/.test(text.view(bodyStart(block), Math.min(text.length, bodyStart(block) + 3)))
    while (keeps && at < text.length && lineAt(text, at).kind === 'blank') at = lineAt(text, at).next
    const comment = block ? headerComment(block) : commentsInGap(text, from, line.end)[0]
    const end = block ? lineAt(text, bodyStart(block)).end : line.end
    const cut = comment ? skipBlanksBack(text, comment.start) : end
    const ids = entries.map(({ value }) => idOf(value))
    const closes = landmarks.get(first.start)?.closes
    const starts = entries[0] !== undefined && entryStart(entries[0]) === first.start + first.indent
    ;[last, count] = starts ? [ids[0] as string, 0] : closes ? [`${idOf(closes)}]`, 0] : [last, count + 1]
    const id = count === 0 ? last : `${last}+${/^\.\.\.(?!\S)/.test(text.view(first.start, first.end)) ? 'end' : count}`
    const [front, back] = [text.slice(first.start, cut), text.slice(end, at)]
    const inside =
      closes?.holder ?? entries.findLast(({ parent }) => parent.style === 'block') ?? entries[0] ?? rows.at(-1)?.inside
    // A comment after the last bracket is about the whole collection, whichever of its entries shares the line.
    // It is named in the same way after a scalar that stands below its key or dash.
    const below = entries.length === 0 && inside?.value.kind === 'scalar' && bodyStart(inside.value) >= first.start
    const outer = outermostFlow(inside?.parent) ?? (below ? inside.value : undefined)
    const ends = outer && endOf(outer) <= line.end ? `${idOf(outer)}]` : id
    const owner = ids[entries.findLastIndex(({ parent }) => parent.style === 'block')] ?? ends
    rows.push({
      id,
      start: first.start,
      above,
      indent: first.indent,
      front,
      comment: text.slice(cut, end),
      back,
      entries,
      ids,
      owner,
      inside,
      block,
    })
    above = []
  }
  const empty = {
    indent: 0,
    front: '',
    comment: '',
    back: '',
    entries: [],
    ids: [],
    inside: undefined,
    block: undefined,
  }
  return [...rows, { ...empty, id: END_ROW, start: text.length, owner: END_ROW, above }]
}

/** The text of a row, without the lines above it. */
export function rowText({ front, comment, back }: Row): string {
  return front + comment + back
}

/** The values that a row starts, from the outside in, or else the one that it continues. */
export function ownersOf({ id, entries, inside }: Row): Node[] {
  return (entries.length > 0 ? entries : inside && id !== END_ROW ? [inside] : []).map(({ value }) => value)
}

/** What is found for a node and for those that it stands in, from the outside in. */
export function foundAround<T>(node: Node | undefined, find: (node: Node) => readonly T[] | undefined): T[] {
  if (!node || node.kind === 'document') return []
  return [...foundAround(node.holder.parent, find), ...(find(node) ?? [])]
}

/** How many of the lines above a row are the head comment of its entry, or a header that touches that. */
export function headLength({ entries }: Row): number {
  const first = entries.find(({ parent }) => parent.kind !== 'document')
  return first ? linesAbove(first).length : 0
}
