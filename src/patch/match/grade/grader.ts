// Grades each pair of a match. It is "known" if the key is equal or the caller said so. It is "sure" if two independent
// pieces of evidence agree and no other candidate is as good. Otherwise it is only "likely".

import { isAlike, isTrivial, leavesOf } from '../likeness'
import type { Matching } from '../match'
import { isQualified, KINSHIP, kinshipOf, sharesWord, type Trail, trailOf, wordsOf } from '../names'
import type { Part } from '../part'
import { isSameItem } from './item-signs'
import { Rarity } from './rarity'
import { Rivals } from './rivals'
import { isBuried, isLarge, Sections } from './sections'

/** How far a pair can be trusted. */
export type Grade = 'known' | 'sure' | 'likely'

/** Grades the pairs of one match, each when it is asked for. */
export class Grader<A, B> {
  private readonly grades = new Map<Part<B>, Grade>()
  private readonly rarity = new Rarity()
  private rivals: Rivals<A, B> | undefined

  constructor(
    private readonly matching: Matching<A, B>,
    /** Whether the caller knows two items to be one. */
    private readonly vouches: (old: Part<A>, next: Part<B>) => boolean = () => false,
  ) {}

  /** The grade of the pair that a new part is in. An entry is no surer than its collection, unless it has signs of its own. */
  gradeOf(next: Part<B>): Grade {
    let grade = this.grades.get(next)
    if (!grade) {
      grade = this.judge(this.matching.pairs.get(next) as Part<A>, next)
      this.grades.set(next, grade)
    }
    return grade
  }

  private judge(old: Part<A>, next: Part<B>): Grade {
    const { known, pairs } = this.matching
    const { parent } = next
    if (known.values.get(next) === old || known.keys.get(next) === old || (!parent && !old.parent)) return 'known'
    const around = parent && old.parent && pairs.get(parent) === old.parent ? this.gradeOf(parent) : 'likely'
    if (around !== 'likely' && old.name === next.name) {
      if (next.name !== undefined || this.vouches(old, next)) return around
      return isSameItem(old, next, this.rarity) ? 'sure' : 'likely'
    }
    const trail = this.trustedTrail(old, next)
    const signs =
      this.hasTwoSigns(old, next, trail) ||
      this.isRepeated(old, next) ||
      (this.hasCompany(old, next) && kinshipOf(trail) > KINSHIP.none)
    const isSure =
      signs && !new Sections(trail, this.matching).changesComponent && !this.rivalsOf(next).contest(old, next, trail)
    return isSure ? 'sure' : 'likely'
  }

  private rivalsOf(next: Part<B>): Rivals<A, B> {
    this.rivals ??= new Rivals(this.matching, next)
    return this.rivals
  }

  /**
   * The trail between two parts. A pair of collections that is only likely is treated as two unrelated collections
   * here.
   */
  private trustedTrail(old: Part<A>, next: Part<B>): Trail<A, B> {
    const { pairs, places } = this.matching
    const isTrusted = (part: Part<B> | undefined): boolean => !part || this.gradeOf(part) !== 'likely'
    return trailOf(old, next, (part) => {
      if (places.has(part)) return isTrusted(part.parent) ? places.get(part) : undefined
      return part !== next && pairs.has(part) && isTrusted(part) ? pairs.get(part) : undefined
    })
  }

  private hasTwoSigns(old: Part<A>, next: Part<B>, trail: Trail<A, B>): boolean {
    const { from, to } = trail
    const kinship = kinshipOf(trail)
    // Two cases need no further evidence: a name with the same words in another case or with other separators, and a
    // value that is wrapped or unwrapped within its own entry.
    if (kinship === KINSHIP.sameWords || from.length === 0 || to.length === 0) return true
    if (!isAlike(old, next)) return false
    const named =
      kinship === KINSHIP.wordsKept &&
      !(old.children.length === 0 && isQualified(trail)) &&
      new Sections(trail, this.matching).isDirect(() => this.rarity.shareKey(old, next))
    // A value like `{ enabled: true }` is no evidence, unless it keeps a key of several words, such as
    // `podSecurityPolicy`.
    const specific = old.children.length > 0 && old.name === next.name && wordsOf(old.name).length > 1
    const signs = Number(named) + Number(!isTrivial(old) || specific)
    // The contents of two paired collections were already counted when that pair was graded. If they were too weak
    // then, they are for each entry too.
    const isWeighed = from.length > 1 && this.matching.pairs.get(next.parent as Part<B>) === old.parent
    if (signs !== 1 || isWeighed) return signs === 2
    return named ? this.rarity.shareComments(old, next) : this.isKnownAgain(old, next, kinship)
  }

  /** Whether a value with a weak name match is recognised by its comments, or by strings that are no defaults. */
  private isKnownAgain(old: Part<A>, next: Part<B>, kinship: number): boolean {
    const isCommented = (): boolean => this.rarity.shareComments(old, next)
    if (old.children.length === 0) {
      if (isBuried(this.matching, next)) return kinship >= KINSHIP.wordsKept && this.keepsItsOwn(old, next, 0)
      return isCommented() || (kinship >= KINSHIP.keyKept && this.keepsItsOwn(old, next, 0))
    }
    // `livenessProbe` and `startupProbe` are related settings that often have similar values and comments, so they need
    // more evidence.
    if (kinship === KINSHIP.none && sharesWord(old, [next])) return this.keepsItsOwn(old, next, 1)
    return isCommented() || ((kinship > KINSHIP.none || old.children.length > 1) && this.keepsItsOwn(old, next, 0))
  }

  /** Whether the new value kept more of the old one's unique strings and keys than it lost, by more than `margin`. */
  private keepsItsOwn(old: Part<A>, next: Part<B>, margin: number): boolean {
    const texts = this.rarity.textsOf(old, next)
    // Keys count only in a large block. A small block has the same keys as any other of its kind, as all probes do.
    const keys = isLarge(leavesOf(old)) ? this.rarity.keysOf(old, next) : { kept: 0, lost: 0 }
    return texts.kept + keys.kept > texts.lost + keys.lost + margin
  }

  /** Whether the same rename was made elsewhere, on an entry with another value. */
  private isRepeated(old: Part<A>, next: Part<B>): boolean {
    const { pairs } = this.matching
    const isRename = (from: Part<A>, to: Part<B>): boolean =>
      from.name !== to.name && from.print === to.print && pairs.get(to.parent as Part<B>) === from.parent
    const isTwin = ([to, from]: [Part<B>, Part<A>]): boolean =>
      from.name === old.name && to.name === next.name && to.print !== next.print && !isTrivial(to) && isRename(from, to)
    return !isTrivial(old) && isRename(old, next) && [...pairs].some(isTwin)
  }

  /** Whether a sibling has made the same move, with two signs of its own. */
  private hasCompany(old: Part<A>, next: Part<B>): boolean {
    const { moves } = this.matching
    if (!moves.has(next) || next.name === undefined) return false
    return (next.parent as Part<B>).children.some((other) => {
      const source = moves.get(other)
      if (other === next || !source || source.parent !== old.parent) return false
      return this.hasTwoSigns(source, other, this.trustedTrail(source, other))
    })
  }
}
