// The call `merge`: its options, checked once for all the parts that a value is merged in.

import { checkChoice } from '../../ast/options'
import { deref } from '../../ast/resolve/anchors'
import { errorAt } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import { describePath, type PathSegment } from '../../error'
import { findGrouped } from '../../query/dotted'
import type { Step } from '../../query/path'
import type { ListMode, ListModes } from '../match/list-modes'
import { checkPlacement, type Placement } from '../ops/core/placement'
import type { Shared } from '../ops/core/reach'
import { Placing } from '../sync/placing'
import type { MergeRules } from '../sync/update'
import { mergeDotted } from './merge-dotted'

/** What `lists` may be. A function that gives nothing leaves the default. */
export type ListsOption = ListMode | ((path: PathSegment[]) => ListMode | undefined)

function checkedMode(near: Node, mode: ListMode, subject: string): ListMode {
  const fields: unknown[] = typeof mode === 'object' ? [mode?.key].flat() : []
  const isKeyed = fields.length > 0 && fields.every((field) => typeof field === 'string')
  if (isKeyed || mode === 'replace' || mode === 'append' || mode === 'unique') return mode
  throw errorAt(
    near,
    'BAD_VALUE',
    `${subject} 'replace', 'append', 'unique' or { key: 'name' }, with a field or a list of fields`,
  )
}

/** The modes of a caller's `lists`. A function is asked once for each path, so the edit and its terms get one answer. */
function modesOf(near: Node, lists: ListsOption): ListModes {
  if (typeof lists !== 'function') return checkedMode(near, lists, 'lists must be a function of the path,')
  const answers = new Map<string, ListMode>()
  return (path) => {
    const id = JSON.stringify(path)
    const mode =
      answers.get(id) ?? checkedMode(near, lists([...path]) ?? 'replace', `For ${describePath(path)}, lists must give`)
    answers.set(id, mode)
    return mode
  }
}

/** Merges a caller's value into what some steps name. */
export function mergeCall(
  start: Node,
  steps: Step[],
  value: Given,
  {
    shared,
    lists = 'replace',
    only,
    at,
  }: { shared: Shared; lists?: ListsOption | undefined; only?: MergeRules['only']; at?: Placement | undefined },
): void {
  checkChoice('only', only, ['missing', 'existing'])
  if (at) checkPlacement(start, at)
  const placing = at ? new Placing(at) : undefined
  mergeDotted(start, steps, value, { shared, lists: modesOf(start, lists), only, placing })
  const top = placing && findGrouped(start, steps)
  placing?.checkFound(top && deref(top))
}
