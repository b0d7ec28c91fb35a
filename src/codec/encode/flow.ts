import { aliasesOf } from '../../ast/resolve/anchors'
import { isCollection, isKey } from '../../ast/tree/node'
import { YamlError } from '../../error'
import { spaces } from '../../text/buffer/view'
import { withoutComments } from '../draft/detach'
import { type Draft, type DraftEntry, holdsComments, isBare, type Note } from '../draft/draft'
import { notesInside } from '../draft/notes'
import type { Layout } from './layout'
import { type InlineContext, inlineScalar, isPortable, propsText, respell, words } from './scalar'

/** Where a value in flow form stands. */
export interface FlowContext extends InlineContext {
  /** The indent of the line on which the value starts. */
  margin?: string
  /** One level of indent, if a collection here has a line for each entry. One with comments has that anyway. */
  unit?: string
  /** Whether the last of such lines ends with a comma. */
  trailingComma?: boolean
}

/** An implicit key can be this long, with its properties. */
export const LONGEST_KEY = 1024

function commentsOf(notes: readonly Note[] | undefined): string[] {
  return (notes ?? []).map(({ text }) => text).filter((text) => text !== '')
}

/** The comments of an entry in flow: the lines above it, the one after its comma, and the lines below it. */
export function flowComments(entry: DraftEntry): { above: string[]; after: string; under: string[] } {
  const [after = '', second] = [entry.tail, entry.lead].filter((text) => text?.includes('#'))
  // A key in flow keeps to one line, so the comments inside it go above.
  const above = [
    ...commentsOf(entry.head),
    ...commentsOf(notesInside(entry.key)),
    ...(second ? [second.trim()] : []),
    ...commentsOf(entry.inner),
  ]
  return { above, after, under: commentsOf(entry.foot) }
}

/** A key on one line. It ends with a space where a colon could otherwise become part of it. */
export function inlineKey(key: Draft, context: FlowContext, layout: Layout): string {
  const text = flowValue(key, { ...context, key: true, unit: undefined }, layout)
  const open = key.kind === 'alias' || (text !== '' && text === propsText(key, layout))
  return open ? `${text} ` : text
}

/** Whether a draft is an empty node that an alias uses as a key. Spelled as `null`, it would give that key another name. */
export function namesEmptyKey({ origin, spelling, anchor }: Draft): boolean {
  return origin !== undefined && spelling?.text === '' && anchor !== '' && [...aliasesOf(origin)].some(isKey)
}

/** An entry of a flow collection, without its comments and its comma. */
export function flowEntry(entry: DraftEntry, context: FlowContext, layout: Layout): string {
  const { key, value } = entry
  const inner = { ...context, flow: true }
  const text = flowValue(value, inner, layout)
  // A value with no text of its own would run into the comma.
  const closed =
    text !== propsText(value, layout)
      ? text
      : value.data === null && !value.tag && !namesEmptyKey(value)
        ? words(text, 'null')
        : `${text} `
  if (!key) return closed
  const name = inlineKey(withoutComments(key), inner, layout)
  if (isBare(entry) && !layout.json && name.length <= LONGEST_KEY) return name
  const colon = layout.colon.endsWith(' ') || /["']$/.test(name) ? layout.colon : ': '
  return `${name.length > LONGEST_KEY && !layout.json ? '? ' : ''}${name}${colon}${closed}`
}

function flowLines(draft: Draft, context: FlowContext, layout: Layout): string {
  const margin = context.margin ?? spaces(context.column + (context.flow ? 2 : 0))
  const inner = margin + (context.unit ?? spaces(layout.indent))
  const lines = draft.entries.flatMap((entry, index) => {
    const { above, after, under } = flowComments(entry)
    const comma = context.trailingComma || index < draft.entries.length - 1 ? ',' : ''
    return [
      ...above,
      flowEntry(entry, { ...context, margin: inner }, layout) + comma + after,
      ...under.map((text) => `  ${text}`),
    ]
  })
  return `${[...lines, ...commentsOf(draft.trailer)].map((line) => `\n${inner}${line}`).join('')}\n${margin}`
}

/** A value in a form that flow allows, without its tag and anchor. */
export function flowContent(draft: Draft, place: FlowContext, layout: Layout): string {
  const context = draft.stack ? { ...place, ...draft.stack } : place
  if (!isCollection(draft)) return inlineScalar(draft, context, layout)
  const { spelling, entries } = draft
  if (spelling && !layout.json && isPortable(draft, layout)) {
    // Text of several lines is not reused in a key or inside other brackets, where it would need more indent.
    if (!spelling.text.includes('\n') || !(context.key || context.flow)) return respell(spelling, context.column)
  }
  const commented = holdsComments(draft)
  if (commented && context.key)
    throw new YamlError('BAD_VALUE', 'A key cannot hold comments. Remove them from the value first')
  const [open, close] = draft.kind === 'mapping' ? '{}' : '[]'
  if (commented || (context.unit !== undefined && entries.length > 0))
    return open + (draft.opening ?? '') + flowLines(draft, context, layout) + close
  if (entries.length === 0) return `${open}${close}`
  const padding = draft.padding ?? (draft.kind === 'mapping' ? layout.bracePadding : layout.bracketPadding)
  return open + padding + entries.map((entry) => flowEntry(entry, context, layout)).join(layout.comma) + padding + close
}

/** A value in a form that flow allows. */
function flowValue(draft: Draft, context: FlowContext, layout: Layout): string {
  return words(propsText(draft, layout), flowContent(draft, context, layout))
}
