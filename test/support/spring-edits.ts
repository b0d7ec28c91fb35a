// Seeded files with dotted keys, and edits of them that are held against what Spring reads before and after.
import assert from 'node:assert/strict'
import { parse, YamlError } from '../../src/index'
import { asItem, flatten, indexIn, isBelow, readSpring, shifted } from './spring'
import { chooser, errorOf, snapshotFile } from './tree'

const WORDS = ['a', 'b', 'c']
const SHARED = 'X'
const OPTIONS = { dottedKeys: true }

const keyOf = (parts) => parts.join('.').replaceAll('.[', '[')

function print(tree, column, choose, shares) {
  const lines = []
  for (const [key, value] of tree instanceof Map ? tree : tree.map((item) => [undefined, item])) {
    const start = ' '.repeat(column) + (key === undefined ? '-' : `${key.startsWith('[') ? `"${key}"` : key}:`)
    const note = choose.chance(15) ? ` # on ${key ?? 'an item'}` : ''
    if (typeof value !== 'object') lines.push(`${start} ${value}${note}`)
    else if (shares && value instanceof Map && choose.chance(30))
      lines.push(
        ...(choose.chance(50)
          ? [`${start} *shared`]
          : [start, `${' '.repeat(column + 2)}<<: *shared`, ...print(value, column + 2, choose)]),
      )
    else if (choose.chance(10))
      lines.push(
        `${start} ${JSON.stringify(value, (_, each) => (each instanceof Map ? Object.fromEntries(each) : each))}`,
      )
    else lines.push(start + note, ...print(value, column + 2, choose, shares))
  }
  return lines
}

/** A file in which names are parted into keys at random, so that some are spelled twice and some stand below others. */
export function generateSpring(choose) {
  const { below, pick, chance } = choose
  const root = new Map()
  let count = 0
  const flatness = pick([15, 50, 85])
  const grouped = (parts) => {
    const keys = [[parts[0]]]
    for (const part of parts.slice(1)) chance(flatness) ? keys.at(-1).push(part) : keys.push([part])
    return keys.map(keyOf)
  }
  const put = (keys, value) => {
    let mapping = root
    for (const key of keys.slice(0, -1)) {
      if (!mapping.has(key)) mapping.set(key, new Map())
      mapping = mapping.get(key)
      if (!(mapping instanceof Map)) return
    }
    if (!mapping.has(keys.at(-1))) mapping.set(keys.at(-1), value)
  }
  for (let left = 2 + below(6); left > 0; left--) {
    const parts = Array.from({ length: 1 + below(3) }, () => pick(WORDS))
    if (!chance(25)) {
      put(grouped(chance(8) ? [...parts, '[k.k]'] : parts), `v${count++}`)
      continue
    }
    const keys = grouped([...parts.slice(1), pick(['l', 'm'])])
    const fields = chance(40) ? ['a', 'b'] : undefined
    const items = Array.from({ length: 1 + below(3) }, () =>
      fields ? new Map(fields.map((field) => [field, `v${count++}`])) : `v${count++}`,
    )
    if (chance(40)) put(keys, items)
    else {
      const flat = fields && chance(60)
      const indexed = (index, more = '') => [...keys.slice(0, -1), `${keys.at(-1)}[${index}]${more}`]
      for (const [index, item] of items.entries())
        if (flat) for (const [field, value] of item) put(indexed(index, `.${field}`), value)
        else put(indexed(index), item)
    }
  }
  // No edit is made at the anchor, where it would show at each alias too.
  const shared = chance(20)
    ? [`${SHARED}: &shared`, pick(['  a.b: s1', '  a: {b: s1}']), pick(['  c: s2', '  l[0]: s2'])]
    : []
  const text = `${[...shared, ...print(root, 0, choose, shared.length > 0)].join('\n')}\n`
  return chance(10) ? text.replaceAll('\n', '\r\n') : text
}

/** The names that a name starts with, and itself. */
const prefixesOf = (name) =>
  Array.from(name.matchAll(/\[[^\]]*\]|[^.[]+/g), ({ index, 0: part }) => name.slice(0, index + part.length))

/** A name as a path. One with a dot inside brackets has to be an array. */
const pathOf = (name) =>
  name.includes('[k.k]') ? name.match(/\[[^\]]*\]|[^.[]+/g).map((part) => asItem(part)?.[1] ?? part) : name

/** What the edits of one step need to know of the file, and the changes that they make of its properties. */
function modelOf(text, choose) {
  const { properties, definitions, collections } = readSpring(text)
  const written = [...definitions, ...collections].map(([name]) => name)
  const names = [...new Set(written.flatMap(prefixesOf))].filter((name) => !isBelow(name, SHARED))
  const lengthOf = (list) => {
    let length = 0
    while (names.includes(`${list}[${length}]`)) length++
    return length
  }
  const entries = [...properties]
  const lists = [...new Set(names.map((name) => asItem(name)?.[0]))].filter((name) => name !== undefined)
  const isList = (name) =>
    lists.includes(name) || collections.some(([own, data]) => own === name && Array.isArray(data))
  const isWhole = (list) => names.every((name) => !(indexIn(name, list) > lengthOf(list)))
  const spelledOnce = (list) => {
    const own = collections.filter(([name, data]) => name === list && Array.isArray(data))
    return (
      own.length === 0 ||
      (own.length === 1 && flatten(own[0][1]).length === definitions.filter(([name]) => isBelow(name, list)).length)
    )
  }
  const free = () => {
    const stem = choose.pick([
      '',
      ...names.filter(
        (name) =>
          !isList(name) && !(asItem(name) && written.includes(name) && !collections.some(([own]) => own === name)),
      ),
    ])
    const name = keyOf(
      [stem, ...Array.from({ length: 1 + choose.below(2) }, () => choose.pick([...WORDS, 'n', 'n']))].filter(Boolean),
    )
    return prefixesOf(name)
      .slice(0, -1)
      .some((each) => isList(each) && indexIn(name, each) === undefined)
      ? 'z'
      : name
  }
  return {
    entries,
    names,
    lists,
    lengthOf,
    free,
    isList,
    /** Whether its lists have no gaps. What an edit does to one that has is not said. */
    isSound: lists.every(isWhole),
    /** Whether nothing in it gives a reason to refuse an edit: no name is defined twice, and no list spelled twice. */
    isSimple:
      new Set(definitions.map(([name]) => name)).size === definitions.length &&
      lists.every(spelledOnce) &&
      !text.includes('*'),
    hasBelow: (name) => written.some((each) => each !== name && isBelow(each, name)),
    hasEntry: (name) => written.includes(name),
    isValue: (name) => definitions.some(([own]) => own === name),
    without: (name) => entries.filter(([each]) => !isBelow(each, name)),
  }
}

const renamed = (entries, change) => entries.map(([name, value]) => [change(name), value])
const closed = (entries, name) =>
  asItem(name) ? renamed(entries, (each) => shifted(each, asItem(name)[0], asItem(name)[1] + 1, -1)) : entries

/** Each gives { run, expected, sure }, or nothing if it does not apply. A `sure` edit of a simple file may not be refused. */
const EDITS = {
  set(model, { pick, chance }) {
    const name = chance(50) ? pick(model.names) : model.free()
    const replaces = !model.isValue(name) && (model.hasEntry(name) || model.isList(name) || asItem(name))
    const run = (file) => assert.equal(file.set(pathOf(name), 'new'), file.get(pathOf(name)))
    return { run, expected: [...(replaces ? model.without(name) : model.entries), [name, 'new']], sure: true }
  },
  setCollection(model, { pick, chance }) {
    const [name, value] = [
      chance(70) ? pick(model.names) : model.free(),
      pick([{ a: 'new', n: { b: 'newer' } }, ['new', 'newer'], {}]),
    ]
    return {
      run: (file) => file.set(pathOf(name), value),
      expected: [...model.without(name), ...flatten(value, name)],
      sure: true,
    }
  },
  insert(model, { pick, below, chance }) {
    const list = pick(model.lists)
    if (list === undefined || chance(30)) {
      const name = model.free()
      return {
        run: (file) => file.insert(pathOf(name), 'new'),
        expected: model.isValue(name) ? undefined : [...model.entries, [name, 'new']],
        sure: !model.hasEntry(name),
      }
    }
    const [index, value] = [below(model.lengthOf(list) + 1), pick(['new', { a: 'new' }])]
    const expected = [
      ...renamed(model.entries, (name) => shifted(name, list, index, 1)),
      ...flatten(value, `${list}[${index}]`),
    ]
    return { run: (file) => file.insert(pathOf(`${list}[${index}]`), value), expected, sure: true }
  },
  append(model, { pick }) {
    const list = pick([...model.lists, 'n.l'])
    return {
      run: (file) => file.append(pathOf(list), 'new'),
      expected: [...model.entries, [`${list}[${model.lengthOf(list)}]`, 'new']],
      sure: list !== 'n.l',
    }
  },
  delete(model, { pick, chance }) {
    const name = pick(model.names)
    const prune = !name.includes('[') && chance(30)
    return {
      run: (file) => assert.ok(file.delete(pathOf(name), { prune })),
      expected: closed(model.without(name), name),
      sure: true,
    }
  },
  commentOut(model, { pick }) {
    const name = pick(model.names)
    // An item or a key that is left without entries is null, and so defines a property.
    return { run: (file) => file.commentOut(pathOf(name)), expected: closed(model.without(name), name) }
  },
  rename(model, { pick }) {
    const [name, key] = [pick(model.names), pick([...WORDS, 'n'])]
    const to = keyOf([prefixesOf(name).at(-2), key].filter(Boolean))
    if (asItem(name)) return undefined
    const expected = renamed(model.entries, (each) => (isBelow(each, name) ? to + each.slice(name.length) : each))
    return { run: (file) => file.rename(pathOf(name), key), expected, sure: !model.names.includes(to), unique: true }
  },
  move: (model, choose) => transfer(model, choose, 'move'),
  copy: (model, choose) => transfer(model, choose, 'copy'),
  merge(model, { pick, chance }) {
    const names = [pick(model.names), model.free()].filter((name) => !name.includes('[') && !model.isList(name))
    const nested = (name) => name.split('.').reduceRight((value, key) => ({ [key]: value }), 'new')
    const value = Object.assign({}, ...names.map((name) => (chance(50) ? { [name]: 'new' } : nested(name))))
    const throughList = names.flatMap(prefixesOf).some(model.isList)
    return throughList
      ? undefined
      : {
          run: (file) => file.merge('', value),
          expected: [...model.entries, ...flatten(value)],
          sure: names.every((name) => model.isValue(name) || !model.hasEntry(name)),
        }
  },
  mergeList(model, { pick }) {
    const [list, lists] = [pick(model.lists), pick(['replace', 'append', 'unique'])]
    if (list === undefined || model.entries.some(([name]) => isBelow(name, list) && indexIn(name, list) === undefined))
      return undefined
    const old = model.entries.find(([name]) => name === `${list}[0]`)?.[1]
    const items = [old ?? 'newer', 'newest']
    const held = model.entries
      .filter(([name]) => asItem(name)?.[0] === list && model.without(name).length === model.entries.length - 1)
      .map(([, value]) => value)
    const added = items.filter((item) => lists === 'append' || !held.includes(item))
    const expected =
      lists === 'replace'
        ? [...model.without(list), ...flatten(items, list)]
        : [...model.entries, ...added.map((item, at) => [`${list}[${model.lengthOf(list) + at}]`, item])]
    return { run: (file) => file.merge(pathOf(list), items, { lists }), expected, sure: true }
  },
  sort: (model) => ({ run: (file) => file.sort('', { deep: true }), expected: model.entries, sure: true }),
  // These take the keys as they are written. They may add a property, and never a second definition of one.
  update(model) {
    const name = model.free()
    if (name.includes('[') || !name.includes('.') || model.hasEntry(name)) return undefined
    const run = (file) => file.update('', (data) => Object.assign(data, { [name]: 'new' }))
    return { run, expected: [...model.entries, [name, 'new']] }
  },
  patch(model) {
    const name = model.free()
    if (name.includes('[') || model.hasEntry(name)) return undefined
    return {
      run: (file) => file.applyPatch([{ op: 'add', path: `/${name}`, value: 'new' }]),
      expected: [...model.entries, [name, 'new']],
      sure: true,
    }
  },
}

function transfer(model, { pick, below, chance }, method) {
  const from = pick(model.names)
  const list = chance(35) ? pick(model.lists) : undefined
  const within = method === 'move' && list !== undefined && asItem(from)?.[0] === list
  const index = list === undefined ? 0 : below(model.lengthOf(list) + Number(!within))
  const to = list === undefined ? (chance(15) ? pick(prefixesOf(from)) : model.free()) : `${list}[${index}]`
  const nests = isBelow(to, from) || isBelow(from, to)
  if (nests && (from + to).includes('[') && !within) return undefined
  // In its own list the item gets the index. Elsewhere the destination is named as it was before the source left.
  const gap = index + Number(within && index > asItem(from)[1])
  const opened = (name) => (list === undefined ? name : shifted(name, list, gap, 1))
  const arrival = list === undefined ? to : `${list}[${gap}]`
  const arrived = renamed(
    model.entries.filter(([name]) => isBelow(name, from)),
    (name) => arrival + name.slice(from.length),
  )
  const others = renamed(method === 'copy' ? model.entries : model.without(from), opened)
  const expected = method === 'copy' ? [...others, ...arrived] : closed([...others, ...arrived], opened(from))
  // An item of a YAML list cannot be a value and hold properties too.
  const isBoth = (name) => model.isValue(name) && model.hasBelow(name)
  const holdsSuchItem = model.names.some(
    (name) => name !== from && isBelow(name, from) && name.endsWith(']') && isBoth(name),
  )
  const sure = !nests && !holdsSuchItem && (list === undefined ? !model.names.includes(to) : !isBoth(from))
  return { run: (file) => file[method](pathOf(from), pathOf(to)), expected, sure, unique: true }
}

/** How many definitions a later one overrides. */
function overriddenIn(text) {
  const { definitions } = readSpring(text)
  return definitions.length - new Set(definitions.map(([name]) => name)).size
}

/** Makes one random edit in a file with dotted keys. Returns its name and whether it was made; nothing if none applied. */
export function checkSpringEdit(file, choose) {
  const before = file.toString()
  const model = modelOf(before, choose)
  const name = choose.pick(Object.keys(EDITS))
  const edit = model.isSound && model.names.length > 0 && EDITS[name](model, choose)
  if (!edit) return undefined
  const calls = []
  const watched = new Proxy(file, {
    get:
      (_, method) =>
      (...args) =>
        calls.push(`${method}${JSON.stringify(args)}`) && file[method](...args),
  })
  const error = errorOf(() => edit.run(watched))
  const after = file.toString()
  const where = `${calls[0]} in\n${before}\n${error ? (error.cause?.stack ?? error.stack) : `gives\n${after}`}`
  if (error) {
    assert.ok(error instanceof YamlError && error.code !== 'EDIT_REJECTED' && after === before, where)
    assert.ok(!(edit.sure && model.isSimple), where)
    return { name, made: false }
  }
  assert.ok(edit.expected, where)
  const expected = new Map(edit.expected)
  assert.ok(!edit.unique || expected.size === edit.expected.length, `a property is overwritten by ${where}`)
  assert.deepEqual(readSpring(after).properties, expected, `${where}\nand not ${JSON.stringify([...expected])}`)
  assert.ok(
    before.includes('*') || overriddenIn(after) <= overriddenIn(before),
    `a property is defined twice by ${where}`,
  )
  assert.deepEqual(snapshotFile(file), snapshotFile(parse(after, OPTIONS)), where)
  for (const [property, value] of expected)
    assert.equal(file.get(pathOf(property))?.decode(), value, `${property} after ${where}`)
  return { name, made: true }
}

/** Opens the file of a seed and makes some checked edits in it. Returns their outcomes. */
export function editSpringAtRandom(seed, count = 4) {
  const choose = chooser(seed)
  const file = parse(generateSpring(choose), { ...OPTIONS, lazy: choose.chance(30) })
  return Array.from({ length: count }, () => checkSpringEdit(file, choose) ?? []).flat()
}
