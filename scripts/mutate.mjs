// npm run mutate -- [seed] [lines]
// Has StrykerJS plant its mutants on a seeded sample of lines, and tells how many of them the unit tests notice.
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Stryker } from '@stryker-mutator/core'

const FOLDERS = ['src/ast', 'src/codec', 'src/patch']
const WANTED_SHARE = 0.85
const [seed = '1', count = '130'] = process.argv.slice(2)

/** Each line of a function's body, with a rank that depends on its text and not on its number, so that a sample outlasts edits. */
function linesOf(path) {
  return readFileSync(path, 'utf8')
    .split('\n')
    .flatMap((text, index) => {
      const rank = createHash('sha1').update(`${seed}\0${path}\0${text.trim()}`).digest('hex')
      return /^ +[^\s/*}\])]/.test(text) ? [{ rank, range: `${path}:${index + 1}-${index + 1}` }] : []
    })
}

const sample = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.ts'))
  .flatMap(linesOf)
  .sort((first, second) => first.rank.localeCompare(second.rank))
  .slice(0, Number(count))

const mutants = await new Stryker({
  mutate: sample.map(({ range }) => range),
  testRunner: 'vitest',
  vitest: { configFile: 'scripts/vitest.mutate.config.ts', related: false },
  reporters: ['progress-append-only'],
  concurrency: 2,
  // A second run tries only the mutants whose code or tests have changed.
  incremental: true,
  incrementalFile: `node_modules/.cache/mutants-${seed}-${count}.json`,
  dryRunTimeoutMinutes: 30,
  // Not in node_modules: from there Vitest would run Stryker's setup for the first test file only.
  tempDirName: '.stryker-tmp',
  disableTypeChecks: false,
}).runMutationTest()

const alive = mutants.filter(({ status }) => status === 'Survived' || status === 'NoCoverage')
const dead = mutants.filter(({ status }) => status === 'Killed' || status === 'Timeout')
for (const { fileName, location, status, replacement } of alive)
  console.log(`${status} ${fileName}:${location.start.line}:${location.start.column} -> ${replacement}`)
const share = dead.length / (dead.length + alive.length)
console.log(`Seed ${seed}: ${dead.length} of ${dead.length + alive.length} mutants die (${(100 * share).toFixed(1)}%)`)
process.exitCode = Number(!(share >= WANTED_SHARE))
