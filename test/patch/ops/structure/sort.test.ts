import { testCases } from '../../../support/cases'

// biome-ignore format: a case to a line
testCases('sort', [
  ['blank lines and the header stay', '# licence\nb: 1 # b\n\n# about a\na:\n  z: 1\n  c: 2\n', (f) => f.sort(''), '# licence\n# about a\na:\n  z: 1\n  c: 2\n\nb: 1 # b\n'],
  ['deep leaves lists', 'b:\n  - z: 1\n    c: 2\n  - 0\na: {z: 1, c: 2}', (f) => f.sort('', { deep: true }), 'a: {c: 2, z: 1}\nb:\n  - c: 2\n    z: 1\n  - 0'],
  ['by a field', '- name: b\n- name: a # first\n', (f) => f.sort('', { by: 'name' }), '- name: a # first\n- name: b\n'],
  ['by a list of keys', 'z: 1\nkind: 2\napiVersion: 3\n', (f) => f.sort('', { by: ['apiVersion', 'kind'] }), 'apiVersion: 3\nkind: 2\nz: 1\n'],
  ['by a comparison', '- 1\n- 3\n- 2\n', (f) => f.sort('', { by: (a, b) => b.decode() - a.decode() }), '- 3\n- 2\n- 1\n'],
  ['<< stays first', 'd: &d {x: 1}\nm:\n  <<: *d\n  b: 1\n  0: 1\n', (f) => f.sort('m'), 'd: &d {x: 1}\nm:\n  <<: *d\n  0: 1\n  b: 1\n'],
  ['flow with comments', 'l: [ # hosts\n  b, # two\n  a # one\n]\n', (f) => f.sort('l'), 'l: [ # hosts\n  a, # one\n  b # two\n]\n'],
  ['a scalar', 'a: 1\n', (f) => f.sort('a'), { error: 'WRONG_KIND' }],
])
