import type { Dialect } from '../options'
import type { Node } from '../tree/node'

/** What a scalar reads as. Timestamps and `!!binary` are their text. */
export type ScalarData = null | boolean | number | bigint | string

/** A scalar's type, as a short tag, and its data. */
export interface Resolved {
  tag: string
  data: ScalarData
}

const NULL = /^(?:~|null|Null|NULL|)$/
const BOOL = /^(?:(true|True|TRUE)|false|False|FALSE)$/
const BOOL_1_1 = /^(?:(true|True|TRUE|y|Y|yes|Yes|YES|on|On|ON)|false|False|FALSE|n|N|no|No|NO|off|Off|OFF)$/
const INTEGER: Record<Dialect, RegExp> = {
  '1.2': /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/,
  v3: /^[-+]?(?:0[0-7]*|[1-9]\d*|0[bB][01]+|0[oO][0-7]+|0[xX][\da-fA-F]+)$/,
  '1.1': /^[-+]?(?:\d+|0b[01]+|0x[\da-fA-F]+)$/,
}
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/
const BASE_60 = /^[-+]?\d+(?::[0-5]?\d)+(\.\d*)?$/
const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:([Tt]|[ \t]+)(\d\d?):(\d\d?):(\d\d?)(\.\d*)?([ \t]*(?:Z|([-+])(\d\d?)(?::(\d\d))?))?)?$/

function integerOf(digits: string, dialect: Dialect): number | bigint {
  const unsigned = digits.replace(/^[-+]/, '')
  const spelled = dialect !== '1.2' && /^0[0-7]+$/.test(unsigned) ? `0o${unsigned}` : unsigned
  const size = Number(spelled)
  if (Number.isSafeInteger(size)) return digits[0] === '-' ? 0 - size : size
  return digits[0] === '-' ? -BigInt(spelled) : BigInt(spelled)
}

function resolveNumber(text: string, dialect: Dialect): Resolved | undefined {
  const digits = dialect === '1.2' ? text : text.replaceAll('_', '')
  if (INTEGER[dialect].test(digits)) return { tag: '!!int', data: integerOf(digits, dialect) }
  if (FLOAT.test(digits)) return { tag: '!!float', data: Number(digits) }
  const sign = text[0] === '-' ? -1 : 1
  if (/^[-+]?\.(?:inf|Inf|INF)$/.test(text)) return { tag: '!!float', data: sign * Infinity }
  if (/^\.(?:nan|NaN|NAN)$/.test(text)) return { tag: '!!float', data: Number.NaN }
  const base60 = dialect === '1.1' && BASE_60.exec(digits)
  if (!base60) return undefined
  const size = digits.split(':').reduce((sum, part) => sum * 60 + Math.abs(Number(part)), 0)
  return { tag: base60[1] ? '!!float' : '!!int', data: sign * size }
}

/** The moment that a timestamp names; `undefined` if the text is none. Without a zone it is UTC. */
export function timestampOf(text: string): Date | undefined {
  const match = TIMESTAMP.exec(text)
  if (!match) return undefined
  const part = (index: number): number => Number(match[index] ?? 0) || 0
  const date = new Date(0)
  date.setUTCFullYear(part(1), part(2) - 1, part(3))
  if (date.getUTCMonth() !== part(2) - 1 || part(5) > 23 || part(6) > 59 || part(7) > 59) return undefined
  const zone = (match[10] === '-' ? -1 : 1) * (part(11) * 60 + part(12))
  date.setUTCHours(part(5), part(6) - zone, part(7), Number((match[8] ?? '.').slice(1, 4).padEnd(3, '0')))
  return date
}

function isTimestamp(text: string, dialect: Dialect): boolean {
  if (dialect === '1.2' || !timestampOf(text)) return false
  // yaml.v3 wants a full zone after a `T`, and none after a space.
  return dialect === '1.1' || /^[\d-]+(?:[Tt][\d:.]+(?:Z|[-+]\d\d:\d\d)| [\d:.]+)?$/.test(text)
}

/** What an untagged plain scalar reads as. */
export function resolvePlain(text: string, dialect: Dialect): Resolved {
  if (/^[-+.\d]/.test(text)) {
    return resolveNumber(text, dialect) ?? { tag: isTimestamp(text, dialect) ? '!!timestamp' : '!!str', data: text }
  }
  if (text.length <= 5) {
    if (NULL.test(text)) return { tag: '!!null', data: null }
    const bool = (dialect === '1.1' ? BOOL_1_1 : BOOL).exec(text)
    if (bool) return { tag: '!!bool', data: bool[1] !== undefined }
    if (text === '<<') return { tag: '!!merge', data: text }
  }
  return { tag: '!!str', data: text }
}

/** Whether a tag is one of YAML's own, whose meaning the library knows. */
export function isStandardTag(tag: string): boolean {
  return /^!(?:!(?:str|int|float|bool|null|binary|timestamp|merge|map|seq|set|omap|pairs))?$/.test(tag)
}

/** What a scalar's text reads as under a written tag; `undefined` if it does not fit that tag. */
export function readScalar(text: string, plain: boolean, tag: string, dialect: Dialect): ScalarData | undefined {
  if (tag === '') return plain ? resolvePlain(text, dialect).data : text
  // A custom tag with no content, such as `!GetAZs`, is an empty string to every reader.
  if (!isStandardTag(tag)) return plain && text !== '' ? resolvePlain(text, dialect).data : text
  if (tag === '!' || tag === '!!str' || tag === '!!merge') return text
  if (tag === '!!timestamp') return timestampOf(text) ? text : undefined
  if (tag === '!!binary') {
    const digits = text.replace(/\s+/g, '')
    return /^[A-Za-z\d+/]*={0,2}$/.test(digits) && digits.length % 4 === 0 ? text : undefined
  }
  const found = resolvePlain(text, tag === '!!bool' ? '1.1' : dialect)
  if (tag === '!!float' && found.tag === '!!int') return Number(found.data)
  return found.tag === tag ? found.data : undefined
}

/** What a scalar node reads as; its text if that does not fit its tag. */
export function dataOf(node: Node): ScalarData {
  const data = readScalar(node.value, node.style === 'plain', node.tag, node.scope.dialect)
  return data === undefined ? node.value : data
}

/** Whether a node is a scalar that reads as null. */
export function isNull(node: Node): boolean {
  return node.kind === 'scalar' && dataOf(node) === null
}

/** A node's tag in short form: the written one, or else the one that its content resolves to. */
export function resolvedTag(node: Node): string {
  if (node.tag !== '' && node.tag !== '!') return node.tag
  if (node.kind === 'mapping') return '!!map'
  if (node.kind === 'sequence') return '!!seq'
  if (node.kind !== 'scalar') return ''
  return node.style === 'plain' && node.tag === '' ? resolvePlain(node.value, node.scope.dialect).tag : '!!str'
}

/** Whether two scalars are the same data. A `bigint` equals the number of its size. */
export function sameScalar(first: ScalarData, second: ScalarData): boolean {
  if (typeof first === 'bigint' && typeof second === 'number') return sameScalar(second, first)
  if (typeof first === 'number' && typeof second === 'bigint')
    return Number.isInteger(first) && BigInt(first) === second
  return Object.is(first, second)
}
