// A file that Prettier or yamllint accepts before an edit is accepted after it.
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import * as yaml from 'prettier/plugins/yaml'
import { format } from 'prettier/standalone'
import { expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { parse } from '../../src/index'
import { corpus, readRows, readText } from '../conformance/shared'
import { chooser } from '../support/tree'

const TARGET = 0.995
const commits = readRows('history/commits.jsonl.gz')
const formatted = (text) => format(text, { parser: 'yaml', plugins: [yaml] })

function replayed(text, { after }) {
  const file = parse(text, { dialect: '1.2', filename: 'file.yaml' })
  file.update('', parseYaml(after, { logLevel: 'silent', merge: true, uniqueKeys: false }))
  return file.toString()
}

const VALUES = [1, null, 'two words', '1.10', "it's: so", 'a "b": c', 'one\ntwo\n', { p: 1, q: ['r'] }]
const LONG_LIST = Array.from({ length: 14 }, (_, at) => `item-${at}`)

/** For each operation, the kinds of node that it takes, and the edit. */
const EDITS = {
  set: [/./, (document, node, value) => document.set(node.path, value)],
  add: [/mapping/, (_, node, value) => node.set('fresh', value, { at: 'sorted' })],
  append: [/sequence/, (_, node, value) => node.append('', value)],
  delete: [/./, (document, node) => document.delete(node.path)],
  rename: [/./, (document, node) => node.key && document.rename(node.path, 'a_much_longer_key_name')],
  move: [/./, (document, node) => document.get('').kind === 'mapping' && document.move(node.path, 'moved.deeper')],
  sort: [/mapping|sequence/, (_, node) => node.sort('')],
  setComments: [/./, (document, node) => document.setComments(node.path, { line: 'why' })],
}

/** What each operation makes of a text, at a seeded place. */
function edited(text, seed, names) {
  const { pick } = chooser(seed)
  return names.flatMap((name) => {
    const [kinds, edit] = EDITS[name]
    const file = parse(text)
    const document = pick(file.documents)
    const nodes = document?.query('$..*').filter(({ kind }) => kinds.test(kind)) ?? []
    if (nodes.length > 0) edit(document, pick(nodes), pick([...VALUES, LONG_LIST]))
    return file.changed ? [file.toString()] : []
  })
}

// Braces that Prettier takes for mappings inside a key are template code, which it destroys.
const smallFiles = corpus.map(readText).filter((text) => text.length < 3000 && !/[:-] \{\{/.test(text))

function report(what, verdicts) {
  const kept = verdicts.filter(Boolean).length
  console.log(`${what}: ${kept} of ${verdicts.length} stay accepted (target: ${100 * TARGET}%)`)
  expect(verdicts.length).toBeGreaterThan(500)
  expect(kept / verdicts.length).toBeGreaterThanOrEqual(TARGET)
}

/** For each edited text of each group, whether yamllint finds no kind of fault in it that the group's first text lacks. */
async function linted(groups) {
  const run = promisify(execFile)('/usr/bin/python3', [join(import.meta.dirname, 'lint.py')], { maxBuffer: 2 ** 30 })
  run.child.stdin.end(JSON.stringify(groups))
  return JSON.parse((await run).stdout).flatMap((group) => group.map((kinds) => kinds.length === 0))
}

// yamllint has a process of its own, so it works while Prettier does.
test.concurrent('yamllint finds no new kind of fault after real commits and direct edits', async () => {
  const updates = commits.map((commit) => [commit.before, replayed(commit.before, commit)])
  // The first line comment of a file cannot suit both: Prettier wants one space before it, and yamllint two.
  const names = Object.keys(EDITS).filter((name) => name !== 'setComments')
  const verdicts = await linted([...updates, ...smallFiles.map((text, seed) => [text, ...edited(text, seed, names)])])
  report('yamllint, commits', verdicts.slice(0, commits.length))
  report('yamllint, direct edits', verdicts.slice(commits.length))
})

async function staysFormatted(text) {
  // This gives the pipe to yamllint its turn.
  await new Promise(setImmediate)
  return text === (await formatted(text))
}

test.concurrent('Prettier changes nothing after real commits and direct edits', async () => {
  const [updates, direct] = [[], []]
  for (const commit of commits) updates.push(await staysFormatted(replayed(await formatted(commit.before), commit)))
  for (const [seed, text] of smallFiles.entries())
    for (const result of edited(await formatted(text), seed, Object.keys(EDITS)))
      direct.push(await staysFormatted(result))
  report('Prettier, commits', updates)
  report('Prettier, direct edits', direct)
})
