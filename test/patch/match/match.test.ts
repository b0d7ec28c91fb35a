import { expect, test } from 'vitest'
import { openSource } from '../../../src/ast/parse/open'
import { rootOf } from '../../../src/ast/tree/node'
import { changesOf } from '../../../src/patch/match/changes'
import { match } from '../../../src/patch/match/match'
import { partOfTree } from '../../../src/patch/match/part'
import { testCases } from '../../support/cases'

const to = (data, options) => (file) => file.update('', data, options)
const from =
  (text, options) =>
  (file, { parse }) =>
    file.merge('', parse(text), options)
const fromRaw =
  (text, options) =>
  (file, { raw }) =>
    file.merge('', raw(text), options)

// biome-ignore format: a case to a line
testCases('the place of a key', [
  ['first if it is first', 'b: 1\n', to({ a: 0, b: 1 }), 'a: 0\nb: 1\n'],
  ['after the key before it, wherever that stands', 'c: 3\na: 1\n', to({ a: 1, b: 2, c: 3, d: 4 }), 'c: 3\nd: 4\na: 1\nb: 2\n'],
  ['below a comment that is set apart, as that heads what follows', 'z: 0\na: 1\n\n# more\n\nc: 3\n', to({ z: 0, a: 1, b: 2, c: 3 }), 'z: 0\na: 1\n\n# more\n\nb: 2\nc: 3\n'],
  ['order sorts the keys that are there', 'c: 3 # c\n# a\na: {z: 1, x: 2}\n', to({ a: { x: 2, z: 1 }, b: 2, c: 3 }, { order: true }), '# a\na: {x: 2, z: 1}\nb: 2\nc: 3 # c\n'],
  ['an integer key is not first for being listed first', 'name: x\n', to({ name: 'x', 404: 'a' }), 'name: x\n"404": a\n'],
  ['an integer key goes among the integers', 'x: 0\n200: a\n404: c\nz: 1\n', (f) => f.update('', (d) => Object.assign(d, { 100: 'o', 301: 'b' })), 'x: 0\n100: o\n200: a\n301: b\n404: c\nz: 1\n'],
  ['a first key does not follow an integer', 'b: 1\n5: x\n', to({ a: 0, b: 1, 5: 'x' }), 'a: 0\nb: 1\n5: x\n'],
  ['order leaves integer keys alone', 'b: 1\n9: x\n5: z\na: 2\n', to({ a: 2, b: 1, 5: 'z', 9: 'x' }, { order: true }), 'a: 2\n9: x\n5: z\nb: 1\n'],
  ['but a Map has an order of its own', 'b: 1\n9: x\n', to(new Map([[9, 'x'], ['b', 1]]), { order: true }), '9: x\nb: 1\n'],
  ['last in a merge of data', 'a: 1\nc: 3\n', (f) => f.merge('', { a: 1, b: 2 }), 'a: 1\nc: 3\nb: 2\n'],
  ['after its earlier key in a merge of a file, and else last', 'a: 1\nc: 3\n', from('x: 0\nw: 0\na: 1\nb: 2\n'), 'a: 1\nb: 2\nc: 3\nx: 0\nw: 0\n'],
])

// biome-ignore format: a case to a line
testCases('renames', [
  ['a collection that is mostly the same', 'a: 0\n# why\nold: {x: 0x1F, w: b, z: c} # c\nz: 2\n', to({ a: 0, fresh: { x: 31, w: 'b', z: 'd' }, z: 2 }), 'a: 0\n# why\nfresh: {x: 0x1F, w: b, z: d} # c\nz: 2\n'],
  ['two in a row', 'a: 5 # five\nb: 6 # six\n', to({ c: 5, d: 6 }), 'c: 5 # five\nd: 6 # six\n'],
  ['not with another value', 'a: 0\nold: 17 # tuned\nz: 2\n', to({ a: 0, fresh: 18, z: 2 }), 'a: 0\nfresh: 18\nz: 2\n'],
  ['not at another place', 'old: 17 # tuned\nm: 1\nz: 2\n', to({ m: 1, fresh: 17, z: 2 }), 'm: 1\nfresh: 17\nz: 2\n'],
  ['the same words, whatever the value', 'maxAge: true # why\nz: 2\n', to({ max_age: 5, z: 2 }), 'max_age: 5 # why\nz: 2\n'],
  ['words that are kept, at another place', 'age: 5 # why\na: 1\nz: 2\n', to({ a: 1, maxAge: 5, z: 2 }), 'a: 1\nmaxAge: 5 # why\nz: 2\n'],
  ['a block whose name keeps most words', 'z: 2\nColonMethodCall: # why\n  Enabled: true\n', to({ z: 2, DotMethodCall: { Enabled: true } }), 'z: 2\nDotMethodCall: # why\n  Enabled: true\n'],
  ['twins by their names', 'readAge: 5 # r\nwriteAge: 5 # w\n', to({ write_age: 5 }), 'write_age: 5 # w\n'],
  ['not one of two twins', 'a: 5 # a\nb: 5 # b\n', to({ c: 5 }), 'c: 5\n'],
  ...['1', '0', 'null', '""', '[]', '"true"', '{enabled: true}'].map((value) => [`not by ${value}`, `a: ${value} # a\n`, (f, { parse }) => f.update('', parse(`b: ${value}\n`)), `b: ${value}\n`]),
  ['in a branch of a template, a sure one', '{{ if .x }}\nmaxAge: 5\n{{ end }}\nz: 2\n', to({ max_age: 5, z: 2 }), '{{ if .x }}\nmax_age: 5\n{{ end }}\nz: 2\n', { templates: 'go' }],
  ['but not a likely one', 'z: 2\n{{ if .x }}\nage: 5\n{{ end }}\n', to({ z: 2, size: 5 }), 'z: 2\nsize: 5\n{{ if .x }}\n{{ end }}\n', { templates: 'go' }],
  ['not where two keys fit a common value', 'a: true # a\nb: true # b\nz: 2\n', to({ c: true, z: 2 }), 'c: true\nz: 2\n'],
])

/** Sections inside each other, each under the keys that `keysAt` gives, with a comment and more values than all inside it. */
function nest(levels, keysAt, indent = '') {
  if (levels === 0) return ''
  const keys = keysAt(levels)
  const inner = indent + '  '.repeat(keys.length)
  const values = Array.from({ length: 2 ** levels }, (_, at) => `v${levels}x${at}`).join(', ')
  const heads = keys.map((key, at) => `${indent}${'  '.repeat(at)}${key}:\n`).join('')
  return `${heads}${inner}l: [${values}] # level ${levels}\n${nest(levels - 1, keysAt, inner)}`
}

// biome-ignore format: a case to a line
testCases('moves', [
  ['into a new parent', 'a: 1\n# how long\ntimeout: 0x1E # s\n', to({ a: 1, server: { on: 1, timeout: 30 } }), 'a: 1\nserver:\n  "on": 1\n  # how long\n  timeout: 0x1E # s\n'],
  ['out of a parent that goes', "old:\n  host: 'a.test' # main\n  x: 2\nz: 1\n", to({ z: 1, host: 'a.test' }), "z: 1\nhost: 'a.test' # main\n"],
  ['with a change', 'a:\n  k: 1\n  env: {p: x, q: w, r: z} # c\nb:\n  k: 2\n', to({ a: { k: 1 }, b: { k: 2, env: { p: 'x', q: 'w', r: 'o' } } }), 'a:\n  k: 1\nb:\n  k: 2\n  env: {p: x, q: w, r: o} # c\n'],
  ['to another list', 'a:\n  - !Ref One # first\n  - two\nb:\n  - three\n', to({ a: ['two'], b: ['three', 'One'] }), 'a:\n  - two\nb:\n  - three\n  - !Ref One # first\n'],
  ['with its anchor', 'a:\n  k: 1\n  l: &l [x]\nb:\n  k: 2\nc: *l\n', to({ a: { k: 1 }, b: { k: 2, l: ['x'] }, c: ['x'] }), 'a:\n  k: 1\nb:\n  k: 2\n  l: &l [x]\nc: *l\n'],
  ['wrapped beside new keys', "build: './app' # here\n", to({ build: { file: 'D', context: './app' } }), "build:\n  file: 'D'\n  context: './app' # here\n"],
  ['the root wrapped', '# top\n\na: true # one\nb: 0\n', to({ app: { a: true, b: 0 } }), '# top\n\napp:\n  a: true # one\n  b: 0\n'],
  ['unwrapped', 'sg:\n  - !Ref Group # one\n  - other\nz: 1\n', to({ sg: 'Group', z: 1 }), 'sg: !Ref Group # one\nz: 1\n'],
  ['a switch with its siblings', 'x: 1\nport: 80\ntls: true # why\n', to({ x: 1, web: { port: 80, tls: true } }), 'x: 1\nweb:\n  port: 80\n  tls: true # why\n'],
  ['at any depth inside each other', nest(8, (at) => [`k${at}`]), (f, { parse }) => f.update('', parse(nest(8, (at) => [`w${at}`, `k${at}`])).decode()), nest(8, (at) => [`w${at}`, `k${at}`])],
  ['a collection that changes its tag keeps its comments', 'a: !x\n  k: 1 # why\nb: !x [1] # b\n', (f, { parse }) => f.update('', parse('a: !z\n  k: 1\nb: [1]\n')), 'a: !z\n  k: 1 # why\nb: [1] # b\n'],
  ['not a common value', 'a:\n  k: 1\n  up: true # why\nb:\n  k: 2\n', to({ a: { k: 1 }, b: { k: 2, up: true } }), 'a:\n  k: 1\nb:\n  k: 2\n  up: true\n'],
  ['not one of two', 'a: {k: 1}\nb:\n  p: 80 # b\nc:\n  p: 80 # c\n', to({ a: { k: 1, p: 80 } }), 'a: {k: 1, p: 80}\n'],
])

const base = 'base: &b\n  x: 1\n'
// biome-ignore format: a case to a line
testCases('anchors in a merge', [
  ['a merge key comes along', 'z: 0\n', from(`${base}web:\n  <<: *b\n  w: 2\n`), `z: 0\n${base}web:\n  <<: *b\n  w: 2\n`],
  ['also into a mapping that is there', 'base:\n  x: 1\nweb:\n  w: 0\n', from(`${base}web:\n  <<: *b\n  w: 2\n`), `${base}web:\n  <<: *b\n  w: 2\n`],
  ['a name that is taken', 'x: &n 0\nw: *n\n', from('a: &n 1\nb: *n\n'), 'x: &n 0\nw: *n\na: &n_2 1\nb: *n_2\n'],
  ['an alias takes the name that its anchor has here', 'a: &old 0\n', from('a: &n 1\nb: *n\n'), 'a: &old 1\nb: *old\n'],
  ['an alias replaces a list', 'a: [1]\nb: [2]\n', from('a: &n [3]\nb: *n\n'), 'a: &n [3]\nb: *n\n'],
  ['an alias is a copy where its anchor has more', 'base:\n  w: 2\n', from(`${base}use: *b\n`), 'base:\n  w: 2\n  x: 1\nuse:\n  x: 1\n'],
  ['items are appended once through an alias', 'a: &n [1]\nb: *n\n', from('a: &n [2]\nb: *n\n', { lists: 'append' }), 'a: &n [1, 2]\nb: *n\n'],
  ["raw text uses the target's anchors", `${base}a: 0\nweb:\n  w: 2\n`, fromRaw('a: *b\nweb:\n  <<: *b\nc: *b\n'), `${base}a: *b\nweb:\n  <<: *b\n  w: 2\nc: *b\n`],
  ['and removes no key by that', `${base}web:\n  w: 2\n`, fromRaw('web: *b\n'), `${base}web:\n  w: 2\n  x: 1\n`],
  ['an anchor that is nowhere', 'a: 1\n', fromRaw('b: *none\n'), { error: 'BAD_VALUE' }],
  ['raw text of nothing but comments', 'a: 1\n', fromRaw('# none\n'), 'a: 1\n'],
])

const locale = 'a: eins # de\nm:\n  b: zwei\nl: [x]\n'
const english = 'a: one # en\nm:\n  b: two\n  c: three\nl: [w, z]\nd: four\n'
// biome-ignore format: a case to a line
testCases('merge with only', [
  ['missing', locale, from(english, { only: 'missing' }), 'a: eins # de\nm:\n  b: zwei\n  c: three\nl: [x]\nd: four\n'],
  ['existing', locale, from(english, { only: 'existing' }), 'a: one # en\nm:\n  b: two\nl: [w, z]\n'],
  ['missing, at a scalar that is there', locale, (f) => f.merge('a', 'one', { only: 'missing' }), locale],
  ['existing, at a path that is absent', locale, (f) => f.merge('x.w', { k: 1 }, { only: 'existing' }), locale],
  ['missing, in an empty file', '', (f) => f.merge('', { k: 1 }, { only: 'missing' }), 'k: 1\n'],
  ['an inherited key is not missing', `${base}c:\n  <<: *b\n`, (f) => f.merge('c', { x: 2 }, { only: 'missing' }), `${base}c:\n  <<: *b\n`],
  ['items by key', '- {name: a, v: 1}\n', (f) => f.merge('', [{ name: 'a', v: 2 }, { name: 'b' }], { only: 'existing', lists: { key: 'name' } }), '- {name: a, v: 2}\n'],
  ['an unknown word', locale, (f) => f.merge('', {}, { only: 'new' }), { error: 'BAD_VALUE' }],
])

test('two trees give a list of changes, and stay as they are', () => {
  const texts = ['a: 5\nb: {p: 80, k: 1}\nc: [x, w]\nd: 1\n', 'z: 5\nb: {k: 2}\nc: [w, x]\ne: {p: 80}\n']
  const roots = texts.map((text) => rootOf(openSource(text, {}).stream.entries[0].value))
  const parts = roots.map(partOfTree)
  const { pairs, moves } = match(...parts)
  const valueAt = (next) => (moves.has(next) ? undefined : pairs.get(next)?.of)
  const changes = [
    ...changesOf(...parts, { valueAt, isDeferred: () => false }),
    ...Array.from(moves, ([next, old]) => ({ kind: 'move', old, next })),
  ]
  expect(
    changes.filter(({ kind }) => kind !== 'keep').map(({ kind, old, next }) => [kind, old.name, next?.name]),
  ).toEqual([
    ['rename', 'a', 'z'],
    ['set', 'k', 'k'],
    ['remove', 'p', undefined],
    ['order', 'c', 'c'],
    ['add', undefined, 'e'],
    ['remove', 'd', undefined],
    ['move', 'p', 'p'],
  ])
  expect(roots.map(({ text }) => text.slice(0, text.length))).toEqual(texts)
})

// biome-ignore format: a case to a line
testCases('equal items', [
  ['equal mappings in a list are no row of switches', '- {a: 1} # one\n- {a: 1} # two\n- {b: 2} # three\n', (f) => f.update('', [{ b: 2 }, { a: 1 }, { a: 1 }]), '- {b: 2} # three\n- {a: 1} # one\n- {a: 1} # two\n'],
])
