// The indents and the blanks inside lines, where theirs has changed them and ours has not.

import { type Node, rootOf } from '../../ast/tree/node'
import { bodyStart } from '../../ast/tree/spans'
import { startsLine } from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'
import type { Three } from '../../text/diff/merge-lines'
import type { Merged } from './combine'
import type { Row } from './rows'
import { threeWay } from './versions'

/** A text with each line that is not empty moved sideways. With `rest`, not its first line. */
export function shifted(text: string, by: number, rest = false): string {
  if (by === 0) return text
  return text.replace(rest ? /(?<=[\r\n]) *(?=[^\r\n])/g : /(?<=^|[\r\n]) *(?=[^\r\n])/g, (blanks) =>
    spaces(blanks.length + by),
  )
}

/** How far right of its parent a block collection stands; `undefined` if it does not start a line. */
function stepOf(node: Node | undefined): number | undefined {
  if (node?.style !== 'block' || !startsLine(node.text, bodyStart(node))) return undefined
  const { parent } = node.holder
  return node.column - (parent.kind === 'document' ? 0 : parent.column)
}

/** How far the lines of each collection move, so that it has the merged indent. */
function shiftsIn(stream: Node, values: Map<Node, Merged>): Map<Node, number> {
  const shifts = new Map<Node, number>()
  // What only one side has follows the other's indents, if that has changed those around it.
  const visit = (node: Node, outer: number, steps: Map<string, number>): void => {
    const { base, ours, theirs } = values.get(node)?.versions ?? {}
    const step = stepOf(node)
    const all = [base, ours, theirs].map((part) => stepOf(part?.of))
    const keyed = [node, base?.of, ours?.of, theirs?.of].every(
      (each) => each?.holder.parent.kind === node.holder.parent.kind,
    )
    const known = keyed && !all.includes(undefined)
    const habit = `${ours ? 'ours' : 'theirs'} ${node.kind} ${node.holder.parent.kind}`
    const changed = known ? threeWay(...(all as [number, number, number])) : steps.get(`${habit} ${step}`)
    if (known && all[1] !== all[2] && changed !== undefined) {
      const side = changed === all[1] ? 'theirs' : 'ours'
      steps.set(`${side} ${node.kind} ${node.holder.parent.kind} ${all[0]}`, changed)
    }
    const shift = outer + (step === undefined || changed === undefined ? 0 : changed - step)
    shifts.set(node, shift)
    for (const { value } of node.entries) visit(value, shift, steps)
  }
  const steps = new Map<string, number>()
  // The first round only learns the habits that have changed.
  for (const _ of [1, 2]) for (const { value } of stream.entries) visit(rootOf(value), 0, steps)
  return shifts
}

function bare({ front, back, indent }: Row): string {
  return shifted(front + back, -indent).replace(/[\r\n]+$/, '')
}

/** The rows of the merged text, with the merged indents, and with the blanks of theirs where only that has changed them. */
export function respaced(
  rows: readonly Row[],
  sides: Three<Map<string, Row>>,
  stream: Node,
  values: Map<Node, Merged>,
): Row[] {
  const shifts = shiftsIn(stream, values)
  const dashes = ({ front }: Row): string | undefined => /^(?:[-?:] +(?=\S))*/.exec(front.trimStart())?.[0]
  const squeezed = ({ front, back }: Row): string => (front + back).replace(/\s+/g, '')
  return rows.map((row) => {
    const [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map((side) => side.get(row.id))
    const untouched = base && ours ? bare(base) === bare(ours) : base === ours
    const taken = theirs && untouched && squeezed(theirs) === squeezed(row) && dashes(theirs) === dashes(row)
    const { front, back, indent } = taken && /[\r\n]$/.test(theirs.back) ? theirs : row
    const wanted = row.indent + (shifts.get((row.entries[0] ?? row.inside)?.parent as Node) ?? 0)
    return {
      ...row,
      indent: wanted,
      front: shifted(front, wanted - indent),
      back: shifted(back, wanted - indent, true),
    }
  })
}
