// Strings that we write must read back as themselves in PyYAML, Ruby's Psych and Go's yaml.v3. SEED and STRINGS give
// another run, or a longer one.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parse, stringify } from '../../src'

const here = (name: string) => join(import.meta.dirname, name)
const READERS = {
  PyYAML: ['/usr/bin/python3', here('read-back.py'), 'SafeLoader'],
  'PyYAML with libyaml': ['/usr/bin/python3', here('read-back.py'), 'CSafeLoader'],
  Psych: ['ruby', here('read-back.rb')],
  'yaml.v3': ['go', 'run', here('read-back.go')],
}

function readBack([program, ...args]: string[], texts: string[]): unknown[] {
  const env = { ...process.env, GO111MODULE: 'off', GOPATH: '/usr/share/gocode' }
  return JSON.parse(
    execFileSync(program, args, { input: JSON.stringify(texts), env, encoding: 'utf8', maxBuffer: 2 ** 30 }),
  )
}

const oneOf = (words: string) => fc.constantFrom(...words.split('|'))
const joined = (part, maxLength: number) => fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(''))
const inTurn = (...parts: string[]) => fc.tuple(...parts.map(oneOf)).map((chosen) => chosen.join(''))
const SIGNS = [...' \t\n:-?,[]{}#&*!|>\'"%@`\\=<~a1.', '---', '...', ': ', ' #', ...'\r\0\x7f\x85\xa0\u2028\ufeffé😀']

const strings = fc.oneof(
  joined(oneOf('0|1|7|9|59|80|443|_|,|.|:|-|+|e|E|0x|0b|0o|0X|f|/'), 5),
  inTurn('|-|+|_', '0|0b|0o|0x|1|12|.', '|-|+|_|,|:', '1|10|000|60|f', '|.|.5|,5|_|:30', '||e3|e+3|E-3'),
  inTurn(
    '|||-',
    '2024-',
    '1-2|01-02|13-45',
    ' |T|t|  |\t',
    '1:2:3|10:00:00',
    '|.|.5|,123',
    '|Z| Z|+01|+0100| -01:00|+1:',
  ),
  inTurn(
    '|||-|+|.|:',
    'y|N|yes|yEs|NO|On|oFF|oﬀ|yeſ|true|FaLsE|null|nULL|~|inf|.Inf|NaN|<<|=|2024-1-2|2024-01-02',
    '|||s| ',
  ),
  joined(fc.constantFrom(...SIGNS), 5),
)
const KNOWN = [
  '',
  '80,443',
  ':8080',
  '::/0',
  '0b-1',
  '0o+7',
  '2024-01-02 10:00:00,123',
  '2024-01-02 10:00:00 +0100',
  'http://x/?q=1',
  'k'.repeat(1100),
]
const SAMPLE = [
  ...new Set([
    ...KNOWN,
    ...fc.sample(strings, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.STRINGS ?? 1500) }),
  ]),
]

function edited(text: string, edit): string {
  const file = parse(text)
  edit(file)
  return String(file)
}

/** Restyles a pair and an item. A style that cannot hold the string may be refused. */
function restyled(text: string, style: string): string {
  return edited(stringify({ [text]: text, list: [text] }), (file) => {
    const nodes = /flow|block/.test(style)
      ? [file.get('')]
      : [file.get([text]).key, file.get([text]), file.get('list[0]')]
    for (const node of nodes) {
      try {
        if (style === 'block') node.style = 'flow'
        node.style = style
      } catch (error) {
        if (error.code !== 'BAD_VALUE') throw error
      }
    }
  })
}

/** The ways to write `{ [text]: text, list: [text] }`. */
const WAYS = {
  stringify: (text) => stringify({ [text]: text, list: [text] }),
  'stringify in flow': (text) => stringify({ [text]: text, list: [text] }, { flow: true }),
  ...Object.fromEntries(
    ['list:\n- old\n', '{list: [old]}\n', "list:\n- 'old'", 'list:\n- |-\n  old\n', 'list:\n- >-\n  old\n'].map(
      (start) => [
        `set in ${JSON.stringify(start)}`,
        (text) => edited(start, (file) => file.set('list[0]', text) && file.set([text], text)),
      ],
    ),
  ),
  'rename and value': (text) =>
    edited('key: old\nlist: [old]\n', (file) => {
      for (const path of ['key', 'list[0]']) file.get(path).value = text
      file.rename('key', text)
    }),
  ...Object.fromEntries(
    ['flow', 'block', 'plain', 'single', 'double', 'literal', 'folded'].map((style) => [
      `style ${style}`,
      (text) => restyled(text, style),
    ]),
  ),
}

const written = SAMPLE.flatMap((text) => Object.entries(WAYS).map(([way, write]) => ({ text, way, yaml: write(text) })))
const distinct = [...new Map(written.map((each) => [each.yaml + each.text, each])).values()]

test.each(Object.entries(READERS))('%s reads the strings that we write', (_, reader) => {
  const results = readBack(
    reader,
    distinct.map(({ yaml }) => yaml),
  )
  const wrong = distinct
    .map((each, index) => ({ ...each, read: results[index] }))
    .filter(({ text, read }) => !isDeepStrictEqual(read, { [text]: text, list: [text] }))
  expect(wrong.slice(0, 10), `${wrong.length} of ${distinct.length}`).toEqual([])
})

const COMMON =
  '1.2.3 v1.2 10m 500Mi 8080:80 127.0.0.1:80 10.0.0.0/8 1-2 2024-01 1,2.3.4 1a2b3c e 0.0.0.0 a,b 10% --flag ./app none'.split(
    ' ',
  )

test.each(Object.entries(READERS))('what %s and the others read as strings stays plain', (_, reader) => {
  const plain = COMMON.map((text) => `- ${text}\n`).join('')
  expect(readBack(reader, [plain])).toEqual([COMMON])
  expect(stringify(COMMON)).toBe(plain)
})
