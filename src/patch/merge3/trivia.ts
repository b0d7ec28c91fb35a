// Merges the comment lines and blank lines between rows. A line stays unless a side removed it, and every added line is
// kept, so there are never conflicts here.
import { commonTokens, type IndexPair } from '../../text/diff/common'
import type { Side, Three } from '../../text/diff/merge-lines'
import { threeWay } from './versions'

/** A comment line, a blank line, or the place of a row. */
export interface Token {
  /** A line without its blanks, or the id of a row. */
  text: string
  /** The whole line as it is to be written; `undefined` for a row. */
  line?: string
  /** Its white space in its own version: its indent relative to its row, and the spaces at its end. */
  blanks?: string
  /** Whether it is a comment right above a row. */
  isHead?: boolean
  /** Whether it stood at the margin inside a flow collection. */
  atFlowMargin?: boolean
}

function keyOf({ text, line }: Token): string {
  return line === undefined ? `\0${text}` : text
}

function isRow({ line }: Token): boolean {
  return line === undefined
}

/** Two lists of lines as one, in which the lines that both have come once. */
export function united(ours: readonly Token[], theirs: readonly Token[]): Token[] {
  const tokens: Token[] = []
  let [own, other] = [0, 0]
  for (const [one, two] of [
    ...commonTokens(ours.map(keyOf), theirs.map(keyOf)),
    [ours.length, theirs.length] as const,
  ]) {
    for (const token of [...ours.slice(own, one), ...theirs.slice(other, two), ...ours.slice(one, one + 1)])
      tokens.push(token)
    ;[own, other] = [one + 1, two + 1]
  }
  return tokens
}

/**
 * The comments that both sides added at one place, as pairs of indexes. Comments of a side's new rows are left out,
 * since two rows may have equal comments. The exception is the comment above the first row, if both sides have
 * `rewritten` one of the base there.
 */
function repeatsIn(ours: Token[], theirs: Token[], rewritten: boolean): IndexPair[] {
  const [own = [], other = []] = [ours, theirs].map((tokens) => {
    const [first, last] = [tokens.findIndex(isRow), tokens.findLastIndex(isRow)]
    return [...tokens.entries()].filter(
      ([at, { text, isHead }]) => text !== '' && (at > last || (at < first && (rewritten || !isHead))),
    )
  })
  const keys = (free: typeof own): string[] => free.map(([, token]) => keyOf(token))
  return commonTokens(keys(own), keys(other)).map(([one, two]) => [own[one]?.[0], other[two]?.[0]] as IndexPair)
}

/** Joins what both sides added at one place, with no comment twice. Comments that both start with stay on top. */
function onceEach(ours: Token[], theirs: Token[], rewritten: boolean): Token[] {
  const repeats = ours.length > 0 && theirs.length > 0 ? repeatsIn(ours, theirs, rewritten) : []
  const [one, two] = repeats.findLast(
    ([own, other]) => ![...ours.slice(0, own), ...theirs.slice(0, other)].some(isRow),
  ) ?? [-1, -1]
  const later = new Set(repeats.map(([, other]) => other))
  return [
    ...united(ours.slice(0, one + 1), theirs.slice(0, two + 1)),
    ...bothAdded(
      ours.slice(one + 1),
      theirs.filter((_, at) => at > two && !later.has(at)),
    ),
  ]
}

/** What both sides have added at one place. A comment above the next row stays right above it. */
function bothAdded(ours: Token[], theirs: Token[]): Token[] {
  if (ours.length === 0 || theirs.length === 0) return [...ours, ...theirs]
  const [[own, ownHead], [other, otherHead]] = [ours, theirs].map((tokens) => {
    const cut = tokens.findLastIndex(({ isHead }) => !isHead) + 1
    return [tokens.slice(0, cut), tokens.slice(cut)]
  }) as [[Token[], Token[]], [Token[], Token[]]]
  const rows = new Set(own.filter(isRow).map(keyOf))
  const apart = (rows.size > 0 || other.some(isRow)) && !other.some((token) => rows.has(keyOf(token)))
  // Order of the two additions: comments without a row go first, as they are about the row above. A lone blank line
  // goes last, as it sets off the next row.
  const leads = (tokens: Token[]): number => (tokens.some(isRow) ? 1 : tokens.some(({ text }) => text) ? 2 : 0)
  const [first, second] = leads(other) > leads(own) ? [other, own] : [own, other]
  const doubled = first.at(-1)?.text === '' && second[0]?.text === ''
  // A blank line that a side has put above the next row stays above it.
  const parting = first.some(isRow) && first.at(-1)?.text === '' && second.at(-1)?.text ? first.slice(-1) : []
  const body = apart ? [...first, ...second.slice(Number(doubled)), ...parting] : united(own, other)
  return [...body, ...united(ownHead, otherHead)]
}

/** The three-way merge of a stretch. */
export function mergeTokens(tokens: Three<Token[]>): Token[] {
  const { base } = tokens
  const keys = base.map(keyOf)
  const kept = {
    ours: new Map(commonTokens(keys, tokens.ours.map(keyOf))),
    theirs: new Map(commonTokens(keys, tokens.theirs.map(keyOf))),
  }
  const places = { ours: new Set(kept.ours.values()), theirs: new Set(kept.theirs.values()) }
  const merged: Token[] = []
  const done = { ours: 0, theirs: 0 }
  const addedUpTo = (side: Side, end: number): Token[] => {
    const from = done[side]
    done[side] = end + 1
    return tokens[side].slice(from, end).filter((_, at) => !places[side].has(from + at))
  }
  for (let [from, at] = [0, 0]; at <= base.length; at++) {
    const [own, other] =
      at < base.length ? [kept.ours.get(at), kept.theirs.get(at)] : [tokens.ours.length, tokens.theirs.length]
    if (own === undefined || other === undefined) continue
    const rewritten = base.slice(from, at).some(({ text, line }) => line !== undefined && text !== '')
    from = at + 1
    for (const token of onceEach(addedUpTo('ours', own), addedUpTo('theirs', other), rewritten)) merged.push(token)
    const [ours, theirs] = [tokens.ours[own], tokens.theirs[other]]
    if (ours && theirs) merged.push(ours.blanks === base[at]?.blanks && theirs.blanks !== ours.blanks ? theirs : ours)
  }
  return merged
}

/** The three-way merge of a line comment with the blanks before it. Where each side has written its own, both stay. */
export function mergeComment({ base, ours, theirs }: Three<string>): string[] {
  const [old, own, other] = [base, ours, theirs].map((comment) => comment.trim())
  const gapOf = (comment: string): string => /^\s*/.exec(comment)?.[0] ?? ''
  const gap = ours === '' || (theirs !== '' && base !== '' && gapOf(ours) === gapOf(base)) ? gapOf(theirs) : gapOf(ours)
  if (ours === base || theirs === base) return [threeWay(base, ours, theirs)].filter(Boolean)
  const texts = own === old || other === old ? [threeWay(old, own, other)] : [...new Set([own, other])]
  return texts.filter(Boolean).map((text) => gap + text)
}
