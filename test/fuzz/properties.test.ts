import fc from 'fast-check'
import { load } from 'js-yaml'
import { expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { parse, stringify } from '../../src/index'
import { generate } from '../support/generate'
import { readData } from '../support/model'
import { AWKWARD } from '../support/operations'
import { NAMES, Session } from '../support/session'
import { chooser, snapshotFile } from '../support/tree'

const seed = 20261221
const documents = (options) => fc.noBias(fc.integer()).map((each) => generate(chooser(each), options))

test('any run of edits gives the data of the model, a true tree, and the same in lazy mode', () => {
  const made = new Set()
  const property = fc.property(
    documents().filter((text) => text.length < 700),
    fc.integer(),
    (text, choices) => {
      for (const name of new Session(text).editAtRandom(chooser(choices), 12)) made.add(name)
    },
  )
  fc.assert(property, { seed, numRuns: 250 })
  expect([...made].sort()).toEqual([...NAMES].sort())
})

test('a lazy opening gives the same nodes', () => {
  const property = fc.property(documents(), (text) => {
    expect(snapshotFile(parse(text, { lazy: true }))).toEqual(snapshotFile(parse(text)))
  })
  fc.assert(property, { seed, numRuns: 200 })
})

test('updating one document to the data of another gives exactly that data', () => {
  const single = documents({ documents: false })
  const property = fc.property(single, single, fc.boolean(), (text, other, lazy) => {
    const [data] = readData(other)
    const file = parse(text, { lazy })
    file.update('', data)
    expect(readData(file.toString())).toEqual([data])
  })
  fc.assert(property, { seed, numRuns: 400 })
})

test('updating a document to its own data with a few changes gives exactly that data, whatever is shared', () => {
  const property = fc.property(documents({ documents: false }), fc.integer(), (text, choices) => {
    const { chance, pick } = chooser(choices)
    const vary = (data) => {
      if (chance(6)) return pick(AWKWARD)
      if (typeof data !== 'object' || data === null) return data
      const entries = Object.entries(data)
        .filter(() => chance(92))
        .map(([key, value]) => [key, vary(value)])
      if (chance(15)) entries.reverse().push(['fresh', 1])
      return Array.isArray(data) ? entries.map(([, value]) => value) : Object.fromEntries(entries)
    }
    const data = vary(readData(text)[0])
    const file = parse(text)
    file.update('', data)
    expect(readData(file.toString())).toEqual([data])
  })
  fc.assert(property, { seed, numRuns: 600 })
})

const strings = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...' \n\t:#-?,[]{}&*!|>\'"%@`\\a') }),
  fc.string({ unit: fc.constantFrom(...'0123456789_.:+-eExXoObT'), maxLength: 6 }),
  fc.constantFrom('y', 'No', 'null', '~', '<<', '=', '.NaN', '-.inf', '2001-1-1', '__proto__'),
)
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    strings,
    strings,
    fc.double(),
    fc.integer(),
    fc.boolean(),
    fc.constant(null),
    tie('list'),
    tie('object'),
  ),
  list: fc.array(tie('value'), { maxLength: 4 }),
  object: fc.dictionary(strings, tie('value'), { maxKeys: 4, noNullPrototype: true }),
}))

test('what stringify writes reads back equal in all three dialects, in yaml and in js-yaml', () => {
  const property = fc.property(
    value,
    fc.record({ flow: fc.boolean(), indent: fc.integer({ min: 1, max: 9 }) }),
    (data, options) => {
      const text = stringify(data, options)
      const readings = [
        ...['v3', '1.2', '1.1'].map((dialect) => parse(text, { dialect }).decode()),
        load(text),
        parseYaml(text, { version: '1.1' }),
      ]
      for (const reading of readings) expect(reading).toEqual(data)
    },
  )
  fc.assert(property, { seed, numRuns: 2000 })
})

test('so do dates, bytes and big integers', () => {
  const date = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true })
  const property = fc.property(
    date,
    fc.uint8Array({ maxLength: 200, size: 'max' }),
    fc.bigInt({ min: 2n ** 53n }),
    (...data) => {
      for (const dialect of ['v3', '1.2', '1.1'])
        expect(parse(stringify(data), { dialect }).decode({ timestamps: true })).toEqual(data)
    },
  )
  fc.assert(property, { seed, numRuns: 200 })
})
