import * as v from 'valibot'
import { describe, expect, expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { decodeStream, encodeStream, fromJson, parse, raw, stringify, toJson } from '../../src/index'
import { errorOf } from '../support/tree'

const schemas = {
  zod: z.object({
    name: z.string(),
    replicas: z.number().optional(),
    ports: z.array(z.object({ port: z.number(), protocol: z.string().optional() })),
  }),
  valibot: v.object({
    name: v.string(),
    replicas: v.optional(v.number()),
    ports: v.array(v.object({ port: v.number(), protocol: v.optional(v.string()) })),
  }),
}

describe.each(Object.entries(schemas))('decode with %s', (_, schema) => {
  test('gives its output', () => {
    expect(parse('name: web\nextra: 1\nports: [{port: 0}]').decode({ schema })).toEqual({
      name: 'web',
      ports: [{ port: 0 }],
    })
  })

  test('reports every fault at its place', () => {
    const file = parse('replcas: 2\nports:\n  - port: http\n  - protocl: tcp\n', { filename: 'a.yaml' })
    const error = errorOf(() => file.decode({ schema, knownFields: true }))
    expect(error).toMatchObject({ code: 'DECODE', filename: 'a.yaml', line: 1 })
    expect(error.issues).toMatchObject([
      { path: ['name'], line: 1, column: 1, message: expect.stringContaining('Missing field "name"') },
      { path: ['replcas'], line: 1, column: 1, message: 'Unknown field "replcas". Did you mean "replicas"?' },
      { path: ['ports', 0, 'port'], line: 3, column: 11, excerpt: ' 3 |   - port: http\n   |           ^' },
      { path: ['ports', 1, 'port'], line: 4, column: 5 },
      { path: ['ports', 1, 'protocl'], line: 4, column: 5, message: expect.stringContaining('"protocol"') },
    ])
  })
})

test('the output type is inferred', () => {
  const data = parse('a: 1').decode({ schema: z.object({ a: z.number() }) })
  expectTypeOf(data).toEqualTypeOf<{ a: number }>()
  expect(data).toEqual({ a: 1 })
})

test('knownFields sees through wrappers, and allows what a schema allows', () => {
  const unknown = (schema, text) =>
    errorOf(() => parse(text).decode({ schema, knownFields: true }))?.issues.map(({ path }) => path.join('.'))
  expect(
    unknown(
      z.object({ a: z.record(z.string(), z.object({ b: z.number() }).nullable()) }).transform(() => 1),
      'a: {k: {b: 1, c: 2}}',
    ),
  ).toEqual(['a.k.c'])
  expect(
    unknown(
      v.record(v.string(), v.union([v.object({ b: v.number() }), v.object({ d: v.number() })])),
      'k: {d: 1, c: 2}',
    ),
  ).toEqual(['k.c'])
  expect(unknown(z.looseObject({}), 'a: 1')).toBeUndefined()
  expect(unknown(z.strictObject({}), 'a: 1')).toEqual(['a'])
  expect(unknown(v.strictObject({}), 'a: 1')).toEqual(['a'])
  const bare = { '~standard': { version: 1, vendor: 'own', validate: ({ a }) => ({ value: { a } }) } }
  expect(unknown(bare, '{a: 1, b: 2}')).toEqual(['b'])
})

test('tags, timestamps, binary and bigint', () => {
  const file = parse(
    'r: !Ref x\nj: !Join [a, !Ref b]\nu: !Other 5\nt: 2001-12-14 21:59:43.10 -5\nq: "2024-01-02"\nb: !!binary aGk=\nn: [1, 1.0, 0xE]\n',
  )
  const tags = { '!Ref': (node) => ({ Ref: node.value }), '!Join': (node) => ({ Join: node.decode() }) }
  expect(file.decode({ tags, timestamps: true, bigint: true })).toEqual({
    r: { Ref: 'x' },
    j: { Join: ['a', { Ref: 'b' }] },
    u: 5n,
    t: new Date('2001-12-15T02:59:43.100Z'),
    q: '2024-01-02',
    b: new Uint8Array([104, 105]),
    n: [1n, 1, 14n],
  })
  const failing = { '!T': () => JSON.parse('x') }
  expect(errorOf(() => parse('a: !!int x\nb: !T 1\n').decode({ tags: failing })).issues).toMatchObject([
    { line: 1 },
    { line: 2, path: ['b'] },
  ])
})

test('__proto__ is an ordinary key, and aliases give separate copies', () => {
  const data = parse('__proto__: &a {x: 1}\nb: *a\nc: *a').decode()
  expect([Object.keys(data), data.x, data.b === data.c]).toEqual([['__proto__', 'b', 'c'], undefined, false])
  expect(parse('# nothing').decode()).toBeNull()
})

test('stringify', () => {
  const value = {
    when: new Date(0),
    map: new Map([
      [1, 'one'],
      ['no', 2n ** 64n],
    ]),
    set: new Set(['a']),
    bytes: new Uint8Array([104, 105]),
    own: { toYAML: () => raw('!Ref x # why'), toJSON: () => 0 },
    url: new URL('https://example.org/'),
    gone: undefined,
  }
  const lines = [
    'when: 1970-01-01T00:00:00.000Z',
    'map:',
    '  1: one',
    '  "no": 18446744073709551616',
    'set:',
    '  - a',
    'bytes: !!binary aGk=',
    'own: !Ref x # why',
    'url: https://example.org/',
  ]
  expect(stringify(value)).toBe(`${lines.join('\n')}\n`)
  expect(stringify({ b: { l: [{ k: 1, m: 'x\n' }] }, a: 1 }, { indent: 4, sortKeys: true })).toBe(
    'a: 1\nb:\n    l:\n        - k: 1\n          m: |\n              x\n',
  )
  expect(stringify({ a: [1], b: { c: [2] } }, { flow: (path) => path[0] === 'b' })).toBe('a:\n  - 1\nb: { c: [2] }\n')
  expect(stringify({ a: 0, b: { c: '', d: [] }, e: [null], f: false }, { omitEmpty: (path) => path[0] !== 'f' })).toBe(
    'e:\n  - null\nf: false\n',
  )
})

test('stringify names the path of what it cannot write', () => {
  const cycle = { a: [] }
  cycle.a.push(cycle)
  expect(errorOf(() => stringify(cycle))).toMatchObject({ code: 'BAD_VALUE', path: ['a', 0] })
  expect(errorOf(() => stringify({ a: { f() {} } }))).toMatchObject({ code: 'BAD_VALUE', path: ['a', 'f'] })
})

test('toJson and fromJson keep key order and every digit', () => {
  expect(toJson('b: 1.10\n2: 12345678901234567890\na: [+.5, 0x10, 1e400]\n', { indent: 0 })).toBe(
    '{"b":1.10,"2":12345678901234567890,"a":[0.5,16,1e400]}\n',
  )
  expect(toJson('a: &x {k: []}\nb: {<<: *x}')).toBe(`${JSON.stringify({ a: { k: [] }, b: { k: [] } }, null, 2)}\n`)
  expect(fromJson('{\n\t"b": 1.10, "2": [12345678901234567890, 1e5], "a": "no"}')).toBe(
    'b: 1.10\n"2":\n  - 12345678901234567890\n  - 1.0e+5\na: "no"\n',
  )
  expect(errorOf(() => toJson('a: .nan'))).toMatchObject({ code: 'BAD_VALUE', line: 1, column: 4 })
  expect(errorOf(() => toJson('1\n---\n2')).code).toBe('AMBIGUOUS')
  expect(errorOf(() => fromJson('{"a":\n  yes}'))).toMatchObject({ code: 'SYNTAX', line: 2, column: 3 })
})

async function collect(iterable) {
  const items = []
  for await (const item of iterable) items.push(item)
  return items
}

test.each([1, 2, 3, 7, 1000])('decodeStream gives the same documents from chunks of %i bytes', async (size) => {
  const text = '# c\r\n%YAML 1.1\r\n---\r\na: yes\r\n...\r\n# none\r\n...\r\né😀: |\r\n  ---\r\n--- 1\r---\n---\n- yes'
  for (const bytes of [Buffer.from(text), Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
      bytes.subarray(index * size, (index + 1) * size),
    )
    expect(await collect(decodeStream(chunks))).toEqual([{ a: true }, { 'é😀': '---\n' }, 1, null, ['yes']])
  }
})

test('decodeStream gives a document before it reads on, and errors with the line in the stream', async () => {
  let read = 0
  const chunks = function* () {
    for (;;) yield `n: ${++read}\n---\n`
  }
  expect([(await decodeStream(chunks()).next()).value, read]).toEqual([{ n: 1 }, 1])
  await expect(collect(decodeStream(['a: 1\n---\n', 'b: 2\nc: d: e\n']))).rejects.toMatchObject({
    code: 'SYNTAX',
    line: 4,
  })
  await expect(collect(decodeStream(['1\n---\nx\n'], { schema: z.number() }))).rejects.toMatchObject({
    issues: [{ line: 3 }],
  })
  await expect(collect(decodeStream([Buffer.from('1\n---\na\xff\n', 'latin1')]))).rejects.toMatchObject({
    code: 'ENCODING',
    line: 3,
    column: 2,
  })
})

test('encodeStream is the reverse', async () => {
  const values = [{ a: 1 }, null, '---', 'x\n\n', []]
  expect(await collect(decodeStream(encodeStream(values)))).toEqual(values)
})
