// What the check knows about a merged text. The merge tells it which value of the three versions each node stands for.
// It need not trust that: a wrong claim makes the comparison fail.

import { pathOf } from '../../../ast/tree/locate'
import type { Node, Source } from '../../../ast/tree/node'
import { describePath } from '../../../error'
import type { Side } from '../../../text/diff/merge-lines'
import { Breach } from '../../contract/terms'
import type { Part } from '../../match/part'
import { type ConflictKind, type Dispute, isAboutContent, type Verdict } from '../decisions'
import { meanings } from '../meaning'
import { ALL, type Family, type Versions } from '../versions'

/** A conflict and its outcome. An open conflict is checked twice, once with each side as the winner. */
export interface Settled {
  kind: ConflictKind
  verdict: Verdict
  /** How many values take part in it. */
  contenders: number
  /** The side that has won, if one has. */
  winner: Side | undefined
}

/**
 * The three-way merge of one property: the changed state if a side changed it, else the base's. `undefined` if the
 * sides changed it differently.
 */
export function agreedOn<T>(base: T, ours: T, theirs: T): [T] | undefined {
  return ours === base || ours === theirs ? [theirs] : theirs === base ? [ours] : undefined
}

/** One merged text, beside its versions and their conflicts. */
export class Audit {
  /** Where each value of the versions is in the text. */
  readonly parts = new Map<Versions, Part<Node>>()
  /** The nodes whose content is from `resolve`, or is the copy of an anchored value. */
  readonly replaced = new Set<Node>()
  /** Whether `resolve` has given a value, which shows through every alias that leads to it. */
  readonly hasGivenValues: boolean
  readonly meaningOf = meanings()
  private readonly conflicts = new Map<Versions, Settled[]>()

  constructor(
    readonly family: Family,
    readonly source: Source,
    readonly claims: ReadonlyMap<Node, Versions>,
    verdicts: readonly (readonly [Dispute, Verdict])[],
  ) {
    this.hasGivenValues = verdicts.some(([, verdict]) => verdict !== 'ours' && verdict !== 'theirs')
    for (const [{ kind, members }, verdict] of verdicts) {
      // Only a side can settle a rename or a move. Any other verdict counts as ours.
      const isPlace = kind === 'rename' || kind === 'move'
      const winner = verdict === 'ours' || verdict === 'theirs' ? verdict : isPlace ? 'ours' : undefined
      for (const member of members)
        this.conflicts.set(member, [...this.over(member), { kind, verdict, winner, contenders: members.length }])
    }
  }

  /** The conflicts over a value itself. */
  over(versions: Versions): Settled[] {
    return this.conflicts.get(versions) ?? []
  }

  /** The conflicts over the content of a value, or of one that holds it in any version. */
  around(versions: Versions): Settled[] {
    const found = new Set<Settled>()
    for (const side of this.conflicts.size > 0 ? ALL : [])
      for (let part = versions[side]; part; part = part.parent)
        for (const settled of this.over(this.family.of(part.of))) found.add(settled)
    return [...found].filter(({ kind }) => isAboutContent(kind))
  }

  /** Ends the check, for what has happened to a value. */
  fail(versions: Versions, what: string): never {
    const part = (versions.ours ?? versions.theirs ?? versions.base) as Part<Node>
    throw new Breach(`${what}, at ${describePath(part.parent ? pathOf(part.of) : [])}`)
  }
}
