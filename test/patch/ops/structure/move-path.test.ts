import { testCases } from '../../../support/cases'

const move = (from, to, options) => (file) => file.move(from, to, options)

testCases('move', [
  [
    'keeps the comments of both levels',
    'z: 0\na: # o\n  # h\n  b: 1 # l\n',
    move('a.b', 'a'),
    'z: 0\n# o\n# h\na: 1 # l\n',
  ],
  ['lifts to another place', 'a:\n  b: 1\nz: 2\n', move('a.b', 'a', { at: 'last' }), 'z: 2\na: 1\n'],
  [
    'does not take actions away with the last entry',
    'a:\n  {{ include "x" . }}\n  b: 1\n',
    move('a.b', 'c'),
    { error: 'AMBIGUOUS' },
    { templates: 'go' },
  ],
  ['leaves the comments of an explicit key', '? a\n# c\n: 1\n', move('a', 'a.b'), '? a\n# c\n:\n  b: 1\n'],
  ['lifts out of flow', 'a: [x] # l\n', move('a[0]', 'a'), 'a: x # l\n'],
  ['does not lift over a sibling', 'a:\n  b: 1\n  c: 2\n', move('a.b', 'a'), { error: 'KEY_EXISTS' }],
  ['nor over an inherited one', 'x: &x {c: 2}\na:\n  <<: *x\n  b: 1\n', move('a.b', 'a'), { error: 'KEY_EXISTS' }],
  ['lifts out of an alias locally', 'x: &x {b: 1}\na: *x\n', move('a.b', 'a'), 'x: &x {b: 1}\na: 1\n'],
  ['starts a new list at 0', 'a: 1\n', move('a', 'a[1]'), { error: 'NOT_FOUND' }],
  ['prunes several levels', 'a:\n  b:\n    - 1\nz: []\n', move('a.b[0]', 'z[0]', { prune: true }), 'z:\n  - 1\n'],
  [
    'keeps the comments in a key that stays behind',
    '? [a, # k\n  b]\n: 1\nz:\n  - 0\n',
    (f) => f.move(f.get('').content[1].path, 'z[1]'),
    'z:\n  - 0\n  # k\n  - 1\n',
  ],
])
