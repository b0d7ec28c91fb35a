// Each operation, as a function that prepares it for one node: how to run it, and what it does to the model.
import { raw } from '../../src/index'
import { become, clone, dataOf, follow, keyName, mergeSources, readModel, toModel } from './model'

export const AWKWARD = [
  ...[
    'x',
    '',
    ' lead',
    'trail ',
    'a: b',
    'a #b',
    '#',
    '- x',
    '? x',
    '---',
    '...',
    '*a',
    '&a',
    '!t',
    '%x',
    '@',
    '|',
    '>',
  ],
  ...[
    'a, b',
    '[x]',
    '{x}',
    'it\'s "q"',
    'back\\slash',
    'off',
    'null',
    '007',
    '4481e22',
    '12:30',
    '2024-01-02',
    '<<',
    ':',
  ],
  ...[
    'tab\there',
    'bell\x07',
    'cr\rlf\r\n',
    'nel\x85',
    'sep\u2028',
    '\uFEFFbom',
    'é😀',
    '\n',
    'one\n',
    'a\nb',
    'a\nb\n',
  ],
  ...[
    'a\n\n',
    '\na',
    '  a\nb\n',
    'a\n  b\n# c\n',
    'a \n\tb',
    'a\n ',
    'a\n---\nb',
    0,
    -5,
    42,
    1.5,
    1e21,
    true,
    false,
    null,
  ],
  ...[
    [],
    {},
    ['a', 'b'],
    [[1], [], { k: 'v' }],
    { k: 'v' },
    { k: { l: [1, null] }, 'a b': 'x\ny\n' },
    ['x\n\n'],
    { k: 'x\n\n' },
  ],
  JSON.parse('{"__proto__": {"": 1}}'),
]
const KEYS = [
  'fresh',
  'new key',
  'a: b',
  '#k',
  'on',
  '12',
  '',
  'x\ny',
  '<<',
  '[k]',
  '__proto__',
  '? k',
  'k'.repeat(1030),
]
const RAW = [
  '!Ref Logs',
  "'q' # raw1",
  '[1,  2]',
  'r: 1 # raw2\ns:\n- t',
  '|+\n  kept\n\n',
  '>-\n  folded\n  text',
  '# raw3\n- &own 1\n- *own',
  'two\n  lines',
  '{\n  m: 1, # raw4\n}',
]
const NOTES = ['note', 'two\nlines: 1', '', '# hash']

const isCollection = (node) => node.kind === 'mapping' || node.kind === 'sequence'
const isKey = (node) => node.parent.kind === 'mapping' && !node.key
const isRoot = (node) => node.parent.kind === 'document'
const documentOf = (node) => (node.parent ? documentOf(node.parent) : node)
const isWithin = (node, outer) => node !== undefined && (node === outer || isWithin(node.parent, outer))
const indexOf = (node) => node.parent.content.indexOf(node) >> Number(node.parent.kind === 'mapping')
const hasMerge = (node) => node.kind === 'mapping' && node.has(['<<'])

/** Whether a node's path leads to it, and to no inherited or repeated key beside it. */
function isAddressable(node) {
  if (isRoot(node) || documentOf(node).get(node.path) !== node || hasMerge(node.parent)) return false
  return (
    !node.key || node.parent.content.filter((each) => each.key && each.path.at(-1) === node.path.at(-1)).length === 1
  )
}

/** The nodes that can be edited as values: those outside keys and `<<` entries. */
export function valueNodes(file) {
  const nodes = []
  file.walk((node) => {
    if (node.kind === 'document') return true
    if (isKey(node) || node.key?.value === '<<') return false
    return nodes.push(node)
  })
  return nodes
}

function modelAt(roots, file, node) {
  if (isRoot(node)) return roots[file.documents.indexOf(node.parent)]
  return modelAt(roots, file, node.parent).entries[indexOf(node)].value
}

function freshKey(mapping, { pick }) {
  const key = pick(KEYS)
  // `yaml` misreads an explicit key with no value above an entry with no key.
  return mapping.has([key]) || (key.length > 1000 && mapping.has([''])) ? undefined : key
}

/** A place for a new entry in a collection: the step, the options, and the index that it must get. */
function placeIn(node, choose) {
  const size = node.content.length >> Number(node.kind === 'mapping')
  if (node.kind === 'sequence') {
    const index = choose.below(size + 1)
    return { step: index, index }
  }
  const step = freshKey(node, choose)
  const index = choose.below(size + 1)
  const beside = node.content[2 * Math.min(index, size - 1) + 1]
  if (step === undefined) return undefined
  if (index === size || index === 0 || !isAddressable(beside))
    return { step, index: index === 0 ? 0 : size, at: index === 0 ? 'first' : 'last' }
  return choose.chance(50)
    ? { step, index, at: { before: beside.path.at(-1) } }
    : { step, index: index + 1, at: { after: beside.path.at(-1) } }
}

const entryFor = (parent, step, value) => (parent.map ? { key: toModel(step), value } : { value })

function reaches(node, target, seen = new Set()) {
  if (node === target) return true
  if (seen.has(node)) return false
  seen.add(node)
  return [node.ref, ...(node.entries ?? []).map(({ value }) => value)].some(
    (next) => next && reaches(next, target, seen),
  )
}

/** A model in which no alias leads back to `place`: such an alias would make a cycle there, and becomes a copy. */
function withoutCycles(node, place) {
  if (node.ref) return reaches(node.ref, place) ? withoutCycles(clone(node.ref), place) : node
  for (const entry of node.entries ?? []) entry.value = withoutCycles(entry.value, place)
  return node
}

function destination(node, nodes, choose) {
  const fits = (each) =>
    isCollection(each) && documentOf(each) === documentOf(node) && (isRoot(each) || isAddressable(each))
  const target = choose.pick(nodes.filter(fits))
  const place = target && placeIn(target, choose)
  return place && { target, ...place }
}

/**
 * By name, a function of a node that gives `{ run, expect, … }`, or nothing where the operation does not apply.
 * `expect` changes the model. `drops` allows comments inside the node to go, `copies` allows them to be repeated,
 * `local` tells which bytes may change, and `refusal` is the error code of a result that YAML cannot hold.
 */
export const OPERATIONS = {
  set(node, { choose, value = choose.pick(AWKWARD) }) {
    const same = (model) => JSON.stringify(dataOf(model)) === JSON.stringify(value)
    const refusal = node.aliases.length > 0 ? 'BAD_VALUE' : undefined
    return {
      detail: value,
      run: () => node.encode(value),
      expect: (model) => same(model) || become(model, toModel(value)),
      drops: true,
      local: 'entry',
      refusal,
    }
  },
  raw(node, { choose }) {
    const text = choose.pick(RAW)
    const expect = (model) => become(model, readModel(text)[0])
    return {
      detail: text,
      run: () => node.encode(raw(text)),
      expect,
      drops: true,
      writes: true,
      refusal: node.aliases.length > 0 ? 'BAD_VALUE' : undefined,
    }
  },
  add(node, { choose, value = choose.pick(AWKWARD) }) {
    const place = isCollection(node) && placeIn(node, choose)
    if (!place) return undefined
    const { step, index, at } = place
    const expect = (model) => model.entries.splice(index, 0, entryFor(model, step, toModel(value)))
    return {
      detail: [step, value, at],
      run: () => node.insert([step], value, { at }),
      expect,
      local: node.content.length > 0 ? 'insertion' : 'entry',
    }
  },
  append(node, { choose, value = choose.pick(AWKWARD) }) {
    if (node.kind !== 'sequence' && node.tag !== '!!null') return undefined
    const expect = (model) =>
      become(model, { map: false, entries: [...(model.entries ?? []), { value: toModel(value) }] })
    return {
      detail: value,
      run: () => node.append('', value),
      expect,
      local: node.content.length > 0 ? 'insertion' : 'entry',
    }
  },
  delete(node, { choose }) {
    if (isRoot(node)) return undefined
    const index = indexOf(node)
    const keepComments = isAddressable(node) && choose.chance(30)
    const run = () => (isAddressable(node) ? documentOf(node).delete(node.path, { keepComments }) : node.remove())
    return {
      detail: { keepComments },
      run,
      expect: (_, parent) => parent.entries.splice(index, 1),
      drops: !keepComments,
      local: keepComments ? undefined : 'removal',
    }
  },
  commentOut(node) {
    if (!isAddressable(node)) return undefined
    const index = indexOf(node)
    return {
      run: () => documentOf(node).commentOut(node.path),
      expect: (_, parent) => parent.entries.splice(index, 1),
      drops: true,
      writes: true,
      refusal: 'BAD_VALUE',
    }
  },
  rename(node, { choose }) {
    const key = node.key && isAddressable(node) ? freshKey(node.parent, choose) : undefined
    if (key === undefined || node.key.kind !== 'scalar' || node.key.aliases.length > 0) return undefined
    const index = indexOf(node)
    return {
      detail: key,
      run: () => documentOf(node).rename(node.path, key),
      expect: (_, parent) => become(parent.entries[index].key, toModel(key)),
      keeps: true,
    }
  },
  move(node, { choose, nodes, modelOf }) {
    const place = isAddressable(node) && destination(node, nodes, choose)
    if (!place || isWithin(place.target, node) || node.key?.anchor) return undefined
    const { target, step, at } = place
    const from = indexOf(node)
    const within = target === node.parent
    if (within && (at ? typeof at === 'object' : step === from)) return undefined
    const index = Math.min(place.index, (target.content.length >> Number(target.kind === 'mapping')) - Number(within))
    const into = modelOf(target)
    const expect = (model, parent) => {
      const moved = model.ref ? withoutCycles(model, into) : model
      if (!model.ref) withoutCycles(model, into)
      parent.entries.splice(from, 1)
      into.entries.splice(index, 0, entryFor(into, step, moved))
    }
    const to = [...target.path, step]
    const cyclic = reaches(modelOf(node), into)
    return {
      detail: [to, at],
      run: () => documentOf(node).move(node.path, to, { at }),
      expect,
      copies: cyclic,
      keeps: !cyclic,
    }
  },
  copy(node, { choose, nodes, modelOf }) {
    const place = isAddressable(node) && destination(node, nodes, choose)
    if (!place) return undefined
    const { target, step, at, index } = place
    const into = modelOf(target)
    const expect = (model) => into.entries.splice(index, 0, entryFor(into, step, withoutCycles(clone(model), into)))
    const to = [...target.path, step]
    return { detail: [to, at], run: () => documentOf(node).copy(node.path, to, { at }), expect, copies: true }
  },
  sort(node, { choose }) {
    if (!isCollection(node) || node.content.length < 2) return undefined
    const values = node.content.filter((each) => !isKey(each))
    const ranks = values.map(() => choose.below(100))
    const expect = (model) => {
      const names = model.map ? model.entries.map(({ key }) => keyName(key)) : []
      const rank = (entry) => (mergeSources(entry) ? -1 : ranks[model.entries.indexOf(entry)])
      if (new Set(names).size === names.length)
        model.entries = model.entries.toSorted((first, second) => rank(first) - rank(second))
    }
    return {
      detail: ranks,
      run: () => node.sort('', { by: (each) => ranks[values.indexOf(each)] }),
      expect,
      keeps: true,
      unordered: hasMerge(node) || node.entries().length < values.length,
    }
  },
  comment(node, { choose }) {
    const field = choose.pick(['head', 'line', 'foot'])
    const text = field === 'line' ? choose.pick(['note', '']) : choose.pick(NOTES)
    const readBack = () => text === '' || (isRoot(node) && node.isZero()) || node.comments()[field] === text
    return {
      detail: [field, text],
      run: () => node.setComments('', { [field]: text }),
      rewrites: true,
      keeps: true,
      refusal: 'BAD_VALUE',
      readBack,
    }
  },
  commentField(node, { choose }) {
    const holder = choose.pick([node, node.key ?? node, isRoot(node) ? node.parent : node])
    const field = choose.pick(['headComment', 'lineComment', 'footComment'])
    const text = choose.pick(['# set', ''])
    const run = () => {
      holder[field] = text
    }
    return {
      detail: [holder.kind, holder === node.key, field, text],
      run,
      rewrites: true,
      keeps: true,
      refusal: 'BAD_VALUE',
    }
  },
  style(node, { choose }) {
    if (node.kind === 'alias') return undefined
    const style = choose.pick(
      isCollection(node) ? ['block', 'flow'] : ['plain', 'single', 'double', 'literal', 'folded'],
    )
    const run = () => {
      node.style = style
    }
    return { detail: style, run, keeps: true, refusal: 'BAD_VALUE', readBack: () => node.style === style }
  },
  anchor(node, { choose }) {
    if (node.kind === 'alias') return undefined
    const name = choose.pick(['', `n${choose.below(1e6)}`])
    const copies = name === '' && node.aliases.length > 0
    const run = () => {
      node.anchor = name
    }
    return { detail: name, run, copies, keeps: true, refusal: 'BAD_VALUE', readBack: () => node.anchor === name }
  },
  tag(node, { choose }) {
    if (!isCollection(node) && (node.tag !== '!!str' || node.tagged || node.style === 'plain')) return undefined
    const tag = choose.pick(['!custom', ''])
    const run = () => {
      node.tag = tag
    }
    return { detail: tag, run, keeps: true, refusal: 'BAD_VALUE', readBack: () => node.tagged === (tag !== '') }
  },
  inline(node) {
    const target = node.kind === 'alias' ? node : hasMerge(node) ? node.get(['<<']) : undefined
    if (!target || (target !== node && target.key.style !== 'plain')) return undefined
    return { run: () => target.inline(), copies: true, drops: true, unordered: true }
  },
  update(node, { choose, modelOf }) {
    if (
      !isCollection(node) ||
      [...documentOf(node).walk()].some((each) => each.anchor || (each.parent && isKey(each) && each.kind !== 'scalar'))
    )
      return undefined
    const data = dataOf(modelOf(node))
    const entries = Object.entries(data)
      .filter(() => choose.chance(80))
      .map(([key, item]) => [key, choose.chance(20) ? choose.pick(AWKWARD) : item])
    entries.splice(choose.below(entries.length + 1), 0, ['fresh', choose.pick(AWKWARD)])
    const value = Array.isArray(data)
      ? (choose.chance(30) ? entries.reverse() : entries).map(([, item]) => item)
      : Object.fromEntries(entries)
    return {
      detail: value,
      run: () => node.update('', value),
      expect: (model) => become(model, toModel(value)),
      drops: true,
      unordered: true,
    }
  },
  addDocument(node, { choose, file, roots }) {
    if (!isRoot(node)) return undefined
    const [at, value] = [choose.below(roots.length + 1), choose.pick(AWKWARD)]
    return {
      detail: [at, value],
      run: () => file.addDocument(value, { at }),
      expect: () => roots.splice(at, 0, toModel(value)),
      keeps: true,
      refusal: 'BAD_VALUE',
    }
  },
  removeDocument(node, { file, roots }) {
    if (!isRoot(node) || roots.length < 2) return undefined
    const index = file.documents.indexOf(node.parent)
    return { run: () => node.parent.remove(), expect: () => roots.splice(index, 1), rewrites: true }
  },
}

/** Prepares an operation for a node. `expected` gives the data that each document must have afterwards. */
export function prepare(name, file, node, context) {
  const roots = readModel(file.toString())
  const modelOf = (each) => modelAt(roots, file, each)
  const step = OPERATIONS[name](node, { nodes: [], ...context, file, roots, modelOf })
  if (!step) return undefined
  const model = modelOf(node)
  const parent = isRoot(node) ? undefined : modelOf(node.parent)
  const expected = () => {
    step.expect?.(model, parent)
    return roots.map((root) => dataOf(follow(root)))
  }
  return { ...step, name, node, expected }
}
