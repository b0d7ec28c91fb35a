// The blocks of a template, such as an `if` with its branches. They are read once and kept in step with the edits, so
// that a question about them costs no more in a long file than in a short one.

import type { Mark, Range, TextBuffer } from '../buffer/buffer'
import { partitionPoint } from '../buffer/search'
import { type Action, depthChange, isBranch, type Language } from './lexer'
import { languageIn } from './mask'

/** A block, from the action that opens it to the one that closes it. */
export interface Block {
  /** What the opening action does. Its offsets are not kept up. */
  opener: Omit<Action, keyof Range>
  start: Mark
  /** Where each further branch starts. */
  branches: Mark[]
  /** Where the closing action starts; `undefined` if there is none. */
  close?: Mark
  outer: Block | undefined
}

/** An action that opens, divides or closes a block. */
interface Statement {
  start: Mark
  /** Its block; `undefined` if none was open. */
  block: Block | undefined
  /** The innermost block that is open after it. */
  open: Block | undefined
}

/** The statements of a range, which starts inside `outer`. */
function readStatements(text: TextBuffer, { start: from, end }: Range, outer: Block | undefined): Statement[] {
  const statements: Statement[] = []
  let open = outer
  for (const action of (outer?.opener.holds ?? languageIn(text))?.actions(text.slice(from, end)) ?? []) {
    const { role } = action
    if (role === 'output' || role === 'silent') continue
    const start = text.markBefore(from + action.start)
    if (depthChange(role) > 0) open = { opener: action, start, branches: [], outer: open }
    const block = open === outer ? undefined : open
    if (isBranch(role)) block?.branches.push(start)
    if (block && role === 'close') [block.close, open] = [start, block.outer]
    statements.push({ start, block, open })
  }
  return statements
}

function countBefore(text: TextBuffer, statements: readonly Statement[], offset: number): number {
  return partitionPoint(statements, ({ start }) => text.offset(start) < offset)
}

/** Those of some statements whose blocks are not opened and closed among them. */
function unmatchedOf(statements: readonly Statement[]): Statement[] {
  const own = new Set<Mark | undefined>(statements.map(({ start }) => start))
  return statements.filter(({ block }) => !block || !own.has(block.start) || !own.has(block.close))
}

interface Outline {
  statements: Statement[]
  unmatched: Statement[]
}

/** A text that is watched has an entry here, which is `undefined` while its blocks have to be read again. */
const outlines = new WeakMap<TextBuffer, Outline | undefined>()

// More arguments than this could overflow the stack.
const MOST_SPLICED = 10_000

/** Whole blocks come and go with the text that holds them. After any other change of a block, all are read again. */
function follow(text: TextBuffer, range: Range, present: boolean): void {
  const { statements } = outlines.get(text) ?? {}
  if (!statements) return
  const index = countBefore(text, statements, range.start)
  const changed = present
    ? readStatements(text, range, statements[index - 1]?.open)
    : statements.slice(index, countBefore(text, statements, range.end))
  if (changed.length > MOST_SPLICED || unmatchedOf(changed).length > 0) outlines.set(text, undefined)
  else if (present) statements.splice(index, 0, ...changed)
  else statements.splice(index, changed.length)
}

function outlineOf(text: TextBuffer): Outline {
  let outline = outlines.get(text)
  if (outline) return outline
  if (!outlines.has(text)) text.watchers.push((range, present) => follow(text, range, present))
  const statements = readStatements(text, { start: 0, end: text.length }, undefined)
  outline = { statements, unmatched: unmatchedOf(statements) }
  outlines.set(text, outline)
  return outline
}

/** The blocks that are open at an offset, the innermost first. */
export function blocksAt(text: TextBuffer, offset: number): Block[] {
  if (!languageIn(text)) return []
  const { statements } = outlineOf(text)
  const blocks: Block[] = []
  for (let block = statements[countBefore(text, statements, offset) - 1]?.open; block; block = block.outer)
    blocks.push(block)
  return blocks
}

/** The language of the text at an offset: the file's, or that of a `raw` block. */
export function languageAt(text: TextBuffer, offset: number): Language | undefined {
  return blocksAt(text, offset)[0]?.opener.holds ?? languageIn(text)
}

/** How many of the blocks that open between two offsets are still open at the second. */
export function openBlocks(text: TextBuffer, start: number, end: number): number {
  return blocksAt(text, end).filter((block) => text.offset(block.start) >= start).length
}

/** Whether a branch of a block ends between two offsets. */
export function endsBranch(text: TextBuffer, { branches, close }: Block, start: number, end: number): boolean {
  return [...branches, close].some(
    (mark) => mark !== undefined && start <= text.offset(mark) && text.offset(mark) < end,
  )
}

/** Whether the text between two offsets ends the branch that it starts in. */
export function leavesBranch(text: TextBuffer, start: number, end: number): boolean {
  const [block] = blocksAt(text, start)
  return block !== undefined && endsBranch(text, block, start, end)
}

/** Whether a range holds a part of a block, and not all of it. */
export function unmatchedBetween(text: TextBuffer, { start, end }: Range): boolean {
  const { statements } = outlineOf(text)
  const inside = statements.slice(countBefore(text, statements, start), countBefore(text, statements, end))
  return unmatchedOf(inside).length > 0
}

/** Whether every block of a template is opened and closed. */
export function isBalanced(text: TextBuffer): boolean {
  return outlineOf(text).unmatched.length === 0
}

/** Call it before some edits. What it returns tells whether they have left the old blocks alone, and closed each new one. */
export function watchBlocks(text: TextBuffer): () => boolean {
  const old = outlineOf(text)
  return () => {
    const fresh = outlineOf(text)
    if (fresh === old) return true
    const now = new Map(fresh.statements.map(({ start, block }) => [start, block]))
    const isKept = ({ start, block }: Statement): boolean => {
      const same = block && now.has(start) && now.get(block.start)
      return !same || (now.get(start) === same && same.branches.length === block.branches.length)
    }
    return fresh.unmatched.length <= old.unmatched.length && old.statements.every(isKept)
  }
}
