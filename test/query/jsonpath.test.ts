// Where RFC 9535 and RFC 9485 say more than the compliance suite tries.
import { expect, test } from 'vitest'
import { parse } from '../../src'
import { errorOf } from '../support/tree'

const select = (data: unknown, query: string) =>
  parse(JSON.stringify(data))
    .query(query)
    .map((node) => node.decode())

// biome-ignore format: a table
test.each([
  ['$[?@ <= 0.5]', [0.25, 0.5, 1, 1.5], [0.25, 0.5]],
  ['$[?0.05==@]', [0.05, 1.05], [0.05]],
  ['$[?@ == 0e3 || @ == 0.0E-1]', [0, 1000], [0]],
  ['$[?@ > -0.5 && @ < 10.05]', [-1, 0, 10.04, 10.06], [0, 10.04]],
  ['$[?@ == "0.5"]', ['0.5', '1.5', 0.5], ['0.5']],
  ['$.v0.e1', { v0: { e1: 1 }, v1: { e1: 2 } }, [1]],
  ['$["\\u001b"]', { '\x1b': 1, K: 2 }, [1]],
  ["$[?@ == 'a\\u0000\\\\u0001\\'\"']", ['a\0\\u0001\'"', 'a'], ['a\0\\u0001\'"']],
  ['$[?length(@) == 1]', ['😀', 'ab', 'a', [0], { a: 0 }, 1], ['😀', 'a', [0], { a: 0 }]],
  ['$[?@ > "\\uFFFD"]', ['😀', 'a'], ['😀']],
  ['$[?@.a == @.b]', [{ a: {}, b: [] }, { a: { 0: 1 }, b: [1] }, { a: [{ x: 1 }], b: [{ x: 1 }] }], [{ a: [{ x: 1 }], b: [{ x: 1 }] }]],
  ['$.l[?@[?@ == $.want]]', { want: 2, l: [[1], [2]] }, [[2]]],
  ['$[?@.length == 1]', [[0], { length: 1 }], [{ length: 1 }]],
  ['$[?match(@, "1")]', [1, '1', ['1']], ['1']],
  ['$[?match(@, "[a-z]+")]', [{}, null, true, 'a'], ['a']],
  ['$[?match(@.none, ".*")]', [{}], []],
])('%s', (query, data, found) => {
  expect(select(data, query)).toEqual(found)
})

// biome-ignore format: a table
test.each([
  ["it's", ["it's"], ['its']],
  ['a\\-b', ['a-b'], ['ab']],
  ['[a\\-c]', ['-', 'c'], ['b']],
  ["[',-]", ["'", ',', '-'], ['a']],
  ['[^-]', ['a', '😀'], ['-']],
  ['a{10}', ['a'.repeat(10)], ['a']],
  ['[0-9a-f]{2,12}', ['0a', 'f'.repeat(12)], ['0', 'f'.repeat(13)]],
  ['^a', ['a'], ['ab']],
  ['a|b$', ['a', 'b'], ['ab', 'xb']],
  ['.', ['😀', '\u2028'], ['\n', '\r', 'ab']],
  ['\\p{Lu}[\\P{L}x]', ['A1', 'Éx'], ['Ab']],
  ['(a|)/b', ['a/b', '/b'], ['b']],
])('the pattern %s', (pattern, matched, missed) => {
  expect(select([...matched, ...missed], `$[?match(@, ${JSON.stringify(pattern)})]`)).toEqual(matched)
})

test.each(['\\d', '(?:1)', '1+?', '(1', '1)|(1', '[^]', '[9-0]', '1{2,1}', '\\p{Latin}'])(
  '%s is no I-Regexp, and matches nothing',
  (pattern) => {
    for (const name of ['match', 'search'])
      expect(select(['1'], `$[?${name}(@, ${JSON.stringify(pattern)})]`)).toEqual([])
  },
)

test.each(['$[?@ == 00.5]', '$[?@ == 01]', '$[0.5]', '$[?!@.a == 1]', '$[?length(@) && @.a]', '$[?!true]'])(
  '%s is refused',
  (query) => {
    expect(errorOf(() => select([], query)).code).toBe('BAD_PATH')
  },
)

test('long integers are compared with all their digits', () => {
  const file = parse('[9007199254740992, 9007199254740993]')
  expect(file.query('$[?@ == 9007199254740993]').map(({ value }) => value)).toEqual(['9007199254740993'])
})

test('a comparison sees through aliases and merge keys, and stops at a recursive one', () => {
  expect(parse('a: &a {x: [1]}\nb: {<<: *a}\nc: {x: [2]}\n').query('$[?@ == $.a]')).toHaveLength(2)
  expect(errorOf(() => parse('a: &a [*a]\nb: &b [*b]\n').query('$[?@ == $.a]')).code).toBe('LIMIT')
})
