// Plain data has no tag and no spelling. Where it is a copy of an old value, it is written as the YAML that it was.
// That is so for a value that is cloned or swapped, and for one that must not follow its anchor:
//   base: &base               base: &base
//     bucket: !Ref Logs   ->    bucket: !Ref Audit
//   app:                      app:
//     <<: *base                 <<: *base
//                               bucket: !Ref Logs

import { deref } from '../../ast/resolve/anchors'
import type { Node } from '../../ast/tree/node'
import { withoutAliases, withoutComments } from '../../codec/draft/detach'
import type { Draft, DraftEntry } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import { isYaml } from '../../codec/draft/same'
import { alignItems } from '../match/align'
import { isTagged } from '../match/likeness'
import { isIntegerKey } from '../match/order'
import type { Part } from '../match/part'
import type { DraftPart } from './places'

/** Whether two equal values have their keys in the same order. That of integer keys says nothing. */
function haveOneOrder(old: Part, next: Part): boolean {
  const [before, after] = [old, next].map(({ children }) => children.filter(({ name }) => !name || !isIntegerKey(name)))
  return (before ?? []).every((own, at) => own.name === after?.[at]?.name && haveOneOrder(own, after?.[at] as Part))
}

/** Holds the YAML of the copies in a draft, so that it outlasts the edits of their originals. */
export class Copies {
  private readonly entries = new Map<DraftPart, DraftEntry>()

  constructor(private readonly originals: ReadonlyMap<DraftPart, Part<Node>>) {
    for (const [next, old] of originals) this.add(old, next)
  }

  /** Takes a part for a copy of an old value, as that is now. */
  add(old: Part<Node>, next: DraftPart): void {
    if (this.entries.has(next)) return
    const { of: entry } = next
    const { value } = entry
    let copy: Draft
    if (isYaml(value) || old.kind !== next.kind) copy = value
    else if (old.print === next.print && haveOneOrder(old, next))
      copy = withoutComments(withoutAliases(draftOfNode(deref(old.of))))
    else {
      const items = old.kind === 'sequence' ? alignItems(old.children, next.children) : undefined
      const entries = next.children.map((child) => {
        const own = this.originals.get(child) ?? (items ? items.get(child) : old.child(child.name))
        if (own) this.add(own, child)
        return this.entryOf(child)
      })
      // A changed value keeps its tag, as it would in the original.
      const tagged = isTagged(old) && (entries.length > 0 || typeof value.data === 'string')
      copy = { ...value, entries, was: undefined, tag: tagged ? old.tag : value.tag }
    }
    this.entries.set(next, { ...entry, value: copy })
  }

  /** The entry to write for a part: with the YAML of the copies in it, and with `moved` in place of some parts. */
  entryOf(part: DraftPart, moved?: ReadonlyMap<DraftPart, DraftEntry>): DraftEntry {
    const own = moved?.get(part) ?? this.entries.get(part)
    if (own || this.entries.size + (moved?.size ?? 0) === 0) return own ?? part.of
    const entries = part.children.map((child) => this.entryOf(child, moved))
    const same = entries.every((entry, at) => entry === part.children[at]?.of)
    return same ? part.of : { ...part.of, value: { ...part.of.value, entries, spelling: undefined } }
  }
}
