// What the lexers of all template languages share.
import type { Range } from '../buffer/buffer'

/**
 * What an action does. `open` and `loop` start a block, `elseIf` and `else` start another branch of it, and `close`
 * ends it. A `silent` action prints nothing.
 */
export type Role = 'open' | 'loop' | 'elseIf' | 'else' | 'close' | 'silent' | 'output'

/** The white space that an action takes away on one side: all, its own indent or line break, or that if a setting says so. */
export type Trim = 'none' | 'setting' | 'line' | 'all'

/** A stretch of a template that is code. */
export interface Action extends Range {
  role: Role
  trimsBefore: Trim
  trimsAfter: Trim
  /** It opens a block in which names, or Go's dot, stand for other things than outside. */
  binds?: boolean
  /** It opens a block whose text is read in another way, as Jinja's `raw` does. */
  holds?: Language | undefined
}

/** The syntax of a template language. */
export interface Language {
  /** The actions of a text, in order. An opener that is never closed is plain text. Takes linear time. */
  actions(text: string): Action[]
  /** A global pattern for what the renderer takes for the start of an action; absent if that has to be closed to count. */
  opener?: RegExp
  /** Whether the lexer has to work out from code of another language where blocks open and close, and so can be misled. */
  infersBlocks?: boolean
  /** Whether a string with actions has to be valid YAML before it is rendered, as in Ansible. */
  readsYamlFirst(text: string): boolean
}

/** How a role changes the number of open blocks. */
export function depthChange(role: Role): number {
  return role === 'open' || role === 'loop' ? 1 : role === 'close' ? -1 : 0
}

/** Whether a role starts a further branch of a block. */
export function isBranch(role: Role): boolean {
  return role === 'else' || role === 'elseIf'
}

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

/** The actions that `read` finds at the matches of a global pattern. */
export function actionsAt(text: string, opener: RegExp, read: (start: number) => Action | undefined): Action[] {
  const actions: Action[] = []
  for (let match = matchAt(opener, text, 0); match; ) {
    const action = read(match.index)
    if (action) actions.push(action)
    match = matchAt(opener, text, action ? action.end : match.index + 1)
  }
  return actions
}

/** `indexOf` for offsets that only grow, so that a text is searched once however often nothing is found. */
export function finderOf(text: string, sought: string): (from: number) => number {
  let found = -2
  return (from) => {
    if (found !== -1 && found < from) found = text.indexOf(sought, from)
    return found
  }
}

/** Where the string that opens at `start` ends, if a backslash escapes; -1 if it is not closed. */
export function endOfString(text: string, start: number, spansLines: boolean): number {
  for (let at = start + 1; at < text.length && (spansLines || text[at] !== '\n'); at++) {
    if (text[at] === text[start]) return at + 1
    if (text[at] === '\\') at++
  }
  return -1
}

/** For an action with a stray quote or bracket: the end of the first closer on its line, before any opener; or -1. */
export function closerOnLine(text: string, start: number, opener: string, closer: string): number {
  for (let at = start + opener.length; at < text.length && text[at] !== '\n'; at++) {
    if (text.startsWith(closer, at)) return at + closer.length
    if (text.startsWith(opener, at)) break
  }
  return -1
}

/** A stretch of literal text, the language that it is read in, and the action that follows it. */
export interface Literal extends Range {
  within: Language
  next: Action | undefined
}

/** The text around the actions. `first` is the language at its start, which is another than `language` in a `raw` block. */
export function literalsOf(text: string, language: Language, first = language): Literal[] {
  let [start, within] = [0, first]
  return [...first.actions(text), undefined].map((next) => {
    const literal = { start, end: next?.start ?? text.length, within, next }
    start = next?.end ?? start
    within = next?.holds ?? (next?.role === 'close' ? language : within)
    return literal
  })
}
