// Operations that are given data, and find the edits themselves. What each must do is worked out on plain data.

import { isDeepStrictEqual } from 'node:util'
import { parse, stringify } from '../../../src/index'
import { become, clone, dataOf, follow, keyName, toModel } from '../model'
import { isCollection, isRoot, isShared } from './places'
import { AWKWARD } from './samples'

const isObject = (data) => typeof data === 'object' && data !== null && !Array.isArray(data)
const isMergeKey = ({ value, style }) => value === '<<' && style === 'plain'
const isNested = (data) => typeof data === 'object' && data !== null
const like = (data, entries) => (Array.isArray(data) ? entries.map(([, item]) => item) : Object.fromEntries(entries))
const own = (data, key) => (Object.hasOwn(data, key) ? data[key] : undefined)

/** Data with a few entries changed, dropped, added, renamed, nested or turned round. `kept` is the share that stays. */
function varied(data, choose, kept) {
  const { chance, pick, below } = choose
  if (!isNested(data)) return chance(25) ? pick(AWKWARD) : data
  const entries = Object.entries(data)
    .filter(() => chance(kept))
    .map(([key, item]) => {
      if (chance(8))
        return pick([
          [key, pick(AWKWARD)],
          [`${key}2`, item],
          [key, { in: item }],
          [key, [item]],
        ])
      return [key, chance(4) && isNested(item) ? (Object.values(item)[0] ?? 0) : varied(item, choose, kept)]
    })
  if (chance(50)) entries.splice(below(entries.length + 1), 0, ['fresh', pick(AWKWARD)])
  return like(data, chance(20) ? entries.reverse() : entries)
}

function merged(old, next, options) {
  const { lists, only, nullDeletes } = options
  if (nullDeletes && isObject(next) && !isObject(old)) return merged({}, next, options)
  if (isObject(old) && isObject(next)) {
    const result = new Map(Object.entries(old))
    for (const [key, item] of Object.entries(next)) {
      if (nullDeletes && item === null) result.delete(key)
      else if (result.has(key) || only !== 'existing') result.set(key, merged(own(old, key), item, options))
    }
    return Object.fromEntries(result)
  }
  if (only === 'missing' && old !== undefined) return old
  return lists === 'append' && Array.isArray(old) && Array.isArray(next) ? [...old, ...next] : next
}

/** Data in which no mapping has a null, also inside lists. */
function withoutNulls(data) {
  if (!isNested(data)) return data
  const entries = Object.entries(data).filter(([, item]) => item !== null || Array.isArray(data))
  return like(
    data,
    entries.map(([key, item]) => [key, withoutNulls(item)]),
  )
}

/** Two strategic merge patches, and the data after them. The first makes `data` a ServiceAccount, whose secrets are merged by name. */
function strategicPatches(data, choose) {
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => ({ name }))
  const first = { ...withoutNulls(varied(data, choose, 60)), kind: 'ServiceAccount', secrets: [a, b, c] }
  const second = { secrets: [c, d, { ...b, $patch: 'delete' }, a] }
  const result = new Map(Object.entries({ ...merged(data, first, {}), secrets: [c, d, a] }))
  const dropped = []
  // A directive names a list by the text after its slash, which may not be empty.
  for (const [key, item] of result) {
    if (!Object.hasOwn(data, key) || key === '__proto__' || choose.chance(60)) continue
    // A value that the first patch wraps takes its line comment along, and the model does not see the text in between.
    if (isObject(item) ? 'in' in item : Array.isArray(item) && isDeepStrictEqual(item, [data[key]])) continue
    // Nor does it see a value that the first patch unwraps.
    if (isNested(data[key]) && isDeepStrictEqual(item, Object.values(data[key])[0])) continue
    if (isObject(item)) {
      second[key] = { $patch: 'replace', laid: 1 }
      result.set(key, { laid: 1 })
    } else if (key !== '' && Array.isArray(item) && item.some((each) => typeof each === 'string')) {
      const gone = item.find((each) => typeof each === 'string')
      second[`$deleteFromPrimitiveList/${key}`] = [gone]
      result.set(
        key,
        item.filter((each) => each !== gone),
      )
    } else dropped.push(key)
  }
  for (const key of dropped) result.delete(key)
  if (choose.chance(50)) second.$retainKeys = [...result.keys()]
  else for (const key of dropped) second[key] = null
  return [[first, second], Object.fromEntries(result)]
}

/** One JSON Patch operation on an entry of `data`, and the data after it. */
function patchOf(data, { pick, below }) {
  const entries = Object.entries(data)
  const index = below(entries.length)
  const [key, item] = entries[index]
  const path = `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`
  const end = Array.isArray(data) ? '/-' : '/patched'
  const value = pick(AWKWARD)
  const [operation, result] = pick([
    [{ op: 'add', path: end, value }, [...entries, ['patched', value]]],
    [{ op: 'remove', path }, entries.toSpliced(index, 1)],
    [{ op: 'replace', path, value }, entries.with(index, [key, value])],
    [{ op: 'copy', from: path, path: end }, [...entries, ['patched', item]]],
    [{ op: 'move', from: path, path: end }, [...entries.toSpliced(index, 1), ['patched', item]]],
  ])
  return [[{ op: 'test', path, value: item }, operation], like(data, result)]
}

// By the manual, these values are no sign that an item has moved.
const COMMON = /^"?(?:true|false|yes|no|on|off|null|0|1|\[\]|\{\}|\{"enabled":\w+\}|)"?$/i

/** The entry of an old collection that a new entry is beyond doubt: it has the key, or data that no other item has. */
function sameEntry(old, data, key) {
  if (old.map) return old.entries.findLast((entry) => keyName(entry.key) === key)
  if (COMMON.test(JSON.stringify(data[key]))) return undefined
  const isIt = (item) => isDeepStrictEqual(item, data[key])
  const equal = old.entries.filter(({ value }) => isIt(dataOf(value)))
  return equal.length === 1 && data.filter(isIt).length === 1 ? equal[0] : undefined
}

/** Whether a model holds, at any depth, a value with some data and a line comment. */
const holdsCommented = ({ entries = [] }, data) =>
  entries.some(
    ({ value }) => (value.commented && isDeepStrictEqual(dataOf(value), data)) || holdsCommented(value, data),
  )

/** The model of new data. An entry that is still there keeps its comments, and a value that is unchanged its tag. */
function updated(old, data) {
  if (old && isDeepStrictEqual(dataOf(old), data)) return { ...old }
  // By the manual, a value that takes the place of its parent keeps its own line comment, and the parent's goes above.
  // A list whose one item is wrapped can as well be wrapped itself, and then takes its line comment along.
  const mayBeWrapped = old?.map === false && old.entries.length === 1 && Array.isArray(data) && data.some(Array.isArray)
  const line = mayBeWrapped || (old && holdsCommented(old, data)) ? undefined : old?.line
  if (!isNested(data)) return { ...toModel(data), tag: undefined, line }
  const map = !Array.isArray(data)
  const isAlike = old?.map === map
  const entries = Object.entries(data).map(([key, item]) => {
    const entry = isAlike ? sameEntry(old, data, key) : undefined
    return { key: map ? toModel(key) : undefined, value: updated(entry?.value, item), head: entry?.head }
  })
  return { map, entries, line }
}

/** Leaves the tags open wherever a YAML value reaches: it has only its own, unless its data is only added. */
function openTags(model, value) {
  model.tag = undefined
  for (const entry of model.entries ?? [])
    if (isNested(value) && (!entry.key || Object.hasOwn(value, keyName(entry.key))))
      openTags(entry.value, entry.key ? value[keyName(entry.key)] : dataOf(entry.value))
  if (model.ref) openTags(become(model, clone(follow(model))), value)
}

/** An operation on the data of a collection. `plan` gives its detail, how to run it, and the data afterwards. */
function onData(plan, followsAnchors = false) {
  return (node, { choose, modelOf, file }) => {
    if (!isCollection(node) || (isShared(node) && !(followsAnchors && isRoot(node)))) return undefined
    const data = dataOf(modelOf(node))
    // The model and the library spell a key that is a collection differently.
    if (/"[[{](?:[^"\\]|\\.)*":/.test(JSON.stringify(data).replaceAll('"[k]', '"'))) return undefined
    // No path tells an inherited key `<<` from the merge key.
    if (JSON.stringify(data).includes('"<<":') && [...node.walk()].some(isMergeKey)) return undefined
    const step = plan(node, data, choose, file)
    const copies = [...node.walk()].some((each) => each.kind === 'alias')
    const binary = [...node.walk()].some(({ tag }) => tag === '!!binary')
    const expect = (model) => {
      if (step.replaces) model.entries = model.entries?.filter(({ key }) => keyName(key) !== step.replaces)
      become(model, updated(model, step.result))
      // The model has the text of binary data, which as a string is another value.
      if (binary) openTags(model, step.result)
      if (step.asYaml) openTags(model, step.asYaml)
    }
    return step && { drops: true, unordered: true, copies, expect, ...step }
  }
}

export const DATA = {
  update: onData((node, data, choose) => {
    const [result, order] = [varied(data, choose, 85), choose.chance(30)]
    return { detail: [result, order], run: () => node.update('', result, { order }), result }
  }, true),
  merge: onData((node, data, choose) => {
    const value = varied(data, choose, 60)
    const options = choose.pick([
      {},
      {},
      { lists: 'append' },
      { only: 'missing' },
      { only: 'existing' },
      { at: 'first' },
      { at: 'sorted' },
    ])
    if (options.only && !isObject(data)) return undefined
    // The model cannot tell an empty section, which `missing` fills, from null.
    if (options.only === 'missing' && [...node.walk()].some(({ style, value }) => style === 'plain' && value === ''))
      return undefined
    const source = choose.chance(30) ? parse(stringify(value)) : value
    const lists = choose.chance(30) ? () => options.lists : options.lists
    const run = () => node.merge('', source, { ...options, lists })
    return {
      detail: [value, options, source !== value, lists !== options.lists],
      run,
      result: merged(data, value, options),
      asYaml: source !== value && value,
      drops: options.only !== 'missing',
    }
  }),
  mergePatch: onData((node, data, choose) => {
    const patch = varied(data, choose, 60)
    return { detail: patch, run: () => node.applyMergePatch(patch), result: merged(data, patch, { nullDeletes: true }) }
  }),
  strategic: onData((node, data, choose, file) => {
    if (!isRoot(node) || !isObject(data) || ['kind', 'apiVersion', 'metadata', 'secrets'].some((key) => key in data))
      return undefined
    const [patches, result] = strategicPatches(data, choose)
    const run = () =>
      file.transaction(() => {
        for (const patch of patches) node.applyStrategicMerge(patch)
      })
    return { detail: patches, run, result }
  }),
  patch: onData((node, data, choose) => {
    if (Object.keys(data).length === 0) return undefined
    const [operations, result] = patchOf(data, choose)
    // The model has the text of a tagged scalar, where a test compares its number or its bytes.
    const first = Number([...node.walk()].some(({ tagged }) => tagged))
    const step = { detail: operations[1], run: () => node.applyPatch(operations.slice(first)), result }
    // An item that moves is known by its index, also among equal ones.
    const { op, from } = operations[1]
    if (op === 'move' && Array.isArray(data))
      step.expect = ({ entries }) => entries.push(...entries.splice(Number(from.slice(1)), 1))
    // By the manual, an entry that a move or a copy overwrites goes with its comments.
    else if (from && !Array.isArray(data) && from !== '/patched') step.replaces = 'patched'
    return op === 'copy' ? { ...step, copies: true } : step
  }),
  overlay: onData((node, data, choose) => {
    const entries = Object.entries(data)
    const index = choose.below(entries.length + 1)
    const update = Array.isArray(data) ? [choose.pick(AWKWARD)] : { laid: choose.pick(AWKWARD) }
    if (Object.hasOwn(data, 'laid')) return undefined
    const name = Array.isArray(data) ? index : JSON.stringify(entries[index]?.[0] ?? 'absent')
    const actions = [
      { target: `$[${name}]`, remove: true },
      { target: '$', update },
    ]
    const result = like(data, [...entries.toSpliced(index, 1), ...Object.entries(update)])
    const step = { detail: actions, run: () => node.applyOverlay({ overlay: '1.1.0', actions }), result }
    // An item that is removed is gone with its comments, even if the new item is equal to it.
    if (Array.isArray(data))
      step.expect = ({ entries }) => {
        entries.splice(index, 1)
        entries.push({ value: updated(undefined, update[0]) })
      }
    return step
  }),
}
