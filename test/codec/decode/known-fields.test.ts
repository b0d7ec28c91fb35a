// One set of data against the same schemas in each library.
import { scope, type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod3'
import { parse } from '../../../src'
import { errorOf } from '../../support/tree'

const issues = (schema, text: string, options = {}) =>
  errorOf(() => parse(text).decode({ schema, knownFields: true, ...options }))?.issues ?? []
const paths = (schema, text: string, options = {}) => issues(schema, text, options).map(({ path }) => path.join('.'))

/** The text for each kind of schema, and its unknown keys. */
const DATA = {
  nested: ['{a: 1, x: 1, l: [{a: 1}, {a: 1, y: 1}]}', ['x', 'l.1.y']],
  strict: ['{a: 1, x: 1, y: 1}', ['x', 'y']],
  loose: ['{x: {y: 1}}', []],
  record: ['{k: {a: 1, x: 1}}', ['k.x']],
  tuple: ['[{a: 1, b: 1}, {b: 1}, {b: 1, a: 1}]', ['0.b', '2.a']],
  union: ['{a: 1, b: 1, x: 1}', ['x']],
  unionWithList: ['{a: 1, x: 1}', ['x']],
  unionWithAny: ['{x: {y: 1}}', []],
  unionWithAnyField: ['{f: {x: 1}, y: 1}', ['y']],
  intersection: ['{a: 1, b: 1, x: 1}', ['x']],
  recursive: ['{k: [{k: [{x: 1}]}]}', ['k.0.k.0.x']],
  transformed: ['{a: 1, x: 1}', ['x']],
}

function zodSchemas(z, loose) {
  const [a, b] = [z.object({ a: z.number() }), z.object({ b: z.number() })]
  const recursive = z.lazy(() => z.object({ k: z.array(recursive).optional() }))
  return {
    nested: a.extend({ l: z.array(a.readonly()).default([]) }),
    strict: a.strict(),
    loose,
    record: z.record(z.string(), a.nullable()),
    tuple: z.tuple([a]).rest(b),
    union: z.union([a, b, z.string()]),
    unionWithList: z.union([z.array(b), a]),
    unionWithAny: z.union([a, z.any()]),
    unionWithAnyField: z.union([z.object({ f: a }), z.object({ f: z.unknown() })]),
    intersection: a.and(b),
    recursive,
    transformed: z.preprocess((data) => data, a.refine(() => true).brand()).transform(() => ({ other: 1 })),
  }
}

function valibotSchemas() {
  const [a, b] = [v.object({ a: v.number() }), v.object({ b: v.number() })]
  const recursive = v.lazy((input) => ('k' in input ? v.object({ k: v.array(recursive) }) : v.object({})))
  return {
    nested: v.object({ a: v.number(), l: v.optional(v.array(a)) }),
    strict: v.strictObject(a.entries),
    loose: v.looseObject({}),
    record: v.record(v.string(), v.nullable(a)),
    tuple: v.tupleWithRest([a], b),
    union: v.union([a, b, v.string()]),
    unionWithList: v.union([v.array(b), a]),
    unionWithAny: v.union([a, v.any()]),
    unionWithAnyField: v.union([v.object({ f: a }), v.object({ f: v.unknown() })]),
    intersection: v.intersect([a, b]),
    recursive,
    transformed: v.pipe(
      v.unknown(),
      a,
      v.transform(() => ({ other: 1 })),
    ),
  }
}

function arkSchemas() {
  const [a, b] = [type({ a: 'number' }), type({ b: 'number' })]
  return {
    nested: type({ a: 'number', 'l?': a.array(), 'when?': 'Date' }),
    strict: a.onUndeclaredKey('reject'),
    loose: type('object'),
    record: type({ '[string]': a.or('null') }),
    tuple: type([a, '...', b.array()]),
    union: a.or(b).or('string'),
    unionWithList: b.array().or(a),
    unionWithAny: a.or('unknown'),
    unionWithAnyField: type({ f: a }).or({ f: 'unknown' }),
    intersection: a.and(b),
    recursive: scope({ node: { 'k?': 'node[]' } }).export().node,
    transformed: a
      .narrow(() => true)
      .onUndeclaredKey('delete')
      .pipe(() => ({ other: 1 })),
  }
}

describe.each(
  Object.entries({
    'zod 4': zodSchemas(z, z.looseObject({})),
    'zod 3': zodSchemas(z3, z3.object({}).passthrough()),
    valibot: valibotSchemas(),
    ArkType: arkSchemas(),
  }),
)('%s', (_, schemas) => {
  test.each(Object.entries(DATA))('%s', (kind, [text, unknown]) => {
    expect(paths(schemas[kind], text)).toEqual(unknown)
  })

  test('names the optional field that was meant, beside other faults', () => {
    expect(issues(schemas.nested, 'a: no\nL: []\n')).toMatchObject([
      { path: ['a'], line: 1 },
      { path: ['L'], line: 2, message: 'Unknown field "L". Did you mean "l"?' },
    ])
  })
})

test('zod/mini, and keys that ArkType allows by a pattern', () => {
  expect(paths(mini.object({ a: mini.optional(mini.object({})) }), 'a: {x: 1}')).toEqual(['a.x'])
  expect(paths(type({ '[/^x-/]': 'number' }), '{x-a: 1, b: 1}')).toEqual(['b'])
})

test('a strict fault that knownFields does not find is still reported', () => {
  const schema = z.object({ r: z.record(z.enum(['a']), z.number()) })
  expect(paths(schema, '{r: {a: 1, b: 1}, x: 1}')).toEqual(['r', 'x'])
})

test("the keys that a tag's decoder consumes are not unknown", () => {
  const tags = { '!Size': (node) => ({ area: node.decode().w * node.decode().h }) }
  expect(paths(z.object({ area: z.number() }), '!Size {w: 2, h: 3}', { tags })).toEqual([])
})

test('an unknown field gets a hint only if it is close to a known one', () => {
  const input = () => ({ type: 'object', properties: { name: {}, replicaCount: {} } })
  const schema = {
    '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }), jsonSchema: { input } },
  }
  expect(
    ['nmae', 'replicas', 'replcaCuont', 'nothing', 'age'].map(
      (key) =>
        /Did you mean "(\w+)/.exec(
          errorOf(() => parse(`${key}: 1`).decode({ schema, knownFields: true })).message,
        )?.[1] ?? 'none',
    ),
  ).toEqual(['name', 'none', 'replicaCount', 'none', 'none'])
})
