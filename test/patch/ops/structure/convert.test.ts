import { testCases } from '../../../support/cases'

const split = (path) => (file) => file.toMapping(path, (item) => item.value.split('='))
const join = (path) => (file) => file.toList(path, (value, key) => `${key.value}=${value.value}`)

testCases('toMapping and toList', [
  [
    'a list at the indent of its key',
    'e: # l\n- A=x\n\n# h\n- B=w\nz: 1\n',
    split('e'),
    'e: # l\n  A: x\n\n  # h\n  B: w\nz: 1\n',
  ],
  ['flow stays flow', 'e: [A=x, B=w]\n', split('e'), 'e: {A: x, B: w}\n'],
  [
    'comments keep their column',
    'e:\n  - A=1     # a\n  - BB=x    # b\n',
    split('e'),
    'e:\n  A: "1"    # a\n  BB: x     # b\n',
  ],
  ['equal comments all stay', 'e:\n  A: # c\n    - 1 # c\n', (f) => f.toList('e', () => 'x'), 'e:\n  # c\n  - x # c\n'],
  ['an empty list', 'e: []\n', split('e'), 'e: {}\n'],
  ['a key alone', 'e:\n  - A\n', split('e'), 'e:\n  A: null\n'],
  ['a mapping stays', 'e:\n  A: x\n', split('e'), 'e:\n  A: x\n'],
  ['a scalar', 'e: x\n', split('e'), { error: 'WRONG_KIND' }],
  ['more than a pair', 'e:\n  - A=x=w\n', split('e'), { error: 'BAD_VALUE' }],
  ['a key twice', 'e:\n  - A=x\n  - A=w\n', split('e'), { error: 'KEY_EXISTS' }],
  [
    'nodes keep their spelling, anchor and comments',
    "e:\n  - name: A # n\n    value: &v 'x' # v\nz: *v\n",
    (f) => f.toMapping('e', (item) => [item.get('name'), item.get('value')]),
    "e:\n  # n\n  A: &v 'x' # v\nz: *v\n",
  ],
  [
    'back to a list',
    'e:\n  # h\n  A: 1 # l\n  # B: 2\n  C: x\n',
    join('e'),
    'e:\n  # h\n  - A=1 # l\n  # B: 2\n  - C=x\n',
  ],
  [
    'a comment comes once',
    'e:\n  A: 0x1 # l\n',
    (f) => f.toList('e', (value, name) => ({ name, value })),
    'e:\n  - name: A # l\n    value: 0x1\n',
  ],
  [
    'inherited keys are items too',
    'x: &x {A: 1}\ne:\n  <<: *x\n  B: 2\n',
    join('e'),
    'x: &x {A: 1}\ne:\n  - A=1\n  - B=2\n',
  ],
  ['a merged mapping', 'x: &x {A: 1}\ne:\n  <<: *x\n', join('x'), { error: 'BAD_VALUE' }],
  ['no item', 'e:\n  A: 1\n', (f) => f.toList('e', () => {}), { error: 'BAD_VALUE' }],
])
