// Edits of unusual text, each with its exact result.
import { parse, raw } from '../src/index'
import { testCases } from './support/cases'

// biome-ignore format: a row for each case
testCases('merges', [
  ['a scalar that becomes a list is not appended to itself', 'a: web # why\n', (f) => f.merge('', { a: ['web'] }, { lists: 'append' }), 'a:\n  - web # why\n'],
  ['an item that becomes the value keeps no other key', 'a:\n  - {x: web, z: db, k: 3}\n', (f) => f.merge('', { a: { x: 'web', z: 'db' } }), 'a: {x: web, z: db}\n'],
  ['a comment below a value keeps its indent', 'a: 1\n# about b\nb: 1\n', (f) => f.merge('', parse('a: []\n  # - x\n')), 'a: []\n  # - x\n# about b\nb: 1\n'],
  ['a node that is updated stays the value of its entry', 'a: web\n', (f) => { const node = f.get('a'); node.update('', { in: 'web' }); node.set('k', 1) }, 'a:\n  in: web\n  k: 1\n'],
  ['an alias that is wrapped beside a new item', 'b: &x\n  k: web\nl:\n  - *x\n', (f) => f.update('l', [{ in: { k: 'web' } }, 2]), 'b: &x\n  k: web\nl:\n  - in:\n      k: web\n  - 2\n'],
  ['a key << that gets a mapping does not become a merge', '<<:\n', (f) => f.update('', { '<<': { a: 1 } }), '"<<":\n  a: 1\n'],
  ['a node has only its own tag', 'g: !If [c, a]\nh: !Ref G\n', (f) => f.merge('', parse('g: [x, z]\nh: G\n')), 'g: [x, z]\nh: G\n'],
  ['a key that takes the place of a tag', 'g: !Ref Group\n', (f) => f.update('', { g: { Ref: 'Group' } }), 'g:\n  Ref: Group\n'],
  ['a << arrives though it brings no new key', 'd: &d\n  k: 5\np:\n  k: 25\n', (f) => f.merge('', raw('p:\n  <<: *d\n')), 'd: &d\n  k: 5\np:\n  <<: *d\n  k: 5\n'],
  ['a list that is wrapped in one item', '- name: a\n# about b\n- name: b\n', (f) => f.update('', [{ block: f.decode() }]), '- block:\n    - name: a\n    # about b\n    - name: b\n'],
  ['a short value under a key that ends its old one', 'x: 1\nimageTag: v1 # why\n', (f) => f.update('', { x: 1, image: { tag: 'v1' } }), 'x: 1\nimage:\n  tag: v1 # why\n'],
  ['missing keys fill an empty section, and not null', 'fr:\nde: null\n', (f) => f.merge('', { fr: { a: 'A' }, de: { a: 'A' } }, { only: 'missing' }), 'fr:\n  a: A\nde: null\n'],
  ['a dotted key goes into the mapping that is there', 'server:\n  port: 80\n', (f) => f.merge('', { 'server.host': 'x' }), 'server:\n  port: 80\n  host: x\n', { dottedKeys: true }],
  ['null deletes a null behind an alias', 'b: &x {k: ~, j: 1}\na: *x\n', (f) => f.applyMergePatch({ a: { k: null, j: 1 } }), 'b: &x {k: ~, j: 1}\na: {j: 1}\n'],
  ['an anchor name that libyaml refuses', 'a: 1\n', (f) => f.set('b', raw('[&a.b 1, *a.b]')), 'a: 1\nb: [&a_b 1, *a_b]\n'],
  ['a mapping that merges its own value, which changes', 'b: &x\n  k: 1\n<<: *x\n', (f) => f.update('', { b: [2], k: 1 }), 'b: &x\n  - 2\nk: 1\n'],
  ['an order that a << stands against', 'b: &x {k: 1}\n<<: *x\nk: 2\n', (f) => f.update('', { k: 2, b: { k: [3] } }, { order: true }), '<<: &x {k: 1}\nk: 2\nb: {k: [3]}\n'],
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
  ['a bracket at the column of its dash, beside a broken entry', 'k:\n- ]bad\n- [\n  a\n]\n', (f) => f.set('k[1][0]', 'b'), 'k:\n- ]bad\n- [\n  b\n]\n', { tolerant: true }],
  ['an override that comes back goes below its <<', 'd: &d\n  a: 1\nb:\n  # a: 2\n  <<: *d\n', (f) => f.uncomment('b.a'), 'd: &d\n  a: 1\nb:\n  <<: *d\n  a: 2\n'],
  ['an anchor that comes back gets a free name', 'x: 1\n# b: &b 1\nm: &b 1\n', (f) => f.uncomment('b'), 'x: 1\nb: &b_2 1\nm: &b 1\n'],
  ['a comment above the anchor of the root is no entry of it', '# - b\n&x []\n# - a\n', (f) => f.uncomment(''), '# - b\n&x\n- a\n'],
  ['a value for a key that is a block scalar and ends the file', '? |\n  k', (f) => f.set('k', 1), '? |-\n  k\n: 1'],
  ['a tag right after a colon', '[:{a: 1}]\n', (f) => Object.assign(f.get([0, '']), { tag: '!t' }), '[: !t {a: 1}]\n'],
  ['a byte order mark that would open the file', 'a: \uFEFFb\n', (f) => f.move('a', ''), '"\\uFEFFb"\n'],
  ['the comment of a key that is a mapping, once', '? k: # why\n', (f) => f.toList('', (value) => ({ value })), '# why\n- value:\n'],
  ['no copy of a broken entry through an alias', '- &x\n  z: [bad}\n- <<: *x\n', (f) => f.copy('[1]', '[0].k'), { error: 'SYNTAX' }, { tolerant: true }],
  ['a document above blanks that end the file', 'a\n   ', (f) => f.addDocument('b\nc'), 'a\n---\n|-\n  b\n  c\n'],
  ['a header below a block scalar that is not indented', '# top\n---\n|\nx\n', (f) => f.addDocument(f), '# top\n---\n|\nx\n...\n# top\n---\n|\nx\n'],
  ['a block in place of flow after a tab', '\t&a {}\n', (f) => f.set('', raw('k: 1')), '&a\nk: 1\n'],
  ['a text like a marker that moves down in flow', '[... a]\n', (f) => f.insert([0], raw('b # why')), '[\n b, # why\n ... a]\n'],
  ['a comment below a block scalar under %TAG', '%TAG !e! tag:e.test,\n---\n|\n  a\n', (f) => f.setComments('', { foot: 'end' }), '%TAG !e! tag:e.test,\n---\n|\n  a\n# end\n'],
  ['a tag that comes back under %TAG', '%TAG ! tag:e.test,\n---\na: 1\n# b: !t x\n', (f) => f.uncomment('b'), '%TAG ! tag:e.test,\n---\na: 1\nb: !t x\n'],
  ['or that comes to start its line', '[\na, --- b]\n', (f) => f.delete([0]), '[\n --- b]\n'],
  ['a copy of a document below an end marker', '...\n- a\n', (f) => f.addDocument(f), '...\n- a\n---\n- a\n'],
])
