import { expect, test } from 'vitest'
import { parse } from '../../src/index'
import { testCases } from '../support/cases'
import { errorOf } from '../support/tree'

const move = (from, to, options) => (file) => file.move(from, to, options)

const FLAT = 'server.port: 80\nlog.level: info\n'
testCases(
  'dottedKeys',
  [
    ['a new key is as flat as its neighbours', FLAT, (f) => f.set('db.pool.size', 1), `${FLAT}db.pool.size: 1\n`],
    ['or as nested', 'a:\n  b: 1\nc.d: 2\n', (f) => f.set('e.f', 1), 'a:\n  b: 1\nc.d: 2\ne:\n  f: 1\n'],
    ['or as long', 'a.b:\n  c: 1\n', (f) => f.set('a.d.e', 2), 'a.b:\n  c: 1\na.d:\n  e: 2\n'],
    [
      'beside its nearest kin',
      'a:\n  x: 1\na.b.c: 2\n',
      (f) => [f.set('a.b.d', 3), f.set('a.w', 4)],
      'a:\n  x: 1\n  w: 4\na.b.c: 2\na.b.d: 3\n',
    ],
    ['past a key that leads nowhere', 'a:\n  x: 1\na.b: 2\n', (f) => f.delete('a.b'), 'a:\n  x: 1\n'],
    ['below a scalar', FLAT, (f) => f.set('log.level.web', 'off?'), `${FLAT}log.level.web: off?\n`],
    [
      'through a list',
      'a.b:\n  - c.d: 1\n',
      (f) => f.set('a.b[0].c.d', f.get(['a', 'b', 0, 'c', 'd']).decode() + 1),
      'a.b:\n  - c.d: 2\n',
    ],
    ['with an index in the key', 'a.b[0]: 1\n', (f) => f.set('a.b[0]', 2), 'a.b[0]: 2\n'],
    ['append', FLAT, (f) => f.append('log.files', 'a'), `${FLAT}log.files:\n  - a\n`],
    [
      'rename changes the last step',
      FLAT,
      (f) => f.rename('server.port', 'http'),
      'server.http: 80\nlog.level: info\n',
    ],
    ['move', FLAT, move('server.port', 'server.http.port'), 'server.http.port: 80\nlog.level: info\n'],
    [
      'at',
      FLAT,
      (f) => f.set('server.host', 'a', { at: { after: 'port' } }),
      'server.port: 80\nserver.host: a\nlog.level: info\n',
    ],
    ['sort', '- a.b: 2\n- a: {b: 1}\n', (f) => f.sort('', { by: 'a.b' }), '- a: {b: 1}\n- a.b: 2\n'],
    [
      'merge finds each setting',
      FLAT,
      (f) => f.merge('', { server: { port: 81, host: 'a' } }),
      'server.port: 81\nlog.level: info\nserver.host: a\n',
    ],
    [
      'also from a flat source',
      'a:\n  b: 1\n',
      (f) => f.merge('', parse('a.b: 2 # l\nc.d: 3\n')),
      'a:\n  b: 2 # l\nc.d: 3\n',
    ],
    [
      'and adds only the missing',
      FLAT,
      (f) => f.merge('server', { port: 1, ssl: { key: 'k' } }, { only: 'missing' }),
      `${FLAT}server.ssl.key: k\n`,
    ],
    ['uncomment a flat key', 'a: 1\n# b.c: 2\n', (f) => f.uncomment('b.c'), 'a: 1\nb.c: 2\n'],
    ['or a nested one', `${FLAT}# b:\n#   c: 2\n`, (f) => f.uncomment('b.c'), `${FLAT}b:\n  c: 2\n`],
    [
      'a name that is taken in another spelling',
      'a.b: 1\na:\n  c: 2\n',
      (f) => f.rename('a.b', 'c'),
      { error: 'KEY_EXISTS' },
    ],
    ['a key that is taken', FLAT, (f) => f.insert('server.port', 1), { error: 'KEY_EXISTS' }],
  ].map((each) => [...each, { dottedKeys: true }]),
)

test('a path through a recursive alias is followed once for each of its parts', () => {
  const file = parse('a: &x\n  a: *x\n  a.a: *x\n  v: 1\n', { dottedKeys: true })
  const path = 'a.'.repeat(200)
  expect([file.get(`${path}v`).value, file.has(`${path}w`)]).toEqual(['1', false])
  expect(errorOf(() => file.delete(`${path}v`))).toMatchObject({ code: 'LIMIT' })
})
