import { readScalar, type ScalarData, sameScalar } from '../../ast/resolve/scalars'
import { spellTag } from '../../ast/resolve/tags'
import { isBlockScalar } from '../../ast/tree/node'
import { YamlError } from '../../error'
import { BOM, spaces } from '../../text/buffer/view'
import { languageOf } from '../../text/templates/language'
import { isOnlyActions, maskInline, unmask } from '../../text/templates/mask'
import { type Draft, revised, type Spelling } from '../draft/draft'
import { isAmbiguous } from './ambiguous'
import type { Layout } from './layout'
import { styleForActions } from './template-style'

/** Where a scalar on one line stands. */
export interface InlineContext {
  flow: boolean
  /** An implicit key: it cannot span lines. */
  key: boolean
  /** The column of the block collection around it. */
  column: number
}

// Control characters, and those that some reader takes for a line break or a byte order mark.
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u2028\u2029\uFEFF\uFFFE\uFFFF]/u
const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\t': '\\t', '\r': '\\r' }

/** Whether a text can be written without escapes. */
export function isPrintable(text: string, layout: Layout): boolean {
  return !UNPRINTABLE.test(text) && !layout.unwritable.test(text)
}

/** Whether the syntax allows a text as a plain scalar on one line, whatever it then reads as. */
export function fitsPlain(text: string, flow: boolean): boolean {
  if (/^$|^[\s,[\]{}#&*!|>'"%@`]|^[-?:](?:\s|$)|^(?:---|\.\.\.|<{7,})(?:\s|$)|\s$|:$|: | #|[\t\n]/.test(text))
    return false
  // In flow, readers built on libyaml also stop at a `?`, and at a `:` that comes first.
  return !flow || !/[,[\]{}?]|^:/.test(text)
}

function doubleQuoted(text: string, layout: Layout): string {
  const unit = (char: string): string => `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  const escaped = (char: string): string => {
    if (ESCAPES[char] || isPrintable(char, layout)) return ESCAPES[char] ?? char
    if (char.length === 1 || layout.json) return char.split('').map(unit).join('')
    return `\\U${(char.codePointAt(0) as number).toString(16).toUpperCase().padStart(8, '0')}`
  }
  return `"${text.replace(/[^ !#-[\]-~]/gu, escaped)}"`
}

function stringText(text: string, draft: Draft, context: InlineContext, layout: Layout): string {
  const { style, tag } = draft
  const simple = !layout.json && isPrintable(text, layout) && !text.includes('\n')
  if (!simple || style === 'double') return doubleQuoted(text, layout)
  // Under these tags no reader guesses the type.
  const typed = tag === '!!binary' || tag === '!!timestamp' || (tag === '!!str' && style === 'plain')
  if (style !== 'single' && fitsPlain(text, context.flow) && (typed || !isAmbiguous(text))) return text
  const single = style === 'single' || (/['\t]/.test(text) ? false : /["\\]/.test(text) || layout.quotes === 'single')
  return single ? `'${text.replaceAll("'", "''")}'` : doubleQuoted(text, layout)
}

/** A number as every reader takes it. YAML 1.1 wants a dot and a signed exponent in a float. */
export function numberText(value: number | bigint): string {
  if (typeof value === 'bigint' || (Number.isSafeInteger(value) && !Object.is(value, -0))) return String(value)
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '.nan' : value > 0 ? '.inf' : '-.inf'
  if (value === 0) return '-0.0'
  return (Number.isInteger(value) ? value.toExponential() : String(value)).replace(/^(-?\d+)e/, '$1.0e')
}

/** Text of several lines, with all but its first line moved right by `shift`, or left if that is negative. */
export function shiftLines(text: string, shift: number): string {
  if (shift === 0 || !text.includes('\n')) return text
  return shift > 0
    ? text.replace(/\n(?=[^\n])/g, `\n${spaces(shift)}`)
    : text.replace(new RegExp(`\n {1,${-shift}}`, 'g'), '\n')
}

/** A spelling, re-indented for the block collection at `column`. */
export function respell({ text, column: home }: Spelling, column: number): string {
  const rootShift = home < 0 && /\n[^ \n]/.test(text) ? 2 : 0
  // Lines that only libyaml accepts, as they are not indented, get an indent in their new place.
  const strict =
    home < 0
      ? text
      : text.replace(new RegExp(`\\n(?! {${home}}[\\]}]$) {0,${home}}(?=[^ \\n])`, 'g'), `\n${spaces(home + 2)}`)
  return shiftLines(strict, home < 0 && column < 0 ? 0 : Math.max(0, column) - Math.max(0, home) + rootShift)
}

/** Whether the text of a copy can mean the same under a layout as where it was written. */
export function isPortable({ spelling, origin, entries }: Draft, layout: Layout): boolean {
  // At the start of a file, a byte order mark would be no part of the text.
  if (!spelling || layout.unwritable.test(spelling.text) || spelling.text.startsWith(BOM)) return false
  if (!origin) return true
  const { dialect, handles, source } = origin.scope
  // Only libyaml takes a comment with no space before it.
  if (source.lenient && origin.style === 'flow' && /[,[\]{}"']#/.test(spelling.text)) return false
  if (maskInline(spelling.text, languageOf(source.options.templates)) !== maskInline(spelling.text, layout.templates))
    return false
  return (
    entries.length === 0 ||
    (dialect === layout.dialect && (handles === layout.handles || handles.size + layout.handles.size === 0))
  )
}

function usableSpelling(draft: Draft, context: InlineContext, layout: Layout): string | undefined {
  const { spelling, style, data, tag } = draft
  if (!spelling || isBlockScalar(draft) || !isPortable(draft, layout)) return undefined
  const { text } = spelling
  const lines = text.includes('\n')
  if (lines && context.key) return undefined
  if (layout.json) return isJsonScalar(text, data) ? text : undefined
  if (style !== 'plain') return respell(spelling, context.column)
  const read = readScalar(lines ? String(data) : text, true, tag, layout.dialect)
  if (read === undefined ? draft.origin === undefined : !sameScalar(read, data)) return undefined
  const syntax = maskInline(text, layout.templates)
  // Text that comes from a block obeys the rules for new text in flow.
  const arrives = context.flow && text !== '' && draft.origin?.holder.parent.style !== 'flow'
  // A new Ruby symbol is left unquoted in flow only if others there are. Those show that the file's reader accepts it.
  const body = draft.origin ? syntax : syntax.replace(/^:/, '')
  if (arrives && !fitsPlain(body.replace(/\s*\n\s*/g, ' '), true)) return undefined
  if (
    text === ''
      ? context.key && !draft.origin
      : /^(?:---|\.\.\.)(?:\s|$)|:$/.test(syntax) || (context.flow && /[,[\]{}]/.test(syntax))
  )
    return undefined
  return respell(spelling, context.column)
}

function isJsonScalar(text: string, data: ScalarData): boolean {
  try {
    const read: unknown = JSON.parse(text)
    return read === (typeof data === 'bigint' ? Number(data) : data)
  } catch {
    return false
  }
}

/** Runs `write` on a string whose template actions are masked, so that they are neither quoted nor escaped. */
export function aroundActions<T extends string | undefined>(
  text: string,
  layout: Layout,
  write: (text: string) => T,
): T {
  const view = maskInline(text, layout.templates)
  const written = write(view)
  return view === text || written === undefined ? written : (unmask(written, view, text) as T)
}

/** A scalar or an alias in a form that needs no block: as it was spelled, or else plain or quoted. */
export function inlineScalar(draft: Draft, context: InlineContext, layout: Layout): string {
  const { data } = draft
  if (draft.kind === 'alias') return `*${data}`
  const spelled = usableSpelling(draft, context, layout)
  if (spelled !== undefined) return spelled
  if (typeof data === 'string') {
    // Whatever actions print in a block scalar is a string, as it is in quotes.
    const quoted = isBlockScalar(draft) && isOnlyActions(data, layout.templates)
    const wanted: Draft = quoted ? { ...draft, style: 'double' } : draft
    const style = styleForActions(wanted, fitsPlain(data, context.flow), layout)
    if (style === 'literal' && !isBlockScalar(wanted))
      throw new YamlError(
        'BAD_VALUE',
        'The Jinja in this string fits between no quotes, and a block scalar cannot stand here',
      )
    return aroundActions(data, layout, (text) => stringText(text, revised(draft, { style }), context, layout))
  }
  return typeof data === 'number' || typeof data === 'bigint' ? numberText(data) : String(data)
}

/** The anchor and the tag of a draft; `''` if it has neither. */
export function propsText({ anchor, tag }: Pick<Draft, 'anchor' | 'tag'>, layout: Layout): string {
  return words(anchor && `&${anchor}`, tag && spellTag(tag, layout.handles))
}

/** Two texts with a space between them, if neither is empty. */
export function words(first: string, second: string): string {
  return first && second ? `${first} ${second}` : first || second
}
