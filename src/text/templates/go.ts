// Go's text/template, as Helm uses it.
import { type Action, actionsAt, closerOnLine, endOfString, finderOf, type Language, matchAt, type Role } from './lexer'

const COMMENT = /\{\{(?:-\s+|\s*)\/\*/y
const KEYWORDS = new Map<string, Role>([
  ['if', 'open'],
  ['with', 'open'],
  ['define', 'open'],
  ['block', 'open'],
  ['range', 'loop'],
  ['else', 'else'],
  ['end', 'close'],
  ['break', 'silent'],
  ['continue', 'silent'],
  ['fail', 'silent'],
])

/** The role of the code between an action's delimiters and trim markers. */
export function goRole(code: string): Role {
  if (/^\s*(?:\/\*|\$\w*\s*:?=)/.test(code)) return 'silent'
  if (/^\s*else\s+\w/.test(code)) return 'elseIf'
  return KEYWORDS.get(/^\s*(\w*)/.exec(code)?.[1] ?? '') ?? 'output'
}

/** Whether that code opens a block with a dot or a variable of its own. */
export function goBinds(code: string): boolean {
  return /^\s*(?:(?:with|range|define|block)\b|if\s+\$\w*\s*:=)/.test(code)
}

/** Where the code from `from` on is closed. A `}}` inside a string does not count. */
function endOfCode(text: string, from: number): number {
  for (let at = from; at >= from && at < text.length; ) {
    const char = text[at]
    if (text.startsWith('}}', at)) return at + 2
    if (text.startsWith('{{', at)) break
    if (char === '`') at = text.indexOf('`', at + 1) + 1
    else if (char === '"' || char === "'") at = endOfString(text, at, false)
    else at += char === '\\' ? 2 : 1
  }
  return -1
}

/** A function that reads the Go action at an offset of `text`, for offsets that only grow. */
export function goReader(text: string): (start: number) => Action | undefined {
  const commentEnd = finderOf(text, '*/')
  let unclosedComment = -1
  return (start) => {
    // In `{{{ .a }}: 1}` the first brace is text.
    if (text[start + 2] === '{') return undefined
    const comment = matchAt(COMMENT, text, start)
    const code = comment ? commentEnd(start + comment[0].length) : start + 2
    let end = code < 0 || code === unclosedComment ? -1 : endOfCode(text, code)
    if (end < 0 && comment) unclosedComment = code
    if (end < 0) end = closerOnLine(text, start, '{{', '}}')
    if (end < 0) return undefined
    // Without white space beside it, a dash is a minus sign.
    const before = /^-\s/.test(text.slice(start + 2, start + 4))
    const after = /^\s-/.test(text.slice(end - 4, end - 2))
    const bare = text.slice(start + (before ? 3 : 2), end - 2)
    const [trimsBefore, trimsAfter] = [before ? 'all' : 'none', after ? 'all' : 'none'] as const
    return { start, end, role: goRole(bare), binds: goBinds(bare), trimsBefore, trimsAfter }
  }
}

/** Go's templates: `{{ }}` alone. */
export const GO: Language = {
  actions: (text) => actionsAt(text, /\{\{/g, goReader(text)),
  opener: /\{\{/g,
  readsYamlFirst: () => false,
}
