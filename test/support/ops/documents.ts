// Operations on the documents of a file.
import { toModel } from '../model'
import { isRoot } from './places'
import { AWKWARD } from './samples'

export const DOCUMENTS = {
  addDocument(node, { choose, file, roots }) {
    if (!isRoot(node)) return undefined
    const [at, value] = [choose.below(roots.length + 1), choose.pick(AWKWARD)]
    return {
      detail: [at, value],
      run: () => file.addDocument(value, { at }),
      expect: () => roots.splice(at, 0, toModel(value)),
      keeps: true,
      refusal: 'BAD_VALUE',
    }
  },
  removeDocument(node, { file, roots }) {
    if (!isRoot(node) || roots.length < 2) return undefined
    const index = file.documents.indexOf(node.parent)
    return { run: () => node.parent.remove(), expect: () => roots.splice(index, 1), rewrites: true }
  },
}
