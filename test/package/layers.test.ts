import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

// The folders in the table of docs/architecture.md, from the top down.
const LAYERS = Array.from(
  readFileSync('docs/architecture.md', 'utf8').matchAll(/^\| `(src\/[^`]*)` \|/gm),
  ([, path]) => path.replace(/\.ts$/, ''),
)
const files = readdirSync('src', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => join('src', name))
const layerOf = (path) => LAYERS.findIndex((layer) => `${path.replace(/\.ts$/, '')}/`.startsWith(`${layer}/`))
const matches = (file, pattern) => Array.from(readFileSync(file, 'utf8').matchAll(pattern), ([, found]) => found)
const importsOf = (file) => matches(file, /from '(\.[^']*)'/g).map((path) => join(dirname(file), path))

test('imports point down the table of folders', () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([])
  const upwards = files.flatMap((file) =>
    importsOf(file)
      .filter((path) => layerOf(path) < layerOf(file))
      .map((path) => `${file} imports ${path}`),
  )
  expect(upwards).toEqual([])
})

test('the contract shares nothing with the operations, the matching, the style or the planners', () => {
  const used = files.filter((file) => file.startsWith('src/patch/contract/')).flatMap(importsOf)
  expect(used.filter((path) => /^src\/patch\/(?:ops|sync|match|style|plan)\//.test(path))).toEqual([])
})

test('no name is exported twice', () => {
  const names = files.flatMap((file) => [
    ...new Set(matches(file, /^export (?:abstract |async )?(?:function\*?|const|class|interface|type) (\w+)/gm)),
  ])
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([])
})
