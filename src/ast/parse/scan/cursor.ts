import { CR, codeAt, DASH, HASH, isIndicator, isWhite, LF, nextLf, SPACE } from './chars'

/** A place in a text that holds no document marker. */
export class Cursor {
  at = 0
  /**
   * Whether a quote or a bracket was never closed. The text is then invalid, and later ones are followed only to the
   * end of their line.
   */
  unclosed = false

  constructor(
    readonly text: string,
    /** Where the line of `at` starts. It is negative if the text starts inside a line. */
    public line = 0,
  ) {}

  /** The code of the character here. */
  get code(): number {
    return codeAt(this.text, this.at)
  }

  /** The column here; -1 at the end of the text. */
  get column(): number {
    return this.at < this.text.length ? this.at - this.line : -1
  }

  /** Whether the dash of an item stands here. */
  get atDash(): boolean {
    return isIndicator(this.text, this.at, DASH)
  }

  /** Passes spaces, line breaks and comments. A tab stops it. */
  skipTrivia(): void {
    const { text } = this
    let { at } = this
    for (;;) {
      const code = codeAt(text, at)
      if (code === SPACE || code === CR) at++
      else if (code === LF) this.line = ++at
      else if (code === HASH && (at === 0 || isWhite(text.charCodeAt(at - 1)))) at = nextLf(text, at)
      else break
    }
    this.at = at
  }
}
