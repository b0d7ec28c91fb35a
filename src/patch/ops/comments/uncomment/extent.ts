// Which comment lines make up one switched-off entry.

import { lineKindOf } from '../../../../ast/comments/kinds'
import {
  awaitsValue,
  type CommentLine,
  collectionKindOf,
  commentLineAt,
  contentColumn,
  formerColumn,
  isItem,
  pairIn,
} from '../../../../ast/comments/lines'
import { announcesExample, isRemark, isSentence, offersOther } from '../../../../ast/comments/prose'
import type { Node } from '../../../../ast/tree/node'
import { lineAt } from '../../../../text/buffer/lines'

/** The lines of an entry. */
export interface Extent {
  lines: CommentLine[]
  /** A further line that may or may not belong to the entry. */
  doubt?: CommentLine | undefined
}

// A value after which a deeper line can only be a remark.
const COMPLETE = /^(?:[^\s"'[{|>&!]\S*|\[\]|\{\}|"[^"\\]*"|'[^']*')$/

/** Whether a line goes on with the entry that `first` starts. */
function continues(first: CommentLine, next: CommentLine): boolean {
  const step = contentColumn(next) - contentColumn(first)
  const open = awaitsValue(first)
  if (first.content.trim() === '?') return step >= 0
  if (step === 0) return /^[\]}]/.test(next.content) || (open && !isItem(first.content) && isItem(next.content))
  if (step < 0) return false
  // Below `#key: value`, a line `# text` is a comment with the usual space.
  if (first.gap === 0 && next.gap === 1 && step === 1) return open && collectionKindOf(next) !== undefined
  return !COMPLETE.test(pairIn(first.content)?.value ?? '') || next.content.startsWith('#')
}

/** Whether deeper text right below `key: word` could be the rest of that value as well as a remark on it. */
function mayGoOn(first: CommentLine, next: CommentLine): boolean {
  const value = pairIn(first.content)?.value ?? ''
  const isText = /^\p{L}/u.test(value) && !/^(?:true|false|null)$/i.test(value)
  const deeper = next.line.start === first.line.next && contentColumn(next) > contentColumn(first) + 1
  return isText && deeper && !collectionKindOf(next) && !next.content.startsWith('(')
}

function isBare({ content }: CommentLine): boolean {
  return content.trim() === ''
}

/** A line without the dashes that open it. */
function pastDashes(comment: CommentLine): CommentLine {
  const [dashes] = /^(?:- +)*/.exec(comment.content) as RegExpExecArray
  return { ...comment, gap: comment.gap + dashes.length, content: comment.content.slice(dashes.length) }
}

/** Whether a line is the next entry of a collection inside `lines`, or the first of the value that they end before. */
function fits(lines: readonly CommentLine[], next: CommentLine): boolean {
  const last = lines.findLast(collectionKindOf)
  if (last && awaitsValue(pastDashes(last)) && continues(pastDashes(last), next)) return true
  const isSibling = (each: CommentLine): boolean =>
    contentColumn(each) === contentColumn(next) && collectionKindOf(each) === collectionKindOf(next)
  return lines.some((each) => isSibling(each) || isSibling(pastDashes(each)))
}

/** Whether a line stands below the `{}` or `[]` that some lines end with, as an example for it. */
function isExampleIn(lines: readonly CommentLine[], next: CommentLine): boolean {
  const last = pastDashes(lines.at(-1) as CommentLine)
  return /^(?:\{\}|\[\])$/.test(pairIn(last.content)?.value ?? '') && contentColumn(next) > contentColumn(last)
}

/** Whether a line is as deep as the body of a block scalar that some lines end with. */
function isInLastScalar(lines: readonly CommentLine[], next: CommentLine): boolean {
  const last = continues(lines[0] as CommentLine, next) ? structureOf(lines).at(-1) : undefined
  return last !== undefined && opensBlockScalar(last) && contentColumn(next) > contentColumn(last)
}

// The last line here may belong to `args`, with its `#` moved to the next key's column by an editor or a linter. That
// is not assumed of a `#` at the margin whose text is indented enough already: it was commented out separately.
//     # args:
//     #   - a
//   #   - b
/** Whether a line whose `#` stands further left than those of `lines` is indented after it as one of them is. */
function isShifted(lines: readonly CommentLine[], next: CommentLine): boolean {
  const [first, ...inner] = lines as [CommentLine, ...CommentLine[]]
  if (next.line.start !== lines.at(-1)?.line.next || (next.column === 0 && formerColumn(next) > first.column))
    return false
  return next.gap > first.gap && fits(inner, { ...next, column: first.column })
}

/** Whether a line is one that was switched off below the entry before the entry was: `# #  - 443`. */
function isChildOffTwice({ content }: CommentLine): boolean {
  return /^#(?: {2,}| ?- )/.test(content)
}

/**
 * The lines of the entry that `first` starts in `parent`, up to `limit`. Blank lines, remarks, comments further left and
 * those with more or fewer `#` may stand among them, and are left out.
 */
export function extentOf(parent: Node, first: CommentLine, limit: number): Extent {
  const { text } = parent
  const lines = [first]
  let count = 1
  let [parted, remarked] = [false, false]
  const upTo = (doubt?: CommentLine): Extent => ({ lines: lines.slice(0, count), doubt })
  for (let { line } = first; line.next < limit && line.next > line.end; ) {
    line = lineAt(text, line.next)
    if (line.kind === 'content') break
    const next = commentLineAt(text, line.start)
    parted ||= !next
    if (!next || next.hashes !== first.hashes) continue
    const isYaml = (): boolean => lineKindOf(parent, next) === 'yaml'
    if (next.gap < 2 && ['directive', 'banner'].includes(lineKindOf(parent, next))) {
      remarked = true
      continue
    }
    if (next.column < first.column) {
      if (isYaml() && isShifted(lines, next)) return upTo(next)
      continue
    }
    const aside = isBare(next) || next.content.startsWith('#')
    // After a remark, or after a blank line if the `#` changes column, a line must fit the entry so far to join it.
    const distant = remarked || (parted && next.column !== first.column)
    const goesOn = !isBare(next) && continues(first, next) && (!distant || (isYaml() && fits(lines, next)))
    if (goesOn || aside) {
      const offTwice = !parted && !remarked && isChildOffTwice(next) && lines.slice(count).every(isBare)
      lines.push(next)
      if (goesOn || offTwice) count = lines.length
      if (goesOn) remarked = false
      continue
    }
    if (mayGoOn(first, next) || (remarked && !parted && isInLastScalar(lines, next))) return upTo(next)
    if (continues(first, next) && isYaml()) {
      if (isExampleIn(lines.slice(0, count), next)) continue
      return upTo(parted && remarked ? undefined : next)
    }
    // A key such as `Cache:` may be classed as prose, but the lines below it still belong to it.
    const sibling =
      collectionKindOf(next) &&
      contentColumn(next) <= contentColumn(first) &&
      awaitsValue(next) &&
      !/\s/.test(next.content.trim())
    if (sibling || lineKindOf(parent, next) !== 'prose' || announcesExample(next) || offersOther(next)) break
    remarked = true
  }
  return upTo()
}

/** Whether a line ends with the header of a block scalar. */
function opensBlockScalar({ content }: CommentLine): boolean {
  return /(?:^|[:-] +)(?:[&!]\S* +)*[|>][-+\d]*\s*(?: #.*)?$/.test(content)
}

/** The lines that can be entries, without the bodies of block scalars. */
function structureOf(lines: readonly CommentLine[]): CommentLine[] {
  let body = Infinity
  return lines.filter((comment) => {
    if (isBare(comment) || contentColumn(comment) > body) return false
    const opener = pairIn(pastDashes(comment).content) ? pastDashes(comment) : comment
    body = opensBlockScalar(comment) ? contentColumn(opener) : Infinity
    return !comment.content.startsWith('#')
  })
}

/** Leaves out remarks such as `Note: …`, which would read as keys. They stay if real keys start with a capital too. */
export function withoutRemarks(lines: readonly CommentLine[]): CommentLine[] {
  const structure = structureOf(lines)
  const remarks = new Set(
    structure.filter((each, at) => {
      const next = structure[at + 1]
      return at > 0 && isRemark(each) && !(next && collectionKindOf(next) && contentColumn(next) > contentColumn(each))
    }),
  )
  const capitals = structure.some(
    (each) => !remarks.has(each) && /^\p{Lu}\p{Ll}/u.test(pairIn(pastDashes(each).content)?.name ?? ''),
  )
  return lines.filter((each) => capitals || !remarks.has(each))
}

/** The lines of an entry without the text that stands where only a key or a dash can, and so is no part of a value. */
export function withoutProse(lines: readonly CommentLine[]): CommentLine[] {
  const structure = structureOf(lines)
  const prose = new Set<CommentLine>()
  let last = lines[0] as CommentLine
  for (const [at, comment] of structure.entries()) {
    if (at === 0 || collectionKindOf(comment)) last = comment
    else if (!/^[\]}?:]/.test(comment.content)) {
      const key = pairIn(pastDashes(last).content) ? pastDashes(last) : last
      const next = structure.slice(at).find(collectionKindOf)
      const precedesValue = awaitsValue(key) && isSentence(comment) && next !== undefined && continues(key, next)
      if (precedesValue || contentColumn(comment) <= contentColumn(key)) prose.add(comment)
    }
  }
  return lines.filter((each) => !prose.has(each))
}
