// What the sections on a trail say about a move. Sections are built from the same few keys and defaults, so a short name
// with an equal value is often found by chance in another one.

import { isCommon, type Leaf, leavesOf } from '../likeness'
import type { Matching } from '../match'
import { ancestryOf, areWithin, crossesItems, KINSHIP, kinshipOf, sharesWord, type Trail, wordsOf } from '../names'
import type { Part } from '../part'

/** The usual blocks, such as a probe, an image or a security context, hold up to this many values. */
const LARGEST_BLOCK = 10

/** Whether some values are enough for a feature of their own, and more than a usual block or a wrapper holds. */
export function isLarge({ length }: readonly Leaf[]): boolean {
  return length > LARGEST_BLOCK
}

/** The sections that a value leaves and enters. */
export class Sections<A, B> {
  constructor(
    private readonly trail: Trail<A, B>,
    private readonly matching: Matching<A, B>,
  ) {}

  /** Whether the value goes from a section that stays to one of another name. */
  get crosses(): boolean {
    const { trail } = this
    const [left, entered] = [trail.from.slice(0, -1)[0], trail.to.slice(0, -1)[0]]
    const heir = left && this.matching.heirs.get(left)
    if (!left || !entered || !heir || heir === entered || kinshipOf(trail) === KINSHIP.sameWords) return false
    // `prometheus-node-exporter` is still `nodeExporter`. One word is too little: `repoServer` is not `server`.
    return !(wordsOf(left.name).length > 1 && areWithin([left], [entered]))
  }

  /**
   * Whether the value goes from one component to another while the first stays. Components are the items of a list, the
   * sections of a document, and those of a mapping that has nothing else, as `services` and `jobs` are. At any depth, so are
   * two sections that both versions have.
   */
  get changesComponent(): boolean {
    const [entered] = this.trail.to
    const entersOld = entered !== undefined && this.matching.pairs.has(entered)
    return crossesItems(this.trail) || (this.crosses && (this.leavesComponent || entersOld))
  }

  /**
   * Whether a move is short enough for a similar name to count as evidence. It may add one new name to the path, and
   * may not leave a section that stays or is dropped. A key that `isRare` may move further within its component.
   */
  isDirect(isRare: () => boolean): boolean {
    if (this.crosses) return false
    const { from, to } = this.trail
    const [foreign, second] = to.filter((part) => !areWithin([part], from))
    const entersFar = second !== undefined || (foreign && foreign !== to.at(-1) && this.isNewFeature(foreign))
    const leavesFar = from.slice(0, -1).some((section) => !sharesWord(section, to) && !this.isDissolved(section))
    return (!entersFar && !leavesFar) || (!this.leavesComponent && isRare())
  }

  private get leavesComponent(): boolean {
    const [left] = this.trail.from.slice(0, -1)
    if (!left?.parent || !this.matching.heirs.has(left)) return false
    const isTop = ancestryOf(left.parent).every(({ name }) => name === undefined)
    return isTop || left.parent.children.every(({ kind }) => kind === 'mapping')
  }

  /** Whether a section has gone, and most of its values live on elsewhere. */
  private isDissolved(section: Part<A>): boolean {
    const { heirs } = this.matching
    const leaves = leavesOf(section).filter(([, leaf]) => !isCommon(leaf))
    const living = leaves.filter(([, leaf]) => heirs.has(leaf as Part<A>))
    return !heirs.has(section) && 2 * living.length >= leaves.length
  }

  /** Whether a new section is large, and has taken in no other entry than this one. */
  private isNewFeature(section: Part<B>): boolean {
    const { pairs, places } = this.matching
    if (pairs.has(section) || places.has(section)) return false
    // Stop at the second entry found. Otherwise many entries moved into one section would take quadratic time.
    let taken = 0
    const holdsTwo = (part: Part<B>): boolean => (pairs.has(part) ? ++taken > 1 : part.children.some(holdsTwo))
    return !holdsTwo(section) && isLarge(leavesOf(section).filter(([, leaf]) => !pairs.has(leaf as Part<B>)))
  }
}

/** Whether a value went from a removed collection into a new one. Unrelated sections often share a value by chance. */
export function isBuried<A, B>({ pairs, heirs }: Matching<A, B>, next: Part<B>): boolean {
  const around = pairs.get(next)?.parent
  return around !== undefined && next.parent !== undefined && !heirs.has(around) && !pairs.has(next.parent)
}
