// Decides whether a string is quoted, and with which quotes. A string that had to be quoted says nothing about the
// first question, but does show which quotes the author prefers.

import { dataOf, resolvedTag } from '../../ast/resolve/scalars'
import { isBlockScalar, type Node } from '../../ast/tree/node'
import { type Draft, plainDraft } from '../../codec/draft/draft'
import { isAmbiguous } from '../../codec/encode/ambiguous'
import { firstActionIn, type Layout } from '../../codec/encode/layout'
import { fitsPlain, isPrintable } from '../../codec/encode/scalar'
import { type Evidence, type Examples, votesOf, winner } from './examples'
import { shapeOfText, type TextShape } from './shape'
import { valueStaysPlain } from './typed-text'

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

/** A habit as the strings of each shape show it. */
function byShape<T>(read: Evidence<T>): Record<TextShape, Evidence<T>> {
  const only =
    (shape: TextShape): Evidence<T> =>
    (node) =>
      shapeOfText(node.value) === shape ? read(node) : undefined
  return { word: only('word'), text: only('text'), pattern: only('pattern') }
}

const ALIKE = byShape(isQuotedByChoice)
const KINDS = byShape(chosenQuotes)
const isQuotedPattern = byShape((node) => quotesOf(node) && true).pattern

// The wider file needs at least this many strings to count as having a habit.
const LEAST_IN_FILE = 3

function wantsQuotes(text: string, examples: Examples): boolean {
  const shape = shapeOfText(text)
  const alike = ALIKE[shape]
  const inFile = (read: Evidence<boolean>): boolean | undefined => {
    const votes = examples.fileVotes(read)
    return votes.length === 0 ? undefined : votes.length >= LEAST_IN_FILE && winner(votes, false)
  }
  // A pattern such as `*.js` follows other patterns anywhere in the file. Most patterns have to be quoted, so here
  // those count as examples too.
  const asPattern = (): boolean | undefined =>
    examples.bySiblings(alike, false) ?? inFile(alike) ?? examples.choose(isQuotedPattern)
  return (
    examples.byKin(alike, false) ??
    examples.byKin(isQuotedByChoice, false) ??
    (shape === 'pattern' ? asPattern() : examples.bySiblings(alike, false)) ??
    examples.bySiblings(isQuotedByChoice, false) ??
    inFile(alike) ??
    inFile(isQuotedByChoice) ??
    false
  )
}

/** Whether the text around is JSON in spirit, with comments or beside other documents: its keys and strings all have double quotes. */
function isJsonLike({ file }: Examples): boolean {
  const near = votesOf(file, (node) => (node.holder.parent.style === 'flow' ? node : false))
  const inFlow = near.slice(0, near.includes(false) ? near.indexOf(false) : undefined) as Node[]
  const keys = inFlow.flatMap(({ holder }) => holder.key ?? [])
  const strings = [...keys, ...inFlow.filter((node) => resolvedTag(node) === '!!str')]
  return keys.length > 0 && strings.every(({ style }) => style === 'double')
}

/** Whether a value stands in what may be pasted JSON, whose quotes say nothing of the YAML around it. */
export function isInJson({ holder: { key, parent } }: Node): boolean {
  return parent.style === 'flow' && (key ?? parent.holder.key)?.style === 'double'
}

/** The quotes that the very same string has elsewhere, unless it needed them there and does not here. */
function quotesOfTwin(text: string, examples: Examples, needed: boolean): Quotes | undefined {
  const twin = examples.file.quoted(text)
  return twin && !isInJson(twin) && (needed || isQuotedByChoice(twin)) ? quotesOf(twin) : undefined
}

/** The kind of quotes that needs no escapes for a text; where both or neither do, the usual kind. */
export function quotesFor(text: string, examples: Examples): Quotes {
  const [single, double] = [!/['\t]/.test(text), !/["\\]/.test(text)]
  if (single !== double) return single ? 'single' : 'double'
  return (
    examples.choose(KINDS[shapeOfText(text)]) ?? examples.choose(chosenQuotes) ?? examples.defaults.quotes ?? 'double'
  )
}

/** A string on one line, plain or in quotes as its examples are. `flow` tells whether it goes into a flow collection. */
export function quoted(draft: Draft, examples: Examples, layout: Layout, flow: boolean): Draft {
  const text = draft.data as string
  const { replaced } = examples
  const kept = replaced && quotesOf(replaced)
  if (kept) return { ...draft, style: kept }
  // Quotes around an action change what it renders as, so there the language decides.
  if (firstActionIn(layout, text) >= 0)
    return replaced?.style === 'plain' && firstActionIn(layout, replaced.value) === 0
      ? { ...draft, style: 'plain' }
      : draft
  if (!isPrintable(text, layout)) return draft
  if (valueStaysPlain(text, examples, layout.dialect, flow))
    return { ...draft, ...plainDraft(text, text), anchor: draft.anchor }
  const needed = needsQuotes(text, flow)
  if (!needed && replaced?.style === 'plain' && dataOf(replaced) !== null) return draft
  if (flow && isJsonLike(examples)) return { ...draft, style: 'double' }
  const style =
    quotesOfTwin(text, examples, needed) ?? ((needed || wantsQuotes(text, examples)) && quotesFor(text, examples))
  return style ? { ...draft, style } : draft
}
