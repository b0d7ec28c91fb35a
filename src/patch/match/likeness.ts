import { isStandardTag } from '../../ast/resolve/scalars'
import type { Part } from './part'

const COMMON = new Set(['null', 'true', 'false', '0', '1', '""', '{}', '[]'])

/** Whether a part has a tag of the file's own, which data cannot carry. */
export function isTagged({ tag }: Part): boolean {
  return tag !== '' && !isStandardTag(tag)
}

/** Whether a value is so common that to meet it twice means nothing. */
export function isCommon(part: Part): boolean {
  return part.children.length === 0 && COMMON.has(part.print)
}

/** Whether a value is a common one, or holds nothing else, as `{ enabled: true }` does. */
export function isTrivial(part: Part): boolean {
  const [only, second] = part.children
  return only ? !second && isTrivial(only) : isCommon(part)
}

// Under another key, a shorter text can be equal by chance.
const TELLING_LENGTH = 12

/** Whether a value says enough by itself to be known again. */
export function isTelling(part: Part): boolean {
  return !isTrivial(part) && (part.children.length > 0 || isTagged(part) || part.print.length >= TELLING_LENGTH + 2)
}

/** How often a collection holds each scalar, with the keys that lead to it. */
interface Contents {
  counts: Map<string, number>
  size: number
}

const known = new WeakMap<Part, Contents>()

function contentsOf(top: Part): Contents {
  const contents = known.get(top) ?? { counts: new Map<string, number>(), size: 0 }
  const visit = (part: Part, path: string): void => {
    for (const child of part.children) visit(child, `${path}\0${child.name ?? ''}`)
    if (part.children.length > 0) return
    const token = `${isCommon(part) ? '' : '!'}${path}\0${part.print}`
    contents.counts.set(token, (contents.counts.get(token) ?? 0) + 1)
    contents.size++
  }
  if (contents.size === 0) visit(top, '')
  known.set(top, contents)
  return contents
}

/** The share of their scalars that two collections both hold, from 0 to 1. One common value alone is chance. */
export function overlap(first: Part, second: Part): number {
  if (first.kind !== second.kind || first.children.length === 0 || second.children.length === 0) return 0
  const [few, many] = [contentsOf(first), contentsOf(second)].sort((a, b) => a.size - b.size) as [Contents, Contents]
  let both = 0
  let telling = false
  for (const [token, count] of few.counts) {
    const shared = Math.min(count, many.counts.get(token) ?? 0)
    both += shared
    telling ||= shared > 0 && token.startsWith('!')
  }
  return telling || both > 1 ? (2 * both) / (few.size + many.size) : 0
}

/** Whether two collections have at least half of their scalars in common. */
export function isMostlySame(first: Part, second: Part): boolean {
  return overlap(first, second) >= 0.5
}

function sameEnds(first: string, second: string): number {
  const most = Math.min(first.length, second.length)
  let head = 0
  while (head < most && first[head] === second[head]) head++
  let tail = 0
  while (head + tail < most && first.at(-1 - tail) === second.at(-1 - tail)) tail++
  return (head + tail) / (1 + Math.max(first.length, second.length))
}

/** A score for how much one item looks like another: 0 for different kinds, and more for each thing that they share. */
export function likeness(old: Part, next: Part): number {
  if (old.kind !== next.kind) return 0
  if (old.kind !== 'mapping')
    return 1 + (old.kind === 'sequence' ? overlap(old, next) : sameEnds(old.print, next.print))
  return next.children.reduce((sum, child) => {
    const own = old.child(child.name)
    return sum + (!own ? 0 : own.print === child.print ? 3 : 1 + sameEnds(own.print, child.print))
  }, 1)
}
