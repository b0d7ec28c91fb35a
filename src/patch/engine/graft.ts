import { addAnchor, removeAnchor } from '../../ast/resolve/anchors'
import { updateChildList } from '../../ast/tree/child-list'
import { record } from '../../ast/tree/journal'
import { indexKeys, unindexKeys } from '../../ast/tree/keys'
import { type Entry, eachNodeIn, hold, type Node, type Scope } from '../../ast/tree/node'
import { noteIndexes } from '../../ast/tree/spans'
import { noteKeys } from '../../query/key-parts'
import { reindexItems } from '../../query/selector'
import { type Plan, reusedBy, type Wanted, type WantedEntry } from '../edit-plan'

type Fields = Omit<Node, 'tag' | 'anchor' | 'text' | 'handle' | 'removed'>

function fieldsOf({ kind, style, scope, value, props, start, end, entries, holder, column }: Node): Fields {
  return { kind, style, scope, value, props, start, end, entries, holder, column }
}

// `Object.assign` would do the same, but is slow with setters.
function setFields(node: Node, fields: Fields): void {
  node.kind = fields.kind
  node.style = fields.style
  node.scope = fields.scope
  node.value = fields.value
  node.props = fields.props
  node.start = fields.start
  node.end = fields.end
  node.entries = fields.entries
  node.holder = fields.holder
  node.column = fields.column
}

function detach(parent: Node, entries: readonly Entry[]): void {
  if (parent.kind === 'mapping') unindexKeys(parent, entries)
  noteKeys(parent, entries, false)
  eachNodeIn(entries, (node) => {
    node.removed = true
    if (node.anchor) removeAnchor(node)
  })
}

function attach(parent: Node, index: number, count: number, entries: readonly Entry[]): void {
  updateChildList(parent, index, count, entries)
  if (entries.length === count) for (let at = 0; at < count; at++) parent.entries[index + at] = entries[at] as Entry
  else if (entries.length < 1000) parent.entries.splice(index, count, ...entries)
  else for (const entry of [...entries, ...parent.entries.splice(index).slice(count)]) parent.entries.push(entry)
  noteIndexes(entries, index)
  if (parent.kind === 'mapping') indexKeys(parent, entries)
  noteKeys(parent, entries, true)
  reindexItems(parent, entries)
  eachNodeIn(entries, (node) => {
    node.removed = false
    if (node.anchor) addAnchor(node)
  })
}

/**
 * Puts verified entries into the tree, in place of the plan's run. A node that lives on takes over the fields of
 * its fresh counterpart, so it keeps its identity. `onAlias` is told of each alias, with what was wanted for it.
 */
export function graft(
  plan: Plan,
  fresh: Entry[],
  undoText: () => void,
  onAlias: (alias: Node, wanted: Wanted) => void,
): void {
  const { parent, index, count } = plan
  const old = parent.entries.slice(index, index + count)
  const saved: [Node, Fields][] = []

  const adoptNode = (wanted: Wanted, found: Node, outer: Scope): Node => {
    const node = reusedBy(wanted) ?? found
    const scope = node.kind === 'document' ? node.scope : outer
    const { entries } = wanted
    if (node !== found) {
      saved.push([node, fieldsOf(node)])
      setFields(node, found)
    }
    node.scope = scope
    adoptEntries(entries, found.entries, node)
    if (node.kind === 'alias') onAlias(node, wanted)
    return node
  }
  const adoptEntries = (wanted: readonly WantedEntry[], found: Entry[], into: Node): void => {
    found.forEach((entry, at) => {
      const { key, value } = wanted[at] as WantedEntry
      entry.parent = into
      if (key && entry.key) entry.key = adoptNode(key, entry.key, into.scope)
      entry.content = adoptNode(value, entry.value, into.scope)
      hold(entry)
    })
  }

  detach(parent, old)
  adoptEntries(plan.entries, fresh, parent)
  attach(parent, index, count, fresh)
  record(parent.scope.source, () => {
    detach(parent, fresh)
    undoText()
    for (const [node, fields] of saved) setFields(node, fields)
    attach(parent, index, fresh.length, old)
  })
}
