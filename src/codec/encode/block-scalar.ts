import { isBlockScalar } from '../../ast/tree/node'
import { spaces } from '../../text/buffer/view'
import { isOnlyActions } from '../../text/templates/mask'
import type { Draft, Note } from '../draft/draft'
import type { Layout } from './layout'
import { aroundActions, fitsPlain, isPortable, isPrintable, shiftLines } from './scalar'
import { styleForActions } from './template-style'

/** What stands below a value, as far as a block scalar there would swallow it. */
export interface Below {
  /** A blank line comes next, which `|+` would take as content. */
  blank: boolean
  /** The least indent of a body that leaves the lines below alone. */
  indent: number
  /** The value ends a file that has no final line break. Readers differ on whether a block scalar there has one. */
  unterminated: boolean
}

/** Below a value there is only the next entry. */
export const NOTHING_BELOW: Below = { blank: false, indent: 0, unterminated: false }

/** What stands below a value when `notes`, at `column`, come before `rest`. */
export function belowNotes(notes: readonly Note[] | undefined, column: number, rest: Below): Below {
  if (!notes?.[0]) return rest
  const comment = notes.find((note) => note.text !== '')
  const indent = comment ? Math.max(0, column + comment.indent) + 1 : rest.indent
  return { blank: notes[0].text === '', indent, unterminated: false }
}

/** The text of a block scalar, with a header that strips its last line break. */
export function stripping(text: string): string {
  return text.replace(/^([|>]\d?)\+?(\d?)(?![-\d+])/, '$1$2-')
}

/** In a folded scalar, a line break between two unindented lines takes a blank line. */
function unfold(text: string): string {
  return text.replace(/^[^ \t\n].*\n(?=\n*[^ \t\n])/gm, '$&\n')
}

function fromValue(text: string, folded: boolean, column: number, body: number, layout: Layout): string | undefined {
  let length = text.length
  while (text[length - 1] === '\n') length--
  const content = text.slice(0, length)
  // Readers differ on a last line of blanks.
  if (!isPrintable(text, layout) || content.slice(content.lastIndexOf('\n') + 1).trim() === '') return undefined
  const indicator = /^\n*[ \t]/.test(content) ? body - column : 0
  if (indicator > 9 || (indicator > 0 && column < 0)) return undefined
  const breaks = text.length - length
  const header = `${folded ? '>' : '|'}${indicator || ''}${breaks === 0 ? '-' : breaks > 1 ? '+' : ''}`
  const lines = (folded ? unfold(content) : content).split('\n').map((line) => line && spaces(body) + line)
  return `${header}\n${lines.join('\n')}${'\n'.repeat(Math.max(0, breaks - 1))}`
}

/**
 * Whether a block scalar would swallow the lines below it. Lines of actions do not fix its indent, so if it has nothing
 * else, any line deeper than `column` becomes part of it.
 */
function leaksBelow(text: string, column: number, below: Below, { templates }: Layout): boolean {
  return below.indent > column + 1 && isOnlyActions(text, templates)
}

/**
 * A string as a block scalar, header first, for the collection at `column`, with its body at `body` unless its
 * spelling has another. The result is `undefined` if it should not be one, or cannot be one above `below`.
 */
export function blockScalar(
  draft: Draft,
  column: number,
  body: () => number,
  below: Below,
  layout: Layout,
): string | undefined {
  const { data, style, spelling } = draft
  if (typeof data !== 'string' || draft.kind !== 'scalar' || layout.json || below.indent === Infinity) return undefined
  const unquotable =
    layout.templates && !spelling && styleForActions(draft, fitsPlain(data, false), layout) === 'literal'
  const wanted = isBlockScalar(draft) || unquotable || (data.includes('\n') && style !== 'double' && !spelling)
  if (!wanted || (below.unterminated && data.endsWith('\n')) || leaksBelow(data, column, below, layout))
    return undefined
  const fits = (text: string | undefined): boolean => text !== undefined && !(below.blank && /^\S*\+/.test(text))
  if (spelling?.body !== undefined && spelling.column >= 0 && column >= 0 && isPortable(draft, layout)) {
    const shift = column - spelling.column
    const safe = spelling.body + shift >= below.indent && !(below.unterminated && !/\S$/.test(spelling.text))
    const text = data === '' || data.endsWith('\n') ? spelling.text : stripping(spelling.text)
    if (safe && fits(text)) return shiftLines(text, shift)
  }
  let indent = body()
  while (indent < below.indent) indent += 2
  const text = aroundActions(data, layout, (view) => fromValue(view, style === 'folded', column, indent, layout))
  return fits(text) ? text : undefined
}
