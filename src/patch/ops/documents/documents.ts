import { hasContent } from '../../../ast/comments/documents'
import { onlyIfChanged } from '../../../ast/tree/journal'
import { errorAt } from '../../../ast/tree/locate'
import { documentOf, type Node, type Source } from '../../../ast/tree/node'
import { planRemoveDocument } from '../../plan/documents'
import { commit } from '../core/commit'
import { deleteEntry } from '../structure/delete'
import { addDocument } from './add-documents'

/** The document that a file's own methods work on: its only one with content. `undefined` if it has none at all. */
export function soleDocument({ stream }: Source): Node | undefined {
  let sole: Node | undefined
  for (const { value } of stream.entries) {
    if (!hasContent(value)) continue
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

/** Removes the entry of a key or a value. A document, or its root, takes the whole document along. */
export function removeNode(node: Node): void {
  if (node.holder.parent.kind === 'document') commit(planRemoveDocument(documentOf(node)))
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
  onlyIfChanged(source, () => addDocument(source), run)
  return result as T
}
