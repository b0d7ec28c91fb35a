// The terms of the calls that write and remove comments, and the check that an entry's comments go where it goes.

import { commentedEntry, commentsOf, lineSharer } from '../../ast/comments/by-entry'
import { type CommentField, commentText } from '../../ast/comments/fields'
import { type Comment, commentsAround, commentsInGap } from '../../ast/comments/gaps'
import { headStart, valueComment } from '../../ast/comments/ownership'
import { deref } from '../../ast/resolve/anchors'
import { isNull } from '../../ast/resolve/scalars'
import { type Entry, isCollection, isEmpty, isKey, type Node, rootOf } from '../../ast/tree/node'
import {
  bodyStart,
  endOf,
  entryEnd,
  entryStart,
  indexOf,
  nextToken,
  previousToken,
  startOf,
} from '../../ast/tree/spans'
import { find } from '../../query/find'
import type { Step } from '../../query/path'
import { lineEnd, lineStart, startsLine } from '../../text/buffer/lines'
import { FOR_WHOLE_FILE, RULE } from '../engine/reach'
import { type Following, Route } from './route'
import { demand, type TermsOf } from './terms'

function textsOf(comments: readonly Comment[]): string[] {
  return comments.map(({ text }) => text.trim())
}

/** Where the gap above an entry starts. Above a first entry that is the gap of its collection too. */
function gapStart(entry: Entry): number {
  const { parent } = entry
  const opens = indexOf(entry) === 0 && parent.kind !== 'document'
  return opens ? gapStart(parent.holder) : previousToken(parent, indexOf(entry))
}

/** The comments in an entry and in the gaps on both sides of it. */
function commentsNear(entry: Entry): Comment[] {
  const { parent } = entry
  let top = entry
  while (indexOf(top) === 0 && top.parent.kind !== 'document') top = top.parent.holder
  const above: Comment[] = []
  let from = gapStart(entry)
  const path: Entry[] = []
  for (let at = entry; at !== top; at = at.parent.holder) path.unshift(at.parent.holder)
  for (const { key } of path) {
    if (!key) continue
    above.push(...commentsInGap(parent.text, from, startOf(key)))
    from = endOf(key)
  }
  return [...above, ...commentsAround(parent.text, [entry], from, nextToken(parent, indexOf(entry) + 1))]
}

/** Notes the head and line comment of a block's entry. What it returns demands that they are on the entry of another node. */
export function watchComments({ holder: entry }: Node): (node: Node) => void {
  const { parent } = entry
  if (parent.style !== 'block' || entry.key?.style === 'block') return () => {}
  const head = textsOf(commentsInGap(parent.text, headStart(entry), entryStart(entry)))
  const line = textsOf([valueComment(entry) ?? []].flat())
  return ({ holder }) => {
    if (head.length + line.length === 0) return
    const near = commentsNear(holder)
    const above = textsOf(near.filter(({ start }) => start <= entryEnd(holder)))
    const beside = textsOf(near.filter(({ start }) => start >= entryStart(holder)))
    const parted = head.find((text) => !above.includes(text)) ?? line.find((text) => !beside.includes(text))
    demand(parted === undefined, `the comment ${JSON.stringify(parted)} would be parted from its entry`)
  }
}

/** A comment line without its `#` and its blanks, as a caller may give it or not. */
function wording(line: string): string {
  return line.replace(/^[\s#]+/, '').trimEnd()
}

/** Whether a comment stands where that of a field of an entry does, judged by lines alone. */
function standsAs(field: CommentField, { start }: Comment, entry: Entry): boolean {
  const { parent, value } = entry
  const { text } = parent
  const root = parent.kind === 'document'
  if (field === 'foot') return start >= entryEnd(entry) && (startsLine(text, start) || parent.style === 'flow')
  if (field === 'head') return root ? isEmpty(value) || start < bodyStart(value) : start < entryStart(entry)
  const top = root ? lineStart(text, Math.min(entryStart(entry), startOf(value))) : entryStart(entry)
  return start >= top && start <= lineEnd(text, entryEnd(entry)) && !startsLine(text, start)
}

function demandComment(node: Node, field: CommentField, text: string): void {
  const own = commentedEntry(rootOf(node).holder)
  const lines = text
    .split(/\r\n|[\r\n\u0085\u2028\u2029]/)
    .map(wording)
    .filter(Boolean)
  const isOn = (entry: Entry): boolean => {
    const found = commentsNear(entry).filter((comment) => standsAs(field, comment, entry))
    const words = found.map((comment) => wording(comment.text))
    const last = found.findLast((comment) => wording(comment.text) === lines.at(-1))
    // No blank line may part a head comment from its entry.
    const touches =
      field !== 'head' ||
      !last ||
      entry.parent.kind === 'document' ||
      !/\n\s*\n/.test(node.text.view(last.end, entryStart(entry)))
    return touches && lines.every((line) => words.includes(line))
  }
  // In flow, the comment that ends a line is that of the entries on it.
  let entry = own
  while (field === 'line' && entry.parent.style === 'flow' && !isOn(entry)) entry = entry.parent.holder
  demand(lines.length === 0 || isOn(entry), `the ${field} comment would not be on its entry`)
}

/**
 * Whether writing the `given` texts may remove a comment. It may if the comment is one of the `old` ones that they
 * replace. It also may if it stands `above` the entry and they bring a banner or the same directive. A directive for
 * the whole file may only be replaced by one like it.
 */
function mayGiveWay(
  comment: string,
  old: readonly string[],
  above: readonly string[],
  given: readonly string[],
): boolean {
  const lines = given.flatMap((text) => text.split(/[\r\n]+/)).map(wording)
  const firstWord = (line: string): string | undefined => /^(?:!|[^\s:=]*)/.exec(line)?.[0]
  const restated = lines.some((line) => firstWord(line) === firstWord(wording(comment)))
  if (old.includes(comment)) return restated || !FOR_WHOLE_FILE.test(comment)
  return above.includes(comment) && (restated || given.some((text) => RULE.test(text)))
}

/** `setComments`: each comment that is given is on the entry that was named, and only those that it had there go. */
export function setCommentsTerms(
  start: Node,
  steps: readonly Step[],
  comments: unknown,
  following: Following,
): TermsOf {
  return () => {
    const route = new Route(start, steps, following)
    const given = (['head', 'line', 'foot'] as const).flatMap((field) => {
      const text = (comments as Record<string, unknown> | null)?.[field]
      return typeof text === 'string' ? [{ field, text }] : []
    })
    const entry = route.found && commentedEntry(route.found.holder)
    const old = given.flatMap(({ field }) =>
      entry ? textsOf(commentsOf(field === 'line' ? lineSharer(entry) : entry, field)) : [],
    )
    const above = entry ? textsOf(commentsNear(entry).filter(({ start }) => start < entryStart(entry))) : []
    return {
      writesComments: true,
      mayLose: ({ text }) =>
        mayGiveWay(
          text,
          old,
          above,
          given.map((each) => each.text),
        ),
      check() {
        for (const { field, text } of given) {
          const node = route.now()
          demand(node, 'the entry would be gone')
          demandComment(node, field, text)
        }
        return undefined
      },
    }
  }
}

/** An assignment to one of a node's comments: only what the field held goes, and a new comment is on the node's entry. */
export function assignCommentTerms(node: Node, field: CommentField, text: string): TermsOf {
  return () => {
    const held = commentText(node, field)
      .split('\n')
      .map((line) => line.trim())
    const own = commentedEntry(rootOf(node).holder)
    const entry = field === 'line' ? lineSharer(own) : own
    // If the node's field is empty, the new comment replaces the one that its entry has in that position.
    const old = held.join('') === '' ? textsOf(commentsOf(entry, field)) : held
    return {
      writesComments: true,
      mayLose: (comment) => mayGiveWay(comment.text, old, [], [text]),
      check() {
        if (old.length === 0) demandComment(node, field, text)
        return undefined
      },
    }
  }
}

/** `removeComments`: the comments that go are in or next to the entry, and none that `where` has `spared`. Without a path, the file's. */
export function removeCommentsTerms(start: Node, steps: readonly Step[], spared: ReadonlySet<string>): TermsOf {
  return () => {
    const found = start.holder && new Route(start, steps).found
    const near =
      found && found.holder.parent.kind !== 'document'
        ? new Set(textsOf(commentsNear(commentedEntry(found.holder))))
        : undefined
    return { mayLose: ({ text }) => (near?.has(text) ?? true) && !spared.has(text.replace(/^# ?/, '')) }
  }
}

/** A line as far as `uncomment` keeps it: it may give an anchor another name, and in flow add or drop a comma. */
function gist(line: string): string {
  return line.replace(/[&*][^\s,[\]{}]+|[\s,]/g, '')
}

/** The lines of a node's entry and of the gaps around it, with the key of the entry that it stands in. */
function linesAround({ holder, text }: Node): string[] {
  const { parent } = holder
  const top = parent.kind === 'document' ? previousToken(parent, 0) : entryStart(parent.holder)
  const near = Math.max(top, previousToken(parent, indexOf(holder)))
  const own = text.slice(near, nextToken(parent, indexOf(holder) + 1))
  return [...own.split(/[\r\n]+/), text.slice(lineStart(text, top), lineEnd(text, top))].map(gist)
}

/**
 * `uncomment`: the entry that the path names is there afterwards, and all that is new lies in it or in its new parents.
 * Only an empty value is overwritten. A comment line goes only if it has become their text, or has repeated a key.
 */
export function uncommentTerms(start: Node, steps: readonly Step[], { shared }: Following): TermsOf {
  return () => {
    const at = (count: number): Node | undefined => find(start, steps.slice(0, count))
    const isWritten = (count: number): boolean => {
      const parent = at(count)
      return parent !== undefined && at(count + 1)?.holder.parent === deref(parent)
    }
    const unwritten = [...steps.keys()].filter((count) => !isWritten(count))
    let lines = new Set<string>()
    return {
      owns: (_, node) => !isKey(node) && node.entries.length === 0 && (isCollection(node) || isNull(node)),
      reachesAnchors: shared === 'anchor',
      // Its text is the author's.
      keepsSpelling: true,
      writesComments: true,
      mayLose({ text }) {
        const content = gist(text.replace(/^#+/, ''))
        return lines.has(content) || [...lines].some((line) => !line.startsWith('#') && line.includes(content))
      },
      check() {
        const first = unwritten.find(isWritten)
        // Of a list that was commented out itself, only the item that the index names comes back.
        const index = steps.findIndex((step, count) => count > (first ?? Infinity) && /^-?\d+$/.test(String(step)))
        const named = at(steps.length) ?? (index < 0 ? undefined : find(start, steps.with(index, 0)))
        demand(named, 'the entry would not be there')
        const outermost = first === undefined ? named : (at(first + 1) as Node)
        const placed = [outermost, deref(outermost)]
        lines = new Set(placed.flatMap(linesAround))
        return placed
      },
    }
  }
}
