import { testCases } from '../../support/cases'

// biome-ignore format: a case to a line
testCases('shared lines', [
  ['- - a', '- - a\n  - b\n', (f) => f.delete('[0][0]'), '- - b\n'],
  ['before - - a', '- - a\n', (f) => f.insert('[0][0]', 'z'), '- - z\n  - a\n'],
  ['- k: v', '- a: 1\n  # about b\n  b: 2\n', (f) => f.delete('[0].a'), '- # about b\n  b: 2\n'],
  ['-   k: v', '-   a: 1\n', (f) => f.append('', { b: 2, c: 3 }), '-   a: 1\n-   b: 2\n    c: 3\n'],
  ['a dash alone', '-\n  a: 1\n', (f) => f.append('', { b: 2 }), '-\n  a: 1\n-\n  b: 2\n'],
  ['--- value', '--- old # why\n', (f) => f.set('', { a: 1 }), '--- # why\na: 1\n'],
  ['a comment after a dash', '- # item\n  a: 1\n  b: 2\n', (f) => f.delete('[0].a'), '- # item\n  b: 2\n'],
  ['a comment after an anchor', 'a: &x # why\n  old\n', (f) => f.set('a', 'new'), 'a: &x # why\n  new\n'],
  ['a comment stays with an item that becomes a mapping', '- a # why\n', (f) => f.set('[0]', { k: 1, l: 2 }), '- k: 1 # why\n  l: 2\n'],
])

// biome-ignore format: a case to a line
testCases("lists at their key's indent", [
  ['emptied', 'a:\n- 1\nb: 2\n', (f) => f.delete('a[0]'), 'a: []\nb: 2\n'],
  ['replaced by a mapping', 'a:\n- 1\n', (f) => f.set('a', { b: 1 }), 'a:\n  b: 1\n'],
  ['are the example for a new list', 'a:\n- 1\n', (f) => f.set('b.c', [2]), 'a:\n- 1\nb:\n  c:\n  - 2\n'],
])
