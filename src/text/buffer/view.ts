// Every text has a "view" of the same length that the parser and the planners read. In it a bare CR is an LF, and
// template actions and unreadable entries are runs of the noncharacters below, which Unicode reserves for such internal use.

/** Stands for a character of a template action that is a part of a scalar, or of an unreadable value. */
export const ACTION = '\uFDD0'
/** Stands for a line break inside an action or an unreadable entry, which is so one line of the view. */
export const ACTION_BREAK = '\uFDD1'
/** Stands for a character that the parser passes over, such as one on a line of nothing but actions. */
export const ACTION_LINE = '\uFDD2'
/** The byte order mark. */
export const BOM = '\uFEFF'

/** `text` with each bare CR as an LF: YAML counts it as a line break, and the `yaml` package does not. */
export function withoutBareCr(text: string): string {
  return text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text
}

/** `text` with every line break as an LF. */
export function withLf(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
}

/** A run of `count` spaces; empty when `count` is negative. */
export function spaces(count: number): string {
  return count > 0 ? ' '.repeat(count) : ''
}

/** `text` without the line breaks and blanks that it starts with. `trimStart` would take a no-break space too, which YAML counts as content. */
export function unindent(text: string): string {
  return text.replace(/^[ \t\r\n]+/, '')
}
