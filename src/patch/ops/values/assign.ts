// Assignment to a node's `value`, `tag` and `anchor`.

import { aliasesOf } from '../../../ast/resolve/anchors'
import { isStandardTag, readScalar, resolvedTag, resolvePlain } from '../../../ast/resolve/scalars'
import { shortTag } from '../../../ast/resolve/tags'
import { describeKind, errorAt } from '../../../ast/tree/locate'
import { isEmpty, type Node } from '../../../ast/tree/node'
import { aliasDraft, type Draft, plainDraft, scalarDraft } from '../../../codec/draft/draft'
import { draftOfNode } from '../../../codec/draft/from-node'
import { isPrintable } from '../../../codec/encode/scalar'
import { planNode, shapeOf } from '../../edit-plan'
import { hostOf } from '../../hosts/host'
import { propsSplices } from '../../plan/props'
import { layoutNear } from '../../style/layout'
import { keepingColumns } from '../core/columns'
import { commit, overwrite, renameAnchor } from '../core/commit'
import { addBraces } from '../core/entries'
import { replaceValue } from './replace'

/** Refuses an assigned value that is not a string. */
export function checkText(node: Node, field: string, text: unknown): void {
  if (typeof text !== 'string')
    throw errorAt(node, 'BAD_VALUE', `${field} takes a string, not ${text === null ? 'null' : typeof text}`)
}

function checkAnchorName(node: Node, name: string): void {
  if (/^[^\s,[\]{}]*[^\s,[\]{}:]$/.test(name) && isPrintable(name, layoutNear(node))) return
  throw errorAt(
    node,
    'BAD_VALUE',
    `${JSON.stringify(name)} is no anchor name: it cannot hold white space or , [ ] { } or end with a colon`,
  )
}

/** The draft for text that is assigned to a scalar: of the scalar's type if the text fits that, or else a string. */
function typedLike(node: Node, text: string): Draft {
  const { dialect } = node.scope
  const family = (tag: string): string => (tag === '!!float' ? '!!int' : tag)
  const written = isStandardTag(node.tag) && node.tag !== '!'
  if (node.tag === '!!binary' && readScalar(text, true, node.tag, dialect) !== undefined)
    return { ...scalarDraft(text), tag: node.tag }
  if (node.style !== 'plain' && !written) return scalarDraft(text)
  const fresh = resolvePlain(text, dialect)
  const old = written ? node.tag : resolvePlain(node.value, dialect).tag
  if (fresh.tag !== '!!str' && family(fresh.tag) === family(old) && node.tag !== '!')
    return plainDraft(fresh.data, text)
  // `yes` or `true` in place of `no` is a boolean to the file's own reader, whichever dialect is in use here.
  const switches = old === '!!str' && [text, node.value].every((each) => resolvePlain(each, '1.1').tag === '!!bool')
  return switches && !written ? plainDraft(fresh.data, text) : scalarDraft(text)
}

/** Gives a scalar another text, or makes an alias stand for another anchor. */
export function assignValue(node: Node, text: string): void {
  checkText(node, 'value', text)
  if (text === node.value) return
  if (node.kind === 'scalar') replaceValue(node, { key: null, value: typedLike(node, text) })
  else if (node.kind === 'alias') {
    checkAnchorName(node, text)
    overwrite(node, aliasDraft(text))
  } else
    throw errorAt(
      node,
      'WRONG_KIND',
      `Only a scalar has a value to assign, and this is ${describeKind(node)}. Use encode`,
    )
}

/** Writes the tag and the anchor of a node, and leaves its content as it is. */
export function setProps(node: Node, tag: string, anchor: string): void {
  if (node.kind === 'alias' || node.kind === 'document') {
    throw errorAt(node, 'WRONG_KIND', `${describeKind(node).replace('a', 'A')} can have no tag or anchor`)
  }
  hostOf(node).permit(node, 'tags or anchors')
  addBraces(node)
  // Once its tag and anchor are gone, such a text could be read as a document marker.
  if (node.style === 'plain' && !tag && !anchor && /^(?:---|\.\.\.)(?:\s|$)/.test(node.value))
    overwrite(node, { ...scalarDraft(node.value), style: 'double' })
  else if (!isEmpty(node))
    keepingColumns(node, () =>
      commit(planNode(node, { ...shapeOf(node), tag, anchor }, propsSplices(node, { tag, anchor }, layoutNear(node)))),
    )
  else
    overwrite(node, { ...draftOfNode(node), data: readScalar('', true, tag, node.scope.dialect) ?? null, tag, anchor })
}

/** Gives a node an anchor, renames it with its aliases, or with `''` hands it over to its first alias. */
export function assignAnchor(node: Node, name: string): void {
  checkText(node, 'anchor', name)
  if (name === node.anchor) return
  if (name !== '') checkAnchorName(node, name)
  if (/[^\w-]/.test(name) && node.scope.dialect !== '1.2') {
    const reason = `Readers built on libyaml refuse the anchor name ${JSON.stringify(name)}. Use letters, digits, - and _`
    throw errorAt(node, 'BAD_VALUE', reason)
  }
  node.scope.complete?.()
  const rival = node.scope.anchors.get(name)?.[0]
  if (rival) throw errorAt(rival, 'KEY_EXISTS', `The anchor &${name} is there already. Choose another name`)
  if (name === '' || aliasesOf(node).size === 0) setProps(node, node.tag, name)
  else renameAnchor(node, name)
}

function fitsTag(node: Node, tag: string): boolean {
  if (!isStandardTag(tag) || tag === '!') return true
  if (node.kind === 'scalar')
    return readScalar(node.value, node.style === 'plain', tag, node.scope.dialect) !== undefined
  return (node.kind === 'mapping' ? /^!!(?:map|set)$/ : /^!!(?:seq|omap|pairs)$/).test(tag)
}

/** Writes a tag before a node, or with `''` takes the written one away. */
export function assignTag(node: Node, text: string): void {
  checkText(node, 'tag', text)
  const handle = /^![\w-]+!/.exec(text)?.[0] ?? ''
  const tag = shortTag(text.replace(/^!<(.+)>$/, '$1').replace(handle, node.scope.handles.get(handle) ?? handle))
  if (tag === node.tag || tag === resolvedTag(node)) return
  if (tag !== '' && !/^(?:!|(?:!!?|[a-z][a-z\d+.-]*:)[^\s\p{Cc}\p{Cs}!<>[\]{}]+)$/iu.test(tag)) {
    throw errorAt(
      node,
      'BAD_VALUE',
      `${JSON.stringify(text)} is no tag. Write one as !Name, !!type or a URI, without white space`,
    )
  }
  if (node.kind !== 'alias' && node.kind !== 'document' && !fitsTag(node, tag)) {
    throw errorAt(node, 'BAD_VALUE', `This ${node.kind} is not a valid ${tag}. Give it another value first`)
  }
  setProps(node, tag, node.anchor)
}
