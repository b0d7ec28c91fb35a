// Detects whether a file is formatted by a tool such as Prettier, and with which settings. The only evidence is the
// file itself. Each value confirms or rules out some settings. A single value that the formatter would have written
// differently means that the file is not formatted.

import { hasMarker } from '../../ast/comments/documents'
import { commaAfter, tailStart } from '../../ast/comments/ownership'
import { type Entry, isBarePair, isBlockScalar, isEmpty, type Node, type Source } from '../../ast/tree/node'
import { bodyStart, endOf, entryStart, indicatorEnd, startOf } from '../../ast/tree/spans'
import type { Draft } from '../../codec/draft/draft'
import { DEFAULT_LAYOUT } from '../../codec/encode/layout'
import { NO_MARK } from '../../text/buffer/buffer'
import { columnAt, lineAt, lineEnd, lineStart, startsLine } from '../../text/buffer/lines'
import { widthOf } from '../../text/width'
import { hostOf } from '../hosts/host'
import { closingColumn, type Format, flatWidth, isHeldByComments, WIDEST } from '../plan/reflow'
import { escapesOf } from './escapes'
import type { Evidence, Examples } from './examples'
import { flowComma, PADDING } from './flow'
import { type Quotes, quotesOf } from './quotes'
import { type Surroundings, unlessBroken } from './surroundings'

/** What one value shows of the settings. */
export interface Signs extends Partial<Omit<Format, 'width'>> {
  /** `whole` is the width of a line that was left unbroken. `broken` is the width that a broken one would have had. */
  whole?: number
  broken?: number
  /** The quotes of a string that suits both kinds. */
  quotes?: Quotes
}

/** What a value shows of the formatter's settings; `false` if no formatter would have written it that way. */
export type Finding = Signs | false

/** The widths that formatters are set to, the default first. */
export const WIDTHS = [80, 100, 120, 140, 160, WIDEST] as const
// A few values can look formatted by chance, so this many are needed. One is enough if it is broken over lines as only
// a formatter does it.
const LEAST_VALUES = 8
// Nobody sets a formatter to indent by one space, though people do that by hand.
const LEAST_UNIT = 2
// Only the first entries of a flow collection are checked.
const FIRST_ENTRIES = 3

/** The width of a line up to an offset. */
function widthTo({ text }: Node, offset: number): number {
  return columnAt(text, offset) > 2 * WIDEST ? Infinity : widthOf(text.view(lineStart(text, offset), offset))
}

/** Whether a value starts below its key with no comment to make it. */
function isBelowKey(node: Node): boolean {
  return node.holder.key !== null && startsLine(node.text, startOf(node)) && !isHeldByComments(node.holder)
}

/** The column at which a value would start beside its key. */
function besideKey(node: Node): number {
  return widthTo(node, indicatorEnd(node.holder) as number) + 1
}

function ofOneLine(node: Node): Finding {
  const padding = PADDING[node.kind as keyof typeof PADDING](node)
  const whole = widthTo(node, tailStart(node.holder))
  if (padding === undefined || (node.kind === 'sequence' && padding) || (flowComma(node) ?? ', ') !== ', ') return false
  if (commaAfter(node.entries.at(-1) as Entry) !== undefined || whole > WIDEST) return false
  const signs: Signs = node.kind === 'mapping' ? { whole, bracePadding: padding } : { whole }
  return isBelowKey(node) ? { ...signs, broken: besideKey(node) + whole - widthTo(node, startOf(node)) } : signs
}

function ofLines(node: Node): Finding {
  const { text, holder, entries } = node
  const starts = entries.slice(0, FIRST_ENTRIES).map(entryStart)
  const close = endOf(node) - 1
  if (![...starts, close].every((offset) => startsLine(text, offset))) return false
  const margin = columnAt(text, close)
  const unit = columnAt(text, starts[0] as number) - margin
  if (unit < LEAST_UNIT || margin !== closingColumn(holder, columnAt(text, entryStart(holder)), unit)) return false
  const trailingComma = commaAfter(entries.at(-1) as Entry) !== undefined
  // Without the last comma, a root like this is how anybody writes JSON.
  if (holder.parent.kind === 'document' && !trailingComma) return false
  const around = widthTo(node, startOf(node)) + tailStart(holder) - endOf(node)
  return { unit, trailingComma, broken: around + flatWidth(node, ' ') }
}

function ofScalar(node: Node): Finding {
  const { text, value, holder } = node
  const quotes = quotesOf(node)
  const own = quotes && !escapesOf(node) && formattersQuotes(value)
  if (own && own !== 'usual' && own !== quotes) return false
  const signs = quotes && own === 'usual' ? { quotes } : {}
  if (isEmpty(node) || isBlockScalar(node) || !holder.key) return signs
  const line = lineAt(text, startOf(node))
  if (endOf(node) <= line.end) return !isBelowKey(node) && signs
  // A scalar of several lines starts below its key only if its first line is too long to start beside it.
  const whole = widthTo(node, line.end)
  if (isBelowKey(node)) return besideKey(node) + whole - line.indent > WIDTHS[0] && signs
  return startsLine(text, startOf(node)) ? signs : { ...signs, whole }
}

/** Whether there is one space before a value and before its line comment, and at most one blank line above its entry. */
function isTidy(node: Node): boolean {
  const { text, holder } = node
  const [start, indicator] = [entryStart(holder), indicatorEnd(holder)]
  if (/\n\s*\n\s*\n\s*$/.test(text.view(Math.max(0, lineStart(text, start) - 6), start))) return false
  if (
    holder.key &&
    indicator !== undefined &&
    holder.lead === NO_MARK &&
    /^ +:$/.test(text.view(endOf(holder.key), indicator))
  )
    return holder.key.kind === 'alias'
  const bracket = node.style === 'flow' && !isBarePair(node) ? bodyStart(node) + 1 : undefined
  const ends = [indicator, bracket, node.style === 'block' || isBlockScalar(node) ? undefined : tailStart(holder)]
  return ends.every((end) => end === undefined || !/^(?: [ \r\n]|\t)/.test(text.view(end, end + 2)))
}

function ofValue(node: Node): Finding {
  const { text, style, holder } = node
  if (node.kind === 'document') return {}
  if (!isTidy(node)) return false
  if (style === 'block') {
    if (holder.parent.style !== 'block') return {}
    const step = node.column - holder.parent.column
    return holder.key && holder.lead === NO_MARK ? step > 0 && { unit: step } : step === '- '.length && {}
  }
  if (node.kind === 'scalar') return ofScalar(node)
  if (node.entries.length === 0 || isBarePair(node)) return {}
  return endOf(node) > lineEnd(text, bodyStart(node)) ? ofLines(node) : ofOneLine(node)
}

/** What a value shows of a formatter. */
export function findingOf(node: Node): Finding {
  return unlessBroken(() => ofValue(node)) ?? false
}

/**
 * The quotes that a formatter gives a text: the kind that is not in it. `undefined` if it has a backslash or needs an
 * escape, since a formatter then leaves the quotes alone.
 */
function formattersQuotes(text: string): Quotes | 'usual' | undefined {
  if (/[\\\p{Cc}]/u.test(text)) return undefined
  return text.includes('"') ? 'single' : text.includes("'") ? 'double' : 'usual'
}

/** Whether a file opens with the `---` that yamllint asks for. */
function opensAsLinted({ stream }: Source): boolean {
  return stream.entries.slice(0, 1).some(({ value }) => hasMarker(value))
}

/** The settings that all of some findings agree on; `undefined` if the text is not formatted, or too short to tell. */
export function settingsOf(findings: Iterable<Finding>, source: Source): Format | undefined {
  const agreed: Signs = {}
  let [count, whole, broken] = [0, 0, Number.NaN]
  for (const finding of findings) {
    if (!finding) return undefined
    const { whole: kept = 0, broken: parted, ...others } = finding
    for (const [name, value] of Object.entries(others))
      if ((agreed[name as keyof Signs] ?? value) !== value) return undefined
    Object.assign(agreed, others)
    count++
    whole = Math.max(whole, kept)
    if (parted !== undefined && !(broken < parted)) broken = parted
  }
  // A long line tells no width unless a longer one is broken.
  const unbroken = Number.isNaN(broken)
  if (unbroken && (count < LEAST_VALUES || whole > WIDTHS[0])) return undefined
  const fits = (width: number): boolean => width >= Math.max(whole, WIDTHS[0]) && (unbroken || width < broken)
  const width = [...WIDTHS, whole].find(fits)
  // yamllint refuses the padding that Prettier writes.
  const linted = unbroken && opensAsLinted(source)
  const { options } = source
  const assumed = { unit: options.defaults?.indent, bracePadding: linted ? '' : undefined }
  return width === undefined ? undefined : formatOf({ ...assumed, ...agreed }, width)
}

/** A format with what some signs show, and a formatter's defaults for the rest. */
export function formatOf({ unit = 2, trailingComma = true, bracePadding = ' ' }: Signs, width: number): Format {
  return { width, unit, trailingComma, bracePadding }
}

/** The findings of some values. */
export function* findingsOf(nodes: Iterable<Node>, counts = (_: Node): boolean => true): Generator<Finding> {
  for (const node of nodes) if (counts(node)) yield findingOf(node)
}

/** Whether a formatter could read the text of a node at all. Its rules for JSON are others. */
export function isFormattable(subject: Node | Source): boolean {
  const { json, hidesLines } = hostOf(subject)
  return !json && !hidesLines
}

/** The settings of the formatter that keeps the text around a place; `undefined` if none does. */
function settingsIn(file: Surroundings): Format | undefined {
  return isFormattable(file.source) ? settingsOf(findingsOf(file), file.source) : undefined
}

/** Whether the text around a place looks kept by yamllint, and cannot be Prettier's. */
export function isLintedOnly(file: Surroundings): boolean {
  return opensAsLinted(file.source) && isFormattable(file.source) && [...findingsOf(file)].includes(false)
}

/** The quotes of a string that a formatter would give its usual kind. */
const usualQuotes: Evidence<Quotes> = (node) =>
  quotesOf(node) && formattersQuotes(node.value) === 'usual' && !escapesOf(node) ? quotesOf(node) : undefined

/** A string in quotes, with the kind that the file's formatter would change them to. */
export function requoted(draft: Draft, examples: Examples): Draft {
  const quoted = draft.style === 'single' || draft.style === 'double'
  const own = quoted && !draft.spelling ? formattersQuotes(String(draft.data)) : undefined
  const style =
    own === 'usual' ? (examples.choose(usualQuotes) ?? examples.defaults.quotes ?? DEFAULT_LAYOUT.quotes) : own
  return style && style !== draft.style && settingsIn(examples.file) ? { ...draft, style } : draft
}
