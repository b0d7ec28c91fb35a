// The window is the least text that has to be parsed again after a plan's splices, with stand-ins for its context.

import { readExcerpt } from '../../ast/parse/read'
import { depthOf, Entry, hold, isBarePair, isBlockScalar, isEmpty, isKey, type Node, rootOf } from '../../ast/tree/node'
import { blockColumn, bodyStart, endOf, entryEnd, entryStart, lastLeaf } from '../../ast/tree/spans'
import { type Edit, NO_MARK, type Range, type TextBuffer } from '../../text/buffer/buffer'
import {
  columnAt,
  lineEnd,
  lineStart,
  nextLineStart,
  skipBlanks,
  startsLine,
  triviaBelow,
} from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'
import { type Plan, planNode, shapeOf } from '../edit-plan'
import { hostOf } from '../hosts/host'
import { Mismatch } from './verify'

/** A window, measured before the splices are made. */
export interface Window extends Range {
  /** Parses the window once the splices have made the text longer by `growth`. Throws if its surroundings suffered. */
  read(growth: number): Entry[]
}

/** Whether a node is a key or stands inside one. */
export function isInKey(node: Node): boolean {
  for (let at = node; at.kind !== 'document'; at = at.holder.parent) if (isKey(at)) return true
  return false
}

/** The same plan for the nearest run of entries that can be parsed alone. */
export function widen(plan: Plan): Plan {
  const { parent, index, count } = plan
  if (!parent.holder || !(parent.kind === 'document' || isBarePair(parent) || isInKey(parent))) return plan
  const entries = [...parent.entries.slice(0, index), ...plan.entries, ...parent.entries.slice(index + count)]
  return widen({ ...plan, ...planNode(parent, { ...shapeOf(parent), entries }, plan.splices) })
}

/** The end of the lines that a block scalar ending at `offset` could swallow: blank ones, and the first comment. */
export function reachOfBlock(text: TextBuffer, offset: number): number {
  let end = nextLineStart(text, offset)
  for (const line of triviaBelow(text, offset)) {
    end = line.next
    if (line.kind === 'comment') break
  }
  return end
}

/** The block scalar that stands right above a plan's first splice, if one does. */
export function blockAbove({ parent, index, count, splices }: Plan): Node | undefined {
  const previous = parent.entries[index - 1]
  if (!previous || parent.style === 'flow') return undefined
  if (count > 0 && (splices[0] as Edit).start > entryStart(parent.entries[index] as Entry)) return undefined
  const leaf = lastLeaf(previous)
  return isBlockScalar(leaf) ? leaf : undefined
}

function checkBlockAbove(scalar: Node): void {
  const { text, scope } = scalar
  const column = blockColumn(scalar)
  const prefix = column < 0 ? '' : `${spaces(column)}- `
  const { documents } = readExcerpt(scope.source, {
    start: bodyStart(scalar),
    end: reachOfBlock(text, endOf(scalar)),
    prefix,
    scope,
  })
  const root = rootOf(documents[0] as Node)
  if ((root.entries[0]?.value ?? root).value !== scalar.value) throw new Mismatch('the block scalar above would change')
}

/** Whether a document would run on from the one before it. */
function joins(before: Node | undefined, document: Node | undefined): boolean {
  return (
    before?.end === NO_MARK &&
    document !== undefined &&
    (document.props !== null || document.entries[0]?.lead === NO_MARK)
  )
}

function asDocuments({ parent: stream, index, count }: Plan, documents: Node[]): Entry[] {
  const row = [stream.entries[index - 1]?.value, ...documents, stream.entries[index + count]?.value]
  if (row.some((document, at) => joins(row[at - 1], document))) throw new Mismatch('two documents would become one')
  return documents.map((document) => hold(new Entry(stream, null, document)))
}

function asEntries({ parent, index, count }: Plan, documents: Node[]): Entry[] {
  const root = documents[0] && rootOf(documents[0])
  if (!root || (isEmpty(root) && !root.props)) {
    if (count === parent.entries.length) throw new Mismatch('a block collection would have no entry')
    return []
  }
  const fits = root.kind === parent.kind && root.style === 'block' && root.column === parent.column && !root.props
  const afterDash =
    index === 0 && !parent.props && parent.holder.lead !== NO_MARK && parent.holder.parent.style === 'block'
  if (!fits || !(afterDash || startsLine(parent.text, bodyStart(root))))
    throw new Mismatch('the entries would leave their collection')
  return root.entries
}

const MARKER = /\n(?:---|\.\.\.)(?![^ \t\r\n])/

/** Whole lines around the splices and the run, inside the bounds. The lines of the gaps beyond are left as they were. */
function blockWindow(plan: Plan, bounds: Range): Window {
  const { parent, index, count, splices } = plan
  const { text, scope } = parent
  const lastSplice = (splices.at(-1) as Edit).end
  const first = Math.min((splices[0] as Edit).start, count > 0 ? entryStart(parent.entries[index] as Entry) : Infinity)
  const start = Math.max(bounds.start, Math.min(first, lineStart(text, first)))
  const next = bounds.end
  const last = Math.max(lastSplice, count > 0 ? entryEnd(parent.entries[index + count - 1] as Entry) : 0)
  const end = Math.max(last, Math.min(next, lineEnd(text, last)))
  const nextColumn = next < text.length && lineStart(text, next) <= lastSplice ? columnAt(text, next) : undefined
  const above = blockAbove(plan)
  const touchesToken = first === bounds.start && !startsLine(text, first)
  // libyaml lets a comment follow a quote or a bracket at once, and such a one can stay there.
  const mayFollow = text.char(first) === '#' ? ' \t\r\n#' : ' \t\r\n'
  const depth = parent.holder ? depthOf(parent) - 1 : 0

  const read = (growth: number): Entry[] => {
    const limit = next + growth
    if (touchesToken && !mayFollow.includes(text.char(first))) throw new Mismatch('the token before would run on')
    if (nextColumn !== undefined) {
      const opensLine =
        startsLine(text, limit) || (index + plan.entries.length === 0 && skipBlanks(text, bounds.start) === limit)
      if (columnAt(text, limit) !== nextColumn || !opensLine) throw new Mismatch('the next entry would move')
    }
    if (above) checkBlockAbove(above)
    const bound = limit < text.length && startsLine(text, limit) ? lineStart(text, limit) : limit
    const reach = Math.max(start, hostOf(parent).hidesLines ? bound : Math.min(bound, reachOfBlock(text, end + growth)))
    const column = columnAt(text, start)
    const { documents } = readExcerpt(scope.source, {
      start,
      end: reach,
      prefix: spaces(column),
      scope: parent.holder ? scope : undefined,
      depth,
    })
    if (!parent.holder) return asDocuments(plan, documents)
    if (MARKER.test((column > 0 ? '' : '\n') + text.view(start, reach))) throw new Mismatch('the document would end')
    return asEntries(plan, documents)
  }
  return { start, end, read }
}

function isStandIn(entry: Entry | undefined): boolean {
  const node = entry?.key ?? entry?.value
  return node?.style === 'double' && node.value === '' && !node.props && entry?.colon === NO_MARK
}

function flowWindow({ parent, index, count }: Plan, { start, end }: Range): Window {
  const { scope } = parent
  const previous = parent.entries[index - 1]
  const hasNext = index + count < parent.entries.length
  const column = blockColumn(parent)
  const nested = parent.holder.parent.style === 'flow'
  const [open, close] = parent.kind === 'mapping' ? '{}' : '[]'
  // To parse the window alone, its neighbours are replaced with empty strings, and the collections around it with a
  // dash and a bracket.
  const prefix = `${column < 0 ? '' : `${spaces(column)}- `}${nested ? '[' : ''}${open}${previous ? '""' : ''}`
  const suffix = `${hasNext ? '""' : ''}${close}${nested ? ']' : ''}`
  const levels = Number(column >= 0) + Number(nested)
  const depth = depthOf(parent) - 1 - levels

  const read = (growth: number): Entry[] => {
    let node = rootOf(
      readExcerpt(scope.source, { start, end: end + growth, prefix, suffix, scope, depth }).documents[0] as Node,
    )
    for (let level = 0; level < levels; level++) node = (node.entries[0] as Entry).value
    const neighbours = [...(previous ? [node.entries[0]] : []), ...(hasNext ? [node.entries.at(-1)] : [])]
    if (node.entries.length < neighbours.length || !neighbours.every(isStandIn))
      throw new Mismatch('a neighbour would change')
    if (hasNext && MARKER.test(parent.text.view(end + growth - 1, end + growth + 4)))
      throw new Mismatch('the document would end')
    return node.entries.slice(previous ? 1 : 0, hasNext ? -1 : undefined)
  }
  return { start, end, read }
}

/** The window of a plan that has been widened. */
export function windowOf(plan: Plan, bounds: Range): Window {
  return (plan.parent.style === 'flow' ? flowWindow : blockWindow)(plan, bounds)
}
