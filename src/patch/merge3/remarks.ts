// The comments of a text, each with the value that it is about.

import { commentsAround } from '../../ast/comments/gaps'
import { footEnd, headStart } from '../../ast/comments/ownership'
import { type Node, rootOf, type Source } from '../../ast/tree/node'
import { bodyStart, countBefore, endOf, entryEnd } from '../../ast/tree/spans'
import { addToGroup } from '../../lists'
import { NO_MARK } from '../../text/buffer/buffer'
import { lineEnd, startsLine } from '../../text/buffer/lines'
import type { Three } from '../../text/diff/merge-lines'
import { type Family, mapThree, type Versions } from './versions'

/** A comment in its place. */
export interface Remark {
  /** From its `#` on, without the blanks that end it. */
  text: string
  start: number
  /** The value of the innermost entry that takes it along. For the lines that open or end a file, the stream. */
  owner: Node
  /** The next value inside its owner, if there is one. */
  above: Node | undefined
  /** The comments before and after it, as far as they have its owner. */
  context: string
  /** Whether it follows something on its line. */
  endsLine: boolean
}

/** The comments of one text. */
export class Remarks {
  readonly all: Remark[]
  private readonly byOwner = new Map<Node, Remark[]>()
  private readonly byStart = new Map<number, Node>()
  private readonly counts = new Map<string, number>()
  /** A cache of each entry's range with its comments, keyed by its value. Finding one means reading those comments. */
  private readonly extents = new Map<Node, [start: number, end: number]>()

  constructor({ text, stream }: Source) {
    this.all = commentsAround(text, stream.entries, 0, text.length).map(({ start, text: whole }) => {
      const owner = this.ownerInStream(stream, start)
      this.byStart.set(start, owner)
      const next = owner.entries[countBefore(owner, start)]
      return {
        text: whole.trimEnd(),
        start,
        owner,
        context: '',
        above: next && rootOf(next.value),
        endsLine: !startsLine(text, start),
      }
    })
    for (const [at, remark] of this.all.entries()) {
      remark.context = [this.all[at - 1], this.all[at + 1]]
        .map((near) => (near?.owner === remark.owner ? near.text : ''))
        .join('\n')
      addToGroup(this.byOwner, remark.owner, remark)
      this.counts.set(remark.text, this.count(remark.text) + 1)
    }
  }

  /** The comments that a value owns itself. */
  of(owner: Node): readonly string[] {
    return (this.byOwner.get(owner) ?? []).map(({ text }) => text)
  }

  /** Those of them that stand on lines of their own after its end. */
  below(owner: Node): string[] {
    return (this.byOwner.get(owner) ?? []).flatMap(({ text, start, endsLine }) =>
      !endsLine && start > entryEnd(owner.holder) ? text : [],
    )
  }

  /** The owner of the comment that starts at an offset. */
  ownerAt(start: number): Node | undefined {
    return this.byStart.get(start)
  }

  /** How many comments say this. */
  count(text: string): number {
    return this.counts.get(text) ?? 0
  }

  private ownerInStream(stream: Node, offset: number): Node {
    const { entries, text } = stream
    const count = countBefore(stream, offset)
    const previous = entries[count - 1]
    // What follows a `...` opens the next document.
    const isClosed = !previous || (previous.value.end !== NO_MARK && offset > entryEnd(previous))
    const document = (isClosed && entries[count]) || previous
    if (!document) return stream
    const root = rootOf(document.value)
    const owner = this.ownerIn(root, offset)
    const opens = document === entries[0] && offset < bodyStart(root)
    const closes = document === entries.at(-1) && offset > lineEnd(text, endOf(root))
    return owner === root && (opens || closes) ? stream : owner
  }

  private ownerIn(node: Node, offset: number): Node {
    const count = countBefore(node, offset)
    for (const entry of node.entries.slice(Math.max(0, count - 1), count + 1)) {
      const extent = this.extents.get(entry.value) ?? [headStart(entry), footEnd(entry)]
      this.extents.set(entry.value, extent)
      if (extent[0] <= offset && offset < extent[1]) return this.ownerIn(entry.value, offset)
    }
    return node
  }
}

const read = new WeakMap<Source, Remarks>()

/** The comments of the text that a node stands in, which must not be edited afterwards. */
export function remarksIn({ scope: { source } }: Node): Remarks {
  if (!read.has(source)) read.set(source, new Remarks(source))
  return read.get(source) as Remarks
}

/** The comments of each version. */
export function remarksOf({ top }: Family): Three<Remarks> {
  return mapThree(top as Required<Versions>, ({ of }) => remarksIn(of))
}

/** A text that is equal for comments, of any versions, that stand between the same entries. */
export function placeOfRemark({ owner, above, endsLine }: Remark, family: Family): string {
  return `${family.of(owner).id} ${above && family.of(above).id} ${endsLine}`
}

/** Whether a comment says something, unlike `##` or `# ----`. */
export function hasWord(comment: string): boolean {
  return /[\p{L}\d]/u.test(comment)
}
