// The keys of a strategic merge patch that are instructions, and the data that is left without them.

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

/** The `$patch` of a mapping, which has been checked. */
export function actionOf(draft: Draft): 'replace' | 'delete' | undefined {
  return fieldOf(draft, '$patch')?.data as 'replace' | 'delete' | undefined
}

/** Whether an item is only the mark that its list replaces the old one. */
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

/** Checks the form of every directive. Where the kind is not `builtIn`, there may be none, for it would be written as a key. */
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
  // The terms of an edit read a draft's origin in its place.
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

/** The data of a value that is taken as it stands: a new item, or what replaces a list or a mapping. Its nulls stay. */
export function asWritten(draft: Draft): Draft {
  return without(draft, (entry) => actionOf(entry.value) === 'delete' || (!entry.key && marksReplacement(entry)))
}

/** The data of a value that has nothing of its kind to patch. As in kubectl, all that has a `$patch` is left out, and nulls if they delete. */
export function asNew(draft: Draft, nullDeletes = true): Draft {
  return without(
    draft,
    ({ key, value }) => actionOf(value) !== undefined || (nullDeletes && key !== null && isNullDraft(value)),
  )
}
