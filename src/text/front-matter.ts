import { YamlError } from '../error'
import { BOM } from './view'

/**
 * Where the YAML of a text with front matter ends: at its closing fence. The opening fence counts as YAML, since
 * it is a document marker. A text without front matter has none, but for a byte order mark.
 */
export function frontMatterEnd(text: string, filename?: string): number {
  const opening = /^\uFEFF?---[ \t]*(?=[\r\n])/.exec(text)
  if (!opening) return text.startsWith(BOM) ? 1 : 0
  const closing = /[\r\n](?:---|\.\.\.)[ \t]*(?=[\r\n]|$)/g
  closing.lastIndex = opening[0].length
  const found = closing.exec(text)
  if (found) return found.index + 1
  throw new YamlError('SYNTAX', 'The front matter is never closed. End it with a line of ---', {
    filename,
    line: 1,
    column: 1,
  })
}
