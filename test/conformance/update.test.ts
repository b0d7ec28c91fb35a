import { expect, test } from 'vitest'
import { parse } from '../../src/index'
import { valueNodes } from '../support/operations'
import { chooser } from '../support/tree'
import { corpus, readText } from './shared'

const VALUES = ['changed', 7, null, 'two\nlines\n', 'off', { k: ['v'] }]

const at = (data, path) => path.reduce((inner, segment) => inner[segment], data)
const isAnchored = (node) => node !== undefined && (node.anchor !== '' || isAnchored(node.parent))
const hasTwin = (node) =>
  node.parent.kind === 'sequence' &&
  node.parent.content.filter((each) => JSON.stringify(each.decode()) === JSON.stringify(node.decode())).length > 1

/** One change to a node, as a direct operation and as a change to the data; undefined where it does not apply. */
function change(node, { pick }) {
  const { path, kind } = node
  const value = pick(VALUES)
  const [parent, last] = [path.slice(0, -1), path.at(-1)]
  const name = pick(kind === 'scalar' ? ['set', 'set', 'delete'] : ['add', 'delete'])
  if (name === 'set')
    return [(document) => document.set(path, value), (data) => Object.assign(at(data, parent), { [last]: value })]
  // Of equal items, the data does not tell which one went.
  if (name === 'delete' && hasTwin(node)) return undefined
  if (name === 'delete') {
    return [
      (document) => document.delete(path),
      (data) => (typeof last === 'number' ? at(data, parent).splice(last, 1) : delete at(data, parent)[last]),
    ]
  }
  if (kind === 'sequence') return [(document) => document.append(path, value), (data) => at(data, path).push(value)]
  return [
    (document) => document.set([...path, 'fresh'], value),
    (data) => Object.assign(at(data, path), { fresh: value }),
  ]
}

test.each(corpus.map((path, seed) => ({ path, seed })))('update on $path', ({ path, seed }) => {
  const text = readText(path)
  const file = parse(text)
  for (const document of file.documents) document.update('', document.decode())
  expect(file.toString()).toBe(text)

  const choose = chooser(seed)
  const documentOf = (node) => (node.parent ? documentOf(node.parent) : node)
  const nodes = valueNodes(file).filter(
    (node) =>
      node.path.length > 0 && node.kind !== 'alias' && !isAnchored(node) && documentOf(node).get(node.path) === node,
  )
  for (let round = 0; round < (text.length > 20_000 ? 3 : 10) && nodes.length > 0; round++) {
    const node = choose.pick(nodes)
    const [direct, onData] = change(node, choose) ?? []
    if (!direct) continue
    const index = file.documents.indexOf(documentOf(node))
    const [expected, updated] = [parse(text), parse(text)]
    direct(expected.documents[index])
    updated.documents[index].update('', (data) => void onData(data))
    expect(updated.diff()).toBe(expected.diff())
  }
})
