import { expect, test } from 'vitest'
import { parse } from '../../../../src/index'
import { testCases } from '../../../support/cases'
import { errorOf } from '../../../support/tree'

const inner = (edit) => (file) => file.get('c').embedded(edit)
// biome-ignore format: a case to a line
testCases('embedded', [
  ['lines come and go, and the others stay', 'c: |+\n    a: 1\n  \n    b: 2\n    e: 2\n    d: 3\n', inner((f) => { f.delete('d'); f.set('z', [1], { at: 'first' }) }), 'c: |+\n    z:\n      - 1\n    a: 1\n  \n    b: 2\n    e: 2\n'],
  ['in quotes, the wrapping stays', 'c: "a: 1\\n\\\n  b: \\u0041\\n"\n', inner((f) => f.set('a', '2')), 'c: "a: \\"2\\"\\n\\\n  b: \\u0041\\n"\n'],
  ['JSON stays JSON', "c: '{\"a\": 1}'\n", inner((f) => f.set('b', "it's")), "c: '{\"a\": 1, \"b\": \"it''s\"}'\n"],
  ['a failure changes nothing', 'c: |\n  a: 1\n', inner((f) => { f.set('a', 2); f.insert('a', 1) }), { error: 'KEY_EXISTS' }],
  ['only in a string', 'c: [1]\n', inner(() => 0), { error: 'WRONG_KIND' }],
])

test('an error in embedded YAML points into the outer file', () => {
  const file = parse('x: 1\nc: |\n    a: 1\n    b: c: d\n', { filename: 'map.yaml' })
  expect(errorOf(() => inner(() => 0)(file))).toMatchObject({
    code: 'SYNTAX',
    filename: 'map.yaml',
    line: 4,
    column: 8,
  })
})
