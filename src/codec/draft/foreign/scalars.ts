// The `yaml` package prints a scalar from its value, which turns `0644` into `644`. Here one that still has the value
// that it was parsed with keeps its text.
import type { Dialect } from '../../../ast/options'
import { readScalar, resolvePlain, timestampOf } from '../../../ast/resolve/scalars'
import { shortTag } from '../../../ast/resolve/tags'
import { fitsPlain } from '../../encode/scalar'
import { type Draft, type DraftEntry, plainDraft, scalarDraft } from '../draft'
import { draftOfRaw, raw } from '../raw'
import type { NodeState } from './state'

/** Whether a scalar's source reads as its value, in the version of YAML that it was parsed by. */
function hasItsSource({ value, source, format, print, tag }: NodeState): boolean {
  if (source === undefined) return false
  if (typeof value === 'string') return value === source
  // The merge key of YAML 1.1 is a symbol.
  if (typeof value === 'symbol') return value.description === source
  if (value instanceof Date) return timestampOf(source)?.getTime() === value.getTime()
  if (typeof value === 'object' && value !== null)
    return shortTag(tag) === '!!binary' && print?.replace(/\s+/g, '').includes(source.replace(/\s+/g, '')) === true
  const modern = resolvePlain(source, '1.2').data
  const read = format === 'OCT' && !source.includes('o') ? undefined : modern
  const data = read === undefined || typeof read === 'string' ? resolvePlain(source, '1.1').data : read
  if (typeof data === 'bigint' || typeof value === 'bigint')
    return typeof value === typeof data
      ? data === value
      : Number(data) === Number(value) && (typeof value === 'number' || Number.isSafeInteger(data))
  return Object.is(data, value) || (data === 0 && value === 0)
}

/** The draft of a scalar in the spelling that it was parsed with; `undefined` if it has none, or another value by now. */
export function spelledScalar(state: NodeState, dialect: Dialect): Draft | undefined {
  if (!hasItsSource(state)) return undefined
  const [text, tag] = [state.source as string, shortTag(state.tag)]
  const isString = typeof state.value === 'string'
  // Quotes make a string of whatever has no tag.
  const style = isString || tag ? state.style : 'plain'
  const data = readScalar(text, style === 'plain', tag, dialect)
  if (data === undefined) return undefined
  if (style !== 'plain') return { ...scalarDraft(data), style, tag }
  // A string that was quoted can have been made plain.
  const fits =
    !isString || ((text === '' || fitsPlain(text, false)) && (tag || resolvePlain(text, '1.2').data === text))
  return fits ? { ...plainDraft(data, text), tag } : undefined
}

/** The draft of what `printScalar` has given. */
export function printedScalar(print: string, dialect: Dialect): Draft {
  return (draftOfRaw(raw(print), { dialect }).value.entries[0] as DraftEntry).value
}
