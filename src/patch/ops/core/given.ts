import { pathOf } from '../../../ast/tree/locate'
import { eachNode, isWithin, type Node, targetOf } from '../../../ast/tree/node'
import { draftOfGiven, type Given } from '../../../codec/draft/adopt'
import { detach, withoutAliases } from '../../../codec/draft/detach'
import type { Draft } from '../../../codec/draft/draft'
import { findGrouped } from '../../../query/dotted'
import type { Step } from '../../../query/path'
import { hostOf } from '../../hosts/host'
import { checkCopies } from '../../hosts/masked-copies'
import { anchorMeant, anchorNamer, nameOnArrival } from './anchor-names'

/** The draft of a caller's value, which is meant for `steps` below `start`. */
export function given(value: unknown, start: Node, steps: readonly Step[] = []): Given {
  const segments = steps.map((step) => (typeof step === 'object' ? `${step.field}=${step.equals}` : step))
  const wanted = draftOfGiven(value, start.scope.source, () => [...pathOf(start), ...segments])
  // A node that is given for its own place is not copied.
  if (wanted.adopted) checkCopies([wanted], findGrouped(start, [...steps]))
  return wanted
}

/** The data of a given value, without anchors and aliases. */
export function dataOfGiven(value: Given): Given {
  return value.adopted ? { ...value, value: withoutAliases(value.value) } : value
}

/** Whether following `target` and the aliases in it leads to a node that holds `place`. An alias to it there would be a cycle. */
export function leadsBackTo(target: Node, place: Node): boolean {
  let anchored = false
  for (let at = place; at.kind !== 'document'; at = at.holder.parent) anchored ||= at.anchor !== ''
  if (!anchored) return false
  const seen = new Set([target])
  for (const node of seen) {
    if (isWithin(place, node)) return true
    eachNode(node, (inner) => {
      const next = targetOf(inner)
      if (next) seen.add(next)
    })
  }
  return false
}

/**
 * A given value made fit to go into `place`, or in place of it if `replaces`. An alias stays one if its anchor is
 * in the same document and outlasts the edit. An anchor from elsewhere is renamed if its name is taken.
 */
export function fitted(value: Given, place: Node, replaces: boolean): Given {
  const { scope } = place
  if (!value.adopted || !hostOf(place).takesYaml) return dataOfGiven(value)
  const free = anchorNamer(scope)
  const top = value.value
  const reaches = (target: Node): boolean => {
    const lost = replaces && (isWithin(target, place) || (place.anchor !== '' && top.target === target))
    return target.scope === scope && !lost && !leadsBackTo(target, place)
  }
  const name = (anchored: Draft, used: boolean): string => {
    if (anchored === top && replaces && place.anchor) return place.anchor
    if (anchored.reuses) return anchored.anchor
    if (!used && anchored.origin?.scope === scope) return ''
    return nameOnArrival(scope, anchored.anchor, free)
  }
  return { ...value, value: detach(top, { reaches, name, meant: (alias) => anchorMeant(scope, alias) }) }
}
