import { excerptOf, type PathSegment, YamlError } from '../error'

/** An array of keys and indexes, or a string such as `a.b[0]`, `labels["app.io/name"]` or `containers[name=app].image`. */
export type Path = string | readonly PathSegment[]

/** Picks the list item whose `field` has the text `equals`. */
export interface Selector {
  field: string
  equals: string
}

/** One step of a parsed path. */
export type Step = PathSegment | Selector

/** A `BAD_PATH` error that points at the character at `index` of a path or a query. */
export function badPath(path: string, index: number, reason: string): YamlError {
  const column = [...path.slice(0, index)].length + 1
  return new YamlError('BAD_PATH', `${reason} (at character ${column})`, { column, excerpt: excerptOf(path, index) })
}

class PathReader {
  private at = 0

  constructor(private readonly path: string) {}

  steps(): Step[] {
    const { path } = this
    if (/^\$[.[]/.test(path)) throw this.fail('This is a JSONPath. Pass it to query, or leave out the $')
    const steps: Step[] = []
    while (this.at < path.length) {
      if (this.take(/\[ */y) !== undefined) steps.push(this.bracket())
      else if (steps.length === 0 || this.take(/\./y)) steps.push(this.name())
      else throw this.fail('Expected . or [ here')
    }
    return steps
  }

  private fail(reason: string, at = this.at): YamlError {
    return badPath(this.path, at, reason)
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.path)?.[0]
    this.at += found?.length ?? 0
    return found
  }

  private name(): string {
    const name = this.take(/[^.[\]]+/y)
    if (name === undefined) throw this.fail('Expected a key here. Write one that holds . [ or ] as ["a.b"]')
    if (name === '*')
      throw this.fail('A path has no wildcards. Use query, or ["*"] for a key of that name', this.at - 1)
    return name
  }

  private quoted(): string | undefined {
    const start = this.at
    const quote = this.take(/["']/y)
    if (!quote) return undefined
    let text = ''
    for (let char = this.path[this.at++]; char !== quote; char = this.path[this.at++]) {
      if (char === undefined) throw this.fail('This quote is never closed', start)
      const escaped = char === '\\' ? this.take(/["'\\/bfnrt]|u[\da-fA-F]{4}/y) : undefined
      if (char === '\\' && !escaped) throw this.fail('Unknown escape. Write a backslash as \\\\', this.at - 1)
      text += !escaped ? char : escaped === "'" ? escaped : JSON.parse(`"\\${escaped}"`)
    }
    this.take(/ */y)
    return text
  }

  private bracket(): Step {
    const start = this.at
    const quoted = this.quoted()
    const word = quoted ?? this.take(/[^=[\]]*/y)?.trim() ?? ''
    let step: Step = word
    if (this.take(/= */y)) {
      if (quoted === undefined && (word === '' || /^[?@]/.test(word)))
        throw this.fail('Expected a field name, as in [name=app]', start)
      if (this.path[this.at] === '=') throw this.fail('A selector has one =, as in [name=app]')
      step = { field: word, equals: this.quoted() ?? this.take(/[^\]]*/y)?.trim() ?? '' }
    } else if (quoted === undefined) {
      if (!/^-?\d{1,15}$/.test(word))
        throw this.fail('Expected an index, a quoted key or field=value. For wildcards and filters use query', start)
      step = Number(word) || 0
    }
    if (!this.take(/\]/y)) throw this.fail('Expected ] here')
    return step
  }
}

/** The steps of a path. A malformed one is `BAD_PATH`. */
export function parsePath(path: Path): Step[] {
  if (typeof path === 'string') return new PathReader(path).steps()
  if (!Array.isArray(path))
    throw new YamlError('BAD_PATH', `A path is a string or an array, not ${path === null ? 'null' : typeof path}`)
  const bad = path.findIndex((segment) => typeof segment !== 'string' && !Number.isSafeInteger(segment))
  if (bad >= 0) throw new YamlError('BAD_PATH', `Segment ${bad} of the path is neither a string nor an integer`)
  return [...path]
}

/** The path of a JSON Pointer (RFC 6901), such as `/a/0`. Its segments are strings; on a list they act as indexes. */
export function pointer(text: string): string[] {
  if (typeof text !== 'string') throw new YamlError('BAD_PATH', `A JSON Pointer is a string, not ${typeof text}`)
  if (text !== '' && !text.startsWith('/')) throw badPath(text, 0, 'A JSON Pointer starts with /')
  const bad = text.search(/~(?![01])/)
  if (bad >= 0) throw badPath(text, bad, 'In a JSON Pointer, ~ is written ~0 and / is written ~1')
  return text
    .split('/')
    .slice(1)
    .map((segment) => segment.replaceAll('~1', '/').replaceAll('~0', '~'))
}

/** A step as it is named inside a message. */
export function describeStep(step: Step): string {
  if (typeof step === 'object') return `item with ${step.field}=${step.equals}`
  return typeof step === 'number' ? `index ${step}` : `key ${JSON.stringify(step)}`
}
