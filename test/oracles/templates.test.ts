// An edit of a template changes what it renders by that edit and nothing else, whichever branches are taken.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'
import { parse } from '../../src/index'
import { DATA, generateTemplate, SYNTAX } from '../support/generate-template'
import { chooser, errorOf } from '../support/tree'

const here = (name) => join(import.meta.dirname, name)
const RENDERERS = [
  ['Go', 'go', ['go', 'run', here('render.go')]],
  ['Jinja', 'jinja', ['/usr/bin/python3', here('render.py')]],
  ['Jinja with trim_blocks', 'jinja', ['/usr/bin/python3', here('render.py'), 'ansible']],
  ['ERB', 'erb', ['ruby', here('render.rb')]],
]
// An edit may be refused as unsafe, or for a value that cannot be written there.
const REFUSALS = ['AMBIGUOUS', 'BAD_VALUE']
const SEEDS = Number(process.env.TEMPLATE_SEEDS ?? 70)

/** An empty collection counts as null, as a collection does whose entries are all left out. */
function tidy(data) {
  if (typeof data !== 'object' || data === null) return data
  if (Object.keys(data).length === 0) return null
  return Array.isArray(data)
    ? data.map(tidy)
    : Object.fromEntries(Object.entries(data).map(([key, value]) => [key, tidy(value)]))
}

function dataOf(output) {
  let data = 'no YAML'
  if (output !== null)
    errorOf(() => {
      const documents = parseAllDocuments(output)
      if (documents.some(({ errors }) => errors.length > 0)) return
      data = tidy(
        documents.length > 1 ? { documents: documents.map((each) => each.toJS()) } : (documents[0]?.toJS() ?? null),
      )
    })
  return data
}

/** The data of each template under each of `DATA`. */
function render([command, ...args], templates) {
  const options = {
    input: JSON.stringify({ templates, data: DATA }),
    maxBuffer: 2 ** 28,
    env: { ...process.env, GO111MODULE: 'off' },
  }
  return JSON.parse(execFileSync(command, args, options).toString()).map((outputs) => outputs.map(dataOf))
}

const isMapping = (data) => typeof data === 'object' && data !== null && !Array.isArray(data)

/** Whether rendered data is what a list item of the template prints. */
function printedBy(item, data) {
  if (item.kind === 'mapping') return isMapping(data) && item.content[0].value in data
  return typeof data === 'string' && parseInt(data.slice(1), 10) === parseInt(item.value.slice(1), 10)
}

/** A function that changes each place in rendered data that a node prints. `change` gives its entries, as [key, value]. */
function changing(node, change) {
  const root = node.parent.kind === 'document'
  // The entries below a key that a condition chooses belong to the key before it too.
  const key = node.key?.value
  const twin = node.kind === 'mapping' && key && `k${Number(key.slice(1)) - 1}`
  const twinned =
    twin &&
    node.parent.get([twin])?.value === '' &&
    node.parent.get([twin]).kind === 'scalar' &&
    new RegExp(`${twin}:\\s+\\S+ else \\S+\\s+${key}:`).test(node.parent.text)
  const item = !root &&
    !key && { kind: node.kind, value: node.value, content: node.content.slice(0, 1).map(({ value }) => ({ value })) }
  const visit = (data) => {
    if (Array.isArray(data))
      return data.flatMap((each) =>
        item && printedBy(item, each) ? change(null, each).map(([, value]) => value) : [visit(each)],
      )
    if (!isMapping(data)) return data
    return Object.fromEntries(
      Object.entries(data).flatMap(([name, value]) =>
        name === key || (twinned && name === twin) ? change(name, value) : [[name, visit(value)]],
      ),
    )
  }
  return (data) => tidy(root ? change(null, data)[0][1] : visit(data))
}

const literal = (node) => node.kind === 'scalar' && /^v\d+$/.test(node.value)
const entry = (node) => node.parent.kind !== 'document'
const keyed = (node) => Boolean(node.key)
const mapping = (node) => node.kind === 'mapping'
const list = (node) => node.kind === 'sequence'
const becomes = (value) => (key) => [[key, value]]
const gains = (value) => (key, data) => [[key, { ...data, added: value }]]
const itemsOf = (data) => [data ?? []].flat()
const same = (key, data) => [[key, data]]

const collection = (node) => mapping(node) || list(node)
const root = (node) => !entry(node)
const pointerTo = (node, ...more) => [...node.path, ...more].map((step) => `/${step}`).join('')
const queryFor = (node) => `$${node.path.map((step) => `[${JSON.stringify(step)}]`).join('')}`
const top = (node) => (entry(node) ? top(node.parent) : node)
const changed = (change) => (key, data) => [[key, change(data)]]

/** Each is [name, the nodes that it is for, the edit, what becomes of the node's entry, the least share that is made]. */
// biome-ignore format: an edit to a line
const editsFor = ({ print, words }) => [
  ['set', literal, (node) => node.encode('new'), becomes('new'), 1],
  ['set an action', literal, (node) => node.encode(`${print(words[1])}/${print(words[2])}`), becomes('word/word'), 1],
  ['set a mapping', literal, (node) => node.encode({ x: [1] }), becomes({ x: [1] }), 0.9],
  ['set lines', literal, (node) => node.encode('one\ntwo\n'), becomes('one\ntwo\n'), 0.9],
  ['overwrite', entry, (node) => node.encode(7), becomes(7), 0.2],
  [
    'rename',
    keyed,
    (node) => node.rename('', 'renamed'),
    (key, data, own) => [[key === own ? 'renamed' : key, data]],
    1,
  ],
  ['add', mapping, (node) => node.set('added', 'new'), gains('new'), 0.85],
  ['add lines', mapping, (node) => node.set('added', 'one\ntwo\n'), gains('one\ntwo\n'), 0.85],
  ['add first', mapping, (node) => node.set('added', { x: 1 }, { at: 'first' }), gains({ x: 1 }), 0.85],
  [
    'add after',
    keyed,
    (node) => node.parent.set('added', 1, { at: { after: node.key.value } }),
    (key, data) => [
      [key, data],
      ['added', 1],
    ],
    0.6,
  ],
  [
    'add before',
    keyed,
    (node) => node.parent.set('added', 1, { at: { before: node.key.value } }),
    (key, data, own) => [[key, data], ...(key === own ? [['added', 1]] : [])],
    0.8,
  ],
  ['append', list, (node) => node.append('', 'new'), (key, data) => [[key, [...itemsOf(data), 'new']]], 0.3],
  ['prepend', list, (node) => node.insert([0], 'new'), (key, data) => [[key, ['new', ...itemsOf(data)]]], 0.3],
  ['delete', entry, (node) => node.remove(), () => [], 0.15],
  ['comment out', entry, (node) => node.commentOut(''), () => [], 0.15],
  ['sort', mapping, (node) => node.sort('', { by: (each) => -each.line }), same, 0.1],
  ...['head', 'line', 'foot'].map((place) => [
    `${place} comment`,
    entry,
    (node) => node.setComments('', { [place]: 'note' }),
    same,
    0.6,
  ]),
  ['remove comments', collection, (node) => node.removeComments(), same, 0.5],
  ['comment out and back', keyed, (node) => (({ parent, key: { value } }) => node.commentOut('') ?? parent.uncomment([value]))(node), same, 0.1],
  ['wrap', entry, (node) => node.move('', 'inner'), changed((inner) => ({ inner })), 0.3],
  ['wrap in a list', keyed, (node) => node.move('', [0]), changed((data) => [data]), 0.3],
  ['wrap and unwrap', keyed, (node) => (({ parent, key: { value } }) => parent.move([value], [value, 'inner']) ?? parent.move([value, 'inner'], [value]))(node), same, 0.3],
  ['unwrap', (node) => mapping(node) && keyed(node) && node.content.length === 2, (node) => node.move([node.content[0].value], ''), changed((data) => Object.values(data ?? {}).length === 1 ? Object.values(data)[0] : 'no one entry'), 0.1],
  ['move first', keyed, (node) => node.parent.move([node.key.value], [node.key.value], { at: 'first' }), same, 0.1],
  ['flow', collection, (node) => Object.assign(node, { style: 'flow' }), same, 0.1],
  ['block', (node) => node.style === 'flow', (node) => Object.assign(node, { style: 'block' }), same, 0.5],
  ['literal', literal, (node) => Object.assign(node, { style: 'literal' }), same, 0.5],
  ['anchor and tag', literal, (node) => Object.assign(node, { anchor: 'x', tag: '!!str' }), same, 0.9],
  ['to a list', (node) => mapping(node) && keyed(node), (node) => node.toList('', (value) => value), changed((data) => Object.values(data ?? {})), 0.05],
  ['to a mapping', list, (node) => node.toMapping('', (item) => [`i${item.path.at(-1)}`, item]), changed((data) => Object.fromEntries(itemsOf(data).map((item, at) => [`i${at}`, item]))), 0.1],
  ['update', mapping, (node) => node.update('', (data) => Object.assign(data, { added: 'new' })), gains('new'), 0.7],
  ['update, wrapped', (node) => keyed(node) && node.style !== 'block', (node) => node.update('', { inner: node.decode() }), changed((inner) => ({ inner })), 0.3],
  ['update, without', keyed, (node) => (({ parent, key: { value } }) => parent.update('', (data) => delete data[value]))(node), () => [], 0.15],
  ['merge', mapping, (node) => node.merge('', parse('added: # why\n  x: 1\n')), gains({ x: 1 }), 0.7],
  ['merge patch', mapping, (node) => node.applyMergePatch({ added: 'new' }), gains('new'), 0.7],
  ['JSON Patch', mapping, (node) => top(node).applyPatch([{ op: 'add', path: pointerTo(node, 'added'), value: 'new' }]), gains('new'), 0.7],
  ['overlay', mapping, (node) => top(node).applyOverlay({ overlay: '1.0.0', actions: [{ target: queryFor(node), update: { added: 'new' } }] }), gains('new'), 0.7],
  ['expand', literal, (node) => node.encode('a-$\x7Bx}') ?? node.expand(() => 'b'), becomes('a-b'), 0.9],
  ['embedded', literal, (node) => node.encode('a: 1\n') ?? node.embedded((inner) => inner.set('b', 2)), becomes('a: 1\nb: 2\n'), 0.8],
  ...['$\x7B#list}', '{', '<%', '{{ a', '{% a', '#}'].map((text) => [`set ${text}`, literal, (node) => node.encode(`${text} x`), becomes(`${text} x`), 0]),
  ['add a document', root, (_, file) => file.addDocument({ added: 1 }), changed((data) => ({ documents: [data, { added: 1 }] })), 0.5],
  ['add one first', root, (_, file) => file.addDocument({ added: 1 }, { at: 'first' }), changed((data) => ({ documents: [{ added: 1 }, data] })), 0.5],
  ['add itself', root, (_, file) => file.addDocument(file.documents[0]), changed((data) => ({ documents: [data, data] })), 0.2],
  ['add and remove one', root, (_, file) => file.addDocument({ added: 1 }).remove(), same, 0.5],
  ['add and move one', root, (_, file) => file.addDocument({ added: 1 }) && file.moveDocument(1, 0), changed((data) => ({ documents: [{ added: 1 }, data] })), 0],
]

/** Each takes the value of one node to the key `added` of a mapping, and is [name, the edit, whether it moves, the least share]. */
// biome-ignore format: an edit to a line
const TRANSFERS = [
  ['move', (file, node, to) => file.move(node.path, [...to.path, 'added']), true, 0.05],
  ['copy', (file, node, to) => file.copy(node.path, [...to.path, 'added']), false, 0.3],
  ['set a node', (_, node, to) => to.set('added', node), false, 0.3],
  ['merge a node', (_, node, to) => to.merge('', { added: node }), false, 0.3],
  ['JSON Patch move', (file, node, to) => file.applyPatch([{ op: 'move', from: pointerTo(node), path: pointerTo(to, 'added') }]), true, 0.05],
  ['JSON Patch copy', (file, node, to) => file.applyPatch([{ op: 'copy', from: pointerTo(node), path: pointerTo(to, 'added') }]), false, 0.3],
]

/** What a node prints in some data, once for each time that it does. */
function valuesOf(node, data) {
  const values = []
  changing(node, (key, value) => values.push(value) && [[key, value]])(data)
  return values
}

/** The data after a transfer; `undefined` for a copy of what is left out there, whose value the data does not show. */
function transferred(node, to, moves, data) {
  const [values, places] = [valuesOf(node, data), valuesOf(to, data)]
  if (moves && values.length !== places.length) return 'an entry that is lost or doubled'
  if (values.length === 0) return moves ? data : undefined
  const gained = changing(to, gains(MARK))(data)
  const left = moves ? changing(node, () => [])(gained) : gained
  return JSON.parse(JSON.stringify(left).replaceAll(JSON.stringify(MARK), () => JSON.stringify(values[0])))
}

const MARK = 'the value'
const isInside = (node, outer) => node === outer || (entry(node) && isInside(node.parent, outer))

/** Each edit as [name, least share, plan]. A plan picks its nodes, and gives the edit and what it does to rendered data. */
function plansFor(syntax) {
  const single = editsFor(syntax).map(([name, suits, edit, change, least]) => {
    const plan = (file, nodes, { pick }) => {
      const node = pick(nodes.filter(suits))
      const own = node?.key?.value
      return node && { run: () => edit(node, file), change: changing(node, (key, data) => change(key, data, own)) }
    }
    return [name, least, plan]
  })
  const double = TRANSFERS.map(([name, edit, moves, least]) => {
    const plan = (file, nodes, { pick }) => {
      const node = pick(nodes.filter(keyed))
      const to = pick(nodes.filter((each) => mapping(each) && !isInside(each, node) && each !== node.parent))
      return to && { run: () => edit(file, node, to), change: (data) => transferred(node, to, moves, data) }
    }
    return [name, least, plan]
  })
  return [...single, ...double]
}

test.each(RENDERERS)(
  'edited templates render as they should in %s',
  (_, language, command) => {
    const seeds = Array.from({ length: SEEDS }, (_, seed) => seed)
    const written = seeds.map((seed) => generateTemplate(language, seed, true))
    const rendered = render(command, written)
    const untrimmed = render(
      command.filter((word) => word !== 'ansible'),
      seeds.map((seed) => generateTemplate(language, seed, false)),
    )
    // Trim markers are strewn at random, and some break a template.
    const sound = seeds.filter(
      (seed) => !rendered[seed].includes('no YAML') && isDeepStrictEqual(rendered[seed], untrimmed[seed]),
    )
    expect(sound.length).toBeGreaterThan(SEEDS / 5)

    const made = []
    for (const [name, least, plan] of plansFor(SYNTAX[language])) {
      const outcomes = sound.flatMap((seed) => {
        const file = parse(written[seed], { templates: language })
        const nodes = [...file.walk()].filter(
          (node) => node.kind !== 'document' && (node.key || node.parent.kind !== 'mapping'),
        )
        const step = plan(file, nodes, chooser(seed + name.length))
        if (!step) return []
        const expected = rendered[seed].map(step.change)
        const error = errorOf(() => file.transaction(() => void step.run()))
        const where = `${name} in\n${written[seed]}\n${error?.stack ?? file.diff()}`
        if (error) expect.soft(REFUSALS, where).toContain(error.code)
        else made.push({ text: file.toString(), expected, where })
        return [!error]
      })
      expect
        .soft(outcomes.filter(Boolean).length / outcomes.length, `share of "${name}" that is made`)
        .toBeGreaterThanOrEqual(least)
    }
    render(
      command,
      made.map(({ text }) => text),
    ).forEach((data, at) => {
      const { expected, where } = made[at]
      expect.soft(data, where).toEqual(expected.map((each, index) => (each === undefined ? data[index] : each)))
    })
  },
  300_000,
)
