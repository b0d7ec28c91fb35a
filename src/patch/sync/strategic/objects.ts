// Which Kubernetes object a node is, or lies in.

import { deref } from '../../../ast/resolve/anchors'
import { isNull } from '../../../ast/resolve/scalars'
import { nameOf } from '../../../ast/tree/keys'
import { errorAt } from '../../../ast/tree/locate'
import type { Node } from '../../../ast/tree/node'
import { find } from '../../../query/find'
import { groupOf, type PatchShape, shapeOfField, shapeOfKind } from './merge-keys'

function textAt(object: Node, ...path: string[]): string | undefined {
  const found = find(object, path)
  const node = found && deref(found)
  return node?.kind === 'scalar' && !isNull(node) ? node.value : undefined
}

/** The `kind` or `apiVersion` of an object, unless a template prints it. */
function typeName(object: Node, field: 'kind' | 'apiVersion'): string | undefined {
  const text = textAt(object, field)
  return text !== undefined && /^[\w./-]+$/.test(text) ? text : undefined
}

/**
 * The shape of the node to patch; `undefined` outside a built-in kind. `told` has the patch's own `kind` and
 * `apiVersion`, which are used if the object lacks them.
 */
export function shapeOfNode(
  node: Node,
  told: { kind?: string | undefined; apiVersion?: string | undefined } = {},
): PatchShape | undefined {
  const { holder } = node
  const isRoot = holder.parent.kind === 'document'
  // A reference has a kind too, as in `ownerReferences`, but only an object has `metadata`.
  if (!isRoot && !(find(node, ['kind']) && find(node, ['metadata']))) {
    const outer = shapeOfNode(holder.parent)
    return outer && (holder.key ? shapeOfField(outer, nameOf(holder)) : { fields: outer.fields ?? {} })
  }
  const kind = typeName(node, 'kind') ?? told.kind
  if (kind === undefined && textAt(node, 'kind'))
    throw errorAt(node, 'AMBIGUOUS', 'The kind of this object cannot be read, so the keys of its lists are not known')
  return kind === undefined ? undefined : shapeOfKind(typeName(node, 'apiVersion') ?? told.apiVersion, kind)
}

/** Describes the object that a patch is for by its kind and name; `undefined` if the patch lacks either. */
export function addressOf(patch: Node): string | undefined {
  const [kind, name] = [textAt(patch, 'kind'), textAt(patch, 'metadata', 'name')]
  return kind === undefined || name === undefined ? undefined : `kind ${kind} and metadata.name ${name}`
}

/** The API group of a custom kind. It is `''` for all built-in kinds, because some have moved between groups. */
function customGroup(object: Node): string | undefined {
  const apiVersion = typeName(object, 'apiVersion')
  return apiVersion && (shapeOfKind(apiVersion, '') ? '' : groupOf(apiVersion))
}

/**
 * Whether a patch is for an object. Kind and name must be equal. So must namespace and API group, if both give them.
 */
export function isAddressed(object: Node, patch: Node): boolean {
  const agree = (read: (node: Node) => string | undefined): boolean => {
    const [own, wanted] = [read(object), read(patch)]
    return own === undefined || wanted === undefined || own === wanted
  }
  return (
    addressOf(object) === addressOf(patch) &&
    agree((node) => textAt(node, 'metadata', 'namespace')) &&
    agree(customGroup)
  )
}
