// A linter for GitHub workflows, with positions and fixes, that also works on a file which is still being typed:
//   node examples/lint-workflow.mjs fixtures/half-typed/release.yml
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { parse } from 'yaml-splice'

/** The problems of a workflow, from the top. A `fix` is a list of `{ start, end, text }` against `text`. */
export function lint(text) {
  const file = parse(text, { tolerant: true })
  const problems = file.errors.map(({ line, column, reason }) => ({ line, column, rule: 'syntax', message: reason }))

  function report({ line, column }, rule, message, edit) {
    let fix
    try {
      fix = edit && file.preview(edit)
    } catch (error) {
      // A fix that would touch a broken entry has to wait.
      if (error.code !== 'SYNTAX') throw error
    }
    problems.push({ line, column, rule, message, fix })
  }

  for (const job of file.query('$.jobs[?@["runs-on"] && !@["timeout-minutes"]]', { resolve: true })) {
    const add = () => job.set('timeout-minutes', 30, { at: { after: 'runs-on' } })
    report(job.key ?? job, 'timeout', 'This job can run for hours', add)
  }
  for (const runner of file.query('$.jobs.*["runs-on"]', { resolve: true })) {
    if (!/^ubuntu-(18|20)\.04$/.test(runner.value)) continue
    report(runner, 'retired-runner', `${runner.value} is retired`, () => runner.encode('ubuntu-24.04'))
  }
  for (const uses of file.query('$.jobs..uses', { resolve: true })) {
    if (/@(main|master)$/.test(uses.value)) report(uses, 'moving-ref', 'Pin this action to a commit')
  }
  return problems.sort((one, other) => one.line - other.line || one.column - other.column)
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  for (const name of process.argv.slice(2)) {
    for (const { line, column, rule, message, fix } of lint(readFileSync(name, 'utf8'))) {
      console.log(`${name}:${line}:${column}: ${message} (${rule}${fix ? ', fixable' : ''})`)
      process.exitCode = 1
    }
  }
}
