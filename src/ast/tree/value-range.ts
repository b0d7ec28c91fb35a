import type { Range } from '../../text/buffer/buffer'
import { errorAt } from './locate'
import { isBlockScalar, type Node } from './node'
import { bodyStart, endOf } from './spans'

const ESCAPE_LENGTHS: Record<string, number> = { x: 4, u: 6, U: 10 }

/**
 * For each UTF-16 unit of a scalar's value, the part of `source` that gives it. The value is known, so the two are
 * only lined up: what is not blank stands in both in the same order, and blanks are matched between those.
 */
function align(node: Node, source: string): Range[] {
  const { value, style } = node
  const ranges: Range[] = []
  const block = isBlockScalar(node)
  const isBreak = (char: string | undefined): boolean => char === '\n' || char === '\r'
  const isBlank = (char: string | undefined): boolean => char === ' ' || char === '\t'
  const breakLength = (offset: number): number => (source.startsWith('\r\n', offset) ? 2 : 1)
  let at = style === 'plain' ? 0 : 1
  const passBreak = (): void => {
    at += breakLength(at)
    for (let count = 0; block ? count < node.column && source[at] === ' ' : isBlank(source[at]); count++) at++
  }
  const give = (length: number, units = 1): void => {
    for (let unit = 0; unit < units; unit++)
      ranges.push({ start: Math.min(at, source.length), end: Math.min(at + length, source.length) })
  }
  if (block) {
    at = source.search(/[\r\n]|$/)
    passBreak()
  }
  while (ranges.length < value.length) {
    let next = at
    while (!block && isBlank(source[next])) next++
    if (isBreak(source[next])) {
      at = next
      const breaks: number[] = []
      while (isBreak(source[at])) {
        breaks.push(at)
        passBreak()
      }
      // Folding turns one break into a space, and drops the first of several.
      let count = 0
      while (count < breaks.length && value[ranges.length + count] === '\n') count++
      if (!block) count = breaks.length - 1
      const giving = count === 0 ? breaks.slice(0, 1) : breaks.slice(-count)
      for (const start of giving) ranges.push({ start, end: start + breakLength(start) })
    } else if (next > at) {
      for (; at < next; at++) give(1)
    } else if (style === 'double' && source[at] === '\\' && isBreak(source[at + 1])) {
      at++
      passBreak()
      while (isBreak(source[at]) && value[ranges.length] === '\n') {
        give(breakLength(at))
        passBreak()
      }
    } else {
      const escaped = style === 'double' && source[at] === '\\' && node.text.char(bodyStart(node) + at) === '\\'
      const length = escaped
        ? (ESCAPE_LENGTHS[source[at + 1] ?? ''] ?? 2)
        : style === 'single' && source[at] === "'"
          ? 2
          : 1
      give(length, length === 10 && (value.codePointAt(ranges.length) as number) > 0xffff ? 2 : 1)
      at += length
    }
  }
  return ranges.slice(0, value.length)
}

function endOfValue(node: Node, ranges: Range[]): number {
  return ranges.at(-1)?.end ?? (node.style === 'single' || node.style === 'double' ? 1 : endOf(node) - bodyStart(node))
}

/** For each offset in a scalar's value, its end included, the offset in the scalar's own text. */
export function valueStarts(node: Node): number[] {
  const ranges = align(node, node.text.slice(bodyStart(node), endOf(node)))
  return [...ranges.map(({ start }) => start), endOfValue(node, ranges)]
}

/** Where the part of a scalar's value from `start` to `end` stands in the source. */
export function valueRange(node: Node, start: number, end: number): Range {
  if (node.kind !== 'scalar') throw errorAt(node, 'WRONG_KIND', `valueRange needs a scalar, and this is a ${node.kind}`)
  const { length } = node.value
  if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end < start || end > length) {
    throw errorAt(node, 'BAD_VALUE', `${start} to ${end} is no range in a value of length ${length}`)
  }
  const base = bodyStart(node)
  const ranges = align(node, node.text.slice(base, endOf(node)))
  const from = start < length ? (ranges[start] as Range).start : endOfValue(node, ranges)
  return { start: base + from, end: base + (end > start ? (ranges[end - 1] as Range).end : from) }
}
