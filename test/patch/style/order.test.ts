import { expect, test } from 'vitest'
import { parse } from '../../../src/index'
import { testCases } from '../../support/cases'

// The word in angle brackets is the new one, at its right place.
const ORDERS = {
  'numbered names': 'node1 node2 <node9> node10',
  'numbered names, on no evidence': 'node1 node2 <node10>',
  'names that were sorted by code unit': 'node1 node10 <node11> node2',
  'numbered names in either case': 'a1 B2 <b3> B10 c1',
  versions: 'v1.9.0 <v1.10.0> v1.11.2 v2.0.0',
  'a release after its candidates': '1.0.0-rc1 1.0.0 1.1.0-rc1 <1.1.0-rc2> 1.1.0',
  'newest first': '<v12> v11 v10 v9',
  'backwards, in the middle': 'd c <b> a',
  'a pinned first entry': 'sdk <aaa> args http path',
  'two pinned entries': 'name version <aaa> args http path',
  'a pinned last entry': 'linux mac <solaris> windows default',
  'one entry out of place': 'a b x c d <e> f g',
  'no order': '<c> m a z b y d',
}

test.each(Object.entries(ORDERS))('sorted follows the order of the collection: %s', (_, line) => {
  const fresh = /<(.+)>/.exec(line)[1]
  const wanted = line.replace(/[<>]/g, '').split(' ')
  const present = wanted.filter((word) => word !== fresh)
  const list = parse(present.map((word) => `- ${word}\n`).join(''))
  list.append('', fresh, { at: 'sorted' })
  expect(list.decode()).toEqual(wanted)
  const mapping = parse(`{${present.map((word) => `${word}: 1`).join(', ')}}\n`)
  mapping.set([fresh], 1, { at: 'sorted' })
  expect(Object.keys(mapping.decode())).toEqual(wanted)
})

test('a long collection shows its order by a sample', () => {
  const file = parse(`sdk: 0\n${Array.from({ length: 1500 }, (_, at) => `n${2 * at}: 0\n`).join('')}`)
  file.set('n101', 1, { at: 'sorted' })
  file.set('a', 1, { at: 'sorted' })
  expect(file.toString()).toContain('n100: 0\nn101: 1\nn102: 0\n')
  expect(file.toString()).toMatch(/^sdk: 0\na: 1\nn0: 0\n/)
})

const SORTED = { at: 'sorted' }

// biome-ignore format: a case to a line
testCases('sorted', [
  ['decimal keys by size', '-1: a\n0.1: a\n0.5: a\n', (f) => f.set(['0.25'], 'b', SORTED), '-1: a\n0.1: a\n"0.25": b\n0.5: a\n'],
  ['quoted ones as versions', '"3.8": a\n"3.9": a\n', (f) => f.set(['3.10'], 'b', SORTED), '"3.8": a\n"3.9": a\n"3.10": b\n'],
  ['numbers that are versions', '[3.8, 3.9, 3.10]\n', (f) => f.append('', 3.11, SORTED), '[3.8, 3.9, 3.10, 3.11]\n'],
  ['items by the field that they are sorted by', '- { id: 9, name: a }\n- { id: 9, name: c }\n', (f) => f.append('', { id: 1, name: 'b' }, SORTED), '- { id: 9, name: a }\n- { id: 1, name: b }\n- { id: 9, name: c }\n'],
  ['and last if there is none', '- name: m\n- name: a\n- name: z\n', (f) => f.append('', { name: 'b' }, SORTED), '- name: m\n- name: a\n- name: z\n- name: b\n'],
  ['next to the sorted keys, and apart from a pinned one', 'sdk: 1\n\nb: 1\nc: 1\n', (f) => f.set('a', 1, SORTED), 'sdk: 1\n\na: 1\nb: 1\nc: 1\n'],
  ['below <<', 'x: &x {k: 1}\nm:\n  <<: *x\n  b: 1\n', (f) => f.set('m.A', 1, SORTED), 'x: &x {k: 1}\nm:\n  <<: *x\n  A: 1\n  b: 1\n'],
  ['decimal keys, by sort', '10.5: a\n2.5: a\n-0.5: a\n3: a\nb: a\n', (f) => f.sort(), '-0.5: a\n2.5: a\n3: a\n10.5: a\nb: a\n'],
  ['which are no numbers beside longer versions', '1.3: a\n1.2.1: a\n1.2: a\n', (f) => f.sort(), '1.2: a\n1.2.1: a\n1.3: a\n'],
])

// biome-ignore format: a case to a line
testCases('at', [
  ['names the key that moves, between blank lines', 'a: 1\n\n# why\nb: 2\n\nc: 3\nd: 4\n', (f) => f.move('b', 'x.b', { at: { after: 'b' } }), 'a: 1\n\nx:\n  # why\n  b: 2\n\nc: 3\nd: 4\n'],
  ['at the top of a group', 'a: 1\n\nb: 2\nc: 3\n', (f) => f.move('b', 'z', { at: { before: 'b' } }), 'a: 1\n\nz: 2\nc: 3\n'],
  ['as the only key', 'm:\n  b: 2\n', (f) => f.move('m.b', 'm.x.z', { at: { before: 'b' } }), 'm:\n  x:\n    z: 2\n'],
  ['in flow', '{a: 1, b: 2, c: 3}\n', (f) => f.move('b', 'x.z', { at: { after: 'b' } }), '{a: 1, x: {z: 2}, c: 3}\n'],
  ['above a repeat of the key before it', 'a: 1\nb: 2\na: 3\n', (f) => f.move('b', 'x.z', { at: { after: 'b' } }), 'a: 1\nx:\n  z: 2\na: 3\n'],
  ['names the item that moves by a selector', '- id: a\n- id: b\n', (f) => f.move('[0]', '[0]', { at: { after: '[id=a]' } }), '- id: a\n- id: b\n'],
  ['names an inherited key', 'x: &x {r: 1}\nm:\n  <<: *x\n  s: 1\n', (f) => f.set('m.k', 2, { at: { after: 'r' } }), 'x: &x {r: 1}\nm:\n  <<: *x\n  k: 2\n  s: 1\n'],
  ['and an override still goes below its <<', 'x: &x {r: 1, k: 1}\nm:\n  <<: *x\n', (f) => f.set('m.k', 2, { at: { before: 'r' } }), 'x: &x {r: 1, k: 1}\nm:\n  <<: *x\n  k: 2\n'],
])
