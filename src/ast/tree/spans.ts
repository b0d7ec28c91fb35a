import { NO_MARK } from '../../text/buffer/buffer'
import { partitionPoint } from '../../text/buffer/search'
import { type Entry, isCollection, type Node } from './node'

/** Where a node starts, its tag and anchor included. */
export function startOf(node: Node): number {
  return node.props ? node.text.offset(node.props.start) : bodyStart(node)
}

/** Where a node starts after its tag and anchor. */
export function bodyStart(node: Node): number {
  return node.start === NO_MARK ? entryStart(node.entries[0] as Entry) : node.text.offset(node.start)
}

/** Where a node's last character ends. Comments and the line break after it are outside. */
export function endOf(node: Node): number {
  let last = node
  while (last.end === NO_MARK) last = (last.entries.at(-1) as Entry).value
  return last.text.offset(last.end)
}

/** Where an entry starts: at its `-`, `?`, `---` or key. */
export function entryStart(entry: Entry): number {
  return entry.lead === NO_MARK ? startOf(entry.key ?? entry.value) : entry.parent.text.offset(entry.lead)
}

/** Where an entry's value ends. */
export function entryEnd(entry: Entry): number {
  return endOf(entry.value)
}

/** Where the `:`, `-` or `---` before an entry's value ends; `undefined` if there is none. */
export function indicatorEnd(entry: Entry): number | undefined {
  const mark = entry.key ? entry.colon : entry.lead
  if (mark === NO_MARK) return undefined
  return entry.parent.text.offset(mark) + (entry.parent.kind === 'document' ? 3 : 1)
}

/** How many of a node's entries start before `offset`. */
export function countBefore(node: Node, offset: number): number {
  return partitionPoint(node.entries, (entry) => entryStart(entry) < offset)
}

/** Tells each entry of a run where it stands, which saves `indexOf` its search. */
export function noteIndexes(entries: readonly Entry[], first = 0): void {
  for (let at = 0; at < entries.length; at++) (entries[at] as Entry).hint = first + at
}

const NEIGHBOURS = 16
// Up to this many siblings, the array's own search is faster than a binary one, whose steps each look up a mark.
const SEARCHED_WHOLE = 30_000

/** The place of an entry among its siblings. */
export function indexOf(entry: Entry): number {
  const { entries } = entry.parent
  if (entries[entry.hint] === entry) return entry.hint
  const index = entries.length <= SEARCHED_WHOLE ? entries.indexOf(entry) : countBefore(entry.parent, entryStart(entry))
  // Its neighbours have shifted too, and are likely to be asked for next.
  const first = Math.max(0, index - NEIGHBOURS)
  noteIndexes(entries.slice(first, index + NEIGHBOURS + 1), first)
  return index
}

/** Where the next token after the first `count` entries of a node starts; the text's length if there is none. */
export function nextToken(node: Node, count: number): number {
  const next = node.entries[count]
  if (next) return entryStart(next)
  const { holder, text } = node
  if (!holder) return text.length
  if (node.end !== NO_MARK) return text.offset(node.end) - (isCollection(node) ? 1 : 3)
  if (holder.key === node && holder.colon !== NO_MARK) return text.offset(holder.colon)
  return nextToken(holder.parent, indexOf(holder) + 1)
}

/** The scalar, alias or flow collection that an entry ends with. */
export function lastLeaf(entry: Entry): Node {
  const node = entry.key && entry.colon === NO_MARK ? entry.key : entry.value
  return node.end === NO_MARK ? lastLeaf(node.entries.at(-1) as Entry) : node
}

/** The column of the nearest block collection around a node; -1 at the root. */
export function blockColumn(node: Node): number {
  let { parent } = node.holder
  while (parent.style === 'flow') parent = parent.holder.parent
  return parent.style === 'block' ? parent.column : -1
}

/** The innermost node whose range holds `offset`. */
export function nodeAtOffset(node: Node, offset: number): Node | undefined {
  const entry = node.entries[countBefore(node, offset + 1) - 1]
  for (const child of entry ? [entry.key, entry.value] : []) {
    if (child && startOf(child) <= offset && offset < endOf(child)) return nodeAtOffset(child, offset) ?? child
  }
  return undefined
}

/** Where the last token before a node's entry at `index` ends; 0 if there is none. */
export function previousToken(node: Node, index: number): number {
  const previous = node.entries[index - 1]
  if (previous) return entryEnd(previous)
  if (!node.holder) return 0
  if (node.style === 'flow') return bodyStart(node) + 1
  if (node.kind === 'document') return previousToken(node.holder.parent, indexOf(node.holder))
  if (node.props) return node.text.offset(node.props.end)
  return indicatorEnd(node.holder) ?? previousToken(node.holder.parent, 0)
}
