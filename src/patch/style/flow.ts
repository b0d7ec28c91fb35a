// Whether a collection is written in flow, and with what padding.

import { isBarePair, isCollection, isEmpty, type Kind, type Node } from '../../ast/tree/node'
import { bodyStart, endOf, entryEnd, entryStart, startOf } from '../../ast/tree/spans'
import { type Draft, holdsComments } from '../../codec/draft/draft'
import { columnAt, startsLine } from '../../text/buffer/lines'
import { flowContextOf } from '../plan/flow-context'
import type { Evidence, Examples } from './examples'
import { shapeOfText } from './shape'
import { valuesOf } from './surroundings'

/** Whether a collection in a block, which could be written either way, is in flow. */
function inFlow(node: Node, kind: Kind): boolean | undefined {
  const free = node.kind === kind && node.entries.length > 0 && node.holder.parent.style === 'block'
  return free && node.holder.key?.value !== '<<' ? node.style === 'flow' : undefined
}

function firstValues({ entries }: Node): Node[] {
  return valuesOf(entries.slice(0, 4))
}

function flatInFlow(kind: Kind): Evidence<boolean> {
  return (node) => (node.kind === kind && firstValues(node).some(isCollection) ? undefined : inFlow(node, kind))
}

const FLAT = { mapping: flatInFlow('mapping'), sequence: flatInFlow('sequence') }

const isPattern = (text: unknown): boolean => shapeOfText(String(text)) === 'pattern'

function hasLines({ data, entries, style }: Draft): boolean {
  return (
    style === 'block' ||
    (typeof data === 'string' && data.includes('\n')) ||
    entries.some(({ value }) => hasLines(value))
  )
}

/** Whether a new collection in a block is written in flow. One that holds others is so only where its kin are. */
export function wantsFlow(draft: Draft, examples: Examples): boolean {
  const kind = draft.kind as keyof typeof FLAT
  const { replaced } = examples
  if (replaced?.kind === kind && replaced.entries.length > 0) return replaced.style === 'flow'
  const byOthers = (): boolean => {
    if (draft.entries.some(({ value }) => isCollection(value))) return false
    const patterns = isPattern(draft.entries[0]?.value.data)
    const alike: Evidence<boolean> = (node) =>
      node.kind === kind && isPattern(firstValues(node)[0]?.value) === patterns ? FLAT[kind](node) : undefined
    const near =
      (patterns ? examples.choose(alike, false) : examples.bySiblings(alike, false)) ??
      examples.bySiblings(FLAT[kind], false)
    if (near !== undefined) return near
    // Block is the usual way, so the file has to prefer flow clearly.
    const votes = examples.fileVotes(FLAT[kind])
    return 3 * votes.filter(Boolean).length > 2 * votes.length
  }
  const wanted = examples.byKin((node) => inFlow(node, kind), false) ?? byOthers()
  return wanted && !hasLines(draft) && !holdsComments(draft)
}

function paddingIn(kind: Kind): Evidence<string> {
  return (node) => {
    if (node.kind !== kind || node.style !== 'flow' || isBarePair(node) || !node.entries[0]) return undefined
    const [start, end] = [bodyStart(node) + 1, entryStart(node.entries[0])]
    return end === start ? '' : end === start + 1 && node.text.char(start) === ' ' ? ' ' : undefined
  }
}

/** The padding inside the brackets of a flow collection, by its kind. */
export const PADDING = { mapping: paddingIn('mapping'), sequence: paddingIn('sequence') }

function gapIn({ text }: Node, start: number, end: number, pattern: RegExp): string | undefined {
  return pattern.exec(text.view(start, Math.min(end, start + 4)))?.[0]
}

/** What parts the entries of a flow collection on one line. */
export const flowComma: Evidence<string> = (node) => {
  const [first, second] = node.style === 'flow' ? node.entries : []
  return first && second && gapIn(node, entryEnd(first), entryStart(second), /^ ?, ?$/)
}

/** What parts a key from its value in flow. */
export const flowColon: Evidence<string> = (node) => {
  const first = node.style === 'flow' ? node.entries[0] : undefined
  return first?.key && !isEmpty(first.value)
    ? gapIn(node, endOf(first.key), startOf(first.value), /^ ?: ?$/)
    : undefined
}

/** The lines of a new flow collection in a block, if the nearest one of its kind has a line for each entry. */
export function stackLike(kind: Kind, examples: Examples): Draft['stack'] {
  const example = examples.peers(kind).find(({ style }) => style === 'flow')
  if (!example?.entries.slice(0, 3).every((entry) => startsLine(example.text, entryStart(entry)))) return undefined
  const { unit, trailingComma = false } = flowContextOf(example, kind)
  const { text, holder } = example
  const own = holder.key && holder.parent.style === 'block' && startsLine(text, bodyStart(example))
  const below = own ? columnAt(text, bodyStart(example)) - holder.parent.column : undefined
  return unit === undefined ? undefined : { unit, trailingComma, below }
}
