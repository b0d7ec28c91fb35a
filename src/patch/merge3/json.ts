// JSON stays JSON, as long as that loses nothing.

import { dataOf } from '../../ast/resolve/scalars'
import { rootOf, type Source } from '../../ast/tree/node'
import type { Side, Three } from '../../text/diff/merge-lines'
import { hostOf } from '../hosts/host'
import type { Merged } from './combine'
import { directivesOf } from './directives'
import { remarksIn } from './remarks'
import { mapThree, otherThan } from './versions'

function fitsJson({ from, draft, tag, children, directives }: Merged): boolean {
  const data = draft ? draft.data : from.kind === 'scalar' && dataOf(from.of)
  const isMerge = children.some(
    ({ keyFrom }) => keyFrom.name === '<<' || (keyFrom.of.holder.key?.kind ?? 'scalar') !== 'scalar',
  )
  return (
    (draft ?? from).kind !== 'alias' &&
    tag === '' &&
    !isMerge &&
    !directivesOf(directives) &&
    (typeof data !== 'number' || Number.isFinite(data)) &&
    children.every(fitsJson)
  )
}

/**
 * The side that is JSON, if the result is to be so too. It is not if the other side has turned JSON into block YAML,
 * has added what JSON cannot hold, or if the JSON is only something like `{}`.
 */
export function jsonSide(sources: Three<Source>, merged: Merged): Side | undefined {
  const isJson = mapThree(sources, (source) => hostOf(source).json)
  if (isJson.ours && isJson.theirs) return 'ours'
  const side = isJson.ours ? 'ours' : isJson.theirs && !isJson.base ? 'theirs' : undefined
  if (!side || !sources[side].text.original.includes('"')) return undefined
  const { stream } = sources[otherThan(side)]
  const leftJson = isJson.base && stream.entries.some(({ value }) => rootOf(value).style !== 'flow')
  const old = remarksIn(sources.base.stream)
  const annotates = remarksIn(stream).all.some(({ text }) => old.count(text) < remarksIn(stream).count(text))
  return leftJson || annotates || merged.children.length !== 1 || !merged.children.every(fitsJson) ? undefined : side
}
