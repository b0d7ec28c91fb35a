// In a formatted file, Prettier is the judge of each result. Elsewhere the lines have to stay.
import * as yaml from 'prettier/plugins/yaml'
import { format } from 'prettier/standalone'
import { describe, expect, test } from 'vitest'
import { parse, raw } from '../../../src/index'
import { testCases } from '../../support/cases'
import { MODES } from '../../support/modes'
import { Session } from '../../support/session'
import { chooser } from '../../support/tree'

const words = (count) => Array.from({ length: count }, (_, at) => `word-${at}`)
const SOURCE = `
name: "shop"
kind: "web"
said: 'a "b"'
few: [a, b]
edge: [${words(13).slice(0, 10)}]
many: [${words(40)}]
huge: [${words(150)}]
pin: { a: 1 }
one: 1234 # first
two: 5678 # second
prose: ${words(17).join(' ')}
  goes on
deep:
  roles:
    - { role: a, when: [${words(14)}] }
    - { role: b }
`

const EDITS = {
  'a list grows step by step': (file) => words(30).map((word) => () => file.append('few', word)),
  'a list shrinks step by step': (file) => words(39).map(() => () => file.delete('many[0]')),
  'a list of wide characters grows': (file) => words(20).map(() => () => file.append('few', '日本語')),
  'a nested list shrinks': (file) => words(13).map(() => () => file.delete('deep.roles[0].when[-1]')),
  'a mapping grows': (file) => words(12).map((word) => () => file.set(['deep', 'roles', 1, word], [1, 2])),
  'a list with a comment grows': (file) => [
    () => file.setComments('few', { line: 'why' }),
    ...words(15).map((word) => () => file.append('few', word)),
  ],
  'comments come and go': (file) =>
    ['many', 'huge', 'few'].flatMap((name) =>
      [`${name}[1]`, name].flatMap((path) => ['why', ''].map((line) => () => file.setComments(path, { line }))),
    ),
  'a list with a comment is sorted': (file) => [
    () => file.setComments('many[3]', { head: 'why' }),
    () => file.sort('many'),
  ],
  'a huge list gets a long item': (file) => [() => file.insert('huge[70]', words(30)), () => file.append('huge', [1])],
  'a key gets longer and shorter': (file) => [
    () => file.rename('edge', 'k'.repeat(60)),
    () => file.rename('k'.repeat(60), 'k'),
  ],
  'values move': (file) => [() => file.move('edge', 'deep.a.b.c.edge'), () => file.move('deep.roles[0].when', 'w')],
  'values are replaced': (file) => [
    () => file.set('few', words(30)),
    () => file.set('many', ['a']),
    () => file.set('huge', 'a'),
    () => file.set('prose', 'short'),
    () => file.set('one', 1),
  ],
  'quotes come and go': (file) => [() => file.set('name', 'a "b"'), () => file.set('said', 'plain')],
  'a new string stands beside one with a backslash': (file) => [
    () => file.set('m', { pattern: raw("'\\d: x'") }),
    () => file.set('m.note', 'a: b'),
  ],
  'a document is added': (file) => [() => file.addDocument({ few: words(30), many: ['a'] })],
}

describe.each([
  {},
  { printWidth: 120, tabWidth: 4, singleQuote: true, bracketSpacing: false },
  { trailingComma: 'none', endOfLine: 'crlf' },
])('with Prettier set to %j', (options) => {
  const formatted = (text) => format(text, { parser: 'yaml', plugins: [yaml], ...options })
  test.each(Object.entries(EDITS))('%s', async (_, stepsFor) => {
    // One list on each side of the width shows it, whatever becomes of the others.
    const width = options.printWidth ?? 80
    const shown = `kept: [${'x'.repeat(width - 8)}]\nmoved: [${'x'.repeat(width - 8)}]\n`
    const file = parse(await formatted(shown + SOURCE), { lazy: 'tabWidth' in options })
    for (const step of stepsFor(file)) {
      const before = file.toString()
      step()
      expect(file.toString()).not.toBe(before)
      expect(file.toString()).toBe(await formatted(file.toString()))
    }
  })
})

test('any run of edits in a formatted file gives the data and the comments of the model', async () => {
  const source = `a: &x [${words(9)}]\nb: { c: [*x, ${words(8)}], d: [e: 1], f }\ng:\n  - [${words(10)}] # why\n  - [h, # one\n    i]\n`
  const text = await format(source, { parser: 'yaml', plugins: [yaml] })
  const made = new Set()
  for (let seed = 0; seed < 30; seed++)
    for (const name of new Session(text, { ...MODES.plain, formatted: true }).editAtRandom(chooser(seed), 4))
      made.add(name)
  expect(made.size).toBeGreaterThan(15)
})

const TIDY = 'a: 1\nb: 2\nc: 3\nd: 4\ne: 5\nf: 6\ng: 7\nh: 8\n'
const LONG = 'x'.repeat(74)
const grow = (file) => file.append('l', LONG)
const stays = (name, head) => [name, `${head}l: [a]\n`, grow, `${head}l: [a, ${LONG}]\n`]

// biome-ignore format: a case to a line
testCases('a list that outgrows 80 columns', [
  ['breaks in a file that is formatted throughout', `${TIDY}l: [a]\n`, grow, `${TIDY}l:\n  [\n    a,\n    ${LONG},\n  ]\n`],
  stays('stays in a file too short to tell', ''),
  stays('stays beside a longer one', `${TIDY}m: [${LONG}, b, c]\n`),
  stays('stays beside a list that is not indented', `${TIDY}m:\n- 1\n`),
  stays('stays beside two kinds of quotes', `${TIDY}m: 'x'\no: "z"\n`),
  stays('stays beside a padded comment', `${TIDY}m: 1  # why\n`),
  stays('stays beside two blank lines', `${TIDY}\n\nm: 1\n`),
  stays('stays beside a list that was broken by hand', `${TIDY}m: [\n  1,\n]\n`),
  ['stays if it was too long already, though it moves', `${TIDY}m:\n  l: [a, ${LONG}]\n`, (f) => f.move('m', 'o.m'), `${TIDY}o:\n  m:\n    l: [a, ${LONG}]\n`],
  ['stays as raw text', TIDY, (f) => f.set('l', raw(`[a, ${LONG}]`)), `${TIDY}l: [a, ${LONG}]\n`],
])

const comment = (path) => (file) => file.setComments(path, { line: 'why' })

// biome-ignore format: a case to a line
testCases('for yamllint', [
  ['a comment has the gap of others far away', `x: 1  # old\nz: 1  # old\n${TIDY}`, comment('h'), `x: 1  # old\nz: 1  # old\n${TIDY.trimEnd()}  # why\n`],
  ['or two spaces below --- in a file that is not Prettier\'s', '---\nl:\n- 1\na: 1\n', comment('a'), '---\nl:\n- 1\na: 1  # why\n'],
  ['also when it is pushed out of its column', '---\na: 1    # one\nb: 22   # two\n', (f) => f.set('a', 1234567), '---\na: 1234567  # one\nb: 22   # two\n'],
  ['to which it comes back', 'a: 1234567 # one\nb: 22   # two\nc: 3    # six\n', (f) => f.set('a', 1), 'a: 1    # one\nb: 22   # two\nc: 3    # six\n'],
  ['a dash alone on its line is no example of a gap', 'l:\n    -\n        a: 1\n', (f) => f.set('m', ['x']), 'l:\n    -\n        a: 1\nm:\n    - x\n'],
])

// biome-ignore format: a case to a line
testCases('a value that comments hold on its line', [
  ['two spaces after a bracket are no sign of the formatter', 'k: {  # why\n  a: x\n }\n', (f) => f.set('k.a', 'z'), 'k: {  # why\n  a: z\n }\n'],
  ['nor is an indent of one space', 'k: [\n  {\n   }\n ]\n', (f) => f.set('k[0]', 'z'), 'k: [\n  z\n ]\n'],
  ['a list below a comment is still a sign of the formatter', 'm:\n  # why\n  [a, b]\nl:\n  [\n    alpha,\n    bravo,\n    charlie,\n    delta,\n    echo,\n    foxtrot,\n    golf,\n    hotel,\n    india,\n    juliett,\n    kilo,\n    lima,\n  ]\n', (f) => { for (let left = 3; left > 0; left--) f.delete('l[0]') }, 'm:\n  # why\n  [a, b]\nl: [delta, echo, foxtrot, golf, hotel, india, juliett, kilo, lima]\n'],
  ['a list with a deeper comment below it is still a sign of the formatter', 'm:\n  [a, b]\n  # why\nl:\n  [\n    alpha,\n    bravo,\n    charlie,\n    delta,\n    echo,\n    foxtrot,\n    golf,\n    hotel,\n    india,\n    juliett,\n    kilo,\n    lima,\n  ]\n', (f) => { for (let left = 3; left > 0; left--) f.delete('l[0]') }, 'm:\n  [a, b]\n  # why\nl: [delta, echo, foxtrot, golf, hotel, india, juliett, kilo, lima]\n'],
])
