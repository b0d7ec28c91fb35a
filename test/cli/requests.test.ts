// What each command line does to a text, without the cost of a process.
import { expect, test } from 'vitest'
import { parse } from '../../src'
import applyRequest from '../../src/cli/apply-request'
import { invocationOf, splitArguments } from '../../src/cli/arguments'
import { requestOf } from '../../src/cli/request'
import { project } from '../package/project'

function edited(text: string, args: string[]) {
  const { flags, words } = splitArguments(args)
  const invocation = invocationOf([...words, 'a.yaml'], flags)
  const file = parse(text, invocation.parse)
  applyRequest(file, requestOf(invocation))
  return String(file)
}

const SHARED = 'a: &x\n  v: "1"\n  l: [1, 2, 3]\nb: *x\nc:\n  <<: *x\n'
const KINDS = 'kind: A\nn: 1\n---\nkind: B\nn: 1\n'

test.each([
  ['a: 1.9\n', ['set', 'a', '1.10'], 'a: 1.10\n'],
  ["a: '1.9'\n", ['set', 'a', '1.10'], "a: '1.10'\n"],
  ['a: v1\n', ['set', 'a', '1.10 # why'], 'a: "1.10" # why\n'],
  ['a: v1\n', ['set', 'a', '1.10', '--raw'], 'a: 1.10\n'],
  ['a: 1\n', ['set', 'a', '2', '--string'], 'a: "2"\n'],
  ['a: 1\n', ['set', 'a', '-2'], 'a: -2\n'],
  ['a: x\n', ['set', '--', 'a', '--flag'], 'a: --flag\n'],
  ['a:\n', ['set', 'a', '1.10'], 'a: 1.10\n'],
  ['', ['set', 'a.b', '!Ref [x]'], 'a:\n  b: !Ref [x]\n'],
  ['$ref: x\n', ['set', '$ref', 'z'], '$ref: z\n'],
  [SHARED, ['set', 'b.v', '2'], SHARED.replace('b: *x', 'b:\n  v: "2"\n  l: [1, 2, 3]')],
  [SHARED, ['set', 'b.v', '1'], SHARED],
  [SHARED, ['set', '$.c.v', '2'], `${SHARED}  v: "2"\n`],
  [SHARED, ['set', 'b.v', '2', '--shared', 'anchor'], SHARED.replace('"1"', '"2"')],
  [SHARED, ['set', '$..v', '[2]'], SHARED.replace('"1"', '[2]')],
  ['a: &x 1\nb: *x\n', ['set', '$.*', '[2]'], 'a: &x [2]\nb: *x\n'],
  [SHARED, ['delete', '$.b.l[0,2]'], SHARED.replace('b: *x', 'b:\n  v: "1"\n  l: [2]')],
  [SHARED, ['delete', '$..l[0,2]'], SHARED.replace('1, 2, 3', '2')],
  ['a:\n  a: 1\nb: 2\n', ['delete', '$..a'], 'b: 2\n'],
  ['a:\n  b: 1\nc: 2\n', ['delete', 'a.b', '--prune'], 'c: 2\n'],
  ['a: 1\n# why\nb: 1\n', ['delete', 'b', '--keep-comments'], 'a: 1\n# why\n'],
  [KINDS, ['set', '$.n', '2'], KINDS.replaceAll('1', '2')],
  [KINDS, ['set', 'n', '2', '--doc', 'all'], KINDS.replaceAll('1', '2')],
  [KINDS, ['set', 'n', '2', '--doc', '-1'], KINDS.replace(/1\n$/, '2\n')],
  [KINDS, ['set', 'n', '2', '-d', 'n=1', '-d', 'kind=A'], KINDS.replace('1', '2')],
  [KINDS, ['delete', '$', '--doc', 'kind=B'], 'kind: A\nn: 1\n'],
  ['---\na: 1\n---\n: [\n', ['set', 'a', '2', '--front-matter'], '---\na: 2\n---\n: [\n'],
  ['{{ if x }}\na: 1\n{{ end }}\n', ['set', 'a', '2', '--templates'], '{{ if x }}\na: 2\n{{ end }}\n'],
  ['a: 1\nb:\n  c: d: e\n', ['set', 'a', '2', '--lazy'], 'a: 2\nb:\n  c: d: e\n'],
  ['a: true\n', ['set', 'a', 'no', '--dialect', '1.1'], 'a: no\n'],
])('%j %j', (input, args, output) => {
  expect(edited(input, args)).toBe(output)
})

test.each([
  [['merge', 'op', '--lists', 'append'], 'l: [2]\nb: 0x10 # why\n', 'a: 1\nl: [1, 2]\nb: 0x10 # why\n'],
  [['merge', 'op', '--into', 'm'], 'b: 2\n', 'a: 1\nl: [1]\nm:\n  b: 2\n'],
  [['patch', 'op'], '[{"op": "remove", "path": "/a"}]', 'l: [1]\n'],
  [['patch', 'op'], 'a: null', 'l: [1]\n'],
  [['patch', 'op'], 'overlay: 1.0.0\nactions: [{target: $.a, remove: true}]', 'l: [1]\n'],
  [['patch', 'op', '--format', 'merge-patch'], '[7]', '[7]\n'],
])('%j with %j', (args, op, output) => {
  const { path } = project({ op })
  expect(edited('a: 1\nl: [1]\n', args.with(1, path('op')))).toBe(output)
})

const JOBS = 'jobs:\n  a:\n    os: x\n    steps: [s]\n  b:\n    os: y\n    steps: [t]\n'
const INHERITING = 'jobs:\n  a: &j\n    steps: [s, t]\n  b:\n    <<: *j\n  c: *j\n'
const BORROWING = 'base: &j\n  os: x\njobs:\n  a: *j\n  b: *j\n'
const IN_JOBS = ['--in', '$.jobs.*']

// biome-ignore format: a case to a line
test.each([
  ['l:\n  - a\n', ['append', 'l', 'run: b # why'], 'l:\n  - a\n  - run: b # why\n'],
  ['l: [a]\n', ['append', 'l', '1', '--string', '--first'], 'l: ["1", a]\n'],
  ['- n: a\n- n: b\n', ['append', '', 'n: c', '--before', '[n=b]'], '- n: a\n- n: c\n- n: b\n'],
  ['[a, b]\n', ['append', '$', 'c', '--before', '-1'], '[a, c, b]\n'],
  ['', ['append', 'l', '1.10'], 'l:\n  - 1.10\n'],
  ['a: 1\nc: 3\n', ['set', 'b', '2', '--after', 'a'], 'a: 1\nb: 2\nc: 3\n'],
  ['a: 1 # why\nb: 2\n', ['rename', 'a', 'c'], 'c: 1 # why\nb: 2\n'],
  ['x: {a: 1}\ny: {a: 2}\n', ['rename', '$..a', 'b'], 'x: {b: 1}\ny: {b: 2}\n'],
  ['a: 1\n', ['rename', 'absent', 'c'], 'a: 1\n'],
  ['build: app\n', ['move', 'build', 'build.context'], 'build:\n  context: app\n'],
  ['a: 1\nb: 2\n', ['move', 'b', 'b', '--first'], 'b: 2\na: 1\n'],
  ['a:\n  b: 1\nc: 2\n', ['move', 'a.b', 'b', '--prune'], 'c: 2\nb: 1\n'],
  ['b: 1\n# why\na: 2\n', ['sort', ''], '# why\na: 2\nb: 1\n'],
  ['l:\n- n: b\n- n: a\n', ['sort', '$..l', '--by', 'n'], 'l:\n- n: a\n- n: b\n'],
  ['b: {d: 1, c: 2}\na: 1\n', ['sort', '$', '--deep'], 'a: 1\nb: {c: 2, d: 1}\n'],
  ['a: 1\n# b: 2\n', ['uncomment', 'b'], 'a: 1\nb: 2\n'],
  ['a: 1\n', ['uncomment', 'b'], 'a: 1\n'],
  ['server.port: 80\n', ['set', 'server.port', '81', '--dotted-keys'], 'server.port: 81\n'],
  ['server.port: 80\n', ['set', 'server.host', 'x', '--dotted-keys'], 'server.port: 80\nserver.host: x\n'],
  ['l: [1, 2, 3]\n', ['delete', '$.l[*]'], 'l: []\n'],
  [JOBS, ['set', 't', '30', ...IN_JOBS, '--after', 'os'], JOBS.replace(/os: .\n/g, '$&    t: 30\n')],
  [JOBS, ['set', '$.steps[0]', 'z', ...IN_JOBS], JOBS.replace(/\[.\]/g, '[z]')],
  [JOBS, ['rename', 'os', 'on', '--in', '$.jobs[?@.os == "y"]'], JOBS.replace('os: y', '"on": y')],
  [JOBS, ['move', 'steps', 'steps', '--first', ...IN_JOBS], JOBS.replace(/( +os: .\n)(.*\n)/g, '$2$1')],
  ['l:\n- a: 1\n- a: 2\n- b: 3\n', ['delete', 'a', '--prune', '--in', '$.l[*]'], 'l:\n- b: 3\n'],
  [KINDS, ['set', 'm', '2', '--in', '$'], KINDS.replaceAll('1\n', '1\nm: 2\n')],
  [INHERITING, ['append', 'steps', 'u', ...IN_JOBS], INHERITING.replace('s, t', 's, t, u')],
  [INHERITING, ['delete', 'steps[0]', ...IN_JOBS], INHERITING.replace('s, t', 't')],
  [INHERITING, ['rename', 'steps', 'run', ...IN_JOBS], INHERITING.replace('steps', 'run')],
  [BORROWING, ['set', 'os', 'z', ...IN_JOBS], BORROWING.replaceAll(' *j', '\n    os: z')],
  [BORROWING, ['append', 'l', 'z', ...IN_JOBS, '--shared', 'anchor'], BORROWING.replace('x\n', 'x\n  l:\n    - z\n')],
  ['a: <%= x ? 1 : 2 %>\nb: 1\n', ['set', 'b', '2', '--templates', 'erb'], 'a: <%= x ? 1 : 2 %>\nb: 2\n'],
  ['a: @x@\nb: 1\n', ['set', 'b', '@y@', '--templates', '@ @'], 'a: @x@\nb: @y@\n'],
])('%j %j', (input, args, output) => {
  expect(edited(input, args)).toBe(output)
})

// biome-ignore format: a case to a line
test.each([
  ['a: 1\n', ['merge', 'op', '--only', 'missing'], 'a: 2\nb: 2\n', 'a: 1\nb: 2\n'],
  ['a: 1\n', ['merge', 'op', '--only', 'existing'], 'a: 2\nb: 2\n', 'a: 2\n'],
  ['a: &a {x: 1}\n', ['merge', 'op'], '\ufeffb: *a # why\nc:\n  <<: *a\n', 'a: &a {x: 1}\nb: *a # why\nc:\n  <<: *a\n'],
  [JOBS, ['merge', 'op', ...IN_JOBS], 'os: z\n', JOBS.replace(/os: ./g, 'os: z')],
  [JOBS, ['patch', 'op', ...IN_JOBS], '[{op: remove, path: /os}]', JOBS.replace(/ +os: .\n/g, '')],
  ['a: &a\n  m:\n    x: 1\nb: *a\n', ['patch', 'op', '--in', '$.b.m'], 'x: 2', 'a: &a\n  m:\n    x: 1\nb:\n  m:\n    x: 2\n'],
])('%j %j with %j', (input, args, op, output) => {
  const { path } = project({ op })
  expect(edited(input, args.with(1, path('op')))).toBe(output)
})

test.each([
  ['get a --templates package.json', true, ['package.json']],
  ['get a --templates go package.json', 'go', ['package.json']],
  ['get a package.json --templates jinja', 'jinja', ['package.json']],
  ['--templates=erb get a package.json', 'erb', ['package.json']],
  ['get a --templates go', 'go', []],
  ['set --templates go 1.22 package.json', true, ['package.json']],
  ['merge package.json --templates go', 'go', []],
  ['get a --templates @,@ x', ['@', '@'], ['x']],
  ['get a --templates=["[[","]]"] x', ['[[', ']]'], ['x']],
  ['get a --templates *.{a,b}', true, ['*.{a,b}']],
])('%s', (line, templates, patterns) => {
  const { flags, words } = splitArguments(line.split(' '))
  expect(invocationOf(words, flags)).toMatchObject({ parse: { templates }, patterns })
})
