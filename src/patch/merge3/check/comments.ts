// Checks that each comment occurs as often as the two sides' changes imply, and is still with its entry.

import { isWithin, type Node } from '../../../ast/tree/node'
import { entryStart, indexOf, previousToken } from '../../../ast/tree/spans'
import { withoutEach } from '../../../lists'
import type { Side, Three } from '../../../text/diff/merge-lines'
import type { Part } from '../../match/part'
import { isAboutContent } from '../decisions'
import { hasWord, placeOfRemark, type Remark, remarksIn, remarksOf } from '../remarks'
import { ALL, mapThree, otherThan, SIDES } from '../versions'
import type { Audit } from './audit'

/** All comments that have one text, in each version and in the merged text. */
type Said = Three<Remark[]> & { merged: Remark[] }

/**
 * How often a comment may occur in the result: as often as on one side, plus what only the other added, minus what only
 * the other removed.
 */
function agreedCount(said: Said, { family }: Audit): [least: number, most: number] {
  const places = mapThree(said, (remarks) => remarks.map((remark) => placeOfRemark(remark, family) + remark.context))
  const added = (side: Side): string[] => withoutEach(places[side], places.base)
  const removed = (side: Side): string[] => withoutEach(places.base, places[side])
  const only = (change: typeof added, side: Side): number => withoutEach(change(otherThan(side)), change(side)).length
  return [
    // If one side only moved the comment and the other removed it, it may be gone.
    Math.min(
      Math.max(...SIDES.map((side) => said[side].length - only(removed, side))),
      said.ours.length + said.theirs.length - said.base.length,
    ),
    // If there are several equal comments, we cannot tell which of ours is which of theirs, so all may stay.
    SIDES.some((side) => said[side].length > 1 && said[side].length > said.base.length)
      ? said.ours.length + said.theirs.length
      : Math.min(...SIDES.map((side) => said[side].length + only(added, side))),
  ]
}

/**
 * How often a comment inside a conflict may occur. The winning side must keep its new comments, its line comment on the
 * disputed value, and the comments of entries that only it has.
 */
function disputedCount(said: Said, audit: Audit): [least: number, most: number] {
  const kept = SIDES.map((side) =>
    said[side].filter(({ owner, endsLine }) => {
      const versions = audit.family.of(owner)
      const part = audit.parts.get(versions)
      const conflicts = audit.around(versions)
      const isOwn =
        said.base.length === 0 ||
        !versions[otherThan(side)] ||
        (endsLine && audit.over(versions).some(({ kind }) => isAboutContent(kind)))
      return part && isOwn && conflicts.length > 0 && conflicts.every(({ winner }) => winner === side)
    }),
  )
  return [Math.max(...kept.map(({ length }) => length)), said.ours.length + said.theirs.length]
}

/** Whether a head or line comment that occurs once ended up on another entry, or stayed although its entry is gone. */
function isAstray({ merged: [found, again], ...said }: Said, { family, parts, claims }: Audit): boolean {
  if (!found || again || ALL.some((side) => said[side].length > 1)) return false
  const isBelow = ({ owner, start, endsLine }: Remark): boolean =>
    !owner.holder || (!endsLine && start > entryStart(owner.holder))
  if (ALL.some((side) => said[side].some(isBelow))) return false
  const [owner, rival] = new Set(ALL.flatMap((side) => said[side].map((remark) => family.of(remark.owner))))
  // Between brackets, entries share their lines.
  const isInBlock = (part: Part<Node> | undefined): boolean => !part || part.parent?.of.style === 'block'
  if (!owner || rival || ![...ALL.map((side) => owner[side]), parts.get(owner)].every(isInBlock)) return false
  const node = parts.get(owner)?.of
  // If a side unwrapped the value, its entries are still there, and may keep its comments.
  const isOnBothSides = ({ of }: Part<Node>): boolean => SIDES.every((side) => family.of(of)[side])
  if (!node) return !SIDES.some((side) => owner[side]?.children.some(isOnBothSides))
  const { holder } = node
  // A head comment may have a blank line or a new entry of the other side below it.
  const isOverNew = found.owner.holder?.parent === holder.parent && !claims.get(found.owner)?.base
  const isAbove =
    !found.endsLine &&
    found.start < entryStart(holder) &&
    (isOverNew || previousToken(holder.parent, indexOf(holder)) <= found.start)
  return !isAbove && !isWithin(node, found.owner) && !isWithin(found.owner, node)
}

/** Checks the comments. Those in a value from `resolve` are its own, and a line such as `##` is layout. */
export function checkComments(audit: Audit): void {
  const { family, source, replaced } = audit
  const all = new Map<string, Said>()
  const enter = (where: keyof Said, remark: Remark): void => {
    const said = all.get(remark.text) ?? { base: [], ours: [], theirs: [], merged: [] }
    all.set(remark.text, said)
    said[where].push(remark)
  }
  for (const side of ALL) for (const remark of remarksOf(family)[side].all) enter(side, remark)
  for (const remark of remarksIn(source.stream).all) enter('merged', remark)
  const isGiven = ({ owner }: Remark): boolean => [...replaced].some((node) => isWithin(owner, node))

  for (const [text, said] of all) {
    if (!hasWord(text)) continue
    const owners = ALL.flatMap((side) => said[side].map(({ owner }) => family.of(owner)))
    const isDisputed = owners.some((owner) => audit.around(owner).length > 0)
    const [least, most] = (isDisputed ? disputedCount : agreedCount)(said, audit)
    const fail = (what: string): never =>
      audit.fail(owners[0] ?? family.top, `the comment ${JSON.stringify(text)} ${what}`)
    if (said.merged.length < least) fail('is lost')
    if (said.merged.length > most && said.merged.filter((remark) => !isGiven(remark)).length > most)
      fail('stands more often than the sides have left it')
    if (!isDisputed && isAstray(said, audit)) fail('is not with its entry')
  }
}
