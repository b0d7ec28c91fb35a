import { testCases } from '../../support/cases'

const list = 'l:\n  - a # keep\n  - b\n'
// biome-ignore format: a case to a line
testCases('merge', [
  ['lists are replaced', list, (f) => f.merge('', { l: ['a', 'c', 'd'] }), 'l:\n  - a # keep\n  - c\n  - d\n'],
  ['appended', list, (f) => f.merge('', { l: ['a'] }, { lists: 'append' }), `${list}  - a\n`],
  ['or made unique', list, (f) => f.merge('', { l: ['a', 'c', 'c'] }, { lists: 'unique' }), `${list}  - c\n`],
  ['null is a value', 'a: 1\n', (f) => f.merge('', { a: null }), 'a: null\n'],
  ['a node brings its comments', 'a: 1\nb: 2 # own\n', (f, { parse }) => f.merge('', parse("b: 3\na: 2 # why\n\n# new\nc: 'x'\n")), "a: 2 # why\n# new\nc: 'x'\nb: 3 # own\n"],
  ['and adds to the head comment that is there', 'x: 1\n# own\na: 1\n', (f, { parse }) => { for (const _ of 'ab') f.merge('', parse('x: 1\n# new\na: 2\n')) }, 'x: 1\n# own\n# new\na: 2\n'],
  ['an empty file brings nothing', 'a: 1\n', (f, { parse }) => f.merge('', parse('# none\n')), 'a: 1\n'],
  ['an unknown mode', list, (f) => f.merge('', {}, { lists: 'zip' }), { error: 'BAD_VALUE' }],
])
