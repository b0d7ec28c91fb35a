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
].map((each) => [...each, { tolerant: true }]))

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
