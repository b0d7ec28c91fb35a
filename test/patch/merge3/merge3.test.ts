import { expect, test } from 'vitest'
import { merge3, parse } from '../../../src/index'
import { errorOf } from '../../support/tree'

const marked = (ours, theirs) => `<<<<<<< ours\n${ours}=======\n${theirs}>>>>>>> theirs\n`
const manifest = (name, size) => `kind: Pod\nmetadata:\n  name: ${name}\nsize: ${size}\n`

// biome-ignore format: a row for each case
test.each([
  ['neighbouring lines', 'a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'a: 1\nb: 2\n', 'a: 2\nb: 2\n'],
  ['one line in flow', 'a: {x: 1, y: 1}\n', 'a: {x: 2, y: 1}\n', 'a: {x: 1, y: 2}\n', 'a: {x: 2, y: 2}\n'],
  ['keys in one place', 'a: 1\n', 'a: 1\nz: 1\n', 'a: 1\nb: 1\n', 'a: 1\nz: 1\nb: 1\n'],
  ['sorted keys in one place', 'a: 1\nb: 1\nx: 1\n', 'a: 1\nb: 1\nm: 1\nx: 1\n', 'a: 1\nb: 1\nc: 1\nx: 1\n', 'a: 1\nb: 1\nc: 1\nm: 1\nx: 1\n'],
  ['a key that is set apart goes below one that is not', 'a: 1\n', 'a: 1\n\nz: 1\n', 'a: 1\nb: 1\n', 'a: 1\nb: 1\n\nz: 1\n'],
  ['a moved key leaves a new neighbour behind', 'p: 1\nq: 2\nr: 3\ns: 4\n', 'p: 1\nq: 2\nr: 3\nnew: 5\ns: 4\n', 'r: 3\np: 1\nq: 2\ns: 4\n', 'r: 3\np: 1\nq: 2\nnew: 5\ns: 4\n'],
  ['one key in two places', 'a: 1\nb: 1\nc: 1\n', 'k: 1\na: 1\nb: 1\nc: 1\n', 'a: 1\nb: 1\nc: 1\nk: 1\n', 'k: 1\na: 1\nb: 1\nc: 1\n'],
  ['no base', '', 'a: 1\nb: 1\n', 'a: 1\nc: 1\n', 'a: 1\nb: 1\nc: 1\n'],
  ['a rename takes an edit along', 'old:\n  x: 1\n  y: web\n', 'old:\n  x: 2 # mine\n  y: web\n', 'new:\n  x: 1\n  y: web\n', 'new:\n  x: 2 # mine\n  y: web\n'],
  ['a move takes an edit along', 'tag: v1.0\nimage:\n  name: app\n', 'tag: v2.0\nimage:\n  name: app\n', 'image:\n  name: app\n  tag: v1.0\n', 'image:\n  name: app\n  tag: v2.0\n'],
  ['a comment arrives, and one stays', 'a: 1\n', 'a: 2 # mine\n', '# Upstream.\na: 1\n', '# Upstream.\na: 2 # mine\n'],
  ['a spelling and a value', 'a: x\n', 'a: y2\n', "a: 'x'\n", "a: 'y2'\n"],
  ['the lines of a block scalar', 'a: |\n  1\n  2\n  3\nb: 1\n', 'a: |\n  one\n  2\n  3\nb: 2\n', 'a: |\n  1\n  2\n  three\nb: 1\n', 'a: |\n  one\n  2\n  three\nb: 2\n'],
  ['documents by kind and name', `${manifest('a', 1)}---\n${manifest('b', 1)}`, `${manifest('a', 2)}---\n${manifest('b', 1)}`, `${manifest('b', 3)}---\n${manifest('a', 1)}`, `${manifest('b', 3)}---\n${manifest('a', 2)}`],
  ['an anchor name that both sides bring', 'a: 1\nm: 0\nb: 2\n', 'a: &x 1\nc: *x\nm: 0\nb: 2\n', 'a: 1\nm: 0\nb: &x 2\nd: *x\n', 'a: &x 1\nc: *x\nm: 0\nb: &x_2 2\nd: *x_2\n'],
  ['or that one side has twice', 'a: 1\nb: 2\n', 'a: &x 1\nb: &x 2\n', 'a: 1\nb: 3\n', 'a: &x 1\nb: &x 3\n'],
  ['a renamed anchor', 'a: &x 1\n', 'a: &x 1\nb: *x\n', 'a: &y 1\n', 'a: &y 1\nb: *y\n'],
  ['a comment that comes into flow', 'a: 1\nb: 2\n', 'a: 1\n# mine\nb: 2\n', '{\n  a: 1,\n  b: 2\n}\n', '{\n  a: 1,\n  # mine\n  b: 2\n}\n'],
  ['the header and a line of a block scalar', 'r: |\n  a\n  b\n', 'r: |-\n  a\n  b\n', 'r: |\n  a\n  B\n', 'r: |-\n  a\n  B\n'],
  ['items that start the run of the other side', '- a\n', '- a\n- b\n', '- a\n- b\n- c\n', '- a\n- b\n- c\n'],
  ['an action in a file that was not called a template', 'a: {{ .a }}\nb: 1\n', 'a: {{ .a }}\nb: 2\n', 'a: {{ .z }}\nb: 1\n', 'a: {{ .z }}\nb: 2\n'],
  ['a wrapped document beside a new one', 'a: 1\nb: web\n', 'a: 2\nb: web\n', '- a: 1\n  b: web\n---\n1.5\n', '- a: 2\n  b: web\n---\n1.5\n'],
  ['a JSON root that one side wraps', '{"a": "one", "b": "two"}\n', '{"a": "new", "b": "two"}\n', '{"in": {"a": "one", "b": "two"}}\n', '{"in": {"a": "new", "b": "two"}}\n'],
  ['line endings', 'a: 1\nb: 1\n', 'a: 2\r\nb: 1\r\n', 'a: 1\nb: 2\n', 'a: 2\r\nb: 2\r\n'],
])('%s', (_, base, ours, theirs, text) => {
  expect(merge3({ base, ours, theirs })).toMatchObject({ text, conflicts: [] })
})

// biome-ignore format: a row for each case
test.each([
  ['value', ['m', 'a'], 2, 'm:\n  a: 1\n', 'm:\n  a: 2\n', 'm:\n  a: 3\n', `m:\n${marked('  a: 2\n', '  a: 3\n')}`],
  ['delete', ['a'], 1, 'a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'b: 1\n', `${marked('a: 2\n', '')}b: 1\n`],
  ['add', ['k'], 2, 'a: 1\n', 'a: 1\nk: x\n', 'a: 1\nk: z\n', `a: 1\n${marked('k: x\n', 'k: z\n')}`],
  ['insert', [1], 2, '- a\n', '- a\n- b\n', '- a\n- c\n', `- a\n${marked('- b\n', '- c\n')}`],
  ['rename', ['a'], 1, 'a: text\n', 'b: text\n', 'c: text\n', marked('b: text\n', 'c: text\n')],
  ['value', [], 1, 'a: [web]\nb: ~\n', '- [web]\n- ~\n', 'a: [web]\nb: 2\n', marked('- [web]\n- ~\n', 'a: [web]\nb: 2\n')],
])('a conflict of the kind %s at %j', (kind, path, line, base, ours, theirs, text) => {
  expect(merge3({ base, ours, theirs })).toMatchObject({ text, conflicts: [{ kind, path, line, document: 0 }] })
})

const env = (name, value) => `- name: ${name}\n  value: "${value}"\n`
const object = (kind, name, size) => `kind: ${kind}\nmetadata:\n  name: ${name}\ndata:\n  size: ${size}\n`

// biome-ignore format: a row for each case
test.each([
  ['a switch is not taken to have moved', 'delete', 'p:\n  enabled: false\nx: 1\n', 'p:\n  enabled: true\nx: 1\n', 'x: 1\nhost:\n  enabled: false\n'],
  ['nor a value that two sections share', 'delete', 'a:\n  pull: Always\n  k: 5\n  l: 6\nx: 1\n', 'a:\n  pull: Never\n  k: 5\n  l: 6\nx: 1\n', 'x: 1\nb:\n  pull: Always\n'],
  ['an item with another name is another', 'delete', env('DEBUG', 'off'), env('DEBUG', 'on'), env('DROP', 'off')],
  ['so is a document of another kind and name', 'delete', object('ConfigMap', 'a', 5), object('ConfigMap', 'a', 6), object('Secret', 'b', 5)],
  ['items that are scattered among those of the other side', 'insert', '[run]\n', '[run, -l, 1]\n', '[run, -l, 2, -j, 1]\n'],
  ['a version is no spelling of another', 'value', 'v: 3.1\n', 'v: 3.10\n', 'v: 3.2\n'],
  ['a new empty list against a filled one', 'add', 'x: 1\n', 'x: 1\ne: []\n', 'x: 1\ne:\n- {}\n'],
  ['an item that each side moves to another place', 'order', '- a\n- [p, v1.2.3, q, r]\n- b\n', '- a\n- v1.2.3\n- [p, q, r]\n- b\n', '- a\n- [p, q, r]\n- b\n- v1.2.3\n'],
  ['two actions', 'value', 'a: {{ .a }}\n', 'a: {{ .b }}\n', 'a: {{ .c }}\n'],
])('never a guess: %s', (_, kind, base, ours, theirs) => {
  expect(merge3({ base, ours, theirs }).conflicts.map((each) => each.kind)).toEqual([kind])
})

test('a conflict in a block scalar keeps the lines that only one side has changed', () => {
  const [base, ours, theirs] = ['a b c', 'A b c', 'AA b C'].map(
    (lines) => `r: |\n${lines.replace(/(\w+) ?/g, '  $1\n')}`,
  )
  expect(merge3({ base, ours, theirs }).text).toBe(marked('r: |\n  A\n  b\n  C\n', 'r: |\n  AA\n  b\n  C\n'))
})

test('a block scalar that ends the file keeps its value between markers', () => {
  expect(merge3({ base: 'a: |\r\n  x', ours: 'a: |\r\n  y2', theirs: '{}' }).text).toBe(
    marked('a: |-\n  y2\n', '{}\n').replaceAll('\n', '\r\n'),
  )
})

test('in a template, no entry changes its branch', () => {
  const within = (inside, outside = '') => `{{- if .x }}\n${inside}{{- end }}\n${outside}`
  const merged = (...[base, ours, theirs]) => merge3({ base, ours, theirs }, { templates: 'go' }).text
  expect(merged(within('a: 1\nb: 1\n'), within('a: 2\nb: 1\n'), within('a: 1\nb: 2\n'))).toBe(within('a: 2\nb: 2\n'))
  expect(merged(within('b: 1\n'), within('b: 1\nm: 1\n'), within('b: 2\n', 't: 1\n'))).toBe(
    within(marked('b: 1\nm: 1\n', 'b: 2\n'), 't: 1\n'),
  )
})

test('front matter is merged as YAML, and its body by lines', () => {
  const page = (a, b, body) => `---\na: ${a}\nb: ${b}\n---\n${body}\n`
  const merged = (theirs) =>
    merge3({ base: page(1, 1, 'x'), ours: page(2, 1, 'x'), theirs }, { frontMatter: true }).text
  expect([merged(page(1, 1, 'z')), merged(page(1, 2, 'z'))]).toEqual([page(2, 1, 'z'), page(2, 2, 'z')])
})

const CLASH = { base: 'a: 1\n', ours: 'a: 2\n', theirs: 'a: 3\n' }

test.each([
  ['ours', 'a: 2\n'],
  ['theirs', 'a: 3\n'],
  [() => 'theirs', 'a: 3\n'],
  [({ base, ours, theirs }) => base.decode() + ours.decode() + theirs.decode(), 'a: 6\n'],
  [() => undefined, marked('a: 2\n', 'a: 3\n')],
])('resolve as %s', (resolve, text) => {
  expect(merge3(CLASH, { resolve }).text).toBe(text)
})

test('labels and the size of the markers', () => {
  const { text } = merge3(CLASH, { labels: { ours: 'mine', theirs: 'v2' }, markerSize: 3 })
  expect(text).toBe('<<< mine\na: 2\n===\na: 3\n>>> v2\n')
})

test('lists whose order does not matter', () => {
  expect(merge3({ base: '[a]\n', ours: '[a, b]\n', theirs: '[a, c, b]\n' }, { lists: 'set' }).text).toBe('[a, c, b]\n')
  const keyed = { base: '- n: a\n', ours: '- n: a\n- n: b\n  x: 1\n', theirs: '- n: a\n- n: b\n  z: 2\n- n: c\n' }
  expect(merge3(keyed, { lists: { key: 'n' } }).text).toBe('- n: a\n- n: b\n  x: 1\n  z: 2\n- n: c\n')
})

test('a side can be bytes or a file, which is left as it is', () => {
  const ours = parse('a: 2\nb: 1\n')
  expect(merge3({ base: Buffer.from('a: 1\nb: 1\n'), ours, theirs: 'a: 1\nb: 2\n' }).text).toBe('a: 2\nb: 2\n')
  expect(ours.changed).toBe(false)
})

test.each(['base', 'ours', 'theirs'])('a syntax error names %s', (side) => {
  const error = errorOf(() => merge3({ ...CLASH, [side]: 'a: 1\nb: [\n' }))
  expect(error).toMatchObject({ code: 'SYNTAX', message: expect.stringContaining(`In ${side}:`) })
})

test.each([{ list: 'set' }, { lists: 'append' }, { resolve: 'mine' }, { markerSize: 0 }])(
  '%j is refused',
  (options) => {
    expect(errorOf(() => merge3(CLASH, options))).toMatchObject({ code: 'BAD_VALUE' })
  },
)

test('a root that one side unwraps and the other adds to stays one document', () => {
  const [ours, theirs] = ['a: one\nb: two\n', 'en:\n  a: one\n  b: two\nde: 1\n']
  const sides = { base: 'en:\n  a: one\n  b: two\n', ours, theirs }
  expect(merge3(sides).text).toBe(marked(ours, theirs))
  expect(merge3(sides, { resolve: 'theirs' }).text).toBe(theirs)
})

test('a JSON manifest that one side edits and the other replaces is a conflict', () => {
  const json = (kind, name, size) => `${JSON.stringify({ kind, metadata: { name }, size })}\n`
  const [ours, theirs] = [json('Pod', 'a', 2), json('Job', 'b', 1)]
  expect(merge3({ base: json('Pod', 'a', 1), ours, theirs }).text).toBe(marked(ours, theirs))
})

test('a comment that theirs adds stays where ours has come to be valid JSON', () => {
  const { text } = merge3({ base: '[ True ]', ours: '[ "a: b" ]', theirs: '[ [ { a: True\n  # new\n  } ] ]' })
  expect(text).toContain('# new')
})

// biome-ignore format: a row for each case
test.each([
  ['a banner', 'z: 1\n# ---- Net ----\n'],
  ['a switched-off child', 'p:\n  - 80\n#  - 443\n'],
  ['a directive for the file', '#cloud-config\n'],
])('%s is no part of a conflict about the entry below it', (_, top) => {
  const sides = { base: `${top}a: 1\nb: 1\n`, ours: `${top}b: 1\n`, theirs: `${top}a: 2\nb: 1\n` }
  expect(merge3(sides).text).toBe(`${top}${marked('', 'a: 2\n')}b: 1\n`)
})

test('a switched-off child that one side adds stays with its list, above a key that the other adds', () => {
  const sides = { base: 'p:\n  - 80\nz: 1\n', ours: 'p:\n  - 80\na: 1\nz: 1\n', theirs: 'p:\n  - 80\n#  - 443\nz: 1\n' }
  expect(merge3(sides).text).toBe('p:\n  - 80\n#  - 443\na: 1\nz: 1\n')
})

test('an item that both sides change alike is no conflict', () => {
  expect(merge3({ base: '- [a, b]\n- z\n', ours: '- [c, d] # why\n- z\n', theirs: '- [c, d]\n- y\n' }).text).toBe(
    '- [c, d] # why\n- y\n',
  )
})

test('a new foot comment stays with its row when the other side appends', () => {
  expect(
    merge3({
      base: 'm:\n  a: 1\n  b: 1\nz: 1\n',
      ours: 'm:\n  a: 1\n  b: 1\n  # c: 1\nz: 1\n',
      theirs: 'm:\n  a: 1\n  b: 1\n  d: 1\nz: 1\n',
    }).text,
  ).toBe('m:\n  a: 1\n  b: 1\n  # c: 1\n  d: 1\nz: 1\n')
})

test('two new aliases are two conflicts', () => {
  expect(
    merge3(
      {
        base: 'a: 1\nb: 1\nc: 2\nd: 2\n',
        ours: 'a: 5\nb: 1\nc: 6\nd: 2\n',
        theirs: 'a: &a 1\nb: *a\nc: &c 2\nd: *c\n',
      },
      { resolve: ({ path }) => (path[0] === 'b' ? 'ours' : 'theirs') },
    ).text,
  ).toBe('a: &a 5\nb: 1\nc: &c 2\nd: *c\n')
})

test('new keys stay in order when the one above moves', () => {
  expect(
    merge3({
      base: 'a: 1\nb: 1\nc: 1\nd: 1\ne: 1\n',
      ours: 'a: 1\nm: 1\nb: 1\nn: 1\nc: 1\nd: 1\ne: 1\n',
      theirs: 'a: 1\nc: 1\nd: 1\ne: 1\nb: 1\n',
    }).text,
  ).toBe('a: 1\nm: 1\nn: 1\nc: 1\nd: 1\ne: 1\nb: 1\n')
})
