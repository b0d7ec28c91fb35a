// Whether a string is quoted, and how. Quotes that a string needed say nothing of whether, but they do say how.
import { resolvedTag, resolvePlain } from '../../ast/resolve/scalars'
import { isBlockScalar, type Node } from '../../ast/tree/node'
import { type Draft, plainDraft } from '../../codec/draft/draft'
import { isAmbiguous } from '../../codec/encode/ambiguous'
import type { Layout } from '../../codec/encode/layout'
import { fitsPlain, isPrintable } from '../../codec/encode/scalar'
import { hasAction, maskInline } from '../../text/templates/mask'
import type { Examples } from './examples'

/** One of the two kinds of quotes. */
export type Quotes = 'single' | 'double'

function needsQuotes(text: string, flow: boolean): boolean {
  return !fitsPlain(text, flow) || isAmbiguous(text)
}

/** The quotes that a scalar has. */
export function quotesOf({ style }: Node): Quotes | undefined {
  return style === 'single' || style === 'double' ? style : undefined
}

/** Whether a string that could go either way is quoted. */
export function isQuotedByChoice(node: Node): boolean | undefined {
  if (node.kind !== 'scalar' || node.tag !== '' || isBlockScalar(node)) return undefined
  if (needsQuotes(node.value, node.holder.parent.style === 'flow')) return undefined
  return node.style !== 'plain'
}

/** The quotes of a string that neither kind suits better than the other. */
export function chosenQuotes(node: Node): Quotes | undefined {
  const suits = node.style === 'single' ? /"/ : /['\n\t]/
  return suits.test(node.value) ? undefined : quotesOf(node)
}

/** Strings with signs in them are quoted by many authors who leave words plain. */
const SIGNS = /[{}*#%$\\]/
const isQuotedWithSigns = (node: Node): boolean | undefined =>
  SIGNS.test(node.value) ? isQuotedByChoice(node) : undefined
const isQuotedWithout = (node: Node): boolean | undefined =>
  SIGNS.test(node.value) ? undefined : isQuotedByChoice(node)

function wantsQuotes(text: string, examples: Examples): boolean {
  const alike = SIGNS.test(text) ? isQuotedWithSigns : isQuotedWithout
  const near =
    examples.byKin(alike, false) ??
    examples.byKin(isQuotedByChoice, false) ??
    examples.bySiblings(alike, false) ??
    examples.bySiblings(isQuotedByChoice, false)
  if (near !== undefined) return near
  const votes = [alike, isQuotedByChoice].map((read) => examples.fileVotes(read)).find(({ length }) => length > 0) ?? []
  return votes.filter(Boolean).length > votes.length * 0.5
}

/** The kind of quotes that needs no escapes for a text; where both or neither do, the usual kind. */
export function quotesFor(text: string, examples: Examples): Quotes {
  const [single, double] = [!/['\t]/.test(text), !/["\\]/.test(text)]
  if (single !== double) return single ? 'single' : 'double'
  return examples.choose(chosenQuotes) ?? 'double'
}

/** Whether a plain string would be something else to a YAML 1.1 reader, as `yes` and a date are. */
function otherType({ style, value }: Pick<Node, 'style' | 'value'>): string | undefined {
  const { tag } = resolvePlain(value, '1.1')
  return tag === '!!str' || style === '' ? undefined : tag
}

/**
 * Whether a string that rule 3 would quote stays plain: a date among plain dates, and in dialect 1.2, where the
 * caller's `yes` is a string whichever way it was written, a switch among plain switches.
 */
function staysPlain(text: string, examples: Examples, { dialect }: Layout): boolean {
  const type = otherType({ style: 'plain', value: text })
  const readsAsText = typeof resolvePlain(text, dialect).data === 'string'
  if (!type || !readsAsText || type === '!!merge' || (dialect !== '1.2' && type !== '!!timestamp')) return false
  const plain = (node: Node): boolean | undefined =>
    node.kind === 'scalar' &&
    !node.tag &&
    otherType(node) === type &&
    (type !== '!!int' || resolvedTag(node) === '!!str')
      ? node.style === 'plain'
      : undefined
  return (dialect === '1.2' ? examples.choose(plain, false) : examples.byKin(plain, false)) ?? false
}

/** A string on one line, plain or in quotes as its examples are. `flow` tells whether it goes into a flow collection. */
export function quoted(draft: Draft, examples: Examples, layout: Layout, flow: boolean): Draft {
  const text = draft.data as string
  const { replaced } = examples
  const view = maskInline(text, layout.templates)
  const kept = replaced && quotesOf(replaced)
  if (kept) return { ...draft, style: kept }
  // Quotes around an action change what it renders as, so there the language decides.
  if (hasAction(view))
    return replaced?.style === 'plain' && hasAction(maskInline(replaced.value, layout.templates)[0] ?? '')
      ? { ...draft, style: 'plain' }
      : draft
  if (!isPrintable(text, layout)) return draft
  if (isAmbiguous(text) && fitsPlain(text, flow) && staysPlain(text, examples, layout))
    return { ...draft, ...plainDraft(text, text), anchor: draft.anchor }
  const wasPlain = replaced?.style === 'plain' && resolvedTag(replaced) === '!!str'
  const quotes = needsQuotes(text, flow) || (!wasPlain && wantsQuotes(text, examples))
  return quotes ? { ...draft, style: quotesFor(text, examples) } : draft
}
