// Gives the rows of the merged text their comments and blank lines, each merged from the three versions.

import type { Entry } from '../../ast/tree/node'
import { bodyStart, entryEnd, entryStart } from '../../ast/tree/spans'
import { addToGroup } from '../../lists'
import { lineStart } from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'
import type { Three } from '../../text/diff/merge-lines'
import { withoutDoubles } from './doubles'
import { type Disputed, type HeldToken, type Hold, Holds, heldIn } from './held'
import type { Setting } from './reading'
import { hasWord, remarksOf } from './remarks'
import { END_ROW, headLength, ownersOf, type Row } from './rows'
import { mergeComment, mergeTokens, type Token, united } from './trivia'
import { ALL, type Family, mapThree, SIDES, type Versions } from './versions'

/** The id of the entry that a row starts, continues or closes. */
function entryOf(id: string): string {
  return id.replace(/[\]+].*/, '')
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
  /** The lines that end each entry, by its id. */
  private readonly feet = new Map<string, Token[]>()
  private readonly holds: Holds
  private readonly known: Three<Map<string, Row>>
  private readonly owned: Three<Map<string, string>>

  constructor(
    private readonly rows: readonly Row[],
    private readonly sides: Three<readonly Row[]>,
    private readonly disputed: Disputed,
    private readonly family: Family,
    private readonly merged: ReadonlySet<Versions>,
  ) {
    for (const row of rows) for (const id of [row.id, row.owner, ...row.ids]) this.homes.set(id, row)
    const owned = (side: readonly Row[]): Map<string, string> =>
      new Map(side.flatMap(({ owner, comment }) => (comment.trim() ? [[owner, comment]] : [])))
    this.owned = mapThree(sides, owned)
    this.known = mapThree(sides, (side) => new Map(side.map((row) => [row.id, row])))
    this.holds = new Holds(family, this.known, disputed, merged)
  }

  run(): Row[] {
    const fixed = new Set(this.rows.flatMap(({ id }) => (ALL.every((side) => this.known[side].has(id)) ? [id] : [])))
    const stretches = mapThree(this.sides, (_, side) => this.stretches(side, fixed))
    const held: HeldToken[][] = []
    for (const id of fixed) {
      let lines: Token[] = []
      const all = mapThree(stretches, (side) => side.get(id) ?? [])
      const taken = heldIn(all)
      const stretch = mapThree(all, (tokens) => tokens.filter((token) => !taken.has(token)))
      for (const side of SIDES) held.push(all[side].filter((token) => taken.has(token)))
      for (const token of [...mergeTokens(stretch), { text: id }]) {
        const home = token.line === undefined ? this.homes.get(token.text) : undefined
        if (token.line !== undefined) lines.push(token)
        if (!home) continue
        this.gaps.set(home, united(this.gaps.get(home) ?? [], lines))
        lines = []
      }
    }
    for (const lines of held) this.addHeld(lines)
    for (const owner of new Set(ALL.flatMap((side) => [...this.owned[side].keys()]))) this.addComment(owner)
    this.addFeet()
    this.addMissing()
    return this.rows.map((row) => this.dressed(row))
  }

  /** The lines above a row, moved sideways as far as the rows that they belong to are. */
  private linesAbove(row: Row, previous: Row | undefined): Token[] {
    const heads = headLength(row)
    const tokens = row.above.toReversed().map((whole, at): Token => {
      const line = whole.replace(/[\r\n]+$/, '')
      const text = line.trim()
      const indent = line.length - line.trimStart().length
      const isHead = at < heads
      const near = indent > row.indent && !isHead && previous ? previous : row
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

  /**
   * Cuts a version's tokens into stretches at the rows that all versions have. Each stretch is keyed by the row that
   * ends it.
   */
  private stretches(side: keyof Three<never>, fixed: Set<string>): Map<string, HeldToken[]> {
    const stretches = new Map<string, HeldToken[]>()
    const remarks = remarksOf(this.family)
    let tokens: HeldToken[] = []
    for (const [at, row] of this.sides[side].entries()) {
      const held = this.disputed.holds(ownersOf(row)[0])
      const holds = this.holds.above(side, row, at === 0)
      for (const [index, line] of this.linesAbove(row, this.sides[side][at - 1]).entries())
        tokens.push({ ...line, hold: holds[index] })
      const text = row.comment.trim()
      // A new line comment whose line is gone stays at that place, on a line of its own.
      if (
        text &&
        !held &&
        !this.homeOf(row.owner) &&
        text !== this.owned.base.get(row.owner)?.trim() &&
        remarks[side].count(text) > remarks.base.count(text)
      )
        tokens.push({ text, line: spaces(row.indent) + text })
      // A row that is kept although one side lacks it is treated as new, so that it keeps its place among the comments.
      const isKept = side === 'base' && this.homes.has(row.id) && SIDES.some((each) => !this.known[each].has(row.id))
      if (fixed.has(row.id)) {
        stretches.set(row.id, tokens)
        tokens = []
      } else if (!isKept) tokens.push({ text: row.id })
    }
    return stretches
  }

  private addHeld(tokens: readonly HeldToken[]): void {
    const heads = new Map<Row, Token[]>()
    for (const token of tokens) {
      const { id, below, stays } = token.hold as Hold
      const home = this.homes.get(id)
      if (!home || !stays) continue
      const line =
        token.text && below !== undefined
          ? spaces(home.indent + below) + token.line?.trimStart()
          : (token.line as string)
      if (below === undefined) addToGroup(heads, home, token)
      else addToGroup(this.feet, id, { ...token, line })
    }
    for (const [home, lines] of heads) this.gaps.set(home, united(this.gaps.get(home) ?? [], lines))
  }

  /**
   * Puts each entry's foot comments above the row that follows the entry. Outer entries are handled first, so their
   * comments end up last.
   */
  private addFeet(): void {
    for (const [at, { ids, entries }] of this.rows.entries())
      for (const [index, id] of ids.entries()) {
        const lines = this.feet.get(id)
        if (!lines) continue
        const end = entryEnd(entries[index] as Entry)
        let next = at + 1
        while (next < this.rows.length - 1 && (this.rows[next] as Row).start < end) next++
        const row = this.rows[next] as Row
        this.gaps.set(row, [...lines, ...(this.gaps.get(row) ?? [])])
      }
  }

  /**
   * Puts back comments that the merge by position has lost. That happens if the sides moved a comment to different
   * places, or if a new comment's row is gone.
   */
  private addMissing(): void {
    const { family, disputed, homes } = this
    const remarks = remarksOf(family)
    const saidAt = (row: Row): string[] => [
      ...(this.gaps.get(row) ?? []).map(({ text }) => text),
      ...(this.comments.get(row) ?? []).map((comment) => comment.trim()),
    ]
    const present = new Map<string, number>()
    for (const text of this.rows.flatMap(saidAt)) present.set(text, (present.get(text) ?? 0) + 1)
    for (const { text, owner, above } of [...remarks.ours.all, ...remarks.theirs.all]) {
      const versions = family.of(owner)
      const { base, ours, theirs } = mapThree(remarks, (each) => each.count(text))
      const isHeld = disputed.holds(owner)
      const wanted = isHeld ? 1 : base === 0 ? Math.max(ours, theirs) : ours + theirs - base
      const count = present.get(text) ?? 0
      if (
        count >= wanted ||
        !hasWord(text) ||
        !this.merged.has(versions) ||
        (!isHeld && disputed.winners.has(String(versions.id)))
      )
        continue
      // Further copies may have been inside the losing side of a conflict, and are then rightly missing.
      if (count > 0 && disputed.isAny) continue
      const home =
        homes.get(String(above && family.of(above).id)) ?? homes.get(String(versions.id)) ?? (homes.get(END_ROW) as Row)
      if (saidAt(home).includes(text)) continue
      this.gaps.set(home, [...(this.gaps.get(home) ?? []), { text, line: spaces(home.indent) + text }])
      present.set(text, count + 1)
    }
  }

  private homeOf(owner: string): Row | undefined {
    return this.homes.get(owner) ?? this.homes.get(entryOf(owner))
  }

  private addComment(owner: string): void {
    const home = this.homeOf(owner)
    // A flow collection's only comment counts as the same one, whether it is on its first line or after its closing
    // bracket.
    const [opening, closing] = [entryOf(owner), `${entryOf(owner)}]`]
    const isOne =
      [opening, closing].includes(owner) &&
      ALL.every((side) => !this.owned[side].has(opening) || !this.owned[side].has(closing))
    const closes = SIDES.some((side) => this.owned[side].has(closing))
    if (isOne && owner !== (closes ? closing : opening)) return
    const {
      base = '',
      ours = '',
      theirs = '',
    } = mapThree(this.owned, (owned) => (isOne ? (owned.get(opening) ?? owned.get(closing)) : owned.get(owner)))
    const winner = this.disputed.winners.get(entryOf(owner))
    const comments = winner ? [{ ours, theirs }[winner]].filter(Boolean) : mergeComment({ base, ours, theirs })
    if (home) this.comments.set(home, [...(this.comments.get(home) ?? []), ...comments])
  }

  private dressed(row: Row): Row {
    // A row of a value that `resolve` gave is in no version, and keeps what it came with.
    if (row.id.startsWith('?')) return row
    const [comment = row.comment.trim() ? '' : row.comment, ...others] = this.comments.get(row) ?? []
    // Some readers refuse a comment at the margin in flow, so none is brought there.
    const lines = (this.gaps.get(row) ?? []).map(({ line = '', atFlowMargin }) =>
      /^\S/.test(line) && !atFlowMargin && isInFlow(row) ? `  ${line}` : line,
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

/** The merged rows with the merged comments and blank lines. Each line ends with a line break, unless that would change a value and the text gets no markers. */
export function weave(
  rows: readonly Row[],
  sides: Three<readonly Row[]>,
  disputed: Disputed,
  merged: ReadonlySet<Versions>,
  { family, eol, decisions }: Setting,
): Row[] {
  const woven = withoutDoubles(new Weaver(rows, sides, disputed, family, merged).run(), family, disputed)
  const marked = decisions.open.length > 0
  return woven.map((row, at) => {
    const [previous, next] = [woven[at - 1], woven[at + 1]]
    const lines = row.above.map((line) => line.replace(/[\r\n]+$/, ''))
    const above = (previous ? belowBlock(lines, previous, row) : lines).map((line) => line + eol)
    const last = !marked && row.block && next?.id === END_ROW && next.above.length === 0
    return { ...(last ? row : ended(row, eol)), above }
  })
}
