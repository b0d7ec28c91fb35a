// Finds "twins": the same thing added by both sides, at different places or in different spellings. It must not end up
// in the result twice:
//   ours    env: [{name: TZ, value: UTC}, A]        log.level: debug
//   theirs  env: [A, {name: TZ, value: CET}]        log: {level: warn}

import type { Node } from '../../../ast/tree/node'
import { groupBy } from '../../../lists'
import type { Side } from '../../../text/diff/merge-lines'
import { isMostlySame } from '../../match/likeness'
import type { Identity } from '../../match/pairing'
import type { Part } from '../../match/part'
import { type Arranged, arrange, entriesIn } from '../arrange'
import { isAnnotated, isEdited } from '../edits'
import { placeOf } from '../homes'
import { isFlag, itemName, propertiesOf } from '../names'
import { ALL, type Family, otherThan, SIDES, type Versions } from '../versions'
import type { Clash } from './clash'

/** The entries that ours and theirs added for the same thing. */
type Twins = Record<Side, Part<Node>[]>

function clashOf(twins: Twins, family: Family): Clash {
  const parts = [...twins.ours, ...twins.theirs]
  const members = parts.map(({ of }) => family.of(of))
  // Choose the reported path so that it does not depend on which side is ours.
  const [place = []] = parts
    .map(placeOf)
    .sort(
      (one, other) => one.length - other.length || String(one).localeCompare(String(other), 'en', { numeric: true }),
    )
  return { kind: 'add', place, members, takes: { ours: members, theirs: members }, placed: members, fallback: 'ours' }
}

/** The items of a list, or the documents, that both sides have brought. */
function twinItems(list: Required<Versions>, family: Family): Twins[] {
  const found: Twins[] = []
  const paired = new Set<Part<Node>>()
  const pair = (own: Part<Node>, other: Part<Node>): void => {
    if (paired.has(own) || paired.has(other)) return
    paired.add(own).add(other)
    found.push({ ours: withValue(own), theirs: withValue(other) })
  }
  const isNew = ({ of }: Part<Node>): boolean => !family.of(of).base
  // A new flag and the new item after it are one option, which is added or left out as a whole.
  const withValue = (item: Part<Node>): Part<Node>[] => {
    const value = item.parent?.children[item.index + 1]
    return value && isFlag(item) && !isFlag(value) && [item, value].every(isNew) ? [item, value] : [item]
  }
  // Its value is part of its name only where that has a name too, as in `-e TZ=UTC`.
  const asOption =
    (tokenOf: Identity): Identity =>
    (item) => {
      const before = item.parent?.children[item.index - 1] as Part<Node> | undefined
      if (before && withValue(before).length > 1) return undefined
      const [, value] = withValue(item as Part<Node>)
      return value ? `${item.print}${itemName(value) ?? ''}` : tokenOf(item)
    }
  const isTop = list === family.top
  for (const tokenOf of [itemName, (item: Part): string => item.printAs('yaml')].map(asOption)) {
    const [ours, theirs] = SIDES.map((side) => groupBy(list[side].children, tokenOf))
    for (const [token, [own, ...again]] of ours ?? []) {
      const [other, ...more] = theirs?.get(token) ?? []
      // If one side has the item twice on its own, duplicates are allowed in this list.
      if (!own || !other || again.length + more.length > 0 || family.of(own.of) === family.of(other.of)) continue
      const isBrought = (item: Part<Node>): boolean => {
        const { base } = family.of(item.of)
        return !base || base.parent !== list.base || tokenOf(base) !== token
      }
      if ([own, other].every(isBrought) && [own, other].some(isNew)) pair(own, other)
    }
  }
  if (!isTop) return found
  const [ours = [], theirs = []] = SIDES.map((side) =>
    list[side].children.filter(
      (root) => isNew(root) && !family.of(root.of)[otherThan(side)] && itemName(root) === undefined,
    ),
  )
  // A document without a name is known by its content, or by its place in a file that both sides have made.
  for (const own of ours)
    for (const other of theirs)
      if (isMostlySame(own, other) || (list.base.children.length === 0 && own.index === other.index)) pair(own, other)
  return found
}

/** The conflicts over twins in a list, except twins that another rule already handles. */
function itemClashes(list: Required<Versions>, family: Family): Clash[] {
  const isTop = list === family.top
  if (isTop ? family.hasOneRoot() : family.isUnordered(list.ours.children.concat(list.theirs.children))) return []
  const clashes = twinItems(list, family).map((twins) => clashOf(twins, family))
  if (clashes.length === 0) return []
  const rivalry = new Map<Versions, Arranged>()
  for (const slot of arrange(list, family).slots) for (const item of entriesIn(slot)) rivalry.set(item, slot)
  // Items that the sides put at one place are a conflict already.
  return clashes.filter(({ members }) => new Set(members.map((item) => rivalry.get(item))).size > 1)
}

/** A list also sets the property of its first item, so `hosts: [a]` is a twin of `hosts[0]: b`. */
function withFirstIndex([name, value]: [string, Part<Node>]): [string, Part<Node>][] {
  return (value.kind === 'sequence' ? [name, `${name}[0]`] : [name]).map((each) => [each, value])
}

/** With `dottedKeys`, the properties below a mapping that both sides have set, each under other keys. */
function propertyClashes(mapping: Required<Versions>, family: Family): Clash[] {
  const [base, ours, theirs] = ALL.map(
    (side) => new Map(mapping[side]?.children.flatMap((entry) => propertiesOf(entry)).flatMap(withFirstIndex)),
  )
  const pairs = [...(ours ?? [])].flatMap(([name, own]): Record<Side, Part<Node>>[] => {
    const other = theirs?.get(name)
    const sameKey = own.name === other?.name && family.parentOf(own) === family.parentOf(other as Part<Node>)
    if (!other || sameKey || family.of(own.of) === family.of(other.of)) return []
    const pair = { ours: own, theirs: other }
    const isSet = (side: Side): boolean => {
      const versions = family.of(pair[side].of)
      return versions.base !== base?.get(name) || isEdited(versions, side, family)
    }
    return SIDES.every(isSet) ? [pair] : []
  })

  // A new mapping that holds only twins counts as one of them, so that they make a single conflict.
  const leaves = new Set(pairs.flatMap((pair) => [pair.ours, pair.theirs]))
  const outermost = (part: Part<Node>): Part<Node> => {
    const parent = part.parent as Part<Node>
    const isOwn = ALL.filter((side) => family.of(parent.of)[side]).length === 1
    return isOwn && propertiesOf(parent).every(([, leaf]) => leaves.has(leaf)) ? outermost(parent) : part
  }
  const groups = new Map<Part<Node>, typeof pairs>()
  for (const pair of pairs) {
    const group = [...new Set(SIDES.flatMap((side) => groups.get(outermost(pair[side])) ?? [])), pair]
    for (const each of group) for (const side of SIDES) groups.set(outermost(each[side]), group)
  }
  return [...new Set(groups.values())].map((group) => {
    const [own = [], other = []] = SIDES.map((side) => [...new Set(group.map((pair) => outermost(pair[side])))])
    const twins = { ours: own, theirs: other }
    const clash = clashOf(twins, family)
    const agree = group.every(
      (pair) =>
        pair.ours.printAs('yaml') === pair.theirs.printAs('yaml') &&
        SIDES.every((side) => !family.of(pair[side].of).base),
    )
    const canGo = (side: Side): boolean => twins[side].every(({ of }) => !isAnnotated(family.of(of), side, family))
    return { ...clash, settled: agree ? SIDES.find((side) => canGo(otherThan(side))) : undefined }
  })
}

/** The conflicts over things that both sides add. */
export function twinClashes(family: Family): Clash[] {
  return family.all.flatMap((versions) => {
    const { ours, theirs } = versions
    if (!ours || ours.kind !== theirs?.kind || ours.print === theirs.print) return []
    if (ours.kind === 'sequence') return itemClashes(versions as Required<Versions>, family)
    const holdsProperties =
      ours.kind === 'mapping' && ours.name === undefined && ours.of.scope.source.options.dottedKeys
    return holdsProperties ? propertyClashes(versions as Required<Versions>, family) : []
  })
}
