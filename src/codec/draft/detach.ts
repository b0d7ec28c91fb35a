import { checkExpansion } from '../../ast/resolve/expansion'
import type { Node } from '../../ast/tree/node'
import { aliasDraft, type Draft, type DraftEntry, draftKeyText, eachDraft, holdsComments, mapChildren } from './draft'
import { draftOfNode } from './from-node'
import { asNotes, loosened } from './notes'

/** What becomes of the anchors and aliases of a copy in the place where it goes. */
export interface Destination {
  /** Whether an alias to a node outside the copy can stay an alias. If not, it becomes a copy of that node. */
  reaches(target: Node): boolean
  /** The name that an anchor of the copy gets; `''` drops it. `used` tells whether an alias in the copy needs it. */
  name(anchored: Draft, used: boolean): string
  /** The name of the anchor that an alias of raw text means, if that anchor is not in the text. */
  meant?(name: string): string
  /** The copy that takes the place of an alias. Default: the node with its comments. */
  copyOf?: ((target: Node) => Draft) | undefined
  /** The original goes away, so an alias that ends up above its anchor takes that over. */
  moves?: boolean
}

function sourcesOf({ value }: DraftEntry): Draft[] {
  return value.kind === 'sequence' ? value.entries.map((item) => item.value) : [value]
}

/** Whether an entry of a draft is a `<<` with the mappings that it merges written out. */
export function isMerge(entry: DraftEntry): boolean {
  return (
    entry.key?.data === '<<' && entry.key.style === 'plain' && sourcesOf(entry).every(({ kind }) => kind === 'mapping')
  )
}

function isAliased(entry: DraftEntry): boolean {
  return sourcesOf(entry).some(({ kind }) => kind === 'alias')
}

/**
 * A mapping with its `<<` replaced by the entries that it supplies. The comments of the `<<` become loose lines above
 * the first entry.
 */
function withoutMerges(mapping: Draft): Draft {
  const merges = mapping.entries.filter(isMerge)
  const notes = merges.flatMap(({ head, lead, tail, foot }) => asNotes(head, lead, tail, foot).map(loosened))
  const [first, ...others] = mergedEntries(mapping).values()
  if (!first) return { ...mapping, entries: [], trailer: [...notes, ...(mapping.trailer ?? [])] }
  return { ...mapping, entries: [{ ...first, head: [...notes, ...(first.head ?? [])] }, ...others] }
}

/** A copy made fit for its destination, so that each of its aliases reads there what it read at home. */
export function detach(copy: Draft, destination: Destination): Draft {
  const used = new Set<Node | undefined>()
  eachDraft(copy, (draft) => used.add(draft.target))
  const names = new Map<Node, string>()
  // An alias that only gets another target has the same text, so a flow collection around it keeps its spelling.
  const spelledAlike = new Set<Draft>()
  const keepSpelled = (draft: Draft): Draft => spelledAlike.add(draft) && draft
  const bound = (alias: Draft, target: Node | undefined): Draft =>
    keepSpelled({ ...alias, target, copyIfUnbound: !destination.moves })
  const visit = (draft: Draft): Draft => {
    const { target, origin } = draft
    if (draft.kind === 'alias') {
      const name = target && names.get(target)
      if (name) return name === draft.data ? bound(draft, undefined) : aliasDraft(name)
      if (!target) {
        const meant = destination.meant?.(String(draft.data)) ?? draft.data
        return meant === draft.data ? draft : aliasDraft(String(meant))
      }
      if (destination.reaches(target)) return bound(draft, target)
      checkExpansion(target)
      const { reaches, copyOf = draftOfNode } = destination
      return detach(copyOf(target), { reaches, copyOf, name: () => '' })
    }
    const anchor = draft.anchor && destination.name(draft, used.has(origin))
    if (anchor && origin) names.set(origin, anchor)
    let sameText = true
    const changed = mapChildren(draft, (child) => {
      const fitted = visit(child)
      sameText &&= fitted === child || spelledAlike.has(fitted)
      return fitted
    })
    const mapped = sameText && changed !== draft ? keepSpelled({ ...changed, spelling: draft.spelling }) : changed
    const resolved = mapped.entries.some(
      (entry, index) => isMerge(entry) && isAliased(draft.entries[index] as DraftEntry),
    )
    const inner = resolved ? withoutMerges(mapped) : mapped
    return anchor === draft.anchor ? inner : { ...inner, anchor }
  }
  return visit(copy)
}

/** A copy with every alias written out and no anchors. */
export function withoutAliases(copy: Draft): Draft {
  return detach(copy, { reaches: () => false, name: () => '' })
}

/** The entries that make up the data of a mapping without aliases, by key: duplicates resolved and `<<` merged. */
export function mergedEntries(mapping: Draft): Map<string, DraftEntry> {
  const found = new Map<string, DraftEntry>()
  const own = new Set<string>()
  for (const entry of mapping.entries) {
    if (!isMerge(entry)) {
      const name = draftKeyText(entry.key as Draft)
      found.set(name, entry)
      own.add(name)
      continue
    }
    // Of the sources of one `<<` the first wins, and of two `<<` the later.
    const given = new Set<string>()
    for (const [name, inherited] of sourcesOf(entry).flatMap((source) => [...mergedEntries(source)])) {
      if (!own.has(name) && !given.has(name)) found.set(name, inherited)
      given.add(name)
    }
  }
  return found
}

/** A copy that takes the indents of the file that it goes into. */
export function withoutIndents(copy: Draft): Draft {
  const entries = copy.entries.map((entry) => {
    const nested = entry.value.style === 'block'
    return {
      ...entry,
      value: withoutIndents(entry.value),
      ...(nested && { below: undefined }),
      ...(!entry.key && { gap: undefined }),
    }
  })
  return { ...copy, entries }
}

/** A copy in which every node lives on as its draft. */
export function reusingNodes(copy: Draft): Draft {
  return { ...mapChildren(copy, reusingNodes), spelling: copy.spelling, reuses: copy.origin }
}

/** A copy without comments. */
export function withoutComments(copy: Draft): Draft {
  if (!holdsComments(copy)) return copy
  const entries = copy.entries.map(({ key, value }) => ({
    key: key && withoutComments(key),
    value: withoutComments(value),
  }))
  return { ...copy, entries, opening: undefined, trailer: undefined, spelling: undefined }
}
