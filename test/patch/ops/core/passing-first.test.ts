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
  ['stays below a new first key', ITEM, then((f) => f.set('[0].d', 1, { at: 'first' })), '- d: 1\n  # c\n  b:\n    k: some long words\n  a: {}\n'],
  ['and below a key that leaves and comes back', ITEM, (f) => f.move('[0].x', '[0].z', { at: 'first' }), ITEM.replace('x', 'z')],
])

// biome-ignore format: a case to a line
testCases('a head comment that is at the top of a document for a moment', [
  ['stays below a key that is added after the sorting', 'b: 1\n# c\na: 2\n', (f) => f.update('', { k: [5], a: 2, b: 1 }, { order: true }), 'k:\n  - 5\n# c\na: 2\nb: 1\n'],
  ['is sorted with its key, and the header is not', '# Top.\nb: 1\n# c\na: 2\nd: 3\n', (f) => f.update('', { d: 3, a: 2 }, { order: true }), '# Top.\nd: 3\n# c\na: 2\n'],
  ['is deleted with its key', 'b: 1\n# c\na: 2\nd: 3\n', (f) => f.update('', { d: 3 }), 'd: 3\n'],
  ['stays below a key that leaves and comes back', 'b: 1\n# c\na: 2\n', (f) => f.move('b', 'k', { at: 'first' }), 'k: 1\n# c\na: 2\n'],
  ['moves with its value into a list', 'k: &k [1, 2]\n# c\na: some long words\n', (f) => f.update('', [[1, 2], 'some long words']), '- &k [1, 2]\n# c\n- some long words\n'],
])
