// Runs the examples of the manual. A `js` block is checked by what follows it, or by its `// =>` comments:
//   ```diff        a whole file, before and after the block has run on it as `file`
//   ```… output    what the block prints
// The pages on the command and the runner need the built package; test/package/manual.test.ts runs those.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { formatWithOptions } from 'node:util'
import * as ajv from 'ajv'
import * as jsYaml from 'js-yaml'
import * as valibot from 'valibot'
import { expect, test } from 'vitest'
import * as yaml from 'yaml'
import * as zod from 'zod'
import * as library from '../../src/index'
import * as dropIn from '../../src/yaml/index'

const MODULES = { 'yaml-splice': library, 'yaml-splice/yaml': dropIn, 'js-yaml': jsYaml, ajv, zod, valibot }
const AsyncFunction = (async () => 0).constructor
const pages = ['README.md', 'CHANGELOG.md', ...readdirSync('docs').map((name) => `docs/${name}`)]

const examples = pages
  .filter((page) => !/cli|runner/.test(page))
  .flatMap((page) => {
    const text = readFileSync(page, 'utf8')
    const blocks = [...text.matchAll(/^```(.*)\n([^`]*(?:`(?!``)[^`]*)*)```$/gm)]
    return blocks.flatMap(({ 1: info, 2: code, index }, at) => {
      const [, nextInfo, next] = blocks[at + 1] ?? []
      const line = text.slice(0, index).split('\n').length
      return info === 'js'
        ? [{ page, line, code, diff: nextInfo === 'diff' && next, output: nextInfo?.endsWith(' output') && next }]
        : []
    })
  })

test.each(examples)('the example in $page at line $line', async ({ code, diff, output }) => {
  const side = (other) => diff.replace(new RegExp(`^[${other}].*\\n`, 'gm'), '').replace(/^./gm, '')
  const printed = []
  const log = (...values) =>
    printed.push(formatWithOptions({ breakLength: Infinity, depth: 9, compact: 9 }, ...values).trimEnd())
  const body = code.replace(/^import (.*) from ('.*')$/gm, 'const $1 = modules[$2]')
  const given = { ...library, modules: MODULES, console: { log }, file: diff && library.parse(side('+')) }
  await new AsyncFunction(...Object.keys(given), `{${body}\n}`)(...Object.values(given))

  const marked = Array.from(code.matchAll(/\/\/ => (.*)/g), (match) => match[1])
  expect(Boolean(diff || output || marked.length > 0), 'the example shows no result').toBe(true)
  if (diff) expect(given.file.toString()).toBe(side('-'))
  expect(printed.join('\n').replace(/ +$/gm, '')).toBe([...marked, ...(output ? [output.trimEnd()] : [])].join('\n'))
})

test.each([
  ['yaml', 0, yaml],
  ['yaml-splice', 1, dropIn],
])('the README shows the diff that %s makes', (name, column, { parseDocument }) => {
  const rows = readFileSync('README.md', 'utf8').match(/^.*│.*$/gm)
  const [title, ...diff] = rows.map((row) => row.split(/ *│ ?/)[column]).filter(Boolean)
  const side = (other) => diff.flatMap((line) => (line[0] === other ? [] : `${line.slice(1)}\n`)).join('')
  const document = parseDocument(side('+'))
  document.setIn(['containers', 0, 'image'], 'app:1.10')
  expect(title).toBe(name)
  expect(document.toString()).toBe(side('-'))
})

const headingsOf = (page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

test.each(pages)('the links of %s lead to files, and to headings in them', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
  const broken = links.filter(([, name, heading]) => {
    const target = name ? join(dirname(page), name) : page
    return !existsSync(target) || (heading && !headingsOf(target).includes(heading))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
