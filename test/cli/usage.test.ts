import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { invocationOf, splitArguments } from '../../src/cli/arguments'
import { COMMANDS } from '../../src/cli/commands'
import { OWN_FLAGS } from '../../src/cli/flags'
import { manyFiles, project } from '../package/project'

const FILES = {
  'a.yaml': 'a: &x [[1]]\nb: *x\n',
  'two.yaml': 'a: 1\na: 2\n---\na: 1\n',
  'helm.yaml': '{{- if x }}\na: 1\n{{- end }}\n',
  'throws.mjs': 'export default () => null.x',
}

test.each([
  ['sett a 1', 'Did you mean set?'],
  ['set a', 'VALUE is missing'],
  ['set a 1 a.yaml --wirte', 'Did you mean --write?'],
  ['set a 1 --write', 'FILE is missing'],
  ['set a 1 a.yaml --write --check', 'either --write or --check'],
  ['set a 1 a.yaml --json', '--json is for get, query'],
  ['set a 1 a.yaml --dialect 3', '--dialect takes one of'],
  ['set a 1 a.yaml --threads 0', '--threads takes a whole number'],
  ['set a [1 a.yaml', 'VALUE is not one YAML value'],
  ['set a #fff a.yaml', 'only a comment. To set it as text, give --string'],
  ['set a[ 1 a.yaml', 'at character 3'],
  ['query a a.yaml', 'starts with $'],
  ['delete $ a.yaml', 'choose them with --doc'],
  ['set a 1 none.yaml', 'none.yaml: no such file'],
  ['set a 1 *.json', 'No file matches *.json'],
  ['set a 1 two.yaml', 'two.yaml:3:1: The file has 2 documents. Choose with --doc'],
  ['set a 1 two.yaml --doc 2', 'There is no document 2'],
  ['get a two.yaml --duplicate-keys error', 'two.yaml:2:1'],
  ['set b[0] 1 a.yaml --shared error', 'Give --shared local'],
  ['get a helm.yaml', 'give --templates'],
  ['get a a.yaml --max-size 3', '--max-size (3)'],
  ['get a a.yaml --max-depth 1', '--max-depth (1)'],
  ['query $..* a.yaml --max-alias-expansion 0', '--max-alias-expansion (0)'],
  ['merge two.yaml a.yaml', 'must hold one document'],
  ['patch none.json a.yaml', 'none.json: no such file'],
  ['set a 1 a.yaml --first --after b', 'either --after or --first'],
  ['set a 1 a.yaml --in a', 'starts with $'],
  ['set c 1 a.yaml --after z', 'has no key "z"'],
  ['move $.a b a.yaml', 'give that with --in'],
  ['rename a b a.yaml', 'a.yaml:'],
  ['merge a.yaml two.yaml --only new', '--only takes one of missing, existing'],
  ['run throws.mjs a.yaml --data [1', '--data is not one YAML or JSON value'],
  ['get a a.yaml --templates=helm', '--templates takes go, jinja, erb'],
  ['help sett', 'Did you mean set?'],
  ['run none.mjs a.yaml', 'no such codemod'],
  ['run throws.mjs a.yaml', 'throws.mjs:1:'],
])('%s', (line, message) => {
  const result = project(FILES).cli(...line.split(' '))
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})

test('--version, and a --help that has the flags of the manual', () => {
  const { cli } = project()
  expect(cli('--version').stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`)
  const flagsIn = (text: string) => [...new Set(text.match(/--[a-z][a-z-]+/g))].sort()
  expect(flagsIn(cli('--help').stdout)).toEqual(flagsIn(readFileSync('docs/cli.md', 'utf8')))
})

test('a closed pipe ends it quietly, and --check still gives its verdict', () => {
  const { shell } = project(manyFiles(50, `a: ${'x'.repeat(20_000)}\n`))
  const cutOff = (line: string) => shell(`set -o pipefail; yaml-splice ${line} | head -c 1`)
  expect(cutOff('get a .')).toMatchObject({ status: 0, stderr: '' })
  expect(cutOff('set a 1 .')).toMatchObject({ status: 0, stderr: '' })
  expect(cutOff('set a 1 . --check')).toMatchObject({ status: 1, stderr: '' })
})

test('colour and progress are for terminals, and NO_COLOR is honoured', () => {
  const { shell } = project({
    'a.yaml': 'a: 1\n',
    'terminal.cjs': 'process.stdout.isTTY = process.stderr.isTTY = true',
    'slow.mjs': "export default (file) => file.set('a', 2) && new Promise((done) => setTimeout(done, 150))",
  })
  const run = (env: string) => shell(`TERM=xterm NO_COLOR= ${env} yaml-splice run slow.mjs a.yaml`)
  const terminal = 'NODE_OPTIONS="--require ./terminal.cjs"'
  expect(run(terminal)).toMatchObject({
    stdout: expect.stringContaining('\x1b[32m+a: 2\x1b[0m'),
    stderr: expect.stringContaining('\r1 of 1 files'),
  })
  expect(run(`${terminal} NO_COLOR=1`).stdout).not.toContain('\x1b')
  const { stdout, stderr } = run('')
  expect(stdout + stderr).not.toContain('\x1b')
})

test.each(Object.entries(COMMANDS))('%s has a help of its own, whose examples are valid', (name, { flags }) => {
  const { stdout, status } = project().cli(name, '--help')
  expect([status, stdout.split(' ', 3)]).toEqual([0, ['Usage:', 'yaml-splice', name]])
  const shown = Object.keys(OWN_FLAGS).filter((flag) => new RegExp(`^ +(-., )?--${flag} `, 'm').test(stdout))
  expect(shown.sort()).toEqual(flags.toSorted())
  const examples = stdout.match(/(?<=^ {2}yaml-splice ).*/gm)
  for (const example of examples) {
    const args = example.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''))
    const { flags, words } = splitArguments(args)
    expect(invocationOf(words, flags).command).toBe(name)
  }
})
