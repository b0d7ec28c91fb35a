// Each alias of the merged tree stands for the value that it stood for on its own side.
import { deref } from '../../ast/resolve/anchors'
import type { Node } from '../../ast/tree/node'
import { withoutAliases, withoutComments } from '../../codec/draft/detach'
import { draftOfNode } from '../../codec/draft/from-node'
import { groupBy } from '../../lists'
import { freeName } from '../ops/core/anchor-names'
import type { Merged } from './combine'
import { type Family, SIDES, threeWay, type Versions } from './versions'

/** The anchors and aliases of a merged tree. */
export interface Links {
  /** The value that each alias stands for. */
  targets: Map<Merged, Merged>
  names: Map<Merged, string>
}

/** Renames each anchor whose name the other side has given to an earlier value. PyYAML refuses a name that stands twice. */
function makeUnique(values: readonly Merged[], names: Links['names']): void {
  const anchored = values.filter((value) => names.has(value))
  const byName = groupBy(anchored, (value) => names.get(value))
  const taken = new Set(byName.keys())
  for (const [name, [first, ...later]] of byName)
    for (const value of later) {
      if (SIDES.some((side) => [first, value].every((each) => each?.versions[side]?.of.anchor === name))) continue
      const free = freeName(name as string, (each) => taken.has(each))
      taken.add(free)
      names.set(value, free)
    }
}

/** Links the aliases of a merged stream. One whose anchored value has left its document becomes a copy of that. */
export function link(stream: Merged, family: Family): Links {
  const links: Links = { targets: new Map(), names: new Map() }
  for (const root of stream.children) {
    const values = new Map<Versions | undefined, Merged>()
    const visit = (merged: Merged): void => {
      const { base, ours, theirs } = merged.versions
      values.set(merged.versions, merged)
      const name =
        ours && ours.kind === theirs?.kind
          ? threeWay(base?.of.anchor ?? '', ours.of.anchor, theirs.of.anchor)
          : merged.from.of.anchor
      if (name && (merged.draft ?? merged.from).kind !== 'alias') links.names.set(merged, name)
      merged.children.forEach(visit)
    }
    visit(root)
    const aliasIn = ({ draft, from }: Merged): Node | undefined =>
      !draft && from.kind === 'alias' ? from.of : undefined
    for (const merged of values.values()) {
      const alias = aliasIn(merged)
      if (!alias) continue
      const seen = new Set([merged])
      let target = values.get(family.targetOf(alias))
      // The other side can have turned the anchored value into an alias itself.
      for (let next = target && aliasIn(target); target && next; next = target && aliasIn(target)) {
        seen.add(target)
        target = values.get(family.targetOf(next))
        if (target && seen.has(target)) target = undefined
      }
      if (!target) merged.draft = withoutComments(withoutAliases(draftOfNode(deref(alias))))
      else links.targets.set(merged, target)
      if (target && !links.names.has(target)) links.names.set(target, alias.value)
    }
    makeUnique([...values.values()], links.names)
  }
  return links
}
