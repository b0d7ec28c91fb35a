// Matches a node with a draft, and edits what differs. The edits are made in text order, so an anchored node has its
// new value before its aliases are compared. Removals come last, so that new entries can copy the style of old ones.

import { holdingHeader } from '../../ast/comments/ownership'
import { deref } from '../../ast/resolve/anchors'
import { effectiveEntries, entryNamed, hasMergeKey, mergedBy, mergeEntries } from '../../ast/resolve/merges'
import { atomically } from '../../ast/tree/journal'
import { isCollection, isEmpty, type Node } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import { type Draft, type DraftEntry, holdsComments, scalarDraft } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import { isSame } from '../../codec/draft/same'
import { YamlError } from '../../error'
import { isInBranch } from '../hosts/branches'
import { hostOf } from '../hosts/host'
import { type Change, changesOf } from '../match/changes'
import { Grader } from '../match/grade/grader'
import { isTagged } from '../match/likeness'
import { modeAt, pathOfPart } from '../match/list-modes'
import { type Matching, match } from '../match/match'
import { type Part, partOfData, partOfDraft } from '../match/part'
import { bringComments, keepingAliasComment } from '../ops/comments/bring-comments'
import { fitted } from '../ops/core/given'
import { positionFor } from '../ops/core/placement'
import { editAt } from '../ops/core/reach'
import { deleteEntry, deleteKey } from '../ops/structure/delete'
import { setProps } from '../ops/values/assign'
import { replaceKey, replaceValue } from '../ops/values/replace'
import { set } from '../ops/values/set'
import { carry, holdsAnchor } from './carry'
import { Copies } from './copies'
import { type DraftPart, Places } from './places'
import { setPlaced } from './placing'
import { isNullDraft, type Rules, rulesAt, rulesStartingAt, whole } from './rules'
import { SourceLinks } from './source-links'

/** A plain `<<` with a value that cannot be merged is a key like any other. Quotes keep it so when it gets a collection. */
function keepFromMerging({ holder }: Node, next: DraftPart): void {
  if (hasMergeKey(holder) && isCollection(next))
    replaceKey(holder.key as Node, { ...scalarDraft('<<'), style: 'double' })
}

/** Whether a value, or one inside it, has a tag where the draft has none. */
function hasStrayTag(old: Part, next: Part | undefined): boolean {
  if (!next) return false
  const twinOf = ({ name, index }: Part): Part | undefined =>
    name === undefined ? next.children[index] : next.child(name)
  return (isTagged(old) && !isTagged(next)) || old.children.some((child) => hasStrayTag(child, twinOf(child)))
}

/** Runs the moves, and tells whether that was possible. In a template, an entry cannot be taken past an action. */
function tryCarry({ scope: { source } }: Node, moves: () => void): boolean {
  try {
    atomically(source, moves)
    return true
  } catch (error) {
    if (hostOf(source).hasBranches && error instanceof YamlError) return false
    throw error
  }
}

/**
 * Drops the unsure renames inside a template's branches. A renamed key stays in its branch, so a wrong guess would put
 * a new key under that condition.
 */
function withoutGuessesInBranches(places: Places, matching: Matching<Node, DraftEntry>, top: Node): Places {
  if (!hostOf(top).hasBranches) return places
  const grader = new Grader(matching)
  for (const [next, old] of matching.pairs) {
    const renamed = old.name !== next.name && !matching.moves.has(next)
    if (renamed && isInBranch(old.of.holder) && grader.gradeOf(next) === 'likely') places.forget(next)
  }
  return places
}

class Sync {
  constructor(
    private readonly start: Node,
    private readonly links: SourceLinks,
    private readonly adopted: Given['adopted'],
    private readonly before: ((node: Node, draft: Draft) => void) | undefined,
  ) {}

  /** With `held`, the node stays the value of its entry: the caller, or the changes still to come, know the entry by it. */
  run(node: Node, entry: DraftEntry, rules: Rules, held = true): void {
    const wanted = partOfDraft(entry)
    const { text } = node
    let { version } = text
    const tree = partOfData(node)
    const matching = match(tree, wanted, { over: rules.over, moves: !rules.written && rules.only !== 'missing', held })
    const copies = new Copies(rules.complete ? new Map() : matching.copies())
    const placesOf = (): Places => withoutGuessesInBranches(new Places(matching), matching, node)
    let places = placesOf()
    let changes = changesOf(tree, wanted, places, rules.over)
    // The match is made once. Where an edit has outdated the changes, they are listed again from its pairs.
    const relist = (): void => {
      if (text.version === version) return
      version = text.version
      changes = changesOf(partOfData(places.valueAt(wanted) as Node), wanted, places, rules.over)
    }
    const moving = matching.moves.size + matching.places.size > 0
    // Copy the shared values now, because their anchors are about to change.
    if (moving || (rules.over !== 'append' && changes.some(({ kind }) => kind !== 'keep' && kind !== 'follow')))
      for (const next of rules.complete ? [] : matching.deferred)
        copies.add(matching.pairs.get(next) as Part<Node>, next)
    this.prepare(changes)
    if (moving && !tryCarry(node, () => carry(wanted, matching, places, copies))) places = placesOf()
    relist()
    // An order that comes first can make an anchor and its alias change places, which outdates the other changes.
    const isEarly = ({ kind, old }: Change<Node, DraftEntry>): boolean =>
      kind === 'order' && node.scope.targets.size > 0 && !places.ordersLast(old)
    this.apply(changes.filter(isEarly).reverse(), places, copies, rules)
    relist()
    this.prepare(changes)
    relist()
    // Any of those keys that are still out of order must stay so because of a `<<`.
    const left = changes.filter((change) => !isEarly(change))
    this.apply(left, places, copies, rules)
  }

  /** Makes the edits that have to precede the changes. */
  private prepare(changes: readonly Change<Node, DraftEntry>[]): void {
    for (const change of changes) {
      if (change.kind !== 'keep' && change.kind !== 'set') continue
      if (change.old.name === '<<' && change.old.print !== change.next.print)
        keepFromMerging(change.old.of, change.next)
      this.before?.(change.old.of, change.next.of.value)
    }
  }

  private apply(changes: readonly Change<Node, DraftEntry>[], places: Places, copies: Copies, rules: Rules): void {
    const touched = new Set<Part | undefined>()
    const overrides = new Set<Part | undefined>()
    for (const change of rules.over ? changes : []) {
      if (change.kind === 'add' || change.kind === 'remove') continue
      if (this.links.isDefault(change.next.of.value) && !change.old.inherited) overrides.add(change.old)
    }
    const isOverride = (part: Part | undefined): boolean =>
      part !== undefined && (overrides.has(part) || isOverride(part.parent))
    for (const change of changes) {
      const { kind, old } = change
      if (overrides.size > 0 && isOverride(old)) continue
      if (kind !== 'keep' || touched.has(old)) touched.add(old).add(old.parent)
      if (old.of.removed && !old.inherited) continue
      if (kind === 'remove') {
        if (rules.only === 'missing') continue
        if (old.name === undefined) deleteEntry(old.of.holder)
        else deleteKey(old.parent?.of as Node, old.name, rules)
        continue
      }
      const { next } = change
      const around = kind === 'add' ? old : old.parent
      const here = rulesAt(around, rules)
      const parent = around?.of
      if (here.nullDeletes && parent && next.name !== undefined && isNullDraft(next.of.value)) {
        if (entryNamed(parent, next.name)) deleteKey(parent, next.name, here)
      } else if (kind === 'add' || old.inherited)
        this.put(parent as Node, next, rulesStartingAt(here, pathOfPart(around as Part)), places, copies.entryOf(next))
      else if (kind === 'follow') this.follow(old.of, copies.entryOf(next), rulesStartingAt(here, pathOfPart(old)))
      else if (here.only === 'missing' && !(isEmpty(old.of) && next.kind === 'mapping'))
        this.links.note(next.of.value, old.of)
      else if (kind === 'rename') replaceKey(old.of.holder.key as Node, next.of.key as Draft, true)
      else if (kind !== 'order')
        this.meet(change, kind === 'set' ? copies.entryOf(next) : next.of, touched.has(old), here, places)
      else if (old.kind === 'sequence' || here.order) places.order(old.of, next)
    }
  }

  /** Gives a mapping or a list an entry that it lacked, or only inherited, when it was matched. The paths of `rules` start at it. */
  private put(parent: Node, next: DraftPart, rules: Rules, places: Places, entry = next.of): void {
    const { links } = this
    const { name } = next
    const present = name === undefined ? undefined : entryNamed(parent, name)
    if (present && !mergedBy(present)) {
      const { value } = present
      const inner = rulesStartingAt(rules, [name as string])
      if (present.parent === parent) this.run(value, entry, inner)
      else if (this.isSettled(value, entry.value, rules)) return
      else if (deref(value).kind === entry.value.kind && isCollection(entry.value))
        editAt(parent, [name as string], rules.shared, (own) => this.run(own, entry, inner))
      else if (rules.only !== 'missing')
        setPlaced(parent, [name as string], { ...this.given(entry, rules), key: null }, rules)
      return
    }
    // For `only`, items that are identified by a field count as keys. A list that replaces another counts as one value.
    const mode = name === undefined && rules.over ? modeAt(rules.over, []) : undefined
    const keyed = name !== undefined || typeof mode === 'object'
    if (mode === 'append' && rules.appended) return
    if (rules.only === 'existing' ? keyed : rules.only === 'missing' && !rules.over) return
    const mapping = next.parent?.of.value as Draft
    const merge = name !== undefined && mergeEntries(parent).length === 0 && links.mergeGiving(mapping, entry)
    const index = !rules.over
      ? places.inData(parent, next)
      : rules.written
        ? places.inSource(parent, next)
        : hostOf(parent).lastIndex(parent)
    const added = fitted(this.given(merge || entry, rules), parent, false)
    const at = merge ? undefined : rules.placing?.within(parent, name)
    const position = at ? positionFor(parent, added, at) : { index: merge === mapping.entries[0] ? 0 : index }
    const value = places.add(parent, position, added, next)
    if (at) rules.placing?.note(value.holder)
    if (!merge) links.note(entry.value, value, true)
    else this.put(parent, next, rules, places)
  }

  /** Whether a value that comes through an alias or a `<<` can stay as it is. */
  private isSettled(node: Node, draft: Draft, rules: Rules): boolean {
    if (rules.written && this.links.haveOneSource(draft, node)) return true
    if (rules.untags && hasStrayTag(partOfData(node), partOfDraft({ key: null, value: draft }))) return false
    const mayGrow = isCollection(draft) && (rules.over === 'append' || typeof rules.over === 'function')
    return !mayGrow && isSame(node, whole({ key: null, value: draft }, rules).value)
  }

  private follow(node: Node, entry: DraftEntry, rules: Rules): void {
    const draft = entry.value
    if (node.kind !== 'alias') this.run(node, entry, rules)
    else if (this.isSettled(node, draft, rules)) this.links.note(draft, node)
    else if (deref(node).kind === draft.kind && isCollection(draft))
      keepingAliasComment(node, () => editAt(node, [], rules.shared, (own) => this.run(own, entry, rules), true))
    else if (rules.only !== 'missing') {
      if (deref(node).kind !== draft.kind) rules.onClash?.(node, draft)
      set(node, [], this.valueOf(entry, rules), rules)
    }
    if (rules.comments && rules.only !== 'missing') bringComments(node, entry)
  }

  /** Replaces a value, or finishes one that stays. */
  private meet(
    { kind, old, next }: Extract<Change<Node, DraftEntry>, { next: unknown }>,
    entry: DraftEntry,
    changed: boolean,
    rules: Rules,
    places: Places,
  ): void {
    const { links } = this
    const [node, draft] = [old.of, entry.value]
    if (rules.untags && isTagged(old) && !draft.tag && !draft.origin) setProps(node, '', node.anchor)
    // A node or raw text has only its own tag. Plain data has none, and leaves the one that is there.
    const otherTag = draft.tag !== node.tag && (draft.tag !== '' || (draft.origin !== undefined && isTagged(old)))
    const retagged =
      otherTag &&
      (!isCollection(draft) ||
        !rules.over ||
        (isTagged(next) && rules.only !== 'missing') ||
        (old.kind === next.kind && rulesAt(old, rules) !== rules))
    const anchored = rules.over && node.kind === 'mapping' ? links.ownAnchor(draft) : undefined
    const stays = kind === 'keep' && isCollection(draft)
    if (stays && retagged) setProps(node, draft.tag, node.anchor)
    if (old.kind !== next.kind) rules.onClash?.(node, draft)
    if (anchored?.kind === 'mapping' && old.children.some(({ name }) => !entryNamed(anchored, name as string)))
      this.run(node, { key: null, value: links.dataOf(anchored) }, rulesStartingAt(rules, pathOfPart(old)))
    else if (rules.over && !rules.written && old.kind !== next.kind && !holdsAnchor(node))
      // Values of different kinds cannot be merged, so the old one is replaced. It may still turn out to be wrapped or
      // unwrapped.
      this.run(node, whole(entry, rules), { shared: rules.shared }, node === this.start)
    else if (
      stays ? changed && this.becomesAlias(node, next) : (retagged && draft.tag === '') || !isSame(node, draft)
    ) {
      replaceValue(node, this.valueOf(entry, rules))
      links.note(draft, node, true)
    } else if (
      stays &&
      (changed || next.children.some(({ of }) => links.isDefault(of.value))) &&
      rules.written &&
      rules.over &&
      !rules.only &&
      node.kind === 'mapping'
    )
      this.bringMerge(node, next, rules, places)
    else if (stays && !rules.over && node.kind === 'mapping') {
      // What it inherits can have grown since it was matched.
      for (const name of effectiveEntries(node).keys()) if (!next.child(name)) deleteKey(node, name, rules)
    }
    links.note(draft, node)
    if (rules.comments) bringComments(node, entry)
  }

  /** Gives a mapping the `<<` of its source, if adding a key has not already done so. */
  private bringMerge(node: Node, next: DraftPart, rules: Rules, places: Places): void {
    const mapping = next.of.value
    const inherited = next.children.find(({ of }) => !mapping.entries.includes(of))
    const merge = inherited && mergeEntries(node).length === 0 && this.links.mergeGiving(mapping, inherited.of)
    if (merge) places.add(node, { index: 0 }, fitted(this.given(merge, rules), node, false))
  }

  /**
   * Whether a changed collection can now be replaced with the alias that the draft has there. It must have no anchor or
   * comments to lose.
   */
  private becomesAlias(node: Node, next: DraftPart): boolean {
    const home = this.links.aliasHome(next.of.value)
    if (!home || home === node || node.anchor) return false
    return isSame(node, next.of.value) && !holdsComments(draftOfNode(node))
  }

  private given(entry: DraftEntry, rules: Rules): Given {
    return { ...whole(this.adopted ? this.links.written(entry) : entry, rules), adopted: this.adopted }
  }

  private valueOf(entry: DraftEntry, rules: Rules): Given {
    return this.given({ key: null, value: entry.value }, rules)
  }
}

/** Lays a given value over a node, which a path from `start` has led to. `before` hears of each pair of a node and its new value before any is changed. */
export function sync(
  start: Node,
  node: Node,
  value: Given,
  rules: Rules,
  before?: (node: Node, draft: Draft) => void,
): void {
  const links = new SourceLinks(node)
  const entry = value.adopted ? { ...value, value: links.resolve(value.value) } : value
  holdingHeader(node, () => new Sync(start, links, value.adopted, before).run(node, entry, rules, node === start))
}
