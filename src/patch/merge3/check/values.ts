// Each value of a merged text has the content, the tag and the key that the versions have agreed on, or those of the
// side that has won a conflict over it.

import { deref } from '../../../ast/resolve/anchors'
import { effectiveEntries } from '../../../ast/resolve/merges'
import { nameOf, ownEntries } from '../../../ast/tree/keys'
import { documentOf, isBlockScalar, isCollection, type Node } from '../../../ast/tree/node'
import { bodyStart, endOf } from '../../../ast/tree/spans'
import { isSame, printOf, type Sameness } from '../../../codec/draft/same'
import { linesOf, mergeLines, type Side, type Three } from '../../../text/diff/merge-lines'
import { hostOf } from '../../hosts/host'
import { type Part, partOfTree } from '../../match/part'
import { directivesOf, documentsOf } from '../directives'
import { ALL, mapThree, SIDES, type Versions } from '../versions'
import { type Audit, agreedOn, type Settled } from './audit'

/**
 * The versions that the result may take a property from: those with the state that the sides agree on, and those that
 * won a conflict.
 */
function rightVersions(
  versions: Versions,
  state: (part: Part<Node>) => unknown,
  conflicts: readonly Settled[],
): Part<Node>[] {
  const sides = SIDES.flatMap((side) => versions[side] ?? [])
  const [base, ours, theirs] = ALL.map((side) => versions[side] && [state(versions[side])])
  const agreed = ours && theirs ? agreedOn(base ? base[0] : NOTHING, ours[0], theirs[0]) : (ours ?? theirs)
  const won = conflicts.flatMap(({ winner }) => (winner && versions[winner]) ?? [])
  return [...sides.filter((part) => agreed && state(part) === agreed[0]), ...won]
}

/** The state of a value that the base does not have. */
const NOTHING = Symbol('nothing')

/** Whether a string is the merge of three by lines, either those of their values or those that they are written in. */
function isLineMerge(found: Node, nodes: Three<Node>, resolve: Side | undefined): boolean {
  const values = mapThree(nodes, ({ value }) => value)
  if (!Object.values(nodes).some(isBlockScalar)) return false
  const written = mapThree(nodes, (node) =>
    linesOf(node.text.view(bodyStart(node), endOf(node)))
      .slice(1)
      .map((line) => line.slice(node.column).replace(/\r?\n$/, ''))
      .join('\n'),
  )
  const folds = Object.values(nodes).every(({ style }) => style === 'folded')
  const squeezed = (text: string): string => (folds ? text.replace(/\s+/g, ' ').trim() : withoutLastBreaks(text))
  const lastBreaks = (text: string): number => text.length - withoutLastBreaks(text).length
  const ends = mapThree(values, lastBreaks)
  const [end] = agreedOn(ends.base, ends.ours, ends.theirs) ?? [resolve && ends[resolve]]
  return (
    lastBreaks(found.value) === end &&
    (folds ? [values, written] : [values]).some((texts) => {
      const { text, conflicts } = mergeLines(
        mapThree(texts, (each) => `${withoutLastBreaks(each)}\n`),
        { resolve },
      )
      return conflicts.length === 0 && squeezed(text) === squeezed(found.value)
    })
  )
}

function withoutLastBreaks(text: string): string {
  return text.replace(/(?<!\n)\n+$/, '')
}

class Values {
  /** JSON has one spelling for each value. */
  private readonly sameness: Sameness

  constructor(private readonly audit: Audit) {
    this.sameness = hostOf(audit.source).json ? 'data' : 'yaml'
  }

  run(stream: Part<Node>): void {
    const { audit } = this
    this.locate(stream)
    for (const [versions, part] of audit.parts) {
      if (!part.parent) continue
      if (!audit.replaced.has(part.of) && !this.hasSwapped(versions, part.of) && !this.hasContent(versions, part))
        audit.fail(versions, 'a value is not what the sides have made it')
      if (!this.hasPlace(versions, part))
        audit.fail(versions, 'an entry has not the key or the parent that the sides have given it')
      if (!part.parent.parent && !this.hasDirectives(versions, part))
        audit.fail(versions, 'a document has not the directives that the sides have given it')
      if (this.hasSpread(versions, part)) audit.fail(versions, 'an alias changes a value that neither side has changed')
      if (this.repeatsKey(versions, part)) audit.fail(versions, 'a mapping has a key more often than either side')
    }
  }

  private locate(part: Part<Node>): void {
    const { audit } = this
    const versions = audit.claims.get(part.of)
    if (!versions)
      audit.fail(audit.claims.get(part.parent?.of as Node) ?? audit.family.top, 'an entry is from neither side')
    if (audit.parts.has(versions as Versions)) audit.fail(versions as Versions, 'an entry is there twice')
    audit.parts.set(versions as Versions, part)
    if (this.isGiven(versions as Versions, part.of)) audit.replaced.add(part.of)
    else if (
      !SIDES.some((side) => versions?.[side]?.kind === 'alias') ||
      part.children.some(({ of }) => audit.claims.has(of))
    )
      for (const child of part.children) this.locate(child)
  }

  /** Whether a node holds the value that `resolve` has given. */
  private isGiven(versions: Versions, node: Node): boolean {
    return this.audit.over(versions).some(({ verdict, winner }) => {
      if (winner) return false
      if (typeof verdict !== 'string') return isSame(node, verdict, 'data')
      return verdict === 'base' && versions.base && printOf(node, 'data') === printOf(versions.base.of, 'data')
    })
  }

  /**
   * Whether an anchored value has changed places with one of its aliases. That happens when the merge puts the alias
   * first, since an anchor must come before its aliases.
   */
  private hasSwapped(versions: Versions, found: Node): boolean {
    const { family, claims, replaced, meaningOf } = this.audit
    const first = found.kind === 'alias' ? claims.get(deref(found)) : undefined
    const aliases = SIDES.flatMap((side) => (first?.[side]?.kind === 'alias' ? first[side].of : []))
    if (!aliases.some((alias) => family.targetOf(alias) === versions)) return false
    const right = rightVersions(versions, ({ of }) => meaningOf(of), [])
    replaced.add(found)
    return (
      right.length === 0 ||
      this.audit.around(versions).length > 0 ||
      right.some(({ of }) => meaningOf(of) === meaningOf(found))
    )
  }

  private hasContent(versions: Versions, part: Part<Node>): boolean {
    const { audit } = this
    const { family } = audit
    const conflicts = audit.around(versions)
    const right = (state: (each: Part<Node>) => unknown): Part<Node>[] => rightVersions(versions, state, conflicts)
    const { base, ours, theirs } = versions
    if (isCollection(part) && ours?.kind === part.kind && theirs?.kind === part.kind)
      return right(({ tag }) => tag).some(({ tag }) => tag === part.tag)
    const content = (each: Part<Node>): unknown => {
      if (isCollection(each)) return `${each.kind} ${each.tag}`
      return (each.kind === 'alias' && family.targetOf(each.of)) || each.printAs('yaml')
    }
    const matches = (wanted: Part<Node>): boolean => {
      if (wanted.kind === 'alias') return this.standsFor(part.of, wanted.of)
      if (wanted.kind !== part.kind || wanted.tag !== part.tag) return false
      return (
        isCollection(part) ||
        wanted.printAs(this.samenessOf(wanted.of, part.of)) === part.printAs(this.samenessOf(wanted.of, part.of))
      )
    }
    if (right(content).some(matches)) return true
    if (
      !base ||
      !ours ||
      !theirs ||
      [base, ours, theirs, part].some(({ kind, tag }) => kind !== 'scalar' || tag !== base.tag)
    )
      return false
    if (rightVersions(versions, content, []).length > 0) return false
    const nodes = { base: base.of, ours: ours.of, theirs: theirs.of }
    return [undefined, ...conflicts.map(({ winner }) => winner)].some((winner) => isLineMerge(part.of, nodes, winner))
  }

  /** A plain text with a comma or a colon, as `80,443` or `:web`, may have to be quoted between brackets. */
  private samenessOf(wanted: Node, found: Node): Sameness {
    return found.holder.parent.style === 'flow' && /,|^:/.test(wanted.value) ? 'data' : this.sameness
  }

  /** Whether a node stands for what an alias of a side did. If that has left the document, it is a copy. */
  private standsFor(found: Node, alias: Node): boolean {
    const { family, parts, replaced, meaningOf } = this.audit
    const anchored = family.targetOf(alias)
    const target = anchored && parts.get(anchored)?.of
    const isThere = target && documentOf(target) === documentOf(found)
    if (isThere && found.kind === 'alias') return deref(found) === deref(target)
    if (isThere && target.kind === 'alias' && deref(target) === found) return Boolean(replaced.add(found))
    if (isThere && SIDES.every((side) => anchored[side]?.kind !== 'alias')) return false
    replaced.add(found)
    return meaningOf(found) === meaningOf(alias)
  }

  private hasPlace(versions: Versions, part: Part<Node>): boolean {
    const { audit } = this
    const { family, parts, claims, meaningOf } = audit
    const conflicts = [...audit.over(versions), ...audit.around(versions)]
    const keyOf = ({ of: { holder } }: Part<Node>): string | undefined => (holder.key ? nameOf(holder) : undefined)
    const typeOf = ({ of: { holder } }: Part<Node>): unknown => holder.key && meaningOf(holder.key)
    const parent = claims.get(part.parent?.of as Node)
    const homes = rightVersions(versions, (each) => family.parentOf(each), conflicts)
    // An entry cannot follow a move into a collection that a conflict has taken away, or made another kind.
    const isHomeless = (home: Part<Node>): boolean => {
      const found = parts.get(family.parentOf(home) as Versions)
      return found?.kind !== home.parent?.kind || audit.replaced.has(found?.of as Node)
    }
    const stays =
      SIDES.flatMap((side) => versions[side] ?? []).some(isHomeless) &&
      SIDES.some((side) => {
        const own = versions[side]
        return own && family.parentOf(own) === parent && keyOf(own) === keyOf(part)
      })
    const named = rightVersions(versions, keyOf, conflicts).some((each) => keyOf(each) === keyOf(part))
    if (!named || !homes.some((home) => family.parentOf(home) === parent)) return stays && conflicts.length > 0
    const typed = rightVersions(versions, typeOf, conflicts).filter((each) => keyOf(each) === keyOf(part))
    const { key } = part.of.holder
    return (
      !key ||
      typed.length === 0 ||
      this.samenessOf(key, key) === 'data' ||
      typed.some((each) => typeOf(each) === typeOf(part))
    )
  }

  private hasDirectives(root: Versions, part: Part<Node>): boolean {
    const documents = documentsOf(root, this.audit.family)
    const lines = mapThree(documents, directivesOf)
    const agreed =
      documents.ours && documents.theirs ? agreedOn(lines.base, lines.ours, lines.theirs) : [lines.ours || lines.theirs]
    const won = this.audit.over(root).flatMap(({ winner }) => lines[winner ?? 'ours'])
    return [...(agreed ?? []), ...won].includes(directivesOf(documentOf(part.of)))
  }

  /**
   * Whether an alias, or a key that may be inherited with `<<`, has the same data in all three versions and other data
   * in the result.
   */
  private hasSpread(versions: Versions, part: Part<Node>): boolean {
    const { audit } = this
    const parts = [part, ...ALL.flatMap((side) => versions[side] ?? [])]
    const merges = parts.every(({ kind }) => kind === 'mapping') && parts.some((each) => each.child('<<'))
    if (audit.hasGivenValues || parts.length < 4 || (part.kind !== 'alias' && !merges)) return false
    const entries = parts.slice(1).flatMap(({ children }) => children.map(({ of }) => audit.family.of(of)))
    if ([versions, ...entries].some((each) => audit.around(each).length + audit.over(each).length > 0)) return false
    const [found, ...kept] = parts.map(({ of }) =>
      merges
        ? new Map(Array.from(effectiveEntries(of), ([name, { value }]) => [name, audit.meaningOf(value)]))
        : new Map([['', audit.meaningOf(of)]]),
    )
    const names = new Set([found, kept[0]].flatMap((meanings) => [...(meanings?.keys() ?? [])]))
    return [...names].some(
      (name) =>
        kept.every((meanings) => meanings.get(name) === kept[0]?.get(name)) && found?.get(name) !== kept[0]?.get(name),
    )
  }

  private repeatsKey(versions: Versions, { kind, of, children }: Part<Node>): boolean {
    const count = (mapping: Part<Node> | undefined, name: string): number =>
      mapping?.kind === 'mapping' ? ownEntries(mapping.of, name).length : 0
    if (kind !== 'mapping' || this.audit.replaced.has(of)) return false
    return children.some((child) => {
      const name = nameOf(child.of.holder)
      return ownEntries(of, name).length > Math.max(1, count(versions.ours, name), count(versions.theirs, name))
    })
  }
}

/** Finds each value of the versions in the text, and checks what is there. */
export function checkValues(audit: Audit): void {
  new Values(audit).run(partOfTree(audit.source.stream))
}
