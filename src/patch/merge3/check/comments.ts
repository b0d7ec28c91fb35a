// A merged text has each comment as often as the changes of the sides add up to, and with the entry that it is about.

import { isWithin, type Node } from '../../../ast/tree/node'
import { entryStart } from '../../../ast/tree/spans'
import type { Side, Three } from '../../../text/diff/merge-lines'
import type { Part } from '../../match/part'
import { isAboutContent } from '../decisions'
import { type Remark, remarksIn, remarksOf } from '../remarks'
import { ALL, mapThree, otherThan, SIDES, type Versions } from '../versions'
import type { Audit } from './audit'

/** The comments that say one thing, in each version and in the merged text. */
type Said = Three<Remark[]> & { merged: Remark[] }

/** The members of a list that are left when each of another takes one away. */
function without(list: readonly string[], other: readonly string[]): string[] {
  const counts = new Map<string, number>()
  for (const each of other) counts.set(each, (counts.get(each) ?? 0) + 1)
  return list.filter((each) => (counts.set(each, (counts.get(each) ?? 0) - 1).get(each) as number) < 0)
}

/** How often a comment may stand: as often as on either side, but for what only the other has added or removed. */
function agreedCount(said: Said, { family }: Audit): [least: number, most: number] {
  const places = mapThree(said, (remarks) =>
    remarks.map(({ owner, above, endsLine }) => `${family.of(owner).id} ${above && family.of(above).id} ${endsLine}`),
  )
  const added = (side: Side): string[] => without(places[side], places.base)
  const removed = (side: Side): string[] => without(places.base, places[side])
  const only = (change: typeof added, side: Side): number => without(change(otherThan(side)), change(side)).length
  return [
    // One that a side has only moved may go if the other removes it.
    Math.min(
      Math.max(...SIDES.map((side) => said[side].length - only(removed, side))),
      said.ours.length + said.theirs.length - said.base.length,
    ),
    Math.min(...SIDES.map((side) => said[side].length + only(added, side))),
  ]
}

/** How often a comment in a conflict may stand. The winner keeps what is new, ends a line, or is on an entry of its own. */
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

/** Whether a head or line comment that stands once has come to another entry, or has outlived its own. */
function isAstray({ merged: [found, again], ...said }: Said, { family, parts }: Audit): boolean {
  if (!found || again || ALL.some((side) => said[side].length > 1)) return false
  const isBelow = ({ owner, start, endsLine }: Remark): boolean =>
    !owner.holder || (!endsLine && start > entryStart(owner.holder))
  if (ALL.some((side) => said[side].some(isBelow))) return false
  const [owner, rival] = new Set(ALL.flatMap((side) => said[side].map((remark) => family.of(remark.owner))))
  // Between brackets, entries share their lines.
  const isInBlock = (part: Part<Node> | undefined): boolean => !part || part.parent?.of.style === 'block'
  if (!owner || rival || ![...ALL.map((side) => owner[side]), parts.get(owner)].every(isInBlock)) return false
  const livesOn = (versions: Versions): boolean =>
    parts.has(versions) || SIDES.some((side) => versions[side]?.children.some(({ of }) => parts.has(family.of(of))))
  const node = parts.get(owner)?.of
  return node ? !isWithin(node, found.owner) && !isWithin(found.owner, node) : !livesOn(owner)
}

/** Checks the comments. Those in a value from `resolve` are its own. */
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
