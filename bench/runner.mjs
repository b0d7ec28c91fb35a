// 5,000 files of the corpus, on one thread and on as many as the runner chooses. Each run is a new process.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { corpus } from './inputs.mjs'
import { judged, medians, ms, table } from './measure.mjs'

const folder = mkdtempSync(join(tmpdir(), 'yaml-splice-bench-'))
const texts = corpus()
for (let index = 0; index < 5000; index++) writeFileSync(join(folder, `${index}.yaml`), texts[index % texts.length])
// A light codemod and a heavy one, each with the speed-up that it should get.
const CODEMODS = {
  'comments each `name`': ["for (const node of file.query('$..name')) node.setComments('', { line: 'seen' })", 1],
  'sorts every mapping': ["for (const document of file.documents) document.sort('', { deep: true })", 1.4],
}

const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] })
const command = (threads) =>
  node(
    join(import.meta.dirname, '../dist/cli.js'),
    'run',
    'codemod.mjs',
    '.',
    '--quiet',
    ...(threads ? ['--threads', threads] : []),
  )
const runner = (threads) => {
  const call = `runCodemod({ files: '.', transform: './codemod.mjs', threads: ${threads} })`
  node('-e', `import('${import.meta.resolve('yaml-splice/node')}').then(({ runCodemod }) => ${call})`)
}

const rows = []
try {
  for (const [work, [code, target]] of Object.entries(CODEMODS)) {
    writeFileSync(join(folder, 'codemod.mjs'), `export default (file) => { ${code} }`)
    for (const [name, run] of Object.entries({ 'The command': command, '`runCodemod`': runner })) {
      const { one, many } = await medians({ one: () => run('1'), many: () => run() }, 3, 0)
      rows.push([`${name}, ${work}`, ms(one), ms(many), judged(one / many, target, true)])
    }
  }
} finally {
  rmSync(folder, { recursive: true })
}
table(`The runner on 5,000 files, ${availableParallelism()} cores`, ['Job', 'One thread', 'Default', 'Speed-up'], rows)
