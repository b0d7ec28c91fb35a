// Gives an edited tree the comments and blank lines of its Document. They are compared only beside what has changed,
// so that a comment stays as it is elsewhere, whatever the `yaml` package has made of it.
import { hasMarker } from '../ast/comments/documents'
import { nameOf } from '../ast/tree/keys'
import type { Entry, Node } from '../ast/tree/node'
import { collectionDraft, type Draft, type DraftEntry, scalarDraft } from '../codec/draft/draft'
import { BLANK_NOTE, notesOfComment, withStateComments } from '../codec/draft/foreign/comments'
import type { EntryState, NodeState } from '../codec/draft/foreign/state'
import { type Concern, stretchesOf } from '../patch/sync/comments/stretches'
import { takeComments } from '../patch/sync/comments/take'
import { type EntryChange, formerState, hasSameComments } from './changes'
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
  /** It has another neighbour than before. */
  displaced: boolean
  /** Its collection was parsed from another text, so a blank line that it lacks is not wanted. */
  parsed: boolean
}

function isCommentedAlike(old: EntryState | undefined, { key, value }: EntryState): boolean {
  return old !== undefined && hasSameComments(old.value, value) && (!key || !old.key || hasSameComments(old.key, key))
}

/** Where a node has blank lines above it: before its comment, and after that. */
function blanksAbove({ spaceBefore, commentBefore }: NodeState): string {
  return String([Boolean(spaceBefore), commentBefore.endsWith('\n')])
}

/** Whether the blank lines above a node are the program's choice, and not left to the file. */
function isSpacingSet(state: NodeState, old: NodeState | undefined, { displaced, anew, parsed }: Arriving): boolean {
  const former = formerState(state)
  if (parsed) return !old || displaced || anew || blanksAbove(old) !== blanksAbove(state)
  return former ? blanksAbove(former) !== blanksAbove(state) : state.spaceBefore !== undefined
}

/** The changes of the entries of a value that has not been edited entry by entry. */
function entriesAsTheyAre({ entries }: NodeState, stays: boolean): EntryChange[] {
  return entries.map((next, from) => ({ next, old: stays ? next : undefined, from, inside: undefined }))
}

/** Drafts that have the shape of the edited tree, and nothing but the comments of the Document. */
class CommentDrafts {
  /** How far the comments of each entry are to be looked at, and the entries whose blank lines are set. */
  readonly concerns = new Map<Entry, Concern>()
  readonly spaced = new Set<Entry>()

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
    if (next.key && isSpacingSet(next.value, old?.value, { ...inner, parsed: arriving.parsed }) && first)
      this.spaced.add(first)
    const key = entry.key && next.key && this.key(next.key, entry.key)
    return withStateComments(next, key, this.value(change, entry.value, inner))
  }

  private isFromElsewhere({ start, node }: NodeState): boolean {
    return start >= 0 && pastOf(node)?.original !== this.original
  }

  private key(state: NodeState, node: Node): Draft {
    if (node.kind === 'scalar') return scalarDraft(nameOf(node.holder))
    const next = { pair: undefined, key: null, value: state }
    const arriving = { anew: false, displaced: false, parsed: false }
    return { ...this.value({ next, old: undefined, from: 0, inside: undefined }, node, arriving), origin: node }
  }

  private value({ old, next, inside }: EntryChange, node: Node, { anew, parsed }: Arriving): Draft {
    const style = node.style || undefined
    if (node.entries.length === 0 || !hasShapeOf(node, next.value)) return { ...scalarDraft(null), style }
    const changes = inside ?? entriesAsTheyAre(next.value, !anew)
    const last = (old?.value.entries.length ?? 0) - 1
    const displaced = changes.map(
      ({ from }, at) => from !== (changes[at - 1]?.from ?? -1) + 1 || (at > 0 && changes[at - 1]?.from === -1),
    )
    const isQuiet = (at: number): boolean => changes[at]?.next === changes[at]?.old && !displaced[at]
    const entries = changes.map((change, at): DraftEntry => {
      const entry = node.entries[at] as Entry
      const isLast = at === changes.length - 1
      if (at > 0 && !isLast && isQuiet(at - 1) && isQuiet(at) && isQuiet(at + 1)) {
        this.concerns.set(entry, 'none')
        return { key: entry.key && scalarDraft(nameOf(entry)), value: scalarDraft(null) }
      }
      const draft = this.entry(change, entry, { anew, parsed, displaced: displaced[at] === true })
      if (isLast && change.from !== last) this.concerns.set(entry, 'changed')
      return draft
    })
    return { ...collectionDraft(node.kind as 'mapping' | 'sequence', entries), style }
  }
}

/** Gives a document, which has been edited from the text `before`, the comments of its Document. */
export function writeDocumentComments(
  document: Node,
  before: string,
  root: EntryChange,
  written: ReadonlySet<EntryChange>,
  original: Original,
  { commentBefore, comment }: DocumentComments,
): void {
  const holder = document.entries[0] as Entry
  const drafts = new CommentDrafts(original, written)
  const { concerns, spaced } = drafts
  const own = drafts.entry(root, holder, { anew: false, displaced: false, parsed: false })
  if (commentBefore !== original.commentBefore || comment !== original.comment) concerns.set(holder, 'changed')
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
  )
}
