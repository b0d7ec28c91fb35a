import { expect, test } from 'vitest'
import { parse } from '../../src/index'
import { modeOf } from '../support/modes'
import { AWKWARD, valueNodes } from '../support/operations'
import { NAMES, Session } from '../support/session'
import { chooser } from '../support/tree'
import { corpus, readText, suite } from './shared'

// These take a value, and get several on each node.
const WRITING = ['set', 'add', 'append']

// Every edit is judged by its session: data by a fresh parse with `yaml`, bytes, comments, and the same in lazy mode.
test.each(suite.filter(({ error }) => !error).map((each, seed) => ({ ...each, seed })))(
  'every operation on every node of suite case $id',
  ({ yaml, seed }) => {
    const { below, pick } = chooser(seed)
    const count = valueNodes(parse(yaml)).length
    let made = 0
    for (let index = 0; index < count; index++) {
      for (const name of [...NAMES, ...WRITING.flatMap((each) => Array(6).fill(each))]) {
        const session = new Session(yaml, modeOf(yaml))
        const nodes = valueNodes(session.file)
        if (session.edit(name, nodes[index], { seed: below(2 ** 30), nodes, value: pick(AWKWARD) })) made++
      }
    }
    expect(made).toBeGreaterThanOrEqual(count * 7)
  },
)

test.each(corpus.map((path, seed) => ({ path, seed })))('every operation on a sample of $path', ({ path, seed }) => {
  const { below, pick } = chooser(seed)
  const text = readText(path)
  const small = text.length < 8000
  const names = small ? [...NAMES, ...WRITING, 'delete'] : ['set', 'add', 'append', 'delete', pick(NAMES), pick(NAMES)]
  let made = 0
  for (const name of names) {
    const session = new Session(text, undefined, text.length < 3000)
    const all = valueNodes(session.file)
    const nodes = Array.from({ length: all.length > 0 ? 4 : 0 }, () => pick(all))
    const collections = all.filter(({ kind }) =>
      name === 'append' ? kind === 'sequence' : kind === 'mapping' || kind === 'sequence',
    )
    const node = pick(['add', 'append', 'sort', 'update'].includes(name) && collections.length > 0 ? collections : all)
    if (node && session.edit(name, node, { seed: below(2 ** 30), nodes })) made++
  }
  expect(made > 0).toBe(parse(text).documents.length > 0)
})
