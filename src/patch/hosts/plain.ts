// What a host is, and the host of a plain YAML file. Other hosts give other answers to some of these questions.

import { footEnd, headStart } from '../../ast/comments/ownership'
import type { Entry, Node, Source } from '../../ast/tree/node'
import type { Draft } from '../../codec/draft/draft'
import type { YamlError } from '../../error'
import type { Edit, Range, TextBuffer } from '../../text/buffer/buffer'
import type { Line } from '../../text/buffer/lines'
import type { Intent, Plan } from '../edit-plan'

/** Makes the error for a result that a host does not take. Call it once the text is as it was, for the place. */
export type Objection = () => YamlError

/** The kind of text that holds the YAML. The stages ask it what may be written and moved, and never which kind it is. */
export interface Host {
  /** Whether new text is spelled as JSON. */
  readonly json: boolean
  /** Whether a value may bring its comments, tags, anchors and aliases. */
  readonly takesYaml: boolean
  /** Whether equal keys may stand in different branches, so that none of them hides another. */
  readonly hasBranches: boolean
  /** Whether the parser passes over some lines that are neither blank nor comments. */
  readonly hidesLines: boolean
  /** What can be written of a draft. */
  writable(draft: Draft): Draft
  /** Call it before writing `what`, such as comments, that the caller has asked for. With `converts`, the root is restyled. */
  permit(node: Node, what: string, converts?: boolean): void
  /** Whether the text of another source means the same in this one, so that it can be copied as it stands. */
  takesTextOf(source: Source, other: Source): boolean
  /** Whether the parser passes over a line that is neither blank nor a comment. */
  passesOver(text: TextBuffer, line: Line): boolean
  /** Whether a range holds something that the parser does not see as it is written. */
  hidesIn(text: TextBuffer, range: Range): boolean
  /** Refuses to work with a range whose text could not all be read. */
  checkReadable(source: Source, range: Range): void
  /** Refuses to take away or overwrite an entry whose value is not all in the tree. */
  checkWhole(entry: Entry): void
  /** Refuses to move the entries between two offsets, or to move an entry across that text. */
  checkMovable(node: Node, start: number, end: number): void
  /** Refuses to turn the text of a node's entry into comment lines. */
  checkCommentOut(node: Node, range: Range): void
  /** Call it before a node's entry is moved. What it returns refuses the place that the entry has come to. */
  watchMove(node: Node): (arrived: Node) => void
  /** Refuses to take a node as a value if a copy would lack a part of its text. */
  checkCopy(node: Node): void
  /** Refuses splices whose harm the parser would not see. */
  checkPlan(plan: Plan, intent: Intent): void
  /** Call it before a plan's splices. What it returns is shown the entries that they read as. */
  watchPlan(plan: Plan): (fresh: readonly Entry[]) => Objection | undefined
  /** Call it before a step. What it returns refuses what the plans of that step have done together. */
  watchStep(source: Source): () => void
  /** What the parser is to see of the text that a splice writes. */
  viewOf(text: TextBuffer, splice: Edit, written: string): string
  /** How far right of an entry the first entry of its empty value has to stand; `undefined` if that is free. */
  indentBelow(entry: Entry, list: boolean): number | undefined
  /** The start of the line above which a new first entry of a block collection goes. */
  firstOffset(parent: Node): number
  /** The end of the line below which an entry that follows `previous` goes. With `unconditional`, it is in no branch. */
  offsetAfter(previous: Entry, unconditional: boolean): number
  /** The start of the line above which a document goes that is to precede `next`, whose own text begins at `top`. */
  documentOffset(next: Node, top: number): number
  /** The index for an entry that is to go last. */
  lastIndex(parent: Node): number
}

const allow = (): void => {}

/** A YAML file, in which anything may be written and moved. */
export const PLAIN_HOST: Host = {
  json: false,
  takesYaml: true,
  hasBranches: false,
  hidesLines: false,
  writable: (draft) => draft,
  permit: allow,
  takesTextOf: (source, other) =>
    String(source.options.templates) === String(other.options.templates) && other.opaque.length === 0,
  passesOver: () => false,
  hidesIn: () => false,
  checkReadable: allow,
  checkWhole: allow,
  checkMovable: allow,
  checkCommentOut: allow,
  watchMove: () => allow,
  checkCopy: allow,
  checkPlan: allow,
  watchPlan: () => () => undefined,
  watchStep: () => allow,
  viewOf: (_text, _splice, written) => written,
  indentBelow: () => undefined,
  firstOffset: (parent) => headStart(parent.entries[0] as Entry),
  offsetAfter: (previous) => footEnd(previous),
  documentOffset: (_next, top) => top,
  lastIndex: (parent) => parent.entries.length,
}
