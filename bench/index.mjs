// npm run bench [-- name...] runs each benchmark in a process of its own, and prints Markdown tables.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { join } from 'node:path'

const FLAGS = {
  replay: ['--no-warnings'],
  rewrites: ['--no-warnings'],
  'drop-in': [],
  exact: ['--no-warnings'],
  speed: [],
  start: [],
  size: [],
  merges: [],
  upgrades: [],
  runner: [],
  limits: ['--max-old-space-size=512'],
  stream: [],
  scale: [],
}
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FLAGS)

console.log(`Node.js ${process.version}, ${cpus().length} x ${cpus()[0].model}`)
for (const name of names) {
  if (!FLAGS[name]) throw new Error(`There is no benchmark ${name}. Choose from ${Object.keys(FLAGS).join(', ')}`)
  execFileSync(process.execPath, ['--expose-gc', ...FLAGS[name], join(import.meta.dirname, `${name}.mjs`)], {
    stdio: 'inherit',
  })
}
