import { expect, test } from 'vitest'
import { parse, raw } from '../src/index'
import { testCases } from './support/cases'
import { applyEdits, errorOf } from './support/tree'

const move = (from, to, options) => (file) => file.move(from, to, options)

// [name, the flat text, its path, the deeper path, the nested text]
const NESTINGS = [
  ['a scalar', '# h\na: 1 # l\n  # f\n\nz: 2\n', 'a', 'a.b', '# h\na:\n  b: 1 # l\n    # f\n\nz: 2\n'],
  ['by several steps', 'a: 1\n', 'a', 'a.b[0].c', 'a:\n  b:\n    - c: 1\n'],
  ['a mapping that has the key', 'a: # l\n    b: 1\n', 'a', 'a.b', 'a:\n    b: # l\n        b: 1\n'],
  ['a list at the indent of its key', 'a:\n- 1\nz: 2\n', 'a', 'a.b', 'a:\n  b:\n  - 1\nz: 2\n'],
  ['a mapping in a list', 'a:\n  # h\n  b: 1\n  c: 2\n', 'a', 'a[0]', 'a:\n  # h\n  - b: 1\n    c: 2\n'],
  ['a block scalar', 'a: | # l\n  x\n\n  w\n', 'a', 'a.b', 'a:\n  b: | # l\n    x\n\n    w\n'],
  ['an item', '- x # l\n- w\n', '[0]', '[0].name', '- name: x # l\n- w\n'],
  ['an item that is a mapping', '- a: 1\n  b: 2\n', '[0]', '[0].c', '- c:\n    a: 1\n    b: 2\n'],
  ['nothing', 'a:\nz: 1\n', 'a', 'a.b', 'a:\n  b:\nz: 1\n'],
  ['an anchor, whose aliases keep their data', 'a: &x !t 1\nz: *x\n', 'a', 'a.b', 'a:\n  b: &x !t 1\nz: *x\n'],
  ['as a flow list among such', '- n: [a]\n- n: b # l\n', '[1].n', '[1].n[0]', '- n: [a]\n- n: [b] # l\n'],
  ['in flow', 'a: {b: 1, c: 2} # l\n', 'a.b', 'a.b.d', 'a: {b: {d: 1}, c: 2} # l\n'],
  ['the root', '# top\n\na: 1 # l\nb: 2\n', '', 'spec', '# top\n\nspec:\n  a: 1 # l\n  b: 2\n'],
  ['in JSON', '{\n  "a": 1\n}\n', 'a', 'a.b', '{\n  "a": {\n    "b": 1\n  }\n}\n'],
  ['with CRLF', 'a: 1\r\nz: 2', 'a', 'a[0]', 'a:\r\n  - 1\r\nz: 2'],
]
testCases(
  'wrapping',
  NESTINGS.map(([name, flat, from, to, nested]) => [name, flat, move(from, to), nested]),
)
testCases(
  'unwrapping',
  NESTINGS.map(([name, flat, from, to, nested]) => [name, nested, move(to, from), flat]),
)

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

const BASE = 'a: &a {x: 1}\nc:\n'
testCases('an override goes below its <<', [
  [
    'when it is set',
    `${BASE}  w: 1\n  <<: *a\n`,
    (f) => f.set('c.x', 2, { at: { before: 'w' } }),
    `${BASE}  w: 1\n  <<: *a\n  x: 2\n`,
  ],
  ['but no other key', `${BASE}  <<: *a\n`, (f) => f.set('c.w', 2, { at: 'first' }), `${BASE}  w: 2\n  <<: *a\n`],
  [
    'when it is moved',
    `${BASE}  <<: *a\n  w: 1\n  x: 2\n`,
    move('c.x', 'c.x', { at: 'first' }),
    `${BASE}  <<: *a\n  x: 2\n  w: 1\n`,
  ],
  [
    'when the << is moved',
    `${BASE}  <<: *a\n  w: 1\n  x: 2\n`,
    move('c.<<', 'c.<<', { at: 'last' }),
    `${BASE}  w: 1\n  <<: *a\n  x: 2\n`,
  ],
  [
    'when the << is new',
    `${BASE}  w: 1\n  x: 2\n`,
    (f) => f.set('c.<<', raw('*a')),
    `${BASE}  w: 1\n  <<: *a\n  x: 2\n`,
  ],
  [
    'when the << is copied',
    `${BASE}  <<: *a\nd:\n  x: 2\n`,
    (f) => f.copy('c.<<', 'd.<<'),
    `${BASE}  <<: *a\nd:\n  <<: *a\n  x: 2\n`,
  ],
  [
    'when the << gets another value',
    `${BASE}  x: 2\n  <<: {}\n`,
    (f) => f.set('c.<<', raw('*a')),
    `${BASE}  <<: *a\n  x: 2\n`,
  ],
  [
    'when it is sorted',
    `${BASE}  x: 2\n  <<: *a\n`,
    (f) => f.sort('c', { by: ['x', '<<'] }),
    `${BASE}  <<: *a\n  x: 2\n`,
  ],
])

const FLAT = 'server.port: 80\nlog.level: info\n'
testCases(
  'dottedKeys',
  [
    ['a new key is as flat as its neighbours', FLAT, (f) => f.set('db.pool.size', 1), `${FLAT}db.pool.size: 1\n`],
    ['or as nested', 'a:\n  b: 1\nc.d: 2\n', (f) => f.set('e.f', 1), 'a:\n  b: 1\nc.d: 2\ne:\n  f: 1\n'],
    ['or as long', 'a.b:\n  c: 1\n', (f) => f.set('a.d.e', 2), 'a.b:\n  c: 1\na.d:\n  e: 2\n'],
    [
      'beside its nearest kin',
      'a:\n  x: 1\na.b.c: 2\n',
      (f) => [f.set('a.b.d', 3), f.set('a.w', 4)],
      'a:\n  x: 1\n  w: 4\na.b.c: 2\na.b.d: 3\n',
    ],
    ['past a key that leads nowhere', 'a:\n  x: 1\na.b: 2\n', (f) => f.delete('a.b'), 'a:\n  x: 1\n'],
    ['below a scalar', FLAT, (f) => f.set('log.level.web', 'off?'), `${FLAT}log.level.web: off?\n`],
    [
      'through a list',
      'a.b:\n  - c.d: 1\n',
      (f) => f.set('a.b[0].c.d', f.get(['a', 'b', 0, 'c', 'd']).decode() + 1),
      'a.b:\n  - c.d: 2\n',
    ],
    ['with an index in the key', 'a.b[0]: 1\n', (f) => f.set('a.b[0]', 2), 'a.b[0]: 2\n'],
    ['append', FLAT, (f) => f.append('log.files', 'a'), `${FLAT}log.files:\n  - a\n`],
    [
      'rename changes the last step',
      FLAT,
      (f) => f.rename('server.port', 'http'),
      'server.http: 80\nlog.level: info\n',
    ],
    ['move', FLAT, move('server.port', 'server.http.port'), 'server.http.port: 80\nlog.level: info\n'],
    [
      'at',
      FLAT,
      (f) => f.set('server.host', 'a', { at: { after: 'port' } }),
      'server.port: 80\nserver.host: a\nlog.level: info\n',
    ],
    ['sort', '- a.b: 2\n- a: {b: 1}\n', (f) => f.sort('', { by: 'a.b' }), '- a: {b: 1}\n- a.b: 2\n'],
    [
      'merge finds each setting',
      FLAT,
      (f) => f.merge('', { server: { port: 81, host: 'a' } }),
      'server.port: 81\nlog.level: info\nserver.host: a\n',
    ],
    [
      'also from a flat source',
      'a:\n  b: 1\n',
      (f) => f.merge('', parse('a.b: 2 # l\nc.d: 3\n')),
      'a:\n  b: 2 # l\nc.d: 3\n',
    ],
    [
      'and adds only the missing',
      FLAT,
      (f) => f.merge('server', { port: 1, ssl: { key: 'k' } }, { only: 'missing' }),
      `${FLAT}server.ssl.key: k\n`,
    ],
    ['uncomment a flat key', 'a: 1\n# b.c: 2\n', (f) => f.uncomment('b.c'), 'a: 1\nb.c: 2\n'],
    ['or a nested one', `${FLAT}# b:\n#   c: 2\n`, (f) => f.uncomment('b.c'), `${FLAT}b:\n  c: 2\n`],
    [
      'a name that is taken in another spelling',
      'a.b: 1\na:\n  c: 2\n',
      (f) => f.rename('a.b', 'c'),
      { error: 'KEY_EXISTS' },
    ],
    ['a key that is taken', FLAT, (f) => f.insert('server.port', 1), { error: 'KEY_EXISTS' }],
  ].map((each) => [...each, { dottedKeys: true }]),
)

test('a node that is wrapped and unwrapped stays the same node', () => {
  const file = parse('a:\n  x: 1\n')
  const node = file.get('a.x')
  file.move('a', 'a[0].b')
  expect(file.get('a[0].b.x')).toBe(node)
  file.move('a[0].b', 'a')
  expect(file.get('a.x')).toBe(node)
})

test('a preview gives the least edits against the current text, and leaves text and nodes', () => {
  const file = parse('a: 1\nb: 2\nc: 3\n')
  file.set('a', 'long')
  const node = file.get('c')
  const edits = file.preview(() => [file.set('a', 'lung'), file.delete('c')])
  expect(edits).toEqual([
    { start: 4, end: 5, text: 'u' },
    { start: 13, end: 18, text: '' },
  ])
  expect([file.toString(), node.removed, file.preview(() => {})]).toEqual(['a: long\nb: 2\nc: 3\n', false, []])
  expect(errorOf(() => file.preview(() => [file.delete('c'), file.rename('a', 'b')])).code).toBe('KEY_EXISTS')
  expect(errorOf(() => file.preview(async () => file.delete('c'))).code).toBe('BAD_VALUE')
  expect(file.get('c')).toBe(node)
})

test('a preview holds the fences of new front matter', () => {
  const edits = parse('body\n', { frontMatter: true }).preview((file) => file.set('a', 1))
  expect(applyEdits('body\n', edits)).toBe('---\na: 1\n---\nbody\n')
})

test('a list that by gives is compared item by item', () => {
  const file = parse('- [2, b]\n- [10, a]\n- [2, a]\n- [2]\n')
  file.sort('', { by: (item) => item.decode() })
  expect(file.toString()).toBe('- [2]\n- [2, a]\n- [2, b]\n- [10, a]\n')
})

test('a resolved query gives each real node once', () => {
  const file = parse('a: &m {image: &i x}\nb: *m\nc: {image: *i}\nd: {<<: *m}\ne: {image: w}\n')
  expect(file.query('$..image', { resolve: true }).map(({ path }) => path[0])).toEqual(['a', 'e'])
})

test('an option that a method lacks is refused with the options that it has', () => {
  const file = parse('a: [1]\n')
  expect(() => file.delete('a', { blankLine: true })).toThrow(
    'delete has no option "blankLine". Its options are keepComments, prune, shared',
  )
  expect(() => file.toMapping('a', () => ['k', 1], { at: 'first' })).toThrow('Its only option is shared')
  expect(() => file.set('b', 1, { blankLine: 'no' })).toThrow('blankLine must be true or false')
  expect(() => file.set('b', 1, null)).toThrow('set takes its options in an object')
})

test('one options object still serves the edits that always took it', () => {
  const file = parse('a: 1\n')
  const options = { at: 'first', prune: true, only: undefined }
  file.set('b', 2, options)
  file.delete('a', options)
  expect(file.toString()).toBe('b: 2\n')
})

// biome-ignore format: a case to a line
testCases('two comments of a flow collection', [
  ['both stay when the root is wrapped', '{ # a\n  k: 1\n} # b\n', move('', 'in'), '# b\nin: { # a\n    k: 1\n  }\n'],
  ['the second keeps off the margin, where `yaml` refuses it', '{ o: {\n  k: 1 # a\n  # b\n}}\n', move('o.k', 'o'), '{ o: 1 # a\n # b\n}\n'],
])
