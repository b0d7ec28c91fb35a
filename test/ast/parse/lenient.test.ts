// What libyaml and yaml.v3 accept and YAML 1.2 does not. test/oracles/libyaml.test.ts holds it against libyaml itself.
import { describe, expect, test } from 'vitest'
import { decodeStream, parse, raw } from '../../../src/index'
import { errorOf } from '../../support/tree'

const placesOf = (file) => file.warnings.map(({ line, column }) => `${line}:${column}`)
const UNITY = '%YAML 1.1\n%TAG !u! tag:game.test,2020:\n--- !u!1 &1\nv: 1\n--- !u!2 &2\nv: 2\n--- !u!3 &3\nv: 3\n'

describe.each([false, true])('lazy: %s', (lazy) => {
  test.each([
    ['k: [a,\nb]\nv: 1\n', { k: ['a', 'b'], v: 1 }, '2:1'],
    ['k: [a\nb]\n', { k: ['a b'] }, '2:1'],
    ['m:\n  k: {\nv: [1\n  ]}\n  w: 2\n', { m: { k: { v: [1] }, w: 2 } }, '3:1'],
    ['m:\n  k: [a\n]\n', { m: { k: ['a'] } }, '3:1'],
    ['k: {\n\t"a": 1\n}\n', { k: { a: 1 } }, '2:2'],
    ['a: "x\nb: y"\n', { a: 'x b: y' }, '2:1'],
    ["- 'x\n- y'\n- z\n", ['x - y', 'z'], '2:1'],
    ['k: ["x\n# y"]\n', { k: ['x # y'] }, '2:1'],
    ['k:\n|\n  text\nv: 1\n', { k: 'text\n', v: 1 }, '2:1'],
    ['- a:\n  >-\n    text\n  b: 1\n', [{ a: 'text', b: 1 }], '2:3'],
    ['n: &n id\n*n: int\n', { n: 'id', id: 'int' }, '2:1'],
    ['- &n id\n- *n:\n    a: 1\n', ['id', { id: { a: 1 } }], '2:3'],
    ['[&n id, {*n: 1}]', ['id', { id: 1 }], '1:10'],
    ['a: 1\n&n: 2\n', { a: 1, '': 2 }, '2:1'],
    ['a: "x"#note\n', { a: 'x' }, '1:7'],
    ['a: [x,#note\n  z]\n', { a: ['x', 'z'] }, '1:7'],
  ])('%j is read with a warning, but not in dialect 1.2', (text, data, place) => {
    for (const dialect of ['v3', '1.1']) {
      expect(parse(text, { dialect, lazy }).decode()).toEqual(data)
      expect(placesOf(parse(text, { dialect, lazy }))).toEqual([place])
    }
    expect(errorOf(() => parse(text, { dialect: '1.2', lazy }).validate())).toMatchObject({ code: 'SYNTAX' })
  })

  test.each([
    'k: [\n  a,\n# note\n\n]\n',
    'k: "a\n\n  b"\n',
    'a: |\n  "open [\nb: say "x\n  \'more\nc: "y"\n',
    '&a: key: &a value\nfoo:\n  *a:\n',
  ])('%j is YAML 1.2, and has no warning', (text) => {
    expect(parse(text, { lazy }).decode()).toEqual(parse(text, { dialect: '1.2' }).decode())
    expect(parse(text, { lazy }).warnings).toEqual([])
  })

  test.each([
    ['a: [1, 2\nb: [3]\nc: 4\n', 2],
    ['a: "x\nb: "y"\nc: 4\n', lazy ? 2 : 1],
    ['a: [1,\n2]\nb: c: d\n', 3],
  ])('the error of %j stays near its cause', (text, line) => {
    expect(errorOf(() => parse(text, { lazy }).validate())).toMatchObject({ code: 'SYNTAX', line })
  })

  test.each([
    ['k: [a,\nb]\nv: 1\n', (file) => file.append('k', 'c'), 'k: [a,\nb,\nc]\nv: 1\n'],
    ['k: [a,\nb]\nv: 1\n', (file) => file.rename('k', 'l'), 'l: [a,\nb]\nv: 1\n'],
    ['v: 1\nk: "x\nb: y"\n', (file) => file.set('v', 22).parent.set('w', 3), 'v: 22\nk: "x\nb: y"\nw: 3\n'],
    ['k: "x\nb: y"\nv: 1\n', (file) => file.delete('k'), 'v: 1\n'],
    ['k:\n|\n  text\nv: 1\n', (file) => file.set('k', 5), 'k: 5\nv: 1\n'],
    ['n: &n id\n*n: int\n', (file) => Object.assign(file.get('n'), { anchor: 'm' }), 'n: &m id\n*m: int\n'],
    ['a: "x"#note\n', (file) => file.set('a', 1), 'a: 1 #note\n'],
    [UNITY, (file) => file.documents[1].remove(), UNITY.replace('--- !u!2 &2\nv: 2\n', '')],
    [UNITY, (file) => file.addDocument(file.documents[1]), `${UNITY}--- !u!2 &2\nv: 2\n`],
  ])('an edit of %j is exact', (text, edit, expected) => {
    const file = parse(text, { lazy })
    edit(file)
    expect(file.toString()).toBe(expected)
  })

  test('a warning goes with its cause', () => {
    const file = parse('k: [a,\nb]\n', { lazy })
    file.delete('k[1]')
    expect(file.warnings).toEqual([])
  })

  test.each([
    ['k: |\n  x', 'x', 'x\n'],
    ['k: >+\n  x\n  y', 'x y', 'x y\n'],
    ['k: |\n  x\n ', 'x\n', 'x\n'],
    ['k: |\n  x\nl: 1', 'x\n', 'x\n'],
  ])('the block scalar of %j ends as for libyaml, but in dialect 1.2', (text, value, strict) => {
    const read = (dialect) => parse(text, { dialect, lazy }).get('k').value
    expect(['v3', '1.1', '1.2'].map(read)).toEqual([value, value, strict])
  })

  test('of two merge keys the later wins, with a warning', () => {
    const text = 'a: &a {x: 1, p: 1}\nb: &b {x: 2, q: 2, own: 2}\nc:\n  own: 3\n  <<: [*a, *b]\n  <<: *b\n  "<<": 4\n'
    const file = parse(text.replace('  "<<": 4\n', ''), { lazy })
    expect(file.decode().c).toEqual({ own: 3, x: 2, p: 1, q: 2 })
    expect([file.get('c.x').value, file.get('c.p').value]).toEqual(['2', '1'])
    expect(placesOf(parse(text, { lazy }))).toEqual(['6:3'])
  })
})

test('loose text is made strict on its way into another file', () => {
  const file = parse('a:\n  b: 1\n')
  file.set('a.c', parse('k: [[x,\ny\n], "p\n] q"]\n').get('k'))
  file.set('a.d', raw('k: "x\ny"'))
  expect(parse(file.toString(), { dialect: '1.2' }).decode().a).toEqual({
    b: 1,
    c: [['x', 'y'], 'p ] q'],
    d: { k: 'x y' },
  })
})

test('a %TAG lasts only under %YAML 1.1, and up to the next directives', async () => {
  const tags = ['1', '2', '3'].map((name) => `tag:game.test,2020:${name}`)
  expect(parse(UNITY).documents.map((document) => document.get('').tag)).toEqual(tags)
  const streamed = []
  for await (const value of decodeStream([UNITY], { tags: { [tags[2]]: (node) => node.line } })) streamed.push(value)
  expect(streamed).toEqual([{ v: 1 }, { v: 2 }, 7])
  expect(errorOf(() => parse(UNITY, { dialect: '1.2' }))).toMatchObject({ code: 'SYNTAX', line: 5 })
  expect(errorOf(() => parse(UNITY.replace('1.1', '1.2')))).toMatchObject({ code: 'SYNTAX', line: 5 })
  expect(errorOf(() => parse(`${UNITY}...\n%YAML 1.1\n--- !u!4 x\n`))).toMatchObject({ code: 'SYNTAX', line: 11 })
})
