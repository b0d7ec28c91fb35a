import { testCases } from '../../../support/cases'

// biome-ignore format: a case to a line
testCases('anchors', [
  ['a name defined twice', 'a: &x 1\nb: *x\nc: &x 2\nd: *x\n', (f) => f.delete('c'), 'a: &x 1\nb: *x\nd: &x 2\n'],
  ['a move between an anchor and its alias', 'a: &x 1\nb: *x\nc: &x 2\nd: *x\n', (f) => f.move('c', 'c', { at: { after: 'a' } }), 'a: &x 1\nc: &x_2 2\nb: *x\nd: *x_2\n'],
  ['inside a replaced value', 'a:\n  b: &x [1]\nc: *x\n', (f) => f.set('a', 0), 'a: 0\nc: &x [1]\n'],
  ['nested, each to its first alias', 'a: &o\n  b: &i 1\nc: *i\nd: *o\n', (f) => f.delete('a'), 'c: &i 1\nd: &o\n  b: *i\n'],
  ['inside a copy', 'a:\n  b: &x 1\n  c: *x\n  d: &y 2\ne: *y\n', (f) => f.copy('a', 'z', { at: { before: 'e' } }), 'a:\n  b: &x 1\n  c: *x\n  d: &y 2\nz:\n  b: &x_2 1\n  c: *x_2\n  d: 2\ne: *y\n'],
  ['a copy above the anchor', 'a: &x 1\nb: *x\n', (f) => f.copy('b', 'c', { at: 'first' }), 'c: 1\na: &x 1\nb: *x\n'],
  ['handed to a merge', 'a: &x\n  k: 1\nb:\n  <<: *x\n', (f) => f.delete('a'), 'b:\n  <<: &x\n    k: 1\n'],
  ['handed into flow', 'a: &x\n  k: a, b\nb: [*x]\n', (f) => f.delete('a'), 'b: [&x {k: "a, b"}]\n'],
  ['a merged mapping stays one', 'a: &x\n  k: 1\nb:\n  <<: *x\n', (f) => f.set('a', 1), { error: 'BAD_VALUE' }],
  ['an alias needs an anchor', 'a: 1\n', (f, { raw }) => f.set('a', raw('*x')), { error: 'BAD_VALUE' }],
])

// biome-ignore format: a case to a line
testCases('an anchor that is handed over', [
  ['can itself merge another', 'j: &j {a: 1}\ng: &g\n  <<: *j\n  b: 1\nx:\n  <<: *g\ny:\n  <<: *g\n', (f) => f.delete('g'), 'j: &j {a: 1}\nx:\n  <<: &g\n    <<: *j\n    b: 1\ny:\n  <<: *g\n'],
])
