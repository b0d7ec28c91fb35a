// Finds comment lines by what they say, without reading the whole text for each question.
import type { Mark, Range, TextBuffer } from '../../text/buffer/buffer'
import { lineAt } from '../../text/buffer/lines'
import { partitionPoint } from '../../text/buffer/search'

/** The name under which a comment, given from its `#` on, is found; `undefined` to leave it out. */
export type Naming = (comment: string) => string | undefined

// A comment may also follow the dashes that open its line.
const COMMENT_LINE = /^[ \t\uFEFF-]*(#.*)/gm

class LineIndex {
  /** For each name, the marks of its comments in text order. */
  private readonly marks = new Map<string, Mark[]>()

  constructor(
    private readonly text: TextBuffer,
    private readonly naming: Naming,
  ) {
    this.note({ start: 0, end: text.length }, true)
    text.watchers.push((range, present) => this.note(range, present))
  }

  /** Enters or strikes the comments on the lines that a range touches. */
  private note({ start, end }: Range, present: boolean): void {
    const { text } = this
    const from = lineAt(text, start).start
    // A content line can be very long, so check only its start to see whether it is a comment.
    const last = lineAt(text, end)
    const opening = text.view(last.start, Math.min(last.end, last.start + last.indent + 40))
    const to = /^[ \t-]*#/.test(opening) ? last.end : last.start
    for (const { 0: line, 1: comment = '', index } of text.view(from, to).matchAll(COMMENT_LINE)) {
      const name = this.naming(comment)
      if (name === undefined) continue
      const offset = from + index + line.length - comment.length
      const marks = this.marks.get(name) ?? []
      const at = this.countBefore(marks, offset)
      const mark = text.markBefore(offset)
      if (present && marks[at] !== mark) marks.splice(at, 0, mark)
      if (!present && marks[at] === mark) marks.splice(at, 1)
      this.marks.set(name, marks)
    }
  }

  private countBefore(marks: readonly Mark[], offset: number): number {
    return partitionPoint(marks, (mark) => this.text.offset(mark) < offset)
  }

  *within(name: string, { start, end }: Range, backwards: boolean): Generator<number> {
    const marks = this.marks.get(name) ?? []
    const first = this.countBefore(marks, start)
    const count = this.countBefore(marks, end) - first
    for (let at = 0; at < count; at++) yield this.text.offset(marks[first + (backwards ? count - 1 - at : at)] as Mark)
  }
}

const indexes = new WeakMap<TextBuffer, Map<Naming, LineIndex>>()

/**
 * Where the comment lines of a name start in a range, in text order or `backwards`. A line of a scalar that looks
 * like a comment counts too. The first call with a `naming` reads the text, and from then on its index follows the edits.
 */
export function commentsNamed(
  text: TextBuffer,
  naming: Naming,
  name: string,
  range: Range,
  backwards = false,
): Iterable<number> {
  const known = indexes.get(text) ?? new Map<Naming, LineIndex>()
  const index = known.get(naming) ?? new LineIndex(text, naming)
  indexes.set(text, known.set(naming, index))
  return index.within(name, range, backwards)
}
