import { cutEnd, eachPiece, join, offsetOfPiece, Piece, type Pieces, sizeOf, split } from './pieces'
import { partitionPoint } from './search'

/**
 * A position that follows its character through edits, so that no node has to be shifted. Every character gets an
 * id when it enters the buffer. A mark `id` stands before that character, and a mark `~id` after it.
 */
export type Mark = number

/** Stands where there is no mark. */
export const NO_MARK: Mark = -0x40000000

/** Two string offsets; `end` is exclusive. */
export interface Range {
  start: number
  end: number
}

/** Replaces a range of a text. */
export interface Edit extends Range {
  text: string
}

// A piece never crosses a page of ids, so the page finds it.
const PAGE_BITS = 9
const PAGE = 1 << PAGE_BITS
const NOWHERE = new Piece(0, '', '')

/** A text and its view, in which reading, splicing and following a mark take logarithmic time. */
export class TextBuffer {
  /** Grows with every change, undoing included. */
  version = 0
  length: number
  /** Each is told of the range that a splice or its undoing takes away, and then of the range that it has put in. */
  readonly watchers: ((range: Range, present: boolean) => void)[] = []
  private tree: Pieces = null
  private readonly pages: Piece[][] = []
  private nextId = 0
  private cursor = NOWHERE
  private cursorStart = 0

  constructor(
    readonly original: string,
    private readonly originalView: string,
  ) {
    this.length = original.length
  }

  /** The pieces, which are made on first use. */
  get pieces(): Pieces {
    this.makePieces()
    return this.tree
  }

  /** The character of the view at `offset`; `''` outside the text. */
  char(offset: number): string {
    if (offset < 0 || offset >= this.length) return ''
    if (this.version === 0) return this.originalView[offset] as string
    return this.seek(offset).view[offset - this.cursorStart] as string
  }

  /** The text between two offsets. */
  slice(start: number, end: number): string {
    return this.version === 0 ? this.original.slice(Math.max(0, start), end) : this.gather(start, end, 'real')
  }

  /** The view between two offsets. */
  view(start: number, end: number): string {
    return this.version === 0 ? this.originalView.slice(Math.max(0, start), end) : this.gather(start, end, 'view')
  }

  /** A mark at `offset` that follows the character after it. */
  markBefore(offset: number): Mark {
    if (offset < 0 || offset >= this.length) return NO_MARK
    return this.version === 0 ? offset : this.seek(offset).id + offset - this.cursorStart
  }

  /** A mark at `offset` that follows the character before it. */
  markAfter(offset: number): Mark {
    return ~this.markBefore(offset - 1)
  }

  /** Where a mark stands now. */
  offset(mark: Mark): number {
    if (mark < 0) return this.offset(~mark) + 1
    if (this.version === 0) return mark
    const { cursor } = this
    if (mark >= cursor.id && mark < cursor.id + cursor.real.length) return this.cursorStart + mark - cursor.id
    const page = this.pages[mark >> PAGE_BITS] as Piece[]
    const piece = page[partitionPoint(page, (each) => each.id <= mark) - 1] as Piece
    return offsetOfPiece(piece) + mark - piece.id
  }

  /** Makes an edit, whose text has the given view, and returns the function that undoes it, marks included. */
  splice({ start, end, text }: Edit, view: string): () => void {
    this.makePieces()
    const removed = this.replace(start, end, this.allocate(text, view))
    return () => void this.replace(start, start + text.length, removed)
  }

  /** The stretches that no longer come from the original, as sorted edits against it. */
  changes(): Edit[] {
    if (this.version === 0) return []
    const edits: Edit[] = []
    let start = 0
    let text = ''
    const close = (end: number): void => {
      if (end > start || text) edits.push({ start, end, text })
      text = ''
    }
    eachPiece(this.tree, (piece) => {
      if (piece.id >= this.original.length) text += piece.real
      else {
        close(piece.id)
        start = piece.id + piece.real.length
      }
    })
    close(this.original.length)
    return edits
  }

  private makePieces(): void {
    if (this.nextId > 0) return
    this.tree = this.allocate(this.original, this.originalView)
    // A spare id keeps inserted text from reading as a continuation of the original.
    this.nextId++
  }

  private allocate(real: string, view: string): Pieces {
    let tree: Pieces = null
    for (let at = 0; at < real.length; ) {
      const end = Math.min(real.length, at + PAGE - (this.nextId & (PAGE - 1)))
      const text = real.slice(at, end)
      const piece = new Piece(this.nextId, text, view === real ? text : view.slice(at, end))
      this.register(piece)
      tree = join(tree, piece)
      this.nextId += end - at
      at = end
    }
    return tree
  }

  private register(piece: Piece): void {
    const page = this.pages[piece.id >> PAGE_BITS]
    if (!page) this.pages[piece.id >> PAGE_BITS] = [piece]
    else
      page.splice(
        partitionPoint(page, (each) => each.id < piece.id),
        0,
        piece,
      )
  }

  private seek(offset: number): Piece {
    if (offset >= this.cursorStart && offset < this.cursorStart + this.cursor.real.length) return this.cursor
    let piece = this.tree as Piece
    let start = sizeOf(piece.left)
    while (offset < start || offset >= start + piece.real.length) {
      if (offset < start) {
        piece = piece.left as Piece
        start -= piece.real.length + sizeOf(piece.right)
      } else {
        start += piece.real.length
        piece = piece.right as Piece
        start += sizeOf(piece.left)
      }
    }
    this.cursor = piece
    this.cursorStart = start
    return piece
  }

  private gather(start: number, end: number, which: 'real' | 'view'): string {
    let text = ''
    for (let at = Math.max(0, start); at < end && at < this.length; ) {
      const piece = this.seek(at)
      text += piece[which].slice(at - this.cursorStart, end - this.cursorStart)
      at = this.cursorStart + piece.real.length
    }
    return text
  }

  /** Parts a tree at any offset. */
  private cut(tree: Pieces, offset: number): [Pieces, Pieces] {
    const [before, after] = split(tree, offset)
    if (!before || before.size <= offset) return [before, after]
    const rest = cutEnd(before, before.size - offset)
    this.register(rest)
    return [before, join(rest, after)]
  }

  private replace(start: number, end: number, inserted: Pieces): Pieces {
    const size = sizeOf(inserted)
    for (const watcher of this.watchers) watcher({ start, end }, false)
    const [before, rest] = this.cut(this.tree, start)
    const [removed, after] = this.cut(rest, end - start)
    this.tree = join(join(before, inserted), after)
    if (this.tree) this.tree.parent = null
    this.length = sizeOf(this.tree)
    this.cursor = NOWHERE
    this.version++
    for (const watcher of this.watchers) watcher({ start, end: start + size }, true)
    return removed
  }
}
