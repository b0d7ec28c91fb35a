// Operations on comments.
import { documentOf, indexOf, isAddressable, isRoot } from './places'
import { NOTES } from './samples'

export const COMMENTS = {
  commentOut(node) {
    if (!isAddressable(node)) return undefined
    const index = indexOf(node)
    return {
      run: () => documentOf(node).commentOut(node.path),
      expect: (_, parent) => parent.entries.splice(index, 1),
      drops: true,
      writes: true,
      refusal: 'BAD_VALUE',
    }
  },
  comment(node, { choose }) {
    const field = choose.pick(['head', 'line', 'foot'])
    const text = field === 'line' ? choose.pick(['note', '']) : choose.pick(NOTES)
    const readBack = () => text === '' || (isRoot(node) && node.isZero()) || node.comments()[field] === text
    return {
      detail: [field, text],
      run: () => node.setComments('', { [field]: text }),
      rewrites: true,
      keeps: true,
      refusal: 'BAD_VALUE',
      readBack,
    }
  },
  commentField(node, { choose }) {
    const holder = choose.pick([node, node.key ?? node, isRoot(node) ? node.parent : node])
    const field = choose.pick(['headComment', 'lineComment', 'footComment'])
    const text = choose.pick(['# set', ''])
    const run = () => {
      holder[field] = text
    }
    return {
      detail: [holder.kind, holder === node.key, field, text],
      run,
      rewrites: true,
      keeps: true,
      refusal: 'BAD_VALUE',
    }
  },
}
