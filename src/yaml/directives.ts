// The lines around a document's contents: `%YAML`, `%TAG`, `---` and `...`.
import { CST, type Document, Parser } from 'yaml'
import { longTag } from '../ast/resolve/tags'
import type { Edit } from '../text/buffer/buffer'

/** Which of those lines a Document has. */
export interface Directives {
  /** The text of each directive, by what it defines: `%YAML`, or `%TAG` and a handle. */
  lines: ReadonlyMap<string, string>
  opens: boolean
  closes: boolean
}

function subjectOf(line: string): string {
  return line.split(/[ \t]+/, line.startsWith('%TAG') ? 2 : 1).join(' ')
}

/** The directives that a Document has now. */
export function directivesOfDocument({ directives }: Document): Directives {
  const lines = directives?.toString().match(/.+/g) ?? []
  return {
    lines: new Map(lines.map((line) => [subjectOf(line), line])),
    opens: directives?.docStart === true || lines.length > 0,
    closes: directives?.docEnd ?? false,
  }
}

/** Whether two sets of directives are printed alike. */
export function areSameDirectives(first: Directives, second: Directives): boolean {
  const print = ({ lines, opens, closes }: Directives): string => String([[...lines.values()].sort(), opens, closes])
  return print(first) === print(second)
}

/** The splice that removes a token and the spaces after it, and the line break if that comes next. */
function without(text: string, { offset, source }: { offset: number; source: string }): Edit {
  const after = /^[ \t]*(?:\r?\n)?/.exec(text.slice(offset + source.length))?.[0] ?? ''
  return { start: offset, end: offset + source.length + after.length, text: '' }
}

/** The splices that spell out tags whose `%TAG` line changes or goes, so that `!e!a` becomes `!<tag:example:a>`. */
function tagsInFull(document: CST.Document, from: Directives, to: Directives): Edit[] {
  const edits: Edit[] = []
  CST.visit(document, ({ start, sep = [] }) => {
    for (const { type, offset, source } of [...start, ...sep]) {
      const handle = type === 'tag' ? /^!(?:[\w-]*!|(?=[^<]))/.exec(source)?.[0] : undefined
      const [before, after] = [from, to].map(({ lines }) => lines.get(`%TAG ${handle}`))
      if (!handle || before === after) continue
      const prefix = before?.split(' ')[2] ?? (handle === '!' ? '!' : longTag(handle))
      edits.push({ start: offset, end: offset + source.length, text: `!<${prefix}${source.slice(handle.length)}>` })
    }
  })
  return edits
}

/** Changes the directives in the text of one document from `from` to `to`, and nothing else. */
export function withDirectives(text: string, from: Directives, to: Directives): string {
  if (areSameDirectives(from, to)) return text
  const eol = /\r?\n/.exec(text)?.[0] ?? '\n'
  const tokens = [...new Parser().parse(text)]
  const document = tokens.find((token): token is CST.Document => token.type === 'document')
  const marker = document?.start.find(({ type }) => type === 'doc-start')
  const edits = document ? tagsInFull(document, from, to) : []
  for (const token of tokens) {
    if (token.type === 'doc-end' && !to.closes) edits.push(without(text, token))
    if (token.type !== 'directive') continue
    const [before, after] = [from, to].map(({ lines }) => lines.get(subjectOf(token.source)))
    if (before === after) continue
    edits.push(
      after ? { start: token.offset, end: token.offset + token.source.length, text: after } : without(text, token),
    )
  }
  const added = [...to.lines].flatMap(([subject, line]) => (from.lines.has(subject) ? [] : line))
  if (to.opens && !marker) added.push('---')
  // New directives go below a header comment that has a blank line after it.
  const header = /^\uFEFF?(?:(?:#.*\r?\n)+(?:[ \t]*\r?\n)+)*/.exec(text)?.[0].length ?? 0
  const top = marker?.offset ?? header
  edits.push({ start: top, end: top, text: added.map((line) => line + eol).join('') })
  if (marker && !to.opens) edits.push(without(text, marker))
  if (to.closes && !from.closes)
    edits.push({ start: text.length, end: text.length, text: /[^\n]$/.test(text) ? `${eol}...` : `...${eol}` })
  return edits
    .sort((first, second) => first.start - second.start)
    .reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text)
}
