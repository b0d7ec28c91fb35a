import { testCases } from '../../support/cases'

// biome-ignore format: a case to a line
testCases('empty values', [
  ['after a key', 'a:\nb: 1\n', (f) => f.set('a', 1), 'a: 1\nb: 1\n'],
  ['after a key and a space', 'a: \nb: 1\n', (f) => f.set('a', 1), 'a: 1\nb: 1\n'],
  ['before a comment', 'a:   # why\n', (f) => f.set('a', 1), 'a: 1   # why\n'],
  ['after a dash', '-\n- b\n', (f) => f.set('[0]', { k: 1 }), '- k: 1\n- b\n'],
  ['in flow', 'x: {a: }\n', (f) => f.set('x.a', 1), 'x: {a: 1}\n'],
  ['in padded flow', 'x: { a: }\n', (f) => f.set('x.a', 1), 'x: { a: 1 }\n'],
  ['in flow without a colon', 'x: {a, b}\n', (f) => f.set('x.a', 1), 'x: {a: 1, b}\n'],
  ['with an anchor', 'a: &x\nb: *x\n', (f) => f.set('a', 1), 'a: &x 1\nb: *x\n'],
  ['an explicit key without a value', '? a\n? b\n', (f) => f.set('a', 1), '? a\n: 1\n? b\n'],
  ['a tag with no content is no null', 'a: !GetAZs\n', (f) => f.set('a', null), 'a: null\n'],
  ['null is already there', 'a:\nb: ~\n', (f) => { f.set('a', null); f.set('b', null) }, 'a:\nb: ~\n'],
  ['an empty document', '---\n# parked\n', (f) => f.set('a', 1), '---\n# parked\na: 1\n'],
  ['an empty file', '', (f) => f.append('l', 1), 'l:\n  - 1\n'],
  ['nothing to delete in an empty file', '# none', (f) => f.delete('a'), '# none'],
])
