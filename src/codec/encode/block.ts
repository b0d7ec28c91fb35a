import { isCollection } from '../../ast/tree/node'
import { spaces } from '../../text/buffer/view'
import { type Draft, type DraftEntry, holdsComments, isBare, type Note } from '../draft/draft'
import { type Below, belowNotes, blockScalar, NOTHING_BELOW } from './block-scalar'
import { flowContent, inlineKey, LONGEST_KEY } from './flow'
import type { Layout } from './layout'
import { propsText, words } from './scalar'

/** The place of a value in block context. */
export interface BlockContext {
  /** What comes before the value: a key's colon, a dash (or `?`), or the start of the document. */
  after: 'colon' | 'dash' | 'start'
  /** The column of the collection that it stands in; -1 at the root. */
  column: number
  below: Below
  /** The indent of a block scalar's body, where the value that was there had one. */
  body?: number
  /** The value's tag and anchor are written already. */
  props?: boolean
  /** One level of indent, if a flow collection here has a line for each entry. */
  unit?: string
  trailingComma?: boolean
}

/** Whether a draft is written as a block collection. */
export function isBlockDraft(draft: Draft, layout: Layout): boolean {
  return isCollection(draft) && draft.entries.length > 0 && draft.style !== 'flow' && !layout.json
}

/** Comment and blank lines at a column, each with a line break before it. */
export function noteLines(notes: readonly Note[] | undefined, column: number): string {
  return (notes ?? []).map(({ indent, text }) => `\n${text && spaces(column + indent) + text}`).join('')
}

/** Block entries at a column, each line with a line break before it. */
function blockLines(draft: Draft, column: number, below: Below, layout: Layout): string {
  const { entries, trailer } = draft
  const lines = entries.map((entry, index) => {
    const next = entries[index + 1]
    return entryLines(
      entry,
      column,
      next ? belowNotes(next.head, column, NOTHING_BELOW) : belowNotes(trailer, column, below),
      layout,
    )
  })
  return lines.join('') + noteLines(trailer, column)
}

/** An entry with its comments at a column, each line with a line break before it. */
export function entryLines(entry: DraftEntry, column: number, below: Below, layout: Layout): string {
  const { key, gap } = entry
  const bare = isBare(entry)
  let opening = '-'
  if (key && (isBlockDraft(key, layout) ? key.style === 'block' : holdsComments(key))) {
    const name = valueText({ key: null, value: key }, { after: 'dash', column, below: NOTHING_BELOW }, layout)
    opening = `?${name}\n${spaces(column)}:`
  } else if (key) {
    const name = inlineKey(key, { flow: false, key: true, column }, layout)
    const colon = gap?.includes(':') && name !== '' ? gap.trimEnd() : ':'
    // Before a key with no text, some readers give its tag and anchor to the mapping.
    const explicit =
      name.length + colon.length > LONGEST_KEY || name.includes('\n') || name === `${propsText(key, layout)} `
    opening = bare ? `? ${name}` : explicit ? `? ${name.trimEnd()}\n${spaces(column)}:` : name + colon
  }
  const context: BlockContext = { after: key ? 'colon' : 'dash', column, below: belowNotes(entry.foot, column, below) }
  return `${noteLines(entry.head, column)}\n${spaces(column)}${opening}${bare ? (entry.tail ?? '') : valueText(entry, context, layout)}${noteLines(entry.foot, column)}`
}

function gapOf({ gap }: DraftEntry, context: BlockContext, layout: Layout): string {
  if (gap?.includes(context.after === 'dash' ? '-' : ':')) return gap.slice(gap.trimEnd().length)
  return context.after === 'dash' && !context.props ? spaces(layout.dash - 1) : ' '
}

/** A block collection whose first entry has `comment` on its line; `undefined` if that line has one already. */
function withFirstComment(draft: Draft, comment: string): Draft | undefined {
  const [first, ...others] = draft.entries as DraftEntry[]
  if (!first || first.lead || first.tail?.includes('#')) return undefined
  return { ...draft, entries: [{ ...first, tail: comment }, ...others] }
}

function collectionText(entry: DraftEntry, context: BlockContext, layout: Layout): string {
  const { value, lead, tail, inner } = entry
  const props = context.props ? '' : propsText(value, layout)
  const gap = gapOf(entry, context, layout)
  const [comment, ...more] = [value.opening, tail].filter((text) => text?.includes('#')) as string[]
  const bare = context.after === 'dash' && !props && !context.props
  if (
    bare &&
    entry.below === undefined &&
    !lead &&
    more.length === 0 &&
    !inner?.length &&
    !value.entries[0]?.head?.length
  ) {
    const compact = comment ? withFirstComment(value, comment) : value
    const column = context.column + 1 + gap.length
    if (compact) return gap + blockLines(compact, column, context.below, layout).slice(column + 1)
  }
  const list = value.kind === 'sequence'
  const least = list && context.after === 'colon' ? 0 : 1
  const usual = (): number => (context.after === 'dash' ? layout.dash : list ? layout.listIndent : layout.indent)
  const step = entry.below !== undefined && entry.below >= least ? entry.below : context.after === 'start' ? 1 : usual()
  const column = context.column + step
  const extra = [...(lead && comment ? [comment] : []), ...more]
    .map((text) => `\n${spaces(column)}${text.trim()}`)
    .join('')
  const opening =
    (props && gap + props) + (lead ?? comment ?? '') + extra + noteLines(inner, Math.max(0, context.column))
  return opening + blockLines(value, column, context.below, layout)
}

/** The text of a value from the end of the `:`, `-` or `---` before it, with the comments on its lines. */
export function valueText(entry: DraftEntry, context: BlockContext, layout: Layout): string {
  const { value, lead, inner } = entry
  if (isBlockDraft(value, layout)) return collectionText(entry, context, layout)
  const base = Math.max(0, context.column)
  const step = (): number => (context.after === 'dash' ? layout.dash : layout.indent)
  const props = context.props ? '' : propsText(value, layout)
  const gap = gapOf(entry, context, layout)
  const notes = inner?.some((note) => note.text !== '') ? inner : undefined
  const ownLine = entry.below !== undefined || notes !== undefined || Boolean(lead && entry.tail?.includes('#'))
  const column = !ownLine ? base : context.after === 'start' ? 0 : base + (entry.below || step())
  const margin = spaces(column + (context.after === 'dash' && !ownLine ? 1 + gap.length : 0))
  const body = (): number => context.body ?? base + (context.after === 'colon' ? layout.bodyIndent : step())
  const block = blockScalar(value, context.column, body, context.below, layout)
  const inline = {
    flow: false,
    key: false,
    column: context.column,
    margin,
    unit: context.unit,
    trailingComma: context.trailingComma,
  }
  const text = block ?? flowContent(value, inline, layout)
  const withComment = (comment = ''): string =>
    block ? text.replace(/^\S+/, (header) => header + comment) : text + comment
  if (text === '') {
    const late = lead && entry.tail?.includes('#') ? `\n${spaces(column)}${entry.tail.trim()}` : ''
    return (props && gap + props) + (lead ?? entry.tail ?? '') + noteLines(notes, base) + late
  }
  if (!ownLine) return gap + words(props, withComment(lead ?? entry.tail))
  // The `yaml` package misreads a scalar below a comment that is indented less than it.
  const indented = inner?.map((note) => ({ ...note, indent: Math.max(note.indent, column - base) }))
  return `${props && gap + props}${lead ?? ''}${noteLines(indented, base)}\n${margin}${withComment(entry.tail)}`
}

/** A value as the root of a document, from the start of a line, with its comments. */
export function rootText(entry: DraftEntry, context: BlockContext, layout: Layout): string {
  const below = belowNotes(entry.foot, 0, context.below)
  // A root with no text would be no document.
  const absent = entry.value.spelling?.text === '' && !propsText(entry.value, layout)
  const text = valueText(
    absent ? { ...entry, value: { ...entry.value, spelling: undefined } } : entry,
    { ...context, below },
    layout,
  )
  const own = text.startsWith('\n') ? text : text.replace(/^[ \t]*/, '\n')
  return (noteLines(entry.head, 0) + own + noteLines(entry.foot, 0)).slice(1)
}
