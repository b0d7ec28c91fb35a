import { checkChoice } from '../../../ast/options'
import { readScalar, sameScalar } from '../../../ast/resolve/scalars'
import { describeKind, errorAt } from '../../../ast/tree/locate'
import { isCollection, type Node, type Style } from '../../../ast/tree/node'
import { reusingNodes } from '../../../codec/draft/detach'
import type { Draft } from '../../../codec/draft/draft'
import { draftOfNode } from '../../../codec/draft/from-node'
import { isAmbiguous } from '../../../codec/encode/ambiguous'
import { viewIn } from '../../../codec/encode/layout'
import { fitsPlain, isPrintable } from '../../../codec/encode/scalar'
import type { YamlError } from '../../../error'
import { isInKey } from '../../engine/window'
import { hostOf } from '../../hosts/host'
import { layoutNear } from '../../style/layout'
import { replaceNode } from '../core/entries'

function cannotHold(node: Node, style: Style, why: string): YamlError {
  return errorAt(node, 'BAD_VALUE', `The style '${style}' cannot hold this value: ${why}`)
}

function scalarIn(node: Node, style: Style, insists: boolean): Draft {
  const { value, tag, scope, holder } = node
  const draft = { ...draftOfNode(node), style, spelling: undefined }
  const read = readScalar(value, style === 'plain', tag, scope.dialect)
  if (read !== undefined && !sameScalar(read, draft.data)) {
    throw cannotHold(
      node,
      style,
      style === 'plain' ? 'without quotes it is no string' : 'it would become a string. Use setString for that',
    )
  }
  const view = viewIn(layoutNear(node), value)
  const printable = isPrintable(value, layoutNear(node))
  if (style === 'plain') {
    if (!printable || !fitsPlain(view, holder.parent.style === 'flow') || value === '<<')
      throw cannotHold(node, style, 'it needs quotes')
    if (!insists && typeof draft.data === 'string' && !tag && scope.dialect !== '1.2' && isAmbiguous(value))
      throw cannotHold(node, style, "some YAML readers would not take it for a string. Dialect '1.2' allows it")
    return { ...draft, spelling: { text: value, column: 0 } }
  }
  if (typeof draft.data !== 'string')
    return { ...draft, spelling: { text: style === 'single' ? `'${value}'` : `"${value}"`, column: 0 } }
  if (style !== 'single' || !printable || !value.includes('\n') || /[ \t]\n|\n[ \t]/.test(value)) return draft
  // In quotes, a line break is written as a blank line.
  return { ...draft, spelling: { text: `'${value.replaceAll("'", "''").replace(/\n+/g, '$&\n  ')}'`, column: 0 } }
}

function collectionIn(node: Node, style: Style): Draft {
  if (style === 'block' && node.entries.length === 0)
    throw cannotHold(node, style, 'an empty collection is always written in flow')
  if (style === 'block' && (node.holder.parent.style === 'flow' || isInKey(node)))
    throw cannotHold(node, style, 'it stands in flow or in a key')
  hostOf(node).checkWhole(node.holder)
  return { ...reusingNodes(draftOfNode(node)), style, spelling: undefined }
}

/**
 * Writes a node in another style. Its data, its comments and the nodes inside it stay. With `insists`, the caller has
 * given the text together with its style, so it may be plain though another reader takes it for no string.
 */
export function setStyle(node: Node, style: Style, insists = false): void {
  if (node.style === style) return
  checkChoice('style', style ?? '', ['plain', 'single', 'double', 'literal', 'folded', 'block', 'flow'])
  const forCollections = style === 'block' || style === 'flow'
  if (forCollections ? !isCollection(node) : node.kind !== 'scalar')
    throw cannotHold(node, style, `it is ${describeKind(node)}`)
  const draft = forCollections ? collectionIn(node, style) : scalarIn(node, style, insists)
  hostOf(node).permit(node, `${style} style`, node.holder.parent.kind === 'document')
  replaceNode(node, { ...draft, reuses: node })
  if (node.style !== (style as Node['style'])) {
    const needs =
      style === 'single'
        ? 'it needs escapes'
        : 'it is blank, needs escapes, stands in flow or in a key, or would take in the lines below it'
    throw cannotHold(node, style, needs)
  }
}
