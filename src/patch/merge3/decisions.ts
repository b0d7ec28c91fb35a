import type { Draft } from '../../codec/draft/draft'
import type { PathSegment } from '../../error'
import type { Side } from '../../text/diff/merge-lines'
import type { Versions } from './versions'

/**
 * What the two sides disagree on: a `value` changed in two ways, an edit against a `delete`, a key that both `add`
 * with different values, different items that they `insert` at one place, a `rename` or `move` to two places, a
 * list's `order`, or `text` that is no YAML data, such as the body below front matter.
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

/** What a conflict is known by when the tree is combined again. Several that choose their markers can start with one value. */
function keyOf({ kind, members, marked }: Dispute): string {
  return marked && kind !== 'order'
    ? `${kind} ${members.map(({ id }) => id)} ${marked.length}`
    : `${kind} ${members[0]?.id}`
}

/** Asks once about each conflict, and remembers the answer for both readings of the open ones. */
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
