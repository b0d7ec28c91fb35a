// How null, booleans and numbers are spelled.

import type { Dialect } from '../../ast/options'
import { resolvePlain, sameScalar } from '../../ast/resolve/scalars'
import type { Node } from '../../ast/tree/node'
import { type Draft, plainDraft } from '../../codec/draft/draft'
import { numberText } from '../../codec/encode/scalar'
import { type Evidence, type Examples, votesOf } from './examples'

const RADIXES: Record<string, number> = { x: 16, o: 8, b: 2 }
const BOOLEANS = [
  ['true', 'false'],
  ['yes', 'no'],
  ['on', 'off'],
  ['y', 'n'],
]

function integerLike(value: number | bigint, old: string): string {
  const [, prefix = '', digits = ''] = /^[-+]?(0[xob]|0(?=[\d_])|)(.*)$/i.exec(old) ?? []
  // YAML 1.2 has no sign before a radix.
  if (prefix && (value < 0 || (prefix === '0' && Number(value) === 0))) return String(value)
  const radix = prefix === '0' ? 8 : (RADIXES[prefix.slice(1).toLowerCase()] ?? 10)
  const size = value < 0 ? -value : value
  let text = size.toString(radix)
  if (/[A-F]/.test(digits)) text = text.toUpperCase()
  if (prefix && digits.startsWith('0') && !digits.includes('_')) text = text.padStart(digits.length, '0')
  const group = digits.length - 1 - digits.lastIndexOf('_')
  if (digits.includes('_') && group > 0) text = text.replace(new RegExp(`\\B(?=(?:.{${group}})+$)`, 'g'), '_')
  return (value < 0 ? '-' : '') + prefix + text
}

function booleanLike(value: boolean, old: string): string {
  const word = BOOLEANS.find((pair) => pair.includes(old.toLowerCase()))?.[value ? 0 : 1] ?? String(value)
  if (old === old.toUpperCase()) return word.toUpperCase()
  return old === old.toLowerCase() ? word : word.replace(/^./, (first) => first.toUpperCase())
}

function typeOf({ style, value, scope }: Node): string | undefined {
  return style === 'plain' ? resolvePlain(value, scope.dialect).tag : undefined
}

function nullText(node: Node): string | undefined {
  const counts =
    !node.props && node.holder.parent.kind !== 'document' && (node.value !== '' || node.holder.parent.style === 'block')
  return counts && typeOf(node) === '!!null' ? node.value : undefined
}

/** A dash with nothing after it is easy to miss. So a null item is written that way only if its siblings are. */
const nullWord = (node: Node): string | undefined => nullText(node) || undefined

function trueText(node: Node): string | undefined {
  return typeOf(node) === '!!bool' ? booleanLike(true, node.value) : undefined
}

function numberLike(data: number | bigint, node: Node, dialect: Dialect): string | undefined {
  const type = typeOf(node)
  if (type !== '!!int' && type !== '!!float') return undefined
  if (typeof data !== 'bigint' && !Number.isSafeInteger(data)) return numberText(data)
  // Where a leading zero does not make a number octal, it is padding.
  if (type === '!!int' && dialect === '1.2' && /^0\d+$/.test(node.value))
    return String(data).padStart(node.value.length, '0')
  if (type === '!!int') return integerLike(data, node.value)
  return numberText(data) + (/^[-+]?\d+(\.0+)$/.exec(node.value)?.[1] ?? '')
}

/** Whether a number is a float; `undefined` for any other value, and for `.inf`, which stands among integers too. */
function isFloat(node: Node): boolean | undefined {
  const type = /\d/.test(node.value) ? typeOf(node) : undefined
  return type === '!!float' ? true : type === '!!int' ? false : undefined
}

const isWholeFloat: Evidence<true> = (node) => (isFloat(node) && /\.0*$/.test(node.value)) || undefined

/**
 * Whether the numbers of a place are all floats, so that a reader with types would refuse an integer. Under a key, one
 * float alone may be a version or an amount such as `cpu: 0.5`, so it takes a second.
 */
function isAmongFloats(examples: Examples, item: boolean): boolean {
  const own = votesOf(examples.replaced ? [examples.replaced] : [], isFloat)
  const votes = [...own, ...votesOf(examples.kin(), isFloat, Infinity)]
  if (votes.length === 0 || votes.includes(false)) return false
  if (item || votes.length > 1) return true
  return own.length > 0 && (examples.siblings().some(isFloat) || examples.fileVotes(isWholeFloat).length > 0)
}

function textFor(data: Draft['data'], examples: Examples, dialect: Dialect, item: boolean): string | undefined {
  if (data === null) {
    const shown = item ? (examples.bySiblings(nullText) ?? examples.choose(nullWord)) : examples.choose(nullText)
    return shown ?? examples.defaults.null
  }
  if (typeof data !== 'boolean') {
    if (examples.replaced?.tag === '!!float' && Number.isSafeInteger(data)) return `${data}.0`
    // `05` is more likely padded than octal, so only a mode such as `0644` is an example for another number.
    const shows = (node: Node): boolean =>
      node === examples.replaced || dialect === '1.2' || !/^0\d\d?$/.test(node.value)
    const text = examples.byKin((node) => (shows(node) ? numberLike(data as number, node, dialect) : undefined))
    return text && /^-?\d+$/.test(text) && isAmongFloats(examples, item) ? `${text}.0` : text
  }
  const example = examples.choose(trueText)
  return example && booleanLike(data, example)
}

/** Null, a boolean or a number in the manner of its examples: their word, case, radix or width. `item` tells whether it goes into a list. */
export function literal(draft: Draft, examples: Examples, dialect: Dialect, item: boolean): Draft {
  const text = textFor(draft.data, examples, dialect, item)
  const reads = text !== undefined && sameScalar(resolvePlain(text, dialect).data, draft.data)
  return reads ? { ...plainDraft(draft.data, text), anchor: draft.anchor } : draft
}
