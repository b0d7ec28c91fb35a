// The operations that need more of `dottedKeys` than a regrouped path.

import { deref } from '../../../ast/resolve/anchors'
import { isNull } from '../../../ast/resolve/scalars'
import { atomically } from '../../../ast/tree/journal'
import type { Node } from '../../../ast/tree/node'
import type { Given } from '../../../codec/draft/adopt'
import { type Draft, draftKeyText } from '../../../codec/draft/draft'
import { YamlError } from '../../../error'
import { groupSteps, spellingsOf } from '../../../query/dotted'
import { find } from '../../../query/find'
import type { Step } from '../../../query/path'

/** Runs an edit of something that is not in the data yet, with each spelling of its path until one is found. */
export function inAnySpelling(start: Node, steps: Step[], edit: (steps: Step[]) => void): void {
  let first: unknown
  for (const spelling of spellingsOf(start, steps)) {
    try {
      atomically(start.scope.source, () => edit(spelling))
      return
    } catch (error) {
      if (!(error instanceof YamlError && error.code === 'NOT_FOUND')) throw error
      first ??= error
    }
  }
  throw first
}

function hasPlainKeys({ kind, entries }: Draft): boolean {
  return kind === 'mapping' && entries.every(({ key }) => key?.kind === 'scalar' && key.data !== '<<')
}

/** Whether the keys below a path would be dotted ones of a mapping above it, as `server.port` is below `server`. */
function isSpread(start: Node, steps: Step[], names: string[]): boolean {
  return names.some((name) => groupSteps(start, [...steps, name]).at(-1) !== name)
}

// Each key of the value goes where a path to it would lead, so that no setting comes to be there twice:
//   server.port: 80   +   { server: { port: 81 } }   ->   server.port: 81
/** Merges a value into a file with dotted keys, through `merge`, which takes a regrouped path. */
export function mergeDotted(
  start: Node,
  steps: Step[],
  value: Given,
  merge: (steps: Step[], value: Given) => void,
): void {
  const grouped = groupSteps(start, steps)
  const { entries } = value.value
  if (!start.scope.source.options.dottedKeys || entries.length === 0 || !hasPlainKeys(value.value)) {
    merge(grouped, value)
    return
  }
  const found = find(start, grouped)
  const present = found && deref(found)
  const names = entries.map(({ key }) => draftKeyText(key as Draft))
  if (present?.kind === 'mapping')
    merge(grouped, { ...value, value: { ...value.value, entries: [], spelling: undefined, origin: undefined } })
  else if ((present && isNull(present)) || !isSpread(start, steps, names)) {
    merge(grouped, value)
    return
  }
  for (const [index, entry] of entries.entries()) {
    const name = names[index] as string
    // A dotted key of the value is parted only to find what is there, or a mapping on the way. Else it keeps its spelling.
    const parted = [...steps, ...name.split('.')]
    const nested = find(start, groupSteps(start, parted.slice(0, steps.length + 1)))?.kind === 'mapping'
    const path = nested || find(start, groupSteps(start, parted)) ? parted : [...steps, name]
    mergeDotted(start, path, { ...entry, key: null, adopted: value.adopted }, merge)
  }
}
