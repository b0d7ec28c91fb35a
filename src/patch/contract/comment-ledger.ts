// The comments that the plans of one call have taken away and written. One that goes here and comes there has only moved.
import type { Comment } from '../../ast/comments/gaps'
import { record } from '../../ast/tree/journal'
import type { Entry, Node } from '../../ast/tree/node'
import { countBefore, endOf, startOf } from '../../ast/tree/spans'
import { NO_MARK } from '../../text/buffer/buffer'
import { startsLine } from '../../text/buffer/lines'
import type { Run } from '../engine/observer'
import { reachOf } from '../engine/reach'
import { demand, type LostComment, type Terms } from './terms'

/** Who may own a comment that stands in or below a collection. */
function whose({ text, start }: Comment, top: Node): LostComment {
  const lost: LostComment = {
    text: text.trim(),
    start,
    endsLine: !startsLine(top.text, start),
    owners: [],
    between: undefined,
  }
  for (let parent: Node | undefined = top; parent && parent.entries.length > 0; ) {
    const count = countBefore(parent, start)
    const near: Entry[] = parent.entries.slice(Math.max(0, count - 1), count + 1)
    const owning = near.filter((entry) => {
      const reach = reachOf(entry, start)
      return reach.start <= start && start < reach.end
    })
    lost.owners.push(...owning.map(({ value }) => value))
    const inside =
      parent.kind !== 'document' && (parent.style === 'block' || (start > startOf(parent) && start < endOf(parent)))
    if (inside && owning.length === 0) lost.between = near.map(({ value }) => value)
    // What follows a `...` opens the next document.
    const isClosed: boolean =
      parent.kind === 'document' &&
      owning[0] !== undefined &&
      owning[0].value.end !== NO_MARK &&
      start > endOf(owning[0].value)
    const entry: Entry | undefined = isClosed ? owning.at(-1) : owning[0]
    parent = entry?.key && start < endOf(entry.key) && start > startOf(entry.key) ? entry.key : entry?.value
    if (parent?.style === 'flow' && parent.entries.length === 0 && start > startOf(parent) && start < endOf(parent))
      lost.between = []
  }
  return lost
}

/** Counts the comments of one call. */
export class CommentLedger {
  /**
   * The values of repeated keys that a later key hides. They are not part of the data, so they and their comments may
   * go.
   */
  readonly hidden = new Set<Node>()
  /** For each text, how many more comments have it than before the call. */
  private readonly balance = new Map<string, number>()
  private readonly risked: LostComment[] = []

  /** Call it before a run of entries changes. Call the function that it returns afterwards. */
  watch(old: Run, atRisk: readonly Comment[]): (fresh: Run) => void {
    const risked = atRisk.map((comment) => whose(comment, old.parent))
    return (fresh) => {
      if (old.comments.length + fresh.comments.length === 0) return
      const { length } = this.risked
      const book = (sign: number): void => {
        this.count(old.comments, -sign)
        this.count(fresh.comments, sign)
      }
      book(1)
      for (const comment of risked) this.risked.push(comment)
      record(old.parent.scope.source, () => {
        book(-1)
        this.risked.length = length
      })
    }
  }

  /** Throws a `Breach` if a comment has gone that had to stay, or one has come that nobody asked for. */
  check(mayLose: Terms['mayLose'], mayWrite: boolean): void {
    const balance = new Map(this.balance)
    for (const comment of this.risked) {
      const { text, owners } = comment
      const missing = balance.get(text) as number
      if (missing < 0 && (owners.some((node) => this.hidden.has(node) && node.removed) || mayLose?.(comment)))
        balance.set(text, missing + 1)
    }
    for (const [text, count] of balance) {
      demand(count >= 0, `the comment ${JSON.stringify(text)} would be lost`)
      demand(count === 0 || mayWrite, `a comment ${JSON.stringify(text)} would appear`)
    }
  }

  private count(comments: readonly Comment[], change: number): void {
    for (const { text } of comments) this.balance.set(text.trim(), (this.balance.get(text.trim()) ?? 0) + change)
  }
}
