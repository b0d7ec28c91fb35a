import type { Node } from '../../ast/tree/node'
import type { Draft, DraftEntry } from '../../codec/draft/draft'
import type { ListMode } from '../match/match'
import type { Part } from '../match/part'
import type { Shared } from '../ops/core/reach'

/** How a draft is laid over a node. `update`, `merge` and the patches differ only in this. */
export interface Rules {
  shared: Shared
  /** Keys that the draft lacks stay, and lists are combined in this way. Without it, the data comes out as the draft's. */
  over?: ListMode | undefined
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
  /** Called where the node and the draft are of different kinds, before the node is replaced. */
  onClash?: (node: Node, draft: Draft) => void
}

/** The rules for a part of the draft. A list that replaces another does so exactly. */
export function rulesAt(part: Part | undefined, rules: Rules): Rules {
  for (let at = rules.over === 'replace' ? part : undefined; at; at = at.parent) {
    if (at.kind === 'sequence')
      return {
        shared: rules.shared,
        written: rules.written,
        comments: rules.comments,
        only: rules.only === 'missing' ? rules.only : undefined,
      }
  }
  return rules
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

/** An entry as it is written where nothing is there to lay it over. */
export function whole<T extends DraftEntry>(entry: T, rules: Rules): T {
  return rules.nullDeletes ? { ...entry, value: withoutNulls(entry.value) } : entry
}
