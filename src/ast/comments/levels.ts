// Decides which collection a commented-out entry belongs to, from the column that it had.

import { isNull } from '../resolve/scalars'
import { type Entry, isCollection, type Kind, type Node } from '../tree/node'
import { indexOf } from '../tree/spans'
import { lineKindOf } from './kinds'
import { type CommentLine, collectionKindOf, formerColumn, formerColumns } from './lines'

/** A column at which entries stand, or would stand in an empty value. */
export interface Level {
  column: number
  node: Node
}

/** The levels of a kind that end with an entry's value, the outermost first. */
export function levelsInside(entry: Entry | undefined, kind: Kind): Level[] {
  const levels: Level[] = []
  for (let last = entry; last; last = last.value.entries.at(-1)) {
    const { value, parent } = last
    if (value.style === 'block' && value.kind === kind) levels.push({ column: value.column, node: value })
    if (isNull(value) || (isCollection(value) && value.entries.length === 0))
      levels.push({ column: parent.column + 2, node: value })
    if (value.style !== 'block') break
  }
  return levels
}

/** The levels of a kind that could go on after the first `count` entries of a block collection, its own included. */
export function levelsAround(parent: Node, count: number, kind: Kind): Level[] {
  const own = parent.kind === kind ? [{ column: parent.column, node: parent }] : []
  const { holder } = parent
  const closes = count === parent.entries.length && holder.parent.style === 'block'
  return closes ? [...own, ...levelsAround(holder.parent, indexOf(holder) + 1, kind)] : own
}

// Its `#` stands at the margin, or at the column of the key:
//   ports:        hosts:
//     - 80        - a
//   #  - 443      # - b
/** Whether a comment line below an entry of a block is a switched-off entry of something inside that entry. */
export function isSwitchedOffChild(entry: Entry, comment: CommentLine): boolean {
  const kind = collectionKindOf(comment)
  if (!kind) return false
  const inner = levelsInside(entry, kind)
  const outer = levelsAround(entry.parent, indexOf(entry) + 1, kind)
  const columns = formerColumns(comment)
  const likeliest = columns.find((column) => [...outer, ...inner].some((level) => level.column === column))
  if (outer.some(({ column }) => column === likeliest)) return false
  // An item that matches no column still belongs to the inner list, if no outer list continues here. Likewise, an
  // indented key belongs to the inner mapping.
  const belongs = kind === 'sequence' ? outer.length === 0 : formerColumn(comment) > entry.parent.column
  const level = inner.find(({ column }) => column === likeliest) ?? (belongs ? inner.at(-1) : undefined)
  return level !== undefined && lineKindOf(level.node, comment) === 'yaml'
}
