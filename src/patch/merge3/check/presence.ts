// A merged text has the entries that both sides have or one has added, and no other, unless a conflict says so.

import { isCollection, type Node } from '../../../ast/tree/node'
import type { Side } from '../../../text/diff/merge-lines'
import type { Part } from '../../match/part'
import { propertiesOf } from '../names'
import { type Family, SIDES, type Versions } from '../versions'
import type { Audit } from './audit'

/** Whether a side has changed a value itself, its key, its parent, or the order of its items. */
function isChanged(base: Part<Node>, own: Part<Node>, family: Family): boolean {
  const places =
    own.kind === 'sequence'
      ? own.children.flatMap(({ of }) => {
          const old = family.of(of).base
          return old?.parent === base ? old.index : []
        })
      : []
  const content = (part: Part<Node>): unknown =>
    isCollection(part)
      ? part.kind + part.tag
      : (part.kind === 'alias' && family.targetOf(part.of)) || part.printAs('yaml')
  return (
    content(base) !== content(own) ||
    base.name !== own.name ||
    family.parentOf(base) !== family.parentOf(own) ||
    places.some((index, at) => index < (places[at - 1] ?? 0))
  )
}

/**
 * Whether a side's new entry is missing only because the other side added an equal one, under the same key or as a
 * dotted key.
 */
function hasEqual(part: Part<Node>, audit: Audit): boolean {
  const isAbsent = (each: Part<Node>): boolean => !audit.parts.has(audit.family.of(each.of))
  if (!part.parent || !isAbsent(part)) return false
  if (hasEqual(part.parent, audit)) return true
  let [holder, prefix] = [audit.parts.get(audit.family.parentOf(part) as Versions), '']
  if (!holder || part.name === undefined)
    return (
      holder?.parent === undefined && !!holder?.children.some((root) => root.printAs('yaml') === part.printAs('yaml'))
    )
  for (; holder.name !== undefined; holder = holder.parent as Part<Node>) prefix = `${holder.name}.${prefix}`
  const found = new Map(holder.children.flatMap((entry) => propertiesOf(entry)))
  return propertiesOf(part, prefix).every(([name, value]) => found.get(name)?.printAs('yaml') === value.printAs('yaml'))
}

/** Whether a value is in one that is written at the place of an alias, and has been checked as a whole. */
function isInAlias(part: Part<Node> | undefined, audit: Audit): boolean {
  const found = part && audit.parts.get(audit.family.of(part.of))
  return found
    ? found.kind === 'alias' && audit.replaced.has(found.of)
    : part !== undefined && isInAlias(part.parent, audit)
}

/** Whether a conflict has taken a value away. */
function isLost(versions: Versions, audit: Audit): boolean {
  if (SIDES.some((side) => isInAlias(versions[side], audit))) return true
  return audit.around(versions).some(({ kind, winner, contenders }) => {
    const won = winner && versions[winner]
    // If two entries ended up with one key, the loser is dropped, even if the winning side has it under another key.
    if (kind === 'add' && contenders > 1 && versions.base) return true
    const holder = won && audit.parts.get(audit.family.parentOf(won) as Versions)
    return !holder || audit.replaced.has(holder.of) || holder.kind !== won.parent?.kind
  })
}

/** Checks which of the values of the versions are in the text. */
export function checkPresence(audit: Audit): void {
  const { family, parts } = audit
  for (const versions of family.all) {
    const { base } = versions
    const holders = SIDES.filter((side) => versions[side])
    const own = versions[holders[0] as Side]
    const isDeleted = base !== undefined && holders.length < 2
    if (!parts.has(versions)) {
      const isWanted = own && (!isDeleted || isChanged(base, own, family))
      const isWon = audit.over(versions).some(({ kind, winner }) => kind === 'delete' && winner === holders[0])
      if ((isWanted || isWon) && !isLost(versions, audit) && (base || !hasEqual(own as Part<Node>, audit)))
        audit.fail(versions, 'an entry is lost')
      continue
    }
    const conflicts = isDeleted ? audit.around(versions) : audit.over(versions)
    const isWon = conflicts.some(({ winner }) => !winner || versions[winner])
    if (!isWon && (isDeleted || conflicts.length > 0)) audit.fail(versions, 'an entry that had to go is still there')
  }
}
