// How the lines of a view look, each by itself. This serves where there is no tree to ask: in text that does not parse.
import { ACTION, ACTION_BREAK, ACTION_LINE, BOM } from './view'

/** A line with content, or the rest of one after a dash. */
export interface Head {
  /** Its first character, and the end of its last that is not blank. */
  start: number
  end: number
  /** A tab counts as eight. */
  column: number
  /** What it starts with. `explicit` is a `?` or a `:`. */
  kind: 'key' | 'dash' | 'explicit' | 'other'
  /** Where its colon or dash ends; without one, its start. */
  indicatorEnd: number
  /** Where its value starts, after any tag and anchor; `end` if it has none. */
  value: number
}

const BREAK = `(?=[ \\t${ACTION_LINE}]|$)`
const PROPS = /^[ \t]*(?:[&!]\S*(?:[ \t]+|$)){0,2}/
const INDICATOR = new RegExp(`^[-?:]${BREAK}`)
const COLON_OR_COMMENT = new RegExp(`:${BREAK}|[ \\t]#`)
const ENCLOSED_KEY = new RegExp(`^(?:"(?:[^"\\\\]|\\\\.)*"|'(?:[^']|'')*'|\\[[^\\]]*\\]|\\{[^}]*\\})[ \\t]*:${BREAK}`)
const NOTHING = new RegExp(`^[${ACTION_LINE}][${ACTION_LINE}${ACTION_BREAK} \\t]*(?:#|$)|^#`)
// A key without a `?` is no longer than this.
const KEY_REACH = 1100

function afterProps(line: string, from: number): number {
  return from + (PROPS.exec(line.slice(from))?.[0].length ?? 0)
}

function colonEnd(line: string): number {
  const from = afterProps(line, 0)
  const rest = line.slice(from, from + KEY_REACH)
  if (/^["'[{]/.test(rest)) return from + (ENCLOSED_KEY.exec(rest)?.[0].length ?? -from)
  const found = /^[|>#]/.test(rest) ? -1 : rest.search(COLON_OR_COMMENT)
  return rest[found] === ':' ? from + found + 1 : 0
}

/** The head of the text between two offsets of one line, which stands at `column`. */
export function headAt(view: string, start: number, end: number, column: number): Head {
  const line = view.slice(start, end)
  const indicator = INDICATOR.test(line)
  const after = indicator ? 1 : colonEnd(line)
  const kind = indicator ? (line[0] === '-' ? 'dash' : 'explicit') : after > 0 ? 'key' : 'other'
  const value = afterProps(line, after)
  return {
    start,
    end,
    column,
    kind,
    indicatorEnd: start + after,
    value: NOTHING.test(line.slice(value)) ? end : start + value,
  }
}

/** What follows a dash on its line; `undefined` if that is no value. */
export function afterDash(view: string, dash: Head): Head | undefined {
  if (dash.kind !== 'dash' || dash.value === dash.end) return undefined
  let start = dash.indicatorEnd
  while (view[start] === ' ' || view[start] === '\t') start++
  return headAt(view, start, dash.end, dash.column + start - dash.start)
}

/** The last key or dash of a line, which its value belongs to; the line itself if it has neither. */
export function innermost(view: string, head: Head): Head {
  let last = head
  for (let next = afterDash(view, last); next && next.kind !== 'other'; next = afterDash(view, last)) last = next
  return last
}

/** Whether a head's value is the header of a block scalar. */
export function opensBlockScalar(view: string, { value, end }: Head): boolean {
  return value < end && (view[value] === '|' || view[value] === '>')
}

/** Whether a head starts with a template action. */
export function startsWithAction(view: string, { start }: Head): boolean {
  return view[start] === ACTION
}

/** The lines between two offsets that are not blank, a comment or passed over. `from` is the start of a line. */
export function headsIn(view: string, from = 0, to = view.length): Head[] {
  const heads: Head[] = []
  for (let start = from === 0 && view[0] === BOM ? 1 : from; start < to; ) {
    const lineBreak = view.indexOf('\n', start)
    const next = lineBreak < 0 || lineBreak >= to ? to : lineBreak
    let column = 0
    for (; start < next && (view[start] === ' ' || view[start] === '\t'); start++) column += view[start] === ' ' ? 1 : 8
    let end = next
    while (end > start && ' \t\r'.includes(view[end - 1] as string)) end--
    if (start < end && view[start] !== '#' && view[start] !== ACTION_LINE) heads.push(headAt(view, start, end, column))
    start = next + 1
  }
  return heads
}

/** Some lines, without those that are the body of a block scalar. */
export function outsideBlockScalars(view: string, lines: readonly Head[]): Head[] {
  let column = Infinity
  return lines.filter((line) => {
    if (line.column > column) return false
    const owner = innermost(view, line)
    column = owner.kind !== 'other' && opensBlockScalar(view, owner) ? owner.column : Infinity
    return true
  })
}
