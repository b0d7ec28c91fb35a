// Real merges, and the laws of merging on real files.
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'
import { merge3, parse } from '../../src/index'
import { settled } from '../support/merges'
import { chooser } from '../support/tree'
import { corpus, readRows, readText } from './shared'

const merged = ({ base, ours, theirs }) => merge3({ base, ours, theirs }, { dialect: '1.2' })
const merges = readRows('history/merges.jsonl.gz').map((row) => ({ ...row, ...merged(row) }))
const wanting = (want) => merges.filter((row) => row.want === want)
const names = (rows) => rows.map(({ repo, name }) => `${repo} ${name}`)

const documentsOf = (text) => parseAllDocuments(text, { merge: true })
const dataOf = (text) => documentsOf(text).map((document) => document.toJS())
const faultsOf = (text) => documentsOf(text).flatMap(({ errors }) => errors.map(({ code }) => code))
const readings = (text) => [true, false].map((side) => settled(text, () => side))

test('what git merges cleanly gets the same text', () => {
  expect(wanting('clean').length).toBeGreaterThan(0)
  expect(names(wanting('clean').filter(({ text, result }) => text !== result))).toEqual([])
})

test('a scalar that both sides change is a conflict', () => {
  expect(wanting('conflict').length).toBeGreaterThan(0)
  expect(names(wanting('conflict').filter(({ conflicts }) => conflicts.length === 0))).toEqual([])
})

test('where git stops for nothing, 95% get the committed data and 70% the committed text', () => {
  const solvable = wanting('solvable')
  const solved = solvable.filter(
    ({ conflicts, text, result }) => conflicts.length === 0 && isDeepStrictEqual(dataOf(text), dataOf(result)),
  )
  expect(solved.length / solvable.length).toBeGreaterThanOrEqual(0.95)
  expect(solved.filter(({ text, result }) => text === result).length / solvable.length).toBeGreaterThanOrEqual(0.7)
})

test('either side of each result is valid YAML, with no key twice that was not so before', () => {
  const faulty = merges.filter(({ base, ours, theirs, text }) => {
    const old = [base, ours, theirs].flatMap(faultsOf)
    return readings(text)
      .flatMap(faultsOf)
      .some((code) => !old.includes(code))
  })
  expect(names(faulty)).toEqual([])
})

test('swapping the sides gives the same data and conflicts', () => {
  const outcome = ({ text, conflicts }) => [
    new Set(readings(text).map(dataOf)),
    conflicts.map(({ kind, path }) => JSON.stringify([kind, path])).sort(),
  ]
  const differing = merges.filter(
    (row) => !isDeepStrictEqual(outcome(row), outcome(merged({ ...row, ours: row.theirs, theirs: row.ours }))),
  )
  expect(names(differing)).toEqual([])
})

const LISTS = ['replace', 'unique', { key: 'name' }]

test.each(corpus)('merging %s with a copy changes nothing', (path) => {
  const [file, copy] = [parse(readText(path)), parse(readText(path))]
  for (const lists of LISTS)
    file.documents.forEach((document, at) => void document.merge('', copy.documents[at], { lists }))
  expect(file.diff()).toBe('')
})

test.each(corpus.map((path, seed) => ({ path, seed })))(
  'merging a neighbour into $path twice equals once',
  ({ path, seed }) => {
    const [file, other] = [path, corpus.at(seed - 1)].map((each) => parse(readText(each)))
    const lists = chooser(seed).pick(LISTS)
    const [once, twice] = [1, 2].map(() => {
      ;(file.documents[0] ?? file).merge('', other.documents[0] ?? other, { lists })
      return file.toString()
    })
    expect(twice).toBe(once)
  },
)
