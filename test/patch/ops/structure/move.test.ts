import { testCases } from '../../../support/cases'

const other = (library, text, path = '') => library.parse(text).get(path)
// biome-ignore format: a case to a line
testCases('move, copy and rename', [
  ['a block is re-indented', 'a:\n  # head\n  b: |  # line\n    x\n  c: 1\nd: 2\n', (f) => f.move('a.b', 'b'), 'a:\n  c: 1\nd: 2\n# head\nb: |  # line\n  x\n'],
  ['within a list', '- a # 1\n- b\n- c\n', (f) => f.move('[0]', '[2]'), '- b\n- c\n- a # 1\n'],
  ['beside a sibling', 'a: 1\nb: 2\nc: 3\n', (f) => f.move('c', 'c', { at: { before: 'b' } }), 'a: 1\nc: 3\nb: 2\n'],
  ['to a later item', '- a\n- l: [1]\n', (f) => f.move('[0]', '[1].l[1]'), '- l: [1, a]\n'],
  ['one level down keeps the indent', 'a:\n    b: 1\n', (f) => f.move('a.b', 'a.c.b'), 'a:\n    c:\n        b: 1\n'],
  ['from a key to a list', 'a:\n  k: 1 # c\n  l: 2\nb:\n  - x\n', (f) => f.move('a', 'b[1]'), 'b:\n  - x\n  - k: 1 # c\n    l: 2\n'],
  ['into flow with its comment', 'a: 1 # c\nb: {k: 2}\n', (f) => f.move('a', 'b.a'), 'b: {k: 2,\n  a: 1 # c\n  }\n'],
  ['below its alias', 'a: &x\n  k: 1\nb: *x\n', (f) => f.move('a', 'a', { at: 'last' }), 'b: &x\n  k: 1\na: *x\n'],
  ['into itself', 'a:\n  b: 1\n', (f) => f.move('a', 'a.c'), 'a:\n  c:\n    b: 1\n'],
  ['onto a key', 'a: 1\nb: 2\n', (f) => f.move('a', 'b'), { error: 'KEY_EXISTS' }],
  ['from nowhere', 'a: 1\n', (f) => f.copy('z', 'b'), { error: 'NOT_FOUND' }],
  ['a copy has the comments too', 'a: 1\n# head\nb: 0x1 # line\n', (f) => f.copy('b', 'c'), 'a: 1\n# head\nb: 0x1 # line\n# head\nc: 0x1 # line\n'],
  ['tags keep their escapes', 'a: [!x%21 1]\nb: !x%21 2\nc: !<!z[> 3\n', (f) => { f.copy('b', 'd'); f.copy('c', 'e') }, 'a: [!x%21 1]\nb: !x%21 2\nc: !<!z[> 3\nd: !x%21 2\ne: !<!z[> 3\n'],
  ['a key that needs quotes', 'a: 1\n', (f) => f.rename('a', 'no'), '"no": 1\n'],
  ['a key by assignment', 'a: 1\nb: 2\n', (f) => { f.get('a').key.value = 'b' }, { error: 'KEY_EXISTS' }],
  ['an item has no key', '- 1\n', (f) => f.rename('[0]', 'a'), { error: 'WRONG_KIND' }],
  ['a node of another file', 'a:\n    b: 1\n', (f, library) => f.set('c', other(library, "k: # lead\n  # head\n  m:\n    n: 'q' # line\n", 'k')), "a:\n    b: 1\nc: # lead\n    # head\n    m:\n        n: 'q' # line\n"],
  ['with its aliases resolved', 'a: 1\n', (f, library) => f.set('b', other(library, 'd: &d\n  x: 1\nv: &v 2\nk:\n  <<: *d\n  z: *v\n', 'k')), 'a: 1\nb:\n  x: 1\n  z: 2\n'],
  ['and its anchors renamed', 'a: &x 1\nz: *x\n', (f, library) => f.set('b', other(library, '- &x 2\n- *x\n'), { at: { after: 'a' } }), 'a: &x 1\nb:\n  - &x_2 2\n  - *x_2\nz: *x\n'],
  ['in another dialect', 'a: 1\n', (f, { parse }) => f.set('b', parse('[yes, 0644]', { dialect: '1.1' }).get('')), 'a: 1\nb: [true, 0644]\n'],
])

// biome-ignore format: a case to a line
testCases('an inherited key', [
  ['an inherited key does not move onto the key that it comes from', 'a: &a\n  k: 1\nb:\n  <<: *a\n', (f) => f.move('b.k', 'a.k'), { error: 'KEY_EXISTS' }],
  ['an inherited key is renamed in its anchor', 'a: &a\n  k: 1\nb:\n  <<: *a\n  j: 2\n', (f) => f.rename('b.k', 'm', { shared: 'anchor' }), 'a: &a\n  m: 1\nb:\n  <<: *a\n  j: 2\n'],
  ['an inherited key is renamed in its own mapping', 'a: &a\n  k: 1\nb:\n  <<: *a\n  j: 2\n', (f) => f.rename('b.k', 'm'), 'a: &a\n  k: 1\nb:\n  m: 1\n  j: 2\n'],
])
