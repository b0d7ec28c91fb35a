import { deref } from '../../ast/resolve/anchors'
import { checkExpansion } from '../../ast/resolve/expansion'
import { mergedBy, mergeEntries } from '../../ast/resolve/merges'
import { nameOf } from '../../ast/tree/keys'
import { errorAt } from '../../ast/tree/locate'
import { type Entry, isCollection, type Node, rootOf } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import type { Given } from '../../codec/draft/adopt'
import { type Draft, scalarDraft } from '../../codec/draft/draft'
import { draftAsValue } from '../../codec/draft/from-node'
import { isSame, printOf } from '../../codec/draft/same'
import { formatPath } from '../../error'
import { find, indexIn } from '../../query/find'
import { pointer } from '../../query/path'
import { underContract } from '../contract/contract'
import { patchTerms } from '../contract/patch-terms'
import { dataOfGiven, given } from '../ops/core/given'
import { inlineAlias, inlineMerge } from '../ops/core/inline'
import type { Placement } from '../ops/core/placement'
import { findExisting, missing, type Shared } from '../ops/core/reach'
import { deleteKey, deletePath } from '../ops/structure/delete'
import { copy, move } from '../ops/structure/move'
import { insert, reachParent, set } from '../ops/values/set'
import { asStep, badPatch, isRecord, patchData } from './patch-input'
import { syncAt } from './update'

/** One operation of a JSON Patch (RFC 6902). */
export type PatchOperation =
  | { op: 'add' | 'replace' | 'test'; path: string; value: unknown }
  | { op: 'remove'; path: string }
  | { op: 'move' | 'copy'; from: string; path: string }

interface Checked {
  op: PatchOperation['op']
  path: string[]
  from: string[]
  value: Given
}

function check(operation: unknown, start: Node): Checked {
  if (!isRecord(operation)) throw badPatch('An operation is an object with op and path')
  const { op } = operation
  if (!['add', 'remove', 'replace', 'move', 'copy', 'test'].includes(op as string)) {
    throw badPatch(`op must be add, remove, replace, move, copy or test, not ${JSON.stringify(op)}`)
  }
  const pathIn = (field: string): string[] => {
    if (typeof operation[field] !== 'string') throw badPatch(`${op} needs ${field}, a JSON Pointer such as "/a/0"`)
    return pointer(operation[field])
  }
  const path = pathIn('path')
  const valued = op === 'add' || op === 'replace' || op === 'test'
  if (valued && operation.value === undefined) throw badPatch(`${op} needs a value`)
  const from = op === 'move' || op === 'copy' ? pathIn('from') : []
  return { op: op as Checked['op'], path, from, value: given(valued ? operation.value : null, start, path) }
}

function startsWith(path: readonly string[], prefix: readonly string[]): boolean {
  return prefix.every((segment, index) => segment === path[index])
}

function mergesIn(node: Node): Entry[] {
  return node.kind === 'mapping' ? mergeEntries(node) : []
}

/** Whether a `test` holds. It is about the data alone, and JSON has one zero. */
function holds(node: Node, value: Given): boolean {
  const draft = dataOfGiven(value).value
  const unsigned = (each: Node | Draft): string =>
    printOf(each, 'data').replace(/("(?:[^"\\]|\\.)*")|-0(?![.\d])/g, (_, quoted) => quoted ?? '0')
  checkExpansion(node)
  return isSame(node, draft, 'data') || unsigned(node) === unsigned(draft)
}

class Patcher {
  constructor(
    private readonly start: Node,
    private readonly shared: Shared,
  ) {}

  apply({ op, path, from, value }: Checked): void {
    const { start, shared } = this
    if (op === 'move' || op === 'copy') this.transfer(op, from, path)
    else if (op === 'add') {
      const steps = this.destination(path)
      if (this.replaces(steps)) syncAt(start, steps, value, { shared })
      else insert(start, steps, value, { shared })
    } else if (op === 'test') {
      const node = this.member(path)
      if (node && holds(node, value)) return
      const actual = node ? printOf(node, 'data').slice(0, 80) : 'absent'
      throw errorAt(
        node ?? rootOf(start),
        'TEST_FAILED',
        `The test failed: ${formatPath(path) || 'the root'} is ${actual}`,
      )
    } else {
      this.existing(path)
      if (op === 'replace') syncAt(start, path, value, { shared })
      else if (path.length > 0) deletePath(start, path, { shared })
      else set(start, path, { key: null, value: scalarDraft(null) }, { shared })
    }
  }

  /** The `<<` that a path goes through. It is no member of the data. */
  private mergeOn(path: readonly string[]): Entry | undefined {
    const entries = path.map((step, at) =>
      step === '<<' ? find(this.start, path.slice(0, at + 1))?.holder : undefined,
    )
    return entries.find((entry) => entry && mergedBy(entry))
  }

  private member(path: readonly string[]): Node | undefined {
    return this.mergeOn(path) ? undefined : find(this.start, path)
  }

  private existing(path: readonly string[]): Node {
    const merge = this.mergeOn(path)
    if (merge) throw missing(merge.parent, '<<')
    return findExisting(this.start, path)
  }

  /** Unlike `set`, a patch creates no parents. `leaving` is 1 if an item is about to leave the same list. */
  private destination(path: readonly string[], leaving = 0): string[] {
    const last = path.at(-1)
    if (last === undefined) return []
    const parent = deref(this.existing(path.slice(0, -1)))
    if (!isCollection(parent)) throw missing(parent, last)
    if (parent.kind === 'mapping') {
      // A member named `<<` cannot stand beside a merge key, so what that gives is written out.
      while (this.mergeOn(path))
        inlineMerge(mergeEntries(reachParent(this.start, path, this.shared).node).at(-1) as Entry)
      return [...path]
    }
    const size = parent.entries.length - leaving
    const index = last === '-' ? size : indexIn(parent, last)
    if (index === undefined || index > size) throw missing(parent, last)
    return [...path.slice(0, -1), String(index)]
  }

  private replaces(path: readonly string[]): boolean {
    return path.length === 0 || Boolean(find(this.start, path)?.holder.key)
  }

  /** How many steps of `path` lead to the collection that `from` is in; -1 if none do. With `'anchor'`, any way there counts. */
  private stepsToParent(path: readonly string[], from: readonly string[]): number {
    const { parent } = this.existing(from).holder
    return path.findIndex((_, depth) => {
      if (this.shared !== 'anchor') return depth === from.length - 1 && startsWith(path, from.slice(0, -1))
      const node = find(this.start, path.slice(0, depth))
      return node !== undefined && deref(node) === parent
    })
  }

  /** `path` counts after the move has taken `from` away. This is the same place before that. */
  private beforeRemoval(path: readonly string[], from: readonly string[]): string[] {
    const depth = this.stepsToParent(path, from)
    const shifts = !this.existing(from).holder.key && depth >= 0 && depth < path.length - 1
    const later = shifts && /^(?:0|[1-9]\d*)$/.test(path[depth] as string) && Number(path[depth]) >= Number(from.at(-1))
    return later ? path.with(depth, String(Number(path[depth]) + 1)) : [...path]
  }

  private transfer(op: 'move' | 'copy', from: string[], path: string[]): void {
    const { start, shared } = this
    const source = this.existing(from)
    const moves = op === 'move'
    if (moves && startsWith(path, from)) {
      if (path.length > from.length) throw badPatch('A value cannot be moved into itself')
      return
    }
    const sameList = moves && path.length > 0 && this.stepsToParent(path, from) === path.length - 1
    const to = this.destination(moves ? this.beforeRemoval(path, from) : path, Number(sameList))
    let at: Placement | undefined
    if (this.replaces(to)) {
      if (startsWith(from, to) || startsWith(to, from)) {
        const own: Given = { ...draftAsValue(source), adopted: 'node' }
        set(start, to, moves ? own : dataOfGiven(own), { shared })
        return
      }
      at = this.clear(to, sameList ? from.at(-1) : undefined)
    }
    if (moves) move(start, from, to, { at, shared })
    else this.unlink(copy(start, from, to, { at, shared }))
  }

  /** A copy is data, so it must not follow an anchor that a later operation changes. */
  private unlink(node: Node): void {
    if (node.kind === 'alias') inlineAlias(node)
    for (let [merge] = mergesIn(node); merge; [merge] = mergesIn(node)) inlineMerge(merge)
    for (const { key, value } of [...node.entries]) for (const inner of key ? [key, value] : [value]) this.unlink(inner)
  }

  /** Deletes the key that a move or a copy overwrites, and returns the placement that puts the new key where it was. */
  private clear(path: string[], leaving: string | undefined): Placement {
    const { node: parent } = reachParent(this.start, path, this.shared)
    const { holder } = this.existing(path)
    const name = nameOf(holder)
    const later =
      holder.parent === parent ? parent.entries.slice(indexOf(holder) + 1, indexOf(holder) + 3).map(nameOf) : []
    const before = later.find((each) => each !== leaving && each !== name && each !== '<<')
    deleteKey(parent, name, { shared: this.shared })
    return before === undefined ? 'last' : { before }
  }
}

/** Applies a JSON Patch. Every operation is checked for its form before the first is applied. */
export function applyPatch(start: Node, patch: unknown, shared: Shared): void {
  const operations = patchData(patch)
  if (!Array.isArray(operations)) throw badPatch('A JSON Patch is an array of operations')
  const label = (index: number): string => `Operation ${index} of the patch`
  const checked = Array.from(operations, (operation, index) => asStep(label(index), () => check(operation, start)))
  const patcher = new Patcher(start, shared)
  for (const [index, operation] of checked.entries())
    asStep(label(index), () =>
      underContract(start, patchTerms(start, operation, shared), () => patcher.apply(operation)),
    )
}
