// Decides the blank lines around a new entry. An entry of several lines is called a section here. Many files put blank
// lines between sections, but not between one-line entries.

import { lineKindOf } from '../../ast/comments/kinds'
import { commentLinesOf } from '../../ast/comments/lines'
import { footEnd, headStart } from '../../ast/comments/ownership'
import type { Entry, Node } from '../../ast/tree/node'
import { bodyStart, endOf, entryEnd, entryStart, indexOf } from '../../ast/tree/spans'
import { lineAt, lineEnd, startsLine, triviaAbove } from '../../text/buffer/lines'
import type { Insertion } from '../plan/add-block'
import { blankRun } from '../plan/blank-lines'
import { Examples, winner } from './examples'
import { nearestEntries, readable } from './surroundings'

/** The place between two entries. */
interface Border {
  blanks: number
  /** Whether the entry above, and the one below, is a section. */
  above: boolean
  below: boolean
  /** Whether a comment stands in it. */
  commented: boolean
  /** Whether one does that belongs to neither entry. */
  loose: boolean
}

const MOST_BORDERS = 12
const VOTERS = 5

function isSection(entry: Entry): boolean {
  return readable(entry) !== undefined && entryEnd(entry) > lineEnd(entry.parent.text, entryStart(entry))
}

/** The border above an entry that is not the first. */
function borderAbove(entry: Entry): Border {
  const { text, entries } = entry.parent
  const previous = entries[indexOf(entry) - 1] as Entry
  const border = { blanks: 0, above: isSection(previous), below: isSection(entry), commented: false, loose: false }
  if (!startsLine(text, entryStart(entry)) || !readable(previous)) return border
  const [floor, head] = [footEnd(previous), headStart(entry)]
  border.commented = text.view(floor, entryStart(entry)).includes('#')
  border.blanks = blankRun(triviaAbove(text, head, floor)).length
  border.loose = text.view(floor, head).includes('#')
  return border
}

/** A quick look: whether any of the entries near a place has a blank line or a comment right above it. */
function hasBlankLines(parent: Node, index: number): boolean {
  const { text } = parent
  const opens = (start: number): boolean => startsLine(text, start) && !triviaAbove(text, start, -1).next().done
  return nearestEntries(parent, index, MOST_BORDERS).some((entry) => opens(entryStart(entry)))
}

function bordersIn(parent: Node, index: number): Border[] {
  const entries = nearestEntries(parent, index, MOST_BORDERS).filter((entry) => entry !== parent.entries[0])
  // The blank lines around a loose comment are about that comment.
  const borders = entries.map(borderAbove)
  return borders.filter(({ loose, above, below }) => !loose || above || below)
}

function sectionBorders(node: Node): Border[] {
  return node.style === 'block' ? bordersIn(node, 0).filter(({ above, below }) => above || below) : []
}

/**
 * The borders to learn from when a collection has only one section, and so no border of its own. They come from a
 * collection under the same key elsewhere, or else from inside that section, if all its borders have blank lines.
 */
function bordersForSecond(parent: Node): Border[] {
  const { holder, entries, kind } = parent
  const only = entries[0] as Entry
  if (parent.style !== 'block' || !isSection(only)) return []
  const kin = Examples.forEntry(holder.parent, indexOf(holder), holder.key?.value, parent).kin()
  const ofKin = kin.find((node) => node.kind === kind && node.entries.length > 1)
  const shown = ofKin ? sectionBorders(ofKin) : []
  if (shown.length > 0) return shown
  const inside = sectionBorders(only.value)
  return inside.every(({ blanks }) => blanks > 0) ? inside : []
}

/** How many blank lines go between two entries, judging by the borders between similar entries. */
function blanksBetween(borders: readonly Border[], above: boolean, below: boolean): number {
  const section = above || below
  const alike = borders.filter((each) => (each.above || each.below) === section)
  const usual = (chosen: readonly Border[]): number => winner(chosen.slice(0, VOTERS).map(({ blanks }) => blanks)) ?? 0
  if (borders.every(({ blanks }) => blanks > 0) && (section || alike.length > 0)) return usual(borders)
  if (section) return usual(alike)
  // One-line entries get a blank line only if several nearby have one and none lacks it. Borders with a comment are
  // ignored, since the comment may be the reason.
  const bare = alike.filter(({ commented }) => !commented).slice(0, VOTERS)
  return bare.length > 1 && bare.every(({ blanks }) => blanks > 0) ? usual(bare) : 0
}

/**
 * How many blank lines to write above each entry of a new collection, following its `peers`. `sections` says which
 * entries have several lines.
 */
export function blanksInside(peers: readonly Node[], sections: readonly boolean[]): number[] {
  const borders =
    sections.length > 1 ? peers.slice(0, 2).flatMap((peer) => (peer.style === 'block' ? bordersIn(peer, 0) : [])) : []
  const parted = borders.length > 0 && borders.every(({ blanks }) => blanks > 0)
  return sections.map((section, index) =>
    parted && index > 0 ? blanksBetween(borders, sections[index - 1] as boolean, section) : 0,
  )
}

/** If all the neighbours of a new one-line entry have blank lines between them, how many. Otherwise 0. */
function blanksAmongLoners({ entries }: Node, index: number): number {
  const first = Math.max(1, Math.min(index - 1, entries.length - 2))
  const near = entries.slice(first, Math.max(index + 2, 3)).map(borderAbove)
  const shown = near.find(({ above, below, commented }) => !above && !below && !commented)
  return shown && near.length > 1 && near.every(({ blanks }) => blanks > 0) ? shown.blanks : 0
}

/**
 * Whether a comment between two entries is a heading for the lower one. It must have blank lines on both sides, and not
 * be commented-out YAML.
 */
function hasHeading(previous: Entry, next: Entry): boolean {
  const { text } = next.parent
  const floor = footEnd(previous)
  if (lineAt(text, lineAt(text, floor).next).kind !== 'blank') return false
  const [last] = commentLinesOf(text, triviaAbove(text, headStart(next), floor))
  return last !== undefined && lineKindOf(next.parent, last) !== 'yaml'
}

/** Whether the head comment of an entry is indented deeper than it. Right below another entry, it would be that one's. */
function hasDeepHead(entry: Entry): boolean {
  const { text, style, column } = entry.parent
  return style === 'block' && headStart(entry) < entryStart(entry) && lineAt(text, headStart(entry)).indent > column
}

/** How many characters a name and an entry's key start with alike. */
function sharedStart(name: string, { key }: Entry): number {
  let length = 0
  while (length < name.length && name[length] === key?.value[length]) length++
  return length
}

/**
 * An insertion with the blank lines that the new entry gets on each side, and the side on which it keeps close.
 * `name` is its key, or `''`.
 */
export function withBlankLines(parent: Node, insertion: Insertion, name: string, section: boolean): Insertion {
  const { index, blankLine } = insertion
  const [previous, next] = [parent.entries[index - 1], parent.entries[index]]
  const lone = section && parent.entries.length === 1
  if (!blankLine && !lone && !hasBlankLines(parent, index)) return insertion
  const borders = lone ? bordersForSecond(parent) : bordersIn(parent, index)
  const apart = section ? 0 : blanksAmongLoners(parent, index)
  const usualAbove = previous ? blanksBetween(borders, isSection(previous), section) || apart : 0
  const above = blankLine === undefined ? usualAbove : blankLine ? usualAbove || 1 : 0
  const below = next ? blanksBetween(borders, section, isSection(next)) || apart || Number(hasDeepHead(next)) : 0
  if (!previous || !next) return { ...insertion, blanks: { above: previous || blankLine ? above : 0, below } }
  const present = borderAbove(next)
  // Two entries that touch are a group, which the new one joins.
  if (present.blanks === 0) return { ...insertion, blanks: { above: blankLine ? above : 0, below: 0 } }
  // The existing blank lines end up on one side of the new entry. Choose the neighbour that it stays close to.
  const namedAsNext = !section && sharedStart(name, next) > sharedStart(name, previous) + 1
  const prefersNext =
    blankLine !== false && (present.commented ? hasHeading(previous, next) : namedAsNext || (above > 0 && below === 0))
  const closeTo = blankLine === false ? 'previous' : (insertion.beside ?? (prefersNext ? 'next' : 'previous'))
  // A deletion keeps the longer of two runs of blank lines. The new run is never the longer, so deleting the entry
  // restores the file.
  const count = Math.min(closeTo === 'previous' ? above : below, present.blanks)
  const blanks = closeTo === 'previous' ? { above: count, below: 0 } : { above: 0, below: count }
  return { ...insertion, closeTo, blanks }
}

/**
 * The rules by which authors put a blank line between two entries: if either is a section, if the upper one is, or if
 * the lower one is.
 */
const REASONS: ((border: Border) => boolean)[] = [
  ({ above, below }) => above || below,
  ({ above }) => above,
  ({ below }) => below,
]

/**
 * Call it before a collection is reordered. If only its sections have blank lines around them, the function that it
 * returns lists the entries whose blank lines must change to keep it so.
 */
export function watchPartings(parent: Node): () => [Entry, blanks: number][] {
  const bordersNow = (): Border[] => parent.entries.slice(1).map(borderAbove)
  const parted = parent.style === 'block' && /\n\s*\n/.test(parent.text.view(bodyStart(parent), endOf(parent)))
  const old = parted ? bordersNow() : []
  const reason = REASONS.find((holds) => old.some(holds) && old.every((border) => border.blanks > 0 || !holds(border)))
  if (!reason || old.every(({ blanks }) => blanks > 0)) return () => []
  const usual = winner(old.filter(reason).map(({ blanks }) => blanks)) as number
  return () =>
    bordersNow().flatMap((border, at): [Entry, number][] =>
      border.loose || reason(border) === reason(old[at] as Border)
        ? []
        : [[parent.entries[at + 1] as Entry, reason(border) ? usual : 0]],
    )
}
