import { expect, test } from 'vitest'
import * as yaml from 'yaml'
import { parse } from '../../../src/index'
import { testCases } from '../../support/cases'
import { errorOf } from '../../support/tree'

// biome-ignore format: a case to a line
testCases('applyPatch', [
  ['move carries comments', 'a: 1\n# why\nb: 2 # c\nm:\n  k: 1\n', (f) => f.applyPatch([{ op: 'move', from: '/b', path: '/m/b' }]), 'a: 1\nm:\n  k: 1\n  # why\n  b: 2 # c\n'],
  ['copy overwrites in place', 'a: 1 # c\nb: 2\nc: 3\n', (f) => f.applyPatch([{ op: 'copy', from: '/a', path: '/b' }]), 'a: 1 # c\nb: 1 # c\nc: 3\n'],
  ['an index counts after the move', '- a\n- [x]\n- [z]\n', (f) => f.applyPatch([{ op: 'move', from: '/0', path: '/1/-' }]), '- [x]\n- [z, a]\n'],
  ['an alias and its anchor are one list', 'a: &l [1, 2, 3]\nb: *l\n', (f) => f.applyPatch([{ op: 'move', from: '/b/0', path: '/a/-' }], { shared: 'anchor' }), 'a: &l [2, 3, 1]\nb: *l\n'],
  ['also for an index on the way', 'a: &l [1, [x], [z]]\nb: *l\n', (f) => f.applyPatch([{ op: 'move', from: '/b/0', path: '/a/1/-' }], { shared: 'anchor' }), 'a: &l [[x], [z, 1]]\nb: *l\n'],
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

// biome-ignore format: a case to a line
testCases('a move between lists', [
  ['a move to the end of its own list', 'l: [a, b, c]\n', (f) => f.applyPatch([{ op: 'move', from: '/l/0', path: '/l/-' }]), 'l: [b, c, a]\n'],
  ['a move within a list of a list', 'm:\n  l: [a, b, c]\n', (f) => f.applyPatch([{ op: 'move', from: '/m/l/0', path: '/m/l/2' }]), 'm:\n  l: [b, c, a]\n'],
  ['a move from a list into its alias', 'l: &l [a, b, c]\nm: *l\n', (f) => f.applyPatch([{ op: 'move', from: '/l/0', path: '/m/-' }]), 'l: &l [b, c]\nm: [a, b, c, a]\n'],
])
