import { assign, testCases } from '../../../support/cases'

// biome-ignore format: a case to a line
testCases('style, tag and anchor', [
  ['block to flow', 'a: # c\n  - 1\n  - k: p, q\n', assign('a', 'style', 'flow'), 'a: [1, { k: "p, q" }] # c\n'],
  ['block to flow with comments', 'a:\n  # head\n  - 1 # one\n', assign('a', 'style', 'flow'), 'a: [\n  # head\n  1 # one\n]\n'],
  ['between scalar styles', 'a: "x"\nb: x\nc: |\n  x\nd: "p\\nq"\n', (f) => { f.get('a').style = 'plain'; f.get('b').style = 'folded'; f.get('c').style = 'double'; f.get('d').style = 'single' }, 'a: x\nb: >-\n  x\nc: "x\\n"\nd: \'p\n\n  q\'\n'],
  ...[['"1"', 'plain'], ['"a: b"', 'plain'], ['1', 'double'], ['"\\a"', 'single'], ['""', 'literal'], ['[]', 'block'], ['x', 'flow'], ['x', 'bold']].map(([text, style]) => [`${text} cannot be ${style}`, `a: ${text}\n`, assign('a', 'style', style), { error: 'BAD_VALUE' }]),
  ['no block inside flow', 'a: [[1]]\n', assign('a[0]', 'style', 'block'), { error: 'BAD_VALUE' }],
  ['a tag comes and goes', 'a: x\nb: !old &k z\nc:\n  d: 1\n', (f) => { f.get('a').tag = '!Ref'; f.get('b').tag = ''; f.get('c').tag = '!T' }, 'a: !Ref x\nb: &k z\nc: !T\n  d: 1\n'],
  ['a tag with a handle', '%TAG !e! tag:e.org,2020:\n---\na: x\nb: 1\n', (f) => { f.get('a').tag = 'tag:e.org,2020:t'; f.delete('b') }, '%TAG !e! tag:e.org,2020:\n---\na: !e!t x\n'],
  ['a tag that does not fit', 'a: x\n', assign('a', 'tag', '!!int'), { error: 'BAD_VALUE' }],
  ['an anchor on an item', '- a: 1\n', assign('[0]', 'anchor', 'x'), '- &x\n  a: 1\n'],
  ['and off again', '- &x\n  a: 1\n', assign('[0]', 'anchor', ''), '- a: 1\n'],
  ['a removed anchor is handed over', 'a: &x 1\nb: *x\nc: *x\n', assign('a', 'anchor', ''), 'a: 1\nb: &x 1\nc: *x\n'],
  ['an anchor with a no-break space', 'a: &x\u00A0z 1\n', assign('a', 'anchor', 'k'), 'a: &k 1\n'],
  ['an anchor that is taken', 'a: &x 1\nb: 2\n', assign('b', 'anchor', 'x'), { error: 'KEY_EXISTS' }],
  ['an alias to another anchor', 'a: &x 1\nb: &z 2\nc: *x\n', assign('c', 'value', 'z'), 'a: &x 1\nb: &z 2\nc: *z\n'],
  ['inline an alias', 'a: &x\n  k: 1 # c\nb: *x # own\n', (f) => f.get('b').inline(), 'a: &x\n  k: 1 # c\nb: # own\n  k: 1 # c\n'],
  ['inline a merge', 'a: &x {k: 1, l: 1}\nb: &z {m: 1}\nc:\n  <<: [*x, *z]\n  l: 2\n', (f) => f.get('c.<<').inline(), 'a: &x {k: 1, l: 1}\nb: &z {m: 1}\nc:\n  k: 1\n  m: 1\n  l: 2\n'],
])
