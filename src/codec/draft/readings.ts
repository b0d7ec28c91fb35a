// What the readers of YAML 1.1, YAML 1.2 and yaml.v3 make of a scalar, and how a tool then prints that:
//   yes    ->  true, "yes"        1.10        ->  1.1
//   0644   ->  420, 644           2024-01-02  ->  2024-01-02T00:00:00.000Z
// It goes one way. No tool prints `1.10` for `1.1` or `0644` for `420`, so somebody has meant those.

import type { Dialect } from '../../ast/options'
import { isStandardTag, readScalar, type ScalarData } from '../../ast/resolve/scalars'
import type { Node } from '../../ast/tree/node'
import { ambiguityOf, momentOf } from '../encode/ambiguous'
import { scalarPrint } from './same'

/** A scalar as it is written. */
type WrittenScalar = Pick<Node, 'value' | 'style' | 'tag'>

const DIALECTS: readonly Dialect[] = ['v3', '1.2', '1.1']

/** Numbers that PyYAML and Psych leave as strings: `08`, `1e3`, `1.0e3` and `-.5`. */
const STRING_TO_PYYAML = /^(?:[-+]?(?:0\d*[89]\d*|\d+[eE][-+]?\d+|\d*\.\d*[eE]\d+)|[-+]\.\d+)$/

/** A double has at most this many digits that count. */
const DOUBLE_DIGITS = 17

function printOfData(data: ScalarData): string {
  return scalarPrint({ data, tag: '', plain: undefined }, 'data')
}

/** The bytes of `!!binary` as text, which is what Go makes of them. */
function textOfBinary(digits: string): string {
  return new TextDecoder().decode(Uint8Array.from(atob(digits), (char) => char.charCodeAt(0)))
}

/** The data that the readers take a scalar for. */
function dataReadings({ value, style, tag }: WrittenScalar): ScalarData[] {
  const plain = style === 'plain'
  const data = DIALECTS.map((dialect) => readScalar(value, plain, tag, dialect)).filter((each) => each !== undefined)
  if (data.length === 0) return [value]
  if (tag === '!!binary') return [value.replace(/\s+/g, ''), value]
  if (tag === '' ? plain && STRING_TO_PYYAML.test(value) : !isStandardTag(tag)) data.push(value)
  // Psych passes over the commas in a number.
  if (plain && tag === '' && ambiguityOf(value) === 'grouped digits') data.push(Number(value.replaceAll(',', '')))
  return data
}

/** What is left of a number in a double: its exact value, and the shortest digits that give it. */
function rounded(data: ScalarData): ScalarData[] {
  const double = typeof data === 'bigint' || typeof data === 'number' ? Number(data) : Number.NaN
  if (!Number.isInteger(double)) return []
  return /e/.test(String(double)) ? [double] : [double, BigInt(String(double))]
}

function momentPrint({ value, style, tag }: WrittenScalar, quotedToo: boolean): string[] {
  const moment = quotedToo || tag === '!!timestamp' || (style === 'plain' && tag === '') ? momentOf(value) : undefined
  return moment ? [`@${moment.getTime()}`] : []
}

/** The prints of all that a tool can make of a scalar. With `json`, the tool prints JSON, which has no infinity. */
export function readingsOf(old: WrittenScalar, json: boolean): string[] {
  const data = dataReadings(old)
  const lossy = data.flatMap(rounded)
  if (json && data.some((each) => typeof each === 'number' && !Number.isFinite(each))) lossy.push(null)
  if (old.tag === '!!binary' && data.length > 1) lossy.push(textOfBinary(old.value))
  return [...[...data, ...lossy].map(printOfData), ...momentPrint(old, false)]
}

/** The prints of all that a tool can have meant by a scalar that it has written. */
export function meaningsOf(next: WrittenScalar): string[] {
  return [...dataReadings(next).map(printOfData), ...momentPrint(next, true)]
}

/**
 * The features of a number's spelling that no tool adds by itself: a base prefix, separators, trailing zeros, or more
 * digits than a double holds.
 */
function flourishesOf(text: string): string[] {
  const [, radix, digits = ''] = /^[-+]?(0[box]|0(?=\d))?(.*)$/i.exec(text) ?? []
  const significant = digits.replace(/[eE].*|\D/g, '').replace(/^0+|0+$/g, '')
  const isDouble = /^\d+$/.test(digits) && Number.isFinite(Number(digits)) && BigInt(Number(digits)) === BigInt(digits)
  return [
    radix?.toLowerCase(),
    /[_:,]/.exec(digits)?.[0],
    /\.\d+0(?!\d)/.exec(digits)?.[0],
    significant.length > DOUBLE_DIGITS && !isDouble && !radix ? significant : undefined,
  ].filter((each) => each !== undefined)
}

/** The digits after the seconds of a timestamp. */
function fractionOf(text: string): string {
  return /:\d+\.(\d*?)0*(?!\d)/.exec(text)?.[1] ?? ''
}

/** Whether the spelling of `next` is one that a tool may give to what it has read from `old`. */
function isToolSpelling(old: WrittenScalar, next: WrittenScalar): boolean {
  if (old.value === next.value) return true
  if (momentOf(next.value)) return fractionOf(old.value).startsWith(fractionOf(next.value))
  if (next.style !== 'plain') return true
  if (!/^[-+.\d]/.test(next.value)) return /^(?:true|false|null|~|)$/i.test(next.value) || old.tag === '!!binary'
  // A float can come back as an integer, but a short integer never as a float.
  const isWhole = old.tag !== '!!float' && /^[-+]?\d+$/.test(old.value) && Number.isSafeInteger(Number(old.value))
  if (isWhole && /\.0*$/.test(next.value) && !STRING_TO_PYYAML.test(old.value)) return false
  const own = flourishesOf(old.value)
  return flourishesOf(next.value).every((each) => own.includes(each))
}

/** Whether `next` is what yaml.v3 prints for a folded scalar. By a fault, it doubles the line break above an indented line. */
function isRefolded(old: WrittenScalar, next: WrittenScalar): boolean {
  const folded = old.style === 'folded' && next.style === 'folded'
  return folded && next.value === old.value.replace(/^[^ \t\n].*\n(?=\n*[ \t])/gm, '$&\n')
}

/** Whether a tool that has read the scalar `old`, and changed nothing, can have printed `next`. Their tags may differ. */
export function isReprint(old: WrittenScalar, next: WrittenScalar, json: boolean): boolean {
  if (old.value === next.value && old.style === next.style && old.tag === next.tag) return true
  if (isRefolded(old, next)) return true
  const readings = readingsOf(old, json)
  return meaningsOf(next).some((each) => readings.includes(each)) && isToolSpelling(old, next)
}
