// Runs the examples of the two pages that need the installed package. A block whose info string has a file name is
// written to that file; `console` blocks are run and compared; a `js` block without a name must print its `// =>`s.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { project } from './project'

test.each(['docs/cli.md', 'docs/runner.md'])('the examples of %s', (page) => {
  const { write, shell, node } = project()
  shell('git init')
  const blocks = readFileSync(page, 'utf8').matchAll(/^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$/gms)
  let examples = 0
  for (const [, language, name, body] of blocks) {
    if (name) write(name, body)
    else if (language === 'js') {
      write('example.mjs', body)
      const printed = Array.from(body.matchAll(/\/\/ => (.*\n)/g), ([, line]) => line).join('')
      expect(node('example.mjs'), body).toMatchObject({ stdout: printed, stderr: '', status: 0 })
      examples++
    } else {
      expect(language).toBe('console')
      for (const [, line, output] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        expect(shell(`exec 2>&1; ${line}`).stdout, line).toBe(output)
        examples++
      }
    }
  }
  expect(examples).toBeGreaterThan(2)
})
