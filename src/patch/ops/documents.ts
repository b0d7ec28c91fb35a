import { errorAt } from '../../ast/tree/locate'
import { documentOf, type Entry, isEmpty, type Node, rootOf, type Source } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import { detach } from '../../codec/draft/detach'
import { scalarDraft } from '../../codec/draft/draft'
import { asJson } from '../../codec/encode/json'
import { YamlError } from '../../error'
import { apply } from '../engine/apply'
import { onlyIfChanged } from '../engine/journal'
import { planAddDocument, planRemoveDocument } from '../plan/documents'
import { isJson, leaveJson } from '../style/json'
import { layoutNear } from '../style/layout'
import { settle } from './anchors'
import { deleteEntry } from './delete'

/** Where a new document goes: first, last, at an index, or beside the document at an index. */
export type DocumentPlacement = 'first' | 'last' | number | { before: number } | { after: number }

/** The document that a file's own methods work on: its only one with content. `undefined` if it has none at all. */
export function soleDocument({ stream }: Source): Node | undefined {
  let sole: Node | undefined
  for (const { value } of stream.entries) {
    if (isEmpty(rootOf(value)) && !rootOf(value).props) continue
    if (sole)
      throw errorAt(
        value,
        'AMBIGUOUS',
        `The file has ${stream.entries.length} documents. Choose one with file.documents[i], or use query`,
        { path: undefined },
      )
    sole = value
  }
  return sole ?? stream.entries[0]?.value
}

function indexFor(source: Source, at: DocumentPlacement): number {
  const { length } = source.stream.entries
  const index =
    at === 'first'
      ? 0
      : at === 'last'
        ? length
        : typeof at !== 'object'
          ? at
          : 'before' in at
            ? at.before
            : at.after + 1
  if (Number.isInteger(index) && index >= 0 && index <= length) return index
  throw new YamlError('BAD_VALUE', `at must be 'first', 'last' or an index from 0 to ${length}`, {
    filename: source.options.filename,
  })
}

/** Adds a document, and returns it. */
export function addDocument(source: Source, value: Given, at: DocumentPlacement = 'last'): Node {
  const { stream, options } = source
  const index = indexFor(source, at)
  const first = stream.entries[0]?.value
  if (first && options.frontMatter)
    throw errorAt(first, 'BAD_VALUE', 'Front matter is one document, so no other can be added')
  if (first) leaveJson(first, 'second document')
  const own = value.adopted ? detach(value.value, { reaches: () => false, name: ({ anchor }) => anchor }) : value.value
  apply(
    planAddDocument(
      source,
      index,
      isJson(source) ? { key: null, value: asJson(own) } : { ...value, value: own },
      layoutNear(stream),
    ),
  )
  const document = (stream.entries[index] as Entry).value
  settle(document.scope)
  return document
}

/** Removes the entry of a key or a value. A document, or its root, takes the whole document along. */
export function removeNode(node: Node): void {
  if (node.holder.parent.kind === 'document') apply(planRemoveDocument(documentOf(node)))
  else deleteEntry(node.holder)
}

/** Runs `edit` on the file's one document. A file without any gets one, if the edit has something to write. */
export function editSoleDocument<T>(source: Source, edit: (document: Node) => T): T {
  const document = soleDocument(source)
  if (document) return edit(document)
  let result: T | undefined
  const run = (added: Node): void => {
    result = edit(added)
  }
  onlyIfChanged(source, () => addDocument(source, { key: null, value: scalarDraft(null) }), run)
  return result as T
}
