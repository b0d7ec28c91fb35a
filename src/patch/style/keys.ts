// How a key is spelled.

import type { Dialect } from '../../ast/options'
import { isNull, resolvedTag } from '../../ast/resolve/scalars'
import { isMember } from '../../ast/tree/keys'
import type { Entry } from '../../ast/tree/node'
import { type Draft, plainDraft } from '../../codec/draft/draft'
import { isAmbiguous } from '../../codec/encode/ambiguous'
import { fitsPlain } from '../../codec/encode/scalar'
import { type Evidence, type Examples, votesOf } from './examples'
import { isInJson, isQuotedByChoice, quotesFor, quotesOf } from './quotes'
import { keyStaysPlain } from './typed-text'

type Look = 'plain' | 'single' | 'double'

function ofKey<T>(read: Evidence<T>): Evidence<T> {
  return ({ holder: { key } }) => (key?.kind === 'scalar' && !key.tag ? read(key) : undefined)
}

const anyLook = ofKey((key): Look => quotesOf(key) ?? 'plain')
const chosenLook = ofKey((key): Look | undefined =>
  isQuotedByChoice(key) === undefined ? undefined : (quotesOf(key) ?? 'plain'),
)
const numberLook = ofKey((key): Look | undefined =>
  !/^\d+$/.test(key.value) ? undefined : (quotesOf(key) ?? (resolvedTag(key) === '!!int' ? 'plain' : undefined)),
)

/** Whether a null is written as its key alone. */
export const showsBareKey: Evidence<boolean> = (node) =>
  node.holder.key && isNull(node) ? isMember(node.holder) : undefined

function shared(votes: readonly Look[]): Look | undefined {
  return votes.length === 0 ? undefined : votes.every((vote) => vote === votes[0]) ? votes[0] : 'plain'
}

/**
 * A new key is a plain number only if another key is. If the others are quoted, even in different quotes, it stays a
 * string.
 */
function numbersLook(votes: readonly Look[]): Look | undefined {
  return votes.includes('plain') ? 'plain' : votes[0]
}

/** Whether nothing is settled yet about how a draft looks. */
export function isOpen({ style, spelling, origin }: Draft): boolean {
  return !style && !spelling && !origin
}

/** A key that is written plain, whatever another reader takes it for. */
export function plainKey(key: Draft): Draft {
  return { ...key, style: 'plain', spelling: { text: String(key.data), column: 0 } }
}

function withLook(key: Draft, look: Look | undefined): Draft {
  const text = String(key.data)
  if (typeof key.data !== 'string' && typeof key.data !== 'number') return key
  if (look === 'plain' && /^(?:0|[1-9]\d{0,14})$/.test(text)) return plainDraft(Number(text), text)
  return look && look !== 'plain' ? { ...key, data: text, style: look } : key
}

/** A key in the quotes that all of `entries` have, or a plain number among plain numbers. */
export function keyLike(key: Draft, entries: readonly Entry[]): Draft {
  if (!isOpen(key) || key.kind !== 'scalar') return key
  const keys = entries.flatMap((entry) => entry.key ?? [])
  const look = shared(votesOf(keys, anyLook))
  return withLook(key, look === 'plain' ? numbersLook(votesOf(keys, numberLook)) : look)
}

/** A new key as its kin spell it, or else in the quotes that all its siblings have. A number follows other numbers. */
export function spelledKey(key: Draft, examples: Examples, dialect: Dialect, flow: boolean): Draft {
  if (!isOpen(key) || key.kind !== 'scalar') return key
  const text = String(key.data)
  const everywhere = (read: Evidence<Look>): Look | undefined =>
    shared(votesOf(examples.siblings(), read)) ?? shared(examples.fileVotes(read))
  const number = /^\d+$/.test(text)
    ? (examples.byKin(numberLook) ?? examples.bySiblings(numberLook) ?? numbersLook(examples.fileVotes(numberLook)))
    : undefined
  if (number) return withLook(key, number)
  if (key.data === text && keyStaysPlain(text, examples, dialect, flow)) return plainKey(key)
  const own = everywhere(chosenLook)
  const look =
    own === 'plain' || !own
      ? (examples.byKin((node) => (own && isInJson(node) ? undefined : anyLook(node))) ?? own)
      : own
  if (look && look !== 'plain') return withLook(key, look)
  const needs = typeof key.data === 'string' && (isAmbiguous(text) || !fitsPlain(text, false)) && !/[\n{]/.test(text)
  return needs ? { ...key, style: quotesFor(text, examples) } : key
}
