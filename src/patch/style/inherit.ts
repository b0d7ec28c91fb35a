import { dataOf, isStandardTag, readScalar, resolvedTag, resolvePlain, sameScalar } from '../../ast/resolve/scalars'
import { isCollection, type Node } from '../../ast/tree/node'
import { bodyStart } from '../../ast/tree/spans'
import { type Draft, plainDraft } from '../../codec/draft/draft'
import { numberText } from '../../codec/encode/scalar'
import { hasAction } from '../../text/templates/mask'
import { quotedLike } from './neighbours'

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

/** The plain text for `data` in the manner of the old one: its radix, its case, or being a timestamp. */
function textLike(data: Draft['data'], old: Node): string | undefined {
  const { dialect } = old.scope
  const { tag } = resolvePlain(old.value, dialect)
  if (typeof data === 'boolean') return tag === '!!bool' ? booleanLike(data, old.value) : undefined
  if (typeof data === 'string')
    return tag === '!!timestamp' && resolvePlain(data, dialect).tag === tag ? data : undefined
  if (typeof data !== 'bigint' && !Number.isSafeInteger(data)) return undefined
  if (tag === '!!int') return integerLike(data as number, old.value)
  return tag === '!!float' && /^[-+]?\d+\.0+$/.test(old.value)
    ? numberText(data as number) + old.value.replace(/^[^.]*/, '')
    : undefined
}

/** A fresh draft in the spelling of the node that it replaces, as far as that can hold it. */
export function spelledLike(draft: Draft, old: Node): Draft {
  if (draft.style || draft.spelling || draft.origin || draft.tag || draft.kind !== old.kind) return draft
  if (isCollection(draft))
    return old.entries.length === 0
      ? draft
      : { ...quotedLike(draft, old), ...(old.style === 'flow' && { style: 'flow' }) }
  if (old.style !== 'plain') return typeof draft.data === 'string' && old.style ? { ...draft, style: old.style } : draft
  if (old.value && hasAction(old.text.char(bodyStart(old))) && typeof draft.data === 'string')
    return { ...draft, style: 'plain' }
  const text = textLike(draft.data, old)
  const reads = text !== undefined && sameScalar(resolvePlain(text, old.scope.dialect).data, draft.data)
  return reads ? { ...draft, ...plainDraft(draft.data, text), anchor: draft.anchor } : draft
}

function keepsTag(draft: Draft, old: Node): boolean {
  const { tag } = old
  const { data, kind } = draft
  if (kind === 'alias') return false
  // Other readers take a scalar with a tag that they do not know for a string. So where a string gives way to a
  // number, a boolean or null, the tag has to go, or the value would not read back.
  if (!isStandardTag(tag))
    return (
      kind !== 'scalar' || typeof data === 'string' || (old.kind === 'scalar' && typeof dataOf(old) === typeof data)
    )
  if (kind !== 'scalar') return tag === (kind === 'mapping' ? '!!map' : '!!seq')
  if (old.kind !== 'scalar' || tag === '!!binary' || tag === '!!merge' || draft.spelling?.text === '') return false
  const read = readScalar(typeof data === 'number' ? numberText(data) : String(data), true, tag, old.scope.dialect)
  return read !== undefined && sameScalar(read, data) && (tag !== '!!float' || !Number.isInteger(data))
}

/** The draft that replaces a node: with its identity, its anchor, its tag if that still fits, and its spelling. */
export function inherit(draft: Draft, old: Node): Draft {
  const spelled = spelledLike(draft, old)
  const tag = draft.tag || (old.tag && keepsTag(spelled, old) ? old.tag : '')
  const typed = tag === '!!str' && !spelled.style && old.style === 'plain' && resolvedTag(old) === tag
  const anchor = draft.kind === 'alias' ? '' : old.anchor || draft.anchor
  return { ...spelled, ...(typed && { style: 'plain' }), tag, anchor, reuses: old }
}
