// Finds the clashes, and works out what their verdicts mean for each value.

import type { Node } from '../../../ast/tree/node'
import type { Side } from '../../../text/diff/merge-lines'
import type { Part } from '../../match/part'
import type { Decisions, Verdict } from '../decisions'
import { type Family, SIDES, type Versions } from '../versions'
import type { Clash } from './clash'
import { dialectClashes } from './dialects'
import { indexClashes } from './indexes'
import { sharingClashes } from './sharing'
import { slideClashes } from './slides'
import { twinClashes } from './twins'

/** All conflicts between changes at different places. */
export function findClashes(family: Family): Clash[] {
  return [dialectClashes, slideClashes, sharingClashes, twinClashes, indexClashes].flatMap((find) => find(family))
}

/** What the verdicts on the clashes have decided. */
export class Rulings {
  /** The values that take one side's version. */
  readonly sides = new Map<Versions, Side>()
  /** Those of them that also take that side's parent and key. */
  readonly homes = new Map<Versions, Side>()
  /** The values that are replaced with the base's version, or with a value from `resolve`. */
  readonly values = new Map<Versions, Exclude<Verdict, Side>>()

  constructor(clashes: readonly Clash[], family: Family, decisions: Decisions) {
    for (const clash of clashes) {
      // Inside a value that one side has won as a whole, nothing is left to decide.
      if (clash.members.every((member) => this.homes.has(member))) continue
      const verdict = clash.settled ?? decisions.on(clash)
      const winner = verdict === 'ours' || verdict === 'theirs' ? verdict : clash.fallback
      if (verdict !== 'ours' && verdict !== 'theirs') this.values.set(clash.members[0] as Versions, verdict)
      const rule = (versions: Versions): void => {
        if (this.sides.has(versions)) return
        this.sides.set(versions, winner)
        for (const { of } of SIDES.flatMap((side): readonly Part<Node>[] => versions[side]?.children ?? [])) {
          const child = family.of(of)
          if (child[winner] && !this.sides.has(child)) this.homes.set(child, winner)
          rule(child)
        }
      }
      clash.takes[winner].forEach(rule)
      for (const member of clash.placed ?? []) if (member[winner]) this.homes.set(member, winner)
    }
  }
}
