// The runner on 5,000 files of the corpus, on one thread and on as many as it chooses. Each run is a new process.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { corpus } from './inputs.mjs'
import { judged, medians, ms, table } from './measure.mjs'

const folder = mkdtempSync(join(tmpdir(), 'yaml-splice-bench-'))
const texts = corpus()
for (let index = 0; index < 5000; index++) writeFileSync(join(folder, `${index}.yaml`), texts[index % texts.length])
const codemod =
  "export default (file) => { for (const node of file.query('$..name')) node.setComments('', { line: 'seen' }) }"
writeFileSync(join(folder, 'codemod.mjs'), codemod)

const command = [join(import.meta.dirname, '../dist/cli.js'), 'run', 'codemod.mjs', '.']
const run = (...flags) => execFileSync(process.execPath, [...command, ...flags], { cwd: folder, stdio: 'ignore' })
try {
  const { one, many } = await medians({ one: () => run('--threads', '1'), many: () => run() }, 5, 0)
  table(
    `The command on 5,000 files, ${availableParallelism()} cores`,
    ['Threads', 'Time', 'Speed-up'],
    [
      ['One', ms(one), ''],
      ['Default', ms(many), judged(one / many, 1.4, true)],
    ],
  )
} finally {
  rmSync(folder, { recursive: true })
}
