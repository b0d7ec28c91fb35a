import { testCases } from '../../support/cases'

// biome-ignore format: a case to a line
testCases('an entry owns', [
  ['its three comments', 'a: 1\n# head\nb: 2 # line\n  # foot\n# other\nc: 3\n', (f) => f.delete('b'), 'a: 1\n# other\nc: 3\n'],
  ['which can stay', 'a: 1\n# head\nb: 2 # line\nc: 3\n', (f) => f.delete('b', { keepComments: true }), 'a: 1\n# head\n# line\nc: 3\n'],
  ['no comment that a blank line parts from it', 'a: 1\n\n# section\n\nb: 2\nc: 3\n', (f) => f.delete('b'), 'a: 1\n\n# section\n\nc: 3\n'],
  ['a second block at the top', '# licence\n\n# about a\na: 1\nb: 2\n', (f) => f.delete('a'), '# licence\n\nb: 2\n'],
  ['the blank run at the start of its collection', 'a:\n  b: 1\n\n  c: 2\n', (f) => f.delete('a.b'), 'a:\n  c: 2\n'],
  ['the blank run at the end of the file', 'a: 1\n\nb: 2\n', (f) => f.delete('b'), 'a: 1\n'],
  ['not the run that parts outer entries', 'a:\n  x: 1\n\n  z: 2\n\n\nb: 1\n', (f) => f.delete('a.z'), 'a:\n  x: 1\n\n\nb: 1\n'],
  ['not the run that parts the header from the next comment', '# licence\na: 1\n\n# about b\nb: 2\n', (f) => f.delete('a'), '# licence\n\n# about b\nb: 2\n'],
  ['an emptied root', '# licence\na: 1\n', (f) => f.delete('a'), '# licence\n{}\n'],
])
