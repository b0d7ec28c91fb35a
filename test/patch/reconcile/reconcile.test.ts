import { describe, expect, test } from 'vitest'
import { reconcile } from '../../../src/index'
import { errorOf } from '../../support/tree'

const MERGING = 'b: &b\n  k: 1\nc: *b\nd:\n  <<: *b\n  x: 1\n'

describe('no change', () => {
  test.each([
    ['layout and quotes', "a:   'x'\n\nl: [1,2]\n", 'a: "x"\nl:\n  - 1\n  - 2\n'],
    ['quotes, from a tool that keeps the others', "a: 'x' # c\nb: 'y'\n", 'a: "x" # c\nb: \'y\'\n'],
    ['a switch, as a boolean or a string', 'a: yes\nb: off\n', 'a: true\nb: "off"\n'],
    ['octal, as read by 1.1 and by 1.2', 'a: 0644\nb: 0755\n', 'a: 420\nb: 755\n'],
    ['numbers', 'a: 1.10\nb: 1.0\nc: 1_000\nd: 12:30\ne: 0x1F\n', 'a: 1.1\nb: 1\nc: 1000\nd: 750\ne: 31\n'],
    [
      'a long integer',
      '- 12345678901234567890\n- 12345678901234567890\n',
      '[12345678901234567000, 1.2345678901234567e+19]',
    ],
    ['a date', 'a: 2024-01-02\nb: 2024-01-02\n', 'a: "2024-01-02T00:00:00.000Z"\nb: 2024-01-02 00:00:00\n'],
    ['infinity in JSON', 'a: .inf\n', '{"a": null}'],
    ['keys', 'on: 1\n1.10: 2\n~: 3\n404: 4\n', '{"404": 4, "true": 1, "1.1": 2, "null": 3}'],
    [
      'a key that is a collection',
      'a: {{ x }}\nb: {{ y }}\n',
      '{"a": {"{ x }": null}, "b": {"[object Object]": null}}',
    ],
    ['aliases written out', MERGING, '{"b": {"k": 1}, "c": {"k": 1}, "d": {"k": 1, "x": 1}}'],
    ['aliases with other names', MERGING, 'b: &id001\n  k: 1\nc: *id001\nd:\n  !!merge <<: *id001\n  x: 1\n'],
    ['a << taken for a key', MERGING, '{"b": {"k": 1}, "c": {"k": 1}, "d": {"<<": {"k": 1}, "x": 1}}'],
    ['tags that a dump drops', 'a: !Ref X\nb: !!str 1\n', 'a: X\nb: "1"\n'],
    ['a repeated key', 'a: 1\na: 2\n', 'a: 2\n'],
    ['empty documents', '---\n---\na: 1\n---\n', 'null\n---\na: 1\n'],
    ['the order of keys', 'b: 1\na: 2\n', 'a: 2\nb: 1\n'],
    ['a block scalar with no last line break', 'a: |\n  x', '{"a": "x\\n"}'],
    ['the line that yq adds to folded text', 'a: >-\n  x\n    y\n', 'a: >-\n  x\n\n    y\n'],
    ['a comment that has crossed a marker', 'a: 1\n# x\n---\nb: 1\n', 'a: 1\n---\n# x\nb: 1\n'],
    ['the comment of a dropped empty document', '---\n# x\n---\na: 1\n', '# x\na: 1\n'],
    ['comments that yq moves past a key', '- a: 1\n# x\n\n- b: 1\n  c: 1\n', '- a: 1\n- b: 1\n  # x\n  c: 1\n'],
    ['comments that yq doubles', 'a: 1\n# x\n\n# y\n\nb: 1\n', 'a: 1\n# x\n# x\n# y\nb: 1\n'],
    ['comments that yq loses', 'a: []\n  # - x\n\n# y\nb: 1\n', 'a: []\n# y\nb: 1\n'],
    ['a comment after an anchor, which yq moves', 'a: &k # x\n  c: 1\n', 'a: &k\n  c: 1 # x\n'],
    ['and after that of an item', 'l:\n- &k # x\n  c: 1\n', 'l:\n- &k\n  c: 1 # x\n'],
    ['and the comment that it pushes aside', 'a: !If # x\n- c # y\n- d\n', 'a: !If\n- c # x\n# y\n- d\n'],
    ['the comment of a list that yq makes a block', 'a: [1] # x\nb: 2\n', 'a:\n- 1\nb: 2 # x\n'],
    ['comments in brackets that yq loses', 'a: [ # x\n  1]\nb: [\n  # y\n] # z\n', 'a: [1]\nb: [] # z\n'],
    ['what yq makes of a blank line with CRLF', '# x\r\n\r\na: 1\r\n', '# x\r\n# \r\na: 1\n'],
  ])('%s', (_, original, rewritten) => {
    expect(reconcile(original, rewritten)).toBe(original)
  })
})

describe('changes', () => {
  test.each([
    ['a spelling that no tool makes up', 'a:  1.1\nb:  420\n', 'a: 1.10\nb: 0644\n', 'a:  1.10\nb:  0644\n'],
    ['a number that becomes a string', 'a:  1.10\n', 'a: "1.10"\n', 'a:  "1.10"\n'],
    ['a string that becomes a boolean', 'a:  "yes"\n', 'a: true\n', 'a:  true\n'],
    ['one switch, where the tool has left another', 'a:  yes\nb: yes\n', 'a: true\nb: yes\n', 'a:  true\nb: yes\n'],
    [
      'the last digit of a long integer',
      'a:  12345678901234567890\n',
      'a: 12345678901234567891\n',
      'a:  12345678901234567891\n',
    ],
    ['one whole float', 'a:  1.0\nb: 2.0\n', 'a: 1\nb: 2.0\n', 'a:  1\nb: 2.0\n'],
    ['one trailing zero', 'a:  1.10\nb: 3.20\n', 'a: 1.1\nb: 3.20\n', 'a:  1.1\nb: 3.20\n'],
    ['one letter', 'a:  n\nb: y\n', 'a: false\nb: y\n', 'a:  false\nb: y\n'],
    [
      'one day',
      'a:  2024-01-02\nb: 2024-01-03\n',
      'a: "2024-01-02"\nb: 2024-01-03\n',
      'a:  "2024-01-02"\nb: 2024-01-03\n',
    ],
    [
      'filled collections, whose comments yq moves on',
      'a: {} # x\nb: {} # y\nc: 1\n',
      'a:\n  k: 1\nb: # x\n  k: 1\nc: 1 # y\n',
      'a: # x\n  k: 1\nb: # y\n  k: 1\nc: 1\n',
    ],
    ['a comment that goes from one scalar to another', 'a:  1 # x\nb: 2\n', 'a: 1\nb: 2 # x\n', 'a:  1\nb: 2 # x\n'],
    ['a mode', 'a: 0644\n', 'a: 493\n', 'a: 0755\n'],
    ['a date', 'a: 2024-01-02\n', '{"a": "2024-01-03T00:00:00.000Z"}', 'a: 2024-01-03\n'],
    [
      'below a key that was read as a boolean',
      'on:\n  push:\n',
      '{"true": {"push": null, "x": 1}}',
      'on:\n  push:\n  x: 1\n',
    ],
    ['a list of versions', 'v: [3.9, 3.10]\n', 'v: [3.8, 3.9, 3.1]\n', 'v: [3.8, 3.9, 3.10]\n'],
    [
      'an anchor with all its aliases',
      MERGING,
      '{"b": {"k": 2}, "c": {"k": 2}, "d": {"k": 2, "x": 1}}',
      MERGING.replace('k: 1', 'k: 2'),
    ],
    ['an anchor without its alias', 'a: &a 1\nb: *a\n', '{"a": 2, "b": 1}', 'a: &a 2\nb: 1\n'],
    ['a new alias', 'a:  &a 1\n', 'a: &a 1\nb: *a\n', 'a:  &a 1\nb: *a\n'],
    [
      'a new <<',
      'a: &a\n    k: 1\n',
      'a: &a\n  k: 1\nb:\n  <<: *a\n  x: 1\n',
      'a: &a\n    k: 1\nb:\n    <<: *a\n    x: 1\n',
    ],
    ['a tag that a tool with comments removes', 'a:  !Ref X # c\n', 'a: X # c\n', 'a:  X # c\n'],
    [
      'a copy without its tag',
      'a:\n  k: !Ref X\n  j: 1\n',
      'a:\n  k: !Ref X\n  j: 1\nb:\n  k: X\n  j: 1\n',
      'a:\n  k: !Ref X\n  j: 1\nb:\n  k: X\n  j: 1\n',
    ],
    [
      'an alias that gives way to an untagged value',
      'a: &a\n  k: !Ref X\nb: *a\n',
      'a: &a\n  k: !Ref Z\nb:\n  k: X\n',
      'a: &a\n  k: !Ref Z\nb:\n  k: X\n',
    ],
    ['a tagged value, in a dump', 'a: !Ref Logs\n', '{"a": "Audit"}', 'a: !Ref Audit\n'],
    ['a key that a sorting tool adds', 'z: 1\nb: 2\n', 'a: 0\nb: 2\nz: 1\n', 'z: 1\nb: 2\na: 0\n'],
    [
      'documents, as a row of JSON values',
      'a: 1\n---\n# B\nb:  2\n',
      '{"a": 1}\n{"b": 3}\n{"c": 4}\n',
      'a: 1\n---\n# B\nb:  3\n---\nc: 4\n',
    ],
    [
      'documents that change places',
      '# A\nkind:  A\n---\n# B\nkind: B\n',
      'kind: B\n---\nkind: A\n',
      '# B\nkind: B\n---\n# A\nkind:  A\n',
    ],
    ['a first document that goes', '# top\n---\na: 1\n---\nb:  1\n', '# top\n---\nb: 1\n', '# top\n---\nb:  1\n'],
    ['a first value', '# top\n', '{"a": 1}', '# top\na: 1\n'],
    ['CRLF and a byte order mark', '\uFEFFa: 1\r\n', 'a: 1\nb:\n  - x # y\n', '\uFEFFa: 1\r\nb:\r\n  - x # y\r\n'],
    ['JSON stays JSON', '{\n  "a": 1\n}\n', 'a: 2 # c\nb: x\n', '{\n  "a": 2,\n  "b": "x"\n}\n'],
    [
      'a comment that moves to another key',
      'a:  1\n# x\nb: 2\nc: 3\n',
      'a: 1\nb: 2\n# x\nc: 3\n',
      'a:  1\nb: 2\n# x\nc: 3\n',
    ],
    ['the comment of an empty document', 'a:  1\n---\n# old\n', 'a: 1\n---\n# new\n', 'a:  1\n---\n# new\n'],
    ['a file of comments', '# old\r\n', '# new\n', '# new\r\n'],
    [
      'a comment below an empty value',
      'a:\n    b:\nc: 1\n',
      'a:\n  b:\n    # x: 1\nc: 1\n',
      'a:\n    b:\n        # x: 1\nc: 1\n',
    ],
    ["a dumper's quotes", 'a: x\n', 'a: "x"\nb: "z"\n', 'a: x\nb: z\n'],
    [
      'a plain string where all are quoted',
      "a: 'x' # c\nb: 'w'\n",
      "a: 'x' # c\nb: 'w'\nc: z\n",
      "a: 'x' # c\nb: 'w'\nc: 'z'\n",
    ],
    ['styles that somebody chose', 'a: x # c\n', "a: x # c\nb: 'z'\nc: [p, q]\n", "a: x # c\nb: 'z'\nc: [p, q]\n"],
    [
      'blank lines that a tool drops',
      'a: 1\n\nb: 2\n\nc: 3\n',
      'a: 1\nb: 2\nc: 3\nd: 4\n',
      'a: 1\n\nb: 2\n\nc: 3\n\nd: 4\n',
    ],
    [
      'blank lines that it keeps',
      'a: 1\n\n\nb: 2\nc: 3\n',
      'a: 1\n\nb: 2\nc: 3\n\nd: 4\n',
      'a: 1\n\n\nb: 2\nc: 3\n\nd: 4\n',
    ],
  ])('%s', (_, original, rewritten, wanted) => {
    expect(reconcile(original, rewritten)).toBe(wanted)
  })
})

test.each([
  [{ order: true }, 'b:  1 # x\na: 2\n', 'a: 2\nb: 1\n', 'a: 2\nb:  1 # x\n'],
  [
    { comments: 'take' },
    'k: {a: 1}\n',
    'k: {a: 1}\nj: {z: [\n  # 1\n  ], # r\n }\n',
    'k: {a: 1}\nj: {z: []\n  # 1\n  # r\n  }\n',
  ],
  [
    {},
    '- &a\n  l: [!t x, 1]\n- <<: *a\n',
    '- &a\n  l: [!t x, 1, !t x]\n- <<: *a\n  l: [z, !t x]\n',
    '- &a\n  l: [!t x, 1, !t x]\n- <<: *a\n  l: [z, !t x]\n',
  ],
  [{ comments: 'take' }, 'a: { # x\n  b: 1 }\n\nc: 1 # y\n', 'a: {b: 1}\nc: 1 # y\n', 'a: {\n  b: 1 }\n\nc: 1 # y\n'],
  [{}, 'a: { # x\n  b: 1 }\n\nc: 1 # y\n', 'a: {b: 1}\nc: 1 # y\n', 'a: { # x\n  b: 1 }\n\nc: 1 # y\n'],
  [{}, 'a: [&x !t word, *x] # c\n', 'a: word # c\n', 'a: &x word # c\n'],
  [
    {},
    'b: &b {k: 1}\nl:\n-\n  # x\n\n  <<: *b # y\n',
    'b: &b {k: 2}\nl:\n-\n  # x\n\n  # y\n  k: 2\n',
    'b: &b {k: 2}\nl:\n-\n  # x\n\n  <<: *b # y\n',
  ],
  [{}, 'b: &b\n  l: [x]\n<<: *b\n', 'b: &b\n  l: !t [x]\nl: [x]\n', 'b: &b\n  l: !t [x]\n<<: *b\nl: [x]\n'],
  [{}, '# top\n~\n', '# top\n~\n---\na\n', '# top\n~\n---\na\n'],
  [{}, '# top\na: 1\n---\n~\n', '# top\n~\n---\na: 2\n', '# top\na: 2\n---\n~\n'],
  [{ comments: 'take' }, 'a:  1 # x\n', 'a: 1\n', 'a:  1\n'],
  [{ comments: 'keep' }, 'a: 1 # x\n', 'a: 1 # y\nb: 2 # z\n', 'a: 1 # x\nb: 2\n'],
  [{ lazy: true }, 'a:  1\nb: 1\n', 'a: 2\nb: 1\n', 'a:  2\nb: 1\n'],
  [{ frontMatter: true }, '---\nt:  1\n---\nText\n', 't: 2\n', '---\nt:  2\n---\nText\n'],
  [{ frontMatter: true }, '---\nt:  1\n---\nText\n', '---\nt: 2\n---\nText\n', '---\nt:  2\n---\nText\n'],
  [{ templates: 'go' }, 'a: {{ .x }}\nb:  1\n', 'a: {{ .x }}\nb: 2\n', 'a: {{ .x }}\nb:  2\n'],
  [{ tolerant: true }, 'a: [\nb:  1\n', 'a: [\nb: 2\n', 'a: [\nb:  2\n'],
  [{ defaults: { quotes: 'single' } }, 'a: 1\n', '{"a": 1, "b": "@x"}', "a: 1\nb: '@x'\n"],
])('with %j, %j and %j', (options, original, rewritten, wanted) => {
  expect(reconcile(original, rewritten, options)).toBe(wanted)
})

test('both texts may be bytes', () => {
  expect(reconcile(Buffer.from('\uFEFFa:  é\n', 'utf16le'), Buffer.from('a: è\n'))).toBe('\uFEFFa:  è\n')
})

test.each([
  ['a: [', 'a: 1', {}, 'SYNTAX', /^1:5: Flow/],
  ['a: 1', 'b: 1\na: [', { filename: 'f' }, 'SYNTAX', /^f:2:5: In the rewritten text: /],
  ['a: 1', { a: 2 }, {}, 'BAD_VALUE', /rewritten text: It must be a string/],
  ['a: 1', 'a: &a [*a]', {}, 'LIMIT', /without end/],
  ['a: 1', 'a: 1234567', { limits: { size: 5 } }, 'LIMIT', /limits.size/],
  ['a: 1', 'a: 2', { shared: 'anchor' }, 'BAD_VALUE', /An option of reconcile/],
  ['a: 1', 'a: 2', { comments: true }, 'BAD_VALUE', /comments must be/],
  ['a: 1', 'a: 2', { order: 1 }, 'BAD_VALUE', /order must be/],
  ['---\na: 1\n---\nOld\n', '---\na: 1\n---\nNew\n', { frontMatter: true }, 'BAD_VALUE', /below the front matter/],
  [
    '{{ if .a }}\na: 1\n{{ end }}\n',
    '{{ if .b }}\na: 1\n{{ end }}\n',
    { templates: 'go' },
    'BAD_VALUE',
    /template code/,
  ],
])('%j and %j with %j are refused', (original, rewritten, options, code, message) => {
  expect(errorOf(() => reconcile(original, rewritten, options))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  })
})

test('a comment below an alias stays when the tool writes the alias out', () => {
  const original = 'a: &a\n  k: 1\nb: *a\n  # below\nc: 1\n'
  expect(reconcile(original, 'a: &a\n  k: 1\nb:\n  k: 1\n  # below\nc: 2\n')).toBe(original.replace('c: 1', 'c: 2'))
  expect(reconcile('- &a {k: 1}\n- *a # beside\n', '- {k: 1}\n- k: 1 # beside\n- 2\n')).toBe(
    '- &a {k: 1}\n- *a # beside\n- 2\n',
  )
})

test('the comment of a << stays when the result has it written out', () => {
  const rewritten = 'a: &a\n  k: 1\n<<: *a # why\nz: 1\n'
  expect(reconcile('b: 1\n', `b: 1\n---\n${rewritten}`)).toContain('# why')
  expect(reconcile('a: &a\n  k: 1\n<<: *a # why\nk: 2\n', 'a:\n  in: &a\n    k: 1\n<<: *a # why\nk: 2\n')).toContain(
    '# why',
  )
})

test('a quoted << is an ordinary key beside one that the tool has left plain', () => {
  const rewritten = `${MERGING}"<<":\n  z: 1\n`
  expect(reconcile(MERGING, rewritten)).toBe(rewritten)
})

test('a new comment at the margin does not pull the value below it to the left', () => {
  expect(reconcile('k:\n  - below\n', 'k:\n  -\n# c\n    below\n')).toBe('k:\n  -\n    # c\n    below\n')
})

test('a second null is a new document', () => {
  expect(reconcile('null\n', 'null\n---\nnull\n')).toBe('null\n---\nnull\n')
})

test('a new boolean is not taken for a text that has gone elsewhere', () => {
  expect(reconcile('days: [N, R]\neven: text\n', '{"even": false}')).toBe('even: false\n')
})
