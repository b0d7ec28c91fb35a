// Applies a Document's changes to our tree. They are made in text order, so an anchor is written before its aliases.

import { anchorInReach } from '../ast/resolve/anchors'
import { shortTag } from '../ast/resolve/tags'
import { errorAt } from '../ast/tree/locate'
import { type Entry, isCollection, isKey, type Node, rootOf, targetOf } from '../ast/tree/node'
import { indexOf } from '../ast/tree/spans'
import { type Draft, type DraftEntry, mapChildren, plainDraft, scalarDraft } from '../codec/draft/draft'
import type { NodeState } from '../codec/draft/foreign/state'
import { rebind } from '../patch/engine/links'
import { asOneStep } from '../patch/ops/core/commit'
import { addEntry, removeEntry, replaceNode } from '../patch/ops/core/entries'
import { reorderExactly } from '../patch/ops/core/reorder'
import { setProps } from '../patch/ops/values/assign'
import { keyLike } from '../patch/style/keys'
import { layoutNear } from '../patch/style/layout'
import { spelledFor, spelledIn } from '../patch/style/spell'
import { type EntryChange, formerState, hasSameValue } from './changes'
import type { NewText } from './new-text'
import { hasShapeOf } from './original'

/** Whether the old node's text can stay for the new node, apart from its tag and anchor. */
function readsAlike(old: NodeState, next: NodeState): boolean {
  if (old.kind !== next.kind || old.entries.length + next.entries.length > 0 || !hasSameValue(old, next)) return false
  const isOwn = formerState(next) === old
  // `yaml` uses a scalar's `type` only for strings, so only a string has to keep its style.
  const styled = typeof next.value !== 'string' || (next.style ?? old.style) === old.style
  const spelled = next.source === undefined || next.source === old.source
  return styled && spelled && (next.format === old.format || (!isOwn && next.format === ''))
}

/**
 * Takes the style off each string that has a space in it, so that the file's habits choose. Copied YAML keeps its own.
 */
function withOpenStrings(draft: Draft): Draft {
  if (draft.origin) return draft
  if (draft.kind !== 'scalar') return mapChildren(draft, withOpenStrings)
  return draft.style && String(draft.data).includes(' ') ? scalarDraft(draft.data) : draft
}

function holdsNumber({ data, entries }: Draft): boolean {
  return typeof data === 'number' || typeof data === 'bigint' || entries.some(({ value }) => holdsNumber(value))
}

/** Whether leading zeros change what a number means in YAML 1.1: `0420` is octal there, and `0493` a string. */
function isMisleading({ data, spelling }: Draft): boolean {
  const text = spelling?.text ?? ''
  return /^0\d+$/.test(text) && Number(text) === Number(data) && Number(data) > 7
}

/**
 * Applies the file's habits to a draft whose styles the program has set. If the file would choose the same style for a
 * string, the string is wrapped and escaped as the file does it. A number gets no leading zeros if YAML 1.1 would then
 * misread it, since all readers agree on what `yaml` itself prints.
 */
function withHabits(draft: Draft, spell: (open: Draft) => Draft): Draft {
  const merged = (own: Draft, usual: Draft): Draft => {
    if (own.origin) return own
    if (own.kind === 'scalar' && !own.spelling && typeof own.data !== 'string' && isMisleading(usual))
      return { ...plainDraft(own.data, String(own.data)), anchor: own.anchor }
    if (own.kind === 'scalar')
      return usual.spelling && own.style === usual.style ? { ...own, spelling: usual.spelling } : own
    const entries = own.entries.map((entry, at) => ({
      ...entry,
      value: merged(entry.value, (usual.entries[at] as DraftEntry).value),
    }))
    return { ...own, entries }
  }
  const open = withOpenStrings(draft)
  return open === draft && !holdsNumber(draft) ? draft : merged(draft, spell(open))
}

class Writer {
  /** The entries whose whole text is new. */
  readonly written = new Set<EntryChange>()

  constructor(
    private readonly newText: NewText,
    private readonly everywhere: boolean,
  ) {}

  entry(change: EntryChange, { key, value: node }: Entry): void {
    const { old, next, inside } = change
    if (key && old?.key && next.key && this.value(old.key, next.key, key) && old.key.kind !== 'scalar')
      this.written.add(change)
    if (inside && old && hasShapeOf(node, old.value)) {
      this.props(next.value, node)
      this.entries(inside, node)
    } else if (this.value(old?.value as NodeState, next.value, node)) this.written.add(change)
  }

  /** Updates a node that is not edited entry by entry. Returns whether its text had to be replaced. */
  private value(old: NodeState, next: NodeState, node: Node): boolean {
    const { newText } = this
    if (old === next && !this.everywhere) return false
    // With another tag, the same text can be another value.
    const keepsType =
      old.tag === next.tag ||
      isCollection(node) ||
      (typeof next.value === 'string' && next.tag !== '' && !shortTag(next.tag).startsWith('!!'))
    if (readsAlike(old, next) && keepsType && newText.stillReads(old)) {
      this.props(next, node)
      return false
    }
    const draft = isKey(node) ? newText.key(next) : newText.value(next, node.holder.parent.column + 2)
    const spelled = isKey(node)
      ? spelledFor(draft.style ? draft : keyLike(draft, [node.holder]), node)
      : spelledFor(
          withHabits(draft, (open) => spelledFor(open, node)),
          node,
        )
    replaceNode(node, { ...spelled, tag: draft.tag, anchor: draft.anchor, reuses: node })
    return true
  }

  private props(state: NodeState, node: Node): void {
    const tag = shortTag(state.tag)
    if (node.tag !== tag || node.anchor !== state.anchor) setProps(node, tag, state.anchor)
  }

  private entries(changes: readonly EntryChange[], node: Node): void {
    const old = node.entries.map(({ value }) => value)
    const staying = changes.flatMap(({ from }) => old[from] ?? [])
    const stays = new Set(staying)
    let at = 0
    reorderExactly(
      node,
      old.map((value) => (stays.has(value) ? (staying[at++] as Node) : value).holder),
    )
    let index = 0
    for (const change of changes) {
      const own = old[change.from]
      if (own) this.entry(change, own.holder)
      else {
        const entry = this.newText.entry(change.next, node.column)
        const spell = (value: Draft): Draft => spelledIn({ ...entry, value }, node, index, layoutNear(node, true)).value
        addEntry(node, { index }, { ...entry, value: withHabits(entry.value, spell) })
        this.written.add(change)
      }
      index = own ? indexOf(own.holder) + 1 : index + 1
    }
    // Old entries are removed last, so that new ones could copy their style. They are removed from the bottom up.
    // Otherwise the next one would move up beside the dash, and leave its head comment behind there.
    for (const value of old.toReversed()) if (!stays.has(value)) removeEntry(value.holder)
  }
}

/** Points each alias at the nearest earlier anchor of its name. That is what it means in a Document. */
function bindByName({ scope }: Node): void {
  for (const alias of [...scope.targets.keys()]) {
    if (alias.removed || alias.kind !== 'alias') continue
    const target = anchorInReach(alias)
    if (!target) throw errorAt(alias, 'BAD_VALUE', `The alias *${alias.value} has no anchor &${alias.value} before it`)
    if (target !== targetOf(alias)) rebind(alias, target)
  }
}

/** Edits a document until it has its new contents, apart from comments. Returns the entries whose whole text is new. */
export function writeChanges(
  document: Node,
  root: EntryChange,
  newText: NewText,
  everywhere: boolean,
): ReadonlySet<EntryChange> {
  const writer = new Writer(newText, everywhere)
  asOneStep(document.scope.source, () => {
    writer.entry(root, rootOf(document).holder)
    bindByName(document)
  })
  return writer.written
}
