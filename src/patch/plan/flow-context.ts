import { commaAfter } from '../../ast/comments/ownership'
import { type Entry, isBarePair, type Node } from '../../ast/tree/node'
import { blockColumn, bodyStart, entryStart } from '../../ast/tree/spans'
import type { FlowContext } from '../../codec/encode/flow'
import { lineStart, skipBlanks, startsLine } from '../../text/buffer/lines'
import { spaces } from '../../text/buffer/view'

/** The indent of the line that holds `offset`, made deeper if it is too little to continue the entry around `node`. */
export function marginAt(node: Node, offset: number, least = blockColumn(node) + 1): string {
  const start = lineStart(node.text, offset)
  const margin = node.text.view(start, skipBlanks(node.text, start))
  // Entries with less indent, which libyaml accepts, show what their author wants.
  const inside =
    node.style === 'flow' && start > bodyStart(node) && !/[\]}#]/.test(node.text.char(start + margin.length))
  return (inside && node.scope.source.lenient) || margin.search(/[^ ]|$/) >= least
    ? margin
    : spaces(least === blockColumn(node) ? least : least + 1)
}

/** As `marginAt`, for a line of comment. Some readers refuse one in flow that is not indented. */
export function commentMargin(node: Node, offset: number): string {
  return marginAt(node, offset) || '  '
}

/** A space, if the text at `offset` would read as a document marker at the margin. */
export function markerGuard({ text }: Node, offset: number): string {
  return /^(?:---|\.\.\.)(?!\S)/.test(text.view(offset, offset + 4)) ? ' ' : ''
}

/** The step by which a flow collection indents its entries, if its first one starts a line. */
function unitOf(node: Node): string | undefined {
  const first = node.entries[0]
  if (node.style !== 'flow' || isBarePair(node) || !first || !startsLine(node.text, entryStart(first))) return undefined
  const outer = marginAt(node, bodyStart(node), blockColumn(node))
  const inner = marginAt(node, entryStart(first))
  return (inner.startsWith(outer) && inner.slice(outer.length)) || '  '
}

function hasTrailingComma(node: Node): boolean {
  return commaAfter(node.entries.at(-1) as Entry) !== undefined
}

/**
 * How a new value is written among the entries of a flow collection, on the line of `offset`. It spreads over
 * lines if the collection does, unless its neighbours of that kind each keep to one line.
 */
export function flowContextIn(parent: Node, offset: number, kind: Node['kind']): FlowContext {
  const context = { flow: true, key: false, column: blockColumn(parent) }
  const unit = unitOf(parent)
  if (unit === undefined) return context
  const alike = parent.entries.slice(-16).filter(({ value }) => value.kind === kind && value.entries.length > 0)
  const compact = alike.length > 0 && alike.every(({ value }) => unitOf(value) === undefined)
  return {
    ...context,
    margin: marginAt(parent, offset),
    unit: compact ? undefined : unit,
    trailingComma: hasTrailingComma(parent),
  }
}

/** How a value in flow form is written in place of `node`. */
export function flowContextOf(node: Node, kind: Node['kind']): FlowContext {
  const { parent } = node.holder
  const flow = parent.style === 'flow'
  const column = blockColumn(node)
  if (node.style !== 'flow' || node.entries.length === 0)
    return flow ? flowContextIn(parent, bodyStart(node), kind) : { flow, key: false, column }
  const unit = unitOf(node)
  if (unit === undefined) return { flow, key: false, column }
  return {
    flow,
    key: false,
    column,
    unit,
    margin: marginAt(node, bodyStart(node), column + Number(flow)),
    trailingComma: hasTrailingComma(node),
  }
}
