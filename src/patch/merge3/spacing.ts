// The indents and the blanks inside lines, where theirs has changed them and ours has not.

import type { Node } from '../../ast/tree/node'
import { spaces } from '../../text/buffer/view'
import type { Three } from '../../text/diff/merge-lines'
import type { Merged } from './combine'
import { indentStepOf, stepChanges } from './indents'
import { foundAround, type Row } from './rows'
import type { Family } from './versions'

/** A text with each line that is not empty moved sideways. With `rest`, not its first line. */
export function shifted(text: string, by: number, rest = false): string {
  if (by === 0) return text
  return text.replace(rest ? /(?<=[\r\n]) *(?=[^\r\n])/g : /(?<=^|[\r\n]) *(?=[^\r\n])/g, (blanks) =>
    spaces(blanks.length + by),
  )
}

function bare({ front, back, indent }: Row): string {
  return shifted(front + back, -indent).replace(/[\r\n]+$/, '')
}

/** The rows of the merged text, with the merged indents, and with the blanks of theirs where only that has changed them. */
export function respaced(
  rows: readonly Row[],
  sides: Three<Map<string, Row>>,
  values: Map<Node, Merged>,
  family: Family,
): Row[] {
  const changes = stepChanges(values, family)
  const shiftOf = (node: Node | undefined): number =>
    foundAround(node, (each) => [changes.get(each) ?? 0]).reduce((sum, change) => sum + change, 0)
  const dashes = ({ front }: Row): string | undefined => /^(?:[-?:] +(?=\S))*/.exec(front.trimStart())?.[0]
  const squeezed = ({ front, back }: Row): string => (front + back).replace(/\s+/g, '')
  return rows.map((row) => {
    const [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map((side) => side.get(row.id))
    const untouched = base && ours ? bare(base) === bare(ours) : base === ours
    const taken = theirs && untouched && squeezed(theirs) === squeezed(row) && dashes(theirs) === dashes(row)
    // Only spaces can be shifted, and JSON may be indented with tabs.
    const fits = taken && /[\r\n]$/.test(theirs.back) && ![row, theirs].some((each) => /^ *\t/.test(each.front))
    const { front, back, indent, block } = fits ? theirs : row
    const wanted = row.indent + shiftOf((row.entries[0] ?? row.inside)?.parent)
    const change = changes.get(row.block as Node)
    const deeper = change && indentStepOf(block) === indentStepOf(row.block) ? change : 0
    return {
      ...row,
      indent: wanted,
      front: shifted(front, wanted - indent),
      back: shifted(back, wanted - indent + deeper, true),
    }
  })
}
