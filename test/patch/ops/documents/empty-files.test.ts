import { testCases } from '../../../support/cases'

// biome-ignore format: a case to a line
testCases('a file without a document', [
  ['is added as an empty one', 'a: 1\n', (f, { parse }) => f.addDocument(parse('')), 'a: 1\n---\n'],
  ['which can be filled', 'a: 1\n', (f, { parse }) => f.addDocument(parse('')).set('b', 2), 'a: 1\n---\nb: 2\n'],
  ['and keeps its comments', 'a: 1\n', (f, { parse }) => f.addDocument(parse('# parked\n')), 'a: 1\n---\n# parked\n'],
])
