// In a file that a formatter keeps, the values that a step has changed get the line breaks that the formatter would give them.

import { type Entry, eachNode, eachNodeIn, isBlockScalar, isKey, Node } from '../../../ast/tree/node'
import { endOf, entryStart, indexOf, lastLeaf, startOf } from '../../../ast/tree/spans'
import { lineEnd } from '../../../text/buffer/lines'
import type { Plan, WantedEntry } from '../../edit-plan'
import { isInKey } from '../../engine/window'
import { type Format, planReflow, type Suspects, WIDEST } from '../../plan/reflow'
import {
  type Finding,
  findingOf,
  findingsOf,
  formatOf,
  isFormattable,
  type Signs,
  settingsOf,
  WIDTHS,
} from '../../style/formatter'
import { Surroundings, unlessBroken } from '../../style/surroundings'

// A flow collection with more entries fits on no line, so only those near an edit are looked at.
const MOST_ON_A_LINE = WIDEST / 2

/** The entry in a block, or the root, that holds a value in flow. */
function outermost(entry: Entry): Entry {
  return entry.parent.style === 'flow' ? outermost(entry.parent.holder) : entry
}

/** Whether a formatter has a choice of lines for a value: a flow collection, or a scalar that goes on or starts below its key. */
function hasChoice(node: Node): boolean {
  const { holder, text } = node
  if (node.style === 'flow') return true
  if (!holder.key || node.kind !== 'scalar' || isBlockScalar(node)) return false
  return endOf(node) > lineEnd(text, entryStart(holder))
}

/** The flow collections whose line breaks a plan can affect, the innermost first. */
function flowAround({ parent, index, count, entries, splices }: Plan): Node[] {
  const around: Node[] = []
  for (let at = parent; at.style === 'flow'; at = at.holder.parent) around.push(at)
  // A new line comment after a flow collection changes where a formatter puts its bracket, so that collection counts
  // too.
  const previous = count + entries.length === 0 ? parent.entries[index - 1] : undefined
  const leaf = previous && lastLeaf(previous)
  const commented = leaf?.style === 'flow' && (splices[0]?.start ?? 0) <= lineEnd(leaf.text, endOf(leaf))
  return commented ? [leaf, ...around] : around
}

/** Follows the plans of one step. */
export class Reflowing {
  /** What the values that the step touches showed before it. */
  private readonly before: Finding[] = []
  /**
   * The values that the step has touched, which no longer show the file's format, and those that may need new lines.
   */
  private readonly touched = new Set<Node>()
  private readonly changed = new Set<Node>()
  /** For each flow collection around a plan, the values in it that the plan was in or beside. */
  private readonly near = new Map<Node, Set<Node>>()

  /** Call it before a plan is carried out, and what it returns afterwards. */
  watch(plan: Plan): (() => void) | undefined {
    const { parent, index, count, entries } = plan
    const keepsLines = plan.reorders && plan.verbatim && parent.style !== 'flow'
    if (keepsLines || !isFormattable(parent) || (parent.holder && isInKey(parent))) return undefined
    const around = flowAround(plan)
    for (const node of around) {
      // All that shares a line with the edit may shift.
      const start = startOf(node)
      if (endOf(node) <= Math.min(lineEnd(node.text, start), start + WIDEST))
        unlessBroken(() => eachNode(node, this.note))
      else this.note(node)
    }
    eachNodeIn(parent.entries.slice(index, index + count), this.note)
    return () => {
      for (const node of around) {
        this.changed.add(node)
        if (node === parent) this.addNear(node, node.entries.slice(Math.max(0, index - 1), index + entries.length + 1))
        this.addNear(node.holder.parent, [node.holder])
      }
      for (const [at, wanted] of entries.entries()) this.arrive(wanted, parent.entries[index + at] as Entry)
    }
  }

  private readonly note = (node: Node): void => {
    if (isKey(node) || this.touched.has(node) || !hasChoice(node)) return
    this.before.push(findingOf(node))
    this.touched.add(node)
  }

  private addNear(collection: Node, entries: readonly Entry[]): void {
    const values = this.near.get(collection) ?? new Set()
    for (const { value } of entries) values.add(value)
    this.near.set(collection, values)
  }

  private arrive({ value: wanted }: WantedEntry, { value }: Entry): void {
    const origin = wanted instanceof Node ? undefined : wanted.origin
    // Raw text and a node of another file stay as they are spelled.
    if (origin && origin.scope.source !== value.scope.source) return
    if (hasChoice(value)) {
      eachNode(value, (node) => this.touched.add(node))
      this.changed.add(value)
    } else if (!(wanted instanceof Node))
      for (const [at, inner] of wanted.entries.entries()) this.arrive(inner, value.entries[at] as Entry)
  }

  private readonly suspects: Suspects = (node) => {
    const near = node.entries.length > MOST_ON_A_LINE ? this.near.get(node) : undefined
    if (!near) return node.entries
    const entries = [...near]
      .filter(({ removed, holder }) => !removed && holder.parent === node)
      .map(({ holder }) => holder)
    return entries.sort((first, second) => indexOf(first) - indexOf(second))
  };

  /** The plans that bring what the step has changed back into form. Each is to be carried out before the next is asked for. */
  *plans(): Generator<Plan> {
    if (this.before.includes(false)) return
    const own: Signs = Object.assign({}, ...this.before.slice(0, MOST_ON_A_LINE))
    const present = [...this.changed].filter(({ removed }) => !removed)
    let settings: Format | undefined
    for (const entry of new Set(present.map(({ holder }) => outermost(holder)))) {
      const planned = (format: Format): Plan | undefined => unlessBroken(() => planReflow(entry, format, this.suspects))
      // Detecting the formatter's settings is slow, so first check whether any width would change this entry.
      const isAtStake = (width: number): boolean => planned(formatOf(own, width)) !== undefined
      if (!hasChoice(entry.value) || !(settings || [WIDTHS[0], WIDEST].some(isAtStake))) continue
      settings ??= settingsOf(this.findingsNear(entry), entry.parent.scope.source)
      if (!settings) return
      const plan = planned(settings)
      if (plan) yield plan
    }
  }

  private *findingsNear(entry: Entry): Generator<Finding> {
    yield* this.before
    yield* findingsOf(new Surroundings(entry.parent, indexOf(entry)), (node) => !this.touched.has(node))
  }
}
