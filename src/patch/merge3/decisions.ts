import type { Draft } from '../../codec/draft/draft'
import type { PathSegment } from '../../error'
import type { Side } from '../../text/diff/merge-lines'
import type { Versions } from './versions'

/**
 * What the two sides disagree on. `value`: they changed one value differently. `delete`: one edited what the other
 * deleted. `add`: both added one key, with different values. `insert`: they put different items at one place. `rename`
 * and `move`: they gave an entry different names or places. `order`: both reordered a list. `text`: both changed text
 * that is merged by lines, such as the body below front matter.
 */
export type ConflictKind = 'value' | 'delete' | 'add' | 'insert' | 'rename' | 'move' | 'order' | 'text'

/** A conflict as the merge finds it. */
export interface Dispute {
  kind: ConflictKind
  /** The index of its document, and its path in that. */
  place: readonly PathSegment[]
  /** The values in question. The first of each side stands for it. */
  members: readonly Versions[]
  /** The values that its markers go around, if those are not its members. */
  marked?: readonly Versions[] | undefined
}

/** Whether a conflict is about what its members hold, and not only about where they or their items stand. */
export function isAboutContent(kind: ConflictKind): boolean {
  return kind !== 'rename' && kind !== 'move' && kind !== 'order'
}

/** How a conflict ends: a side wins, or a value is put in its place. */
export type Verdict = Side | 'base' | Draft

/**
 * Identifies a conflict when the tree is combined a second time. Conflicts with their own `marked` values can share
 * their first member, so those are identified by all members.
 */
function keyOf({ kind, members, marked }: Dispute): string {
  return marked && kind !== 'order'
    ? `${kind} ${members.map(({ id }) => id)} ${marked.length}`
    : `${kind} ${members[0]?.id}`
}

/**
 * Asks about each conflict once, and remembers the answer. With open conflicts the tree is combined twice, once for
 * each side.
 */
export class Decisions {
  /** The side that is taken for an open conflict. */
  leaning: Side = 'ours'
  /** All conflicts so far, settled or not. */
  readonly all: Dispute[] = []
  readonly open: Dispute[] = []
  private readonly verdicts = new Map<string, Verdict | undefined>()

  constructor(private readonly ask: (dispute: Dispute) => Verdict | undefined) {}

  /** The verdict on a conflict. */
  on(dispute: Dispute): Verdict {
    const key = keyOf(dispute)
    if (!this.verdicts.has(key)) {
      const verdict = this.ask(dispute)
      this.verdicts.set(key, verdict)
      this.all.push(dispute)
      if (verdict === undefined) this.open.push(dispute)
    }
    return this.verdicts.get(key) ?? this.leaning
  }

  /** Each conflict with its verdict, which for an open one is the given side. */
  settledFor(side: Side): [Dispute, Verdict][] {
    return this.all.map((dispute) => [dispute, this.verdicts.get(keyOf(dispute)) ?? side])
  }
}
