import { expect, test } from 'vitest'
import { parse } from '../../../../src/index'
import { testCases } from '../../../support/cases'
import { errorOf } from '../../../support/tree'

const values = { n: 3, s: 'off', tree: { k: [1] }, "f('}', {a: 1})": 'call', nothing: null, again: '${n}' }
const expand = (file) => file.expand((expression) => values[expression])
// biome-ignore format: a case to a line
testCases('expand', [
  ['a whole scalar takes any value', 'a: ${n} # c\nb: "${ tree }"\nc: ${s}\n', expand, 'a: 3 # c\nb:\n  k:\n    - 1\nc: "off"\n'],
  ['a part stays a string', 'a: ${n}${n}\nb: >\n  long ${s}\n  text\n', expand, 'a: "33"\nb: >\n  long off\n  text\n'],
  ['keys and every document', 'k${n}: 1\n---\n- x${n}\n', expand, 'k3: 1\n---\n- x3\n'],
  ['$${ is a literal, and results are not expanded again', 'a: $${n} ${again}\n', expand, 'a: ${n} ${n}\n'],
  ['braces nest', 'a: "${f(\'}\', {a: 1})}"\n', expand, 'a: "call"\n'],
  ['only below a node', 'a: ${n}\nb: ${n}\n', (f) => expand(f.get('b')), 'a: ${n}\nb: 3\n'],
  ['a subtree is no part of a string', 'a: ${n}\nb: x${tree}\n', expand, { error: 'BAD_VALUE' }],
  ['a placeholder must be closed', 'a: ${n\n', expand, { error: 'SYNTAX' }],
])

test('an error of expand points at its placeholder, and keeps its cause', () => {
  const cause = new Error('no such name')
  const error = errorOf(() =>
    parse('a: |\n  one\n  two ${x}\n').expand(() => {
      throw cause
    }),
  )
  expect(error).toMatchObject({ code: 'BAD_VALUE', line: 3, column: 7, path: ['a'], cause })
})
