import { parse, raw } from '../../../src/index'
import { testCases } from '../../support/cases'

// biome-ignore format: a row for each case
testCases('merges', [
  ['an item that is an alias arrives once', 'x: 1\n', (f) => f.merge('', parse('a: &n 1\nl: [*n]\n'), { lists: 'unique' }), 'x: 1\na: &n 1\nl: [*n]\n'],
  ['a scalar that becomes a list is not appended to itself', 'a: web # why\n', (f) => f.merge('', { a: ['web'] }, { lists: 'append' }), 'a:\n  - web # why\n'],
  ['an item that becomes the value keeps no other key', 'a:\n  - {x: web, z: db, k: 3}\n', (f) => f.merge('', { a: { x: 'web', z: 'db' } }), 'a: {x: web, z: db}\n'],
  ['a comment below a value keeps its indent', 'a: 1\n# about b\nb: 1\n', (f) => f.merge('', parse('a: []\n  # - x\n')), 'a: []\n  # - x\n# about b\nb: 1\n'],
  ['a node that is updated stays the value of its entry', 'a: web\n', (f) => { const node = f.get('a'); node.update('', { in: 'web' }); node.set('k', 1) }, 'a:\n  in: web\n  k: 1\n'],
  ['an alias that is wrapped beside a new item', 'b: &x\n  k: web\nl:\n  - *x\n', (f) => f.update('l', [{ in: { k: 'web' } }, 2]), 'b: &x\n  k: web\nl:\n  - in:\n      k: web\n  - 2\n'],
  ['a key << that gets a mapping does not become a merge', '<<:\n', (f) => f.update('', { '<<': { a: 1 } }), '"<<":\n  a: 1\n'],
  ['a node has only its own tag', 'g: !If [c, a]\nh: !Ref G\n', (f) => f.merge('', parse('g: [x, z]\nh: G\n')), 'g: [x, z]\nh: G\n'],
  ['a key that takes the place of a tag', 'g: !Ref Group\n', (f) => f.update('', { g: { Ref: 'Group' } }), 'g:\n  Ref: Group\n'],
  ['a << arrives though it brings no new key', 'd: &d\n  k: 5\np:\n  k: 25\n', (f) => f.merge('', raw('p:\n  <<: *d\n')), 'd: &d\n  k: 5\np:\n  <<: *d\n  k: 25\n'],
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
