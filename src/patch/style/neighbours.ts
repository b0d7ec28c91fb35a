// What all the entries of a collection have in common, for a new one to copy.
import { footEnd, headStart } from '../../ast/comments/ownership'
import { resolvedTag } from '../../ast/resolve/scalars'
import { type Entry, isCollection, isEmpty, type Node, type Style } from '../../ast/tree/node'
import { bodyStart, entryStart, startOf } from '../../ast/tree/spans'
import { type Draft, type DraftEntry, mapChildren, plainDraft } from '../../codec/draft/draft'
import { startsLine, triviaAbove } from '../../text/lines'

// In a longer collection, only this many entries on either side of the place count as its neighbours.
const REACH = 100

function neighbours(parent: Node, index: number): Entry[] {
  return parent.entries.slice(Math.max(0, index - REACH), index + REACH)
}

/** How many blank lines part the entries of a collection, if there are several and all are parted. */
export function blankLinesBetween(parent: Node, index: number): number {
  const entries = neighbours(parent, index)
  let least = entries.length > 1 ? Infinity : 0
  for (let at = entries.length - 1; at > 0 && least > 0; at--) {
    const start = entryStart(entries[at] as Entry)
    let count = 0
    if (startsLine(parent.text, start)) {
      const head = headStart(entries[at] as Entry)
      for (const line of triviaAbove(parent.text, head, footEnd(entries[at - 1] as Entry))) {
        if (line.kind !== 'blank') break
        count++
      }
    }
    least = Math.min(least, count)
  }
  return least
}

function sharedQuotes(entries: Entry[], nodeOf: (entry: Entry) => Node): Style | undefined {
  const style = entries[0] && nodeOf(entries[0]).style
  return (style === 'single' || style === 'double') && entries.every((entry) => nodeOf(entry).style === style)
    ? style
    : undefined
}

function isOpen({ style, spelling, origin }: Draft): boolean {
  return !style && !spelling && !origin
}

function quoted(draft: Draft, style: Style | undefined): Draft {
  return style && isOpen(draft) && typeof draft.data === 'string' && draft.kind === 'scalar'
    ? { ...draft, style }
    : draft
}

function allDoubleQuoted(draft: Draft): Draft {
  return isOpen(draft) ? quoted(mapChildren(draft, allDoubleQuoted), 'double') : draft
}

/** A value for a flow mapping. If that is JSON in spirit, with comments or beside other documents, its strings get double quotes. */
export function quotedLikeFlow(value: Draft, parent: Node, index: number): Draft {
  if (parent.style !== 'flow' || parent.kind !== 'mapping') return value
  const entries = neighbours(parent, index)
  const bare = ({ value: node }: Entry): boolean => node.style === 'plain' && resolvedTag(node) === '!!str'
  return sharedQuotes(entries, (entry) => entry.key as Node) === 'double' && !entries.some(bare)
    ? allDoubleQuoted(value)
    : value
}

/** A key as `example` keys would have it: in their quotes, or a plain number among plain numbers. */
export function keyLike(key: Draft, examples: Entry[]): Draft {
  if (!isOpen(key) || key.kind !== 'scalar') return key
  const quotes = sharedQuotes(examples, (entry) => entry.key as Node)
  if (quotes) return quoted({ ...key, data: typeof key.data === 'number' ? String(key.data) : key.data }, quotes)
  const text = String(key.data)
  if (!/^(?:0|[1-9]\d{0,14})$/.test(text)) return key
  const numbers = examples.map((entry) => entry.key as Node).filter(({ value }) => /^\d+$/.test(value))
  if (numbers.length === 0) return key
  if (numbers.every((node) => resolvedTag(node) === '!!int')) return plainDraft(Number(text), text)
  return quoted(
    { ...key, data: text },
    sharedQuotes(
      numbers.map(({ holder }) => holder),
      (entry) => entry.key as Node,
    ),
  )
}

/** The spacing after the dash of the nearest item. */
function itemSpacing(parent: Node, index: number, value: Draft): Partial<DraftEntry> {
  const item = (parent.entries[index - 1] ?? parent.entries[index]) as Entry
  const { text } = parent
  if (
    item.value.style === 'block' &&
    !item.value.props &&
    startsLine(text, bodyStart(item.value)) &&
    isCollection(value)
  ) {
    const alone = !text.view(entryStart(item), bodyStart(item.value)).includes('#')
    if (alone && value.entries.length > 0 && value.style !== 'flow') return { below: item.value.column - parent.column }
  }
  const gap = isEmpty(item.value)
    ? ''
    : text.view(entryStart(item), Math.min(startOf(item.value), entryStart(item) + 20))
  return /^- +$/.test(gap) ? { gap } : {}
}

/** A new entry, in the quotes and the spacing that its neighbours share. */
export function likeNeighbours(entry: DraftEntry, parent: Node, index: number): DraftEntry {
  const entries = neighbours(parent, index)
  const { key } = entry
  let { value } = entry
  if (entries.length === 0) return entry
  if (key) return { ...entry, key: keyLike(key, entries), value: quotedLikeFlow(value, parent, index) }
  if (typeof value.data === 'string' && !value.data.includes('\n'))
    value = quoted(
      value,
      sharedQuotes(entries, (each) => each.value),
    )
  const inFlow = ({ value: item }: Entry): boolean =>
    item.style === 'flow' && item.kind === value.kind && item.entries.length > 0
  if (isCollection(value) && isOpen(value) && entries.every(inFlow)) value = { ...value, style: 'flow' }
  return parent.style === 'block'
    ? { ...entry, gap: undefined, ...itemSpacing(parent, index, value), value }
    : { ...entry, value }
}

/** A collection that replaces `old`, with the quotes that all the keys, or all the items, of that one had. */
export function quotedLike(draft: Draft, old: Node): Draft {
  const examples = neighbours(old, 0)
  const style = sharedQuotes(examples, ({ key, value }) => key ?? value)
  const entries = draft.entries.map((entry) => {
    if (entry.key) return { ...entry, key: keyLike(entry.key, examples) }
    return String(entry.value.data).includes('\n') ? entry : { ...entry, value: quoted(entry.value, style) }
  })
  return { ...draft, entries }
}
