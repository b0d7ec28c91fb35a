import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { parseDocument, stringify } from 'yaml'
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

/** Swaps two values, or puts one in a second place too. */
function share(box, { pick, chance }) {
  const [[first, one], [second, other]] = [pick(entriesIn(box.data)), pick(entriesIn(box.data))]
  const holds = (value, collection) =>
    value === collection || entriesIn(value).some(([at, name]) => at[name] === collection)
  if (holds(first[one], second) || holds(second[other], first)) return
  const value = first[one]
  if (chance(70)) first[one] = second[other]
  second[other] = value
}

/** Restructures the draft of `update` in place. Its root cannot be replaced, so that is the box. */
function shuffle(data, choose) {
  for (let turn = choose.below(5); turn >= 0 && entriesIn(data).length > 0; turn--) {
    if (choose.chance(30)) share({ data }, choose)
    else {
      const [parent, key] = choose.pick(entriesIn(data))
      const box = { data: parent[key] }
      restructure(box, choose, turn)
      parent[key] = box.data
    }
  }
}

test('update gives exactly the data that a function has made of its draft', () => {
  const faults = faultsOf(({ text, choose }) => {
    const file = parse(text, { lazy: choose.chance(30) })
    let wanted = readData(text)[0]
    // `yaml` gives a key that is a collection another text.
    if (!isCollection(wanted) || !isDeepStrictEqual(parse(text).decode(), wanted)) return
    const change = (data) => {
      shuffle(data, choose)
      wanted = data
    }
    file.update('', change, { order: choose.chance(30) })
    expect(readData(file.toString())).toEqual([wanted])
  })
  expect(faults).toEqual([])
})

test('the comment inside an object of a draft is where that object is', () => {
  const faults = faultsOf(({ choose }) => {
    let count = 0
    const made = (depth) => {
      const inner = depth > 0 ? { a: made(depth - 1), l: [made(depth - 1), made(depth - 1)] } : {}
      return { mark: true, ...inner }
    }
    const file = parse(stringify(made(2)).replace(/mark: true/g, (entry) => `${entry} # ${count++}`))
    const marks = new Map()
    const objectsIn = (data) => [data, ...entriesIn(data).map(([at, name]) => at[name])].filter((each) => each?.mark)
    let wanted = {}
    file.update('', (data) => {
      for (const object of objectsIn(data)) marks.set(object, ` ${marks.size}`)
      for (let turn = choose.below(4); turn >= 0; turn--) {
        const places = entriesIn(data).filter(([at, name]) => isCollection(at[name]))
        const [from, name] = choose.pick(places)
        const value = from[name]
        const inside = new Set([value, ...entriesIn(value).map(([at, key]) => at[key])])
        const [to, key] = choose.pick([[data, `k${turn}`], ...places.filter(([at]) => !inside.has(at))])
        const [other, isAround] = [to[key], to[key] === from || entriesIn(to[key]).some(([at]) => at === from)]
        if (other && !isAround) from[name] = other
        else if (Array.isArray(from)) from.splice(name, 1)
        else delete from[name]
        to[key] = value
      }
      wanted = data
    })
    const check = (node, data) => {
      if (data.mark) expect(node.get('mark', true).comment).toBe(marks.get(data))
      for (const [key, value] of Object.entries(data)) if (isCollection(value)) check(node.get(key), value)
    }
    check(parseDocument(file.toString()).contents, wanted)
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
