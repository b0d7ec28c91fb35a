import { deref } from '../ast/resolve/anchors'
import { entryNamed } from '../ast/resolve/merges'
import type { Entry, Node } from '../ast/tree/node'
import type { Selector } from './path'

/**
 * An index of a long list's items by the text of one field. It may hold stale items, so each result is checked again.
 */
interface FieldIndex {
  byText: Map<string, Set<Node>>
  /** Items to index again before the next look-up. One whose field comes through an alias always stays here. */
  unsure: Set<Node>
}

const indexes = new WeakMap<Entry[], Map<string, FieldIndex>>()
const INDEX_FROM = 32

function fieldOf(item: Node, field: string): Node | undefined {
  const mapping = deref(item)
  return mapping.kind === 'mapping' ? entryNamed(mapping, field)?.value : undefined
}

function textOf(item: Node, field: string): string | undefined {
  const node = fieldOf(item, field)
  return node && deref(node).kind === 'scalar' ? deref(node).value : undefined
}

function candidates(list: Node, { field, equals }: Selector): Iterable<Node> {
  const items = (): Node[] => list.entries.map(({ value }) => value)
  if (list.entries.length < INDEX_FROM) return items()
  const fields = indexes.get(list.entries) ?? new Map<string, FieldIndex>()
  const index = fields.get(field) ?? { byText: new Map(), unsure: new Set(items()) }
  indexes.set(list.entries, fields.set(field, index))
  for (const item of index.unsure) {
    const node = item.removed ? undefined : fieldOf(item, field)
    if (node?.kind === 'scalar' && node.holder.parent === item) {
      index.byText.set(node.value, (index.byText.get(node.value) ?? new Set()).add(item))
    } else if (!item.removed && (node || item.kind === 'alias' || (item.kind === 'mapping' && entryNamed(item, '<<'))))
      continue
    index.unsure.delete(item)
  }
  return new Set([...(index.byText.get(equals) ?? []), ...index.unsure])
}

/** Tells the index that the entries of `parent` now include `entries`. */
export function reindexItems(parent: Node, entries: readonly Entry[]): void {
  for (const index of indexes.get(parent.entries)?.values() ?? [])
    for (const { value } of entries) index.unsure.add(value)
  const list = parent.holder?.parent
  if (list) for (const index of indexes.get(list.entries)?.values() ?? []) index.unsure.add(parent)
}

/** The items of a list that a selector matches. */
export function selectItems(list: Node, selector: Selector): Node[] {
  return [...candidates(list, selector)].filter((item) => {
    return !item.removed && item.holder.parent === list && textOf(item, selector.field) === selector.equals
  })
}
