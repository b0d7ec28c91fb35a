import { expect, test } from 'vitest'
import { merge3, parse } from '../../../src/index'
import { testCases } from '../../support/cases'

const ALL = { defaults: { quotes: 'single', indent: 4, indentLists: false, null: '~' } }
const VALUE = { m: { v: '1', z: null }, l: [null] }

// biome-ignore format: a case to a line
testCases('defaults', [
  ['in an empty file', '', (f) => f.update('', VALUE), "m:\n    v: '1'\n    z: ~\nl:\n- ~\n", ALL],
  ['in a new document', 'a: 1\n', (f) => f.addDocument(VALUE), "a: 1\n---\nm:\n    v: '1'\n    z: ~\nl:\n- ~\n", ALL],
  ['give way to each habit', 'a:\n  b: "2"\n  c: null\n  d:\n    - 1\n', (f) => f.merge('', VALUE), 'a:\n  b: "2"\n  c: null\n  d:\n    - 1\nm:\n  v: "1"\n  z: null\nl:\n  - null\n', ALL],
  ['indent the body of a block scalar', 'a: 1\n', (f) => f.set('b', 'x\n'), 'a: 1\nb: |\n    x\n', ALL],
  ['quote no word, and spare escapes', 'a: 1\n', (f) => f.set('b', ['word', "it's: so"]), 'a: 1\nb:\n- word\n- "it\'s: so"\n', ALL],
  ['an empty null, which flow cannot hold', 'a: [1]\n', (f) => { f.set('b', null); f.append('a', null) }, 'a: [1, null]\nb:\n', { defaults: { null: '' } }],
  ['leave JSON as JSON', '{"a": 1}\n', (f) => f.merge('', { a: null, b: '1' }), '{"a": null, "b": "1"}\n', ALL],
  ['hold in embedded YAML', 'a: |\n  k: 1\n', (f) => f.get('a').embedded((inner) => inner.set('m.z', null)), 'a: |\n  k: 1\n  m:\n      z: ~\n', ALL],
])

test('merge3 takes them, for what a resolver writes', () => {
  const versions = { base: 'a: 1\n', ours: 'a: 2\n', theirs: 'a: 3\n' }
  expect(merge3(versions, { ...ALL, resolve: () => ({ v: '1' }) }).text).toBe("a:\n    v: '1'\n")
})

test.each([
  [null, 'must be an object'],
  [{ quote: 'single' }, '"quote"'],
  [{ quotes: 'back' }, 'defaults.quotes'],
  [{ indent: 0 }, 'defaults.indent'],
  [{ indent: '2' }, 'defaults.indent'],
  [{ indentLists: 'no' }, 'defaults.indentLists'],
  [{ null: null }, 'defaults.null'],
  [{ null: 'nil' }, 'defaults.null'],
])('%j is refused', (defaults, reason) => {
  expect(() => parse('', { defaults })).toThrow(
    expect.objectContaining({ code: 'BAD_VALUE', message: expect.stringContaining(reason) }),
  )
})
