// npm run fuzz -- [minutes] [first seed] [target]
import { corpus, namesIn, readText, suite } from '../conformance/shared'
import { targets } from './targets'

const [minutes = '10', first = '0', only] = process.argv.slice(2)
const texts = [...corpus.map(readText), ...suite.map(({ yaml }) => yaml)]
const templates = namesIn('templates').map((name) => readText(`templates/${name}`))
const all = Object.entries(targets(texts, templates)).filter(([name]) => !only || name === only)

const failures = []
const end = Date.now() + Number(minutes) * 60_000
let seed = Number(first)
for (; Date.now() < end; seed++) {
  for (const [name, target] of all) {
    try {
      target(seed)
    } catch (error) {
      failures.push(
        `${name}, seed ${seed}: ${error.cause || error.code === 'ERR_ASSERTION' ? error.message : error.stack}`,
      )
    }
  }
}
for (const failure of failures.sort((one, other) => one.length - other.length).slice(0, 20))
  console.log(`${failure.slice(0, 900)}\n`)
console.log(`Seeds ${first} to ${seed - 1} on ${all.map(([name]) => name).join(', ')}: ${failures.length} failures`)
process.exitCode = Number(failures.length > 0)
