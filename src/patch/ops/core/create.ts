import { isNull } from '../../../ast/resolve/scalars'
import { describeKind, errorAt } from '../../../ast/tree/locate'
import type { Entry, Node } from '../../../ast/tree/node'
import { bodyStart, endOf } from '../../../ast/tree/spans'
import { withHeadAboveDash } from '../../../codec/draft/carried'
import { collectionDraft, type Draft, type DraftEntry, plainDraft, scalarDraft } from '../../../codec/draft/draft'
import type { Layout } from '../../../codec/encode/layout'
import type { PathSegment, YamlError } from '../../../error'
import { indexIn } from '../../../query/find'
import { describeStep, type Step } from '../../../query/path'
import { hostOf } from '../../hosts/host'
import type { Under } from '../../plan/add-block'
import { inherit } from '../../style/inherit'
import { freeze, layoutNear } from '../../style/layout'
import { addEntry, replaceNode } from './entries'
import { type Placement, positionFor } from './placement'
import { missing } from './reach'

function keyFor(step: PathSegment, { key, value }: DraftEntry): Draft {
  // `<<` is a merge key only for what can be merged. An alias in raw text has no target yet, and is taken at its word.
  const merges = ({ kind, target }: Draft): boolean => kind === 'alias' && (target?.kind ?? 'mapping') === 'mapping'
  const aliased =
    merges(value) || (value.entries.length > 0 && value.entries.every((item) => !item.key && merges(item.value)))
  return key ?? (step === '<<' && aliased ? plainDraft(step, step) : scalarDraft(step))
}

/** The collection that a step into nothing creates, with one entry. */
export function around(step: Step, entry: DraftEntry, near: Node): Draft {
  if (typeof step === 'string') return collectionDraft('mapping', [{ ...entry, key: keyFor(step, entry) }])
  if (step === 0) return collectionDraft('sequence', [{ ...withHeadAboveDash(entry), key: null }])
  throw errorAt(
    near,
    'NOT_FOUND',
    `There is no list with an ${describeStep(step)} on the path. A new list starts at index 0, and a key is a string`,
  )
}

function wrongKind(node: Node, step: Step): YamlError {
  const [host, start] = [hostOf(node), bodyStart(node)]
  if (node.kind === 'scalar') host.checkReadable(node.scope.source, { start, end: endOf(node) })
  const printed = host.hidesIn(node.text, { start, end: start + 1 })
  const advice = printed
    ? 'Its value comes from a template action'
    : node.kind === 'scalar'
      ? 'Set a collection in its place first'
      : 'Check the path'
  return errorAt(
    node,
    'WRONG_KIND',
    `This is ${describeKind(node)}, so it can have no ${describeStep(step)}. ${advice}`,
  )
}

/** How a new entry is added. */
export interface Creation {
  at?: Placement | undefined
  blankLine?: boolean | undefined
  layout?: Layout | undefined
  /** The place of a new key among its siblings, if that is known already. */
  index?: number | undefined
  /** With `index`, the comment line that it goes below. */
  under?: Under | undefined
}

/**
 * Adds an entry at `steps` below `node`, with the parents that it lacks, and returns its value. Only the first
 * step can exist, as a list index to insert at.
 */
export function create(
  node: Node,
  steps: readonly Step[],
  entry: DraftEntry,
  { at, blankLine, layout, index: known, under }: Creation = {},
): Node {
  const [step, ...deeper] = steps as [Step, ...Step[]]
  const nested = deeper.reduceRight(
    (inner: DraftEntry, each) => ({ key: null, value: around(each, inner, node) }),
    entry,
  )
  let index = 0
  if (isNull(node)) {
    const indent = hostOf(node).indentBelow(node.holder, step === 0)
    const printed =
      indent === undefined
        ? layout
        : { ...freeze(layoutNear(node)), ...(step === 0 ? { listIndent: indent } : { indent }) }
    replaceNode(node, inherit(around(step, nested, node), node), printed)
  } else {
    const list = node.kind === 'sequence'
    const wanted = list ? indexIn(node, step) : undefined
    if (node.kind === 'scalar' || (list ? typeof step === 'string' && wanted === undefined : typeof step === 'object'))
      throw wrongKind(node, step)
    if (list && !(wanted !== undefined && wanted >= 0 && wanted <= node.entries.length)) throw missing(node, step)
    const added = { ...nested, key: list ? null : keyFor(step as PathSegment, nested) }
    const position =
      wanted !== undefined && (wanted < node.entries.length || !at)
        ? { index: wanted }
        : positionFor(node, added, at, known)
    addEntry(node, { ...position, blankLine, under: position.index === known ? under : undefined }, added, layout)
    index = position.index
  }
  return deeper.reduce((outer: Node) => (outer.entries[0] as Entry).value, (node.entries[index] as Entry).value)
}
