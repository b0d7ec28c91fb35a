// Some parts of a draft record which old node they came from. Those are paired without guessing.

import { addToGroup } from '../../lists'
import { isMostlySame } from './likeness'
import type { Part } from './part'
import { isRenamable } from './renames'

/**
 * A draft's claims about which old node each of its parts came from. A claim to a node outside the old value is
 * ignored.
 */
export class Claims<A, B> {
  /** For a new value, the old one that lives on as it. */
  readonly values = new Map<Part<B>, Part<A>>()
  /** For a new entry, the old entry that had its key. */
  readonly keys = new Map<Part<B>, Part<A>>()
  /** If an old value occurs more than once in the draft: for each extra occurrence, that value. */
  readonly copies = new Map<Part<B>, Part<A>>()
  private readonly valueSet = new Set<Part>()
  private readonly keySet = new Set<Part>()
  private readonly claims = new Map<unknown, Part<B>[]>()
  private readonly keyClaims = new Map<unknown, Part<B>>()

  constructor(old: Part<A>, next: Part<B>) {
    this.collect(next)
    if (this.claims.size + this.keyClaims.size > 0) this.settle(old, next)
  }

  /** Whether an old or a new value is spoken for. */
  hasValue(part: Part): boolean {
    return this.valueSet.has(part)
  }

  /** Whether the key of an old or a new entry is spoken for. */
  hasKey(part: Part): boolean {
    return this.keySet.has(part)
  }

  /** Whether a part has no claim, so that its match has to be guessed. */
  readonly isFree = (part: Part): boolean => !this.hasValue(part) && !this.hasKey(part)

  private collect(collection: Part<B>): void {
    for (const part of collection.children) {
      const { was, keyWas } = part
      if (was) addToGroup(this.claims, was, part)
      if (keyWas && !this.keyClaims.has(keyWas)) this.keyClaims.set(keyWas, part)
      this.collect(part)
    }
  }

  /** Resolves the claims to the entries of `old`, whose new version is `next`. */
  private settle(old: Part<A>, next: Part<B> | undefined): void {
    for (const part of old.shared ? [] : old.children) {
      if (part.inherited) continue
      const keyed = isRenamable(part) ? this.keyClaims.get(part.of) : undefined
      const atHome = keyed ?? next?.child(part.name)
      const claims = this.claims.get(part.of) ?? []
      const heir = this.heirAmong(claims, part, atHome, next)
      if (keyed) this.link(this.keys, this.keySet, keyed, part)
      if (heir) this.link(this.values, this.valueSet, heir, part)
      for (const copy of claims) if (copy !== heir) this.link(this.copies, this.valueSet, copy, part)
      if (!heir) this.valueSet.delete(part)
      this.settle(part, heir ?? atHome)
    }
  }

  /**
   * Of several new parts that claim one old value, the one that keeps its text. That is the one in its old place, or
   * else the nearest.
   */
  private heirAmong(
    claims: Part<B>[],
    old: Part<A>,
    atHome: Part<B> | undefined,
    parent: Part<B> | undefined,
  ): Part<B> | undefined {
    if (claims.length === 0) return undefined
    if (atHome && claims.includes(atHome)) return atHome
    // After `d.backup = d.db; d.db = { ...d.db, host }`, the text has not moved: `backup` is the copy.
    if (old.pinned || (atHome && !atHome.was && isMostlySame(old, atHome))) return undefined
    const near = claims.filter((claim) => claim.parent === parent)
    return near.find(({ index }) => index === old.index) ?? near[0] ?? claims[0]
  }

  private link(links: Map<Part<B>, Part<A>>, linked: Set<Part>, next: Part<B>, old: Part<A>): void {
    links.set(next, old)
    linked.add(next).add(old)
  }
}
