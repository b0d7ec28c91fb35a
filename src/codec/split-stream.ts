import { checkParseOptions, type ParseOptions, pastLimit, resolveLimits } from '../ast/options'
import { YamlError } from '../error'
import { BadBytes, type Chunks, textChunks } from '../text/chunks'

/** The text of at most one document, and how many lines of the stream precede it. */
export interface Part {
  text: string
  lineOffset: number
}

/** Collects lines until a marker ends a document. In valid YAML a marker at the start of a line is always one. */
class Splitter {
  /** The whole lines of the part that is being collected, and the line that has not ended yet. */
  lines = ''
  open = ''
  lineCount = 0
  lineOffset = 0
  /** Whether the part has more than comments and directives. */
  private started = false;

  *push(chunk: string, last: boolean): Generator<Part> {
    let from = 0
    const breaks = /\r\n?|\n/g
    // A CR at the end of a chunk may be half of a CRLF, so its line is still open.
    if (this.open.endsWith('\r') && (chunk !== '' || last)) {
      from = breaks.lastIndex = Number(chunk[0] === '\n')
      yield* this.take(chunk.slice(0, from))
    }
    while (breaks.test(chunk) && !(breaks.lastIndex === chunk.length && chunk.endsWith('\r'))) {
      yield* this.take(chunk.slice(from, breaks.lastIndex))
      from = breaks.lastIndex
    }
    this.open += chunk.slice(from)
    if (!last) return
    yield* this.take('')
    yield this.cut()
  }

  private *take(end: string): Generator<Part> {
    const line = this.open + end
    const marker = /^\uFEFF?(---|\.\.\.)(?:[ \t\r\n]|$)/.exec(line)?.[1]
    this.open = ''
    if (marker === '---' && this.started) yield this.cut()
    this.lines += line
    this.lineCount++
    this.started ||= !/^\uFEFF?(?:%|[ \t]*(?:[#\r\n]|$))/.test(line)
    if (marker === '...') yield this.cut()
  }

  private cut(): Part {
    const part = { text: this.lines, lineOffset: this.lineOffset }
    this.lines = ''
    this.lineOffset = this.lineCount
    this.started = false
    return part
  }
}

// A longer chunk is taken in slices, so that the size limit is met before much more has been collected.
const SLICE = 2 ** 16

/** The documents of a stream as text, one at a time. Only the one that is being collected is held. */
export async function* splitStream(chunks: Chunks, options: ParseOptions): AsyncGenerator<Part> {
  checkParseOptions(options)
  const { filename } = options
  const limits = resolveLimits(options.limits)
  const splitter = new Splitter()
  const checkSize = (size: number, lineOffset: number): void => {
    if (size > limits.size)
      throw new YamlError('LIMIT', pastLimit('size', limits), { filename, line: lineOffset + 1, column: 1 })
  }
  const checked = (part: Part): Part => {
    checkSize(part.text.length, part.lineOffset)
    return part
  }
  try {
    for await (const chunk of textChunks(chunks, options.encoding, filename)) {
      for (let at = 0; at < chunk.length; at += SLICE) {
        for (const part of splitter.push(chunk.slice(at, at + SLICE), false)) yield checked(part)
        checkSize(splitter.lines.length, splitter.lineOffset)
        checkSize(splitter.open.length, splitter.lineCount)
      }
    }
  } catch (error) {
    throw error instanceof BadBytes ? error.explain(splitter.open, splitter.lineCount + 1) : error
  }
  for (const part of splitter.push('', true)) yield checked(part)
}
