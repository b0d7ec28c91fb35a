import { expect, test } from 'vitest'
import * as yaml from 'yaml'
import { parse } from '../src/index'
import { testCases } from './support/cases'
import { errorOf } from './support/tree'

const steps = '- name: a # first\n  v: 1\n# about b\n- name: b\n  v: 0x2\n'
// biome-ignore format: a case to a line
testCases('update', [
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

const list = 'l:\n  - a # keep\n  - b\n'
// biome-ignore format: a case to a line
testCases('merge', [
  ['lists are replaced', list, (f) => f.merge('', { l: ['a', 'c', 'd'] }), 'l:\n  - a # keep\n  - c\n  - d\n'],
  ['appended', list, (f) => f.merge('', { l: ['a'] }, { lists: 'append' }), `${list}  - a\n`],
  ['or made unique', list, (f) => f.merge('', { l: ['a', 'c', 'c'] }, { lists: 'unique' }), `${list}  - c\n`],
  ['null is a value', 'a: 1\n', (f) => f.merge('', { a: null }), 'a: null\n'],
  ['a node brings its comments', 'a: 1\nb: 2 # own\n', (f, { parse }) => f.merge('', parse("b: 3\na: 2 # why\n\n# new\nc: 'x'\n")), "a: 2 # why\n# new\nc: 'x'\nb: 3 # own\n"],
  ['and adds to the head comment that is there', 'x: 1\n# own\na: 1\n', (f, { parse }) => { for (const _ of 'ab') f.merge('', parse('x: 1\n# new\na: 2\n')) }, 'x: 1\n# own\n# new\na: 2\n'],
  ['an empty file brings nothing', 'a: 1\n', (f, { parse }) => f.merge('', parse('# none\n')), 'a: 1\n'],
  ['an unknown mode', list, (f) => f.merge('', {}, { lists: 'zip' }), { error: 'BAD_VALUE' }],
])

// biome-ignore format: a case to a line
testCases('applyPatch', [
  ['move carries comments', 'a: 1\n# why\nb: 2 # c\nm:\n  k: 1\n', (f) => f.applyPatch([{ op: 'move', from: '/b', path: '/m/b' }]), 'a: 1\nm:\n  k: 1\n  # why\n  b: 2 # c\n'],
  ['copy overwrites in place', 'a: 1 # c\nb: 2\nc: 3\n', (f) => f.applyPatch([{ op: 'copy', from: '/a', path: '/b' }]), 'a: 1 # c\nb: 1 # c\nc: 3\n'],
  ['an index counts after the move', '- a\n- [x]\n- [z]\n', (f) => f.applyPatch([{ op: 'move', from: '/0', path: '/1/-' }]), '- [x]\n- [z, a]\n'],
  ['move up onto an ancestor', 'a:\n  b:\n    k: 1 # c\n', (f) => f.applyPatch([{ op: 'move', from: '/a/b', path: '/a' }]), 'a:\n  k: 1 # c\n'],
  ['replace is minimal', 'a:\n  k: 1 # c\n  l: 1\n', (f) => f.applyPatch([{ op: 'replace', path: '/a', value: { k: 1, l: 2 } }]), 'a:\n  k: 1 # c\n  l: 2\n'],
  ['a copy holds no alias', 'a: &a {x: 1}\nb:\n  <<: *a\n  l: [*a]\n', (f) => f.applyPatch([{ op: 'copy', from: '/b', path: '/c' }]), 'a: &a {x: 1}\nb:\n  <<: *a\n  l: [*a]\nc:\n  x: 1\n  l: [{x: 1}]\n'],
  ['minus zero is zero', 'a: [-0.0]\n', (f) => f.applyPatch([{ op: 'test', path: '/a', value: [0] }]), 'a: [-0.0]\n'],
  ...[['remove', '/b/<<', 'NOT_FOUND'], ['replace', '/b/<</x', 'NOT_FOUND'], ['test', '/b/<<', 'TEST_FAILED']].map(([op, path, error]) => [`<< is no member to ${op}`, 'a: &a {x: 1}\nb:\n  <<: *a\n', (f) => f.applyPatch([{ op, path, value: { x: 1 } }]), { error }]),
  ['a member named << takes nothing away', 'a: &a {x: 1}\nb:\n  <<: *a\n', (f) => f.applyPatch([{ op: 'add', path: '/b/<<', value: 2 }]), 'a: &a {x: 1}\nb:\n  x: 1\n  "<<": 2\n'],
  ['add creates no parents', 'a: 1\n', (f) => f.applyPatch([{ op: 'add', path: '/b/c', value: 1 }]), { error: 'NOT_FOUND' }],
])

test.each([
  { op: 'jump', path: '' },
  { op: 'add', path: '/a' },
  { op: 'remove', path: 'a' },
  { op: 'copy', path: '/b' },
  null,
])('the malformed operation %o is named by its index', (operation) => {
  const file = parse('a: 1\n')
  const error = errorOf(() => file.applyPatch([{ op: 'remove', path: '/a' }, operation]))
  expect(error).toMatchObject({ code: 'BAD_PATCH', message: expect.stringContaining('Operation 1') })
  expect(file.changed).toBe(false)
})

// The examples of RFC 7396, appendix A.
// biome-ignore format: an example to a line
test.each([
  [{ a: 'b' }, { a: 'c' }, { a: 'c' }],
  [{ a: 'b' }, { b: 'c' }, { a: 'b', b: 'c' }],
  [{ a: 'b' }, { a: null }, {}],
  [{ a: 'b', b: 'c' }, { a: null }, { b: 'c' }],
  [{ a: ['b'] }, { a: 'c' }, { a: 'c' }],
  [{ a: 'c' }, { a: ['b'] }, { a: ['b'] }],
  [{ a: { b: 'c' } }, { a: { b: 'd', c: null } }, { a: { b: 'd' } }],
  [{ a: [{ b: 'c' }] }, { a: [1] }, { a: [1] }],
  [['a', 'b'], ['c', 'd'], ['c', 'd']],
  [{ a: 'b' }, ['c'], ['c']],
  [{ a: 'foo' }, null, null],
  [{ a: 'foo' }, 'bar', 'bar'],
  [{ e: null }, { a: 1 }, { e: null, a: 1 }],
  [[1, 2], { a: 'b', c: null }, { a: 'b' }],
  [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
])('applyMergePatch on %j with %j', (original, patch, result) => {
  for (const [write, read] of [[JSON.stringify, JSON.parse], [yaml.stringify, yaml.parse]]) {
    const file = parse(write(original))
    file.applyMergePatch(patch)
    expect(read(file.toString())).toEqual(result)
  }
})

const overlay =
  (...actions) =>
  (file) =>
    file.applyOverlay({ overlay: '1.1.0', info: { title: 't', version: '1' }, actions })
const api = 'a:\n  tags: [x]\n  title: old # c\nb:\n  tags: [z]\n'
// biome-ignore format: a case to a line
testCases('applyOverlay', [
  ['arrays are concatenated', api, overlay({ target: '$.a', update: { tags: ['w'] } }), api.replace('[x]', '[x, w]')],
  ['an item is appended to each array', api, overlay({ target: '$.*.tags', update: 'w' }), api.replace('[x]', '[x, w]').replace('[z]', '[z, w]')],
  ['a primitive is replaced', api, overlay({ target: '$.a.title', update: 'new' }), api.replace('old', 'new')],
  ['copy merges, with comments', api, overlay({ target: '$.b', copy: '$.a' }), 'a:\n  tags: [x]\n  title: old # c\nb:\n  tags: [z, x]\n  title: old # c\n'],
  ['remove wins over update', api, overlay({ target: '$.b', remove: true, update: {} }), 'a:\n  tags: [x]\n  title: old # c\n'],
  ['no match is no error', api, overlay({ target: '$.none', update: 1 }), api],
  ['an anchor and its alias get it once', 'a: &x [1]\nb: *x\n', overlay({ target: '$.*', update: 2 }), 'a: &x [1, 2]\nb: *x\n'],
  ['an alias alone is edited locally', 'a: &x [1, 2, 3]\nb: *x\n', overlay({ target: '$.b[?@ < 3]', remove: true }), 'a: &x [1, 2, 3]\nb: [3]\n'],
  ...[{ target: '$.a', update: { title: {} } }, { target: '$.a', update: 1 }, { target: '$.a.*', update: 1 }, { target: '$.b', copy: '$.*' }, { target: '$.b', copy: '$.a', update: {} }, { target: '$[', remove: true }, { target: '$', remove: true }, { update: 1 }].map((action) => [`${JSON.stringify(action)} is refused`, api, overlay({ target: '$.a.title', update: 'new' }, action), { error: 'BAD_PATCH' }]),
  ['copy needs 1.1', api, (f) => f.applyOverlay({ overlay: '1.0.0', actions: [{ target: '$.b', copy: '$.a' }] }), { error: 'BAD_PATCH' }],
])
