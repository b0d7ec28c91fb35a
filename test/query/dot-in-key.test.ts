import { expect, test } from 'vitest'
import { parse } from '../../src/index'
import { testCases } from '../support/cases'
import { errorOf } from '../support/tree'

const DEPS = 'deps:\n  socket.io: 4\nold: 1\n'
const REFUSED = { error: 'AMBIGUOUS' }

// biome-ignore format: a case to a line
testCases('a path that also spells a key with dots', [
  ...[(f) => f.set('deps.socket.io', 5), (f) => f.insert('deps.socket.io', 5), (f) => f.append('deps.socket.io', 5), (f) => f.set('deps.socket.io.version', 5), (f) => f.merge('deps.socket.io', { a: 5 }), (f) => f.update('deps.socket.io', 5), (f) => f.move('old', 'deps.socket.io'), (f) => f.copy('old', 'deps.socket.io')].map((edit) => [`${edit}`, DEPS, edit, REFUSED]),
  ['where its first part is a mapping', 'a:\n  c: 1\na.b: 2\n', (f) => f.set('a.b', 3), REFUSED],
  ['where the key is inherited', 'x: &x\n  a.b: 1\nm:\n  <<: *x\n', (f) => f.set('m.a.b', 3), REFUSED],
  ['nested keys that are there are meant', 'a:\n  b: 1\na.b: 2\n', (f) => f.set('a.b', 3), 'a:\n  b: 3\na.b: 2\n'],
  ['another key is no rival', DEPS, (f) => f.set('deps.socket.js', 5), DEPS.replace('old', '  socket:\n    js: 5\nold')],
  ['an array says what it means', DEPS, (f) => f.set(['deps', 'socket', 'io'], 5), DEPS.replace('old', '  socket:\n    io: 5\nold')],
])

test('the message shows both ways to write the path, and each works', () => {
  const { reason } = errorOf(() => parse(DEPS).set('deps.socket.io', 5))
  const results = reason.match(/deps\[\S+/g).map((path) => {
    const file = parse(DEPS)
    file.set(path, 5)
    return file.decode().deps
  })
  expect(results).toEqual([{ 'socket.io': 5 }, { 'socket.io': 4, socket: { io: 5 } }])
})
