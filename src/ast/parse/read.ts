import { YamlError } from '../../error'
import { textStart } from '../../text/buffer/lines'
import { ACTION_BREAK, ACTION_LINE, BOM } from '../../text/buffer/view'
import { isMasked } from '../../text/templates/mask'
import { pastLimit } from '../options'
import { errorPosition } from '../tree/locate'
import type { Node, Scope, Source } from '../tree/node'
import { explain } from './hints'
import { restoreActions } from './template-values'
import { ParseFault, readNodes } from './yaml'

/** A range of the source to parse alone, and the stand-in text that gives it its context. */
export interface Excerpt {
  start: number
  end: number
  prefix?: string
  suffix?: string
  /** The document that the stretch is part of. Without it, the stretch holds whole documents. */
  scope?: Scope
  /** How many collections enclose the root of the stretch. */
  depth?: number
  /** Whether no edit has written any of it. Default: whether the source has had no edit. */
  unedited?: boolean
}

/** The documents of a stretch, and whether any has an anchor or an alias. */
export interface ParsedStretch {
  documents: Node[]
  linked: boolean
}

/** The fault of a text with a NUL in it. */
export const NO_NUL = 'YAML cannot hold a NUL character'

const ACTION_LINES = new RegExp(`(?<![ \\t])[ \\t]*${ACTION_LINE}[${ACTION_LINE}${ACTION_BREAK} \\t]*`, 'g')

function openingOf(scope: Scope): string {
  return `${Array.from(scope.handles, ([handle, prefix]) => `%TAG ${handle} ${prefix}\n`).join('')}---\n`
}

function errorFor(source: Source, { offset, message, tooDeep }: ParseFault): YamlError {
  const place = errorPosition(source, offset)
  if (tooDeep) return new YamlError('LIMIT', pastLimit('depth', source.limits), place)
  return new YamlError('SYNTAX', explain(source, offset, message), place)
}

/** Parses `view`, which stands for the source from `from` on. A `ParseFault` has its offset in the source. */
function parseView(source: Source, view: string, from: number, context: Omit<Excerpt, 'start' | 'end'>): ParsedStretch {
  const { prefix = '', suffix = '', scope, depth = 0, unedited = source.text.version === 0 } = context
  const room = source.limits.depth - depth
  // As blanks, a line of actions would count as indentation inside a block scalar.
  const body = isMasked(source.text) ? view.replace(ACTION_LINES, (run) => '\n'.repeat(run.length)) : view
  // Inside a document, a byte order mark is content.
  const lead = (scope && (scope.handles.size > 0 || view.includes(BOM)) ? openingOf(scope) : '') + prefix
  try {
    return readNodes(source, { text: lead + body + suffix, shift: from - lead.length, room, scope, unedited })
  } catch (error) {
    if (!(error instanceof ParseFault)) throw error
    const offset = Math.max(from, Math.min(from + view.length, error.offset + from - lead.length))
    throw new ParseFault(offset, error.message, error.tooDeep)
  }
}

/** Parses a stretch of the source. The marks of its nodes point into the source. */
export function readExcerpt(source: Source, stretch: Excerpt): ParsedStretch {
  const { text } = source
  // `yaml` miscounts the first line's indent after a byte order mark.
  const from = Math.max(stretch.start, textStart(text))
  try {
    const parsed = parseView(source, text.view(from, stretch.end), from, stretch)
    if (isMasked(text)) for (const document of parsed.documents) restoreActions(document, from, stretch.end)
    return parsed
  } catch (error) {
    throw error instanceof ParseFault ? errorFor(source, error) : error
  }
}

/** Parses a trial view of the source from `from` on, and gives its documents or its first fault. */
export function tryView(
  source: Source,
  view: string,
  from: number,
  context: Omit<Excerpt, 'start' | 'end'>,
): Node[] | ParseFault {
  const zero = view.indexOf('\0')
  if (zero >= 0) return new ParseFault(from + zero, NO_NUL)
  try {
    return parseView(source, view, from, context).documents
  } catch (error) {
    if (error instanceof ParseFault) return error
    throw error
  }
}
