// The line breaks that a formatter gives a value. A flow collection stands on its key's line if it fits there, or else on the
// next line, or else has a line for each entry. With a comment, its bracket stays beside the key:
//   key: [a, b]      key:          key:         key: [
//                      [a, b]        [              a, # why
//                                      a,           b,
//                                      b,         ]
//                                    ]
// Only white space and the last comma change.

import { commentsBeforeValue } from '../../ast/comments/gaps'
import { footEnd, valueComment } from '../../ast/comments/ownership'
import { type Entry, isBarePair, isEmpty, type Node } from '../../ast/tree/node'
import {
  bodyStart,
  countBefore,
  endOf,
  entryEnd,
  entryStart,
  indexOf,
  indicatorEnd,
  nextToken,
  previousToken,
  startOf,
} from '../../ast/tree/spans'
import { type Edit, NO_MARK, type Range } from '../../text/buffer/buffer'
import { columnAt, lineEnd, startsLine } from '../../text/buffer/lines'
import { spaces, withLf } from '../../text/buffer/view'
import { widthOf } from '../../text/width'
import { type Plan, unchanged } from '../edit-plan'
import { commaFor } from './add-flow'

/** What a formatter has been told. */
export interface Format {
  width: number
  /** One level of indent. */
  unit: number
  trailingComma: boolean
  bracePadding: string
}

/** The entries of a flow collection that may be out of form. */
export type Suspects = (collection: Node) => readonly Entry[]

/** No formatter is set to lines wider than this. */
export const WIDEST = 200

/** The text between the bracket or the entry before `index`, and the next token. */
function gapBefore(node: Node, index: number): Range {
  return { start: previousToken(node, index), end: nextToken(node, index) }
}

function hasBrackets(node: Node): boolean {
  return node.style === 'flow' && !isBarePair(node)
}

/** How wide the text between two offsets is; `Infinity` if it has a line break. */
function widthBetween({ text }: Node, start: number, end: number): number {
  const part = text.view(start, Math.min(end, start + 2 * WIDEST))
  return part.includes('\n') ? Infinity : widthOf(part)
}

/** How wide a value is on one line, with its tag and anchor; `Infinity` if it cannot be on one, or is wider than any line. */
export function flatWidth(node: Node, bracePadding: string): number {
  const { entries, text } = node
  if (node.style !== 'flow' || entries.length === 0) return widthBetween(node, startOf(node), endOf(node))
  const brackets = hasBrackets(node)
  const hasComment = ({ start, end }: Range): boolean => brackets && text.view(start, end).includes('#')
  let width = widthBetween(node, startOf(node), bodyStart(node)) - ', '.length
  if (brackets) width += 2 + (node.kind === 'mapping' ? 2 * bracePadding.length : 0)
  for (const [index, entry] of entries.entries()) {
    if (width > WIDEST || hasComment(gapBefore(node, index)) || commentsBeforeValue(entry).length > 0) return Infinity
    const { key, value } = entry
    const colon = key ? widthBetween(node, entryStart(entry), indicatorEnd(entry) ?? endOf(key)) : 0
    width += ', '.length + colon + Number(key !== null && !isEmpty(value)) + flatWidth(value, bracePadding)
  }
  return hasComment(gapBefore(node, entries.length)) ? Infinity : width
}

/** Whether a value has a comment or a scalar of several lines inside, which no width would bring onto one line. */
function mustBreak(node: Node, suspects: Suspects): boolean {
  const { text, entries } = node
  if (node.style !== 'flow') return endOf(node) > lineEnd(text, startOf(node))
  const hasComment = (index: number): boolean =>
    hasBrackets(node) && text.view(previousToken(node, index), nextToken(node, index)).includes('#')
  return (
    suspects(node).some((entry) => hasComment(indexOf(entry)) || mustBreak(entry.value, suspects)) ||
    hasComment(entries.length)
  )
}

/** Whether comments decide on which line a value starts: those between it and its key, or deeper ones below it. */
export function isHeldByComments(entry: Entry): boolean {
  return commentsBeforeValue(entry).length > 0 || footEnd(entry) > lineEnd(entry.parent.text, entryEnd(entry))
}

/** The column of the closing bracket of a block entry's value, if that has a line for each entry. */
export function closingColumn({ key, parent }: Entry, column: number, unit: number): number {
  if (parent.kind === 'document') return 0
  return column + (key ? unit : parent.style === 'block' ? '- '.length : 0)
}

/** Collects the splices for one value. */
class Reflow {
  readonly splices: Edit[] = []

  constructor(
    private readonly format: Format,
    private readonly suspects: Suspects,
  ) {}

  /** Lays out the value of an entry that starts at `column`. `after` columns are taken behind it. */
  entry(entry: Entry, column: number, after: number): void {
    const { key, value, parent } = entry
    const { text } = parent
    const { width, unit, bracePadding } = this.format
    const margin = closingColumn(entry, column, unit)
    const colon = key ? indicatorEnd(entry) : undefined
    if (key && (colon === undefined || entry.lead !== NO_MARK || isEmpty(value))) return
    const settled = parent.kind === 'document' || (key && isHeldByComments(entry))
    let start = settled ? columnAt(text, startOf(value)) : margin
    if (colon !== undefined && !settled) {
      const beside = column + widthBetween(value, entryStart(entry), colon) + 1
      const breaks = (): boolean =>
        // A bracket that is beside its key for a comment stays there for any other.
        valueComment(entry) !== undefined ||
        mustBreak(value, startsLine(text, startOf(value)) ? this.suspects : ({ entries }) => entries)
      const firstLineEnd = value.style === 'flow' ? bodyStart(value) + 1 : lineEnd(text, startOf(value))
      const stays =
        (value.style === 'flow' && value.entries.length > 0
          ? beside + flatWidth(value, bracePadding) + after <= width
          : !mustBreak(value, this.suspects)) ||
        (beside + widthBetween(value, startOf(value), firstLineEnd) <= width && breaks())
      this.write(value, { start: colon, end: startOf(value) }, stays ? ' ' : `\n${spaces(margin)}`)
      if (stays) start = beside
    }
    if (value.style !== 'flow' || value.entries.length === 0) return
    if (isBarePair(value)) this.entry(value.entries[0] as Entry, margin, after)
    else if (start + flatWidth(value, bracePadding) + after <= width) this.join(value)
    else this.stack(value, margin)
  }

  private join(node: Node): void {
    const { entries, kind } = node
    if (node.style !== 'flow' || entries.length === 0) return
    const padding = kind === 'mapping' ? this.format.bracePadding : ''
    const write = (index: number, gap: string): void => {
      if (hasBrackets(node)) this.write(node, gapBefore(node, index), gap)
    }
    for (const [index, entry] of entries.entries()) {
      const { key, value } = entry
      write(index, index === 0 ? padding : `${commaFor(entries[index - 1] as Entry)} `)
      if (key && !isEmpty(value)) this.write(node, { start: indicatorEnd(entry) as number, end: startOf(value) }, ' ')
      this.join(value)
    }
    write(entries.length, commaFor(entries.at(-1) as Entry).slice(0, -1) || padding)
  }

  private stack(node: Node, margin: number): void {
    const { unit, trailingComma } = this.format
    const { length } = node.entries
    for (const entry of this.suspects(node)) {
      const index = indexOf(entry)
      this.breakBefore(node, index, index > 0, margin + unit, margin + unit)
      this.entry(entry, margin + unit, Number(trailingComma || index < length - 1))
    }
    this.breakBefore(node, length, trailingComma, margin + unit, margin)
  }

  /** Starts a line at `column` after a gap. Its comments and blank lines stay, with the comments at `inner`. */
  private breakBefore(node: Node, index: number, comma: boolean, inner: number, column: number): void {
    const gap = gapBefore(node, index)
    const [first = '', ...lines] = withLf(node.text.slice(gap.start, gap.end))
      .split('\n')
      .map((line) => line.replace(/^[\s,]*/, ''))
    const below = lines.slice(0, -1).map((line) => `\n${line && spaces(inner) + line}`)
    const mark = comma ? commaFor(node.entries[index - 1] as Entry) : ''
    this.write(node, gap, `${mark}${first && ` ${first}`}${below.join('')}\n${spaces(column)}`)
  }

  private write({ text }: Node, gap: Range, wanted: string): void {
    if (withLf(text.slice(gap.start, gap.end)) !== wanted) this.splices.push({ ...gap, text: wanted })
  }
}

/** Plans to give the value of a block entry, or a root, the lines of a format; `undefined` if it has them. */
export function planReflow(outer: Entry, format: Format, suspects: Suspects): Plan | undefined {
  const reflow = new Reflow(format, suspects)
  reflow.entry(outer, outer.parent.column, 0)
  const { splices } = reflow
  const [first, last] = [splices[0], splices.at(-1)]
  if (!first || !last) return undefined
  // Only the smallest entry that holds all the splices is parsed again.
  let entry = outer
  for (;;) {
    const inner = entry.value.entries[countBefore(entry.value, first.start) - 1]
    if (!inner || last.end > entryEnd(inner) || first.start >= entryEnd(inner)) break
    entry = inner
  }
  return { parent: entry.parent, index: indexOf(entry), count: 1, entries: [unchanged(entry)], splices }
}
