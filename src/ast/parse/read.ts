import { YamlError } from '../../error'
import { textStart } from '../../text/lines'
import { ACTION_LINE, BOM } from '../../text/view'
import { pastLimit } from '../options'
import { placeAt } from '../tree/locate'
import type { Node, Scope, Source } from '../tree/node'
import { hintFor } from './hints'
import { restoreActions } from './template-values'
import { ParseFault, readNodes } from './yaml'

/** A range of the source to parse alone, and the stand-in text that gives it its context. */
export interface Stretch {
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

const ACTION_LINES = new RegExp(`(?<![ \\t])[ \\t]*${ACTION_LINE}[${ACTION_LINE} \\t]*`, 'g')

function openingOf(scope: Scope): string {
  return `${Array.from(scope.handles, ([handle, prefix]) => `%TAG ${handle} ${prefix}\n`).join('')}---\n`
}

function errorFor(source: Source, fault: ParseFault, offset: number): YamlError {
  const place = placeAt(source, offset)
  if (fault.tooDeep) return new YamlError('LIMIT', pastLimit('depth', source.limits), place)
  return new YamlError('SYNTAX', fault.message + hintFor(source, offset), place)
}

/** Parses a stretch of the source. The marks of its nodes point into the source. */
export function readStretch(
  source: Source,
  { start, end, prefix = '', suffix = '', scope, depth = 0, unedited = source.text.version === 0 }: Stretch,
): ParsedStretch {
  const { text, options, limits } = source
  // `yaml` miscounts the first line's indent after a byte order mark.
  const from = Math.max(start, textStart(text))
  let view = text.view(from, end)
  // As blanks, a line of actions would count as indentation inside a block scalar.
  if (options.templates) view = view.replace(ACTION_LINES, (run) => '\n'.repeat(run.length))
  // Inside a document, a byte order mark is content.
  const lead = (scope && (scope.handles.size > 0 || view.includes(BOM)) ? openingOf(scope) : '') + prefix
  const input = { text: lead + view + suffix, shift: from - lead.length, room: limits.depth - depth, scope, unedited }
  try {
    const { documents, linked } = readNodes(source, input)
    if (options.templates) for (const document of documents) restoreActions(document, from, end)
    return { documents, linked }
  } catch (error) {
    if (!(error instanceof ParseFault)) throw error
    throw errorFor(source, error, Math.max(from, Math.min(end, error.offset + from - lead.length)))
  }
}
