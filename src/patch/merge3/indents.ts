// How far each block stands right of its parent. A block that all versions have is merged like any other value.
// One that a single side brings takes the indents that the merged file has.
import { isBlockScalar, type Node } from '../../ast/tree/node'
import { bodyStart } from '../../ast/tree/spans'
import { addToGroup } from '../../lists'
import { startsLine } from '../../text/buffer/lines'
import type { Side, Three } from '../../text/diff/merge-lines'
import type { Part } from '../match/part'
import type { Merged } from './combine'
import { spellingOf } from './scalars'
import { ALL, type Family, otherThan, SIDES, threeWay, type Versions } from './versions'

/** How far right of its parent a block collection or the text of a block scalar stands, if that is free to change. */
export function indentStepOf(node: Node | undefined): number | undefined {
  if (!node?.holder) return undefined
  const { parent } = node.holder
  const isText =
    isBlockScalar(node) && parent.kind !== 'document' && /^\S/.test(node.value) && !/^.[-+]?\d/.test(spellingOf(node))
  if (!isText && (node.style !== 'block' || !startsLine(node.text, bodyStart(node)))) return undefined
  return node.column - (parent.kind === 'document' ? 0 : parent.column)
}

/** Blocks of one sort have one indent in most files. Lists in a mapping, for one, often have none. */
function sortOf({ kind, holder }: Node): string {
  return `${kind} in ${holder.parent.kind}`
}

const PLAIN_SORT = 'mapping in mapping'

/** A file has a habit if so many of its blocks of a sort follow it. Below that share it mixes its indents. */
const HABIT_SHARE = 0.75

function usualStep(steps: readonly (number | undefined)[]): number | undefined {
  const known = steps.filter((step) => step !== undefined)
  return [...new Set(known)].find((step) => known.filter((each) => each === step).length >= HABIT_SHARE * known.length)
}

/** The steps of a value in the versions that have it as the same sort of block. */
function stepsOf(node: Node, versions: Versions | undefined): Three<number | undefined> {
  const step = (part: Part<Node> | undefined): number | undefined =>
    part && sortOf(part.of) === sortOf(node) ? indentStepOf(part.of) : undefined
  return { base: step(versions?.base), ours: step(versions?.ours), theirs: step(versions?.theirs) }
}

/** The indent of each side for a sort of block, and the one that the merged file has. */
type Habit = Record<Side | 'merged', number | undefined>

/**
 * The merged indent for a sort of block. The blocks that all three versions have show which side changed it. If there
 * are none, ours decides.
 */
function habitOf(blocks: readonly Three<number | undefined>[]): Habit {
  const common = blocks.filter((steps) => !Object.values(steps).includes(undefined))
  const [base, ours, theirs] = ALL.map((side) =>
    usualStep((common.length > 0 ? common : blocks).map((steps) => steps[side])),
  )
  return { ours, theirs, merged: common.length > 0 ? threeWay(base, ours, theirs) : ours }
}

/**
 * For each block of a merged text, by how much its step has to change. The habits come from the versions and not from
 * that text, so they are the same whichever side wins a conflict.
 */
export function stepChanges(values: ReadonlyMap<Node, Merged>, family: Family): Map<Node, number> {
  const blocks = new Map<Node, Three<number | undefined>>()
  for (const [node, { versions }] of values)
    if (indentStepOf(node) !== undefined) blocks.set(node, stepsOf(node, versions))
  const sorts = new Map<string, Three<number | undefined>[]>()
  for (const versions of family.all) {
    const node = SIDES.map((side) => versions[side]?.of).find((each) => indentStepOf(each) !== undefined)
    if (node) addToGroup(sorts, sortOf(node), stepsOf(node, versions))
  }
  const habits = new Map(Array.from(sorts, ([sort, all]) => [sort, habitOf(all)]))
  const wanted = (node: Node, { base, ours, theirs }: Three<number | undefined>): number | undefined => {
    if (ours !== undefined && theirs !== undefined)
      return base === undefined || node.kind === 'scalar' ? undefined : threeWay(base, ours, theirs)
    const [side, step] = ours === undefined ? (['theirs', theirs] as const) : (['ours', ours] as const)
    // If the other side has no block of this sort, the indent of its mappings is used. A block that departs from its
    // own side's usual indent is left as it is.
    const own = habits.get(sortOf(node))
    const habit =
      own?.[otherThan(side)] === undefined &&
      node.holder.parent.kind !== 'document' &&
      sorts.get(sortOf(node))?.every((steps) => steps[otherThan(side)] === undefined)
        ? habits.get(PLAIN_SORT)
        : own
    return step !== undefined && step === habit?.[side] ? habit.merged : undefined
  }
  return new Map(
    Array.from(blocks, ([node, steps]) => [
      node,
      (wanted(node, steps) ?? (indentStepOf(node) as number)) - (indentStepOf(node) as number),
    ]),
  )
}
