// Edits of unusual text, each with its exact result.
import { parse } from '../src/index'
import { testCases } from './support/cases'

// biome-ignore format: a row for each case
testCases('merges', [
  ['a scalar that becomes a list is not appended to itself', 'a: web # why\n', (f) => f.merge('', { a: ['web'] }, { lists: 'append' }), 'a:\n  - web # why\n'],
  ['an item that becomes the value keeps no other key', 'a:\n  - {x: web, z: db, k: 3}\n', (f) => f.merge('', { a: { x: 'web', z: 'db' } }), 'a: {x: web, z: db}\n'],
  ['a comment below a value keeps its indent', 'a: 1\n# about b\nb: 1\n', (f) => f.merge('', parse('a: []\n  # - x\n')), 'a: []\n  # - x\n# about b\nb: 1\n'],
  ['a node that is updated stays the value of its entry', 'a: web\n', (f) => { const node = f.get('a'); node.update('', { in: 'web' }); node.set('k', 1) }, 'a:\n  in: web\n  k: 1\n'],
  ['an alias that is wrapped beside a new item', 'b: &x\n  k: web\nl:\n  - *x\n', (f) => f.update('l', [{ in: { k: 'web' } }, 2]), 'b: &x\n  k: web\nl:\n  - in:\n      k: web\n  - 2\n'],
  ['a key << that gets a mapping does not become a merge', '<<:\n', (f) => f.update('', { '<<': { a: 1 } }), '"<<":\n  a: 1\n'],
  ['an order that moves an anchor', 'a: &x\n  l: [p, q]\nb: *x\n', (f) => f.update('', { b: { l: ['q', 'p'] }, a: { l: ['q', 'p'] } }, { order: true }), 'b: &x\n  l: [q, p]\na: *x\n'],
])

// biome-ignore format: a row for each case
testCases('odd keys and ends', [
  ['the comment of a key that is a block scalar', '? |- # why\n  k\n: web\n', (f) => f.move('k', ''), 'web\n# why\n'],
  ['the comments of a key that goes into flow', 'a: {x: 1}\n', (f) => f.merge('a', parse('? [p, # why\n  q]\n: 2\n')), 'a: {x: 1,\n  # why\n  [p, q]: 2\n  }\n'],
  ['a key with no value above a value with no key', ': 1\n? e\n', (f) => f.sort('', { by: ['e'] }), '? e\n?\n: 1\n'],
  ['a comma that starts its line', 'k: {a: 1\n  , b: 2}\n', (f) => f.delete('k.b'), 'k: {a: 1\n  }\n'],
  ['blanks that end the file below |+', '- |+\n   ', (f) => f.append('', 1), '- |-\n   \n- 1'],
  ['a header around the anchor of the root', '# a\n&n\n# b\n- x: 1\n', (f) => Object.assign(f.get([0]), { headComment: '' }), '&n\n- x: 1\n'],
  ['an anchor on an empty first key', 'a:\n  &k : 1\n  b: 2\n', (f) => f.set('a.b', 3), 'a:\n  &k : 1\n  b: 3\n'],
  ['a text like a marker that loses its anchor', '&a ---\n', (f) => Object.assign(f.get(''), { anchor: '' }), '"---"\n'],
  ['an item that comes back above an alias', 'a: &x {k: 1}\nl:\n  # - web\n  - *x\n', (f) => f.uncomment('l[0]'), 'a: &x {k: 1}\nl:\n  - web\n  - *x\n'],
  ['the directives of a document that becomes the first', 'a\n...\n%YAML 1.1\n---\nb\n', (f) => f.documents[0].remove(), '%YAML 1.1\n---\nb\n'],
  ['a bracket at the column of its dash, beside a broken entry', '- ]bad\n- [\n  a\n]\n', (f) => f.set('[1][0]', 'b'), '- ]bad\n- [\n  b\n]\n', { tolerant: true }],
  ['a copy of a document below an end marker', '...\n- a\n', (f) => f.addDocument(f), '...\n- a\n---\n- a\n'],
])
