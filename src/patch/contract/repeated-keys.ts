// A key that stands twice in a mapping can leave the data right, since the last one counts. But most readers refuse it.

import { record } from '../../ast/tree/journal'
import { nameOf, ownEntries } from '../../ast/tree/keys'
import type { Entry } from '../../ast/tree/node'
import type { Observer, Run } from '../engine/observer'
import { hostOf } from '../hosts/host'
import { demand } from './terms'

/** The keys that are scalars. An alias or a collection can get another name from an edit elsewhere. */
function namesOf(entries: readonly Entry[]): string[] {
  return entries.filter(({ key }) => key?.kind === 'scalar').map(nameOf)
}

/** Counts the repeats of keys that the plans of one call add and remove, and hands the plans on to `next`. */
export class RepeatedKeys {
  private added = 0

  constructor(private readonly next: Observer) {}

  readonly observer: Observer = (old, atRisk) => {
    const showResult = this.next(old, atRisk)
    // Each branch of a template may have the same key.
    if (old.parent.kind !== 'mapping' || hostOf(old.parent).hasBranches) return showResult
    const names = namesOf(old.entries)
    return (fresh) => {
      showResult(fresh)
      this.count(names, fresh)
    }
  }

  /** Throws a `Breach` if the mappings have more repeats than before the call. */
  check(): void {
    demand(this.added <= 0, 'a key would stand twice in its mapping')
  }

  /** Counts a run that has taken the place of entries with the keys `old`. */
  private count(old: readonly string[], { parent, entries }: Run): void {
    const names = namesOf(entries)
    if (names.length === old.length && names.every((name, at) => name === old[at])) return
    const growth = new Map<string, number>()
    for (const name of old) growth.set(name, (growth.get(name) ?? 0) - 1)
    for (const name of names) growth.set(name, (growth.get(name) ?? 0) + 1)
    for (const [name, more] of growth) {
      // A quoted `"<<"` is another key than the merge key.
      if (more === 0 || name === '<<') continue
      const { length } = ownEntries(parent, name)
      const change = Math.max(length, 1) - Math.max(length - more, 1)
      this.added += change
      record(parent.scope.source, () => {
        this.added -= change
      })
    }
  }
}
