import { testCases } from '../support/cases'

// biome-ignore format: a case to a line
testCases('nothing else changes', [
  ['equal data in another order', 'a: {x: 1, z: 2}\n', (f) => f.set('a', { z: 2, x: 1 }), 'a: {x: 1, z: 2}\n'],
  ['an edit and its reverse', 'a: 1\nb: 2\n', (f) => { f.delete('a'); f.set('a', 1, { at: 'first' }) }, 'a: 1\nb: 2\n'],
  ['nested JSON', '{\n\t"a": {},\n\t"l": [1, 2]\n}', (f) => { f.set('a.b', { c: [null] }); f.append('l', 'x') }, '{\n\t"a": {\n\t\t"b": {\n\t\t\t"c": [\n\t\t\t\tnull\n\t\t\t]\n\t\t}\n\t},\n\t"l": [1, 2, "x"]\n}'],
  ['tight JSON', '{"a":1}', (f) => f.set('b', { c: [1, 'x\ny'] }), '{"a":1,"b":{"c":[1,"x\\ny"]}}'],
  ['raw text in JSON', '{"a": 1}', (f, { raw }) => f.set('a', raw('k: &x 0x10 # c\nl: *x')), '{"a": {"k": 16, "l": 16}}'],
  ['JSON has no infinity', '{"a": 1}', (f) => f.set('a', Infinity), { error: 'BAD_VALUE' }],
  ['JSON has no comments', '{"a": 1}', (f) => f.setComments('a', { line: 'x' }), { error: 'BAD_VALUE' }],
  ['an empty JSON object', '{}\n', (f) => f.set('a', 'b'), '{"a": "b"}\n'],
  ['an empty YAML mapping', '{}\n', (f) => f.set('a', 'b'), 'a: b\n', { filename: 'values.yaml' }],
  ['JSON with comments', '# c\n{"a": "b"}\n', (f) => f.set('c', { d: 'e' }), '# c\n{"a": "b", "c": {"d": "e"}}\n'],
])
