import { deref } from '../../../ast/resolve/anchors'
import { mergedBy } from '../../../ast/resolve/merges'
import { isNull } from '../../../ast/resolve/scalars'
import { describeKind, errorAt } from '../../../ast/tree/locate'
import { type Node, rootOf, type Style } from '../../../ast/tree/node'
import { endOf, startOf } from '../../../ast/tree/spans'
import type { Given } from '../../../codec/draft/adopt'
import type { DraftEntry } from '../../../codec/draft/draft'
import { isSame } from '../../../codec/draft/same'
import { YamlError } from '../../../error'
import { entryAt, find, indexIn } from '../../../query/find'
import { describeStep, type Step } from '../../../query/path'
import { hostOf } from '../../hosts/host'
import { spelledLike } from '../../style/inherit'
import { type Creation, create } from '../core/create'
import { dataOfGiven, fitted } from '../core/given'
import { copyOfInherited } from '../core/inline'
import { overridesBelow } from '../core/overrides'
import { enter, needsOverride, reach, type Shared } from '../core/reach'
import { reorder } from '../core/reorder'
import { replaceValue } from './replace'
import { setStyle } from './style'

/** How a value is placed. */
export interface Writing extends Creation {
  shared: Shared
  style?: Style | '' | undefined
}

/** The node below which a path's last step goes, made editable, and the steps from there. */
export function reachParent(start: Node, steps: readonly Step[], shared: Shared): { node: Node; rest: Step[] } {
  const { node, rest } = reach(start, steps.slice(0, -1), shared)
  return { node: enter(node, shared), rest: [...rest, ...steps.slice(-1)] }
}

function add(node: Node, steps: readonly Step[], value: Given, creation?: Creation): Node {
  const created = create(node, steps, fitted(value, node, false), creation)
  return created
}

/** Overrides a key that `parent` inherits, in the spelling of the inherited entry. */
export function override(parent: Node, inherited: Node, value: Given, creation?: Creation): Node {
  const { key } = copyOfInherited(inherited.holder)
  const entry: DraftEntry = { ...value, key, value: spelledLike(value.value, deref(inherited)) }
  return add(parent, [''], entry, creation)
}

function write(start: Node, steps: readonly Step[], value: Given, placing: Writing): Node {
  const { shared } = placing
  let node = rootOf(start)
  if (steps.length > 0) {
    const { node: parent, rest } = reachParent(start, steps, shared)
    const entry = rest.length === 1 ? entryAt(parent, rest[0] as Step) : undefined
    if (!entry) return add(parent, rest, value, placing)
    if (needsOverride(parent, entry, shared)) return override(parent, entry.value, value, placing)
    node = entry.value
  }
  if (shared === 'anchor') node = deref(node)
  replaceValue(node, node.kind === 'alias' ? { ...value, value: spelledLike(value.value, deref(node)) } : value)
  return node
}

function styled(value: Given, style: Writing['style']): Given {
  return style && !value.adopted ? { ...value, value: { ...value.value, style } } : value
}

/** Whether a node has a given value already. Raw text is asked for as it is spelled, so it is always written. */
function changesNothing(node: Node, value: Given): boolean {
  try {
    return value.adopted !== 'raw' && isSame(node, dataOfGiven(value).value)
  } catch (error) {
    // A node with a recursive alias can be copied, though it has no data to compare.
    if (error instanceof YamlError && error.code === 'LIMIT') return false
    throw error
  }
}

/** Replaces or adds the value at a path, and returns its node. */
export function set(start: Node, steps: readonly Step[], value: Given, placing: Writing): Node {
  const { style } = placing
  const present = find(start, steps)
  const equal = present && changesNothing(present, value)
  if (equal && (!style || deref(present).style === style)) return present
  const node = equal
    ? enter(reach(start, steps, placing.shared).node, placing.shared)
    : write(start, steps, styled(value, style), placing)
  if (style) setStyle(node, style, true)
  // A `<<` with a new value may now supply keys that stand above it. Those are overrides, and have to move below it.
  const { parent } = node.holder
  if (!node.removed && mergedBy(node.holder)) reorder(parent, overridesBelow(parent, parent.entries))
  return node
}

/** Where an entry goes that must be new: below which node, and by which steps. */
export function reachNew(start: Node, steps: readonly Step[], shared: Shared): { node: Node; rest: Step[] } {
  if (steps.length === 0)
    throw errorAt(rootOf(start), 'KEY_EXISTS', 'The root is there already. Name a new key or an index, or use set')
  const place = reachParent(start, steps, shared)
  const step = place.rest[0] as Step
  const entry = place.rest.length === 1 ? entryAt(place.node, step) : undefined
  if (entry?.key)
    throw errorAt(
      entry.key,
      'KEY_EXISTS',
      `The ${describeStep(step)} is there already. Use set to replace its value, or append to add to a list`,
    )
  // A selector stands for the index of the item that it matches.
  return entry && indexIn(place.node, step) === undefined
    ? { node: place.node, rest: [place.node.entries.indexOf(entry)] }
    : place
}

/** Adds a value at a list index or under a new key, and returns its node. */
export function insert(start: Node, steps: readonly Step[], value: Given, placing: Writing): Node {
  const { shared, style } = placing
  const { node: parent, rest } = reachNew(start, steps, shared)
  const node = add(parent, rest, styled(value, style), placing)
  if (style) setStyle(node, style, true)
  return node
}

/** Adds a value to a list, which is created if the path is absent or null, and returns its node. */
export function append(start: Node, steps: readonly Step[], value: Given, placing: Writing): Node {
  const found = find(start, steps)
  const list = found && deref(found)
  if (list && list.kind !== 'sequence' && !isNull(list)) {
    hostOf(list).checkReadable(list.scope.source, { start: startOf(list), end: endOf(list) })
    throw errorAt(
      list,
      'WRONG_KIND',
      `append needs a list, and this is ${describeKind(list)}. Use set to add a key or to replace it`,
    )
  }
  return insert(start, [...steps, list?.entries.length ?? 0], value, placing)
}
