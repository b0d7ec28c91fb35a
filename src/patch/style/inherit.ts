// What a new value takes over from the node that it replaces.

import { dataOf, isStandardTag, readScalar, resolvedTag, sameScalar } from '../../ast/resolve/scalars'
import type { Node } from '../../ast/tree/node'
import { type Draft, revised } from '../../codec/draft/draft'
import { isYaml } from '../../codec/draft/same'
import { numberText } from '../../codec/encode/scalar'
import { spelledFor } from './spell'

/** A fresh draft in the spelling of the node that it replaces or overrides, as far as that can hold it. */
export function spelledLike(draft: Draft, old: Node): Draft {
  return spelledFor(draft, old)
}

function keepsTag(draft: Draft, old: Node): boolean {
  const { tag } = old
  const { data, kind } = draft
  if (kind === 'alias') return false
  // Other readers take a scalar with a tag that they do not know for a string. So where a string gives way to a
  // number, a boolean or null, the tag has to go, or the value would not read back.
  if (!isStandardTag(tag))
    return kind === old.kind && (kind !== 'scalar' || typeof data === 'string' || typeof dataOf(old) === typeof data)
  if (kind !== 'scalar') return tag === (kind === 'mapping' ? '!!map' : '!!seq')
  if (old.kind !== 'scalar' || tag === '!!binary' || tag === '!!merge' || draft.spelling?.text === '') return false
  const read = readScalar(typeof data === 'number' ? numberText(data) : String(data), true, tag, old.scope.dialect)
  // Not every reader takes `!!float 3`.
  const isWhole = Number.isInteger(data) && !draft.spelling?.text.includes('.')
  return read !== undefined && sameScalar(read, data) && (tag !== '!!float' || !isWhole)
}

/**
 * The draft that replaces a node: with its identity, its anchor, its spelling, and its tag if that still fits.
 * YAML that is written already, as a node or raw text is, has only its own tag.
 */
export function inherit(draft: Draft, old: Node): Draft {
  const spelled = spelledFor(draft, old)
  const tag = draft.tag || (old.tag && !isYaml(draft) && keepsTag(spelled, old) ? old.tag : '')
  const typed = tag === '!!str' && !draft.style && old.style === 'plain' && resolvedTag(old) === tag
  const anchor = draft.kind === 'alias' ? '' : old.anchor || draft.anchor
  return revised(spelled, { tag, anchor, reuses: old, ...(typed && { style: 'plain' }) })
}
