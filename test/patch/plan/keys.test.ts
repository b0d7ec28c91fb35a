import { testCases } from '../../support/cases'

// biome-ignore format: a case to a line
testCases('keys', [
  ['explicit', '? a\n: 1\nb: 2\n', (f) => f.delete('a'), 'b: 2\n'],
  ['anchored', '&k a: 1\nb: *k\n', (f) => f.delete('a'), 'b: &k a\n'],
  ['a block collection with a comment', 'a:\n  ? - k # c\n  : 1\n', (f) => f.copy('a', 'b'), 'a:\n  ? - k # c\n  : 1\nb:\n  ? - k # c\n  : 1\n'],
  ['in flow form, below a comment', 'a: |\n  x\n# c\n[k]: 1\n', (f) => f.set('a', 1), 'a: 1\n# c\n[k]: 1\n'],
  ['aliased', 'a: &k x\n*k : 1\n', (f) => f.set('x', 2), 'a: &k x\n*k : 2\n'],
  ['a space before the colon', 'a  : 1\n', (f) => f.set('a', [1]), 'a  :\n  - 1\n'],
  ['too long to be implicit', 'a: 1\n', (f) => f.set('k'.repeat(1025), 2), `a: 1\n? ${'k'.repeat(1025)}\n: 2\n`],
  ['renamed past that length', 'a: 1\n', (f) => f.rename('a', 'k'.repeat(1025)), `? ${'k'.repeat(1025)}\n: 1\n`],
  ['numbers among numbers', 'r:\n  200: ok\n', (f) => f.set('r.404', 'gone'), 'r:\n  200: ok\n  404: gone\n'],
  ['quoted numbers among quoted numbers', "r:\n  '200': ok\n  default: x\n", (f) => f.set('r.404', 'gone'), "r:\n  '200': ok\n  default: x\n  '404': gone\n"],
  ['the last duplicate wins', 'a: 1\na: 2\n', (f) => f.set('a', 3), 'a: 1\na: 3\n'],
  ['delete removes every duplicate', 'a: 1\nb: 2\na: 3\n', (f) => f.delete('a'), 'b: 2\n'],
  ['<< as text', 'a: 1\n', (f) => f.set(['<<'], { b: 1 }), 'a: 1\n"<<":\n  b: 1\n'],
  ['<< as text for an alias that cannot be merged', 'a: &a 1\nl: [*a]\n', (f) => f.move('l[0]', '<<'), 'a: &a 1\nl: []\n"<<": *a\n'],
  ['<< as a merge', 'a: &a {b: 1}\nc:\n  d: 1\n', (f, { raw }) => f.set('c.<<', raw('*a'), { at: 'first' }), 'a: &a {b: 1}\nc:\n  <<: *a\n  d: 1\n'],
  ['an empty key keeps its name when its anchor moves', '[&a : 1, [x, *a]]\n', (f) => f.move([0], [1]), '[[x, &a ], {*a : 1}]\n'],
  ['or goes into flow', 'b: &a\n*a : 1\n', (f) => Object.assign(f.get(''), { style: 'flow' }), '{ b: &a , *a : 1 }\n'],
  ['or is handed to an alias in flow', 'a: &x\nb: [*x, 1]\n*x : 1\n', (f) => f.delete('a'), 'b: [&x , 1]\n*x : 1\n'],
  ['or changes places with one', 'a: &x\nb: [*x]\n*x : 1\n', (f) => f.move('a', 'a', { at: 'last' }), 'b: [&x ]\n*x : 1\na: *x\n'],
  ['or is removed', '&a : 1\n', (f) => Object.assign(f.get(['']).key, { anchor: '' }), '?\n: 1\n'],
  ['and when its alias is inlined', 'b: &a\nc: {*a : 1}\n', (f) => f.get(['c', '']).key.inline(), 'b: &a\nc: {? : 1}\n'],
  ['a colon that is indented below its ?', '?\n  : b\n', (f) => f.set([''], 'x\n'), { error: 'SYNTAX' }],
  ['also below a key with text', '- ? a\n    : b\n', (f) => f.set('[0].a', 'x\n'), { error: 'SYNTAX' }],
])
