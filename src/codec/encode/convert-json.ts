import type { ParseOptions } from '../../ast/options'
import { completeSource, createSource, openSource } from '../../ast/parse/open'
import { deref } from '../../ast/resolve/anchors'
import { checkExpansion } from '../../ast/resolve/expansion'
import { effectiveEntries } from '../../ast/resolve/merges'
import { dataOf } from '../../ast/resolve/scalars'
import { errorAt, errorPosition } from '../../ast/tree/locate'
import { type Node, rootOf } from '../../ast/tree/node'
import { withinStack, YamlError } from '../../error'
import { BOM } from '../../text/buffer/view'
import { collectionDraft, type Draft, plainDraft, scalarDraft } from '../draft/draft'
import { type StringifyOptions, writeDocument } from './stringify'

/** A number in JSON's syntax, with every digit that its text has. */
function jsonNumber(node: Node, data: number | bigint): string {
  const match = /^\+?(-?)(\d*)(?:\.(\d*))?(e[-+]?\d+)?$/i.exec(node.value.replaceAll('_', ''))
  const [, sign, whole = '', fraction, exponent = ''] = match ?? []
  if (match && (fraction !== undefined || exponent)) {
    return `${sign}${whole.replace(/^0*(?=\d)/, '') || '0'}${fraction === undefined ? '' : `.${fraction || '0'}`}${exponent}`
  }
  if (typeof data === 'number' && !Number.isFinite(data))
    throw errorAt(node, 'BAD_VALUE', `JSON has no way to write ${node.value}`)
  return String(data)
}

function jsonText(start: Node, margin: string, unit: string): string {
  const node = deref(start)
  if (node.kind === 'scalar') {
    const data = dataOf(node)
    return typeof data === 'number' || typeof data === 'bigint' ? jsonNumber(node, data) : JSON.stringify(data)
  }
  const inner = margin + unit
  const list = node.kind === 'sequence'
  const items = list
    ? node.entries.map(({ value }) => jsonText(value, inner, unit))
    : Array.from(
        effectiveEntries(node),
        ([name, { value }]) => `${JSON.stringify(name)}:${unit && ' '}${jsonText(value, inner, unit)}`,
      )
  const inside = unit && items.length > 0 ? `\n${inner}${items.join(`,\n${inner}`)}\n${margin}` : items.join(',')
  return list ? `[${inside}]` : `{${inside}}`
}

/** Options of `toJson`. */
export interface ToJsonOptions extends ParseOptions {
  /** Spaces per level; 0 writes one line. Default: 2. */
  indent?: number | undefined
}

/** Converts a YAML document to JSON text, keeping the order of its keys and every digit of its numbers. */
export function toJson(yaml: string | Uint8Array, options: ToJsonOptions = {}): string {
  const { indent = 2 } = options
  if (!Number.isInteger(indent) || indent < 0 || indent > 10)
    throw new YamlError('BAD_VALUE', `indent must be a whole number from 0 to 10, not ${indent}`)
  const source = openSource(yaml, options)
  completeSource(source)
  const [first, second] = source.stream.entries
    .map(({ value }) => rootOf(value))
    .filter((root) => root.style !== 'plain' || root.value || root.props)
  if (second)
    throw errorAt(
      second,
      'AMBIGUOUS',
      'JSON holds one document, and this is a second. Convert each with toJson(document.text)',
    )
  if (!first) return 'null\n'
  return withinStack(() => {
    checkExpansion(first)
    return `${jsonText(first, '', ' '.repeat(indent))}\n`
  })
}

function draftOfJson(node: Node): Draft {
  if (node.kind === 'sequence')
    return collectionDraft(
      'sequence',
      node.entries.map(({ value }) => ({ key: null, value: draftOfJson(value) })),
    )
  if (node.kind === 'mapping') {
    return collectionDraft(
      'mapping',
      Array.from(effectiveEntries(node), ([name, { value }]) => ({
        key: scalarDraft(name),
        value: draftOfJson(value),
      })),
    )
  }
  // YAML 1.1 takes `1e5` for a string, so an exponent gets a dot before it and a sign.
  const text = node.value.replace(
    /^(-?\d+)(\.\d+)?(e)([-+]?)/i,
    (_, whole, fraction, e, sign) => `${whole}${fraction ?? '.0'}${e}${sign || '+'}`,
  )
  return node.style === 'plain' ? plainDraft(dataOf(node), text) : scalarDraft(node.value)
}

/** Converts JSON text to block YAML, keeping the order of its keys and every digit of its numbers. */
export function fromJson(
  json: string | Uint8Array,
  options: StringifyOptions & Pick<ParseOptions, 'filename'> = {},
): string {
  const reading: ParseOptions = { filename: options.filename, limits: options.limits, dialect: '1.2' }
  const text = createSource(json, reading).text.original.replace(BOM, '')
  // YAML allows no tab at the start of a root's line; in JSON every tab is white space.
  const source = openSource(text.replaceAll('\t', ' '), reading)
  try {
    JSON.parse(text)
  } catch (error) {
    const { message } = error as Error
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? firstNonJson(text))
    throw new YamlError(
      'SYNTAX',
      `This is not JSON: ${message.replace(/(?: in JSON)? at position.*|, (?:\.\.\.)?".*/s, '')}`,
      errorPosition(source, offset),
    )
  }
  return withinStack(() =>
    writeDocument({ key: null, value: draftOfJson(rootOf(source.stream.entries[0]?.value as Node)) }, options),
  )
}

/** The offset of the first token that JSON does not have. `JSON.parse` does not always tell it. */
function firstNonJson(text: string): number {
  const token = /,(?!\s*[\]}])|[\s{}[\]:]+|"[^"\\]*(?:\\.[^"\\]*)*"|[-\d][\d.eE+-]*|true|false|null/y
  let end = 0
  while (token.test(text)) end = token.lastIndex
  return end
}
