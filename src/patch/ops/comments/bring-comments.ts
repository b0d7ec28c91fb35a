// The comments that a node or raw text brings. Each arrives once: one that is there already is not added again.

import { commentedEntry, commentsOf, lineOwner } from '../../../ast/comments/by-entry'
import { type Comment, commentsAround, commentsBeforeValue, commentsInGap } from '../../../ast/comments/gaps'
import { footEnd, headStart } from '../../../ast/comments/ownership'
import { type Entry, isBlockScalar, type Node, rootOf } from '../../../ast/tree/node'
import { endOf, entryStart, indexOf, lastLeaf, nextToken, previousToken } from '../../../ast/tree/spans'
import { handedOn, stripped, withOwnComments } from '../../../codec/draft/carried'
import { type Draft, type DraftEntry, eachDraft, type Note, scalarDraft } from '../../../codec/draft/draft'
import { contentEnd } from '../../../codec/draft/from-node'
import { noteLines } from '../../../codec/encode/block'
import { startsLine } from '../../../text/buffer/lines'
import { insertAt } from '../../edit-plan'
import { boundsOf } from '../../engine/bounds'
import { isInKey } from '../../engine/window'
import { hostOf } from '../../hosts/host'
import { commitTrivia } from '../core/commit'
import { writeComments } from './comments'

function texts(notes: readonly { text: string }[] = []): string[] {
  return notes.map(({ text }) => text.trimEnd()).filter((text) => text !== '')
}

function hasAll(present: readonly Comment[], lines: readonly string[]): boolean {
  const known = new Set(texts(present))
  return lines.every((line) => known.has(line))
}

/** The comment lines between the first `count` entries of a collection and the next token. */
function linesInGap(parent: Node, count: number): Comment[] {
  const { text } = parent
  return commentsInGap(text, previousToken(parent, count), nextToken(parent, count)).filter(({ start }) =>
    startsLine(text, start),
  )
}

function bringLines(entry: Entry, field: 'head' | 'foot', lines: readonly string[]): void {
  if (lines.length === 0 || hasAll(linesInGap(entry.parent, indexOf(entry) + Number(field === 'foot')), lines)) return
  const present = commentsOf(entry, field).map(({ text }) => text)
  const fresh = lines.filter((line) => !present.some((text) => text.trimEnd() === line))
  if (fresh.length > 0) writeComments(entry.value, field, [...present, ...fresh])
}

/** Writes comment lines below an entry. They keep their deeper indent, for that is what makes them the entry's. */
function addBelow(entry: Entry, notes: readonly Note[]): void {
  const { parent } = entry
  if (texts(notes).length === 0) return
  if (parent.style === 'block' && !isBlockScalar(lastLeaf(entry)))
    commitTrivia(parent.scope.source, insertAt(footEnd(entry), noteLines(notes, parent.column)), {
      writes: texts(notes),
    })
  else writeComments(entry.value, 'foot', [...commentsOf(entry, 'foot').map(({ text }) => text), ...texts(notes)])
}

function bringFoot(entry: Entry, notes: readonly Note[]): void {
  const { parent } = entry
  if (texts(notes).length === 0 || hasAll(linesInGap(parent, indexOf(entry) + 1), texts(notes))) return
  if (parent.style !== 'block' || isBlockScalar(lastLeaf(entry))) bringLines(entry, 'foot', texts(notes))
  else addBelow(entry, notes)
}

/**
 * Gives the comments of `parent` to the entry of `heir`. `parent` was removed because `heir`, its last child, moved
 * out.
 */
export function inheritComments(heir: Node, parent: DraftEntry): void {
  const entry = (): Entry => commentedEntry(heir.holder)
  const [own] = commentsOf(entry(), 'line')
  // Foot comments at the parent's own column may really be the heir's head comment. Once the parent is empty, they look
  // like its commented-out children.
  const beside = parent.foot?.filter(({ indent }) => indent <= 0) ?? []
  const emptied = {
    ...parent,
    inner: [...(parent.inner ?? []), ...beside],
    foot: parent.foot?.filter(({ indent }) => indent > 0),
  }
  const { head, tail, foot = [] } = handedOn(emptied, { key: null, value: scalarDraft(null), tail: own?.text })
  if (!own && tail?.includes('#')) writeComments(heir, 'line', [tail.trim()])
  if (texts(head).length > 0) {
    const present = commentsOf(entry(), 'head')
    // A document's header may stand above the entry's own lines, and stays on top.
    const header = present.filter(({ start }) => start < headStart(entry())).length
    writeComments(heir, 'head', present.map(({ text }) => text).toSpliced(header, 0, ...texts(head)))
  }
  addBelow(entry(), foot)
}

// An alias that is written out as an item leaves its line comment on the first key, which the edit may remove:
//   - *base # why   ->   - a: 1 # why   ->   - b: 2 # why
//                          b: 2
/** Runs an edit inside the data of a node. If that is an alias, its line comment stays. */
export function keepingAliasComment(node: Node, edit: () => void): void {
  const [line] = node.kind === 'alias' ? texts(commentsOf(node.holder, 'line')) : []
  edit()
  if (!line || node.removed) return
  const entry = node.holder
  if (hasAll(commentsAround(node.text, [entry], headStart(entry), footEnd(entry)), [line])) return
  if (commentsOf(entry, 'line').length === 0) writeComments(node, 'line', [line])
  else bringLines(entry, 'head', [line])
}

/** Writes the comments that a value brings to the entry that it went into: below those there, or in place of its line comment. */
export function bringComments(node: Node, brought: DraftEntry): void {
  if (!hostOf(node).takesYaml || isInKey(node)) return
  const { head, lead, tail, foot } = withOwnComments(brought)
  const value = rootOf(node)
  const entry = (): Entry => commentedEntry(value.holder)
  bringLines(entry(), 'head', texts(head))
  const line = [tail, lead].find((text) => text?.includes('#'))?.trim()
  if (line && !hasAll([...commentsOf(entry(), 'line'), ...commentsBeforeValue(entry())], [line])) {
    // In `- # note` above a first key, the note is not that key's line comment.
    const owner = lineOwner(entry())
    if (owner !== entry() && !tail?.includes('#')) bringLines(owner, 'head', [line])
    else writeComments(value, 'line', [line])
  }
  bringFoot(entry(), foot ?? [])
}

/**
 * A draft entry as it is to be added at `index`, with its own comments. Its head comment is left out if the same lines
 * already stand loose at that place.
 */
export function arriving<T extends DraftEntry>(brought: T, parent: Node, index: number): T {
  const entry = withOwnComments(brought)
  if (!entry.head?.length || parent.entries.length === 0) return entry
  const previous = parent.entries[index - 1]
  const next = parent.entries[index]
  const loose = linesInGap(parent, index).filter(
    ({ start }) => start >= (previous ? footEnd(previous) : 0) && start < (next ? headStart(next) : Infinity),
  )
  return hasAll(loose, texts(entry.head)) ? { ...entry, head: undefined } : entry
}

/** The comments around a node that stay when it is replaced, above and below it. */
function staying(node: Node): { above: Set<string>; below: Set<string> } {
  const { holder, text } = node
  const top = node.style === 'block' ? headStart(node.entries[0] as Entry) : entryStart(holder)
  const { start, end } = boundsOf({ parent: holder.parent, index: indexOf(holder), count: 1, entries: [], splices: [] })
  const before = commentsBeforeValue(holder).filter((comment) => node.style !== 'block' || comment.start < top)
  return {
    above: new Set(texts([...commentsInGap(text, start, Math.min(top, entryStart(holder))), ...before])),
    below: new Set(texts(commentsInGap(text, node.style === 'block' ? contentEnd(node) : endOf(node), end))),
  }
}

function without(notes: readonly Note[] | undefined, known: Set<string>): readonly Note[] | undefined {
  return notes?.length && texts(notes).every((text) => known.has(text)) ? undefined : notes
}

/**
 * Prepares a draft that replaces `node`, so that no comment is doubled. Comments that stay around the node are removed
 * from the draft. If the draft wraps the node itself, the node's line comment moves with it, and is removed from the
 * text.
 */
export function handOverComments(node: Node, draft: Draft): Draft {
  let wrapped: DraftEntry | undefined
  eachDraft(draft, ({ entries }) => {
    wrapped ??= entries.find(({ value }) => value.origin === node)
  })
  if (wrapped?.tail?.includes('#') && !isInKey(node)) writeComments(node, 'line', [])
  const { above, below } = staying(node)
  const trimmed = (value: Draft): Draft => {
    const [first, ...others] = value.entries
    if (value.style !== 'block' || !first) return value
    const head = withOwnComments(first).head ?? []
    const loose = first.head?.slice(0, first.head.length - head.length)
    const entries = [{ ...first, head: [...(without(loose, above) ?? []), ...(without(head, above) ?? [])] }, ...others]
    return { ...value, entries, trailer: without(value.trailer, below) }
  }
  const visit = (value: Draft): Draft => {
    const entries = value.entries.map((entry): DraftEntry => {
      if (entry !== wrapped) return { ...entry, value: visit(entry.value) }
      return stripped({ ...entry, value: trimmed(entry.value) }, { tail: entry.tail })
    })
    return { ...value, entries }
  }
  return wrapped ? visit(draft) : trimmed(draft)
}
