// Finds conflicts where one side changes a document's `%YAML`, and the other writes a value that the two YAML versions
// read differently:
//   ours  %YAML 1.1 with a new `debug: on`      theirs  %YAML 1.2

import type { Dialect } from '../../../ast/options'
import { dataOf, resolvePlain, sameScalar } from '../../../ast/resolve/scalars'
import type { Node } from '../../../ast/tree/node'
import type { Part } from '../../match/part'
import { documentsOf } from '../directives'
import { type Family, mapThree, otherThan } from '../versions'
import type { Clash } from './clash'

/** The conflicts over documents in which a new value would be read by rules that its author did not know of. */
export function dialectClashes(family: Family): Clash[] {
  return (family.top.ours as Part<Node>).children.flatMap(({ of, index }): Clash[] => {
    const root = family.of(of)
    const dialects = mapThree(documentsOf(root, family), (document) => document?.scope.dialect)
    const changer =
      root.theirs &&
      dialects.ours &&
      dialects.theirs &&
      dialects.ours !== dialects.theirs &&
      (dialects.ours === dialects.base ? 'theirs' : 'ours')
    if (!changer) return []
    const dialect = dialects[changer] as Dialect
    const isMisread = (node: Node | null, old: Node | null | undefined): boolean =>
      node?.style === 'plain' &&
      node.tag === '' &&
      old?.value !== node.value &&
      !sameScalar(dataOf(node), resolvePlain(node.value, dialect).data)
    const readsApart = ({ of: node, children }: Part<Node>): boolean => {
      const old = family.of(node).base?.of
      return isMisread(node, old) || isMisread(node.holder.key, old?.holder.key) || children.some(readsApart)
    }
    if (!readsApart(root[otherThan(changer)] as Part<Node>)) return []
    const members = [root]
    return [{ kind: 'value', place: [index], members, takes: { ours: members, theirs: members }, fallback: 'ours' }]
  })
}
