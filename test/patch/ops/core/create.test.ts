import { testCases } from '../../../support/cases'

// biome-ignore format: a case to a line
testCases('a new entry', [
  ['goes above the head comment of the next', 'a: 1\n# about c\nc: 3\n', (f) => f.set('b', 2, { at: { before: 'c' } }), 'a: 1\nb: 2\n# about c\nc: 3\n'],
  ['goes below the comment that opens the file', '# licence\nb: 1\n', (f) => f.set('a', 0, { at: 'first' }), '# licence\na: 0\nb: 1\n'],
  ['goes before other comments', 'a: 1\n# the end\n', (f) => f.set('b', 2), 'a: 1\nb: 2\n# the end\n'],
  ['is parted where all are', '- a\n\n# b\n- b\n', (f) => f.append('', 'c'), '- a\n\n# b\n- b\n\n- c\n'],
  ['and not where some are', 'a: 1\n\nb: 2\nc: 3\n', (f) => f.set('d', 4), 'a: 1\n\nb: 2\nc: 3\nd: 4\n'],
  ['is flow among flow items', '- { a: 1 }\n', (f) => f.append('', { a: 2 }), '- { a: 1 }\n- { a: 2 }\n'],
  ['finds an indent elsewhere in the file', 'a:\n    b: 1\n---\nc: 1\n', (f) => f.documents[1].set('d.e', 1), 'a:\n    b: 1\n---\nc: 1\nd:\n    e: 1\n'],
  ['is sorted without regard to case where its siblings are', 'a: 1\nB: 1\nd: 1\n', (f) => f.set('C', 1, { at: 'sorted' }), 'a: 1\nB: 1\nC: 1\nd: 1\n'],
  ['is sorted into a list', '- 1\n- 10\n', (f) => f.append('', 2, { at: 'sorted' }), '- 1\n- 2\n- 10\n'],
  ['creates lists and mappings on the way', 'a:\n', (f) => f.set('a.l[0].k', 1), 'a:\n  l:\n    - k: 1\n'],
  ['turns an empty list to block', '- []\n', (f) => f.append('[0]', 1), '- - 1\n'],
  ['takes no misspelt option', 'a: 1\n', (f) => f.set('b', 1, { after: 'a' }), { error: 'BAD_VALUE' }],
  ['needs a sibling that exists', 'a: 1\n', (f) => f.set('b', 1, { at: { after: 'z' } }), { error: 'NOT_FOUND' }],
  ['leaves no hole in a list', '- 1\n', (f) => f.set('[3]', 1), { error: 'NOT_FOUND' }],
  ['is not made by a selector', '- a: 1\n', (f) => f.set('[a=2].b', 1), { error: 'NOT_FOUND' }],
  ['is not appended to a mapping', 'a: {b: 1}\n', (f) => f.append('a', 1), { error: 'WRONG_KIND' }],
  ...[undefined, () => 1, Symbol('s'), /x/, [undefined], new Date(Number.NaN)].map((value) => [`cannot hold ${String(value)}`, 'a: 1\n', (f) => f.set('b', value), { error: 'BAD_VALUE' }]),
])
