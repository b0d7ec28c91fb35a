import type { Node } from '../../ast/tree/node'
import type { Draft, DraftEntry } from '../../codec/draft/draft'
import type { PathSegment } from '../../error'
import { type ListModes, modeOf, modesBelow } from '../match/list-modes'
import type { Part } from '../match/part'
import type { Shared } from '../ops/core/reach'
import type { Placing } from './placing'

/** How a draft is laid over a node. `update`, `merge` and the patches differ only in this. */
export interface Rules {
  shared: Shared
  /** Keys that the draft lacks stay, and lists are combined in this way. Without it, the data comes out as the draft's. */
  over?: ListModes | undefined
  /** Where new entries go, if the caller has said so. */
  placing?: Placing | undefined
  /** This is a second pass with the same draft, so its list items must not be appended again. */
  appended?: boolean
  /** A key whose value is null in the draft goes. */
  nullDeletes?: boolean
  /** Keys take the order of the draft. */
  order?: boolean | undefined
  /** Only keys that are missing are added, or only those that exist are changed. */
  only?: 'missing' | 'existing' | undefined
  /** The draft is YAML that somebody wrote: its anchors and the places of its keys come along. */
  written?: boolean
  /** The comments of the draft's entries come to those that are there. */
  comments?: boolean
  /** The draft has every tag and spelling that it is to have, so none of it is taken for a copy of an old value. */
  complete?: boolean
  /** A value of the draft without a tag is to have none. Otherwise it leaves the tag that is there. */
  untags?: boolean
  /** Called where the node and the draft are of different kinds, before the node is replaced. */
  onClash?: (node: Node, draft: Draft) => void
}

/** The rules for an old part and what is inside it. A list that replaces another does so exactly. */
export function rulesAt(old: Part | undefined, rules: Rules): Rules {
  const { shared, over, written, comments, only } = rules
  for (let at = old; over && at; at = at.parent) {
    if (at.kind === 'sequence' && modeOf(over, at) === 'replace')
      return { shared, written, comments, only: only === 'missing' ? only : undefined }
  }
  return rules
}

/** The same rules, for a match of its own that starts at the end of `way`. */
export function rulesStartingAt(rules: Rules, way: readonly PathSegment[]): Rules {
  return { ...rules, over: rules.over && modesBelow(rules.over, way) }
}

/** Whether a draft is null. */
export function isNullDraft({ kind, data }: Draft): boolean {
  return kind === 'scalar' && data === null
}

function withoutNulls(draft: Draft): Draft {
  if (draft.kind !== 'mapping') return draft
  const entries = draft.entries
    .filter(({ value }) => !isNullDraft(value))
    .map((entry) => ({ ...entry, value: withoutNulls(entry.value) }))
  return { ...draft, entries, spelling: undefined }
}

/** An entry as it is written when the target has nothing to merge it with. In a merge patch, its nulls are dropped. */
export function whole<T extends DraftEntry>(entry: T, rules: Rules): T {
  return rules.nullDeletes ? { ...entry, value: withoutNulls(entry.value) } : entry
}
