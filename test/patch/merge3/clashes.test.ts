// Changes at different places that do not go together.
import { expect, test } from 'vitest'
import { merge3 } from '../../../src/index'
import { settled } from '../../support/merges'
import { readData } from '../../support/model'

const DOTTED = { dottedKeys: true }
const GO = { templates: 'go' }
const IF = '{{- if .x }}\nd: 1\n{{- end }}\n'
const pod = (name, size) => `kind: Pod\nmetadata:\n  name: ${name}\nsize: ${size}\n`
const sized = (cpu, job) => `api:\n  cpu: ${cpu}\n  mem: 1\njob:\n  cpu: 1\n  mem: 1\n${job ?? ''}`
const shared = (job) => `api: &size\n  cpu: 1\n  mem: 1\n${job}`

// In these the sides have no other change, so each side of the markers is that side.
// biome-ignore format: a row for each case
test.each([
  ['an equal item at two places', 'add', '[a, b]\n', '[x, a, b]\n', '[a, b, x]\n'],
  ['a variable with two values', 'add', '- A=1\n', '- TZ=UTC\n- A=1\n', '- A=1\n- TZ=CET\n'],
  ['a flag with two values', 'add', '[-a, 1]\n', '[-x, 7, -a, 1]\n', '[-a, 1, -x, 8]\n'],
  ['a list with and without indexes', 'add', 'a: 1\n', 'h[0]: p\na: 1\n', 'a: 1\nh: [q]\n', DOTTED],
  ['an index after one that goes', 'delete', 'h[0]: a\nh[1]: b\n', 'h[0]: a\n', 'h[0]: a\nh[1]: b\nh[2]: c\n', DOTTED],
  ['and after renumbering', 'delete', 'x:\n  h[0].u: aa\n  h[1].u: bb\n', 'x:\n  h[0].u: bb\n', 'x:\n  h[0].u: aa\n  h[1].u: bb\n  h[2].u: cc\n  h[3].u: dd\n', DOTTED],
  ['and after a list that goes', 'delete', 'a: 1\nh[0]:\n  u: a\n', 'a: 1\n', 'a: 1\nh[0]:\n  u: a\nh[1]:\n  u: b\n', DOTTED],
  ['a field of an indexed item that is renumbered', 'value', 'h[0].u: a\nh[1].u: b\n', 'h[0].u: b\nh[1].u: a\n', 'h[0].u: a\nh[0].p: 5\nh[1].u: b\n', DOTTED],
  ['or whose index the next one takes', 'value', 'h[0].u: a\nh[0].p: 1\nh[1].u: b\nh[1].p: 1\n', 'h[0].u: b\nh[0].p: 1\n', 'h[0].u: a\nh[0].p: 5\nh[1].u: b\nh[1].p: 1\n', DOTTED],
  ['or that goes', 'delete', 'h[0].u: a\nh[1].u: b\n', 'h[0].u: a\n', 'h[0].u: a\nh[1].u: b\nh[1].p: 3\n', DOTTED],
  ['two items at one index', 'add', 'h[0].u: a\n', 'h[0].u: a\nh[1].u: b\n', 'h[0].u: a\nh[1].p: c\n', DOTTED],
  ['a key as a number and as a text', 'add', 'a: 1\n', 'a: 1\n200: x\n', 'a: 1\n"200": z\n'],
  ['a removed key that a new << brings back', 'value', 'd: &d {p: 1}\nj: {p: 1, q: 1}\n', 'd: &d {p: 1}\nj: {q: 1}\n', 'd: &d {p: 1}\nj: {<<: *d, q: 1}\n'],
  ['a new override that would stand above a new <<', 'value', 'd: &d {p: 1}\nj: {q: 1}\n', 'd: &d {p: 1}\nj: {p: 2, q: 1}\n', 'd: &d {p: 1}\nj: {<<: *d, q: 1}\n'],
  ['a removed key that overrides a new <<', 'value', 'd: &d {p: 1}\nj: {p: 2, q: 1}\n', 'd: &d {p: 1}\nj: {q: 1}\n', 'd: &d {p: 1}\nj: {<<: *d, p: 2, q: 1}\n'],
  ['a tag of a resource with two values', 'add', '- Key: a\n', '- Key: Env\n  Value: p\n- Key: a\n', '- Key: a\n- Key: Env\n  Value: q\n'],
  ['two jobs with one name', 'add', '- job_name: a\n', '- job_name: k\n  i: 1\n- job_name: a\n', '- job_name: a\n- job_name: k\n  i: 2\n'],
  ['an action in two versions', 'add', '- run: a\n', '- uses: org/act@v1\n- run: a\n', '- run: a\n- uses: org/act@v2\n'],
  ['a package with two bounds', 'add', '- a\n', '- flask>=3\n- a\n', '- a\n- flask==2.0\n'],
  ['two mounts at one path', 'add', '- mountPath: /a\n', '- mountPath: /x\n  sub: p\n- mountPath: /a\n', '- mountPath: /a\n- mountPath: /x\n  sub: q\n'],
  ['an item that one side adds and the other makes of an old one', 'add', '[a, b, c]\n', '[x, b, c]\n', '[a, b, c, x]\n'],
  ['documents that are mostly the same', 'add', 'a: 1\n', 'a: 1\n---\nenv: prod\nport: 80\n', 'a: 1\n---\nenv: prod\nport: 443\n'],
  ['a profile in two spellings', 'add', 'a: 1\n', 'a: 1\n---\nspring.profiles: dev\nport: 80\n', 'a: 1\n---\nspring.profiles: dev\nport: 443\n', DOTTED],
  ['a property with and without dots', 'add', 'a: 1\n', 'a: 1\nlog.file.name: x\n', 'log:\n  file.name: z\na: 1\n', DOTTED],
  ['a new alias', 'value', sized(1), sized(8), shared('job: *size\n')],
  ['a new <<', 'value', sized(1), sized(8), shared('job:\n  <<: *size\n')],
  ['a key that would come through a new <<', 'value', sized(1), sized('1\n  gpu: 1'), shared('job:\n  <<: *size\n')],
  ['an override that goes', 'value', shared('job:\n  <<: *size\n  cpu: 1\n'), shared('job:\n  <<: *size\n  cpu: 1\n').replace('1', '8'), shared('job:\n  <<: *size\n')],
  ['a key that is renamed behind a new <<', 'value', sized(1), sized(1).replace('cpu', 'CPU'), shared('job:\n  <<: *size\n')],
  ['a << and its override that each side drops', 'value', 'd: &d {p: 1}\nj: {<<: *d, p: 1}\n', 'd: &d {p: 1}\nj: {p: 1}\n', 'd: &d {p: 1}\nj: {<<: *d}\n'],
  ['a key that the new %YAML reads otherwise', 'value', '%YAML 1.1\n---\na: 1\n', '%YAML 1.1\n---\na: 1\non: 2\n', '%YAML 1.2\n---\na: 1\n'],
  ['an alias in a list', 'value', '- [1, x]\n- [1, x]\n', '- [1, y]\n- [1, x]\n', '- &p [1, x]\n- *p\n'],
  ['a value whose flag is renamed', 'value', '[--timeout, 30]\n', '[--retries, 30]\n', '[--timeout, 60]\n'],
  ['a value whose flag is removed', 'value', '[--min, 1, --max, 1]\n', '[--max, 1]\n', '[--min, 0, --max, 1]\n'],
  ['values that swap their flags', 'value', '[-a, x, -b, z]\n', '[-a, z, -b, x]\n', '[-a, w, -b, z]\n'],
  ['a vector of words', 'value', '[hi, lo, lo]\n', '[lo, lo, hi]\n', '[hi, mid, lo]\n'],
  ['one of equal items that may be the other', 'value', '[x, t, x]\n', '[x]\n', '[t, x]\n'],
  ['a value that the new %YAML reads otherwise', 'value', '%YAML 1.1\n---\na: 1\n', '%YAML 1.1\n---\na: 1\nb: on\n', '%YAML 1.2\n---\na: 1\n'],
])('a conflict: %s', (_, kind, base, ours, theirs, options) => {
  for (const [one, other] of [[ours, theirs], [theirs, ours]]) {
    const sides = { base, ours: one, theirs: other }
    const { text, conflicts } = merge3(sides, options)
    expect(conflicts.map((each) => each.kind)).toEqual([kind])
    for (const side of ['ours', 'theirs']) {
      expect(readData(settled(text, () => side === 'ours'))).toEqual(readData(sides[side]))
      expect(readData(merge3(sides, { ...options, resolve: side }).text)).toEqual(readData(sides[side]))
    }
  }
})

// biome-ignore format: a row for each case
test.each([
  ['a key', `a: 1\n${IF}`, `a: 1\n${IF}k: 1\n`, `k: 1\na: 1\n${IF}`],
  ['an item', `${IF}l:\n- a\n- b\n`, `${IF}z: 1\nl:\n- a\n- b\n- name: k\n`, `${IF}l:\n- a\n- name: k\n  x: 1\n- b\n`],
  ['a document', `a: 1\n${IF}`, `a: 1\n${IF}z: 1\n---\n${pod('k', 1)}`, `${pod('k', 2)}---\na: 1\n${IF}`],
])('a template that is merged by lines does not get %s twice', (_, base, ours, theirs) => {
  const { text, conflicts } = merge3({ base, ours, theirs }, GO)
  expect(conflicts.map(({ kind }) => kind)).toEqual(['text', 'text'])
  for (const side of [true, false]) expect(settled(text, () => side).match(/\bk\b/g)).toHaveLength(1)
})

// biome-ignore format: a row for each case
test.each([
  ['a property that both add alike', 'a: 1\n', 'a: 1\nlog.level: warn\n', 'log:\n  level: warn\n  file: f\na: 1\n', 'log:\n  file: f\na: 1\nlog.level: warn\n', DOTTED],
  ['an indexed item that is edited while another is added', 'h[0].u: a\n', 'h[0].u: z\n', 'h[0].u: a\nh[1].u: b\n', 'h[0].u: z\nh[1].u: b\n', DOTTED],
  ['two fields of one indexed item', 'h[0].u: a\nh[0].p: 1\n', 'h[0].u: z\nh[0].p: 1\n', 'h[0].u: a\nh[0].p: 2\n', 'h[0].u: z\nh[0].p: 2\n', DOTTED],
  ['an item that stands twice already', '[-e, A]\n', '[-e, B, -e, A]\n', '[-e, A, -e, C]\n', '[-e, B, -e, A, -e, C]\n'],
  ['one value after two new flags', '[-a, 1]\n', '[-x, 5, -a, 1]\n', '[-a, 1, -z, 5]\n', '[-x, 5, -a, 1, -z, 5]\n'],
  ['one new flag before two variables', '[-a, 1]\n', '[-e, X=1, -a, 1]\n', '[-a, 1, -e, Z=1]\n', '[-e, X=1, -a, 1, -e, Z=1]\n'],
  ['documents with other names', 'a: 1\n', `a: 1\n---\n${pod('x', 1)}`, `a: 1\n---\n${pod('z', 1)}`, `a: 1\n---\n${pod('x', 1)}---\n${pod('z', 1)}`],
  ['a new entry that shares an old anchor', 'd: &d 1\nj: *d\n', 'd: &d 5\nj: *d\n', 'd: &d 1\nj: *d\nk: *d\n', 'd: &d 5\nj: *d\nk: *d\n'],
  ['an edit that a key overrides', sized(1), sized(8), shared('job:\n  <<: *size\n  cpu: 1\n'), shared('job:\n  <<: *size\n  cpu: 1\n').replace('1', '8')],
  ['a value that keeps its flag', '[--min, 1, --max, 1]\n', '[--max, 1]\n', '[--min, 1, --max, 7]\n', '[--max, 7]\n'],
  ['a new flag before an edited one', '[-a, 1]\n', '[-b, 2, -a, 1]\n', '[-a, 5]\n', '[-b, 2, -a, 5]\n'],
  ['a number in a list that grows', '[80, 443]\n', '[22, 80, 443]\n', '[80, 8443]\n', '[22, 80, 8443]\n'],
  ['the places of a matrix', '[[1, 0], [0, 0]]\n', '[[0, 0], [1, 0]]\n', '[[1, 0], [0, 5]]\n', '[[0, 0], [1, 5]]\n'],
])('no conflict: %s', (_, base, ours, theirs, text, options) => {
  expect(merge3({ base, ours, theirs }, options)).toMatchObject({ text, conflicts: [] })
})

test('the side that wins a clash leaves the other changes of the loser alone', () => {
  const sides = {
    base: sized(1, '  at: 5\n'),
    ours: sized(8, '  at: 5\n'),
    theirs: shared('job:\n  <<: *size\n  at: 6\n'),
  }
  expect(readData(merge3(sides, { resolve: 'ours' }).text)).toEqual(readData(sized(8, '  at: 6\n')))
})

test('a value from resolve takes the place of both twins, and the base has neither', () => {
  const sides = { base: '- A=1\n', ours: '- TZ=UTC\n- A=1\n', theirs: '- A=1\n- TZ=CET\n' }
  const texts = ['TZ=GMT', 'base'].map((answer) => merge3(sides, { resolve: () => answer }).text)
  expect(texts).toEqual(['- TZ=GMT\n- A=1\n', '- A=1\n'])
})

test('in a template that is merged by lines, an edit does not land on an item that replaced its own', () => {
  const mount = (path, locked) => `m:\n- mountPath: ${path}\n  x: 1\n  readOnly: ${locked}\nz: 1\n`
  const theirs = mount('/etc', true) + IF.replace('.x', '.other')
  const { text } = merge3({ base: mount('/tmp', true) + IF, ours: mount('/tmp', false) + IF, theirs }, GO)
  expect(text).toContain('<<<<<<< ours\n  readOnly: false\n=======\n  readOnly: true\n')
})

test('an edited value keeps its key where the other side has made a tag of that', () => {
  const sides = { base: 'v:\n  Ref: Alpha\n', ours: 'v:\n  Ref: Beta\n', theirs: 'v: !Ref Alpha\n' }
  for (const resolve of ['ours', 'theirs']) expect(merge3(sides, { resolve }).text).toBe(sides[resolve])
})

test('an entry that one side adds has the same indent whichever side wins a conflict', () => {
  const base = 'a:\n   k: 1\n   z: 1\nb: 1\n'
  const { text } = merge3({ base, ours: base.replace('z: 1', 'z: 2'), theirs: 'a: long\nb: 1\nfresh:\n  x: 1\n' })
  expect(text).toBe('<<<<<<< ours\na:\n   k: 1\n   z: 2\n=======\na: long\n>>>>>>> theirs\nb: 1\nfresh:\n   x: 1\n')
})
