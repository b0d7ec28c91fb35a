import { expect, test } from 'vitest'
import { parse } from '../../../src/index'
import { generate } from '../../support/generate'
import { readData } from '../../support/model'
import { chooser } from '../../support/tree'

const seeds = (count) => Array.from({ length: count }, (_, at) => Number(process.env.SEED ?? 20261221) + at)
const RUNS = Number(process.env.RUNS ?? 300)
const isCollection = (data) => typeof data === 'object' && data !== null

/** Every entry of the data, as its collection and its key. */
const entriesIn = (data) =>
  isCollection(data) ? Object.keys(data).flatMap((key) => [[data, key], ...entriesIn(data[key])]) : []

/** Renames, moves, wraps, unwraps, reorders or changes one entry. */
function restructure(box, { pick, below }, turn) {
  const [parent, key] = pick(entriesIn(box))
  const value = parent[key]
  const edit = (collection, change) => {
    const entries = change(Object.entries(collection))
    if (Array.isArray(collection)) collection.splice(0, Infinity, ...entries.map(([, item]) => item))
    else {
      for (const name of Object.keys(collection)) delete collection[name]
      Object.assign(collection, Object.fromEntries(entries))
    }
  }
  const way = pick(parent === box ? ['wrap', 'unwrap'] : ['rename', 'move', 'move', 'wrap', 'unwrap', 'reverse', 'set'])
  if (way === 'wrap') parent[key] = pick([[value], { in: value }, { a: 1, in: [value, 2] }])
  if (way === 'unwrap' && entriesIn(value).length > 0)
    parent[key] = pick(entriesIn(value).map(([at, name]) => at[name]))
  if (way === 'set') parent[key] = pick(['other', 7, null, { k: 'v' }])
  if (way === 'reverse') edit(parent, (entries) => entries.reverse())
  if (way === 'rename')
    edit(parent, (entries) => entries.map(([name, item]) => [name === key ? `r${turn}` : name, item]))
  if (way === 'move') {
    edit(parent, (entries) => entries.filter(([name]) => name !== key))
    const to = pick(entriesIn(box).flatMap(([at, name]) => (isCollection(at[name]) ? [at[name]] : [])))
    const name = Array.isArray(parent) ? `m${turn}` : key
    edit(to, (entries) =>
      entries.toSpliced(
        below(entries.length + 1),
        0,
        pick([
          [name, value],
          ['new', { [name]: value }],
        ]),
      ),
    )
  }
}

/** A generated document, and its data after a few changes. */
function changed(seed) {
  const choose = chooser(seed)
  const text = generate(choose, { documents: false })
  const box = { data: readData(text)[0] }
  for (let turn = choose.below(4); turn >= 0; turn--) restructure(box, choose, turn)
  return { text, data: box.data, choose }
}

/** Runs a check for each seed, and gives the faults. */
function faultsOf(check) {
  return seeds(RUNS).flatMap((seed) => {
    try {
      check(changed(seed))
      return []
    } catch (error) {
      return [`seed ${seed}: ${error.message}`]
    }
  })
}

test('update gives exactly the data, however that was restructured', () => {
  const faults = faultsOf(({ text, data, choose }) => {
    const file = parse(text, { lazy: choose.chance(30) })
    file.update('', data, { order: choose.chance(30) })
    expect(readData(file.toString())).toEqual([data])
  })
  expect(faults).toEqual([])
})

test('merge with a copy, and set to a copy, change nothing', () => {
  const faults = faultsOf(({ text, choose }) => {
    const [file, copy] = [parse(text), parse(text)]
    file.merge('', copy, { lists: choose.pick(['replace', 'unique', { key: 'k0' }]) })
    for (const { path } of copy.query('$..*')) if (copy.has(path)) file.set(path, copy.get(path))
    expect(file.toString()).toBe(text)
  })
  expect(faults).toEqual([])
})

test('merging twice equals merging once', () => {
  const faults = faultsOf(({ text, data, choose }) => {
    const edited = parse(text)
    edited.update('', data)
    const other = choose.chance(50) ? edited.toString() : generate(choose, { documents: false })
    const [file, source] = choose.chance(50) ? [parse(text), parse(other)] : [parse(other), parse(text)]
    const options = { lists: choose.pick(['replace', 'unique', { key: 'k0' }]) }
    try {
      file.merge('', source, options)
    } catch (error) {
      // A mapping that others merge cannot become another kind of value.
      if (/is merged here/.test(error.message)) return
      throw error
    }
    const once = file.toString()
    file.merge('', source, options)
    expect(file.toString()).toBe(once)
  })
  expect(faults).toEqual([])
})

test('merging a file gives the data of merging its data', () => {
  const merged = (old, next) =>
    [old, next].every((data) => isCollection(data) && !Array.isArray(data))
      ? { ...old, ...Object.fromEntries(Object.keys(next).map((key) => [key, merged(old[key], next[key])])) }
      : next
  const faults = faultsOf(({ text, choose }) => {
    const target = generate(choose, { documents: false, anchors: false })
    const file = parse(target)
    file.merge('', parse(text))
    const [[old], [next]] = [readData(target), readData(text)]
    expect(readData(file.toString())).toEqual([next === null ? old : merged(old, next)])
  })
  expect(faults).toEqual([])
})
