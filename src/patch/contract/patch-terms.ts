// The terms of one operation of a JSON Patch, from RFC 6902 alone. It works on data, so no tag or spelling is promised.

import { isKey, type Node } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import { type Following, Route } from './route'
import { deleteTerms } from './structure-terms'
import { demand, demandValue, type TermsOf } from './terms'
import { mayLoseTo } from './value-terms'

/** An operation that edits, with its pointers as steps. */
export interface PatchStep {
  op: string
  path: readonly string[]
  from: readonly string[]
  value: Given
}

/** The terms of an operation. A `move` is a removal and then an addition, so its `path` counts after the source has left. */
export function patchTerms(start: Node, { op, path, from, value }: PatchStep, shared: Following['shared']): TermsOf {
  if (op === 'test') return () => ({})
  if (op === 'remove' && path.length > 0) return deleteTerms(start, path, { shared })
  return (read) => {
    const source = op === 'move' || op === 'copy' ? new Route(start, from, { shared }) : undefined
    const wanted = source ? source.found && read.node(source.found) : read.given(value.value)
    const moves = op === 'move' && source?.found !== undefined
    if (source?.found?.holder.key) read.node(source.found.holder.key)
    // Where the path led before an item above it left.
    const depth = from.length - 1
    const shifts =
      moves &&
      source.parent.kind === 'sequence' &&
      path.length > from.length &&
      from.slice(0, -1).every((step, at) => step === path[at]) &&
      Number(path[depth]) >= Number(from[depth])
    const route = new Route(start, shifts ? path.with(depth, String(Number(path[depth]) + 1)) : path, { shared })
    const list = path.length > 0 && route.parent.kind === 'sequence' ? route.parent : undefined
    const replaces = !list || op === 'replace'
    const length = (list?.entries.length ?? 0) + Number(!replaces)
    const sameList =
      moves &&
      source.parent === list &&
      (shared === 'anchor' || from.slice(0, -1).join('/') === path.slice(0, -1).join('/'))
    if (list && path.at(-1) === '-') route.rest[route.rest.length - 1] = length - 1 - Number(sameList)
    // If the path leads through an alias that gets inlined, the index in the copy is the one after the removal.
    const offset = route.rest.length - path.length + depth
    if (shifts && offset >= 0 && route.isShared && shared !== 'anchor') route.rest[offset] = Number(path[depth])
    return {
      owns: (at, node) =>
        (replaces && route.owns(at, node)) || (moves && source.owns(at, node)) || (isKey(node) && node.value === '<<'),
      reachesAnchors: shared === 'anchor',
      mayLose: moves && !(replaces && route.found) ? undefined : mayLoseTo(value),
      writesComments: op === 'copy' || value.adopted !== undefined,
      check() {
        const node = route.now()
        if (!wanted || (shared === 'anchor' && start.scope.aliases.size > 0)) return node && [node]
        demandValue(node, wanted)
        demand(
          !list || node.holder.parent.entries.length === length - Number(sameList),
          'the list would have the wrong number of items',
        )
        return [node]
      },
    }
  }
}
