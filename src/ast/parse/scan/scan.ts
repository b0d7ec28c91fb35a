import type { Mark, TextBuffer } from '../../../text/buffer/buffer'
import { columnAt } from '../../../text/buffer/lines'
import { refuseDuplicates } from '../../resolve/duplicates'
import { type Entry, Node, type Props, type Scope, type Style } from '../../tree/node'
import { type Excerpt, readExcerpt } from '../read'
import { AMPERSAND, BANG, pastSpaces } from './chars'
import { Cursor } from './cursor'
import { spend } from './depth'
import { shared } from './words'

// `yaml` is fastest on about this much text at a time, and its two trees of it are garbage soon after.
const LONGEST_RUN = 16 * 1024
// In a run of short items, the parser takes about as long for a character as the scan does for this many entries.
const PARSER_WORK = 3
// A lazy reading passes over the text once more for each level. To bound that cost, everything from this depth on is
// read at once.
const DEEPEST_LAZY = 24

const ANCHOR = /&[\w-]+(?=[ \r\n])/y
const TAG = /!!?[A-Za-z][\w:./-]*(?=[ \r\n])/y

/** The reading of a part of one document. Offsets count in that part. */
export class Scan extends Cursor {
  /** Whether an anchor or an alias was met. */
  linked = false
  private readonly buffer: TextBuffer
  /** Where the last run of entries that went to the parser ended, and how long it was. */
  private run = { end: -1, length: 0 }

  constructor(
    readonly scope: Scope,
    /** Where the part starts in the source. */
    readonly shift: number,
    end: number,
  ) {
    super(scope.source.text.view(shift, end), 0 - columnAt(scope.source.text, shift))
    this.buffer = scope.source.text
  }

  /** Whether values that `depth` collections enclose are left for their first visit. */
  defers(depth: number): boolean {
    return this.scope.complete !== undefined && depth < DEEPEST_LAZY
  }

  /**
   * Whether a collection here, which `depth` others enclose, is past the limit. The search for its end could take all
   * the remaining text, so that counts as work.
   */
  isTooDeep(depth: number): boolean {
    const { source } = this.scope
    if (depth < source.limits.depth) return false
    spend(source, this.text.length - this.at)
    return true
  }

  /** A mark that follows the character at an offset. */
  before(at: number): Mark {
    return this.buffer.markBefore(this.shift + at)
  }

  /** A mark that follows the character before an offset. */
  after(at: number): Mark {
    return this.buffer.markAfter(this.shift + at)
  }

  /** The scalar from here to `end`, which is passed. */
  scalar(style: Style, value: string, end: number): Node {
    const node = new Node('scalar', style, this.scope)
    node.value = shared(value)
    node.start = this.before(this.at)
    node.end = this.after(end)
    this.at = end
    return node
  }

  /** Reads the anchor and the tag that stand here on one line, if they are simple ones. */
  props(): Props | null {
    if (this.code !== AMPERSAND && this.code !== BANG) return null
    const start = this.before(this.at)
    const anchorFirst = this.code === AMPERSAND
    const first = this.word(anchorFirst ? ANCHOR : TAG)
    if (!first) return null
    const firstEnd = this.after(this.at)
    const second = this.word(anchorFirst ? TAG : ANCHOR)
    const [anchor, tag] = anchorFirst ? [first, second] : [second, first]
    this.linked ||= anchor !== ''
    const props: Props = { tag, anchor: anchor.slice(1), start, end: this.after(this.at) }
    if (second) props.between = [firstEnd, this.before(this.at - second.length)]
    return props
  }

  /** Reads what a sticky pattern matches after any spaces; `''` if it does not. */
  word(pattern: RegExp): string {
    pattern.lastIndex = pastSpaces(this.text, this.at)
    const word = pattern.exec(this.text)?.[0] ?? ''
    if (word) this.at = pattern.lastIndex
    return word
  }

  /**
   * How far a run of entries from `start` should reach at least, when it is given to the parser. Each run that directly
   * follows another is twice as long.
   */
  reachOfRun(start: number): number {
    const follows = start >= this.run.end && !/[^\s,]/.test(this.text.slice(this.run.end, start))
    return follows ? start + Math.min(LONGEST_RUN, 2 * this.run.length) : start
  }

  /** The documents that the parser makes of a run of entries. */
  parse(start: number, end: number, context: Pick<Excerpt, 'prefix' | 'suffix' | 'depth'>): Node[] {
    const { scope, shift } = this
    spend(scope.source, PARSER_WORK * (end - start))
    const stretch = { ...context, start: shift + start, end: shift + end, scope, unedited: true }
    const { documents, linked } = readExcerpt(scope.source, stretch)
    this.linked ||= linked
    this.run = { end, length: end - start }
    return documents
  }
}

/** Gives an entry the value that was read for it on its first visit. */
export function settleValue(entry: Entry, value: Node): Node {
  const { content } = entry
  entry.content = value
  value.holder = entry
  try {
    refuseDuplicates(value)
  } catch (error) {
    entry.content = content
    throw error
  }
  return value
}
