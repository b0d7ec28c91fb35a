// Applies the tool's changes to comments, and its blank lines next to the entries that have changed.

import { sourceRange } from '../../ast/comments/documents'
import { type Comment, commentsInGap } from '../../ast/comments/gaps'
import { isEmpty, type Node, rootOf, type Source } from '../../ast/tree/node'
import { type DraftEntry, scalarDraft } from '../../codec/draft/draft'
import { draftOfDocument } from '../../codec/draft/from-node'
import { textStart } from '../../text/buffer/lines'
import { commonTokens } from '../../text/diff/common'
import { commitTrivia } from '../ops/core/commit'
import { layoutNear } from '../style/layout'
import { type CommentStretch, commentsInStretch, stretchesOf, type WantedLine } from '../sync/comments/stretches'
import { takeComments, trimmedText } from '../sync/comments/take'
import { type Difference, isPadded, slipsAmong, withoutDrift } from './slips'
import { commentsOfSource, type Tool } from './tool'

function differenceIn(document: Node, stretch: CommentStretch): Difference {
  const present = commentsInStretch(document, stretch)
  const wanted = stretch.wanted.filter(({ text }) => text !== '')
  const same = commonTokens(present.map(trimmedText), wanted.map(trimmedText))
  const [kept, met] = [0, 1].map((side) => new Set(same.map((pair) => pair[side])))
  return {
    document,
    stretch,
    present,
    lost: present.filter((_, at) => !kept?.has(at)),
    gained: wanted.filter((_, at) => !met?.has(at)),
  }
}

/** A stretch in which comments indented below an empty value get the file's indent instead of the tool's. */
function reindented(stretch: CommentStretch, next: Node): CommentStretch {
  const { from, wanted } = stretch
  if (!from || !isEmpty(from.value) || wanted.length === 0) return stretch
  const [own, tools] = [from.parent, rootOf(next)].map((node) => layoutNear(node).indent) as [number, number]
  const isBelow = ({ entry, indent }: WantedLine): boolean => entry === from && indent === tools
  return { ...stretch, wanted: wanted.map((line) => (isBelow(line) ? { ...line, indent: own } : line)) }
}

/** Groups the stretches. Those with only a `---` or `...` between them form one group. */
function acrossMarkers(all: readonly Difference[]): Difference[][] {
  const groups: Difference[][] = []
  for (const each of all) if (each.stretch.from || !groups.at(-1)?.push(each)) groups.push([each])
  return groups
}

/**
 * The stretches of a group that may change. A comment that has only moved across a `---` stays where it is. So do the
 * comments of an empty document that the tool has dropped.
 */
function toChange(group: readonly Difference[], pairs: ReadonlyMap<Node, Node>): readonly Difference[] {
  const paired = group.filter(({ document }) => pairs.has(document))
  if (group.length === 1) return paired
  const present = group.flatMap((each) => each.present.map(trimmedText))
  const wanted = group.flatMap(({ stretch }) => stretch.wanted.map(trimmedText).filter(Boolean))
  if (present.length > 0 && present.join('\n') === wanted.join('\n')) return []
  const held = new Set(group.flatMap((each) => (pairs.has(each.document) ? [] : each.present.map(trimmedText))))
  return paired.map(({ document, stretch, gained }) => {
    const isHeld = (line: WantedLine): boolean => held.has(trimmedText(line)) && gained.includes(line)
    return differenceIn(document, { ...stretch, wanted: stretch.wanted.filter((line) => !isHeld(line)) })
  })
}

/** The comments that a rewritten text has in empty documents which the original does not get. They count as kept. */
function strandedIn({ text, stream }: Source, pairs: ReadonlyMap<Node, Node>): Set<string> {
  const paired = new Set(pairs.values())
  const ranges = stream.entries.flatMap(({ value }) => (paired.has(value) ? [] : sourceRange(value)))
  return new Set(ranges.flatMap(({ start, end }) => commentsInGap(text, start, end).map(trimmedText)))
}

/** If the original has no document, replaces its comments with those of the rewritten text. */
function takeLoneComments(source: Source, rewritten: Source): void {
  const { text } = source
  const [present, wanted] = [source, rewritten].map(commentsOfSource) as [Comment[], Comment[]]
  if (source.options.frontMatter || present.map(trimmedText).join('\n') === wanted.map(trimmedText).join('\n')) return
  const [first, last] = [wanted[0], wanted.at(-1)]
  const lines =
    first && last ? `${rewritten.text.slice(first.start, last.end).replace(/^(?:---|\.\.\.)[ \t]*/gm, '')}\n` : ''
  const writes = wanted.map((comment) => comment.text)
  commitTrivia(source, { start: textStart(text), end: text.length, text: lines }, { removes: present, writes })
}

/**
 * Gives a source the comments of the rewritten text. Its data must be equal already. `pairs` has the rewritten version
 * of each document, and `seams` the values that are new or have a new neighbour above. With `takesAll`, what looks like a
 * slip of the tool is taken too.
 */
export function takeCommentsOf(
  source: Source,
  rewritten: Source,
  pairs: ReadonlyMap<Node, Node>,
  seams: ReadonlySet<Node | undefined>,
  tool: Tool,
  takesAll: boolean,
): void {
  const { text, stream } = source
  const { keepsBlankLines, printsComments } = tool
  if (stream.entries.length === 0) takeLoneComments(source, rewritten)
  const isSpaced = ({ value }: DraftEntry): boolean => keepsBlankLines && seams.has(value.origin)
  const stretches = stream.entries.flatMap(({ value: document }) => {
    const next = pairs.get(document)
    const root = next ? draftOfDocument(next) : { key: null, value: scalarDraft(null) }
    return stretchesOf(document, root, isSpaced).map((stretch) => differenceIn(document, stretch))
  })
  // A tool that prints comments but drops blank lines is taken to be yaml.v3.
  const isYamlV3 = !takesAll && printsComments && !keepsBlankLines
  const found = acrossMarkers(stretches).flatMap((group) => toChange(group, pairs))
  const all = isYamlV3 ? withoutDrift(text, found) : found
  const differences = new Set(all.filter(({ lost, gained }) => lost.length + gained.length > 0))
  const slips = slipsAmong(text, isYamlV3 ? [...differences] : [])
  const stranded = strandedIn(rewritten, pairs)
  const chosen = new Map(Array.from(pairs.keys(), (document) => [document, [] as CommentStretch[]]))
  for (const each of all) {
    const { document, stretch } = each
    if (!differences.has(each)) chosen.get(document)?.push(stretch)
    else if (!slips.has(each) && !isPadded(each) && !each.lost.some((comment) => stranded.has(trimmedText(comment))))
      chosen.get(document)?.push({ ...reindented(stretch, pairs.get(document) as Node), spaced: keepsBlankLines })
  }
  for (const [document, own] of chosen) takeComments(document, text.original, own)
}
