import { describe, expect, test } from 'vitest'
import { nodeBehind } from '../../../src/codec/draft/adopt'
import { collectionDraft, scalarDraft } from '../../../src/codec/draft/draft'
import { parse } from '../../../src/index'
import { syncAt } from '../../../src/patch/sync/update'
import { testCases } from '../../support/cases'

const by = (change) => (file) => file.update('', (data) => void change(data))
const swap = (data, first, second) => Object.assign(data, { [first]: data[second], [second]: data[first] })
const rekey = (data, from, to) => {
  data[to] = data[from]
  delete data[from]
  return data[to]
}

// biome-ignore format: a case to a line
testCases('the objects of a draft', [
  ['items that change places and all their fields', '- {a: 1} # one\n- {a: 2} # two\n', by((d) => { d.reverse(); d[0].a = 1; d[1].a = 2 }), '- {a: 1} # two\n- {a: 2} # one\n'],
  ['items that swap their names', '- name: a # first\n  v: 1\n- name: b # second\n  v: 2\n', by((d) => { d[0].name = 'b'; d[1].name = 'a' }), '- name: b # first\n  v: 1\n- name: a # second\n  v: 2\n'],
  ['of equal items, the one that was removed goes', '- k: v # first\n- k: v # second\n', by((d) => d.shift()), '- k: v # second\n'],
  ['a new item that equals an old one does not take its place', '- k: v # old\n', by((d) => { d.unshift({ k: 'v' }) }), '- k: v\n- k: v # old\n'],
  ['items in a new array', 'l:\n- v: 1 # one\n- v: 2 # two\n', by((d) => { d.l = d.l.slice(1); d.l[0].v = 1 }), 'l:\n- v: 1 # two\n'],
  ['a renamed object with other fields', '# why\nold:\n  x: 1 # x\nz: 2\n', by((d) => { rekey(d, 'old', 'fresh').x = 9 }), '# why\nfresh:\n  x: 9 # x\nz: 2\n'],
  ['a renamed empty one', '# why\nold: {}\nz: 2\n', by((d) => rekey(d, 'old', 'fresh')), '# why\nfresh: {}\nz: 2\n'],
  ['a moved one with other fields', 'a:\n  k: 1\n  # why\n  m:\n    x: 0x1 # x\nb:\n  k: 2\n', by((d) => { d.b.m2 = d.a.m; delete d.a.m; d.b.m2.x = 9 }), 'a:\n  k: 1\nb:\n  k: 2\n  # why\n  m2:\n    x: 0x9 # x\n'],
  ['an item in another list', 'a:\n  - k: 0\n  # why\n  - k: 1\nb:\n  - k: 1\n', by((d) => d.b.push(d.a.pop())), 'a:\n  - k: 0\nb:\n  - k: 1\n  # why\n  - k: 1\n'],
  ['two that swap keys take their insides, and the keys keep their comments', '# main\na:\n  h: !Ref A # of A\n# spare\nb:\n  h: B # of B\n', by((d) => swap(d, 'a', 'b')), '# main\na:\n  h: B # of B\n# spare\nb:\n  h: !Ref A # of A\n'],
  ['and the comment above their first key', 'a:\n  # of A\n  h: A\nb:\n  h: B\n', by((d) => swap(d, 'a', 'b')), 'a:\n  h: B\nb:\n  # of A\n  h: A\n'],
  ['a swap keeps a <<', 'd: &d\n  k: 1\na:\n  <<: *d\n  x: 1\nb:\n  <<: *d\n  x: 2 # two\n', by((d) => swap(d, 'a', 'b')), 'd: &d\n  k: 1\na:\n  <<: *d\n  x: 2 # two\nb:\n  <<: *d\n  x: 1\n'],
  ['one that makes way for a new one', 'now:\n  v: 1 # leaks\n', by((d) => { d.before = d.now; d.now = { v: 2 } }), 'now:\n  v: 2\nbefore:\n  v: 1 # leaks\n'],
  ['but not for its own spread', 'db:\n  h: x # main\n  p: 5\n', by((d) => { d.copy = d.db; d.db = { ...d.db, p: 6 } }), 'db:\n  h: x # main\n  p: 6\ncopy:\n  h: x\n  p: 5\n'],
  ['one that is wrapped and changed', 'a:\n  x: 1 # x\n', by((d) => { d.a = { x: 1, inner: d.a }; d.a.inner.x = 2 }), 'a:\n  x: 1\n  inner:\n    x: 2 # x\n'],
  ['one that is unwrapped and changed', 'a:\n  k: 1\n  in:\n    k: 1 # k\n', by((d) => { d.a = d.a.in; d.a.k = 2 }), 'a:\n  k: 2 # k\n'],
  ['a parent and its child change places', 'a:\n  p: 1 # p\n  c:\n    q: 1 # q\n', by((d) => { const { a } = d; d.a = a.c; delete a.c; d.a.up = a }), 'a:\n  q: 1 # q\n  up:\n    p: 1 # p\n'],
  ['a moved one with its anchor', 'a:\n  k: 1\n  m: &m {x: 1}\nb:\n  k: 2\nc: *m\n', by((d) => { d.b.m = d.a.m; delete d.a.m }), 'a:\n  k: 1\nb:\n  k: 2\n  m: &m {x: 1}\nc: *m\n'],
  ['one that is there twice has its comments once', 'a:\n  r: !Ref X # why\n', by((d) => { d.b = d.a; d.a.r = 'Z' }), 'a:\n  r: !Ref Z # why\nb:\n  r: !Ref Z\n'],
  ['a copy over another keeps the comments there', 'a:\n  r: !Ref X\nb:\n  r: X # mine\n', by((d) => { d.b = d.a }), 'a:\n  r: !Ref X\nb:\n  r: !Ref X # mine\n'],
  ['the items of an alias do not claim those of its anchor', 'a: &l\n- k: x # why\nb: *l\n', by((d) => { d.a = d.a.map((item) => ({ ...item })) }), 'a: &l\n- k: x # why\nb: *l\n'],
  ['in flow, with CRLF', 'l: [\r\n  {a: 1}, # one\r\n  {a: 2}, # two\r\n]\r\n', by((d) => { d.l.shift(); d.l[0].a = 1 }), 'l: [\r\n  {a: 1}, # two\r\n]\r\n'],
  ['below a path', 'l:\n- v: 1 # one\n- v: 2 # two\n', (f) => f.update('l', (d) => { d.shift(); d[0].v = 1 }), 'l:\n- v: 1 # two\n'],
])

describe('the keys of a draft', () => {
  /** Updates a text to a mapping of [key, value, path of the old key] rows, in which a list of rows is a mapping. */
  function updated(text, rows) {
    const file = parse(text)
    const draftOf = (value) =>
      Array.isArray(value) ? collectionDraft('mapping', value.map(entryOf)) : scalarDraft(value)
    const entryOf = ([key, value, from]) => ({
      key: { ...scalarDraft(key), was: from && nodeBehind(file.get(from)).holder.key },
      value: draftOf(value),
    })
    file.transaction(() =>
      syncAt(nodeBehind(file.get('')), [], { key: null, value: draftOf(rows) }, { shared: 'local' }),
    )
    return file.toString()
  }

  // biome-ignore format: a case to a line
  test.each([
    ['a rename with another value', '# why\ndebug: true # by May\n', [['trace', 5, 'debug']], '# why\ntrace: 5 # by May\n'],
    ['two that swap names', 'a: 1 # first\nb: 2 # second\n', [['b', 1, 'a'], ['a', 2, 'b']], 'b: 1 # first\na: 2 # second\n'],
    ['one that takes the name of a removed one', 'a: 1 # first\nb: 2 # second\n', [['b', 1, 'a']], 'b: 1 # first\n'],
    ['one whose name a new key takes', 'a: 1 # first\n', [['b', 1, 'a'], ['a', 1]], 'b: 1 # first\na: 1\n'],
    ['a move with another value', 'a: true # why\nm:\n  k: 1\n', [['m', [['k', 1], ['b', false, 'a']]]], 'm:\n  k: 1\n  b: false # why\n'],
    ['a move onto a name in use', 'a: 1 # outer\nm:\n  a: 2 # inner\n', [['m', [['b', 2, 'm.a'], ['a', 1, 'a']]]], 'm:\n  b: 2 # inner\n  a: 1 # outer\n'],
  ])('%s', (_, text, rows, result) => {
    expect(updated(text, rows)).toBe(result)
  })
})
