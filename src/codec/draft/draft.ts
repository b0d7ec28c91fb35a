import type { ScalarData } from '../../ast/resolve/scalars'
import { keyText } from '../../ast/tree/keys'
import type { Kind, Node, Style } from '../../ast/tree/node'

/** A comment line, indented relative to what it belongs to; a blank line if `text` is `''`. */
export interface Note {
  indent: number
  text: string
}

/** A value as it was written, and the column of the block collection that it stood in (-1 at the root). */
export interface Spelling {
  text: string
  column: number
  /** For a block scalar, the indent of its body. */
  body?: number
}

/** What a value must read as. */
interface Content {
  kind: Exclude<Kind, 'document'>
  /** A scalar's data, or an alias's name. */
  data: ScalarData
  entries: readonly DraftEntry[]
  /** In short form; `''` for none. */
  tag: string
  anchor: string
}

/** How a value is spelled, as far as that is settled. */
interface Look {
  /** The style to use where it can hold the value. */
  style?: Style
  /** The text to use where it reads as the value. */
  spelling?: Spelling
  /** It is a `Date`, so any text of the same moment will do. */
  moment?: boolean
  /** The blanks inside the brackets of a flow collection on one line. */
  padding?: string
  /** For a flow collection with a line for each entry: one level of indent, whether the last has a comma, and how far right of its key a bracket below that stands. */
  stack?: { unit: string; trailingComma: boolean; below?: number | undefined }
}

/** The comments inside a collection that none of its entries holds. */
interface Decoration {
  /** The comment after the opening bracket of a flow collection, with the gap before it. */
  opening?: string
  /** Comment lines after the last entry. */
  trailer?: readonly Note[]
}

/** The nodes that a value has to do with. */
interface Links {
  /** The node that this is a copy of. */
  origin?: Node
  /**
   * The old node that this value, or this key, is known to be, however it has changed and wherever it stands now.
   * Matching takes that over any guess. If several drafts name one node, the others are copies of it.
   */
  was?: Node
  /** The node that lives on as this value. */
  reuses?: Node
  /** For an alias: what it stands for. Without it, the nearest earlier anchor of its name. */
  target?: Node
  /** For an alias: if its anchor is out of reach, it gives way to a copy and leaves the anchor where it is. */
  copyIfUnbound?: boolean
}

/** A value on its way into a text. */
export interface Draft extends Content, Look, Decoration, Links {}

/** The comments of an entry, outside its key and its value. `carried.ts` is the one place that rearranges them. */
export interface EntryComments {
  head?: readonly Note[]
  /** The line comment after the `:` or `-` when the value starts below it, with the gap before it. */
  lead?: string
  /** Comment lines between there and a value that is no block collection. */
  inner?: readonly Note[]
  /** What follows the value, or a block scalar's header, on its line: blanks and the line comment. */
  tail?: string
  foot?: readonly Note[]
}

/** An entry of a draft, with its comments and spacing. */
export interface DraftEntry extends EntryComments {
  key: Draft | null
  value: Draft
  /** The `:` or `-` with the blanks around it. */
  gap?: string
  /** A null is written as the key alone, as the members of a set are: `? a`, or `{a}`. */
  bare?: boolean
  /** The value starts on a line of its own, this far right of the entry. */
  below?: number
}

const NO_ENTRIES: readonly DraftEntry[] = []

/** The draft of a scalar. */
export function scalarDraft(data: ScalarData): Draft {
  return { kind: 'scalar', data, entries: NO_ENTRIES, tag: '', anchor: '' }
}

/** The draft of a scalar that is written plain as `text`, wherever that reads as `data`. */
export function plainDraft(data: ScalarData, text: string): Draft {
  return { ...scalarDraft(data), style: 'plain', spelling: { text, column: 0 } }
}

/** The draft of a mapping or a sequence. */
export function collectionDraft(kind: 'mapping' | 'sequence', entries: readonly DraftEntry[]): Draft {
  return { kind, data: null, entries, tag: '', anchor: '' }
}

/** The draft of an alias. */
export function aliasDraft(name: string, target?: Node): Draft {
  return { kind: 'alias', data: name, entries: NO_ENTRIES, tag: '', anchor: '', target }
}

/** A draft with some fields set. Node.js 20 takes ten times as long for `{ ...draft, field }` if the field is new. */
export function revised(draft: Draft, fields: Partial<Draft>): Draft {
  return Object.assign({}, draft, fields)
}

/** A draft with `change` applied to its keys and values. It is the same object if none of them changes. */
export function mapChildren(draft: Draft, change: (child: Draft) => Draft): Draft {
  let changed = false
  const entries = draft.entries.map((entry) => {
    const key = entry.key && change(entry.key)
    const value = change(entry.value)
    if (key === entry.key && value === entry.value) return entry
    changed = true
    return { ...entry, key, value }
  })
  return changed ? { ...draft, entries, spelling: undefined } : draft
}

/** Calls `visit` for a draft and all that it holds, keys too, in text order. */
export function eachDraft(draft: Draft, visit: (draft: Draft) => void): void {
  visit(draft)
  for (const { key, value } of draft.entries) {
    if (key) eachDraft(key, visit)
    eachDraft(value, visit)
  }
}

/** Whether an entry has a comment outside its value. */
export function isCommented({ head, key, foot, lead, inner, tail }: DraftEntry): boolean {
  const any = (notes?: readonly Note[]): boolean => notes?.some((note) => note.text !== '') ?? false
  return (
    any(head) ||
    any(foot) ||
    any(inner) ||
    Boolean(lead?.includes('#') || tail?.includes('#') || (key && holdsComments(key)))
  )
}

/** The comments that an entry holds itself, and those of its key and value that no entry inside them holds. */
export function commentsOfEntry({ key, value, head = [], inner = [], foot = [], lead, tail }: DraftEntry): string[] {
  const notes = [...head, ...(key?.trailer ?? []), ...inner, ...(value.trailer ?? []), ...foot]
  const texts = [...notes.map(({ text }) => text), key?.opening, lead, value.opening, tail]
  return texts.filter((text): text is string => text?.includes('#') === true)
}

/** Whether there is a comment anywhere inside a draft. */
export function holdsComments(draft: Draft): boolean {
  return (
    Boolean(draft.opening || draft.trailer?.some((note) => note.text !== '')) ||
    draft.entries.some((entry) => isCommented(entry) || holdsComments(entry.value))
  )
}

/** Whether an entry is written as its key alone. That takes a key with text, and a value with none. */
export function isBare({ bare, key, value, lead, inner }: DraftEntry): boolean {
  const nothing = value.kind === 'scalar' && value.data === null && !value.tag && !value.anchor
  return Boolean(bare) && nothing && key?.kind === 'scalar' && String(key.data ?? '') !== '' && !lead && !inner?.length
}

/** The text by which a key of a draft is known. */
export function draftKeyText(key: Draft): string {
  if (key.kind !== 'scalar' && key.origin) return keyText(key.origin)
  return key.style === 'plain' && key.spelling && typeof key.data !== 'string' ? key.spelling.text : String(key.data)
}
