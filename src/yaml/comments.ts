// Writes a Document's comments and blank lines into the edited tree. They are compared only next to a change. Any other
// comment stays as it is in the source, however the `yaml` package has read it.

import { hasMarker } from '../ast/comments/documents'
import { nameOf } from '../ast/tree/keys'
import { type Entry, isEmpty, type Node } from '../ast/tree/node'
import { indicatorEnd, startOf } from '../ast/tree/spans'
import { collectionDraft, type Draft, type DraftEntry, scalarDraft } from '../codec/draft/draft'
import { BLANK_NOTE, notesOfComment, withStateComments } from '../codec/draft/foreign/comments'
import type { EntryState, NodeState } from '../codec/draft/foreign/state'
import { draftOfDocument } from '../codec/draft/from-node'
import { hostOf } from '../patch/hosts/host'
import { commitTrivia } from '../patch/ops/core/commit'
import { entryColumn } from '../patch/ops/core/entries'
import { layoutNear } from '../patch/style/layout'
import { type Concern, endsStretch, stretchesOf } from '../patch/sync/comments/stretches'
import { takeComments } from '../patch/sync/comments/take'
import { spaces } from '../text/buffer/view'
import { type EntryChange, formerState, hasSameComments, isAsParsed } from './changes'
import { hasShapeOf, type Original, pastOf } from './original'

/** The comments of a Document that stand around its contents. */
export interface DocumentComments {
  commentBefore: string
  comment: string
}

/** How an entry has come to its place. */
interface Arriving {
  /** It is a part of new text. */
  anew: boolean
  /** The entry above it is not the one that was there before. */
  displaced: boolean
  /**
   * Its collection was parsed from another text, so it keeps the blank lines that it had there, or the lack of them.
   */
  parsed: boolean
}

function isCommentedAlike(old: EntryState | undefined, { key, value }: EntryState): boolean {
  return old !== undefined && hasSameComments(old.value, value) && (!key || !old.key || hasSameComments(old.key, key))
}

/** The pattern of blank lines above a node, such as `_#_`: `_` is a blank line, and `#` a run of comment lines. */
function blanksAbove({ spaceBefore, commentBefore }: NodeState): string {
  const lines = notesOfComment(commentBefore).map(({ text }) => text[0] ?? '_')
  return (spaceBefore ? '_' : '') + lines.join('').replace(/#+/g, '#').replace(/#$/, '')
}

/** Whether the program has chosen the blank lines above a node. If not, the file's habits decide. */
function isSpacingSet(state: NodeState, old: NodeState | undefined, { displaced, anew, parsed }: Arriving): boolean {
  const former = formerState(state)
  if (parsed)
    return (
      !old || displaced || anew || blanksAbove(old) !== blanksAbove(state) || old.commentBefore !== state.commentBefore
    )
  return former ? blanksAbove(former) !== blanksAbove(state) : state.spaceBefore !== undefined
}

/**
 * Whether the last value inside an entry is still the same one. That matters because `yaml` stores the blank line below
 * an entry on that value, if the value is empty.
 */
function endsAlike({ old, next, inside }: EntryChange): boolean {
  const last = inside?.at(-1)
  if (!old || !last) return old !== undefined && old.value.spaceBefore === next.value.spaceBefore
  return last.from === old.value.entries.length - 1 && endsAlike(last)
}

/** Whether nothing but scalars has changed in an entry. Those keep their comments when they are replaced. */
function keepsItsLines({ old, next, inside }: EntryChange): boolean {
  if (!old || !isCommentedAlike(old, next)) return false
  if (old.key !== next.key && (old.key?.kind !== 'scalar' || next.key?.kind !== 'scalar')) return false
  if (!inside)
    return (
      old.value === next.value ||
      (old.value.kind === 'scalar' && next.value.kind === 'scalar' && old.value.value !== null)
    )
  return (
    inside.length === old.value.entries.length &&
    inside.every((change, at) => change.from === at && keepsItsLines(change))
  )
}

/** Stand-in changes for the entries of a value that was kept whole (`stays`) or replaced whole. */
function entriesAsTheyAre({ entries }: NodeState, stays: boolean): EntryChange[] {
  return entries.map((next, from) => ({ next, old: stays ? next : undefined, from, inside: undefined }))
}

/** Makes drafts that have the shape of the edited tree and hold only the Document's comments. */
class CommentDrafts {
  /** For each entry, whether its comments may have changed. `spaced` has those whose blank lines the program chose. */
  readonly concerns = new Map<Entry, Concern>()
  readonly spaced = new Set<Entry>()
  /** For each value, whether a blank line is wanted between its key and it. */
  readonly gaps = new Map<Node, boolean>()

  constructor(
    private readonly original: Original,
    private readonly written: ReadonlySet<EntryChange>,
  ) {}

  entry(change: EntryChange, entry: Entry, arriving: Arriving): DraftEntry {
    const { old, next } = change
    const anew = arriving.anew || this.written.has(change)
    const changed = anew || arriving.displaced || !isCommentedAlike(old, next)
    this.concerns.set(entry, changed ? 'changed' : 'same')
    if (isSpacingSet(next.key ?? next.value, old?.key ?? old?.value, { ...arriving, anew: arriving.anew || !old }))
      this.spaced.add(entry)
    const [first] = entry.value.entries
    const inner = { anew, displaced: false, parsed: this.isFromElsewhere(next.value) }
    if (next.key && isSpacingSet(next.value, old?.value, { ...inner, parsed: arriving.parsed })) {
      if (entry.value.style === 'block') this.spaced.add(first as Entry)
      else this.gaps.set(entry.value, Boolean(next.value.spaceBefore))
    }
    const key = entry.key && next.key && this.key(next.key, entry.key)
    const level = changed && next.value.comment.includes('\n') ? layoutNear(entry.value).indent : undefined
    return withStateComments(next, key, this.value(change, entry.value, inner), level)
  }

  isFromElsewhere({ start, node }: NodeState): boolean {
    return start >= 0 && pastOf(node)?.original !== this.original
  }

  private key(state: NodeState, node: Node): Draft {
    if (node.kind === 'scalar') return scalarDraft(nameOf(node.holder))
    const next = { key: null, value: state }
    const arriving = { anew: false, displaced: false, parsed: false }
    return { ...this.value({ next, old: undefined, from: 0, inside: undefined }, node, arriving), origin: node }
  }

  private value({ old, next, inside }: EntryChange, node: Node, { anew, parsed }: Arriving): Draft {
    const style = node.style || undefined
    if (node.entries.length === 0 || !hasShapeOf(node, next.value)) return { ...scalarDraft(null), style }
    const changes = inside ?? entriesAsTheyAre(next.value, !anew)
    const last = (old?.value.entries.length ?? 0) - 1
    // Loose comments keep their places when the entries around them change theirs.
    const staying = changes.filter(({ from }) => from >= 0)
    const reordered = staying.some(({ from }, at) => from < (staying[at - 1]?.from ?? 0))
    const displaced = changes.map(
      ({ from }, at) => reordered || from !== (changes[at - 1]?.from ?? -1) + 1 || changes[at - 1]?.from === -1,
    )
    const hasBecomeLast = (at: number): boolean => at === changes.length - 1 && changes[at]?.from !== last
    const isQuiet = (at: number): boolean =>
      changes[at]?.next === changes[at]?.old && !displaced[at] && !hasBecomeLast(at)
    const isFence = (at: number): boolean => isQuiet(at) && endsStretch(node.entries[at] as Entry)
    const entries = changes.map((change, at): DraftEntry => {
      const entry = node.entries[at] as Entry
      const isLast = at === changes.length - 1
      if (at > 0 && !isLast && isQuiet(at) && isFence(at - 1) && isFence(at + 1)) {
        this.concerns.set(entry, 'none')
        return { key: entry.key && scalarDraft(nameOf(entry)), value: scalarDraft(null) }
      }
      const draft = this.entry(change, entry, { anew, parsed, displaced: displaced[at] === true })
      const previous = changes[at - 1]
      if (parsed && previous && !endsAlike(previous)) this.spaced.add(entry)
      if (hasBecomeLast(at)) this.concerns.set(entry, 'changed')
      return draft
    })
    return { ...collectionDraft(node.kind as 'mapping' | 'sequence', entries), style }
  }
}

/**
 * If a Document has taken over all the contents and comments of another parsed one, that other document. Its text shows
 * where the comments stand more exactly than its nodes do.
 */
function modelOf({ value }: EntryState, { commentBefore, comment }: DocumentComments): Node | undefined {
  const past = isAsParsed(value) ? pastOf(value.node) : undefined
  const isWhole =
    past && !past.parent && past.original.commentBefore === commentBefore && past.original.comment === comment
  return isWhole ? past.original.nodeAt(past)?.holder.parent : undefined
}

/** Adds or removes the blank line between a key and its value. The value must not be a block collection. */
function setGap(value: Node, blank: boolean): void {
  const { text, holder, scope } = value
  const start = indicatorEnd(holder)
  if (start === undefined || isEmpty(value) || !hostOf(value).takesYaml) return
  const gap = text.view(start, startOf(value))
  if (gap.includes('#') || /\n\s*\n/.test(gap) === blank) return
  const margin = spaces(entryColumn(holder) + layoutNear(value).indent)
  commitTrivia(scope.source, { start, end: startOf(value), text: blank ? `\n\n${margin}` : ' ' }, {})
}

/** Writes a Document's comments into the edited `document`. `before` is its text before the edits. */
export function writeDocumentComments(
  document: Node,
  before: string,
  root: EntryChange,
  written: ReadonlySet<EntryChange>,
  original: Original,
  { commentBefore, comment }: DocumentComments,
): void {
  const isFramedAlike = commentBefore === original.commentBefore && comment === original.comment
  const isRewritten = [...written].some(({ inside }) => inside)
  if (isFramedAlike && !isRewritten && keepsItsLines(root)) return
  const model = root.old?.value !== root.next.value && modelOf(root.next, { commentBefore, comment })
  if (model) {
    takeComments(
      document,
      before,
      stretchesOf(document, draftOfDocument(model), () => true),
      true,
    )
    return
  }
  const holder = document.entries[0] as Entry
  const drafts = new CommentDrafts(original, written)
  const { concerns, spaced } = drafts
  const own = drafts.entry(root, holder, {
    anew: false,
    displaced: false,
    parsed: drafts.isFromElsewhere(root.next.value),
  })
  if (!isFramedAlike) concerns.set(holder, 'changed')
  const [first] = holder.value.entries
  if (first && (!commentBefore !== !original.commentBefore || spaced.has(holder))) spaced.add(first)
  const gap = commentBefore && !hasMarker(document) ? [BLANK_NOTE] : []
  const draft: DraftEntry = {
    ...own,
    head: [...notesOfComment(commentBefore), ...gap],
    inner: own.head,
    foot: [...(own.foot ?? []), ...(comment ? [BLANK_NOTE] : []), ...notesOfComment(comment)],
  }
  const isSpaced = (_: DraftEntry, entry: Entry): boolean => spaced.has(entry)
  takeComments(
    document,
    before,
    stretchesOf(document, draft, isSpaced, (entry) => concerns.get(entry) ?? 'same'),
    true,
  )
  for (const [value, blank] of drafts.gaps) setGap(value, blank)
}
