// Every text has a "view" of the same length that the parser and the planners read. In it a bare CR is an LF, and
// template actions are runs of the noncharacters below, which Unicode reserves for such internal use.

/** Stands for a character of a template action that shares its line with YAML. */
export const ACTION = '\uFDD0'
/** Stands for a line break inside such an action. */
export const ACTION_BREAK = '\uFDD1'
/** Stands for a character on a line that holds nothing but template actions. */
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
