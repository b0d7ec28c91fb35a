// Works out from the unchanged values what kind of tool printed a text. A tool that keeps a tree, as yq does, keeps how
// each value was written, so the style of a new value was somebody's choice. A tool that dumps plain data prints
// everything in its own style.

import { type Comment, commentsAround } from '../../ast/comments/gaps'
import { deref } from '../../ast/resolve/anchors'
import { isStandardTag } from '../../ast/resolve/scalars'
import { eachNode, type Node, type Source } from '../../ast/tree/node'
import { entryEnd, entryStart, indexOf } from '../../ast/tree/spans'
import type { Counterparts } from './counterparts'
import type { Rewritten } from './rewritten'
import { hasChosenStyle } from './styles'

/** What a tool keeps of the text that it reads. */
export interface Tool {
  /** Whether it keeps tags. If not, a tag that is missing from its output stays in the file. */
  keepsTags: boolean
  /** Whether it keeps quotes and the styles of collections. */
  keepsStyles: boolean
  keepsBlankLines: boolean
  printsComments: boolean
}

/** A value of the original, and the same one in the rewritten text. */
type Pair = readonly [old: Node, next: Node]

/**
 * Up to this share of styles or blank lines may change, perhaps on request, and the tool still counts as keeping them.
 */
const RESTYLED = 0.1

/** The text between an entry of a block collection and the one before it. */
function gapAbove({ holder }: Node): string {
  const { parent } = holder
  const previous = parent.style === 'block' ? parent.entries[indexOf(holder) - 1] : undefined
  return previous ? parent.text.view(entryEnd(previous), entryStart(holder)) : ''
}

function isParted(node: Node): boolean {
  return /\n[ \t]*\r?\n/.test(gapAbove(node))
}

/**
 * Whether a tool keeps blank lines. yq keeps some next to comments and folded text, so gaps without a comment are the
 * best evidence.
 */
function keepsPartings(pairs: readonly Pair[]): boolean | undefined {
  const bare = pairs.filter(([old]) => isParted(old) && !gapAbove(old).includes('#'))
  return bare.length > 0 ? 2 * bare.filter(([, next]) => isParted(next)).length > bare.length : keeps(pairs, isParted)
}

/** Whether a tool keeps a trait. It is judged by the pairs in which either value has it; `undefined` if none does. */
function keeps(
  pairs: readonly Pair[],
  has: (node: Node) => boolean,
  traitOf: (node: Node) => unknown = has,
): boolean | undefined {
  const telling = pairs.filter((pair) => pair.some(has))
  const changed = telling.filter(([old, next]) => traitOf(old) !== traitOf(next))
  return telling.length > 0 ? changed.length <= RESTYLED * telling.length : undefined
}

/** All the comments of a text. */
export function commentsOfSource({ text, stream }: Source): Comment[] {
  return commentsAround(text, stream.entries, 0, text.length)
}

function hasTags(stream: Node): boolean {
  let found = false
  eachNode(stream, ({ tag }) => {
    found ||= tag !== '' && !isStandardTag(tag)
  })
  return found
}

/** Judges the tool by the values that it has left as they were. `seams` are the places where something has changed. */
export function toolOf({ source, json }: Rewritten, { pairs }: Counterparts, seams: ReadonlySet<Node>): Tool {
  const printsComments = commentsOfSource(source).length > 0
  const same = [...pairs]
    .filter(([next, old]) => next.print === old.print)
    .map(([next, old]): Pair => [deref(old.of), deref(next.of)])
  const inPlace = [...pairs].filter(([next]) => !seams.has(next.of)).map(([next, old]): Pair => [old.of, next.of])
  const keepsBlankLines = keepsPartings(inPlace) ?? [...seams].some(isParted)
  const dropsTag = same.some(([old, next]) => !isStandardTag(old.tag || '!') && next.tag === '')
  return {
    keepsTags: !json && (printsComments || !dropsTag || hasTags(source.stream)),
    keepsStyles: !json && (keeps(same, hasChosenStyle, ({ style }) => style) ?? (printsComments || keepsBlankLines)),
    keepsBlankLines,
    printsComments,
  }
}
