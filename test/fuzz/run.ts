// npm run fuzz -- [minutes, or a number of edits such as 1e6] [first seed] [targets, with commas between]
import { corpus, namesIn, readText, suite } from '../conformance/shared'
import { kindOf, shrink } from './shrink'
import { targets } from './targets'

const [amount = '10', first = '0', only] = process.argv.slice(2)
const templates = namesIn('templates').map((name) => readText(`templates/${name}`))
const all = Object.entries(
  targets(
    corpus.map(readText),
    suite.map(({ yaml }) => yaml),
    templates,
  ),
).filter(([name]) => !only || only.split(',').includes(name))

// On every how many seeds a target runs, if not on every fourth. Whole files get a fifth of the edits, and plain YAML
// most of the rest. `paths`, `scan` and `templates` make no edit that the model judges.
const EVERY = {
  files: 1,
  plain: 1,
  aliases: 2,
  mutated: 1,
  tags: 2,
  dotted: 2,
  dumps: 1,
  rewrites: 2,
  documents: 2,
  paths: 12,
  scan: 12,
  templates: 12,
}

const count = (counts, name) => counts.set(name, (counts.get(name) ?? 0) + 1)
const [byOperation, byTarget, failures] = [new Map(), new Map(), new Map()]
let edits = 0

function attempt(name, target, seed) {
  const opened = []
  try {
    target(seed, (each) => opened.push(each))
  } catch (error) {
    const session = opened.at(-1)
    const kind = `${session?.last?.name ?? name}: ${kindOf(error)}`
    const known = failures.get(kind) ?? { seeds: [] }
    const size = session?.last?.before.length ?? error.message.length
    known.seeds.push(`${seed} ${name}`)
    failures.set(kind, known.size <= size ? known : { ...known, size, session, error, shown: known.seeds.at(-1) })
  }
  for (const operation of opened.flatMap(({ made }) => made)) {
    count(byOperation, operation)
    count(byTarget, name)
    edits++
  }
}

const start = Date.now()
const minutes = () => (Date.now() - start) / 60_000
let seed = Number(first)
for (; Number(amount) >= 1000 ? edits < Number(amount) : minutes() < Number(amount); seed++) {
  for (const [name, target] of all) if (only || seed % (EVERY[name] ?? 4) === 0) attempt(name, target, seed)
}
const taken = `${minutes().toFixed(1)} minutes (${(process.cpuUsage().user / 6e7).toFixed(1)} of CPU)`

const listed = (counts) => Array.from(counts, ([name, number]) => `${name} ${number}`).join(', ')
let failed = 0
for (const [kind, { seeds, session, error, shown }] of [...failures].sort()) {
  const least = session?.last ? shrink(session, error) : error
  const told = least.cause || least.code ? least.message : least.stack
  const place = least.cause || !session?.last ? '' : `\nin ${JSON.stringify(session.last.before)}`
  console.log(
    `== ${kind}\nSeeds and targets: ${seeds.slice(0, 10).join(', ')}. Shown: ${shown}\n${told.slice(0, 2000)}${place}\n`,
  )
  failed += seeds.length
}
console.log(`By operation: ${listed([...byOperation].sort())}\nBy target: ${listed(byTarget)}`)
console.log(
  `Seeds ${first} to ${seed - 1}, ${taken}: ${edits} checked edits, ${failed} failures of ${failures.size} kinds`,
)
process.exitCode = Number(failed > 0)
