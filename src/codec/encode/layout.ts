import type { Dialect } from '../../ast/options'
import type { Language } from '../../text/templates/lexer'
import { maskInline } from '../../text/templates/mask'

/** The habits that new text follows. A file's layout finds each one only when it is read. */
export interface Layout {
  readonly dialect: Dialect
  /** The `%TAG` handles. */
  readonly handles: ReadonlyMap<string, string>
  /** Write strings, keys and collections as JSON does. */
  readonly json: boolean
  /** The language whose actions in a string are opaque text, if the file is a template. */
  readonly templates: Language | undefined
  /** Matches a character that the file's encoding lacks. */
  readonly unwritable: RegExp
  /** From a key to the keys of its value. */
  readonly indent: number
  /** From a key to the body of its block scalar. */
  readonly bodyIndent: number
  /** From a key to the dashes of its value. */
  readonly listIndent: number
  /** From a dash to its item. */
  readonly dash: number
  /** The quotes for a string that needs some. */
  readonly quotes: 'single' | 'double'
  /** The padding inside `{ }`, and inside `[ ]`. */
  readonly bracePadding: string
  readonly bracketPadding: string
  /** What parts the entries of a flow collection on one line, and a key there from its value. */
  readonly comma: string
  readonly colon: string
}

/** The layout of a text that has no example to follow. */
export const DEFAULT_LAYOUT: Layout = {
  dialect: 'v3',
  handles: new Map(),
  json: false,
  templates: undefined,
  unwritable: /\p{Cs}/u,
  indent: 2,
  bodyIndent: 2,
  listIndent: 2,
  dash: 2,
  quotes: 'double',
  bracePadding: ' ',
  bracketPadding: '',
  comma: ', ',
  colon: ': ',
}

/** A string as the parser will see it in a text of this layout: with filler for its template actions. */
export function viewIn(layout: Layout, text: string): string {
  return maskInline(text, layout.templates)
}

/** Where the first template action of a string starts in a text of this layout; -1 if it has none. */
export function firstActionIn(layout: Layout, text: string): number {
  return layout.templates?.actions(text)[0]?.start ?? -1
}
