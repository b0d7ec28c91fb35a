// Most comment lines are merged by their position between rows. Some are "held" by an entry instead, and go wherever it
// goes: those of an entry in conflict, those of a deleted entry, and those at the end of an entry.
import type { Node } from '../../ast/tree/node'
import { entryEnd, entryStart } from '../../ast/tree/spans'
import { addToGroup } from '../../lists'
import { lineAt } from '../../text/buffer/lines'
import type { Side, Three } from '../../text/diff/merge-lines'
import { hasWord, remarksIn, remarksOf } from './remarks'
import { headLength, ownersOf, type Row } from './rows'
import type { Token } from './trivia'
import { ALL, type Family, mapThree, otherThan, SIDES, type Versions } from './versions'

/** What the conflicts mean for the comments. */
export interface Disputed {
  /** Whether there is a conflict over any content. */
  isAny: boolean
  /** Whether a value is one side's part of a conflict. Its comments then stay or go with it. */
  holds(value: Node | undefined): boolean
  /** The side whose comments an entry in conflict gets, by its id. */
  winners: ReadonlyMap<string, Side>
}

/** The entry that holds a comment line or a blank line. */
export interface Hold {
  /** The id of the row that it stands above, or of the entry that it ends. */
  id: string
  /** For a line that ends an entry: how far right of that entry's row it stands. */
  below?: number
  /** Whether it is written. If several versions have the line, this is true for only one. */
  stays: boolean
  /** Whether to merge it by position after all, if the other side removed the entry but kept the line. */
  yields: boolean
}

/** A token, and the entry that it goes with, if it does. */
export interface HeldToken extends Token {
  hold?: Hold | undefined
}

/**
 * The lines in a gap that are held by an entry. An entry's comments are released if another side kept all of them there
 * without the entry. Lines without a word, such as `##`, are too common to show that.
 */
export function heldIn(stretch: Three<HeldToken[]>): Set<HeldToken> {
  const held = new Set(ALL.flatMap((side) => stretch[side].filter(({ hold }) => hold)))
  if (held.size === 0) return held
  const free = mapThree(stretch, (tokens) => {
    const counts = new Map<string, number>()
    for (const { text, hold } of tokens) if (!hold) counts.set(text, (counts.get(text) ?? 0) + 1)
    return (text: string): number => counts.get(text) ?? 0
  })
  for (const side of ALL) {
    const blocks = new Map<string, HeldToken[]>()
    for (const token of stretch[side].filter(({ text, hold }) => hold?.yields && text !== '')) {
      const key = `${token.hold?.id} ${token.hold?.below === undefined}`
      addToGroup(blocks, key, token)
    }
    for (const block of blocks.values()) {
      const worded = block.filter(({ text }) => hasWord(text))
      const isKept = SIDES.some(
        (other) => other !== side && worded.every(({ text }) => free[other](text) > free.base(text)),
      )
      for (const token of isKept && worded.length > 0 ? block : []) held.delete(token)
    }
  }
  return held
}

type Version = keyof Three<never>

/** The comment lines right above a row. */
function headLinesOf(row: Row | undefined): string[] {
  return row ? row.above.slice(row.above.length - headLength(row)).map((line) => line.trim()) : []
}

/** Decides which lines of the versions go with an entry. */
export class Holds {
  /** The side that gives an entry its last comments, where they are merged as a whole. */
  private readonly footers = new Map<Versions, Side | undefined>()

  private readonly ownHeads = new Map<string, boolean>()

  constructor(
    private readonly family: Family,
    private readonly rows: Three<ReadonlyMap<string, Row>>,
    private readonly disputed: Disputed,
    private readonly merged: ReadonlySet<Versions>,
  ) {}

  /** For each line above a row of a version, what it goes with. */
  above(side: Version, row: Row, isFirst: boolean): (Hold | undefined)[] {
    const remarks = remarksOf(this.family)[side]
    let start = row.start
    let below = this.disputed.holds(ownersOf(row)[0])
      ? { id: row.id, stays: true, yields: true }
      : (undefined as Hold | undefined)
    const holds = row.above.toReversed().map((line) => {
      start -= line.length
      // A blank line goes with the comment below it, unless that is just the head comment of an entry that both sides
      // have.
      if (line.trim() === '') return isFirst ? undefined : below
      const owner = remarks.ownerAt(start + line.search(/\S/))
      const hold = owner?.holder ? this.holdOf(side, row, owner, line) : undefined
      below = hold?.below !== undefined || this.disputed.holds(owner) ? hold : undefined
      return hold
    })
    return holds.reverse()
  }

  private holdOf(side: Version, row: Row, owner: Node, line: string): Hold | undefined {
    const { family, disputed } = this
    const versions = family.of(owner)
    const id = String(versions.id)
    const isFoot = row.start > entryStart(owner.holder) && row.start >= entryEnd(owner.holder)
    const foot = (): Pick<Hold, 'id' | 'below'> => ({
      id,
      below: line.search(/\S/) - lineAt(owner.text, entryStart(owner.holder)).indent,
    })
    if (disputed.holds(owner)) return { ...(isFoot ? foot() : { id: row.id }), stays: true, yields: true }
    if (!this.merged.has(versions)) {
      const { base } = versions
      const isOld = base && remarksIn(base.of).of(base.of).includes(line.trim())
      return isOld ? { id, stays: false, yields: true } : undefined
    }
    const footer = isFoot && this.footerOf(versions)
    if (footer) return { ...foot(), stays: side === footer, yields: false }
    const isOwnHead = !isFoot && row.ids.includes(id) && this.hasOwnHeads(row.id)
    return isOwnHead ? { id: row.id, stays: side === disputed.winners.get(row.id), yields: true } : undefined
  }

  /**
   * The side whose foot comments an entry gets as a whole. There is none if the other side appended a child, since that
   * would come between new foot comments and the row that they are about.
   */
  private footerOf(versions: Versions): Side | undefined {
    if (!ALL.every((side) => versions[side]?.parent?.parent)) return undefined
    if (!this.footers.has(versions)) {
      const { base, ours, theirs } = mapThree(versions as Required<Versions>, ({ of }) =>
        remarksIn(of).below(of).join('\n'),
      )
      const changer = theirs === base ? 'ours' : ours === base ? 'theirs' : undefined
      const last = changer && versions[otherThan(changer)]?.children.at(-1)
      const isAppended = changer && last && ours !== theirs && !this.family.of(last.of).base
      this.footers.set(versions, isAppended ? undefined : changer)
    }
    return this.footers.get(versions)
  }

  /**
   * Whether the two sides of a conflict have head comments that cannot be merged. They can if one side only added
   * lines.
   */
  private hasOwnHeads(id: string): boolean {
    if (!this.disputed.winners.has(id) || SIDES.some((side) => !this.rows[side].has(id))) return false
    if (this.ownHeads.has(id)) return this.ownHeads.get(id) as boolean
    const { base, ours, theirs } = mapThree(this.rows, (rows) => headLinesOf(rows.get(id)))
    const adds = (kept: string[], grown: string[]): boolean =>
      String(kept) === String(base) && base.every((line) => grown.includes(line))
    const differ = String(ours) !== String(theirs) && !adds(ours, theirs) && !adds(theirs, ours)
    this.ownHeads.set(id, differ)
    return differ
  }
}
