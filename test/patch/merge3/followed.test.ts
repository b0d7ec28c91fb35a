import { expect, test } from 'vitest'
import { merge3 } from '../../../src/index'
import { errorOf } from '../../support/tree'

const old = (inside) => `x: 1\ndisk:\n${inside}`
const fresh = (inside) => `x: 1\nmain:\n  disk:\n${inside.replace(/^ /gm, '   ')}`
const INSIDE = '  size: 5\n  class: fast\n  l: [a, b]\n'

// biome-ignore format: a row for each case
test.each([
  ['a changed value', '  size: 9\n  class: fast\n  l: [a, b]\n', [['size']]],
  ['a new key, and not all that is in it', `${INSIDE}  more: {k: 1}\n`, [['more']]],
  ['a deleted key', '  size: 5\n  l: [a, b]\n', [['class']]],
  ['a new item', '  size: 5\n  class: fast\n  l: [a, b, c]\n', [['l', 2]]],
  ['another order', '  size: 5\n  class: fast\n  l: [b, a]\n', [['l']]],
  ['another kind of value', '  size: [6, 7]\n  class: fast\n  l: [a, b]\n', [['size']]],
  ['a tag', '  size: 5\n  class: !t fast\n  l: [a, b]\n', [['class']]],
  ['two, in text order', '  size: 9\n  class: slow\n  l: [a, b]\n', [['size'], ['class']]],
  ['no comment and no quotes', '  size: 5 # mine\n  class: "fast"\n  l: [a, b]\n', []],
])('carried has %s, whichever side has made it', (_, edited, paths) => {
  const [base, ours, theirs] = [old(INSIDE), old(edited), fresh(INSIDE)]
  const carried = paths.map((path) => ({ document: 0, from: ['disk', ...path], to: ['main', 'disk', ...path] }))
  expect(merge3({ base, ours, theirs })).toMatchObject({ conflicts: [], carried })
  expect(merge3({ base, ours: theirs, theirs: ours })).toMatchObject({ conflicts: [], carried })
  const { conflicts, carried: none } = merge3({ base, ours, theirs }, { follow: false })
  expect([conflicts.map(({ kind }) => kind), none]).toEqual([paths.length > 0 ? ['delete'] : [], []])
})

// biome-ignore format: a row for each case
test.each([
  ['an edit that stays in its place', 'a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'a: 1\nb: 2\n'],
  ['an item that only has another index', '- {name: a, v: 1}\n', '- {name: a, v: 2}\n', '- {name: z}\n- {name: a, v: 1}\n'],
  ['a rename beside an edit', 'maxAge: 5\nb: 1\n', 'maxAge: 5\nb: 2\n', 'max_age: 5\nb: 1\n'],
  ['a rename that both have made', 'maxAge: 5\nb: 1\n', 'max_age: 6\nb: 1\n', 'max_age: 5\nb: 2\n'],
])('carried is empty for %s, and follow changes nothing', (_, base, ours, theirs) => {
  const { text } = merge3({ base, ours, theirs })
  for (const follow of [true, false])
    expect(merge3({ base, ours, theirs }, { follow })).toMatchObject({ text, conflicts: [], carried: [] })
})

test('an edit in an open conflict is not carried, but one that wins is', () => {
  const sides = { base: 'maxAge: 5\n', ours: 'maxAge: 6\n', theirs: 'max_age: 7\n' }
  expect([undefined, 'theirs', 'ours'].map((resolve) => merge3(sides, { resolve }).carried)).toEqual([
    [],
    [],
    [{ document: 0, from: ['maxAge'], to: ['max_age'] }],
  ])
})

test('carried names the document, and the index that an item has in the merge', () => {
  const stream = (items) => `a: 1\n---\nk: 1\nl:\n${items}`
  const { carried } = merge3({
    base: stream('- {name: a, maxAge: 5}\n'),
    ours: stream('- {name: a, maxAge: 6}\n'),
    theirs: stream('- z\n- {name: a, max_age: 5}\n'),
  })
  expect(carried).toEqual([{ document: 1, from: ['l', 0, 'maxAge'], to: ['l', 1, 'max_age'] }])
})

test('follow is true or false', () => {
  expect(errorOf(() => merge3({ base: '', ours: '', theirs: '' }, { follow: 'no' }))).toMatchObject({
    code: 'BAD_VALUE',
  })
})
