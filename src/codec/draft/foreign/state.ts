// The nodes of the `yaml` package can be changed at any time, and hold their parts in several ways. A state is what one
// of them holds at one moment, in one shape.
import { type Document, isAlias, isMap, isNode, isPair, isScalar, type Node as PackageNode, type Scalar } from 'yaml'
import type { Style } from '../../../ast/tree/node'
import { YamlError } from '../../../error'
import { printScalar } from './print'

/** What a node of the `yaml` package holds. The fields have that package's names, with `''` for what is absent. */
export interface NodeState {
  kind: 'scalar' | 'alias' | 'mapping' | 'sequence'
  /** The object that it is the state of. A value that is left out has none. */
  node: object | undefined
  /** A scalar's value, or an alias's name. */
  value: unknown
  /** The text of a value that is an object, if the schema has one for it. Such a value can change in place. */
  print: string | undefined
  /** The text that a scalar was parsed from, without quotes and escapes. */
  source: string | undefined
  style: Style | undefined
  /** `format` and `minFractionDigits`, which say how a number is printed. */
  format: string
  tag: string
  anchor: string
  commentBefore: string
  comment: string
  spaceBefore: boolean | undefined
  /** Where it starts and ends in the text that it was parsed from; -1 if it was made by a program. */
  start: number
  end: number
  entries: readonly EntryState[]
}

/** A pair, an item or a document's contents. */
export interface EntryState {
  key: NodeState | null
  value: NodeState
}

/** How nodes are read. */
export interface StateReading {
  /** The document whose schema tells how values are printed. */
  document: Document
  /** The node for a plain value that a program has put among the nodes. */
  nodeOf(value: unknown): PackageNode
}

/** The style of each `type` of a Scalar. */
export const SCALAR_STYLES: Record<string, Style> = {
  PLAIN: 'plain',
  QUOTE_SINGLE: 'single',
  QUOTE_DOUBLE: 'double',
  BLOCK_LITERAL: 'literal',
  BLOCK_FOLDED: 'folded',
}
const NO_ENTRIES: readonly EntryState[] = []

function blankState(kind: NodeState['kind'], node: object | undefined): NodeState {
  return {
    kind,
    node,
    value: null,
    print: undefined,
    source: undefined,
    style: undefined,
    format: '',
    tag: '',
    anchor: '',
    commentBefore: '',
    comment: '',
    spaceBefore: undefined,
    start: -1,
    end: -1,
    entries: NO_ENTRIES,
  }
}

function pairState(pair: unknown, reading: StateReading): EntryState {
  if (!isPair(pair)) throw new YamlError('BAD_VALUE', 'Each item of a YAMLMap has to be a Pair')
  return { key: nodeState(pair.key, reading), value: nodeState(pair.value, reading) }
}

function nodeState(given: unknown, reading: StateReading): NodeState {
  if (given === null || given === undefined) return blankState('scalar', undefined)
  // A pair outside a mapping, as in an `!!omap`, is written as a mapping of its own.
  if (isPair(given)) return { ...blankState('mapping', given), entries: [pairState(given, reading)] }
  const node = isNode(given) ? given : reading.nodeOf(given)
  const state = blankState('scalar', node)
  if (isScalar(node)) {
    const { value, format, minFractionDigits } = node
    state.value = value ?? null
    state.source = node.source
    state.style = node.type && SCALAR_STYLES[node.type]
    state.format = minFractionDigits ? `${format ?? ''}.${minFractionDigits}` : (format ?? '')
    if (typeof value === 'object' && value !== null) state.print = printScalar(node as Scalar, reading.document)
  } else if (isAlias(node)) {
    state.kind = 'alias'
    state.value = node.source
  } else {
    const keyed = isMap(node)
    state.kind = keyed ? 'mapping' : 'sequence'
    state.style = node.flow ? 'flow' : node.flow === false || node.range ? 'block' : undefined
    state.entries = [...(node.items as unknown[])].map((item) =>
      keyed ? pairState(item, reading) : entryState(item, reading),
    )
  }
  if (!isAlias(node)) {
    state.tag = node.tag ?? ''
    state.anchor = node.anchor ?? ''
  }
  state.commentBefore = node.commentBefore ?? ''
  state.comment = node.comment ?? ''
  state.spaceBefore = node.spaceBefore
  state.start = node.range?.[0] ?? -1
  state.end = node.range?.[1] ?? -1
  return state
}

/** The state of a node, a pair or a plain value, as a keyless entry. */
export function entryState(value: unknown, reading: StateReading): EntryState {
  return { key: null, value: nodeState(value, reading) }
}

/** Calls `visit` for a state and all that it holds, keys too, in text order. */
export function eachState(state: NodeState, visit: (state: NodeState) => void): void {
  visit(state)
  for (const { key, value } of state.entries) {
    if (key) eachState(key, visit)
    eachState(value, visit)
  }
}

/** The blanks inside the brackets of a parsed flow collection, where the places of its first and last entry tell them. */
export function paddingOfState({ style, start, end, entries }: NodeState): string | undefined {
  const [first, last] = [entries[0]?.key ?? entries[0]?.value, entries.at(-1)?.value]
  if (style !== 'flow' || start < 0 || !first || !last) return undefined
  return first.start - start === end - last.end ? ['', ' '][first.start - start - 1] : undefined
}
