import { assign, testCases } from '../../../support/cases'

// biome-ignore format: a case to a line
testCases('a replaced value keeps', [
  ['the header of a document that follows a ...', 'x\n...\n# top\n\n# of k\nk: 1\n', (f) => f.documents[1].set('', ['a']), 'x\n...\n# top\n\n- a\n'],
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
