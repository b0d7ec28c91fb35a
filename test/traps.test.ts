// The places where splicing editors corrupt files.
import { testCases } from './support/cases'

// biome-ignore format: a case to a line
testCases('ends', [
  ['trailing comments are outside a collection', 'a:\n  b: 1\n  # later\nc: 2\n', (f) => f.set('a', 0), 'a: 0\n  # later\nc: 2\n'],
  ['# in a block scalar is content', 'a: |\n  # text\nb: 1\n', (f) => f.delete('b'), 'a: |\n  # text\n'],
  ['blank lines after |+ are content', 'a: |+\n  x\n\n', (f) => f.set('b', 1), 'a: |+\n  x\n\nb: 1\n'],
  ['and go with it', 'a: |+\n  x\n\nb: 1\n', (f) => f.delete('a'), 'b: 1\n'],
  ['no blank line is put below |+', 'a: 1\n\nb: |+\n  x\n', (f) => f.set('c', 1), 'a: 1\n\nb: |+\n  x\nc: 1\n'],
  ['a kept comment does not join the block above', 'a: |\n  x\nb: 1\n    # deep\nc: 2\n', (f) => f.delete('b', { keepComments: true }), 'a: |\n  x\n# deep\nc: 2\n'],
  ['nor does one that a removed comment had fenced off', 'a: |\n  x\n# fence\nb: 1\n\n      \nc: 2\n', (f) => f.delete('b'), 'a: |\n  x\n\n\nc: 2\n'],
  ['a new block clears a deeper comment', 'a: 1\n  # deep\nb: 2\n', (f) => f.set('a', 'x\ny\n'), 'a: |\n    x\n    y\n  # deep\nb: 2\n'],
  ['a string that needs |+ is quoted above a blank line', 'a: 1\n\nb: 2\n', (f) => f.set('a', 'x\n\n'), 'a: "x\\n\\n"\n\nb: 2\n'],
  ['sorting keeps |+ from the blank line', 'b: |+\n  x\nc: 1\n\na: 2\n', (f) => f.sort(''), 'a: 2\nb: |+\n  x\nc: 1\n'],
])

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

// biome-ignore format: a case to a line
testCases('keys', [
  ['explicit', '? a\n: 1\nb: 2\n', (f) => f.delete('a'), 'b: 2\n'],
  ['anchored', '&k a: 1\nb: *k\n', (f) => f.delete('a'), 'b: &k a\n'],
  ['a block collection with a comment', 'a:\n  ? - k # c\n  : 1\n', (f) => f.copy('a', 'b'), 'a:\n  ? - k # c\n  : 1\nb:\n  ? - k # c\n  : 1\n'],
  ['in flow form, below a comment', 'a: |\n  x\n# c\n[k]: 1\n', (f) => f.set('a', 1), 'a: 1\n# c\n[k]: 1\n'],
  ['aliased', 'a: &k x\n*k : 1\n', (f) => f.set('x', 2), 'a: &k x\n*k : 2\n'],
  ['a space before the colon', 'a  : 1\n', (f) => f.set('a', [1]), 'a  :\n  - 1\n'],
  ['too long to be implicit', 'a: 1\n', (f) => f.set('k'.repeat(1025), 2), `a: 1\n? ${'k'.repeat(1025)}\n: 2\n`],
  ['renamed past that length', 'a: 1\n', (f) => f.rename('a', 'k'.repeat(1025)), `? ${'k'.repeat(1025)}\n: 1\n`],
  ['numbers among numbers', 'r:\n  200: ok\n', (f) => f.set('r.404', 'gone'), 'r:\n  200: ok\n  404: gone\n'],
  ['quoted numbers among quoted numbers', "r:\n  '200': ok\n  default: x\n", (f) => f.set('r.404', 'gone'), "r:\n  '200': ok\n  default: x\n  '404': gone\n"],
  ['the last duplicate wins', 'a: 1\na: 2\n', (f) => f.set('a', 3), 'a: 1\na: 3\n'],
  ['delete removes every duplicate', 'a: 1\nb: 2\na: 3\n', (f) => f.delete('a'), 'b: 2\n'],
  ['<< as text', 'a: 1\n', (f) => f.set(['<<'], { b: 1 }), 'a: 1\n"<<":\n  b: 1\n'],
  ['<< as text for an alias that cannot be merged', 'a: &a 1\nl: [*a]\n', (f) => f.move('l[0]', '<<'), 'a: &a 1\nl: []\n"<<": *a\n'],
  ['<< as a merge', 'a: &a {b: 1}\nc:\n  d: 1\n', (f, { raw }) => f.set('c.<<', raw('*a'), { at: 'first' }), 'a: &a {b: 1}\nc:\n  <<: *a\n  d: 1\n'],
])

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

// biome-ignore format: a case to a line
testCases('flow', [
  ['empty inside flow', 'a: [x, []]\n', (f) => f.append('a[1]', 'z'), 'a: [x, [z]]\n'],
  ['empty with a comment', 'a: [\n  # none\n]\n', (f) => f.append('a', 1), 'a: [\n  # none\n  1\n]\n'],
  ['a trailing comma on one line', 'a: [x, z,]\n', (f) => f.append('a', 'w'), 'a: [x, z, w,]\n'],
  ['the comma goes before the comment', 'a: [\n  1 # one\n]\n', (f) => f.append('a', 2), 'a: [\n  1, # one\n  2\n]\n'],
  ['the last of several lines', 'a: [\n  1, # one\n  # two\n  2 # 2\n]\n', (f) => f.delete('a[1]'), 'a: [\n  1 # one\n]\n'],
  ['the first of one line', 'a: [ 1, 2 ]\n', (f) => f.delete('a[0]'), 'a: [ 2 ]\n'],
  ['the last of one line', 'a: [ 1, 2 ]\n', (f) => f.delete('a[1]'), 'a: [ 1 ]\n'],
  ['the only one', 'a: [ 1 ] # c\n', (f) => f.delete('a[0]'), 'a: [] # c\n'],
  ['aligned', 'a: [1,\n    2]\n', (f) => { f.append('a', 3); f.delete('a[0]') }, 'a: [2,\n    3]\n'],
  ['a colon that touches a bracket', 'm: {a:[x]}\n', (f) => f.set('m.a', 1), 'm: {a: 1}\n'],
  ['no spaces', 'a: [x,z]\n', (f) => f.insert('a[1]', 'w'), 'a: [x,w,z]\n'],
  ['[a: b]', 'l: [a: b]\n', (f) => f.set('l[0].c', 'd'), 'l: [{a: b, c: d}]\n'],
  ['a comma in a new string', 'a: [x]\n', (f) => f.append('a', 'p, q'), 'a: [x, "p, q"]\n'],
  ['several lines in a new string', 'a: [x]\n', (f) => f.append('a', 'p\nq'), 'a: [x, "p\\nq"]\n'],
  ['a comment at the margin', '{a: b\n# note\n}\n', (f) => f.set('a', 'c'), '{a: c\n# note\n}\n'],
])

// biome-ignore format: a case to a line
testCases('line endings', [
  ['delete the last line of a file without a break', 'a: 1\nb: 2', (f) => f.delete('b'), 'a: 1'],
  ['add below a block scalar without a break', 'a: |\n  x', (f) => f.set('b', 1), 'a: |-\n  x\nb: 1'],
  ['a block scalar keeps the break that it ends with', 'a: |\n  x\nb: 1', (f) => f.delete('b'), 'a: |\n  x\n'],
  ['a stripped one needs none', 'a: |-\n  x\nb: 1', (f) => f.delete('b'), 'a: |-\n  x'],
  ['a final break in a value is quoted where the file has none', 'a: 1', (f) => f.set('a', 'x\ny\n'), 'a: "x\\ny\\n"'],
  ['CRLF in a block header', 'a: | # c\r\n  x\r\nb: 1\r\n', (f) => f.set('a', 'p\nq'), 'a: |- # c\r\n  p\r\n  q\r\nb: 1\r\n'],
  ['bare CR', 'a:\r  b: 1\r', (f) => f.set('a.c', [1]), 'a:\r  b: 1\r  c:\r    - 1\r'],
  ['CRLF after the only line has gone', 'a: 1\r\n  # c', (f) => { f.delete('a'); f.set('b', [1]) }, 'b:\r\n  - 1'],
  ['mixed', 'a:\r\n  b: 1\r\nc: 2\n', (f) => { f.set('a.d', 1); f.set('e', 1) }, 'a:\r\n  b: 1\r\n  d: 1\r\nc: 2\ne: 1\n'],
  ['a byte order mark stays first', '\uFEFF- a: 1\n  b: 2\n', (f) => f.insert('[0]', 'x'), '\uFEFF- x\n- a: 1\n  b: 2\n'],
  ['a byte order mark later on is text', 'a: x\uFEFF\n', (f) => f.setComments('a', { foot: 'c' }), 'a: x\uFEFF\n# c\n'],
  ['and so is a no-break space', '- b: 1\n  \u00A0a: 2\n', (f) => f.sort('[0]', { by: (node) => -node.decode() }), '- \u00A0a: 2\n  b: 1\n'],
  ['a key that starts with a byte order mark', 'a: 1\n\uFEFFb: 2\n', (f) => f.set('\uFEFFb', 3), 'a: 1\n\uFEFFb: 3\n'],
  ['a byte order mark starts no comment', '&\uFEFF# c\n', (f) => { f.get('').anchor = 'a' }, '&a c\n'],
  ['a tight comment above a value', '- a:\n#note\n    b\n- c\n', (f) => f.set('[1]', 'd'), '- a:\n#note\n    b\n- d\n'],
])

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
