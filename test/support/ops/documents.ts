// Operations on the documents of a file.
import { clone, toModel } from '../model'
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
  addFile(node, { choose, file, roots }) {
    if (!isRoot(node) || roots.length > 3 || file.documents.some((each) => each.isZero())) return undefined
    const at = choose.below(roots.length + 1)
    return {
      detail: at,
      run: () => file.addDocument(file, { at }),
      expect: () => roots.splice(at, 0, ...roots.map((root) => clone(root))),
      copies: true,
      keeps: true,
      refusal: 'BAD_VALUE',
    }
  },
  moveDocument(node, { choose, file, roots }) {
    if (!isRoot(node) || roots.length < 2) return undefined
    const [from, to] = [file.documents.indexOf(node.parent), choose.below(roots.length)]
    return {
      detail: [from, to],
      run: () => file.moveDocument(from, to),
      expect: () => roots.splice(to, 0, ...roots.splice(from, 1)),
      keeps: true,
    }
  },
  sortDocuments(node, { choose, file, roots }) {
    if (!isRoot(node) || roots.length < 2) return undefined
    const ranks = roots.map(() => choose.below(3))
    const sorted = [0, 1, 2].flatMap((rank) => roots.filter((_, index) => ranks[index] === rank))
    return {
      detail: ranks,
      run: () => file.sortDocuments({ by: (document) => ranks[file.documents.indexOf(document)] }),
      expect: () => roots.splice(0, roots.length, ...sorted),
      keeps: true,
    }
  },
  removeDocument(node, { file, roots }) {
    if (!isRoot(node) || roots.length < 2) return undefined
    const index = file.documents.indexOf(node.parent)
    return { run: () => node.parent.remove(), expect: () => roots.splice(index, 1), rewrites: true }
  },
}
