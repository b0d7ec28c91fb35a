import { deref } from '../../ast/resolve/anchors'
import { nameOf } from '../../ast/tree/keys'
import type { Node } from '../../ast/tree/node'
import { isSame } from '../../codec/draft/same'
import type { Part } from '../match/part'
import type { Links } from './anchors'
import type { Merged } from './combine'

/** The nodes of a text that hold the values of a merged tree. */
export interface Agreement {
  values: Map<Node, Merged>
  /** Whether the text reads as that tree, key order aside. */
  whole: boolean
}

/** Compares a parsed text with the merged tree, and finds the node that holds each merged value. */
export function agree(merged: Merged, stream: Part<Node>, { targets }: Links): Agreement {
  const values = new Map<Node, Merged>()
  const visit = (value: Merged, part: Part<Node> | undefined): boolean => {
    if (!part) return false
    const { draft, from, tag, children } = value
    values.set(part.of, value)
    if (draft) return part.kind !== 'alias' && isSame(part.of, draft)
    if (part.kind !== from.kind || part.tag !== tag) return false
    if (part.kind === 'alias') return values.get(deref(part.of)) === targets.get(value)
    if (part.kind === 'scalar') return part.printAs('yaml') === from.printAs('yaml')
    // In the order of the text, so that each anchor is known before its aliases.
    const byName = new Map(children.map((child, at) => [child.keyFrom.name ?? at, child]))
    const results = part.children.map((each) => {
      // If a key is repeated, only its position tells which of them this is.
      const facing = children[each.index]
      const faces =
        each.name !== undefined &&
        facing?.keyFrom.name !== undefined &&
        nameOf(facing.keyFrom.of.holder) === nameOf(each.of.holder)
      const child = faces ? facing : byName.get(each.name ?? each.index)
      return child !== undefined && visit(child, each)
    })
    return results.length === children.length && !results.includes(false)
  }
  return { values, whole: visit(merged, stream) }
}
