// Plants a one-line bug in a copy of the source, to see a check reject its result.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { build } from 'esbuild'

/** The library with `wrong` in place of `right`, a text that stands once in that file of `src`. */
export async function withBug(file, right, wrong) {
  const path = resolve('src', file)
  const parts = readFileSync(path, 'utf8').split(right)
  if (parts.length !== 2) throw new Error(`${file} has ${JSON.stringify(right)} ${parts.length - 1} times`)
  const plant = (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, (args) =>
      args.path === path ? { contents: parts.join(wrong), loader: 'ts' } : undefined,
    )
  const { outputFiles } = await build({
    entryPoints: ['src/index.ts'],
    bundle: true,
    packages: 'external',
    format: 'cjs',
    write: false,
    plugins: [{ name: 'plant', setup: plant }],
  })
  const module = { exports: {} }
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(path))
  return module.exports
}
