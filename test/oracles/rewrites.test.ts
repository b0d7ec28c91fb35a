// What yq, js-yaml and PyYAML print for a corpus file that they were not asked to change is no change to `reconcile`.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import * as jsYaml from 'js-yaml'
import { expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'
import { reconcile } from '../../src/index'
import { corpus, readText } from '../conformance/shared'

const texts = corpus.map(readText)
const run = (program, args, input) => execFileSync(program, args, { input, encoding: 'utf8', maxBuffer: 2 ** 26 })
const dataOf = (text) => parseAllDocuments(text, { logLevel: 'silent', uniqueKeys: false }).map((each) => each.toJS())

function byYq(text) {
  const output = run('yq', ['.'], text)
  return { output, altered: !isDeepStrictEqual(dataOf(output), dataOf(text)) }
}

/** js-yaml refuses a file with a custom tag. */
function byJsYaml(text) {
  const load = (input) => jsYaml.loadAll(input, { json: true })
  try {
    const data = load(text)
    const output = data.map((each) => jsYaml.dump(each)).join('---\n')
    return { output, altered: !isDeepStrictEqual(load(output), data) }
  } catch (error) {
    if (error instanceof jsYaml.YAMLException) return undefined
    throw error
  }
}

const byPyYaml = () =>
  JSON.parse(run('/usr/bin/python3', [join(import.meta.dirname, 'rewrites.py')], JSON.stringify(texts)))

// In these, yq doubles a line break inside folded text. The files stay as they are all the same.
const ALTERED_BY_YQ = [
  'corpus/ansible/github__workflows__os_hardening_vm.yml',
  'corpus/ansible/molecule__mysql_hardening__prepare_tasks__mysql_users.yml',
]

test.each([
  ['yq', () => texts.map(byYq), 223, ALTERED_BY_YQ],
  ['js-yaml', () => texts.map(byJsYaml), 196, []],
  ['PyYAML', byPyYaml, 223, []],
])('the output of %s changes no corpus file', (_, rewrite, count, altering) => {
  const files = rewrite().flatMap((result, at) => (result ? { ...result, name: corpus[at], text: texts[at] } : []))
  expect(files.length).toBe(count)
  expect(files.filter(({ altered }) => altered).map(({ name }) => name)).toEqual(altering)
  expect(files.filter(({ text, output }) => reconcile(text, output) !== text).map(({ name }) => name)).toEqual([])
})
