// Real merges, beside git's line merge.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { parseAllDocuments } from 'yaml'
import { history, library } from './inputs.mjs'
import { table } from './measure.mjs'

const folder = mkdtempSync(join(tmpdir(), 'yaml-splice-bench-'))
const TOOLS = {
  'yaml-splice': ({ base, ours, theirs }) => {
    const { text, conflicts } = library.merge3({ base, ours, theirs }, { dialect: '1.2' })
    return { text, stops: conflicts.length > 0 }
  },
  'git merge-file': (row) => {
    const sides = ['ours', 'base', 'theirs']
    for (const side of sides) writeFileSync(join(folder, side), row[side])
    const { stdout, status } = spawnSync('git', ['merge-file', '-p', ...sides], { cwd: folder, encoding: 'utf8' })
    return { text: stdout, stops: status !== 0 }
  },
}

const documentsOf = (text) => parseAllDocuments(text, { merge: true })
const dataOf = (text) => documentsOf(text).map((document) => document.toJS())
const repeatsKey = (text) => documentsOf(text).some(({ errors }) => errors.some(({ code }) => code === 'DUPLICATE_KEY'))
const sameText = ({ text, stops }, { result }) => !stops && text === result

const CHECKS = [
  ['clean', 'Git merges them: the committed text', sameText],
  [
    'solvable',
    'Git stops: the committed data, with no conflict',
    ({ text, stops }, { result }) => !stops && isDeepStrictEqual(dataOf(text), dataOf(result)),
  ],
  ['solvable', 'Of the same: the committed text', sameText],
  ['conflict', 'Both sides change one scalar: a conflict', ({ stops }) => stops],
  ['duplicate', 'Both sides add one key: it is not there twice', ({ text, stops }) => stops || !repeatsKey(text)],
]

try {
  const merges = history('merges').map((row) => ({ row, results: Object.values(TOOLS).map((tool) => tool(row)) }))
  const rows = CHECKS.map(([want, title, holds]) => {
    const own = merges.filter(({ row }) => row.want === want)
    const count = (_, at) => own.filter(({ row, results }) => holds(results[at], row)).length
    return [title, own.length, ...Object.keys(TOOLS).map(count)]
  })
  table(`${merges.length} real merges`, ['Merges', 'Count', ...Object.keys(TOOLS)], rows)
} finally {
  rmSync(folder, { recursive: true })
}
