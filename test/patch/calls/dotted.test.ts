import { expect, test } from 'vitest'
import { parse } from '../../../src/index'
import { testCases } from '../../support/cases'
import { withBug } from '../../support/plant'
import { editSpringAtRandom } from '../../support/spring-edits'
import { errorOf } from '../../support/tree'

const TWICE = 'server:\n  port: 80\nserver.port: 81\n'
const REDIS = 'spring:\n  redis:\n    host: a # primary\n  redis.password: b\n  name: c\n'
const HOSTS = 'hosts[0]: a # first\nhosts[1]: b\nhosts[2]: c\nport: 1\n'
const USERS = 'users[0].name: a\nusers[0].role: x\nusers[1].name: b\nport: 1\n'
const [TAKEN, REFUSED] = [{ error: 'KEY_EXISTS' }, { error: 'AMBIGUOUS' }]

// biome-ignore format: a case to a line
testCases('properties', [
  ['a node finds the later spelling outside it', TWICE, (f) => f.get('server').set('port', f.get('server').get('port').decode() + 1), TWICE.replace('81', '82')],
  ['rename reaches each spelling', TWICE, (f) => f.rename('server.port', 'http'), TWICE.replaceAll('port', 'http')],
  ['and each of a prefix', REDIS, (f) => f.rename('spring.redis', 'cache'), REDIS.replaceAll('redis', 'cache')],
  ['a prefix moves in place where it can', REDIS, (f) => f.move('spring.redis', 'spring.data.redis'), REDIS.replaceAll('redis', 'data.redis')],
  ['and else into one mapping', REDIS, (f) => f.move('spring.redis', 'cache'), 'spring:\n  name: c\ncache:\n  host: a # primary\n  password: b\n'],
  ['a copy writes a value before the keys below its name', 'c.m[0].b.x: 1\nc.m[0].b: 2\n', (f) => f.copy('c', 'd'), 'c.m[0].b.x: 1\nc.m[0].b: 2\nd.m:\n  - b: 2\n    b.x: 1\n'],
  ['a value that is overridden in part is not wrapped', 'c.b:\n  k: 1\n  a: 2\nc:\n  b:\n    a: 3\n', (f) => f.move('c.b', 'c.b.d'), REFUSED],
  ['writing out a << may not change which definition counts', 'x: &x {a: 1, c: 2}\nb:\n  <<: *x\n  c.d: first\n  c: {d: second}\n', (f) => f.delete('b.a'), REFUSED],
  ['a move takes the value that counts', TWICE, (f) => f.move('server.port', 'http.port', { prune: true }), 'http.port: 81\n'],
  ['a value is wrapped among nested keys', 'a:\n  b: 1\n', (f) => f.move('a.b', 'a.b.c'), 'a:\n  b:\n    c: 1\n'],
  ['and gets a longer key among dotted ones', 'a: 1\nb.c: 2\n', (f) => f.move('a', 'a.d'), 'a.d: 1\nb.c: 2\n'],
  ['a copy of a prefix', 'db.host: a\ndb.port: 1\n', (f) => f.copy('db', 'replica'), 'db.host: a\ndb.port: 1\nreplica.host: a\nreplica.port: 1\n'],
  ['commentOut reaches each spelling', 'a.b: 1\nc: 2\na.d: 3\n', (f) => f.commentOut('a'), '# a.b: 1\nc: 2\n# a.d: 3\n'],
  ['a collection replaces each spelling', 'a.b: 1\nc: 2\na.d: 3\n', (f) => f.set('a', { e: 4 }), 'a:\n  e: 4\nc: 2\n'],
  ['a value leaves the properties below it', 'log.web: INFO\n', (f) => f.set('log', 'WARN'), 'log.web: INFO\nlog: WARN\n'],
  ['in a merge, also the nested ones', 'log:\n  org:\n    web: INFO\n', (f) => f.merge('', { 'log.org': 'WARN' }), 'log:\n  org:\n    web: INFO\nlog.org: WARN\n'],
  ['relaxed names are not matched', 'max-size: 1\n', (f) => f.set('maxSize', 2), 'max-size: 1\nmaxSize: 2\n'],
  ['an item goes below the last', HOSTS, (f) => f.append('hosts', 'd'), HOSTS.replace('port', 'hosts[3]: d\nport')],
  ['or first', HOSTS, (f) => f.append('hosts', 'd', { at: 'first' }), 'hosts[0]: d\nhosts[1]: a # first\nhosts[2]: b\nhosts[3]: c\nport: 1\n'],
  ['an item leaves no gap', HOSTS, (f) => f.delete('hosts[0]'), 'hosts[0]: b\nhosts[1]: c\nport: 1\n'],
  ['and makes none', HOSTS, (f) => f.set('hosts[4]', 'e'), { error: 'NOT_FOUND' }],
  ['an item moves', HOSTS, (f) => f.move('hosts[0]', 'hosts[-1]'), 'hosts[0]: b\nhosts[1]: c\nhosts[2]: a # first\nport: 1\n'],
  ['a selector picks one', USERS, (f) => f.set('users[name=b].role', 'z'), USERS.replace('port', 'users[1].role: z\nport')],
  ['a merge finds one by its key', USERS, (f) => f.merge('users', [{ name: 'a', role: 'z' }], { lists: { key: 'name' } }), USERS.replace('x', 'z')],
  ['and replaces them line by line', HOSTS, (f) => f.merge('', { hosts: ['a', 'z'] }), 'hosts[0]: a # first\nhosts[1]: z\nport: 1\n'],
  ['and checks its options', HOSTS, (f) => f.merge('hosts', ['z'], { lists: 'join' }), { error: 'BAD_VALUE' }],
  ['numbers that do not start at 0 are keys', 'codes[404]: a\ncodes[500]: b\n', (f) => f.delete('codes[404]'), 'codes[500]: b\n'],
  ['a list in two spellings makes no room', 'l: [a, b]\nl[1]: c\n', (f) => f.insert('l[0]', 'z'), REFUSED],
  ['uncomment an item', 'l[0]: a\n# l[1]: b\n', (f) => f.uncomment('l[1]'), 'l[0]: a\nl[1]: b\n'],
  ...[(f) => f.insert('a', { b: 2 }), (f) => f.set('c', { 'd.e': 1, d: { e: 2 } }), (f) => f.update('', (data) => { data.a = { b: 2 } }), (f) => f.applyMergePatch({ a: { b: 2 } }), (f) => f.rename('c', 'a'), (f) => f.query('$.c')[0].key.setString('a'), (f) => f.copy('c', 'a'), (f) => f.uncomment('a')].map((edit) => [`${edit} defines nothing twice`, 'a.b: 1\nc:\n  b: 2\n# a:\n#   b: 3\n', edit, TAKEN]),
  ['a sort does not change which spelling counts', 'server.port: 81\nserver:\n  port: 80\n', (f) => f.sort(), REFUSED],
  ['update does not leave other spellings behind', REDIS.replace('  redis:\n    host', '  redis.host'), (f) => f.update('spring.redis', { host: 'b' }), REFUSED],
].map((each) => [...each, { dottedKeys: true }]))

testCases('properties of a half-typed file', [
  [
    'one on a broken line is not added in another spelling',
    'a:\n  b: 1\na.c 2\n',
    (f) => f.set('a.c', 3),
    { error: 'SYNTAX' },
    { dottedKeys: true, tolerant: true },
  ],
])

test('each edit changes the properties that Spring reads as it should, and no others', () => {
  const outcomes = Array.from({ length: 300 }, (_, seed) => editSpringAtRandom(seed)).flat()
  const names = [...new Set(outcomes.map(({ name }) => name))]
  expect(names).toHaveLength(14)
  for (const name of names) {
    const own = outcomes.filter((each) => each.name === name)
    expect(own.filter(({ made }) => made).length / own.length, name).toBeGreaterThan(0.7)
  }
})

const DOTTED = 'patch/ops/dotted'
// biome-ignore format: a bug to a line
test.each([
  ['delete leaves a spelling', [`${DOTTED}/spellings.ts`, 'spellingsOf(start, name).reverse())', 'spellingsOf(start, name).slice(1))'], TWICE, (f) => f.delete('server.port')],
  ['delete leaves a gap', [`${DOTTED}/spellings.ts`, 'if (item) renumber', 'if (!item) renumber'], HOSTS, (f) => f.delete('hosts[1]')],
  ['a move takes the overridden value', [`${DOTTED}/transfer.ts`, 'spellingsOf(start, transfer.from)', 'spellingsOf(start, transfer.from).reverse()'], TWICE, (f) => f.move('server.port', 'port')],
  ['set takes another key along', [`${DOTTED}/spellings.ts`, 'const old = spellingsOf(start, name)', 'const old = spellingsOf(start, name.slice(0, 1))'], 'a.b.c: 1\na.d: 2\n', (f) => f.set('a.b', [1])],
  ['a new key lacks a part', ['query/dotted.ts', 'steps.slice(0, steps.length - rest.length)', 'steps.slice(1)'], 'a.b: 1\n', (f) => f.set('a.c', 2)],
])('the contract rejects that %s', async (_, bug, text, edit) => {
  edit(parse(text, { dottedKeys: true }))
  const file = (await withBug(...bug)).parse(text, { dottedKeys: true })
  expect(errorOf(() => edit(file))).toMatchObject({ code: 'EDIT_REJECTED' })
  expect(file.toString()).toBe(text)
})

test('a value is copied although the properties below it stand above it', () => {
  const file = parse('c.c:\n  k: 1\na:\n  c.l[0]: 2\n  c: 3\n', { dottedKeys: true })
  file.copy('a.c', 'c.n')
  expect([file.get('c.n').value, file.get('c.n.l[0]').value]).toEqual(['3', '2'])
})

test('an item that is spelled in a list and as a key is replaced in the list', () => {
  const file = parse('l:\n  - a\n  - b\nl[0]: c\n', { dottedKeys: true })
  file.set('l[0]', { k: 1 })
  expect(file.toString()).toBe('l:\n  - k: 1\n  - b\n')
})

// biome-ignore format: a case to a line
testCases('parts and indexes of a name', [
  ['a property and those below it are copied to flat keys', 'a.c: 1\na:\n  c:\n    d: 2\nx.k: 3\n', (f) => f.copy('a.c', 'x.b'), 'a.c: 1\na:\n  c:\n    d: 2\nx.k: 3\nx.b: 1\nx.b.d: 2\n', { dottedKeys: true }],
  ['a part of a dotted key cannot become a malformed one', 'a.b.c: 1\n', (f) => f.rename('a.b', 'x..y'), { error: 'BAD_VALUE' }, { dottedKeys: true }],
  ['the later indexed keys close the gap of one that moves out', 'h[0]: a\nh[1]: b\nh[2]: c\nh[3]: d\n', (f) => f.move('h[2]', 'x'), 'h[0]: a\nh[1]: b\nx: c\nh[2]: d\n', { dottedKeys: true }],
])
