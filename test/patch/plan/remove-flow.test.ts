import { testCases } from '../../support/cases'

const LEADING = 'o:\n  [ a\n  , b # two\n  , c\n  ]\n'

// biome-ignore format: a case to a line
testCases('a comma that starts a line', [
  ['goes with the first entry, and the second moves up', LEADING, (f) => f.delete('o[0]'), 'o:\n  [ b # two\n  , c\n  ]\n'],
  ['goes with the entry behind it', LEADING, (f) => f.delete('o[1]'), 'o:\n  [ a\n  , c\n  ]\n'],
  ['also with the last', LEADING, (f) => f.delete('o[2]'), 'o:\n  [ a\n  , b # two\n  ]\n'],
  ['takes its line along if it is alone there', 'o: {\r\n  a: 1\r\n  ,\r\n  b: 2\r\n}\r\n', (f) => f.delete('o.b'), 'o: {\r\n  a: 1\r\n}\r\n'],
])
