// Plain data has no tags and no spelling. If it is a copy of an old value, it gets those of that value. Equal scalars
// can be a coincidence, so a scalar needs a second sign to count as a copy:
//   primary: !Ref Main        primary: static              the value has left its old place
//   fallback: static     ->   fallback: !Ref Main
//
//   - code: !secret pin  ->   - code: !secret pin          it has the same key
//                             - code: !secret pin

import { groupBy } from '../../lists'
import { isCommon, isTagged, isTelling, spellsOutTag, stringOf } from './likeness'
import { MOST_PAIRS } from './pairing'
import type { Part } from './part'

/** Some values and all in them, outermost first, as far as `enters` lets through. */
function within<T>(tops: readonly Part<T>[], enters: (part: Part<T>) => boolean, found: Part<T>[] = []): Part<T>[] {
  for (const part of tops) {
    if (!enters(part)) continue
    found.push(part)
    if (!part.shared) within(part.children, enters, found)
  }
  return found
}

/** Whether a value carries more than its data: a tag, or a special spelling. */
function saysMore(part: Part): boolean {
  if (part.children.length > 0) return isTagged(part) || part.children.some(saysMore)
  const { print } = part
  return ![print, `${print}(${print})`].includes(part.printAs('yaml'))
}

function yamlOf(part: Part): string {
  return part.printAs('yaml')
}

/** The first of some values, if they all agree on a fact. */
function unanimous<T>(parts: readonly Part<T>[], factOf: (part: Part) => string): Part<T> | undefined {
  const [first] = parts
  return first && parts.every((part) => factOf(part) === factOf(first)) ? first : undefined
}

/** The key of a value, or of the list that it is in. */
function keyOf({ name, parent }: Part): string {
  return name ?? (parent ? `${keyOf(parent)}\0` : '')
}

/** A scalar is known by its key and its data. A collection says enough by its data. */
function cloneToken(part: Part): string {
  return part.children.length > 0 && isTelling(part) ? part.print : `${keyOf(part)}\0${part.print}`
}

/** A collection that is cloned and then changed still has its kind and its key. */
function shapeToken(part: Part): string | undefined {
  return part.children.length > 0 ? `${part.kind}\0${keyOf(part)}` : undefined
}

/** A list that is cloned and then made longer is known under any key by its first two items. */
function startToken({ kind, children: [first, second] }: Part): string | undefined {
  return kind === 'sequence' && first && second ? `${first.print}\0${second.print}` : undefined
}

/** The entry of an old collection with the key or the index of a new entry. */
function counterpart<A>(old: Part<A>, { name, index }: Part): Part<A> | undefined {
  return name === undefined ? old.children[index] : old.child(name)
}

/** The old collections that share the most entries with a new one. They must share at least half of the smaller's. */
function closestTo<A>(next: Part, olds: readonly Part<A>[]): Part<A>[] {
  const scores = olds.map((old) => {
    const equal = next.children.filter((child) => counterpart(old, child)?.print === child.print)
    const isChance =
      next.children.length === 1 || 2 * equal.length < Math.min(old.children.length, next.children.length)
    return isChance ? 0 : equal.length
  })
  const best = Math.max(1, ...scores)
  return olds.filter((_, at) => scores[at] === best)
}

/** The values that a match found to be removed, added or replaced. */
export interface Turnover<A, B> {
  /** The outermost old and new values that have no entry on the other side. */
  gone: readonly Part<A>[]
  come: readonly Part<B>[]
  /** The values that have given way to others in their entries. */
  replaced: readonly (readonly [old: Part<A>, next: Part<B>])[]
  /** Whether an old or a new part has moved, or is known by identity. */
  isTaken(part: Part): boolean
}

/** Returns a lookup: for a new scalar, an old scalar with the same data that was removed or replaced. */
function leaverAmong<A, B>({ gone, replaced, isTaken }: Turnover<A, B>): (next: Part) => Part<A> | undefined {
  const left = [...replaced.map(([old]) => old), ...within(gone, (part) => !isTaken(part))]
  const groups = groupBy(left, (part) => (part.kind === 'scalar' ? part.print : undefined))
  const sources = new Map(Array.from(groups, ([print, parts]) => [print, unanimous(parts, yamlOf)]))
  return (next) => (next.kind === 'scalar' && next.sameness === 'data' ? sources.get(next.print) : undefined)
}

/**
 * Returns a lookup: for a new value, the old value that it is a clone of. If several fit and are not written alike, the
 * rest of its collection decides.
 */
function originalIn<A>(root: Part<A>, fresh: readonly Part[]): (next: Part) => Part<A> | undefined {
  const marksOf = (part: Part): unknown[] => [
    keyOf(part),
    part.kind === 'sequence' ? part.kind : part.children.length || keyOf(part),
  ]
  const wanted = new Set(fresh.flatMap(marksOf))
  const all = within(root.children, () => true).filter((part) => marksOf(part).some((each) => wanted.has(each)))
  const equals = new Map(Array.from(groupBy(all, cloneToken), ([token, parts]) => [token, unanimous(parts, yamlOf)]))
  const models = new Map<Part, Part<A>[]>()
  // A model under the same key is found last, and so counts.
  for (const tokenOf of [startToken, shapeToken]) {
    const groups = groupBy(all, tokenOf)
    for (const [token, nexts] of groupBy(fresh, tokenOf)) {
      const olds = groups.get(token) ?? []
      const isSmall = nexts.length === 1 || olds.length * nexts.length <= MOST_PAIRS
      for (const next of isSmall && olds.some(saysMore) ? nexts : []) {
        const closest = closestTo(next, olds)
        if (closest.length > 0) models.set(next, closest)
      }
    }
  }
  return (next) => {
    const equal = equals.get(cloneToken(next))
    // `ports: !reset []` alone says nothing about another empty list of ports.
    if (equal && !(isTagged(equal) && isCommon(equal))) return equal
    const siblings = (models.get(next.parent as Part) ?? []).flatMap((old) => counterpart(old, next) ?? [])
    const sibling = unanimous(siblings, yamlOf)
    if (sibling?.print === next.print) return sibling
    const model = unanimous(models.get(next) ?? [], ({ tag }) => tag)
    return model && isTagged(model) ? model : undefined
  }
}

/** For each new value of plain data that is a copy of an old one, that one. */
export function findCopies<A, B>(root: Part<A>, turnover: Turnover<A, B>): Map<Part<B>, Part<A>> {
  const { come, replaced, isTaken } = turnover
  const copies = new Map<Part<B>, Part<A>>()
  const fresh = within(come, (part) => part.sameness === 'data' && !isTaken(part))
  if (fresh.length + replaced.length === 0) return copies
  const leaverOf = leaverAmong(turnover)
  const written = new Set(replaced.map(([, { print }]) => print))
  for (const [old, next] of replaced) {
    const source = leaverOf(next)
    // In a swap, each value takes its own tag and spelling along. Otherwise a tagged value's place is taken over only
    // by a copy that has a tag too.
    const tells = source && saysMore(source) && !isCommon(source) && (isTagged(source) || !isTagged(old))
    if (source && (tells || written.has(old.print))) copies.set(next, source)
  }
  if (fresh.length === 0) return copies
  const originalOf = originalIn(root, fresh)
  for (const next of fresh) {
    // A common value is no sign of a move. But the `yes` of a renamed key has to stay a switch, and not become a text.
    const leaver = leaverOf(next)
    const isSwitch = leaver && !isTagged(leaver) && stringOf(leaver) !== undefined
    const source = originalOf(next) ?? (isCommon(next) && !isSwitch ? undefined : leaver)
    // A short value with no tag or special spelling is not treated as a copy. It is written in the style of its new
    // place.
    if (!source || !(isTelling(source) || saysMore(source)) || spellsOutTag(source, next)) continue
    if (!within(next.children, () => true).some(isTaken)) copies.set(next, source)
  }
  return copies
}
