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
