import { expect, test } from 'vitest'
import { parse } from '../../../src/index'
import { testCases } from '../../support/cases'
import { generate } from '../../support/generate'
import { mutate, YAML_BITS } from '../../support/mutate'
import { checkHalfTyped, checkTolerated } from '../../support/tolerant-check'
import { chooser, errorOf } from '../../support/tree'

const open = (text, options) => parse(text, { tolerant: true, ...options })
const brokenIn = (file) => file.errors.map(({ range }) => file.toString().slice(range.start, range.end))

// biome-ignore format: a case to a line
test.each([
  ['a key without its colon', 'a:\n  b: 1\n  us\n  c: 2\n', { a: { b: 1, c: 2 } }, ['us']],
  ['with entries below it', 'a:\n  b: 1\nspec\n  c: 2\nd: 3\n', { a: { b: 1 }, d: 3 }, ['spec\n  c: 2']],
  ['after a dash', '- us\n  name: x\n- y\n', [{ name: 'x' }, 'y'], ['us']],
  ['open brackets and quotes', 'a: [1,\nb: "x\nc: 3\nd: {\n', { a: '[1,', b: '"x', c: 3, d: '{' }, ['a: [1,', 'b: "x', 'd: {']],
  ['an item keeps its index', '- a\n- [\n- c\n', ['a', '[', 'c'], ['- [']],
  ['a first key that lacks indent', 'a:\n x: 1\n  y: 2\n  z: 3\n', { a: { y: 2, z: 3 } }, ['x: 1']],
  ['a key that has too much', 'a: 1\n  b: 2\nc: 3\n', { a: 1, c: 3 }, ['b: 2']],
  ['an item without its space', 'l:\n- a: 1\n-b: 2\n  c: 3\n- d\n', { l: [{ a: 1 }, 'd'] }, ['-b: 2\n  c: 3']],
  ['a tab', 'a:\n  b: 1\n\tc: 2\n  d: 3\n', { a: { b: 1, d: 3 } }, ['c: 2']],
  ['an anchor on a broken value', 'a: &x [\nb: *x\n', { a: '[', b: '[' }, ['a: &x [']],
  ['an alias without its anchor', 'a: *x\nb:\n  <<: *y\n  c: 1\n', { a: '*x', b: { c: 1 } }, ['a: *x', '<<: *y']],
  ['loose brackets elsewhere', 'k: [ one,\ntwo ]\nus\n', { k: ['one', 'two'] }, ['us']],
  ['an explicit key', '? k\n:\n- @x\n- b\n', { k: ['@x', 'b'] }, ['- @x']],
  ['a tag above a list', '!list\n- @x\n', ['@x'], ['- @x']],
  ['a conflict', 'a:\n<<<<<<< HEAD\n  b: 1\n=======\n  c: 2\n>>>>>>> main\n', { a: { b: 1, c: 2 } }, ['<<<<<<< HEAD', '=======', '>>>>>>> main']],
  ['a NUL', 'a: x\0\nb: 1 \n# \0\nc: 2\n', { a: 'x\0', b: 1, c: 2 }, ['a: x\0', '# \0']],
  ['CRLF', 'a: [\r\n  1\r\nb: 2\r\n', { a: '[\n  1', b: 2 }, ['a: [\r\n  1']],
  ['an item of a flow list on several lines', 'l: [\n  a,\n  @b,\n  c\n]\n', { l: ['a', '@b', 'c'] }, ['@b']],
  ['one of several on a line', '- [a, @b, c,\n   d]\n', [['a', '@b', 'c', 'd']], ['@b']],
  ['an alias there', 'l: [\n  *a,\n  b\n]\nm: {\n  <<: *a,\n  b: 1\n}\n', { l: ['*a', 'b'], m: { b: 1 } }, ['*a', '<<: *a,']],
  ['an open quote in JSON', '{\n  "a": {\n    "b": "x,\n    "c": 1\n  },\n  "d": 2\n}\n', { a: { b: '"x,', c: 1 }, d: 2 }, ['"b": "x,']],
  ['a key that is being typed', '{\r\n  "a": 1,\r\n  "na\r\n  "b": 2\r\n}', { a: 1, b: 2 }, ['"na']],
  ['a missing comma', '[\n  {"a": 1}\n  {"a": 2}\n]\n', ['{"a": 1}', { a: 2 }], ['{"a": 1}']],
  ['a comma too many', '{\n"a": 1,,\n"b": 2\n}\n', { a: 1, b: 2 }, [',']],
  ['an open bracket', '{\n  "a": [1,\n  "b": {\n    "c": 1\n  }\n}\n', { a: '[1', b: { c: 1 } }, ['"a": [1']],
  ['JSON that is cut off', '{\n  "a": 1,\n  "b": {\n    "c": 2,\n    "d": "xyz', { a: 1, b: { c: 2, d: '"xyz' } }, ['"d": "xyz']],
  ['a list that is not closed', 'l: [\n  a,\n  bcd\nm: 1\n', { l: ['a', 'bcd'], m: 1 }, ['bcd']],
  ['but without indents nothing tells where that ends', '{\n"a": [1,\n"b": 2\n}', '{\n"a": [1,\n"b": 2\n}', ['{\n"a": [1,\n"b": 2\n}']],
  ['a string of two lines is no two items', '[\n  "a\n  b, c",\n  @d\n]', ['a b, c', '@d'], ['@d']],
  ['nothing', 'a: 1\n', { a: 1 }, []],
])('what is broken: %s', (_, text, data, broken) => {
  for (const lazy of [false, true]) {
    const file = open(text, { lazy })
    expect([file.decode(), brokenIn(file), file.toString()]).toEqual([data, broken, text])
  }
})

test('a fault stays in its document', () => {
  const file = open('a: [\n---\nb: 1\n--- "x\n---\nc: 2\n')
  expect(file.documents.map((document) => document.decode())).toEqual([{ a: '[' }, { b: 1 }, '"x', { c: 2 }])
})

test('a repeated key is broken if it is an error', () => {
  expect(brokenIn(open('a: 1\nb: 2\na: 3\n', { duplicateKeys: 'error' }))).toEqual(['a: 3'])
})

test('front matter that is not closed is one broken entry', () => {
  expect(brokenIn(open('---\na: 1\n', { frontMatter: true }))).toEqual(['---\na: 1'])
})

test('errors follow edits, and limits still hold', () => {
  const file = open('a: 1\nb: [\n', { filename: 'f.yaml' })
  file.set('a', 'one\ntwo\n')
  expect(file.errors).toMatchObject([{ name: 'YamlError', code: 'SYNTAX', filename: 'f.yaml', line: 4 }])
  expect(brokenIn(file)).toEqual(['b: ['])
  expect(errorOf(() => open('a: [[[1]]]\n', { limits: { depth: 2 } }))).toMatchObject({ code: 'LIMIT' })
  expect(parse('a: 1').errors).toEqual([])
})

test('brackets that are left open do not add up to a limit', () => {
  const text = Array.from({ length: 600 }, (_, at) => `k${at}: [\n`).join('')
  expect(open(text).errors).toHaveLength(600)
})

const half = 'a: 1\nsteps:\n  - name: x\n    us\n  - name: y\nb: [\nc:\nd\n'
const TOUCHES = { error: 'SYNTAX' }
// biome-ignore format: a case to a line
testCases('edits in a half-typed file', [
  ['a value beside a broken line', half, (f) => { f.set('steps[0].name', 'z'); f.set('c', 1) }, half.replace('name: x', 'name: z').replace('c:', 'c: 1')],
  ['a new key beside it', half, (f) => f.set('steps[0].if', 1), half.replace('    us', '    if: 1\n    us')],
  ['a new item below it', half, (f) => f.insert('steps[1]', 'z'), half.replace('us\n', 'us\n  - z\n')],
  ['keys around a broken value', half, (f) => { f.set('p', 1, { at: { before: 'b' } }); f.set('q', 2, { at: { after: 'b' } }) }, half.replace('b: [\n', 'p: 1\nb: [\nq: 2\n')],
  ['its neighbours go', half, (f) => { f.delete('steps[1]'); f.delete('c') }, half.replace('  - name: y\n', '').replace('c:\n', '')],
  ...[(f) => f.set('b', 1), (f) => f.set('b.x', 1), (f) => f.append('b', 1), (f) => f.delete('b'), (f) => f.rename('b', 'e'), (f) => f.commentOut('b'), (f) => f.setComments('b', { line: 'x' }), (f) => f.copy('b', 'e'), (f) => f.move('b', 'e.f'), (f) => f.delete('steps[0]'), (f) => f.set('steps', 1), (f) => f.copy('steps[0]', 'e'), (f) => f.sort()].map((edit) => [`${edit}`, half, edit, TOUCHES]),
  ...[(f) => f.set('db.port', 2), (f) => f.set('db.port.n', 2), (f) => f.merge('db', { port: 2 }), (f) => f.rename('db.host', 'port'), (f) => f.copy('name', 'db.port'), (f) => f.move('name', 'db.port')].flatMap((edit) => ['\tport: 1', '  port', '  "port: 1', '   port: 1', '  user: a port: 1'].map((line) => [`${edit} beside ${line}`, `db:\n  host: a\n${line}\nname: b\n`, edit, TOUCHES])),
  ['nor below a key without entries', 'db:\n\tport: 1\nname: b\n', (f) => f.set('db.port', 2), TOUCHES],
  ['nor in JSON', '{\n  "a": 1,\n  "port\n  "b": 2\n}', (f) => f.set('port', 2), TOUCHES],
  ['the key of another mapping is free', 'db:\n  host: a\n  port\nname: b\n', (f) => f.set('port', 2), 'db:\n  host: a\n  port\nname: b\nport: 2\n'],
  ['the comma before a hidden entry stays', '{\n  "a": 1,\n  "b" [],\n  "c": 2\n}', (f) => f.delete('c'), TOUCHES],
  ['JSON stays JSON', '{\n  "a": "x,\n  "b": 2\n}\n', (f) => { f.set('b', 'y'); f.set('c', 'z') }, '{\n  "a": "x,\n  "b": "y",\n  "c": "z"\n}\n'],
  ['quoted keys without braces are no JSON', '"a": [bad}\n"b": 1\n', (f) => f.set('c', { d: 1 }), '"a": [bad}\n"b": 1\n"c":\n  "d": 1\n'],
  ...[(f) => f.delete('a'), (f) => f.set('a', 1), (f) => f.commentOut('a'), (f) => f.move('a.z', 'z'), (f) => { f.get('a.z').anchor = 'y' }, (f) => f.sort('', { by: ['l', 'a'] })].map((edit) => [`${edit} and a broken alias`, 'a:\n  z: &z west\nb: 1\nl: [*z,\nc: 1\n', edit, TOUCHES]),
  ['that anchor can change its value, and its place above', 'a:\n  z: &z west\nl: [*z,\n', (f) => { f.set('a.z', 'east'); f.move('a.z', 'z', { at: 'first' }) }, 'z: &z east\na: {}\nl: [*z,\n'],
].map((each) => [...each, { tolerant: true }]))

const conflict = (ours, theirs) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> main\n`
test.each([
  ['around a root list', conflict('- a', '- b')],
  ['with CRLF and a byte order mark', `\uFEFF${conflict('- a', '- b').replaceAll('\n', '\r\n')}`],
  ['in flow', `l: [\n${conflict('  a,', '  b,')}]\n`],
  ['in quotes', `a: "x\n${conflict('  y', '  z')}  "\n`],
  ['far from the first fault', conflict(`${'- item\n'.repeat(200)}a: 1`, 'b: 1')],
  ['half resolved', '<<<<<<< HEAD\n- a\n- b\n'],
])('conflict markers %s are named', (_, text) => {
  for (const options of [{}, { lazy: true }, { templates: true }])
    expect(errorOf(() => parse(text, options))).toMatchObject({
      code: 'SYNTAX',
      reason: expect.stringContaining('merge conflict'),
    })
  expect(open(text).errors[0].message).toContain('merge conflict')
})

test('they are named around front matter too, but are text where they are indented, and are never written', () => {
  expect(errorOf(() => parse(conflict('---\na: 1\n---', 'b'), { frontMatter: true })).message).toContain('conflict')
  const file = parse('')
  file.set(['<<<<<<< HEAD'], conflict('a', 'b'))
  expect(parse(file.toString()).decode()).toEqual({ '<<<<<<< HEAD': conflict('a', 'b') })
})

// biome-ignore format: a case to a line
test.each([
  ['a: ‸', ['a']], ['a:‸\nb: 1\n', ['a']], ['‸', []], ['a: 1\n‸', []], ['a‸b: 1\n', ['ab']], ['a: 1 # c‸\n', ['a']],
  ['a:\n  ‸\nb: 1\n', ['a']], ['a:\n  b: 1\n  ‸\n', ['a']], ['a:\n  b: 1\n‸\n  c: 2\n', []], ['a:\n  b:\n    c: 1\n    ‸', ['a', 'b']],
  ['a:\n  b: 1\n    ‸', ['a']], ['a:\n  ‸\n  b: 1\n', ['a']], ['a:\n ‸ b: 1\n', ['a', 'b']],
  ['l:\n- ‸', ['l', 0]], ['l:\n- a: 1\n  ‸\n- b\n', ['l', 0]], ['l:\n  - a: 1\n  ‸', ['l']], ['l:\n  - a: 1\n  - b: ‸', ['l', 1, 'b']], ['l:\n  -‸ a: 1\n', ['l', 0]],
  ['l:\n  - a: 1\n    us‸\n  - b\n', ['l', 0]], ['a:\n  b: [1, ‸\nc: 1\n', ['a', 'b']], ['a:\n  b: "x\n    y‸\nc: 1\n', ['a', 'b']], ['a: 1\nus‸', []],
  ['a:\n  us‸\n', ['a']], ['a: |\n  x\n  ‸\n', ['a']], ['a: [1, ‸2]\n', ['a', 1]], ['a: {b: ‸}\n', ['a', 'b']], ['a: {b: 1, ‸}\n', ['a']], ['a: 1\n---\nb:\n  ‸', ['b']], ['a:\n  b: 1\n--- ‸\n', []],
])('the path at the cursor in %j', (marked, path) => {
  const [before, after] = marked.split('‸')
  const file = open(before + after)
  const lines = before.split('\n')
  expect(file.pathAt(before.length)).toEqual(path)
  expect(file.pathAt({ line: lines.length, column: lines.at(-1).length + 1 })).toEqual(path)
})

test('a column past the end of an empty line counts as indent', () => {
  expect(open('a:\n  b: 1\n\nc: 2\n').pathAt({ line: 3, column: 3 })).toEqual(['a'])
  expect(errorOf(() => open('').pathAt('1'))).toMatchObject({ code: 'BAD_VALUE' })
})

test('a file that is cut anywhere, or lacks any one character, reads as before outside that entry', () => {
  const text = `name: "ci" # build\non: [push]\njobs:\n  a: &a\n    steps:\n    - run: |\n        make\n      env: {A: 'x'}\n    - uses: b\nlast: 1\n`
  for (let at = 0; at < text.length; at++) for (const cut of [false, true]) checkHalfTyped(text, at, cut)
})

test('no text is refused', () => {
  for (let seed = 0; seed < 400; seed++) {
    const choose = chooser(seed)
    checkTolerated(mutate(generate(choose, { width: 3 }), choose, YAML_BITS))
  }
})

test('JSON that is cut anywhere, or lacks any one character, has no wrong value, and takes or refuses each edit', () => {
  const data = {
    name: 'shop',
    ports: [80, 443],
    db: { host: 'a, b', pool: { size: 5 } },
    jobs: [{ id: 1 }, { id: 2 }],
    on: true,
  }
  const text = `${JSON.stringify(data, null, 2)}\n`
  const edits = [
    (node) => node.encode('new'),
    (node) => node.remove(),
    (node) => node.parent.set(node.key ? 'k' : [0], 'v'),
    (node) => node.parent.set(node.key ? 'k' : [0], 'v', { at: 'first' }),
    (node) => node.parent.append('', 1),
  ]
  for (let at = 1; at < text.length; at++)
    for (const cut of [false, true]) {
      const typed = text.slice(0, at) + (cut ? '' : text.slice(at + 1))
      const file = checkTolerated(typed)
      if (file.errors.length === 0) continue
      const sound = (each) =>
        [...each.walk()].filter(
          ({ kind, range, key, parent }) =>
            kind === 'scalar' &&
            (key || parent.kind === 'sequence') &&
            !each.errors.some((error) => error.range.start <= range.end && range.start <= error.range.end),
        )
      for (const node of sound(file))
        expect(node.decode(), typed).toEqual(node.path.reduce((value, step) => value?.[step], data))
      if (at > text.indexOf('"db"')) expect(file.get('name')?.value, typed).toBe('shop')
      if (!cut && at > 1 && at < text.indexOf('"jobs"') - 5) expect(file.get('on')?.value, typed).toBe('true')
      if (sound(file).length === 0) continue
      const edit = edits[at % edits.length]
      const error = errorOf(() => edit(chooser(at).pick(sound(file))))
      expect([undefined, 'SYNTAX', 'WRONG_KIND'], `${edit} in ${typed}`).toContain(error?.code)
      expect(open(file.toString()).decode(), `${edit} in ${typed}`).toEqual(file.decode())
    }
})

test('a property on a broken line is not added again as nested keys', () => {
  const file = parse('s:\n  c: 1\n\ta.b: 1\n', { tolerant: true, dottedKeys: true })
  expect(() => file.set('s.a.b', 2)).toThrow('The key "a.b" stands in a broken entry')
  file.set('s.a.k', 2)
  expect(file.toString()).toBe('s:\n  c: 1\n  a:\n    k: 2\n\ta.b: 1\n')
})

// biome-ignore format: a case to a line
testCases('what a broken entry shows', [
  ['flow YAML with a broken line is not JSON', '{\n  "a": 1,\n  b: x,\n  "c": @\n}\n', (f) => f.set('a', 'text'), '{\n  "a": text,\n  b: x,\n  "c": @\n}\n', { tolerant: true }],
  ['a key that starts a later line of a broken entry is not added', 'a: 1\nm: "x\n  y" z\n  \nb: 2\n', (f) => f.set('y', 1), { error: 'SYNTAX' }, { tolerant: true }],
])

test('an open quote takes no list', () => {
  expect(parse('a: "x\n- 80\nb: 2\n', { tolerant: true }).decode()).toEqual({ a: '"x', b: 2 })
})

test('a key without its colon is one broken entry with the list below it', () => {
  expect(parse('a: 1\nports\n- 80\n- 443\nb: 2\n', { tolerant: true }).errors.length).toBe(1)
})

test('an open quote with a colon takes no list', () => {
  expect(parse('a: "x:y\n- 80\nb: 2\n', { tolerant: true }).decode()).toEqual({ a: '"x:y', b: 2 })
})
