// Measures how distinctive a value is, and how much two values have in common.

import { isStandardTag } from '../../ast/resolve/scalars'
import type { Part } from './part'

/** Whether a part has a tag of the file's own, which data cannot carry. */
export function isTagged({ tag }: Part): boolean {
  return tag !== '' && !isStandardTag(tag)
}

/** Whether the key of `next` has taken the place of the tag of `old`, as in `Ref: G` for `!Ref G`. */
export function spellsOutTag(old: Part, next: Part): boolean {
  return isTagged(old) && next.name?.endsWith(old.tag.slice(1)) === true
}

/** The print of a switch in any spelling, of null, 0 and 1, and of an empty value. */
const COMMON = /^(?:"?(?:true|false|yes|no|on|off|null|0|1)"?|""|\{\}|\[\])$/i

/** Whether a value is so common that finding it in two places means nothing. */
export function isCommon(part: Part): boolean {
  return part.children.length === 0 && COMMON.test(part.print)
}

/** Whether a value is a common one, or holds nothing else, as `{ enabled: true }` does. */
export function isTrivial(part: Part): boolean {
  const [only, second] = part.children
  return only ? !second && isTrivial(only) : isCommon(part)
}

/** The string that a part is; `undefined` for any other value. */
export function stringOf({ kind, print }: Part): string | undefined {
  return kind === 'scalar' && print.startsWith('"') ? print.slice(1, -1) : undefined
}

/** Strings that are picked from a few choices, so that unrelated settings have the same ones. */
const STOCK_TEXTS = [
  /^[A-Z][A-Za-z]*$/, // a constant, such as IfNotPresent or TCP
  /^\/\w*$/, // a path of one step, such as /metrics or /tmp
  /^(?:trace|debug|info|warn|warning|error|json|text)$/, // a level or a format of logs
  /^(?:https?|tcp|udp|localhost|0\.0\.0\.0|127\.0\.0\.1)$/, // a protocol, or this machine
  /^(?:default|auto|none|always|never|latest)$/, // the choice of one who has made none
]

/** Whether a value is a common one, or a string that many settings have by default. */
export function isStock(part: Part): boolean {
  const text = stringOf(part)
  return isCommon(part) || (text !== undefined && STOCK_TEXTS.some((pattern) => pattern.test(text)))
}

/** Whether a value is a string that somebody made up: no stock value, and no amount such as `30s` or `128Mi`. */
export function isOwnText(part: Part): boolean {
  const text = stringOf(part)
  return text !== undefined && !isStock(part) && !/^-?\d+(?:\.\d+)?[a-z%]{0,2}$/i.test(text)
}

/** A text of this length is longer than most single words and amounts, which can be equal by chance. */
const TELLING_LENGTH = 12

/** Whether a value is distinctive enough to be recognised under any key. */
export function isTelling(part: Part): boolean {
  if (isTrivial(part)) return false
  return part.children.length > 0 || isTagged(part) || (stringOf(part) ?? part.print).length >= TELLING_LENGTH
}

/** The print of a value without its version or its setting: that of `redis` for `redis:6`, `redis@v6` and `redis==6`. */
export function stemOf(part: Part): string {
  const text = stringOf(part) ?? ''
  const stem = (/\s/.test(text) ? text : text.replace(/[=<>~@].*|:[^:/]*$/, '')).replace(
    /\bv\d+[\d.]*|\d+(?:\.\d+)+/g,
    '',
  )
  return /\p{L}{2}/u.test(stem) ? `"${stem}"` : part.print
}

/** `stemOf` without digits, so that `node14` matches `node16`. Use it only where a mistake just misplaces a comment. */
export function roughStemOf(part: Part): string {
  const stem = stemOf(part)
  const rough = stem.replace(/\d+/g, '')
  return stringOf(part) !== undefined && /\p{L}{2}/u.test(rough) ? rough : stem
}

/** A value without entries, and the keys that lead to it. The items of a list have the same path. */
export type Leaf = readonly [path: string, value: Part]

/** The leaves of a value. One without entries is its own. */
export function leavesOf(top: Part): Leaf[] {
  const leaves: Leaf[] = []
  const visit = (part: Part, path: string): void => {
    if (part.children.length === 0) leaves.push([path, part])
    for (const child of part.children) visit(child, `${path}${child.name ?? ''}\0`)
  }
  visit(top, '')
  return leaves
}

/** How often a collection holds each scalar, with the keys that lead to it. */
interface Contents {
  counts: Map<string, number>
  size: number
}

const known = new WeakMap<Part, Contents>()

function contentsOf(top: Part): Contents {
  let contents = known.get(top)
  if (!contents) {
    const tokens = leavesOf(top).map(([path, leaf]) => `${isCommon(leaf) ? '\0' : '!'}${path}${leaf.print}`)
    contents = { counts: tally(tokens), size: tokens.length }
    known.set(top, contents)
  }
  return contents
}

/** How often each text is there. */
export function tally(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>()
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1)
  return counts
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

/** Whether two values are equal, or are collections that are mostly the same. */
export function isAlike(first: Part, second: Part): boolean {
  return first.print === second.print || isMostlySame(first, second)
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
