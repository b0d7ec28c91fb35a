// Whether a collection is written in flow, and with what padding.
import { isBarePair, isCollection, type Kind } from '../../ast/tree/node'
import { bodyStart, entryStart } from '../../ast/tree/spans'
import { type Draft, holdsComments } from '../../codec/draft/draft'
import type { Evidence, Examples } from './examples'
import { readable } from './surroundings'

/** Whether a collection in a block, which could be written either way, is in flow. */
function inFlow(kind: Kind, flatOnly: boolean): Evidence<boolean> {
  return (node) => {
    if (node.kind !== kind || node.entries.length === 0 || node.holder.parent.style !== 'block') return undefined
    if (node.holder.key?.value === '<<') return undefined
    const nested = node.entries.slice(0, 4).some((entry) => isCollection(readable(entry) ?? node))
    return flatOnly && nested ? undefined : node.style === 'flow'
  }
}

const FLAT = { mapping: inFlow('mapping', true), sequence: inFlow('sequence', true) }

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
  const flat = !draft.entries.some(({ value }) => isCollection(value))
  const usual = (): boolean => {
    const votes = examples.fileVotes(FLAT[kind])
    return votes.filter(Boolean).length > votes.length * 0.5 && votes.length > 0
  }
  const wanted =
    examples.byKin(inFlow(kind, false), false) ?? (flat && (examples.bySiblings(FLAT[kind], false) ?? usual()))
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
