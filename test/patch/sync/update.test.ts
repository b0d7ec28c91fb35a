import { testCases } from '../../support/cases'

const steps = '- name: a # first\n  v: 1\n# about b\n- name: b\n  v: 0x2\n'
// biome-ignore format: a case to a line
testCases('update', [
  ['an item that stays is not replaced by an equal one from a list that goes', '- !t word\n- - !Ref word\n', (f) => f.update('', ['word']), '- !t word\n'],
  ['a value is unwrapped while another key inherits it', 'x: 1\n# of b\nb: &b\n  z:\n    k: v\n<<: *b\n# of y\ny: 2\n', (f) => f.update('', { y: 2, b: { k: 'v' }, z: { k: 'v' }, x: 1 }, { order: true }), '# of y\ny: 2\n# of b\nb:\n  k: v\nz:\n  k: v\nx: 1\n'],
  ['and that key comes first', 'x: 1\n# of b\nb: &b\n  z:\n    k: v\n<<: *b\n', (f) => f.update('', { z: { k: 'v' }, x: 1, b: { k: 'v' } }, { order: true }), 'z:\n  k: v\nx: 1\n# of b\nb:\n  k: v\n'],
  ['an anchored value keeps its tag when its alias changes and comes first', 'a: &x !Ref One\nb: [*x]\n', (f) => f.update('', { b: ['Two'], a: 'One' }, { order: true }), 'b: [!Ref Two]\na: &x !Ref One\n'],
  ['an anchored value keeps its comments then too', 'a: &x\n  - p # why\n  - q\nb: *x\n', (f) => f.update('', { b: ['q'], a: ['p', 'q'] }, { order: true }), 'b:\n  - q\na: &x\n  - p # why\n  - q\n'],
  ['an alias under a key that overrides another is judged after its anchor', 'b: &b {j: 0}\nm:\n  <<: *b\n  k: &x 1\n  j: *x\n', (f) => f.update('m', { j: 1, k: 2 }), 'b: &b {j: 0}\nm:\n  <<: *b\n  k: &x 2\n  j: 1\n'],
  ['an alias that is written out keeps its line comment without its first key', 'b: &b\n  j: 1\n  k: 2\nl:\n  - *b # why\n', (f) => f.update('l', [{ k: 2 }]), 'b: &b\n  j: 1\n  k: 2\nl:\n  - k: 2 # why\n'],
  ['an empty key stays apart from a ? key that has no colon', '? a\nb: 1\n: 2\n', (f) => f.update('', { a: null, '': 2 }), '? a\n?\n: 2\n'],
  ['an alias that comes before its moved anchor gets the right data', 'k: &x\n  p: word\n  q: 0x1F\n  r: last\nm:\n  <<: *x\n  s: other\n', (f) => f.update('', [{ p: 'word', q: 31, r: 'last', s: 'other' }, { p: 'word', q: 31, r: 'last' }]), '- p: word\n  q: 0x1F\n  r: last\n  s: other\n- &x\n  p: word\n  q: 0x1F\n  r: last\n'],
  ['an alias keeps its line comment when its list is emptied', 'b: &b [1]\nl:\n  - *b # why\n', (f) => f.update('l', [[]]), 'b: &b [1]\nl:\n  - [] # why\n'],
  ['the comment of a first key goes with it after those of its siblings', '# of a\na:\n# of b\nb:\n# of c\nc:\n', (f) => f.update('', {}), '{}\n'],
  ['a moved and changed item keeps its comments', steps, (f) => f.update('', [{ name: 'b', v: 3 }, { name: 'a', v: 1 }]), '# about b\n- name: b\n  v: 0x3\n- name: a # first\n  v: 1\n'],
  ['a renamed item keeps them too', steps, (f) => f.update('', (d) => { d[0].name = 'z' }), steps.replace('name: a', 'name: z')],
  ['another item does not get its tag or comment', '- name: A\n  value: !Ref A # secret\n', (f) => f.update('', [{ name: 'C', value: 'lit' }]), '- name: C\n  value: lit\n'],
  ['a renamed key keeps its place, tag and comments', 'a: !Ref X # c\nb: 1\nd:\n  k: 1 # k\n', (f) => f.update('', { b: 1, c: 'X', e: { k: 1 } }), 'c: !Ref X # c\nb: 1\ne:\n  k: 1 # k\n'],
  ['the most alike item is continued', '- alpha # a\n- beta-1 # b\n', (f) => f.update('', ['beta-2']), '- beta-2 # b\n'],
  ['all keys change in flow', 'a: { x: 1 }\n', (f) => f.update('a', { z: 2 }), 'a: { z: 2 }\n'],
  ['nulls and tags stay', 'a:\nb: !Ref x\nc: ~\n', (f) => f.update('', { a: null, b: 'z', c: null }), 'a:\nb: !Ref z\nc: ~\n'],
  ['an alias stays while it is equal', 'a: &x 1\nb: *x\n', (f) => f.update('', { a: 2, b: 2 }), 'a: &x 2\nb: *x\n'],
  ['and is detached where it must differ', 'a: &x 1\nb: *x\n', (f) => f.update('', (d) => { d.a = 2 }), 'a: &x 2\nb: 1\n'],
  ['a merge gets an override', 'a: &x\n  k: 1\nb:\n  <<: *x\n', (f) => f.update('', (d) => { d.a.k = 2 }), 'a: &x\n  k: 2\nb:\n  <<: *x\n  k: 1\n'],
  ['a merge that gives too much is inlined', 'a: &x\n  k: 1\nb:\n  <<: *x\n', (f) => f.update('', (d) => { d.a.l = 2 }), 'a: &x\n  k: 1\n  l: 2\nb:\n  k: 1\n'],
  ['a scalar by a function', 'a: 1\n', (f) => f.update('a', (n) => n + 1), 'a: 2\n'],
  ['an empty file by a function', '# c\n', (f) => f.update('', (d) => { d.a = 1 }), '# c\na: 1\n'],
  ['a path that is absent', 'a: 1\n', (f) => f.update('b.c', [1]), 'a: 1\nb:\n  c:\n    - 1\n'],
  ['a late bad value', 'a: 1\n', (f) => f.update('', { a: 2, b: () => 1 }), { error: 'BAD_VALUE' }],
])
