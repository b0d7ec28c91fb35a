/** What went wrong, as a stable string to branch on. */
export type YamlErrorCode =
  | 'SYNTAX'
  | 'ENCODING'
  | 'LIMIT'
  | 'BAD_PATH'
  | 'BAD_VALUE'
  | 'BAD_PATCH'
  | 'NOT_FOUND'
  | 'WRONG_KIND'
  | 'KEY_EXISTS'
  | 'AMBIGUOUS'
  | 'SHARED_VALUE'
  | 'STALE_NODE'
  | 'TEST_FAILED'
  | 'DECODE'
  | 'EDIT_REJECTED'

/** One step of a path: a key, or a list index. */
export type PathSegment = string | number

/** One of the problems that a `DECODE` error reports. */
export interface DecodeIssue {
  readonly path: PathSegment[]
  readonly line: number
  readonly column: number
  readonly message: string
  /** The source line, with a caret under the column. */
  readonly excerpt: string
}

/** Where an error happened, as far as that is known. */
export interface ErrorDetails {
  filename?: string
  line?: number
  column?: number
  path?: PathSegment[]
  excerpt?: string
  issues?: DecodeIssue[]
  range?: { start: number; end: number }
  cause?: unknown
}

/** The only error that the library throws. Its message holds the place, the cause and a source excerpt. */
export class YamlError extends Error {
  override readonly name = 'YamlError'
  readonly code: YamlErrorCode
  /** The message without its place and excerpt. */
  readonly reason: string
  readonly filename: string | undefined
  /** From 1. */
  readonly line: number | undefined
  /** From 1, in code points. For `BAD_PATH` it counts in the path. */
  readonly column: number | undefined
  readonly path: PathSegment[] | undefined
  /** The source line, with a caret under the column. */
  readonly excerpt: string | undefined
  /** Every problem of a `DECODE` error. Empty for other codes. */
  readonly issues: DecodeIssue[]
  /** The offsets of an entry that could not be read, in the `errors` and `warnings` of a file. */
  readonly range: { start: number; end: number } | undefined

  constructor(code: YamlErrorCode, reason: string, details: ErrorDetails = {}) {
    const { filename, line, column, excerpt, cause } = details
    const place = (line === undefined ? [filename] : [filename, line, column]).filter((part) => part !== undefined)
    const prefix = place.length > 0 ? `${place.join(':')}: ` : ''
    super(prefix + reason + (excerpt ? `\n\n${excerpt}` : ''), cause === undefined ? undefined : { cause })
    this.code = code
    this.reason = reason
    this.filename = filename
    this.line = line
    this.column = column
    this.path = details.path
    this.excerpt = excerpt
    this.issues = details.issues ?? []
    this.range = details.range
  }
}

/** The same error with another reason, or with more details. */
export function restate(error: YamlError, reason: string, details: ErrorDetails = {}): YamlError {
  const { filename, line, column, path, excerpt, issues, range, cause } = error
  return new YamlError(error.code, reason, { filename, line, column, path, excerpt, issues, range, cause, ...details })
}

/** Runs `work` and reports an exhausted stack, which a raised `limits.depth` allows, as `LIMIT`. */
export function withinStack<T>(work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof RangeError) || !/call stack/i.test(error.message)) throw error
    throw new YamlError('LIMIT', 'The data is nested too deeply for the call stack (depth)', { cause: error })
  }
}

/** A path in the string form that `get` accepts. */
export function formatPath(path: readonly PathSegment[]): string {
  const step = (segment: PathSegment, index: number): string => {
    if (typeof segment === 'number') return `[${segment}]`
    if (segment === '$' || !/^[\w$/-]+$/.test(segment)) return `[${JSON.stringify(segment)}]`
    return index === 0 ? segment : `.${segment}`
  }
  return path.map(step).join('')
}

/** A path as it is named inside a message. */
export function describePath(path: readonly PathSegment[]): string {
  return path.length === 0 ? 'the root' : formatPath(path)
}

/** A source line with a caret under the character at `index`. Long lines are cut around it. */
export function excerptOf(lineText: string, index: number, line?: number): string {
  const from = Math.max(0, index - 60)
  const before = (from > 0 ? '…' : '') + lineText.slice(from, index)
  const after = lineText.slice(index, index + 60) + (lineText.length > index + 60 ? '…' : '')
  const label = line === undefined ? '' : String(line)
  const shown = (before + after).replace(/[^\P{Cc}\t]/gu, '?')
  return ` ${label} | ${shown}\n ${' '.repeat(label.length)} | ${before.replace(/[^\t]/gu, ' ')}^`
}

/** The error for an edit that has failed one of its own checks. */
export function rejected(why: string, details: ErrorDetails): YamlError {
  const reason = `The edit was not made, because ${why}. This is a bug in yaml-splice: please report it`
  return new YamlError('EDIT_REJECTED', reason, details)
}
