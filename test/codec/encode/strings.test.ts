import { assign, testCases } from '../../support/cases'

// biome-ignore format: a case to a line
testCases('a new string', [
  ...['off', 'Y', '007', '4481e22', '12:30', '2024-01-02', '1_000', '0b11', '.inf', '~', '=', 'e5', '+1', '1.'].map((text) => [`${text} is quoted`, 'a: 1\n', (f) => f.set('a', text), `a: "${text}"\n`]),
  ...['1.2.3', 'v1', '80:80', 'a:b', 'a#b', '-x', 'http://h/p?q=1', 'é', '1Gi', 'x'.repeat(50).concat(' ').repeat(4).trim()].map((text) => [`${text.slice(0, 20)} is plain`, 'a: 1\n', (f) => f.set('a', text), `a: ${text}\n`]),
  ['takes the quotes that the file uses most', "a: 'x'\nb: 'x'\nc: \"x\"\n", (f) => f.set('d', '1'), "a: 'x'\nb: 'x'\nc: \"x\"\nd: '1'\n"],
  ['counts them as the file is now', "a: 'x'\nb: 1\n", (f) => { f.set('c', '1'); f.delete('a'); f.delete('c'); f.set('b', '2') }, 'b: "2"\n'],
  ['copies the quotes of all items', "- 'a'\n- 'b'\n", (f) => f.append('', 'c'), "- 'a'\n- 'b'\n- 'c'\n"],
  ['and of all keys', '"a": 1\n', (f) => f.set('b', 'x'), '"a": 1\n"b": x\n'],
  ['but not of some', "- 'a'\n- b\n", (f) => f.append('', 'c'), "- 'a'\n- b\n- c\n"],
  ['takes a style that is asked for', 'a: 1\n', (f) => { f.set('a', 'x', { style: 'single' }); f.set('b', [1], { style: 'flow' }) }, "a: 'x'\nb: [1]\n"],
  ['numbers read in every dialect', '', (f) => f.set('', [1e21, 1e-7, -0, Number.NaN, 2n ** 64n]), '- 1.0e+21\n- 1.0e-7\n- -0.0\n- .nan\n- 18446744073709551616\n'],
])

// biome-ignore format: a case to a line
testCases('text stays text', [
  ['a value', 'a: 1\n', (f) => f.set('a', 'x\n---\nb: 2'), 'a: |-\n  x\n  ---\n  b: 2\n'],
  ['a key', 'a: 1\n', (f) => f.set(['k: 1\nl'], 2), 'a: 1\n"k: 1\\nl": 2\n'],
  ['a comment', 'a: 1\nb: 1\n', (f) => f.setComments('b', { head: 'x\rc: 1\u2028d: 1' }), 'a: 1\n# x\n# c: 1\n# d: 1\nb: 1\n'],
  ['a line comment', 'a: 1\n', assign('a', 'lineComment', '# x\nb: 2'), { error: 'BAD_VALUE' }],
  ['a tag', 'a: 1\n', assign('a', 'tag', '!x 2\nb:'), { error: 'BAD_VALUE' }],
  ['an anchor', 'a: 1\n', assign('a', 'anchor', 'x 2\nb:'), { error: 'BAD_VALUE' }],
  ['raw text is one value', 'a: 1\n', (f, { raw }) => f.set('a', raw('1\n---\nb: 2')), { error: 'BAD_VALUE' }],
  ['__proto__', 'a: 1\n', (f) => f.set('__proto__.x', 1), 'a: 1\n__proto__:\n  x: 1\n'],
])
