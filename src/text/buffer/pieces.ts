import { ACTION, ACTION_BREAK, ACTION_LINE } from './view'

/** How many line breaks and surrogate pairs a stretch of text holds. */
export interface Counts {
  breaks: number
  pairs: number
}

/** A run of text in a treap that is ordered by position. Its characters have consecutive ids, from `id`. */
export class Piece {
  left: Piece | null = null
  right: Piece | null = null
  parent: Piece | null = null
  /** The length of the whole subtree. */
  size: number
  readonly priority: number
  /** Counts of the piece and of its subtree. They are taken only when a position is asked for. */
  own: Counts | null = null
  total: Counts | null = null

  constructor(
    readonly id: number,
    public real: string,
    public view: string,
  ) {
    this.size = real.length
    const mixed = Math.imul(id ^ (id >>> 15), 0x2c1b3c6d)
    this.priority = Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 2
  }
}

/** A subtree, which may be empty. */
export type Pieces = Piece | null

const NOTHING: Counts = { breaks: 0, pairs: 0 }
const HIDDEN_BREAK = ACTION_BREAK.charCodeAt(0)

/** The length of a subtree's text. */
export function sizeOf(tree: Pieces): number {
  return tree ? tree.size : 0
}

/** Brings a piece's totals and its children's links up to date. */
function refresh(piece: Piece): Piece {
  piece.size = sizeOf(piece.left) + piece.real.length + sizeOf(piece.right)
  piece.total = null
  if (piece.left) piece.left.parent = piece
  if (piece.right) piece.right.parent = piece
  return piece
}

/** One tree with the text of `first`, then that of `second`. */
export function join(first: Pieces, second: Pieces): Pieces {
  if (!first || !second) return first ?? second
  if (first.priority > second.priority) {
    first.right = join(first.right, second)
    return refresh(first)
  }
  second.left = join(first, second.left)
  return refresh(second)
}

/** Parts a tree at `offset`. A piece that starts before `offset` goes to the first part as a whole. */
export function split(tree: Pieces, offset: number): [Pieces, Pieces] {
  if (!tree) return [null, null]
  if (offset <= sizeOf(tree.left)) {
    const [before, after] = split(tree.left, offset)
    tree.left = after
    return [before, refresh(tree)]
  }
  const [before, after] = split(tree.right, offset - sizeOf(tree.left) - tree.real.length)
  tree.right = before
  return [refresh(tree), after]
}

/** Cuts the last `length` characters off a tree, and returns them. Its last piece must be longer than that. */
export function cutEnd(tree: Piece, length: number): Piece {
  const rest = tree.right ? cutEnd(tree.right, length) : cutOwn(tree, tree.real.length - length)
  refresh(tree)
  return rest
}

function cutOwn(piece: Piece, kept: number): Piece {
  const rest = new Piece(piece.id + kept, piece.real.slice(kept), piece.view.slice(kept))
  piece.real = piece.real.slice(0, kept)
  piece.view = piece.view.slice(0, kept)
  piece.own = null
  return rest
}

/** The offset at which a piece starts. */
export function offsetOfPiece(piece: Piece): number {
  let offset = sizeOf(piece.left)
  for (let at = piece; at.parent; at = at.parent) {
    if (at.parent.right === at) offset += at.parent.size - at.size
  }
  return offset
}

/** Calls `visit` for each piece, in text order. */
export function eachPiece(tree: Pieces, visit: (piece: Piece) => void): void {
  if (!tree) return
  eachPiece(tree.left, visit)
  visit(tree)
  eachPiece(tree.right, visit)
}

function isBreak(code: number): boolean {
  return code === 10 || code === HIDDEN_BREAK
}

const RARE = new RegExp(`[\\udc00-\\udfff${ACTION_BREAK}${ACTION}${ACTION_LINE}]`)

function countIn({ view, real }: Piece, length: number): Counts {
  const counts = { breaks: 0, pairs: 0 }
  if (!RARE.test(view)) {
    for (let at = view.indexOf('\n'); at >= 0 && at < length; at = view.indexOf('\n', at + 1)) counts.breaks++
    return counts
  }
  for (let index = 0; index < length; index++) {
    if (isBreak(view.charCodeAt(index))) counts.breaks++
    else if ((real.charCodeAt(index) & 0xfc00) === 0xdc00) counts.pairs++
  }
  return counts
}

function ownCounts(piece: Piece): Counts {
  piece.own ??= countIn(piece, piece.real.length)
  return piece.own
}

function totalCounts(tree: Pieces): Counts {
  if (!tree) return NOTHING
  if (tree.total) return tree.total
  const left = totalCounts(tree.left)
  const own = ownCounts(tree)
  const right = totalCounts(tree.right)
  tree.total = { breaks: left.breaks + own.breaks + right.breaks, pairs: left.pairs + own.pairs + right.pairs }
  return tree.total
}

function addTo(sum: Counts, { breaks, pairs }: Counts): void {
  sum.breaks += breaks
  sum.pairs += pairs
}

/** The counts of the text before `offset`. */
export function countsBefore(tree: Pieces, offset: number): Counts {
  const sum = { breaks: 0, pairs: 0 }
  for (let piece = tree, rest = offset; piece && rest > 0; ) {
    const inside = rest - sizeOf(piece.left)
    if (inside < 0) piece = piece.left
    else {
      addTo(sum, totalCounts(piece.left))
      addTo(sum, inside < piece.real.length ? countIn(piece, inside) : ownCounts(piece))
      rest = inside - piece.real.length
      piece = piece.right
    }
  }
  return sum
}

/** The offset of the line break with the given ordinal, from 1; the text's length if there are fewer. */
export function offsetOfBreak(tree: Pieces, ordinal: number): number {
  if (!tree) return 0
  let left = ordinal - totalCounts(tree.left).breaks
  if (left <= 0) return offsetOfBreak(tree.left, ordinal)
  const { breaks } = ownCounts(tree)
  if (left > breaks) return tree.size - sizeOf(tree.right) + offsetOfBreak(tree.right, left - breaks)
  let index = -1
  while (left > 0) if (isBreak(tree.view.charCodeAt(++index))) left--
  return sizeOf(tree.left) + index
}
