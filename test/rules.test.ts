// The editing rules, each with its exact output.
import { assign, testCases } from './support/cases'

// biome-ignore format: a case to a line
testCases('nothing else changes', [
  ['equal data in another order', 'a: {x: 1, z: 2}\n', (f) => f.set('a', { z: 2, x: 1 }), 'a: {x: 1, z: 2}\n'],
  ['an edit and its reverse', 'a: 1\nb: 2\n', (f) => { f.delete('a'); f.set('a', 1, { at: 'first' }) }, 'a: 1\nb: 2\n'],
  ['nested JSON', '{\n\t"a": {},\n\t"l": [1, 2]\n}', (f) => { f.set('a.b', { c: [null] }); f.append('l', 'x') }, '{\n\t"a": {\n\t\t"b": {\n\t\t\t"c": [\n\t\t\t\tnull\n\t\t\t]\n\t\t}\n\t},\n\t"l": [1, 2, "x"]\n}'],
  ['tight JSON', '{"a":1}', (f) => f.set('b', { c: [1, 'x\ny'] }), '{"a":1,"b":{"c":[1,"x\\ny"]}}'],
  ['raw text in JSON', '{"a": 1}', (f, { raw }) => f.set('a', raw('k: &x 0x10 # c\nl: *x')), '{"a": {"k": 16, "l": 16}}'],
  ['JSON has no infinity', '{"a": 1}', (f) => f.set('a', Infinity), { error: 'BAD_VALUE' }],
  ['JSON has no comments', '{"a": 1}', (f) => f.setComments('a', { line: 'x' }), { error: 'BAD_VALUE' }],
  ['an empty JSON object', '{}\n', (f) => f.set('a', 'b'), '{"a": "b"}\n'],
  ['an empty YAML mapping', '{}\n', (f) => f.set('a', 'b'), 'a: b\n', { filename: 'values.yaml' }],
  ['JSON with comments', '# c\n{"a": "b"}\n', (f) => f.set('c', { d: 'e' }), '# c\n{"a": "b", "c": {"d": "e"}}\n'],
])

// biome-ignore format: a case to a line
testCases('a replaced value keeps', [
  ['single quotes', "a: 'x'\n", (f) => f.set('a', "it's"), "a: 'it''s'\n"],
  ['double quotes over several lines', 'a: "x"\n', (f) => f.set('a', 'p\nq'), 'a: "p\\nq"\n'],
  ['a folded block', 'a: >\n  x\n', (f) => f.set('a', 'p\nq\n'), 'a: >\n  p\n\n  q\n'],
  ['the quotes of its items', 'a: ["x", "z"]\n', (f) => f.set('a', ['c', 1]), 'a: ["c", 1]\n'],
  ['its line breaks, where most of the text stays', 'a: >\n  cmd --a 1\n  --b 2\n  --c 3\nb: one two\n  three four\n', (f) => { f.set('a', 'cmd --a 7 --b 2 --c 9\n'); f.set('b', 'one two three 4') }, 'a: >\n  cmd --a 7\n  --b 2\n  --c 9\nb: one two\n  three 4\n'],
  ['and not for another text', 'a: >\n  one two\n  three\n', (f) => f.set('a', 'p q r s\n'), 'a: >\n  p q r s\n'],
  ['a switch when a boolean is assigned', 'a: yes\n', assign('a', 'value', 'false'), 'a: false\n'],
  ['flow style', 'a: [ 1 ]\n', (f) => f.set('a', [2, 3]), 'a: [ 2, 3 ]\n'],
  ['its indent', 'a:\n      b: 1\n', (f) => f.set('a', { c: 2 }), 'a:\n      c: 2\n'],
  ['its alignment', 'a:     1\n', (f) => f.set('a', 'x'), 'a:     x\n'],
  ['digit groups and case', 'a: 1_000\nb: 0xff\nc: 0o17\nd: 1.0\n', (f) => { f.set('a', 2500000); f.set('b', 171); f.set('c', 8); f.set('d', 2) }, 'a: 2_500_000\nb: 0xab\nc: 0o10\nd: 2.0\n'],
  ['no radix that a reader would miss', 'a: 0x1F\nb: 0644\n', (f) => { f.set('a', -1); f.set('b', 0) }, 'a: -1\nb: 0\n'],
  ['yes and no in YAML 1.1', 'a: Yes\nb: off\n', (f) => { f.set('a', false); f.set('b', true) }, 'a: No\nb: on\n', { dialect: '1.1' }],
  ['a plain date', 'a: 2024-01-02\n', (f) => f.set('a', '2025-03-04'), 'a: 2025-03-04\n'],
  ['a standard tag that fits', 'a: !!str 5\nb: !!str 5\n', (f) => { f.set('a', '6'); f.set('b', 6) }, 'a: !!str 6\nb: 6\n'],
  ['a custom tag on a number, but not on another kind', 'a: !env 80\nb: !GetAtt x.z\n', (f) => { f.set('a', 81); f.set('b', ['x', 'w']) }, 'a: !env 81\nb:\n  - x\n  - w\n'],
  ['no tag that would turn a number into a string', 'a: !Ref Size\n', (f) => f.set('a', 5), 'a: 5\n'],
  ['the comment on its key', 'a: # why\n  b: 1 # inner\n', (f) => f.set('a', 2), 'a: 2 # why\n'],
  ['the comment on a block header', 'a: |  # why\n  x\n', (f) => f.set('a', 2), 'a: 2  # why\n'],
  ['a comment that raw text does not replace', 'a: 1  # old\nb: 1  # old\n', (f, { raw }) => { f.set('a', raw('0x2')); f.set('b', raw('2 # new')) }, 'a: 0x2  # old\nb: 2  # new\n'],
  ['its type when text is assigned', 'a: 1\nb: no\nc: true\n', (f) => { f.get('a').value = '1.10'; f.get('b').value = 'yes'; f.get('c').value = '7' }, 'a: 1.10\nb: yes\nc: "7"\n'],
  ['a collection has no text to assign', 'a: [1]\n', assign('a', 'value', 'x'), { error: 'WRONG_KIND' }],
])

// biome-ignore format: a case to a line
testCases('a new string', [
  ...['off', 'Y', '007', '4481e22', '12:30', '2024-01-02', '1_000', '0b11', '.inf', '~', '=', 'e5', '+1', '1.'].map((text) => [`${text} is quoted`, 'a: 1\n', (f) => f.set('a', text), `a: "${text}"\n`]),
  ...['1.2.3', 'v1', '80:80', 'a:b', 'a#b', '-x', 'http://h/p?q=1', 'é', '1Gi', 'x'.repeat(50).concat(' ').repeat(4).trim()].map((text) => [`${text.slice(0, 20)} is plain`, 'a: 1\n', (f) => f.set('a', text), `a: ${text}\n`]),
  ['takes the quotes that the file uses most', "a: 'x'\nb: 'x'\nc: \"x\"\n", (f) => f.set('d', '1'), "a: 'x'\nb: 'x'\nc: \"x\"\nd: '1'\n"],
  ['counts them as the file is now', "a: 'x'\nb: 1\n", (f) => { f.set('c', '1'); f.delete('a'); f.delete('c'); f.set('b', '2') }, 'b: "2"\n'],
  ['copies the quotes of all items', "- 'a'\n- 'b'\n", (f) => f.append('', 'c'), "- 'a'\n- 'b'\n- 'c'\n"],
  ['and of all keys', '"a": 1\n', (f) => f.set('b', 'x'), '"a": 1\n"b": x\n'],
  ['but not of some', "- 'a'\n- b\n", (f) => f.append('', 'c'), "- 'a'\n- b\n- c\n"],
  ['takes a style that is asked for', 'a: 1\n', (f) => { f.set('a', 'x', { style: 'single' }); f.set('b', [1], { style: 'flow' }) }, "a: 'x'\nb: [1]\n"],
  ['numbers read in every dialect', '', (f) => f.set('', [1e21, 1e-7, -0, Number.NaN, 2n ** 64n]), '- 1.0e+21\n- 1.0e-7\n- -0.0\n- .nan\n- 18446744073709551616\n'],
])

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

// biome-ignore format: a case to a line
testCases('an entry owns', [
  ['its three comments', 'a: 1\n# head\nb: 2 # line\n  # foot\n# other\nc: 3\n', (f) => f.delete('b'), 'a: 1\n# other\nc: 3\n'],
  ['which can stay', 'a: 1\n# head\nb: 2 # line\nc: 3\n', (f) => f.delete('b', { keepComments: true }), 'a: 1\n# head\n# line\nc: 3\n'],
  ['no comment that a blank line parts from it', 'a: 1\n\n# section\n\nb: 2\nc: 3\n', (f) => f.delete('b'), 'a: 1\n\n# section\n\nc: 3\n'],
  ['a second block at the top', '# licence\n\n# about a\na: 1\nb: 2\n', (f) => f.delete('a'), '# licence\n\nb: 2\n'],
  ['the blank run at the start of its collection', 'a:\n  b: 1\n\n  c: 2\n', (f) => f.delete('a.b'), 'a:\n  c: 2\n'],
  ['the blank run at the end of the file', 'a: 1\n\nb: 2\n', (f) => f.delete('b'), 'a: 1\n'],
  ['not the run that parts outer entries', 'a:\n  x: 1\n\n  z: 2\n\n\nb: 1\n', (f) => f.delete('a.z'), 'a:\n  x: 1\n\n\nb: 1\n'],
  ['not the run that parts the header from the next comment', '# licence\na: 1\n\n# about b\nb: 2\n', (f) => f.delete('a'), '# licence\n\n# about b\nb: 2\n'],
  ['an emptied root', '# licence\na: 1\n', (f) => f.delete('a'), '# licence\n{}\n'],
])

const shared = 'base: &b\n  x: 1\n  sub:\n    k: "v"\ncopy: *b\nheir:\n  <<: *b\n  own: 1\n'
// biome-ignore format: a case to a line
testCases('shared values', [
  ['through an alias, a copy is inlined', shared, (f) => f.set('copy.x', 2), shared.replace('copy: *b', 'copy:\n  x: 2\n  sub:\n    k: "v"')],
  ['an equal value inlines nothing', shared, (f) => { f.set('copy.x', 1); f.sort('copy.sub'); f.delete('copy.none'); f.merge('copy', { x: 1 }, { shared: 'error' }) }, shared],
  ['below an inherited key, that key is copied', shared, (f) => f.set('heir.sub.l', 2), `${shared}  sub:\n    k: "v"\n    l: 2\n`],
  ['an inherited key is deleted by inlining <<', shared, (f) => f.delete('heir.x'), shared.replace('  <<: *b\n', '  sub:\n    k: "v"\n')],
  ['or at its anchor', shared, (f) => f.delete('heir.x', { shared: 'anchor' }), shared.replace('  x: 1\n', '')],
  ['an alias is replaced', shared, (f) => f.set('copy', 0), shared.replace('copy: *b', 'copy: 0')],
  ['an alias can be an error', shared, (f) => f.set('copy.x', 2, { shared: 'error' }), { error: 'SHARED_VALUE' }],
  ['and so can an inherited key', shared, (f) => f.delete('heir.x', { shared: 'error' }), { error: 'SHARED_VALUE' }],
  ['an alias is set as a value', shared, (f) => f.set('more', f.get('copy')), `${shared}more: *b\n`],
  ['but makes no cycle', 'a: &a\n  x: 1\nb: *a\n', (f) => f.set('a.self', f.get('b')), 'a: &a\n  x: 1\n  self:\n    x: 1\nb: *a\n'],
])

// biome-ignore format: a case to a line
testCases('text stays text', [
  ['a value', 'a: 1\n', (f) => f.set('a', 'x\n---\nb: 2'), 'a: |-\n  x\n  ---\n  b: 2\n'],
  ['a key', 'a: 1\n', (f) => f.set(['k: 1\nl'], 2), 'a: 1\n"k: 1\\nl": 2\n'],
  ['a comment', 'a: 1\nb: 1\n', (f) => f.setComments('b', { head: 'x\rc: 1\u2028d: 1' }), 'a: 1\n# x\n# c: 1\n# d: 1\nb: 1\n'],
  ['a line comment', 'a: 1\n', assign('a', 'lineComment', '# x\nb: 2'), { error: 'BAD_VALUE' }],
  ['a tag', 'a: 1\n', assign('a', 'tag', '!x 2\nb:'), { error: 'BAD_VALUE' }],
  ['an anchor', 'a: 1\n', assign('a', 'anchor', 'x 2\nb:'), { error: 'BAD_VALUE' }],
  ['raw text is one value', 'a: 1\n', (f, { raw }) => f.set('a', raw('1\n---\nb: 2')), { error: 'BAD_VALUE' }],
  ['__proto__', 'a: 1\n', (f) => f.set('__proto__.x', 1), 'a: 1\n__proto__:\n  x: 1\n'],
])
