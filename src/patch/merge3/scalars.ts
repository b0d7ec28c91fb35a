// The merge of one scalar: its data, its spelling, and the lines of a block scalar.

import { dataOf } from '../../ast/resolve/scalars'
import { isBlockScalar, type Node } from '../../ast/tree/node'
import { bodyStart, endOf } from '../../ast/tree/spans'
import { type Draft, type Spelling, scalarDraft } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import { draftOfRaw, raw } from '../../codec/draft/raw'
import { printOf } from '../../codec/draft/same'
import { spaces } from '../../text/buffer/view'
import { mergeLines, type Side, type Three } from '../../text/diff/merge-lines'
import type { Part } from '../match/part'
import { threeWay } from './versions'

/** The text of a node, apart from its indents and the comment on a block scalar's header. */
export function spellingOf(node: Node): string {
  if (node.kind === 'document') return ''
  const text = node.text.slice(bodyStart(node), endOf(node)).replace(/(?:\r\n?|\n)[ \t]*/g, '\n')
  return isBlockScalar(node) ? text.replace(/^(\S+).*/, '$1') : text
}

/** As `spellingOf`, for the key of a part. */
export function keySpellingOf({ of: { holder } }: Part<Node>): string | undefined {
  return holder.key ? spellingOf(holder.key) : undefined
}

/**
 * If one side changed a string and the other changed its style, the new string in the new style. `undefined` if adding
 * or removing quotes would change its type, as for `off`.
 */
export function restyled(base: Node, changed: Node, other: Node): Draft | undefined {
  const strings = [base, changed].every((node) => node.kind === 'scalar' && typeof dataOf(node) === 'string')
  if (!strings || changed.style !== base.style || other.style === base.style || !other.style) return undefined
  const draft = { ...scalarDraft(dataOf(changed)), style: other.style, tag: changed.tag }
  return printOf(draft, 'yaml') === printOf(changed, 'yaml') ? draft : undefined
}

/** A text that is equal for two keys if every reader takes them for the same. */
export function keyPrintOf({ of: { holder } }: Part<Node>): string | undefined {
  return holder.key?.kind === 'scalar' ? printOf(holder.key, 'yaml') : undefined
}

function mergeText(base: string, ours: string, theirs: string, resolve?: Side): string | undefined {
  const { text, conflicts } = mergeLines({ base: `${base}\n`, ours: `${ours}\n`, theirs: `${theirs}\n` }, { resolve })
  return conflicts.length === 0 ? text.slice(0, -1) : undefined
}

/** The breaks that end a value are set by its header, so a change to them touches no line. */
function mergeValues(values: string[], winner: Side | undefined): string | undefined {
  const bodies = values.map((value) => value.replace(/(?<!\n)\n+$/, '')) as [string, string, string]
  const ends = values.map((value, at) => value.slice(bodies[at]?.length)) as [string, string, string]
  const end = new Set(ends).size < 3 ? threeWay(...ends) : winner && ends[winner === 'ours' ? 1 : 2]
  const body = mergeText(...bodies, winner)
  return body === undefined || end === undefined ? undefined : body + end
}

/** Folded text is merged by the lines that it is written in, for its value has a line to a paragraph. */
function mergeFolded({ base, ours, theirs }: Three<Node>, winner: Side | undefined): Draft | undefined {
  const written = [base, ours, theirs].map((node) => {
    const [header = '', ...lines] = (draftOfNode(node).spelling as Spelling).text.split('\n')
    return { header, body: lines.map((line) => line.slice(node.column)).join('\n') }
  })
  const header = threeWay(...(written.map((each) => each.header) as [string, string, string]))
  const body = mergeText(...(written.map((each) => each.body) as [string, string, string]), winner)
  if (body === undefined || written.some((each) => /[\d+]/.test(each.header)) || /^\n* /.test(body)) return undefined
  const own = draftOfNode(ours)
  const indented = (column: number): string => `${header}\n${body.replace(/^(?=.)/gm, spaces(column))}`
  const { data } = draftOfRaw(raw(`${indented(1)}\n`), {}).value
  return { ...own, data, spelling: { ...(own.spelling as Spelling), text: indented(ours.column) } }
}

/** Merges block scalars that both sides have changed, line by line; `undefined` if they are none, or conflict and have no `winner`. */
export function mergeBlocks(nodes: Three<Node>, winner?: Side): Draft | undefined {
  const { base, ours, theirs } = nodes
  const all = [base, ours, theirs]
  const texts = all.every((node) => node.kind === 'scalar' && typeof dataOf(node) === 'string' && node.tag === base.tag)
  if (!texts || !all.some(isBlockScalar) || base.tag === '!!binary') return undefined
  const folded = all.every(({ style }) => style === 'folded') ? mergeFolded(nodes, winner) : undefined
  const data = folded
    ? undefined
    : mergeValues(
        all.map(({ value }) => value),
        winner,
      )
  const style = threeWay(base.style, ours.style, theirs.style) || undefined
  return data === undefined ? folded : { ...scalarDraft(data), style, tag: base.tag }
}
