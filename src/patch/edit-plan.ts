import { type Entry, type Kind, Node } from '../ast/tree/node'
import { indexOf } from '../ast/tree/spans'
import type { Draft } from '../codec/draft/draft'
import type { Edit, Range } from '../text/buffer/buffer'

/** What a node must be after an edit. A draft is one. */
export interface Shape extends Omit<Draft, 'kind' | 'entries'> {
  kind: Kind
  entries: readonly WantedEntry[]
  /** The text that a scalar must have, where that counts and not its data. */
  value?: string
}

/** A node that must read as before and lives on, or the shape of a changed one. */
export type Wanted = Node | Shape

/** What an entry must be after an edit. */
export interface WantedEntry {
  key: Wanted | null
  value: Wanted
}

/**
 * What an operation means to do, beyond what a plan's entries say. Comments that go with a removed node, or come with a
 * draft, need not be listed. It is kept apart from the plan so that a planner cannot switch a check off.
 */
export interface Intent {
  /** The comments in these ranges go. */
  removes?: readonly Range[]
  /** These comments, each with its `#`, are written. */
  writes?: readonly string[]
  /** The comments above this entry stay, though it goes. */
  keepsAbove?: Entry
  /** What is taken out comes back in the next plan, template actions included. */
  returns?: boolean
  /** The splices hold the whole text of what is copied, with all that the parser passes over. */
  copiesText?: boolean
}

/** What a planner returns: the splices, and what they are meant to do to a run of one node's entries. */
export interface Plan {
  parent: Node
  /** The run starts at this entry and has `count` entries. With none, the splices lie in the gap before that entry. */
  index: number
  count: number
  /** What the run must be afterwards. */
  entries: readonly WantedEntry[]
  /** Sorted and not overlapping. Each `\n` in their text becomes the line break in use there, unless `verbatim`. */
  splices: Edit[]
  verbatim?: boolean
  /** Nodes that live on change their order. */
  reorders?: boolean
}

/** The node that lives on as `wanted`, if one does. */
export function reusedBy(wanted: Wanted): Node | undefined {
  return wanted instanceof Node ? wanted : wanted.reuses
}

/** The shape of a node as it is, to change a part of. */
export function shapeOf(node: Node): Shape {
  const { kind, value, tag, anchor, entries } = node
  return { kind, data: value, value, tag, anchor, entries, reuses: node }
}

/** The plan in which `splices` turn one node into `wanted` and leave the rest of its entry. */
export function planNode(node: Node, wanted: Wanted, splices: Edit[]): Plan {
  const { holder } = node
  const entry = holder.key === node ? { key: wanted, value: holder.value } : { key: holder.key, value: wanted }
  return { parent: holder.parent, index: indexOf(holder), count: 1, entries: [entry], splices }
}

/** An entry that must read as before. */
export function unchanged({ key, value }: Entry): WantedEntry {
  return { key, value }
}

/** The splice that puts `text` in at `offset`. */
export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text }
}
