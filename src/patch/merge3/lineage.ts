// Decides which matches between the base and a side to use. A "likely" match is good enough to carry a comment, or to
// show a conflict. To carry an edit of the other side, it has to be "sure":
//   base  timeout: 30      ours  timeout: 600      theirs  replicas: 30
// Without the link, theirs has deleted what ours has edited, and that is a conflict.

import type { Node } from '../../ast/tree/node'
import { Grader } from '../match/grade/grader'
import { isBuried } from '../match/grade/sections'
import type { Matching } from '../match/match'
import type { Part } from '../match/part'

type Value = Part<Node>

/** How a pair is used: as it is, not at all, or only to show a conflict between two whole items. */
type Use = 'trusted' | 'dropped' | 'disputed'

/** What a side has made of the values of the base. */
export class Lineage {
  private readonly grader: Grader<Node, Node>

  constructor(
    private readonly matching: Matching<Node, Node>,
    vouches: (old: Value, next: Value) => boolean,
  ) {
    this.grader = new Grader(matching, vouches)
  }

  /** The pairs to use beside the edits of the other side. Without `follow`, no edit goes to another key or parent. */
  links(other: Lineage, follow: boolean): { old: Value; next: Value; disputed: boolean }[] {
    const uses = new Map<Value | undefined, Use>([[undefined, 'trusted']])
    // A collection comes before its entries.
    return [...this.matching.pairs].flatMap(([next, old]) => {
      const use = this.useOf(old, next, uses.get(next.parent), other, follow)
      uses.set(next, use)
      return use === 'dropped' ? [] : [{ old, next, disputed: use === 'disputed' }]
    })
  }

  private useOf(old: Value, next: Value, around: Use | undefined, other: Lineage, follow: boolean): Use {
    const rival = other.matching.heirs.get(old)
    const [own, theirs] = [this.displacement(next), rival && other.displacement(rival)]
    const isSure = (): boolean => this.grader.gradeOf(next) !== 'likely'
    const isEdited = (): boolean => rival !== undefined && rival.printAs('yaml') !== old.printAs('yaml')
    // Even if the match of its collection is not trusted, an entry whose own match is sure can carry its edit.
    if (own !== 'move' && around !== 'trusted') return follow && isEdited() && isSure() ? 'trusted' : 'dropped'
    if (!own && (next.name !== undefined || next.children.length === 0)) return 'trusted'
    if (isBuried(this.matching, next) && !isSure()) return 'dropped'
    if (!rival || (!theirs && !isEdited())) return 'trusted'
    // If both sides made the same kind of change, no edit is carried: they either agree or conflict.
    if (
      own
        ? theirs === own && (own === 'rename' || rival.name === next.name)
        : !theirs && changesSameScalars(old, next, rival)
    )
      return 'trusted'
    // `{ Ref: A }` has become `!Ref A`. The edited value would take that place without its key, and mean something else.
    if (own === 'move' && old.tag !== next.tag) return 'dropped'
    if ((follow || !own) && isSure()) return 'trusted'
    return own || theirs ? 'dropped' : 'disputed'
  }

  /** Whether the side has given a value another parent, or else another key. */
  private displacement(next: Value): 'move' | 'rename' | undefined {
    const { pairs } = this.matching
    const old = pairs.get(next) as Value
    if (next.parent && pairs.get(next.parent) !== old.parent) return 'move'
    return old.name === next.name ? undefined : 'rename'
  }
}

/**
 * Whether both sides changed the same fields of an item, all of them scalars. Each edit then agrees or conflicts with
 * one of the other side.
 */
function changesSameScalars(old: Value, first: Value, second: Value): boolean {
  if (first.printAs('yaml') === second.printAs('yaml')) return true
  if ([old, first, second].some(({ kind }) => kind !== 'mapping')) return false
  return [...old.children, ...first.children, ...second.children].every(({ name }) => {
    const [was, one, other] = [old, first, second].map((item) => item.child(name))
    const [own, rival] = [one, other].map((field) => field?.printAs('yaml') !== was?.printAs('yaml'))
    return own === rival && (!own || [one, other].every((field) => !field?.children.length))
  })
}
