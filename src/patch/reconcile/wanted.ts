// Makes the draft of what a document should become. It has the data of the rewritten text. Where the tool has only
// respelled a value, it has the original's YAML. A new value is left to the file's habits, unless its spelling matters.

import { deref } from '../../ast/resolve/anchors'
import { dataOf, isStandardTag } from '../../ast/resolve/scalars'
import type { Node, Style } from '../../ast/tree/node'
import { withoutAliases, withoutComments } from '../../codec/draft/detach'
import { collectionDraft, type Draft, type DraftEntry, plainDraft, scalarDraft } from '../../codec/draft/draft'
import { draftOfNode } from '../../codec/draft/from-node'
import { type Reprints, tellingTag } from '../../codec/draft/reprints'
import { isAmbiguous, momentOf } from '../../codec/encode/ambiguous'
import { isIntegerKey } from '../match/order'
import { quotesOf } from '../style/quotes'
import type { Counterparts, TextPart } from './counterparts'
import { Styles } from './styles'
import type { Tool } from './tool'

/** A node's own YAML, with aliases written out and without comments. */
function copyOf(node: Node): Draft {
  return withoutComments(withoutAliases(draftOfNode(deref(node))))
}

/** How JavaScript prints a `Date`. */
const JS_DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/

function isSorted(names: readonly string[]): boolean {
  return names.every((name, at) => at === 0 || (names[at - 1] as string) < name)
}

/** Makes the drafts of one call. */
export class Drafter {
  private readonly styles: Styles

  constructor(
    private readonly counterparts: Counterparts,
    private readonly reprints: Reprints,
    private readonly tool: Tool,
    /** Whether keys are to take the order of the rewritten text. */
    private readonly order: boolean,
  ) {
    this.styles = new Styles(counterparts)
  }

  /** The draft of a value of the rewritten text. */
  draftOf(part: TextPart): Draft {
    const node = deref(part.of)
    const olds = this.sourcesOf(part).map(({ of }) => deref(of))
    const [old] = olds
    if (node.kind === 'scalar') {
      const same = olds.find((each) => this.reprints.isUnchanged(each, node) && this.keepsTag(each, node))
      return same ? copyOf(same) : this.newScalar(part, old?.kind === 'scalar' ? old : undefined)
    }
    const entries = this.inOrder(part).map((child) => this.entryOf(child))
    const draft = collectionDraft(node.kind as 'mapping' | 'sequence', entries)
    const tag = old?.kind === node.kind && this.keepsTag(old, node) ? old.tag : tellingTag(node)
    // Plain data would leave the old tag in place. To remove it, the draft has to count as written YAML.
    const origin = old && tellingTag(old) && !tag ? node : undefined
    return { ...draft, tag, origin, style: old?.kind === node.kind ? undefined : this.styleOf(part) }
  }

  private styleOf(part: TextPart, old?: Node): Style | undefined {
    return this.tool.keepsStyles ? this.styles.styleOf(part, old) : undefined
  }

  private sourcesOf(part: TextPart): TextPart[] {
    const { pairs, copies } = this.counterparts
    return [pairs.get(part), copies.get(part)].filter((each) => each !== undefined)
  }

  /** Whether `next` has the tag of `old`, or lacks it only because the tool drops it. */
  private keepsTag(old: Node, next: Node): boolean {
    const tag = tellingTag(next)
    return tag === tellingTag(old) || (tag === '' && (!this.tool.keepsTags || isStandardTag(old.tag)))
  }

  private entryOf(part: TextPart): DraftEntry {
    const value = this.draftOf(part)
    const { holder } = part.of
    if (!holder.key) return { key: null, value }
    const own = this.sourcesOf(part).find(({ name, of }) => {
      if (name === part.name || !of.holder.key) return name === part.name
      return !part.parent?.child(name) && this.reprints.isSameKey(of.holder.key, holder.key as Node)
    })
    return { key: this.keyOf(deref(holder.key), own?.of.holder.key), value }
  }

  private keyOf(key: Node, old: Node | null | undefined): Draft {
    // JavaScript turns integer keys into strings and lists them first. Passing such a key as plain data makes matching
    // ignore its position.
    if (quotesOf(key) && isIntegerKey(key.value) && (!old || old.value === key.value)) return scalarDraft(key.value)
    if (old) return copyOf(old)
    const open = key.kind === 'scalar' && !key.tag && (key.style !== 'plain' || !isAmbiguous(key.value))
    return open ? scalarDraft(key.value) : copyOf(key)
  }

  /**
   * The entries of a collection. If the tool has sorted the keys, they get their old order back, and new ones go last.
   */
  private inOrder(part: TextPart): readonly TextPart[] {
    const { children } = part
    const { pairs } = this.counterparts
    const old = pairs.get(part)
    const namesOf = (parts: readonly TextPart[]): string[] => parts.map(({ name }) => name as string)
    if (this.order || part.kind !== 'mapping' || old?.kind !== 'mapping' || !isSorted(namesOf(children)))
      return children
    if (isSorted(namesOf(old.children.filter(({ name }) => part.child(name))))) return children
    const place = (child: TextPart): number => {
      const own = pairs.get(child)
      return own?.parent === old ? own.index : old.children.length
    }
    return children.toSorted((first, second) => place(first) - place(second))
  }

  /** The draft of a scalar that the tool has added, or has put in place of `old`. */
  private newScalar(part: TextPart, old: Node | undefined): Draft {
    const node = deref(part.of)
    const { tool, reprints } = this
    const { value, style } = node
    const data = dataOf(node)
    const oldTag = old ? tellingTag(old) : ''
    if (old && oldTag && !node.tag && !tool.keepsTags) return scalarDraft(data)
    if (oldTag !== tellingTag(node) || node.tag === '!!binary') return copyOf(node)
    const open = { ...scalarDraft(data), tag: oldTag }
    // This tool leaves such a spelling alone elsewhere, so here it has changed it on purpose.
    const isRespelled = (own: Node): boolean =>
      style !== 'plain' ? isAmbiguous(value) : own.value.startsWith('0') || dataOf(own) === data
    if (old && reprints.leaves(old, node) && isRespelled(old)) return copyOf(node)
    if (old && JS_DATE.test(value) && momentOf(old.value)) return { ...plainDraft(value, value), moment: true }
    if (typeof data === 'string') {
      if (style === 'plain' && isAmbiguous(value) && !(old && quotesOf(old))) return copyOf(node)
      return { ...open, style: this.styleOf(part, old) }
    }
    // A tool that keeps styles prints `null` by itself, so `~` or an empty value was somebody's choice.
    if (data === null && tool.keepsStyles && value !== 'null') return copyOf(node)
    if (data === null || typeof data === 'boolean') return open
    // A YAML 1.2 tool reads `0644` as 644. If it then writes 755, that must not be spelled in octal as `01363`.
    const outgrows = /^[0-7]{3}$/.test(value) && Number(data) > 0o777
    return value === String(data) && !outgrows && old?.value !== `${value}.0` ? open : copyOf(node)
  }
}
