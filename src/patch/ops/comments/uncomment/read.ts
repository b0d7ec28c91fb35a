// Reads comment lines as the entry that they would be.

import { commentsAround } from '../../../../ast/comments/gaps'
import { type CommentLine, contentColumn } from '../../../../ast/comments/lines'
import { bind, linkDocument } from '../../../../ast/resolve/anchors'
import { type Entry, isBlockScalar, type Node, rootOf } from '../../../../ast/tree/node'
import { endOf, entryStart, lastLeaf, startOf } from '../../../../ast/tree/spans'
import { withoutComments } from '../../../../codec/draft/detach'
import { type Draft, type DraftEntry, eachDraft } from '../../../../codec/draft/draft'
import { draftOfNode } from '../../../../codec/draft/from-node'
import { parseSnippet } from '../../../../codec/draft/raw'
import { YamlError } from '../../../../error'
import type { Edit, Range } from '../../../../text/buffer/buffer'
import { applyEdits } from '../../../../text/buffer/edits'
import { lineEnd, positionAt, triviaBelow } from '../../../../text/buffer/lines'
import { spaces } from '../../../../text/buffer/view'
import { blankRun } from '../../../plan/blank-lines'
import type { Restored } from '../../../plan/uncomment'
import { type Extent, withoutProse, withoutRemarks } from './extent'

/** An entry that has been commented out. */
export interface Commented extends Restored {
  lines: CommentLine[]
  /** The column that it gets. */
  column: number
  /** It as it reads alone. Its text starts with its first line. */
  entry: Entry
  /** Set if `entry` may be incomplete: the first line that cannot be read, or that may or may not belong to it. */
  doubt?: CommentLine | undefined
}

/** Where a commented-out entry would stand: before which entry of its collection, and in which column. */
export interface Opening {
  index: number
  column: number
}

/** For each line, the edit that makes it YAML again. */
function editsFor(lines: readonly CommentLine[], column: number): Edit[] {
  const shift = column - contentColumn(lines[0] as CommentLine)
  return lines.map((comment) => {
    const { line, content } = comment
    if (line.kind === 'content') return { start: line.start + comment.column, end: line.end, text: content }
    const blank = content === '' && comment.gap < 2
    return {
      start: line.start,
      end: line.end,
      text: blank ? '' : spaces(Math.max(0, contentColumn(comment) + shift)) + content,
    }
  })
}

/** The text of some lines after their edits, with the blank lines below that a block scalar could keep. */
function textAfter({ text }: Node, lines: readonly CommentLine[], edits: readonly Edit[]): string {
  const { start } = edits[0] as Edit
  const { line } = lines.at(-1) as CommentLine
  const end = blankRun(triviaBelow(text, line.end)).at(-1)?.next ?? line.next
  const local = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }))
  return spaces(start - (lines[0] as CommentLine).line.start) + applyEdits(text.slice(start, end), local)
}

/**
 * If a restored entry ends in a block scalar, the comment below it could become part of that. This gives the edit that
 * moves the comment left.
 */
function sparing({ text }: Node, entry: Entry, end: number, column: number): Edit[] {
  const leaf = lastLeaf(entry)
  for (const { kind, start, indent } of isBlockScalar(leaf) ? triviaBelow(text, end) : []) {
    if (kind === 'comment')
      return indent > column && (indent >= leaf.column || leaf.value === '')
        ? [{ start, end: start + indent, text: spaces(column) }]
        : []
  }
  return []
}

function bare(node: Node, { handles }: Node['scope']): Draft {
  const draft = withoutComments(draftOfNode(node))
  // In the file, an alias stands for the nearest anchor of its name.
  eachDraft(draft, (each) => delete each.target)
  // And a `%TAG` there can give `!` another meaning.
  const prefix = handles.get('!')
  if (prefix) eachDraft(draft, (each) => Object.assign(each, { tag: each.tag.replace(/^!(?=[^!])/, prefix) }))
  return draft
}

/** Lets the aliases of a snippet stand for the anchors of the file, so that its data can be read. */
function linkTo({ scope }: Node, document: Node, { start }: Range): void {
  for (const alias of linkDocument(document)) {
    scope.complete?.()
    bind(
      alias,
      scope.anchors.get(alias.value)?.findLast((anchored) => startOf(anchored) < start),
    )
  }
}

function read(parent: Node, lines: CommentLine[], { index, column }: Opening): Commented | undefined {
  const edits = editsFor(lines, column)
  const flow =
    parent.style === 'flow' &&
    (lines[0] as CommentLine).line.start < endOf(parent) &&
    startOf(parent) < (edits[0] as Edit).start
  const [open, close] = parent.kind === 'mapping' ? '{}' : '[]'
  const text = textAfter(parent, lines, edits)
  const [document, second] = parseSnippet(flow ? `${open} ${text}\n ${close}` : text, parent.scope.source.options)
  const root = document && !second ? rootOf(document) : undefined
  const [entry, other] = root?.entries ?? []
  if (!document || !entry || other || (root?.style === 'flow') !== flow) return undefined
  const range = { start: (edits[0] as Edit).start, end: (edits.at(-1) as Edit).end }
  linkTo(parent, document, range)
  const draft: DraftEntry = { key: entry.key && bare(entry.key, parent.scope), value: bare(entry.value, parent.scope) }
  const writes = commentsAround(document.text, [entry], 0, document.text.length).map((comment) => comment.text)
  const tail = lineEnd(document.text, endOf(entry.value)) - endOf(entry.value)
  return {
    lines,
    index,
    column,
    entry,
    draft,
    edits: [...edits, ...sparing(parent, entry, range.end, column)],
    range,
    writes,
    tail,
  }
}

// How often the lines are cut shorter, to find the part of a faulty entry that can be read.
const MOST_CUTS = 8

/**
 * Reads lines as one entry of `parent`. If that fails, it tries without the lines that are prose. If that fails too,
 * `doubt` marks the line at fault.
 */
export function readEntry(parent: Node, { lines, doubt }: Extent, spot: Opening): Commented | undefined {
  const numberOf = ({ line }: CommentLine): number => positionAt(parent.text, line.start).line
  let fault = doubt
  for (let taken = withoutRemarks(lines), tries = 0; taken[0] && tries < MOST_CUTS; tries++) {
    try {
      const found = read(parent, taken, spot)
      return found && { ...found, doubt: fault }
    } catch (error) {
      if (!(error instanceof YamlError) || error.code !== 'SYNTAX') throw error
      const entries = tries === 0 ? withoutProse(taken) : taken
      if (entries.length < taken.length) {
        taken = entries
        continue
      }
      // An error on the first line means that its value runs on into the second.
      const faulty = numberOf(taken[0]) + Math.max(1, (error.line ?? 1) - 1)
      const sound = taken.slice(0, -1).filter((comment) => numberOf(comment) < faulty)
      fault = taken[sound.length]
      while (sound.at(-1)?.content.trim() === '') sound.pop()
      taken = sound
    }
  }
  return undefined
}

/** A commented-out entry with only the lines that lead to `inner`, an entry inside it, and those of that entry. */
export function narrowed(parent: Node, whole: Commented, inner: Entry): Commented {
  const lineOf = (offset: number): number => positionAt(inner.parent.text, offset).line
  let target = inner
  // An item comes back whole, and so does what is written in flow.
  for (let at = inner; at !== whole.entry.parent.holder; at = at.parent.holder) {
    if (!at.key) target = at
    if (at.parent.style === 'flow') target = at.parent.holder
  }
  if (target === whole.entry || whole.entry.parent.style === 'flow') return whole
  const keys = new Set<number>()
  for (let at = target; at !== whole.entry; at = at.parent.holder) keys.add(lineOf(entryStart(at.parent.holder)))
  const [from, to] = [lineOf(entryStart(target)), lineOf(endOf(target.value))]
  const above = positionAt(parent.text, whole.range.start).line - 1
  const lines = whole.lines.filter(({ line }) => {
    const number = positionAt(parent.text, line.start).line - above
    return keys.has(number) || (number >= from && number <= to)
  })
  // A doubt about the last lines does not matter if the wanted entry ends before them.
  const ended = target.parent.entries.at(-1) !== target
  return readEntry(parent, { lines, doubt: ended ? undefined : whole.doubt }, whole) ?? whole
}
