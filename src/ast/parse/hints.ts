// The likely cause of a syntax error, where the text around it shows one that the parser's message does not.
import type { Source } from '../tree/node'

const NEAR = 400

/** A sentence to add to the message of a syntax error at `offset`; `''` if there is none. */
export function hintFor({ text, options }: Source, offset: number): string {
  const near = text.slice(Math.max(0, offset - NEAR), offset + NEAR)
  if (/^(?:<{7}|>{7}) /m.test(near)) return '. The file has the markers of a merge conflict'
  if (!options.templates && /\{\{|\{%/.test(near))
    return '. If this is a Helm or Jinja template, open it with the option templates'
  if (!options.frontMatter && /\.(?:mdx?|markdown|html)$/i.test(options.filename ?? '')) {
    return '. If the YAML is the head of a text file, open it with the option frontMatter'
  }
  if (/^```/m.test(near)) return '. A Markdown code fence (```) is no part of YAML: remove it'
  if (/(?:^ *|[:-] *)\u00A0/m.test(near))
    return '. A no-break space (U+00A0) near here is text to YAML: replace it with a space'
  return ''
}
