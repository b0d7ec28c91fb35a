// An entry that an edit makes the first of an item or a document keeps its head comment.
import { testCases } from '../../../support/cases'

const ITEM = '- x: 1\n  # c\n  b:\n    k: some long words\n  a: {}\n'

/** An edit that follows the deletion which moves the comment up beside the dash. */
const then = (edit) => (file) => {
  file.delete('[0].x')
  edit(file)
}

// biome-ignore format: a case to a line
testCases('a head comment beside a dash', [
  ['is sorted with its key', ITEM, then((f) => f.sort('[0]')), '- a: {}\n  # c\n  b:\n    k: some long words\n'],
  ['is copied with it', ITEM, then((f) => f.copy('[0].b', '[0].d')), '- # c\n  b:\n    k: some long words\n  a: {}\n  # c\n  d:\n    k: some long words\n'],
  ['is handed on when it is pruned', ITEM, then((f) => f.move('[0].b.k', '[0].k', { prune: true })), '- a: {}\n  # c\n  k: some long words\n'],
  ['moves with it in an update', ITEM, then((f) => f.update('', [{ a: { b: { k: 'some long words' } } }])), '- a:\n    # c\n    b:\n      k: some long words\n'],
])
