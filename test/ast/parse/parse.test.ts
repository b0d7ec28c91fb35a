import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import * as library from '../../../src/index'
import { errorOf, snapshotFile } from '../../support/tree'

const { parse, stringify, toJson, decodeStream, YamlError } = library

test('dialects', () => {
  const text = '[0644, 1_000, 0b11, 0o17, yes, 12:30, 2024-01-02, 9007199254740993]'
  const big = 9007199254740993n
  expect(parse(text).decode()).toEqual([420, 1000, 3, 15, 'yes', '12:30', '2024-01-02', big])
  expect(parse(text, { dialect: '1.2' }).decode()).toEqual([
    644,
    '1_000',
    '0b11',
    15,
    'yes',
    '12:30',
    '2024-01-02',
    big,
  ])
  expect(parse(text, { dialect: '1.1' }).decode()).toEqual([420, 1000, 3, '0o17', true, 750, '2024-01-02', big])
  expect(parse('%YAML 1.1\n---\nyes\n...\n---\nyes').documents.map((each) => each.decode())).toEqual([true, 'yes'])
  expect(errorOf(() => parse('', { dialect: '1.3' })).code).toBe('BAD_VALUE')
})

test('a syntax error gives its cause, its place and an excerpt', () => {
  const error = errorOf(() => parse('a: 1\nb: c: d\n', { filename: 'x.yaml' }))
  expect(error).toBeInstanceOf(YamlError)
  expect(error.message).toBe(
    'x.yaml:2:4: Nested mappings are not allowed in compact mappings\n\n 2 | b: c: d\n   |    ^',
  )
  expect(errorOf(() => parse('a: *x\nb: &x 1\n'))).toMatchObject({ code: 'SYNTAX', line: 1, column: 4 })
  expect(errorOf(() => parse('a: [b]:\n'))).toMatchObject({ code: 'SYNTAX', line: 1, column: 7 })
  for (const text of [
    '| ---\n#',
    '? a\n:\n: 1\n',
    'a: "x\\"',
    "a: 'x''",
    'a: 1\nb\n : 2\n',
    'a:\n  b: |\n    x\n !t c: 1\n',
    'm:\n- a\n# c\n\n stray\n# c\nb: 1\n',
  ]) {
    expect(errorOf(() => parse(text))?.code, text).toBe('SYNTAX')
  }
  expect(errorOf(() => parse(undefined)).code).toBe('BAD_VALUE')
})

test.each([
  ['a: 1\nb:\u00A02\nc: 3\n', 'no-break space'],
  ['```yaml\na: 1\n```\n', 'code fence'],
  ['<<<<<<< HEAD\na: 1\n=======\na: 2\n>>>>>>> main\n', 'merge conflict'],
])('the error for %j names its likely cause', (text, cause) => {
  expect(errorOf(() => parse(text)).message).toContain(cause)
})

test('raw text from another copy of the package is written, and a node from one is refused', async () => {
  vi.resetModules()
  const other = await import('../../../src/index')
  const file = parse('a: 1\n')
  file.set('a', other.raw('0x1'))
  expect(file.toString()).toBe('a: 0x1\n')
  expect(errorOf(() => file.set('a', other.parse('b'))).code).toBe('BAD_VALUE')
})

test('duplicate keys warn, or are an error', () => {
  const text = 'a: 1\nm:\n  k: 1\n  "k": 2\n'
  expect(parse(text).warnings).toMatchObject([{ line: 4, column: 3, path: ['m', 'k'] }])
  expect(errorOf(() => parse(text, { duplicateKeys: 'error' }))).toMatchObject({ code: 'SYNTAX', line: 4 })
  expect(errorOf(() => parse(text, { duplicateKeys: 'error', lazy: true }).get('m.k'))).toMatchObject({
    code: 'SYNTAX',
    line: 4,
  })
})

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer)
const ENCODERS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'utf-32le': utf32,
  'utf-32be': (text) => utf32(text).swap32(),
}

test.each(Object.keys(ENCODERS))('%s is sniffed and written back, with and without a byte order mark', (name) => {
  for (const mark of ['', '\uFEFF']) {
    const file = parse(ENCODERS[name](`${mark}a: é😀\n`))
    file.set('b', '😀')
    expect(Buffer.from(file.toBytes())).toEqual(ENCODERS[name](`${mark}a: é😀\nb: 😀\n`))
  }
})

test('a legacy code page must be asked for, and gets escapes for what it lacks', () => {
  const bytes = Buffer.from('a: 1\nb: caf\xe9 \x80\n', 'latin1')
  expect(errorOf(() => parse(bytes))).toMatchObject({
    code: 'ENCODING',
    line: 2,
    column: 7,
    message: expect.stringContaining('windows-1252'),
  })
  const file = parse(bytes, { encoding: 'windows-1252' })
  expect(file.get('b').value).toBe('café €')
  file.set('a', '€ →')
  expect(Buffer.from(file.toBytes()).toString('latin1')).toBe('a: "\x80 \\u2192"\nb: caf\xe9 \x80\n')
  expect(errorOf(() => file.setComments('a', { line: '→' })).code).toBe('BAD_VALUE')
  expect(errorOf(() => parse(Buffer.from('a: 1\nb', 'utf16le').subarray(0, 11)))).toMatchObject({
    code: 'ENCODING',
    line: 2,
  })
})

test('a lazy file reports a syntax error only where it is visited', () => {
  const file = parse('good:\n  a: 1\nbad:\n  b: c: d\n', { lazy: true })
  file.set('good.a', 2)
  expect(file.toString()).toBe('good:\n  a: 2\nbad:\n  b: c: d\n')
  expect(errorOf(() => file.get('bad.b'))).toMatchObject({ code: 'SYNTAX', line: 4 })
  expect(errorOf(() => file.validate())).toMatchObject({ code: 'SYNTAX', line: 4 })
})

test('a large file, which is parsed in chunks, gives the nodes and the errors of its parts', () => {
  const part = (index) => `k${index}: &a${index}\n  - x # c\n  - |\n    text\n  - *a${Math.max(0, index - 1)}\n`
  const text = `top:\n${Array.from({ length: 1500 }, (_, index) => part(index))
    .join('')
    .replace(/^(?=.)/gm, '  ')}`
  const whole = parse(`${text}...\n`)
  expect(snapshotFile(parse(text))[0].content).toEqual(snapshotFile(whole)[0].content)
  expect(errorOf(() => parse(`${text}  bad: [\n`))).toMatchObject({ code: 'SYNTAX', line: 7503 })
})

const laughs = [
  'a0: &a0 [x, x]',
  ...Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`),
].join('\n')
const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 0)
const doubled = Array.from({ length: 40 }).reduce((inner) => [inner, inner], 0)
const chain = [
  'a0: &a0 {k: 1}',
  ...Array.from({ length: 3000 }, (_, at) => `a${at + 1}: &a${at + 1} {<<: *a${at}}`),
].join('\n')

test.each(
  Object.entries({
    size: () => parse('a: 12345', { limits: { size: 5 } }),
    'size after an edit': () => parse('a: 1', { limits: { size: 9 } }).set('a', 'too long'),
    'flow depth': () => parse('['.repeat(1e6)),
    'block depth': () => parse('- '.repeat(1e6)),
    'lazy depth': () => parse(`${'- '.repeat(600)}x`, { lazy: true }).decode(),
    'one level too deep': () => parse('[[[1]]]', { limits: { depth: 2 } }),
    'depth past the stack': () => parse('['.repeat(2e4) + ']'.repeat(2e4), { limits: { depth: 1e9 } }),
    'depth of a new value': () => parse('a: {b: 1}', { limits: { depth: 3 } }).set('a.b', [[1]]),
    'depth of a path': () => parse('').set(Array(1e5).fill('a'), 1),
    'depth in stringify': () => stringify(nested(1e5)),
    'depth through merges': () => parse(chain).get('a3000').decode(),
    'aliases in decode': () => parse(laughs).decode(),
    'aliases in query': () => parse(laughs).query('$..*'),
    'aliases in a filter': () => parse(laughs).query('$[?count(@..*) > 1]'),
    'aliases in update': () => parse(laughs).update('', () => 0),
    'aliases in a copy': () => parse('').set('a', parse(laughs).get('a40')),
    'aliases in toJson': () => toJson(laughs),
    'a recursive alias': () => parse('&a [*a]').decode(),
    'repeated objects in stringify': () => stringify(doubled),
    'repeated objects in update': () => parse('a: 1').update('a', doubled),
  }),
)('%s is refused as LIMIT', (_, work) => {
  expect(errorOf(work)).toMatchObject({ code: 'LIMIT' })
})

test('a stream has the same limits', async () => {
  const endless = function* () {
    for (;;) yield 'x'.repeat(1000)
  }
  await expect(decodeStream(endless(), { limits: { size: 1e5 } }).next()).rejects.toMatchObject({ code: 'LIMIT' })
  await expect(decodeStream([laughs]).next()).rejects.toMatchObject({ code: 'LIMIT' })
})

test('what is within the limits can be read and edited', () => {
  const file = parse(stringify(nested(499)))
  file.set(Array(499).fill(0), [1])
  expect(JSON.stringify(file.decode())).toBe(`${'['.repeat(500)}1${']'.repeat(500)}`)
  const bomb = parse(laughs)
  bomb.delete('a3')
  expect(bomb.get('a4[1]').alias).toBe(bomb.get('a4[0]'))
})

test.each([
  ['lf', 'a: 1\nb: 2\nc: 3\nd: 4\ne: 5\nf: 6\ng: 7\nh: 8\ni: 9\nj: 0\n'],
  ['crlf', 'a: 1\r\nb: 2\r\n'],
  ['no final break', 'a: 1\nb: 2'],
  ['a mark and bare cr', '\uFEFFa: 1\rb: 2\r'],
  ['empty é', ''],
])('git applies the diff of a file with %s', (name, text) => {
  const folder = mkdtempSync(join(tmpdir(), 'yaml-splice-'))
  const file = parse(text, { filename: `${name}.yaml` })
  expect(file.diff()).toBe('')
  file.set('a', [1])
  file.set('z', 1)
  try {
    writeFileSync(join(folder, file.filename), text)
    execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: folder, input: file.diff() })
    expect(readFileSync(join(folder, file.filename), 'utf8')).toBe(file.toString())
  } finally {
    rmSync(folder, { recursive: true })
  }
})

test('edits are the least splices against the original', () => {
  const file = parse('image: app:1.0\nb: 2\n')
  file.set('b', 3)
  file.set('image', 'app:1.5')
  file.set('image', 'app:2.0')
  expect(file.edits()).toEqual([
    { start: 11, end: 12, text: '2' },
    { start: 18, end: 19, text: '3' },
  ])
})

test('a Markdown file that does not parse is pointed to frontMatter', () => {
  expect(
    ['a.md', 'a.mdx', 'a.md.yaml', undefined].map((filename) =>
      errorOf(() => parse('---\na: 1\n---\nText: with: colons\n', { filename })).message.includes('frontMatter'),
    ),
  ).toEqual([true, true, false, false])
})
