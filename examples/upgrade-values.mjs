// Carries a customised Helm values file onto the defaults of the next chart, and prints the result:
//   node examples/upgrade-values.mjs fixtures/upgrade/1.0.yaml fixtures/upgrade/mine.yaml fixtures/upgrade/2.0.yaml
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { merge3 } from 'yaml-splice'

/** `mine`, with what changed between two versions of a chart's values. */
export function upgrade(oldDefaults, mine, newDefaults) {
  return merge3(
    { base: oldDefaults, ours: mine, theirs: newDefaults },
    {
      labels: { ours: 'mine', theirs: 'chart' },
      lists: { key: 'name' },
      // A chart is tested with its own image. Every other conflict is left to a person.
      resolve: ({ path }) => (path.join('.') === 'image.tag' ? 'theirs' : undefined),
    },
  )
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const names = process.argv.slice(2)
  if (names.length !== 3) throw new Error('Give three files: the old defaults, yours, and the new defaults')
  const { text, conflicts } = upgrade(...names.map((name) => readFileSync(name)))
  process.stdout.write(text)
  for (const { line, kind, path } of conflicts) console.error(`Line ${line}: a ${kind} conflict at ${path.join('.')}`)
  process.exitCode = Number(conflicts.length > 0)
}
