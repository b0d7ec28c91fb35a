import assert from 'node:assert/strict'
import { parse } from '../../src/index'
import { checkStep } from './check'
import { OPERATIONS, prepare, valueNodes } from './operations'
import { chooser, errorOf, snapshotFile } from './tree'

export const NAMES = Object.keys(OPERATIONS)

const edited = new WeakSet()
const isJson = (text) => errorOf(() => JSON.parse(text.replace('\uFEFF', ''))) === undefined

/** The node at the same place in another opening of the same text. It visits little but the way there. */
function twinOf(node, file, other) {
  const { parent } = node
  if (!parent) return other.documents[file.documents.indexOf(node)]
  const twin = twinOf(parent, file, other)
  const step = node.path.slice(-1)
  return parent.kind !== 'document' && parent.get(step) === node
    ? twin.get(step)
    : twin.content[parent.content.indexOf(node)]
}

/**
 * Makes one checked edit, and the same edit in a lazy opening of the text, which must give the same. `nodes` are
 * the destinations to choose from. Returns whether the edit was made.
 */
export function editOnce(file, original, name, node, { seed, nodes = [], deep = true, ...given }) {
  const step = prepare(name, file, node, { choose: chooser(seed), nodes, ...given })
  if (!step) return false
  const before = file.toString()
  // A file remembers whether it was JSON and how its lines ended, which a new opening of the edited text may not see.
  const comparable = !edited.has(file) || (/[\r\n]/.test(before) && !isJson(before) && !isJson(original))
  const other = comparable && parse(before, { lazy: true })
  edited.add(file)
  const twin = (each) => twinOf(each, file, other)
  const twinStep =
    other && prepare(name, other, twin(node), { choose: chooser(seed), nodes: nodes.map(twin), ...given })
  const made = checkStep(file, original, step, deep)
  if (made && twinStep) {
    twinStep.run()
    assert.equal(
      other.toString(),
      file.toString(),
      `${name} gives another text in lazy mode, from ${JSON.stringify(before.slice(0, 900))}`,
    )
    if (deep) assert.deepEqual(snapshotFile(other), snapshotFile(file))
  }
  return made
}

const ABANDON = new Error('abandoned')

/** Runs `work` in a transaction that then fails, and checks that text and nodes are as before. */
export function rolledBack(file, work, deep = true) {
  const [text, tree, nodes] = [file.toString(), deep && snapshotFile(file), [...file.walk()]]
  const error = errorOf(() =>
    file.transaction(() => {
      work()
      throw ABANDON
    }),
  )
  if (error !== ABANDON) throw error
  assert.equal(file.toString(), text)
  if (deep) assert.deepEqual(snapshotFile(file), tree)
  assert.ok(
    [...file.walk()].every((node, index) => node === nodes[index]),
    'a rollback gave other nodes',
  )
}

/** Makes `count` checked random edits in a text, some inside transactions that fail. Returns the names of those made. */
export function editAtRandom(text, seed, count, deep = true) {
  const { pick, below, chance } = chooser(seed)
  const file = parse(text)
  const made = []
  const attempt = () => {
    const all = valueNodes(file)
    const name = pick(NAMES)
    const nodes = Array.from({ length: 6 }, () => pick(all))
    if (all.length > 0 && editOnce(file, text, name, pick(all), { seed: below(2 ** 30), nodes, deep })) made.push(name)
  }
  for (let round = 0; round < count; round++) {
    if (chance(90)) attempt()
    else rolledBack(file, () => [1, 2, 3].forEach(attempt), deep)
  }
  return made
}
