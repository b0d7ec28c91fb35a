import { expect, test } from 'vitest'
import { parse } from '../../../../src/index'
import { testCases } from '../../../support/cases'

const move = (from, to, options) => (file) => file.move(from, to, options)

// [name, the flat text, its path, the deeper path, the nested text]
const NESTINGS = [
  ['a scalar', '# h\na: 1 # l\n  # f\n\nz: 2\n', 'a', 'a.b', '# h\na:\n  b: 1 # l\n    # f\n\nz: 2\n'],
  ['by several steps', 'a: 1\n', 'a', 'a.b[0].c', 'a:\n  b:\n    - c: 1\n'],
  ['a mapping that has the key', 'a: # l\n    b: 1\n', 'a', 'a.b', 'a:\n    b: # l\n        b: 1\n'],
  ['a list at the indent of its key', 'a:\n- 1\nz: 2\n', 'a', 'a.b', 'a:\n  b:\n  - 1\nz: 2\n'],
  ['a mapping in a list', 'a:\n  # h\n  b: 1\n  c: 2\n', 'a', 'a[0]', 'a:\n  # h\n  - b: 1\n    c: 2\n'],
  ['a block scalar', 'a: | # l\n  x\n\n  w\n', 'a', 'a.b', 'a:\n  b: | # l\n    x\n\n    w\n'],
  ['an item', '- x # l\n- w\n', '[0]', '[0].name', '- name: x # l\n- w\n'],
  ['an item that is a mapping', '- a: 1\n  b: 2\n', '[0]', '[0].c', '- c:\n    a: 1\n    b: 2\n'],
  ['nothing', 'a:\nz: 1\n', 'a', 'a.b', 'a:\n  b:\nz: 1\n'],
  ['an anchor, whose aliases keep their data', 'a: &x !t 1\nz: *x\n', 'a', 'a.b', 'a:\n  b: &x !t 1\nz: *x\n'],
  ['as a flow list among such', '- n: [a]\n- n: b # l\n', '[1].n', '[1].n[0]', '- n: [a]\n- n: [b] # l\n'],
  ['in flow', 'a: {b: 1, c: 2} # l\n', 'a.b', 'a.b.d', 'a: {b: {d: 1}, c: 2} # l\n'],
  ['the root', '# top\n\na: 1 # l\nb: 2\n', '', 'spec', '# top\n\nspec:\n  a: 1 # l\n  b: 2\n'],
  ['in JSON', '{\n  "a": 1\n}\n', 'a', 'a.b', '{\n  "a": {\n    "b": 1\n  }\n}\n'],
  ['with CRLF', 'a: 1\r\nz: 2', 'a', 'a[0]', 'a:\r\n  - 1\r\nz: 2'],
]
testCases(
  'wrapping',
  NESTINGS.map(([name, flat, from, to, nested]) => [name, flat, move(from, to), nested]),
)
testCases(
  'unwrapping',
  NESTINGS.map(([name, flat, from, to, nested]) => [name, nested, move(to, from), flat]),
)

test('a node that is wrapped and unwrapped stays the same node', () => {
  const file = parse('a:\n  x: 1\n')
  const node = file.get('a.x')
  file.move('a', 'a[0].b')
  expect(file.get('a[0].b.x')).toBe(node)
  file.move('a[0].b', 'a')
  expect(file.get('a.x')).toBe(node)
})

// biome-ignore format: a case to a line
testCases('two comments of a flow collection', [
  ['both stay when the root is wrapped', '{ # a\n  k: 1\n} # b\n', move('', 'in'), '# b\nin: { # a\n    k: 1\n  }\n'],
  ['a line comment stays on its line at the root', 'a: v  # c\n', move('a', ''), 'v  # c\n'],
  ['and under an explicit key', '? k\n:\n  a: | # c\n    v\n', move('k.a', 'k'), '? k\n: | # c\n  v\n'],
  ['also beside another', '? k\n: # b\n  - v # c\n', move('k[0]', 'k'), '? k\n: v # c\n# b\n'],
  ['a comment beside the marker stays there', '--- # b\na: v # c\n', move('a', ''), '--- # b\nv\n# c\n'],
  ['or above a block', '? k\n:\n  a: # c\n    - v\n', move('k.a', 'k'), '? k\n: # c\n  - v\n'],
  ['the second keeps off the margin, where `yaml` refuses it', '{ o: {\n  k: 1 # a\n  # b\n}}\n', move('o.k', 'o'), '{ o: 1 # a\n # b\n}\n'],
])

test('a value is wrapped up to the depth limit, and past it not one level is written', () => {
  const text = 'a:\n  b: [1]\n'
  const wrapped = (levels) => {
    const file = parse(text, { limits: { depth: 6 } })
    file.move('a', ['a', ...Array(levels).fill('x')])
    return file.decode()
  }
  expect(wrapped(3)).toEqual({ a: { x: { x: { x: { b: [1] } } } } })
  for (const levels of [4, 600])
    expect(() => wrapped(levels)).toThrow(expect.objectContaining({ code: 'LIMIT', line: 2, column: 3 }))
})

// biome-ignore format: a case to a line
testCases('a word below a comment', [
  ['is wrapped in a block list, whatever the other lists are', 'k: [\n  b,\n]\nz: # why\n  word\n', move('z', 'z[0]'), 'k: [\n  b,\n]\nz:\n  - word # why\n'],
])
