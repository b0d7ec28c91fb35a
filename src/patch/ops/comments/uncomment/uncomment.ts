import { lineKindOf } from '../../../../ast/comments/kinds'
import { type CommentLine, pairIn } from '../../../../ast/comments/lines'
import { wordsIn } from '../../../../ast/comments/prose'
import { isNull } from '../../../../ast/resolve/scalars'
import { onlyIfChanged } from '../../../../ast/tree/journal'
import { nameOf, ownEntries } from '../../../../ast/tree/keys'
import { describeKind, errorAt, errorPosition } from '../../../../ast/tree/locate'
import { isCollection, type Node, rootOf } from '../../../../ast/tree/node'
import { indexOf, startOf } from '../../../../ast/tree/spans'
import { decodeNode } from '../../../../codec/decode/decode'
import { printOf } from '../../../../codec/draft/same'
import { YamlError } from '../../../../error'
import { entryAt, find, indexIn } from '../../../../query/find'
import { describeStep, type Step } from '../../../../query/path'
import { planUncommentBlock, planUncommentEmpty, planUncommentFlow } from '../../../plan/uncomment'
import { layoutNear } from '../../../style/layout'
import { anchorNamer } from '../../core/anchor-names'
import { asOneStep, commit, renameAnchor } from '../../core/commit'
import { overridesBelow } from '../../core/overrides'
import { enter, reachExisting, type Shared } from '../../core/reach'
import { reorder } from '../../core/reorder'
import { allInGap, namedInBlock } from './in-block'
import { type Example, exampleOf } from './in-empty'
import { allInFlowGap } from './in-flow'
import { ITEM, type Named } from './named'
import { type Commented, narrowed } from './read'

/** Tells whether a commented-out entry comes back, from its data and its key, or its place among the commented-out items. */
export type EntryFilter = (value: unknown, key: string | number) => unknown

/** Whether a filter lets an entry come back. One whose data cannot be read is offered to none. */
function accepts(where: EntryFilter | undefined, value: Node, key: string | number): boolean {
  if (!where) return true
  let data: unknown
  try {
    data = decodeNode(value)
  } catch (error) {
    if (error instanceof YamlError) return false
    throw error
  }
  return Boolean(where(data, key))
}

/** The commented-out entries of a node, in the gaps at `indexes`. If a key is `named`, others may be left out. */
function search(node: Node, named?: Named, indexes?: number[]): Example {
  if (!isCollection(node) && !isNull(node)) return { entries: [] }
  const gaps = (): number[] => indexes ?? [...node.entries.keys(), node.entries.length]
  if (node.style === 'block')
    return {
      entries:
        typeof named === 'string'
          ? [...namedInBlock(node, named)]
          : gaps().flatMap((at) => [...allInGap(node, at, named)]),
    }
  const entries = node.style === 'flow' ? gaps().flatMap((at) => [...allInFlowGap(node, at, named)]) : []
  const open = entries.length + node.entries.length === 0 && node.holder.parent.style !== 'flow'
  return open && !node.text.view(startOf(node), node.text.offset(node.end)).includes('#')
    ? exampleOf(node, layoutNear(node).indent, named)
    : { entries }
}

function isInOrder(node: Node): boolean {
  return overridesBelow(node, node.entries).every((entry, at) => entry === node.entries[at])
}

function restore(node: Node, { entries, repeat }: Example): boolean {
  if (!entries[0]) return false
  const { scope } = node
  const doubt = entries.find((each) => each.doubt)?.doubt
  if (doubt) {
    const reason =
      'The commented-out entry cannot be read whole: this line does not fit those above it. Correct it, or name a key inside the entry'
    throw new YamlError('BAD_VALUE', reason, errorPosition(scope.source, doubt.line.start + doubt.column))
  }
  const linked = entries.some(({ edits }) => edits.some(({ text }) => text.includes('&')))
  if (linked) scope.complete?.()
  const anchored = new Set(linked ? [...scope.anchors.values()].flat() : [])
  const overridesWereBelow = isInOrder(node)
  const removes = [...entries.map(({ range }) => range), ...(repeat ? [repeat] : [])]
  const intent = { removes, writes: entries.flatMap(({ writes }) => writes) }
  asOneStep(scope.source, () => {
    if (node.style === 'block') commit(planUncommentBlock(node, entries), intent)
    else if (entries[0]?.entry.parent.style === 'flow')
      commit(planUncommentFlow(node, entries, layoutNear(node)), intent)
    else commit(planUncommentEmpty(node, entries, repeat), intent)
    // PyYAML refuses an anchor that is defined twice. That would happen here if `commentOut` had passed the anchor on
    // to an alias.
    for (const [name, nodes] of linked ? [...scope.anchors] : []) {
      const fresh = nodes.some((each) => anchored.has(each)) ? nodes.filter((each) => !anchored.has(each)) : []
      for (const each of fresh) renameAnchor(each, anchorNamer(scope)(name))
    }
  })
  if (overridesWereBelow) reorder(node, overridesBelow(node, node.entries))
  return true
}

/** Whether an entry more likely shows how to fill another: the `{}` right above it, or its own parent. */
function isExample(node: Node, { entry, index, range }: Commented): boolean {
  if (node.style !== 'block' || !entry.key) return false
  if (node.holder.key && entry.value.style === 'block' && nameOf(entry) === nameOf(node.holder)) return true
  const previous = node.entries[index - 1]?.value
  if (previous?.kind !== 'mapping' || previous.entries.length > 0) return false
  return search(previous).entries.some((inner) => inner.range.start === range.start)
}

/** Brings back all the entries of a collection that `where` accepts. A key that is there stays the only one. */
function restoreAll(node: Node, where: EntryFilter | undefined): boolean {
  const found = search(node)
  const names = new Set<string>()
  const entries = found.entries.filter((each, at) => {
    const { entry } = each
    if (!where && isExample(node, each)) return false
    const name = entry.key ? nameOf(entry) : undefined
    if (name !== undefined && (names.has(name) || ownEntries(node, name).length > 0)) return false
    if (!accepts(where, entry.value, name ?? at)) return false
    if (name !== undefined) names.add(name)
    return true
  })
  return restore(node, { ...found, entries })
}

/** Whether a line is a setting for sure, and not a description such as `# port: the one to listen on`. */
function isPlainlySetting(node: Node, { lines }: Commented): boolean {
  const first = lines[0] as CommentLine
  return lineKindOf(node, first) === 'yaml' && wordsIn(pairIn(first.content)?.value ?? '') < 3
}

/** Brings back the one entry that the first of `steps` names below `node`, as far as the others lead into it. */
function restoreNamed(node: Node, steps: readonly Step[], where: EntryFilter | undefined): boolean {
  const [step, ...deeper] = steps as [Step, ...Step[]]
  const index = node.kind === 'mapping' ? undefined : indexIn(node, step)
  if (index !== undefined && (index < 0 || index > node.entries.length)) return false
  const named = index === undefined && typeof step !== 'object' ? String(step) : ITEM
  const found = search(node, named, index === undefined ? undefined : [index])
  const matches = found.entries.flatMap((each) => {
    const value = find(each.entry.parent, [index === undefined ? step : 0, ...deeper])
    if (!value || value.scope !== each.entry.parent.scope) return []
    const { holder } = value
    const accepted = accepts(where, value, holder.key ? nameOf(holder) : indexOf(holder))
    return accepted ? [{ commented: narrowed(node, each, holder), value }] : []
  })
  const settings = matches.filter(({ commented }) => isPlainlySetting(node, commented))
  const [best, ...others] = settings.length > 0 ? settings : matches
  // If the first match is an empty `{}` or `[]`, later matches are examples of how to fill it, and no rivals.
  const settled = !best || where || index !== undefined || (isCollection(best.value) && best.value.entries.length === 0)
  const rival = !settled && others.find(({ value }) => printOf(value, 'yaml') !== printOf(best.value, 'yaml'))
  if (rival) {
    const reason = `The ${describeStep(step)} is commented out more than once, with different values. Choose one with where, or use set`
    throw new YamlError('AMBIGUOUS', reason, errorPosition(node.scope.source, rival.commented.range.start))
  }
  return restore(node, { ...found, entries: best ? [best.commented] : [] })
}

/** Turns comment lines back into the entry that a path names, or into the entries of the collection that it names. */
export function uncomment(start: Node, steps: readonly Step[], shared: Shared, where?: EntryFilter): void {
  const accepted = where ? ' that where accepts' : ''
  let node = rootOf(start)
  for (const [at, step] of steps.entries()) {
    node = enter(node, shared)
    const entry = entryAt(node, step)
    if (entry?.parent !== node && restoreNamed(node, steps.slice(at), where)) return
    if (!entry) {
      const holding = at < steps.length - 1 ? ' with the rest of the path' : ''
      throw errorAt(node, 'NOT_FOUND', `There is no commented-out ${describeStep(step)}${holding} here${accepted}`)
    }
    node = reachExisting(node, [step], shared)
  }
  const { holder } = node
  const inside = (): Node => enter(node, shared)
  if (onlyIfChanged(node.scope.source, inside, (own) => restoreAll(own, where))) return
  // An index also names the item that would come to have it.
  const last = steps.at(-1)
  if (typeof last === 'number' && !holder.key && restoreNamed(holder.parent, [last], where)) return
  const reason =
    isCollection(node) || isNull(node)
      ? `There is no commented-out entry here${accepted}`
      : `There is nothing to uncomment: this is set already, to ${describeKind(node)}. Use set to change it`
  throw errorAt(node, 'NOT_FOUND', reason)
}
