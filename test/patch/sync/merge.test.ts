import { testCases } from '../../support/cases'

const list = 'l:\n  - a # keep\n  - b\n'
// biome-ignore format: a case to a line
testCases('merge', [
  ['nothing to do behind an alias, in a flow list', 'b: &b\n  z:\n    k:\nl: [&a 1, m: *b]\n', (f, { parse }) => f.merge('l[1]', parse('m: {}\n')), 'b: &b\n  z:\n    k:\nl: [&a 1, m: *b]\n'],
  ['lists are replaced', list, (f) => f.merge('', { l: ['a', 'c', 'd'] }), 'l:\n  - a # keep\n  - c\n  - d\n'],
  ['appended', list, (f) => f.merge('', { l: ['a'] }, { lists: 'append' }), `${list}  - a\n`],
  ['or made unique', list, (f) => f.merge('', { l: ['a', 'c', 'c'] }, { lists: 'unique' }), `${list}  - c\n`],
  ['null is a value', 'a: 1\n', (f) => f.merge('', { a: null }), 'a: null\n'],
  ['a node brings its comments', 'a: 1\nb: 2 # own\n', (f, { parse }) => f.merge('', parse("b: 3\na: 2 # why\n\n# new\nc: 'x'\n")), "a: 2 # why\n# new\nc: 'x'\nb: 3 # own\n"],
  ['and adds to the head comment that is there', 'x: 1\n# own\na: 1\n', (f, { parse }) => { for (const _ of 'ab') f.merge('', parse('x: 1\n# new\na: 2\n')) }, 'x: 1\n# own\n# new\na: 2\n'],
  ['an empty file brings nothing', 'a: 1\n', (f, { parse }) => f.merge('', parse('# none\n')), 'a: 1\n'],
  ['an unknown mode', list, (f) => f.merge('', {}, { lists: 'zip' }), { error: 'BAD_VALUE' }],
])

const ports = 'l:\n  - port: 53\n  - port: 53\n    protocol: UDP\n'
const byPort = { lists: { key: ['port', 'protocol'] } }
const dotted = { dottedKeys: true }
// biome-ignore format: a case to a line
testCases('merge with at', [
  ['new keys stay in order when first', 'a: 1\n', (f) => f.merge('', { x: 1, a: 2, z: 3 }, { at: 'first' }), 'x: 1\nz: 3\na: 2\n'],
  ['and after a key', 'a: 1\nb: 2\n', (f) => f.merge('', { x: 1, z: 3 }, { at: { after: 'a' } }), 'a: 1\nx: 1\nz: 3\nb: 2\n'],
  ['sorted at every depth', 'b: 1\nd:\n  f: 1\n  h: 1\n', (f) => f.merge('', { c: 1, a: 1, d: { g: 1 } }, { at: 'sorted' }), 'a: 1\nb: 1\nc: 1\nd:\n  f: 1\n  g: 1\n  h: 1\n'],
  ['a head comment stays with its key', 'a: 1\n# About b\nb: 2\n', (f) => f.merge('', { x: 1, z: 2 }, { at: { before: 'b' } }), 'a: 1\nx: 1\nz: 2\n# About b\nb: 2\n'],
  ['in flow', '{a: 1, b: 2}\n', (f) => f.merge('', { x: 1, z: 2 }, { at: { before: 'b' } }), '{a: 1, x: 1, z: 2, b: 2}\n'],
  ['it wins over the place in a source', 'a: 1\nb: 2\n', (f, { parse }) => f.merge('', parse('a: 1\nx: 1 # why\n'), { at: 'last' }), 'a: 1\nb: 2\nx: 1 # why\n'],
  ['a mapping without the sibling keeps the default', 'a:\n  c: 1\nb: 2\n', (f) => f.merge('', { a: { x: 1 }, z: 1 }, { at: { before: 'b' } }), 'a:\n  c: 1\n  x: 1\nz: 1\nb: 2\n'],
  ['a sibling that is nowhere', 'a: 1\n', (f) => f.merge('', { a: 2, x: 1 }, { at: { before: 'b' } }), { error: 'NOT_FOUND' }],
  ['is not needed if nothing is added', 'a: 1\n', (f) => f.merge('', { a: 2 }, { at: { before: 'b' } }), 'a: 2\n'],
  ['a path that is absent', 'a: 1\n', (f) => f.merge('x.z', { k: 1 }, { at: 'first' }), 'x:\n  z:\n    k: 1\na: 1\n'],
  ['an override stays below its <<', 'b: &b\n  k: 1\nc:\n  <<: *b\n  m: 1\n', (f) => f.merge('c', { k: 2 }, { at: 'first' }), 'b: &b\n  k: 1\nc:\n  <<: *b\n  k: 2\n  m: 1\n'],
  ['appended items', list, (f) => f.merge('l', ['x', 'z'], { lists: 'append', at: { before: 1 } }), 'l:\n  - a # keep\n  - x\n  - z\n  - b\n'],
  ['sorted items', 'l: [b, d]\n', (f) => f.merge('l', ['c', 'a'], { lists: 'append', at: 'sorted' }), 'l: [a, b, c, d]\n'],
  ['unique items', list, (f) => f.merge('', { l: ['x', 'b', 'z'] }, { lists: 'unique', at: 'first' }), 'l:\n  - x\n  - z\n  - a # keep\n  - b\n'],
  ['items by key, at a selector', '- name: a\n- name: b\n', (f) => f.merge('', [{ name: 'x' }, { name: 'b', v: 1 }], { lists: { key: 'name' }, at: { after: '[name=a]' } }), '- name: a\n- name: x\n- name: b\n  v: 1\n'],
  ['a list that is replaced has its own order', list, (f) => f.merge('l', ['a', 'b', 'c'], { at: 'first' }), `${list}  - c\n`],
  ['dotted keys', 's.a: 1\ns.b: 2\n', (f) => f.merge('', { s: { x: 1, z: 2 } }, { at: { before: 's.b' } }), 's.a: 1\ns.x: 1\ns.z: 2\ns.b: 2\n', dotted],
  ['indexed keys', 'l[0]: a\n', (f) => f.merge('l', ['x', 'z'], { lists: 'append', at: 'first' }), 'l[0]: x\nl[1]: z\nl[2]: a\n', dotted],
  ['null is the default', 'a: 1\n', (f) => f.merge('', { b: 2 }, { at: null }), 'a: 1\nb: 2\n'],
  ['what is no placement', 'a: 1\n', (f) => f.merge('', { a: 2 }, { at: 'top' }), { error: 'BAD_VALUE' }],
])

const appendAt = (wanted) => ({ lists: (path) => (path.join('.') === wanted ? 'append' : undefined) })
// biome-ignore format: a case to a line
testCases('merge with a rule for each list', [
  ['the path starts at the root', 'a:\n  l: [1]\n  m: [1]\n', (f) => f.get('a').merge('', { l: [2], m: [2] }, appendAt('a.l')), 'a:\n  l: [1, 2]\n  m: [2]\n'],
  ["an index is the target's", '- id: a\n- id: b\n  l: [1]\n', (f) => f.merge('', [{ id: 'b', l: [2] }], { lists: (path) => (path.length === 0 ? { key: 'id' } : appendAt('1.l').lists(path)) }), '- id: a\n- id: b\n  l: [1, 2]\n'],
  ['through an alias', 'a: &a\n  l: [1]\nb: *a\n', (f) => f.merge('', { b: { l: [1] } }, appendAt('b.l')), 'a: &a\n  l: [1]\nb:\n  l: [1, 1]\n'],
  ['through a <<', 'a: &a\n  l: [1]\nb:\n  <<: *a\n', (f) => f.merge('', { b: { l: [2] } }, appendAt('b.l')), 'a: &a\n  l: [1]\nb:\n  <<: *a\n  l: [1, 2]\n'],
  ['a list that is replaced is so at every depth', 'l:\n  - a: 1\n    b: 2\n', (f) => f.merge('', { l: [{ a: 1 }] }, appendAt('')), 'l:\n  - a: 1\n'],
  ['indexed keys', 'l[0]: a\n', (f) => f.merge('', { l: ['b'] }, appendAt('l')), 'l[0]: a\nl[1]: b\n', dotted],
  ['an answer that is no mode', list, (f) => f.merge('', { l: [] }, { lists: () => 'zip' }), { error: 'BAD_VALUE' }],
  ['a key of two fields', ports, (f) => f.merge('l', [{ port: 53, protocol: 'UDP', name: 'dns' }, { port: 53, protocol: 'SCTP' }], byPort), `${ports}    name: dns\n  - port: 53\n    protocol: SCTP\n`],
  ['a field that both lack', ports, (f) => f.merge('l', [{ port: 53, name: 'dns' }], byPort), ports.replace('53\n', '53\n    name: dns\n')],
  ['two fields among indexed keys', 'l[0].port: 53\nl[0].protocol: UDP\nl[1].port: 53\n', (f) => f.merge('l', [{ port: 53, name: 'dns' }], byPort), 'l[0].port: 53\nl[0].protocol: UDP\nl[1].port: 53\nl[1].name: dns\n', dotted],
  ['a key of no fields', list, (f) => f.merge('', {}, { lists: { key: [] } }), { error: 'BAD_VALUE' }],
])

// biome-ignore format: a case to a line
testCases('tags and spellings of a source', [
  ['a list with another tag is not appended to the old one', 'v: !If [c, a, b]\n', (f, { parse }) => f.merge('', parse('v: !Join [x, z]\n'), { lists: 'append' }), 'v: !Join [x, z]\n'],
  ['nor to one without a tag', 'v: [a]\n', (f, { parse }) => f.merge('', parse('v: !reset []\n'), { lists: 'unique' }), 'v: !reset []\n'],
  ['a mapping brings its tag', 'v: !A {x: 1}\n', (f, { parse }) => f.merge('', parse('v: !B {z: 1}\n')), 'v: !B {x: 1, z: 1}\n'],
  ['but not where only missing keys come', 'v: !A {x: 1}\nl: !If [c]\n', (f, { parse }) => f.merge('', parse('v: !B {z: 1}\nl: !Or [d]\n'), { only: 'missing', lists: 'append' }), 'v: !A {x: 1, z: 1}\nl: !If [c]\n'],
  ['the key 3.10 is not 3.1', '- v: 3.1\n  a: 1\n', (f, { parse }) => f.merge('', parse('- v: 3.10\n  a: 2\n'), { lists: { key: 'v' } }), '- v: 3.1\n  a: 1\n- v: 3.10\n  a: 2\n'],
])
