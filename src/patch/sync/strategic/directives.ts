// The directives of a strategic merge patch: keys such as `$patch`, which are instructions and not data.

import { mergedEntries } from '../../../codec/draft/detach'
import { type Draft, type DraftEntry, draftKeyText } from '../../../codec/draft/draft'
import { describePath, type PathSegment, type YamlError } from '../../../error'
import { badPatch } from '../patch-input'
import { isNullDraft } from '../rules'

const DIRECTIVE = /^\$(?:patch$|retainKeys$|(?:deleteFromPrimitiveList|setElementOrder)(?:\/|$))/

/** Whether a key is an instruction. */
export function isDirective(name: string): boolean {
  return DIRECTIVE.test(name)
}

/** The error for a fault at a path of the patch. */
export function faultAt(path: readonly PathSegment[], reason: string): YamlError {
  return badPatch(`${path.length > 0 ? `At ${describePath(path)} of` : 'In'} the patch, ${reason}`)
}

/** The value under a key of a draft. */
export function fieldOf(draft: Draft, name: string): Draft | undefined {
  return draft.kind === 'mapping' ? mergedEntries(draft).get(name)?.value : undefined
}

/** The `$patch` of a mapping. Call `checkDirectives` first. */
export function actionOf(draft: Draft): 'replace' | 'delete' | undefined {
  return fieldOf(draft, '$patch')?.data as 'replace' | 'delete' | undefined
}

/** Whether a list item is `$patch: replace`, which says that its list replaces the old one. */
export function marksReplacement({ value }: DraftEntry): boolean {
  return actionOf(value) === 'replace'
}

function checkDirective(name: string, { kind, data, entries }: Draft, path: readonly PathSegment[]): void {
  if (name === '$patch') {
    if (data !== 'replace' && data !== 'delete') throw faultAt(path, '$patch must be replace or delete')
  } else if (name !== '$retainKeys' && !/\/./.test(name))
    throw faultAt(path, `${name} needs a slash and the key of a list`)
  else if (kind !== 'sequence') throw faultAt(path, `${name} must be a list`)
  else if (!name.startsWith('$setElementOrder') && entries.some(({ value }) => value.kind !== 'scalar'))
    throw faultAt(path, `${name} must be a list of scalars`)
}

/** Checks the form of every directive. A kind that is not `builtIn` may have none: it would be written as a key. */
export function checkDirectives(draft: Draft, builtIn: boolean, path: readonly PathSegment[] = []): void {
  for (const [index, { key, value }] of draft.entries.entries()) {
    const name = key && draftKeyText(key)
    if (name === null || !isDirective(name)) checkDirectives(value, builtIn, [...path, name ?? index])
    else if (builtIn) checkDirective(name, value, path)
    else throw faultAt(path, `${name} works only on the built-in kinds of Kubernetes, and this document is of none`)
  }
}

/** A draft with other entries. */
export function withEntries(draft: Draft, entries: readonly DraftEntry[]): Draft {
  const same = entries.length === draft.entries.length && entries.every((entry, at) => entry === draft.entries[at])
  // The contract would read the draft's `origin` instead of its new entries, so that has to go.
  return same ? draft : { ...draft, entries, spelling: undefined, origin: undefined }
}

/** A draft without its directives, and without the entries that `goes` picks, at any depth. */
function without(draft: Draft, goes: (entry: DraftEntry) => boolean): Draft {
  const entries = draft.entries.flatMap((entry) => {
    if ((entry.key && isDirective(draftKeyText(entry.key))) || goes(entry)) return []
    const value = without(entry.value, goes)
    return [value === entry.value ? entry : { ...entry, value }]
  })
  return withEntries(draft, entries)
}

/** The data of a new item, or of a value that replaces a whole list or mapping. Directives go, and nulls stay. */
export function asWritten(draft: Draft): Draft {
  return without(draft, (entry) => actionOf(entry.value) === 'delete' || (!entry.key && marksReplacement(entry)))
}

/**
 * The data of a value whose key is new, or held another kind of value. As in kubectl, every mapping with a `$patch` is
 * left out. With `nullDeletes`, so is every key whose value is null.
 */
export function asNew(draft: Draft, nullDeletes = true): Draft {
  return without(
    draft,
    ({ key, value }) => actionOf(value) !== undefined || (nullDeletes && key !== null && isNullDraft(value)),
  )
}
