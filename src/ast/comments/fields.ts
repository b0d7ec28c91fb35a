// Which node holds a comment, by the rules of Go's yaml.v3. Nothing is stored: the gaps around a node are read
// when it is asked, so the answer is always current.
import { NO_MARK, type Range } from '../../text/buffer/buffer'
import { lineStart, startsLine } from '../../text/buffer/lines'
import { type Entry, isBlockScalar, isCollection, isEmpty, isKey, type Node } from '../tree/node'
import {
  blockColumn,
  bodyStart,
  endOf,
  entryEnd,
  entryStart,
  indexOf,
  lastLeaf,
  nextToken,
  startOf,
} from '../tree/spans'
import { type CommentBlock, commentBlocks } from './blocks'
import { type Comment, commentsBeforeValue, commentsInGap, headerComment } from './gaps'
import { bracketComment } from './ownership'

/** One of a node's three comments. */
export type CommentField = 'head' | 'line' | 'foot'

/** A comment, or a block of them, and where it is held. */
export interface Held extends Range {
  node: Node
  field: CommentField
  text: string
}

function held(node: Node, field: CommentField, { start, end, text }: Comment): Held {
  // The foot of a mapping's value is its key's.
  return { node: field === 'foot' ? (node.holder.key ?? node) : node, field, start, end, text }
}

/** The first scalar, alias or flow collection in a node. */
function firstLeaf(node: Node): Node {
  const first = node.start === NO_MARK ? node.entries[0] : undefined
  return first ? firstLeaf(first.key ?? first.value) : node
}

function headHolder({ key, value, parent }: Entry): Node {
  return !key && parent.style === 'block' && !value.props ? value : firstLeaf(key ?? value)
}

/** Whether a collection has an indent of its own. A list whose dashes are at its key's column has none. */
function isLevel(node: Node): boolean {
  return node.style === 'block' && !(node.kind === 'sequence' && node.column === blockColumn(node))
}

/** Comments that open a collection or a value all go to its first node. */
function opening(lines: Comment[], from: number, value: Node, indent: number, takesFoot: boolean): Held[] {
  const first = value.start === NO_MARK ? value.entries[0] : undefined
  return commentBlocks(value.text, lines, { from, to: bodyStart(value), indent, takesFoot }).map((block) =>
    block.role === 'head'
      ? held(first ? headHolder(first) : value, 'head', block)
      : held(firstLeaf(value), 'foot', block),
  )
}

function beforeRoot(document: Node): Held[] {
  const { text } = document
  const entry = document.entries[0] as Entry
  const root = entry.value
  const previous = document.holder.parent.entries[indexOf(document.holder) - 1]?.value
  const from = !previous ? 0 : previous.end === NO_MARK ? startOf(document) : endOf(previous)
  const lines = commentsInGap(text, from, bodyStart(root))
  if (entry.lead === NO_MARK) {
    const parted = lines.findLastIndex((line, index) =>
      /\n[ \t\r]*\n/.test(text.view(line.end, lines[index + 1]?.start ?? startOf(root))),
    )
    const own = lines.slice(0, parted + 1)
    const header = commentBlocks(text, own, { from, to: own.at(-1)?.end ?? 0, indent: 0, takesFoot: false })
    return [
      ...header.map((block) => held(document, 'head', block)),
      ...opening(lines.slice(parted + 1), from, root, 0, false),
    ]
  }
  const marker = entryStart(entry)
  const above = lines.filter((line) => line.start < marker)
  const early = commentBlocks(text, above, { from, to: marker, indent: 0, takesFoot: false })
  const late = opening(
    lines.slice(above.length),
    marker,
    root,
    0,
    lineStart(text, marker) > 1 && startsLine(text, lines[above.length]?.start ?? 0),
  )
  const first = root.style === 'block' ? headHolder(root.entries[0] as Entry) : root
  return [...early.map((block) => held(first, 'head', block)), ...late]
}

/** The comments from an entry's start to its value's first entry or content. */
function inside(entry: Entry): Held[] {
  const { key, value, parent } = entry
  const { text } = parent
  if (!parent.holder) return []
  const found = parent.kind === 'document' ? beforeRoot(parent) : []
  const lines = parent.kind === 'document' ? [] : commentsBeforeValue(entry)
  const [first] = lines
  if (first && !startsLine(text, first.start) && (key || value.props)) {
    found.push(held(value.props || !key ? firstLeaf(value) : key, 'line', lines.shift() as Comment))
  }
  if (lines[0]) {
    const from = key ? endOf(key) : entryStart(entry)
    found.push(...opening(lines, from, value, parent.column, !key && startsLine(text, lines[0].start)))
  }
  const header = isBlockScalar(value) ? headerComment(value) : bracketComment(value)
  if (header) found.push(held(value, 'line', header))
  if (value.style === 'flow' && value.start !== NO_MARK) {
    const item = value.entries[0]
    const within = commentsInGap(text, header?.end ?? bodyStart(value), nextToken(value, 0))
    const blocks = commentBlocks(text, within, {
      from: bodyStart(value),
      to: nextToken(value, 0),
      indent: 0,
      takesFoot: false,
    })
    for (const block of blocks) found.push(item ? held(headHolder(item), 'head', block) : held(value, 'foot', block))
  }
  return found
}

/**
 * Gives each foot comment with less indent to the mapping that ends at its column. Returns those that are left over.
 */
function closeLevels(
  leaf: Node,
  outer: Node,
  blocks: CommentBlock[],
  dedented: CommentBlock[],
  found: Held[],
): CommentBlock[] {
  let waiting = dedented
  let reach = -1
  for (let level = leaf.holder.parent; level !== outer && level.kind !== 'document'; level = level.holder.parent) {
    if (!isLevel(level)) continue
    const { column } = level
    const last = outer.kind === 'document' && level.holder.parent === outer
    reach = last ? Infinity : (blocks.find((block) => block.column === column)?.start ?? reach)
    const { key } = level.entries.at(-1) as Entry
    if (!key) continue
    const taken = waiting.filter((block) => block.role === 'foot' || block.start <= reach)
    for (const block of taken) found.push(held(key, 'foot', block))
    waiting = waiting.slice(taken.length)
  }
  return waiting
}

/** The comments between the end of an entry and the next token. */
function after(inner: Entry): Held[] {
  let entry = inner
  while (
    entry.parent.kind !== 'document' &&
    entry.parent.end === NO_MARK &&
    entry.parent.entries.at(-1) === entry &&
    !isKey(entry.parent)
  ) {
    entry = entry.parent.holder
  }
  const { parent } = entry
  const { text } = parent
  const index = indexOf(entry)
  const leaf = lastLeaf(entry)
  const from = Math.max(entryEnd(entry), (isBlockScalar(leaf) && headerComment(leaf)?.end) || 0)
  const to = nextToken(parent, index + 1)
  const lines = commentsInGap(text, from, to)
  const found: Held[] = []
  const hadLineComment = lines[0] !== undefined && !startsLine(text, lines[0].start)
  const bare = isEmpty(leaf) && !leaf.props && leaf.holder.key
  if (hadLineComment) found.push(held(bare || leaf, 'line', lines.shift() as Comment))
  if (lines.length === 0) return found

  const blocks = commentBlocks(text, lines, { from, to, indent: Math.max(0, blockColumn(leaf)), takesFoot: !bare })
  const next = parent.entries[index + 1]
  const closesFlow = !next && isCollection(parent)
  const tied = (block: CommentBlock): boolean => closesFlow || (block.role === 'foot' && !bare)
  for (const block of blocks.filter(tied)) found.push(held(leaf, 'foot', block))
  const rest = blocks.filter((block) => !tied(block))
  const feet = rest.filter((block) => block.role !== 'head')
  for (const block of closeLevels(leaf, parent, blocks, feet, found)) {
    found.push(held(!next ? parent : (entry.key ?? firstLeaf(next.value)), 'foot', block))
  }
  for (const block of rest.slice(feet.length))
    found.push(next ? held(headHolder(next), 'head', block) : held(parent, 'foot', block))
  return found
}

/** The comments after the `...` of the last document. */
function afterEndMarker(document: Node): Held[] {
  const { text } = document
  if (document.end === NO_MARK || document.holder.parent.entries.at(-1) !== document.holder) return []
  return commentsInGap(text, endOf(document), text.length).map((line) => held(document, 'foot', line))
}

/** The comments that a node holds in one field, in text order. */
export function commentsHeld(node: Node, field: CommentField): Held[] {
  let entry = node.kind === 'document' ? (node.entries[0] as Entry) : node.holder
  const near = field === 'head' ? [] : [...after(entry), ...(node.kind === 'document' ? afterEndMarker(node) : [])]
  for (;;) {
    for (const each of inside(entry)) near.push(each)
    if (entry.parent.kind === 'document') break
    const previous = entry.parent.entries[indexOf(entry) - 1]
    if (previous) {
      if (field !== 'line') for (const each of after(previous)) near.push(each)
      break
    }
    entry = entry.parent.holder
  }
  return near
    .filter((each) => each.node === node && each.field === field)
    .sort((first, second) => first.start - second.start)
}

/** A node's comment in one field, with its `#`, as yaml.v3 gives it. */
export function commentText(node: Node, field: CommentField): string {
  return commentsHeld(node, field)
    .map(({ text }) => text)
    .join('\n')
}
