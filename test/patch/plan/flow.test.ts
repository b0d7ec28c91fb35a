import { testCases } from '../../support/cases'

// biome-ignore format: a case to a line
testCases('flow', [
  ['empty inside flow', 'a: [x, []]\n', (f) => f.append('a[1]', 'z'), 'a: [x, [z]]\n'],
  ['empty with a comment', 'a: [\n  # none\n]\n', (f) => f.append('a', 1), 'a: [\n  # none\n  1\n]\n'],
  ['a trailing comma on one line', 'a: [x, z,]\n', (f) => f.append('a', 'w'), 'a: [x, z, w,]\n'],
  ['the comma goes before the comment', 'a: [\n  1 # one\n]\n', (f) => f.append('a', 2), 'a: [\n  1, # one\n  2\n]\n'],
  ['the last of several lines', 'a: [\n  1, # one\n  # two\n  2 # 2\n]\n', (f) => f.delete('a[1]'), 'a: [\n  1 # one\n]\n'],
  ['the first of one line', 'a: [ 1, 2 ]\n', (f) => f.delete('a[0]'), 'a: [ 2 ]\n'],
  ['the last of one line', 'a: [ 1, 2 ]\n', (f) => f.delete('a[1]'), 'a: [ 1 ]\n'],
  ['the only one', 'a: [ 1 ] # c\n', (f) => f.delete('a[0]'), 'a: [] # c\n'],
  ['aligned', 'a: [1,\n    2]\n', (f) => { f.append('a', 3); f.delete('a[0]') }, 'a: [2,\n    3]\n'],
  ['a colon that touches a bracket', 'm: {a:[x]}\n', (f) => f.set('m.a', 1), 'm: {a: 1}\n'],
  ['no spaces', 'a: [x,z]\n', (f) => f.insert('a[1]', 'w'), 'a: [x,w,z]\n'],
  ['[a: b]', 'l: [a: b]\n', (f) => f.set('l[0].c', 'd'), 'l: [{a: b, c: d}]\n'],
  ['a comma in a new string', 'a: [x]\n', (f) => f.append('a', 'p, q'), 'a: [x, "p, q"]\n'],
  ['several lines in a new string', 'a: [x]\n', (f) => f.append('a', 'p\nq'), 'a: [x, "p\\nq"]\n'],
  ['a comment at the margin', '{a: b\n# note\n}\n', (f) => f.set('a', 'c'), '{a: c\n# note\n}\n'],
])
