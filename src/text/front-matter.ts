import { YamlError } from '../error'
import { BOM } from './buffer/view'
import { firstConflictMarker, IN_CONFLICT } from './conflict-markers'

// Blank lines may stand above the opening marker, and its language or a comment after it.
const OPENING = /^(\uFEFF?(?:[ \t]*[\r\n])*---)([ \t]*ya?ml)?(?:[ \t]*|[ \t]+#.*)(?=[\r\n])/i

/** How front matter that is not YAML starts. */
const OTHER_KINDS: [start: RegExp, kind: string][] = [
  [/^(?:\+\+\+|---[ \t]*toml)[ \t]*[\r\n]/i, 'TOML'],
  [/^(?:(?:;;;|---[ \t]*json)[ \t]*[\r\n]|\{\s*(?:"(?:[^"\\\r\n]|\\.)*"\s*:|\}))/i, 'JSON'],
  [/^#\+\w+(?:\[\])?:/, 'in the form of Org mode'],
  [/^---(?:[a-z]+|[ \t]+(?:js|javascript|coffee))[ \t]*[\r\n]/i, 'in another language'],
]

function faultAt(text: string, offset: number, reason: string, filename: string | undefined): YamlError {
  const lines = text
    .slice(0, offset)
    .replace(BOM, '')
    .split(/\r\n?|\n/)
  return new YamlError('SYNTAX', reason, { filename, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 })
}

/** Refuses a head that is not YAML in markers, since a new block above it would hide it from the site's generator. */
function refuseOtherKinds(text: string, filename: string | undefined): void {
  const head = text.trimStart()
  const kind = OTHER_KINDS.find(([start]) => start.test(head))?.[1]
  if (firstConflictMarker(head) === 0) throw faultAt(text, text.length - head.length, IN_CONFLICT, filename)
  const reason = kind
    ? `The front matter is ${kind}. Only YAML between lines of --- can be read and edited`
    : /^---[ \t]*[\r\n]/.test(head) && 'The --- that opens front matter must start its line'
  if (reason) throw faultAt(text, text.length - head.length, reason, filename)
}

/**
 * Where the YAML of a text with front matter ends: at its closing marker. The opening marker counts as YAML, since
 * it is a document marker. A text without front matter has none, but for a byte order mark.
 */
export function frontMatterEnd(text: string, filename?: string): number {
  const [opening, marked = ''] = OPENING.exec(text) ?? []
  if (!opening) {
    refuseOtherKinds(text, filename)
    return text.startsWith(BOM) ? 1 : 0
  }
  const closing = /[\r\n](?:---|\.\.\.)[ \t]*(?=[\r\n]|$)/g
  closing.lastIndex = opening.length
  const found = closing.exec(text)
  if (found) return found.index + 1
  throw faultAt(text, marked.length - 3, 'The front matter is never closed. End it with a line of ---', filename)
}

/** The view of front matter, in which blanks stand for the language of a marker such as `---yaml`. */
export function withPlainMarker(yaml: string): string {
  const [, marked = '', language = ''] = OPENING.exec(yaml) ?? []
  return marked + ' '.repeat(language.length) + yaml.slice(marked.length + language.length)
}

/** The opening marker that a text starts with, with its language; `undefined` if it has none. */
export function openingMarker(text: string): string | undefined {
  return OPENING.exec(text)?.slice(1).join('')
}
