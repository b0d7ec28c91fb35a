import type { Limits, ParseOptions } from '../../ast/options'
import { Node, rootOf, type Source } from '../../ast/tree/node'
import { type PathSegment, YamlError } from '../../error'
import { withoutIndents } from './detach'
import { type Draft, type DraftEntry, scalarDraft } from './draft'
import { draftOfYamlPackage, isOfYamlPackage } from './foreign/from-yaml'
import { draftAsValue, draftOfDocument } from './from-node'
import { type Conversion, draftOfValue } from './from-value'
import { draftOfRaw, isRaw } from './raw'

/** The method by which a public node or file gives the node behind it. */
export const TREE_NODE = Symbol.for('yaml-splice.node')

/** The node behind a public node or file; `undefined` for any other value, and for an empty file. */
export function nodeBehind(value: unknown): Node | undefined {
  const node: unknown = (value as { [TREE_NODE]?: () => unknown } | null | undefined)?.[TREE_NODE]?.()
  if (node === undefined || node instanceof Node) return node
  throw new YamlError(
    'BAD_VALUE',
    'The node comes from another copy of yaml-splice. Load the package once, or pass raw(file.toString())',
  )
}

/** A value that a caller gave, as a keyless entry. */
export interface Given extends DraftEntry {
  /** What it holds of YAML that is written already; `'raw'` wins. */
  adopted?: 'raw' | 'node'
}

/**
 * The draft of any value that a caller may give: data, our nodes or those of `yaml`, `raw` text, or data that holds
 * those. Without a `path` to go to it is a document of its own, and a root brings the comments of its document.
 */
export function draftOfGiven(
  value: unknown,
  into: { options: ParseOptions; limits: Required<Limits> } | Source,
  path?: () => PathSegment[],
  nodes?: Conversion['nodes'],
): Given {
  let adopted: Given['adopted']
  const adopt = (object: object): DraftEntry | undefined => {
    if (isRaw(object)) {
      adopted = 'raw'
      return draftOfRaw(object, into.options)
    }
    if (isOfYamlPackage(object)) {
      adopted ??= 'node'
      const draftOfData = (data: unknown): Draft => draftOfValue(data, { limits: into.limits, adopt, path }).value
      return draftOfYamlPackage(object, into.options, !path && object === value, draftOfData)
    }
    if (!(TREE_NODE in object)) return undefined
    const node = nodeBehind(object)
    adopted ??= 'node'
    if (!node) return { key: null, value: scalarDraft(null) }
    const root = rootOf(node)
    const { parent } = root.holder
    const entry = !path && object === value && parent.kind === 'document' ? draftOfDocument(parent) : draftAsValue(root)
    return node.scope.source === into ? entry : { ...entry, value: withoutIndents(entry.value) }
  }
  const entry = draftOfValue(value, { limits: into.limits, adopt, path, nodes })
  return adopted ? { ...entry, adopted } : entry
}
