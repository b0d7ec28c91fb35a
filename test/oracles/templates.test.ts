// An edit of a template changes what it renders by that edit and nothing else, whichever branches are taken.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { parse as readYaml } from 'yaml'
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
const SEEDS = Number(process.env.TEMPLATE_SEEDS ?? 150)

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
      data = tidy(readYaml(output, { logLevel: 'error' }))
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
    node.key.line - node.parent.get([twin]).line === 2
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
const same = (key, data) => [[key, data]]

/** Each is [name, the nodes that it is for, the edit, what becomes of the node's entry, the least share that is made]. */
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
  ['append', list, (node) => node.append('', 'new'), (key, data) => [[key, [...(data ?? []), 'new']]], 0.3],
  ['prepend', list, (node) => node.insert([0], 'new'), (key, data) => [[key, ['new', ...(data ?? [])]]], 0.3],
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
]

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
    for (const [name, suits, edit, change, least] of editsFor(SYNTAX[language])) {
      const outcomes = sound.flatMap((seed) => {
        const file = parse(written[seed], { templates: language })
        const nodes = [...file.walk()].filter(
          (node) => node.kind !== 'document' && (node.key || node.parent.kind !== 'mapping') && suits(node),
        )
        if (nodes.length === 0) return []
        const node = chooser(seed + name.length).pick(nodes)
        const own = node.key?.value
        const expected = rendered[seed].map(changing(node, (key, data) => change(key, data, own)))
        const error = errorOf(() => edit(node))
        const where = `${name} in\n${written[seed]}\n${error?.stack ?? file.diff()}`
        if (error) expect.soft([error.code, file.changed], where).toEqual(['AMBIGUOUS', false])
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
      expect.soft(data, made[at].where).toEqual(made[at].expected)
    })
  },
  300_000,
)
