// Real commits, as a tool would make them: it prints the later text in its own way, and that print is compared with
// the author's text, as it is and after `reconcile` with the earlier text.
import { spawnSync } from 'node:child_process'
import { isDeepStrictEqual } from 'node:util'
import * as yaml from 'yaml'
import { history, library } from './inputs.mjs'
import { likenessOf, OUTCOMES, tally } from './likeness.mjs'
import { table } from './measure.mjs'

function yq(argument, input) {
  const { status, stdout } = spawnSync('yq', [argument], { input, encoding: 'utf8', maxBuffer: 2 ** 26 })
  return status === 0 ? stdout : undefined
}

const TOOLS = { yaml: (text) => yaml.parseAllDocuments(text, { logLevel: 'silent' }).map(String).join('') }
if (yq('--version')?.includes('mikefarah')) TOOLS.yq = (text) => yq('.', text)
else console.log("\nmikefarah's yq is not on the PATH, so it is left out. conda-forge has it as go-yq.")

const dataOf = (text, version) =>
  yaml
    .parseAllDocuments(text, { logLevel: 'silent', merge: true, uniqueKeys: false, version })
    .map((document) => document.toJS({ maxAliasCount: -1 }))
    .filter((data) => data !== null)

/** A text has the right data if YAML 1.2 or 1.1 reads it as one of the `models`. */
function outcomeOf(make, after, ...models) {
  try {
    const text = make()
    const likeness = likenessOf(text, after)
    const readsAs = (model) =>
      ['1.2', '1.1'].some((version) => isDeepStrictEqual(dataOf(text, version), dataOf(model, version)))
    return likeness === 'Same text' || [after, ...models].some(readsAs) ? likeness : 'Wrong data'
  } catch {
    return 'Refused'
  }
}

const commits = history('changes')
const rows = Object.entries(TOOLS).flatMap(([name, print]) => {
  const outcomes = commits.map(({ before, after }) => {
    const rewritten = print(after)
    return [
      outcomeOf(() => rewritten, after),
      outcomeOf(() => library.reconcile(before, rewritten, { order: true }), after, rewritten),
    ]
  })
  return [name, `${name}, reconciled`].map((title, at) => [title, ...tally(outcomes.map((pair) => pair[at]))])
})
table(
  `${commits.length} real commits, from a tool's print (target: 84% the same text for yaml, reconciled)`,
  ['Print by', ...OUTCOMES],
  rows,
)
