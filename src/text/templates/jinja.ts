// Jinja, as Ansible and Salt use it.
import {
  type Action,
  actionsAt,
  closerOnLine,
  endOfString,
  finderOf,
  type Language,
  matchAt,
  type Role,
  type Trim,
} from './lexer'

/**
 * What is read as the start of an action. Jinja also takes the shell's `${#name}` for one. But a playbook may hold
 * that where it is never rendered, and it would hide all the keys up to the next `#}`.
 */
export const JINJA_OPENER = /\{\{|\{%|(?<!\$)\{#/g
const END_RAW = /\{%[-+]?\s*endraw\s*[-+]?%\}/g
const BLOCKS = /^(?:if|for|block|macro|call|filter|with|raw|set|autoescape|trans)$/
const SILENT = /^(?:do|import|from|extends|break|continue)$/

/** The role of the code between a statement's delimiters and trim markers; `undefined` if Jinja has no such tag. */
export function statementRole(code: string): Role | undefined {
  const tag = /^\s*(\w*)/.exec(code)?.[1] ?? ''
  // Without an `=`, `set` takes a block.
  if (SILENT.test(tag) || (tag === 'set' && /^[^|]*=/.test(code))) return 'silent'
  if (BLOCKS.test(tag)) return tag === 'for' ? 'loop' : 'open'
  if (tag.startsWith('end') && BLOCKS.test(tag.slice(3))) return 'close'
  if (tag === 'else' || tag === 'pluralize') return 'else'
  if (tag === 'elif') return 'elseIf'
  return tag === 'include' || tag === 'print' ? 'output' : undefined
}

/** Whether that code opens a block with names of its own. */
export function statementBinds(code: string): boolean {
  return /^\s*(?:for|with|macro|call)\b/.test(code)
}

/** Where the code from `from` on is closed. A closer inside a string or inside brackets does not count. */
function endOfCode(text: string, from: number, closer: string): number {
  let depth = 0
  for (let at = from; at >= from && at < text.length && depth >= 0; ) {
    const char = text[at] as string
    if (depth === 0 && text.startsWith(closer, at)) return at + 2
    if (char === '{' && '{%#'.includes(text[at + 1] ?? '')) break
    depth += Number('{[('.includes(char)) - Number('}])'.includes(char))
    if (char === '"' || char === "'") at = endOfString(text, at, true)
    else at += char === '\\' ? 2 : 1
  }
  return -1
}

// A raw block has no actions. But braces that start a value there are for a later template, and no flow mapping.
function laterAction(text: string, start: number, rawEnd: number): Action | undefined {
  let before = start
  while (text[before - 1] === ' ') before--
  const startsValue = text[before - 1] === '\n' || (before < start && ':-'.includes(text[before - 1] as string))
  const end = startsValue && text[start + 1] === '{' ? closerOnLine(text, start, '{{', '}}') : -1
  return end < 0 || end > rawEnd ? undefined : { start, end, role: 'output', trimsBefore: 'none', trimsAfter: 'none' }
}

/** A function that reads the Jinja action at an offset of `text`, for offsets that only grow. */
export function jinjaReader(text: string): (start: number) => Action | undefined {
  const commentEnd = finderOf(text, '#}')
  let rawEnd = 0
  const endOf = (start: number, kind: string): number => {
    if (kind === '#') return commentEnd(start + 2) < 0 ? -1 : commentEnd(start + 2) + 2
    // In `{{{ a }}: 1}` and `{{% if a %}`, the first brace is text.
    if (kind === '{' && '{%'.includes(text[start + 2] ?? '')) return -1
    const closer = kind === '{' ? '}}' : '%}'
    const end = endOfCode(text, start + 2, closer)
    return end < 0 ? closerOnLine(text, start, `{${kind}`, closer) : end
  }
  let rawCloses = true
  return (start) => {
    if (start < rawEnd) return laterAction(text, start, rawEnd)
    const kind = text[start + 1] as string
    const end = endOf(start, kind)
    if (end < 0) return undefined
    const code = text.slice(start + 2, end - 2)
    const bare = code.replace(/^[-+]/, '')
    const raw = kind === '%' && /^\s*raw\s*-?$/.test(bare)
    if (raw && rawCloses) {
      rawEnd = matchAt(END_RAW, text, end)?.index ?? 0
      rawCloses = rawEnd > 0
    }
    const role = kind === '#' ? 'silent' : kind === '%' ? (statementRole(bare) ?? 'output') : 'output'
    const trim = (marker: string | undefined): Trim =>
      marker === '-' ? 'all' : marker === '+' || kind === '{' ? 'none' : 'setting'
    const [binds, holds] = [raw || statementBinds(bare), raw && rawCloses ? RAW_TEXT : undefined]
    return { start, end, role, binds, holds, trimsBefore: trim(code[0]), trimsAfter: trim(bare.at(-1)) }
  }
}

/** Jinja's templates: `{{ }}`, `{% %}` and `{# #}`. */
export const JINJA: Language = {
  actions: (text) => actionsAt(text, JINJA_OPENER, jinjaReader(text)),
  opener: /\{[{%#]/g,
  readsYamlFirst: () => true,
}

const RAW = '{% raw %}\n'

/** A text that starts inside a raw block. */
const RAW_TEXT: Language = {
  actions: (text) =>
    JINJA.actions(`${RAW}${text}{% endraw %}`)
      .map((action) => ({ ...action, start: action.start - RAW.length, end: action.end - RAW.length }))
      .filter(({ start, end }) => start >= 0 && end <= text.length),
  readsYamlFirst: () => true,
}
