// Gives the rows of the merged text their comments and blank lines, each merged from the three versions.

import { bodyStart, entryStart } from '../../ast/tree/spans'
import { lineStart } from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'
import type { Side, Three } from '../../text/diff/merge-lines'
import { END_ROW, type Row } from './rows'
import { mergeComment, mergeTokens, type Token, united } from './trivia'
import { ALL } from './versions'

/** What the conflicts mean for the comments. */
export interface Disputed {
  /** Whether a row is one side's part of a conflict. Its comments then stay or go with it. */
  holds(row: Row): boolean
  /** The side whose line comment an entry in conflict gets. */
  winners: ReadonlyMap<string, Side>
}

/** Whether the lines above a row stand between the brackets of a flow collection. */
function isInFlow({ id, entries: [first] }: Row): boolean {
  if (first?.parent.style !== 'flow') return id.endsWith(']')
  const start = entryStart(first)
  return bodyStart(first.parent) < lineStart(first.parent.text, start)
}

class Weaver {
  /** The merged row in which each entry starts, and each merged row by its id. */
  private readonly homes = new Map<string, Row>()
  private readonly gaps = new Map<Row, Token[]>()
  private readonly comments = new Map<Row, string[]>()
  private readonly owned: Three<Map<string, string>>

  constructor(
    private readonly rows: readonly Row[],
    private readonly sides: Three<readonly Row[]>,
    private readonly disputed: Disputed,
  ) {
    for (const row of rows) for (const id of [row.id, ...row.ids]) this.homes.set(id, row)
    const owned = (side: readonly Row[]): Map<string, string> =>
      new Map(side.flatMap(({ owner, comment }) => (comment.trim() ? [[owner, comment]] : [])))
    this.owned = { base: owned(sides.base), ours: owned(sides.ours), theirs: owned(sides.theirs) }
  }

  run(): Row[] {
    const known = ALL.map((side) => new Set(this.sides[side].map(({ id }) => id)))
    const fixed = new Set(this.rows.flatMap(({ id }) => (known.every((ids) => ids.has(id)) ? [id] : [])))
    const [base, ours, theirs] = ALL.map((side) => this.stretches(side, fixed))
    for (const id of fixed) {
      let lines: Token[] = []
      const stretch = { base: base?.get(id) ?? [], ours: ours?.get(id) ?? [], theirs: theirs?.get(id) ?? [] }
      for (const token of [...mergeTokens(stretch), { text: id }]) {
        const home = token.line === undefined ? this.homes.get(token.text) : undefined
        if (token.line !== undefined) lines.push(token)
        if (!home) continue
        this.gaps.set(home, united(this.gaps.get(home) ?? [], lines))
        lines = []
      }
    }
    for (const side of ['ours', 'theirs'] as const) this.addHeld(side)
    for (const owner of new Set(ALL.flatMap((side) => [...this.owned[side].keys()]))) this.addComment(owner)
    return this.rows.map((row) => this.dressed(row))
  }

  /** The lines above a row, moved sideways as far as the rows that they belong to are. */
  private linesAbove(row: Row, previous: Row | undefined): Token[] {
    let isHead = row.id !== END_ROW
    const tokens = row.above.toReversed().map((whole): Token => {
      const line = whole.replace(/[\r\n]+$/, '')
      const text = line.trim()
      const indent = line.length - line.trimStart().length
      isHead &&= text !== '' && indent <= row.indent
      const near = indent > row.indent && previous ? previous : row
      const by =
        text === '' || (indent === 0 && near.indent > 0) ? 0 : (this.homes.get(near.id) ?? near).indent - near.indent
      return {
        text,
        line: by === 0 ? line : spaces(indent + by) + line.trimStart(),
        blanks: text === '' ? line : `${indent - near.indent} ${line.length - indent}`,
        isHead,
        atFlowMargin: indent === 0 && isInFlow(row),
      }
    })
    return tokens.reverse()
  }

  /** Where the lines begin that a row in conflict takes along: its head comment, and the blank lines above that. */
  private heldFrom(lines: Token[], previous: Row | undefined): number {
    if (previous && this.disputed.holds(previous)) return 0
    const head = lines.findLastIndex(({ isHead }) => !isHead) + 1
    return previous ? lines.slice(0, head).findLastIndex(({ text }) => text !== '') + 1 : head
  }

  /** The tokens of a version, cut at the rows that all versions have, by the row that ends each stretch. */
  private stretches(side: keyof Three<never>, fixed: Set<string>): Map<string, Token[]> {
    const stretches = new Map<string, Token[]>()
    let tokens: Token[] = []
    for (const [at, row] of this.sides[side].entries()) {
      const previous = this.sides[side][at - 1]
      const lines = this.linesAbove(row, previous)
      const held = this.disputed.holds(row)
      for (const line of held ? lines.slice(0, this.heldFrom(lines, previous)) : lines) tokens.push(line)
      const text = row.comment.trim()
      // A new comment on a line that has gone is left in its place.
      if (text && !held && !this.homeOf(row.owner) && text !== this.owned.base.get(row.owner)?.trim())
        tokens.push({ text, line: spaces(row.indent) + text })
      if (!fixed.has(row.id)) tokens.push({ text: row.id })
      else {
        stretches.set(row.id, tokens)
        tokens = []
      }
    }
    return stretches
  }

  private addHeld(side: Side): void {
    for (const [at, row] of this.sides[side].entries()) {
      const home = this.homes.get(row.id)
      if (!home || !this.disputed.holds(row)) continue
      const previous = this.sides[side][at - 1]
      const lines = this.linesAbove(row, previous)
      this.gaps.set(home, united(this.gaps.get(home) ?? [], lines.slice(this.heldFrom(lines, previous))))
    }
  }

  private homeOf(owner: string): Row | undefined {
    return this.homes.get(owner) ?? this.homes.get(owner.replace(/[\]+].*/, ''))
  }

  private addComment(owner: string): void {
    const home = this.homeOf(owner)
    const [base = '', ours = '', theirs = ''] = ALL.map((side) => this.owned[side].get(owner))
    const winner = this.disputed.winners.get(owner)
    const comments = winner ? [{ ours, theirs }[winner]].filter(Boolean) : mergeComment({ base, ours, theirs })
    if (home) this.comments.set(home, [...(this.comments.get(home) ?? []), ...comments])
  }

  private dressed(row: Row): Row {
    // A row of a value that `resolve` gave is in no version, and keeps what it came with.
    if (row.id.startsWith('?')) return row
    const [comment = row.comment.trim() ? '' : row.comment, ...others] = this.comments.get(row) ?? []
    // Some readers refuse a comment at the margin in flow, so none is brought there.
    const lines = (this.gaps.get(row) ?? []).map(({ line = '', atFlowMargin }) =>
      line.startsWith('#') && !atFlowMargin && isInFlow(row) ? `  ${line}` : line,
    )
    return { ...row, comment, above: [...lines, ...others.map((each) => spaces(row.indent) + each.trim())] }
  }
}

/** The lines below a block scalar, such that none of them becomes a part of it. */
function belowBlock(lines: readonly string[], { block, front, indent }: Row, next: Row): string[] {
  if (!block) return [...lines]
  const first = lines.findIndex((line) => line.trim() !== '')
  const [comment, ...others] = first < 0 ? [] : lines.slice(first)
  const body = block.value.trim() === '' ? indent + 1 : block.column
  const blanks = /\+\d?\s*$/.test(front)
    ? []
    : lines.slice(0, first < 0 ? undefined : first).map((line) => line.slice(0, body))
  if (comment === undefined) return blanks
  return [...blanks, comment.search(/\S/) >= body ? spaces(next.indent) + comment.trim() : comment, ...others]
}

/** A row with its line break. A block scalar that had none at the end of the text keeps its value. */
function ended(row: Row, eol: string): Row {
  if (row.id === END_ROW || /[\r\n]$/.test(row.back)) return row
  const strips = row.block && !row.block.value.endsWith('\n')
  return {
    ...row,
    front: strips ? row.front.replace(/([|>]\d?)[+-]?(\d?)(\s*)$/, '$1$2-$3') : row.front,
    back: row.back + eol,
  }
}

/** The merged rows with the merged comments and blank lines. Each line ends with a line break, unless that would change a value and the text is not to be `marked`. */
export function weave(
  rows: readonly Row[],
  sides: Three<readonly Row[]>,
  disputed: Disputed,
  eol: string,
  marked: boolean,
): Row[] {
  const woven = new Weaver(rows, sides, disputed).run()
  return woven.map((row, at) => {
    const [previous, next] = [woven[at - 1], woven[at + 1]]
    const lines = row.above.map((line) => line.replace(/[\r\n]+$/, ''))
    const above = (previous ? belowBlock(lines, previous, row) : lines).map((line) => line + eol)
    const last = !marked && row.block && next?.id === END_ROW && next.above.length === 0
    return { ...(last ? row : ended(row, eol)), above }
  })
}
