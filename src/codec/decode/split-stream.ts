import { checkParseOptions, type ParseOptions, pastLimit, resolveLimits } from '../../ast/options'
import { lastingTags } from '../../ast/parse/yaml'
import { YamlError } from '../../error'
import { BadBytes, type Chunks, textChunks } from '../../text/encoding/chunks'

/** The text of at most one document, and how many lines of the stream precede it. */
export interface DocumentChunk {
  text: string
  lineOffset: number
}

const MARKER_LINES = /(?<![^\r\n])\uFEFF?(---|\.\.\.)(?:[ \t][^\r\n]*)?(?:\r\n?|\n|$)/g
const CONTENT_LINE = /(?<![^\r\n])(?!\uFEFF?%)\uFEFF?[ \t]*[^ \t\r\n#\uFEFF]/

/** Collects lines until a marker ends a document. In valid YAML a marker at the start of a line is always one. */
class Splitter {
  /** The whole lines of the part that is being collected, and the line that has not ended yet. */
  lines = ''
  open = ''
  lineCount = 0
  lineOffset = 0
  /** Whether the part has more than comments and directives. */
  private started = false
  private endsInCr = false;

  *push(chunk: string, last: boolean): Generator<DocumentChunk> {
    // A CR at the end of a chunk may be half of a CRLF, so its line is still open.
    const closed = chunk.endsWith('\r') ? chunk.slice(0, -1) : chunk
    const end = Math.max(closed.lastIndexOf('\n'), closed.lastIndexOf('\r')) + 1
    if (end === 0 && !last && !this.endsInCr) {
      this.open += chunk
      this.endsInCr = closed !== chunk
      return
    }
    const text = this.open + chunk.slice(0, end)
    this.open = chunk.slice(end)
    this.endsInCr = closed !== chunk
    let from = 0
    for (const { 0: line, 1: marker, index } of text.matchAll(MARKER_LINES)) {
      this.take(text.slice(from, index))
      if (marker === '---' && this.started) yield this.cut()
      this.take(line)
      if (marker === '...') yield this.cut()
      from = index + line.length
    }
    this.take(text.slice(from))
    if (last) yield this.cut()
  }

  private take(lines: string): void {
    this.lines += lines
    this.lineCount += lines.match(/\r\n?|\n/g)?.length ?? 0
    this.started ||= CONTENT_LINE.test(lines)
  }

  private cut(): DocumentChunk {
    const part = { text: this.lines, lineOffset: this.lineOffset }
    this.lines = ''
    this.lineOffset = this.lineCount
    this.started = false
    return part
  }
}

// A longer chunk is taken in slices, so that the size limit is met before much more has been collected.
const SLICE = 2 ** 16

/** Returns a function to call with each document in turn. It adds the `%TAG` lines inherited from earlier ones. */
function tagKeeper(): (part: DocumentChunk) => DocumentChunk {
  let lasting: string[] = []
  return ({ text, lineOffset }) => {
    const head = text.slice(0, Math.max(0, text.search(CONTENT_LINE)))
    const own = head.match(/(?<=^\uFEFF?)%.*/gm)
    if (own) lasting = lastingTags(own)
    const tags = own || !/^---(?!\S)/.test(text.slice(head.length, head.length + 4)) ? [] : lasting
    return { text: tags.map((tag) => `${tag}\n`).join('') + text, lineOffset: lineOffset - tags.length }
  }
}

/** The documents of a stream as text, one at a time. Only the one that is being collected is held. */
export async function* splitStream(chunks: Chunks, options: ParseOptions): AsyncGenerator<DocumentChunk> {
  checkParseOptions(options)
  const { filename } = options
  const limits = resolveLimits(options.limits)
  const splitter = new Splitter()
  const checkSize = (size: number, lineOffset: number): void => {
    if (size > limits.size)
      throw new YamlError('LIMIT', pastLimit('size', limits), { filename, line: lineOffset + 1, column: 1 })
  }
  const withTags = tagKeeper()
  const checked = (part: DocumentChunk): DocumentChunk => {
    checkSize(part.text.length, part.lineOffset)
    return options.dialect === '1.2' ? part : withTags(part)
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
