// The terms of `reconcile`: the result has the documents of the rewritten text, but for what a tool makes of a value.

import { deref } from '../../ast/resolve/anchors'
import { dataOf, isNull, isStandardTag, sameScalar } from '../../ast/resolve/scalars'
import { pathOf } from '../../ast/tree/locate'
import { type Node, rootOf, type Source } from '../../ast/tree/node'
import { type Reprints, tellingTag } from '../../codec/draft/reprints'
import { describePath } from '../../error'
import { hostOf } from '../hosts/host'
import { childrenOf } from './reading'
import { Breach, demand, type TermsOf, wentWithItsOwner } from './terms'

/** What is known of the tool and of the call. */
interface Reconciled {
  reprints: Reprints
  keepsTags: boolean
  takesComments: boolean
}

/** Whether a scalar of the result is one of the rewritten text: as the tool would print it, or in the file's own spelling. */
function scalarFits(node: Node, next: Node, reprints: Reprints): boolean {
  if (reprints.isUnchanged(node, next)) return true
  const isSpelled =
    next.style === 'plain' &&
    typeof dataOf(next) !== 'boolean' &&
    dataOf(next) !== null &&
    next.value !== String(dataOf(next))
  const keepsText =
    node.value === next.value || !isSpelled || !hostOf(node).takesYaml || node.scope.dialect !== next.scope.dialect
  return keepsText && sameScalar(dataOf(node), dataOf(next))
}

/** The first value of the result that is not as the rewritten text has it. */
function firstMisfit(found: Node, wanted: Node, reconciled: Reconciled): Node | undefined {
  const { reprints, keepsTags } = reconciled
  const [node, next] = [deref(found), deref(wanted)]
  const dropped = !tellingTag(next) && (!keepsTags || isStandardTag(node.tag))
  if (node.kind !== next.kind || (tellingTag(node) !== tellingTag(next) && !dropped && hostOf(node).takesYaml))
    return found
  if (node.kind === 'scalar') return scalarFits(node, next, reprints) ? undefined : found
  const [own, others] = [childrenOf(node), childrenOf(next)]
  const names = node.kind === 'mapping' ? reprints.namesIn(node, next) : undefined
  if (own.size !== others.size) return found
  for (const [name, { value }] of others) {
    const entry = own.get(names?.get(name as string) ?? name)
    const misfit = entry ? firstMisfit(entry.value, value, reconciled) : found
    if (misfit) return misfit
  }
  return undefined
}

/** `reconcile`: the documents `before` give way to those `after`, and the other ones, which are empty, stay. */
export function reconcileTerms(
  { stream }: Source,
  before: readonly Node[],
  after: readonly Node[],
  reconciled: Reconciled,
): TermsOf {
  return (read) => {
    for (const document of [...before, ...after]) read.node(rootOf(document))
    const counted = new Set(before)
    const blanks = new Set(stream.entries.map(({ value }) => value).filter((document) => !counted.has(document)))
    return {
      owns: () => true,
      adds: true,
      reorders: () => true,
      mayLose: (comment) => reconciled.takesComments || wentWithItsOwner(comment),
      writesComments: reconciled.takesComments,
      check() {
        const roots = stream.entries.flatMap(({ value }) =>
          blanks.has(value) && isNull(rootOf(value)) ? [] : rootOf(value),
        )
        demand(roots.length === after.length, 'the file would have the wrong number of documents')
        for (const [at, root] of roots.entries()) {
          const misfit = firstMisfit(root, rootOf(after[at] as Node), reconciled)
          if (misfit) throw new Breach(`${describePath(pathOf(misfit))} would not be as in the rewritten text`)
        }
        return undefined
      },
    }
  }
}
