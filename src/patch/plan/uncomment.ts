// The splices that turn comment lines back into entries, each on the lines where it stands.

import { commaAfter } from '../../ast/comments/ownership'
import { type Entry, isEmpty, type Node } from '../../ast/tree/node'
import { bodyStart, endOf, entryEnd, entryStart, indicatorEnd, startOf } from '../../ast/tree/spans'
import { collectionDraft, type DraftEntry } from '../../codec/draft/draft'
import type { Layout } from '../../codec/encode/layout'
import type { Edit, Range } from '../../text/buffer/buffer'
import { type Line, lineAt, lineEnd, skipBlanks, skipBlanksBack, startsLine, textStart } from '../../text/buffer/lines'
import { insertAt, type Plan, planNode, unchanged, type WantedEntry } from '../edit-plan'
import { commaFor } from './add-flow'
import { sparingBlockAbove } from './below'

/** An entry that comes back. */
export interface Restored {
  /** It stands before the entry that has this index now. */
  index: number
  /** What it reads as, without comments. */
  draft: DraftEntry
  /** For each of its lines, the edit that makes it YAML. */
  edits: Edit[]
  /** From its first line to its last. */
  range: Range
  /** The comments in that range afterwards. */
  writes: string[]
  /** In flow: whether it has its comma. */
  comma?: boolean
  /** How many characters follow its value on the last line. */
  tail: number
}

function inOrder(splices: Edit[]): Edit[] {
  return splices.sort((first, second) => first.start - second.start)
}

/** The plan for the run from the first restored entry to the last. */
function planRun(parent: Node, restored: readonly Restored[], splices: Edit[]): Plan {
  const { index } = restored[0] as Restored
  const entries: WantedEntry[] = []
  let reached = index
  for (const each of restored) {
    for (; reached < each.index; reached++) entries.push(unchanged(parent.entries[reached] as Entry))
    entries.push(each.draft)
  }
  return { parent, index, count: reached - index, entries, splices: inOrder(splices) }
}

//   a: 1              a: 1
//   # port: 80   ->   port: 80
/** Plans to bring entries of a block collection back. */
export function planUncommentBlock(parent: Node, restored: readonly Restored[]): Plan {
  const edits = restored.flatMap((each) => each.edits)
  return sparingBlockAbove(planRun(parent, restored, edits))
}

/** Removes an empty value's text, with its line if it has that to itself. */
function withoutValue(node: Node): Edit {
  const { text } = node
  const [start, end] = [bodyStart(node), endOf(node)]
  const line = lineAt(text, start)
  if (!startsLine(text, start)) return { start: skipBlanksBack(text, start), end, text: '' }
  if (skipBlanks(text, end) < line.end) return { start, end: skipBlanks(text, end), text: '' }
  const last = line.next === line.end && line.start > textStart(text)
  return { start: last ? lineEnd(text, line.start - 1) : line.start, end: line.next, text: '' }
}

// The key takes the place of its repeat above it:
//   # hosts:         hosts:
//   #   - a     ->     - a
//   hosts: []
function keyMovedUp(node: Node, repeat: Line, value: Range | undefined): Edit[] {
  const { text } = node
  const { start, end } = lineAt(text, endOf(node))
  const line = text.slice(start, value?.start ?? end) + text.slice(value?.end ?? end, end)
  return [
    { start: repeat.start, end: repeat.end, text: line },
    { start: lineEnd(text, start - 1), end, text: '' },
  ]
}

// The empty value goes, and so does a line that repeats the key. After a dash, the first entry moves up:
//   labels: {}          labels:            - {}
//   # labels:      ->     team: web          # a: 1   ->   - a: 1
//   #   team: web
/** Plans to put entries in place of `{}`, `[]` or null. */
export function planUncommentEmpty(node: Node, restored: readonly Restored[], repeat: Line | undefined): Plan {
  const { text, holder } = node
  const drafts = restored.map(({ draft }) => draft)
  const [first, ...others] = restored.flatMap(({ edits }) => edits) as [Edit, ...Edit[]]
  const dash = !holder.key && holder.parent.style === 'block' && !node.props
  const indent = first.text.search(/\S/)
  const movesUp =
    dash &&
    !isEmpty(node) &&
    bodyStart(node) - lineAt(text, indicatorEnd(holder) as number).start === indent &&
    /^\r?\n$/.test(text.view(endOf(node), first.start))
  const removal = isEmpty(node) ? [] : [withoutValue(node)]
  let splices = movesUp
    ? [{ start: startOf(node), end: first.end, text: first.text.slice(indent) }]
    : [...removal, first]
  if (repeat && repeat.start < startOf(node)) splices = [...keyMovedUp(node, repeat, removal[0]), first]
  else if (repeat) splices.push({ start: repeat.start, end: repeat.next, text: '' })
  const kind = drafts[0]?.key ? 'mapping' : 'sequence'
  const wanted = { ...collectionDraft(kind, drafts), tag: node.tag, anchor: node.anchor, reuses: node }
  return planNode(node, wanted, inOrder([...splices, ...others]))
}

// A collection that only the comment has spread over three lines gets its one line back:
//   [a,
//     # b,   ->   [a, b, c]
//     c]
function rejoined(parent: Node, { index, edits, range, writes, comma }: Restored, layout: Layout): Edit | undefined {
  const { text, entries } = parent
  const [edit, more] = edits as [Edit, ...Edit[]]
  const [open, close] = [bodyStart(parent), endOf(parent) - 1]
  const above = lineAt(text, open)
  const below = lineAt(text, close)
  if (more || writes.length > 0 || above.next !== range.start || lineAt(text, range.end).next !== below.start)
    return undefined
  const [previous, next] = [entries[index - 1], entries[index]]
  const start = previous ? entryEnd(previous) : open + 1
  const end = next ? entryStart(next) : close
  const stacked = !previous && !next && below.indent < edit.text.search(/\S/)
  if (stacked || (text.view(start, above.end) + text.view(below.start, end)).includes('#')) return undefined
  const usual = parent.kind === 'mapping' ? layout.bracePadding : layout.bracketPadding
  const padding = previous || next ? (text.char(previous ? open + 1 : close - 1) === ' ' ? ' ' : '') : usual
  const own = edit.text.trim()
  const before = previous ? commaFor(previous).slice(0, -1) + layout.comma : padding
  return { start, end, text: before + (next ? (comma ? own.slice(0, -1) : own) + layout.comma : own + padding) }
}

// Each entry that another now follows gets its comma:
//   80         80,
//   # 81   ->  81
/** Plans to bring entries of a flow collection back. */
export function planUncommentFlow(parent: Node, restored: readonly Restored[], layout: Layout): Plan {
  const whole = restored.length === 1 ? rejoined(parent, restored[0] as Restored, layout) : undefined
  if (whole) return planRun(parent, restored, [whole])
  const { entries } = parent
  const splices = restored.flatMap((each, at) => {
    const last = each.edits.at(-1) as Edit
    const followed = each.index < entries.length || at < restored.length - 1
    const cut = last.text.length - each.tail
    const text = followed && !each.comma ? `${last.text.slice(0, cut)},${last.text.slice(cut)}` : last.text
    return [...each.edits.slice(0, -1), { ...last, text }]
  })
  const previous = entries.at(-1)
  if (previous && restored.at(-1)?.index === entries.length && commaAfter(previous) === undefined)
    splices.push(insertAt(entryEnd(previous), commaFor(previous)))
  return planRun(parent, restored, splices)
}
