// The likely cause of a syntax error, where the text around it shows one that the parser's message does not.
import { ACTION, ACTION_BREAK, ACTION_LINE } from '../../text/buffer/view'
import type { Source } from '../tree/node'

const NEAR = 400
const FILLER = new RegExp(`[${ACTION}${ACTION_BREAK}${ACTION_LINE}]`)

/** Matches the line that opens or closes a Markdown code block. */
export const CODE_BLOCK = /^(?:```|~~~)/m

const TEMPLATES = 'open it with the option templates'

/** The causes that show in the text, the likeliest first. */
const CAUSES: [shows: RegExp, sentence: string, applies?: (source: Source) => boolean][] = [
  [/^={7}$/m, "If ======= is left from one of git's merge conflicts, remove it", ({ options }) => !options.tolerant],
  [CODE_BLOCK, 'A Markdown code fence (```) is no part of YAML: remove it', (source) => !isProse(source)],
  [/<%[\s=#-]/, `If this is an ERB template, ${TEMPLATES}: 'erb'`, ({ options }) => options.templates !== 'erb'],
  [/\{\{|\{%/, `If this is a Helm or Jinja template, ${TEMPLATES}`, ({ options }) => !options.templates],
  [
    /(?<!\w)@[\w.-]+@/,
    `If @name@ is a placeholder, ${TEMPLATES}: ['@', '@']`,
    ({ options }) => !Array.isArray(options.templates),
  ],
  [/(?:)/, 'If the YAML is the head of a text file, open it with the option frontMatter', isProse],
  [/(?:^ *|[:-] *)\u00A0/m, 'A no-break space (U+00A0) near here is text to YAML: replace it with a space'],
]

function isProse({ options }: Source): boolean {
  return !options.frontMatter && /\.(?:mdx?|markdown|html)$/i.test(options.filename ?? '')
}

/** The parser quotes the view. This quotes the text in its place. */
function withoutFiller({ text }: Source, offset: number, message: string): string {
  if (!FILLER.test(message)) return message
  const written = text.slice(offset, offset + 40).replace(/[\r\n].*/s, '')
  return `${message.slice(0, message.search(FILLER)).replace(/:? *\S*$/, '')}: ${JSON.stringify(written)}`
}

/** The parser's message for a fault at `offset`, with its likely cause. */
export function explain(source: Source, offset: number, message: string): string {
  const { text } = source
  const [from, to] = [Math.max(0, offset - NEAR), offset + NEAR]
  // Search the view, since masked text is not the cause. If the excerpt starts mid-line, filler in front keeps patterns
  // from matching it as the start of a line.
  const near = (from > 0 ? ACTION : '') + text.view(from, to)
  const cause = CAUSES.find(([shows, , applies]) => shows.test(near) && (applies?.(source) ?? true))
  return withoutFiller(source, offset, message) + (cause ? `. ${cause[1]}` : '')
}
