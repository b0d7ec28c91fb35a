// The style stage: from a draft and the place it goes to, a draft in which the choices of spelling and layout are made.
// What a draft has settled already, as a copy of a node has, stays as it is.

import { isBlockScalar, isCollection, isKey, type Node } from '../../ast/tree/node'
import { blockColumn, entryStart, indexOf, indicatorEnd } from '../../ast/tree/spans'
import { type Draft, type DraftEntry, draftKeyText, revised } from '../../codec/draft/draft'
import { isBlockDraft } from '../../codec/encode/block'
import { inlineKey } from '../../codec/encode/flow'
import { firstActionIn, type Layout } from '../../codec/encode/layout'
import { columnAt } from '../../text/buffer/lines'
import { blanksInside } from './blank-lines'
import { dated } from './dates'
import { escapedLike } from './escapes'
import { Examples } from './examples'
import { PADDING, stackLike, wantsFlow } from './flow'
import { requoted } from './formatter'
import { isOpen, plainKey, showsBareKey, spelledKey } from './keys'
import { layoutNear } from './layout'
import { literal } from './literals'
import { quoted, quotesOf } from './quotes'
import { colonGap, dashSpacing, listIndent, mappingIndent } from './spacing'
import { staysPlainFor } from './typed-text'
import { rewrapped, wrapOf, wrapped } from './wrapping'

/** Where a value goes. */
interface StyleContext {
  examples: Examples
  layout: Layout
  /** Whether it is inside a flow collection, and whether it is an item of a list. */
  flow: boolean
  item: boolean
  /** The column of the block collection around it, and the one at which it would start on its line. */
  column: number
  start: () => number
  /** The node whose text it takes the place of. */
  old?: Node
}

const USUAL_WIDTH = 80
const SHORTEST_WRAPPED = 12

const blockStyle = (node: Node): Node['style'] | undefined => (isBlockScalar(node) ? node.style : undefined)

function spelledString(draft: Draft, { examples, layout, flow, column, start, old }: StyleContext): Draft {
  const data = draft.data as string
  const { replaced } = examples
  const lines = data.includes('\n')
  let styled = draft
  if (replaced && (isBlockScalar(replaced) || quotesOf(replaced)))
    styled = revised(draft, { style: replaced.style as 'literal' })
  else if (!lines) styled = quoted(draft, examples, layout, flow)
  // One line and a break reads the same in both kinds of block.
  else if (!flow && !/\n./s.test(data) && examples.choose(blockStyle) === 'folded')
    styled = { ...draft, style: 'folded' }
  styled = requoted(escapedLike(styled, examples, layout), examples)
  if (flow || column < 0 || layout.json || styled.style === 'literal' || !data.includes(' ')) return styled

  const own = old && wrapOf(old)
  const edited = own && rewrapped(old, data, own)
  if (edited) return edited
  if (firstActionIn(layout, data) >= 0 || (!own && data.length < SHORTEST_WRAPPED)) return styled
  const wrap = own ?? (lines && styled.style !== 'folded' ? undefined : kinWrap(examples, start() + data.length))
  const fits = wrap && !own && !lines && start() + data.length <= wrap.width
  return wrap && !fits
    ? wrapped(styled, isBlockScalar(styled) ? { ...wrap, style: 'folded' } : wrap, column, start(), layout)
    : styled
}

/** How the value's kin are wrapped. `undefined` if at least as many of them leave an equally long line unwrapped. */
function kinWrap(examples: Examples, length: number): ReturnType<typeof wrapOf> {
  const kin = examples.kin().slice(0, 20)
  const wraps = kin.flatMap((node) => wrapOf(node) ?? [])
  const longest = Math.max(...wraps.filter(({ filled }) => filled).map((each) => each.width))
  // A few lines seldom reach the full width. So if the longest is a little short of the usual width, assume the usual
  // one.
  const width = longest > 60 ? Math.max(longest, USUAL_WIDTH) : longest
  const isLong = (node: Node): boolean =>
    !isBlockScalar(node) && !wrapOf(node) && node.holder.parent.column + node.value.length > Math.min(length, width)
  const whole = wraps.length > 0 ? [...kin, ...(examples.replaced ? [examples.replaced] : [])].filter(isLong) : []
  return wraps[0]?.filled && wraps.length > whole.length ? { ...wraps[0], width } : undefined
}

function spelledCollection(draft: Draft, place: StyleContext, column: number): Draft {
  const { examples, layout } = place
  const kind = draft.kind as keyof typeof PADDING
  const flow = place.flow || draft.style === 'flow'
  const inside = examples.inside(kind)
  const inSet = draft.tag === '!!set'
  const entries = draft.entries.map((entry) =>
    spelledEntry(entry, inside(entry.key ? draftKeyText(entry.key) : undefined), layout, flow, column, inSet),
  )
  if (layout.json) return { ...draft, entries }
  if (flow) return { ...draft, entries, padding: draft.padding ?? examples.choose(PADDING[kind]) }
  const blanks =
    entries.length > 1
      ? blanksInside(
          examples.peers(kind),
          entries.map((entry) => isSectionDraft(entry, layout)),
        )
      : []
  const parted = (entry: DraftEntry, count = 0): DraftEntry =>
    count > 0 && !entry.head ? { ...entry, head: Array(count).fill({ indent: 0, text: '' }) } : entry
  return { ...draft, entries: entries.map((entry, index) => parted(entry, blanks[index])) }
}

/** A spelled value, and for a block collection under a key how far it is indented. */
function spelledValue(draft: Draft, place: StyleContext): { value: Draft; below?: number | undefined } {
  const { examples, layout, flow, item, column } = place
  if (draft.moment && draft.style === 'plain') return { value: dated(draft, examples) }
  if (draft.kind === 'scalar' && isOpen(draft) && !draft.tag) {
    return {
      value:
        typeof draft.data === 'string' ? spelledString(draft, place) : literal(draft, examples, layout.dialect, item),
    }
  }
  if (!isCollection(draft) || draft.entries.length === 0 || draft.origin || draft.spelling) return { value: draft }
  const styled: Draft =
    !flow && !layout.json && !draft.style && wantsFlow(draft, examples)
      ? { ...draft, style: 'flow', stack: stackLike(draft.kind, examples) }
      : draft
  if (flow || styled.style === 'flow' || column < 0)
    return { value: spelledCollection(styled, place, 0), below: item ? undefined : styled.stack?.below }
  if (item) return { value: spelledCollection(styled, place, column + layout.dash) }
  const list = draft.kind === 'sequence'
  const below = examples.choose(list ? listIndent : mappingIndent) ?? (list ? layout.listIndent : layout.indent)
  return { value: spelledCollection(styled, place, column + below), below }
}

function spelledEntry(
  entry: DraftEntry,
  examples: Examples,
  layout: Layout,
  flow: boolean,
  column: number,
  inSet: boolean,
): DraftEntry {
  const key = entry.key && spelledKey(entry.key, examples, layout.dialect, flow)
  const length = (): number => (key?.kind === 'scalar' ? inlineKey(key, { flow, key: true, column }, layout).length : 0)
  const start = (): number => column + (key ? length() + 2 : layout.dash)
  const { value, below } = spelledValue(entry.value, { examples, layout, flow, item: !key, column, start })
  const bare = key !== null && value.data === null && (examples.bySiblings(showsBareKey) ?? inSet)
  const spelled = { ...entry, key, value, bare, below: entry.below ?? below }
  if (flow) return spelled
  const block = isBlockDraft(value, layout)
  if (!key) return { ...spelled, gap: undefined, ...dashSpacing(examples.siblings()[0]?.holder, block) }
  const gap = colonGap(length(), examples, !block)
  return gap === ': ' && entry.gap ? spelled : { ...spelled, gap }
}

/** Whether a spelled entry takes several lines. */
export function isSectionDraft({ value, key }: DraftEntry, layout: Layout): boolean {
  if (!isBlockDraft(value, layout))
    return isBlockScalar(value) || (value.spelling?.text ?? (value.style ? '' : String(value.data))).includes('\n')
  return key !== null || value.entries.length > 1 || isSectionDraft(value.entries[0] as DraftEntry, layout)
}

/** A new entry of `parent`, to stand before `index`. */
export function spelledIn(entry: DraftEntry, parent: Node, index: number, layout: Layout): DraftEntry {
  const examples = Examples.forEntry(parent, index, entry.key ? draftKeyText(entry.key) : undefined)
  const flow = parent.style === 'flow'
  return spelledEntry(entry, examples, layout, flow, flow ? 0 : parent.column, parent.tag === '!!set')
}

/** A value to stand in place of `old`. */
export function spelledFor(draft: Draft, old: Node, layout = layoutNear(old)): Draft {
  const { holder } = old
  if (isKey(old)) {
    if (!isOpen(draft) || typeof draft.data !== 'string') return draft
    const retyped = draft.data === old.value
    return !retyped && staysPlainFor(draft.data, old) ? plainKey(draft) : { ...draft, style: quotesOf(old) }
  }
  const examples = Examples.forEntry(holder.parent, indexOf(holder), holder.key?.value, old)
  const start = (): number => columnAt(old.text, indicatorEnd(holder) ?? entryStart(holder)) + 1
  const flow = holder.parent.style === 'flow'
  return spelledValue(draft, {
    examples,
    layout,
    flow,
    item: !holder.key,
    column: blockColumn(old),
    start,
    old,
  }).value
}

/** The root of a new document, to stand before the one at `index`. */
export function spelledRoot(draft: Draft, stream: Node, index: number, layout: Layout): Draft {
  const examples = Examples.forEntry(stream, index, undefined)
  return spelledValue(draft, { examples, layout, flow: false, item: false, column: -1, start: () => 0 }).value
}
