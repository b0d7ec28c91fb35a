// The size of a browser bundle that opens a text and sets one value.
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { table } from './measure.mjs'

const kB = (bytes) => `${(bytes / 1000).toFixed(0)} kB`

function row(from, open) {
  const { outputFiles, metafile } = buildSync({
    stdin: {
      contents: `import { ${open} } from '${from}'; const file = ${open}(text); file.set('a', 1); console.log(String(file))`,
      resolveDir: import.meta.dirname,
    },
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
    logLevel: 'error',
  })
  const shares = new Map()
  for (const [path, { bytesInOutput }] of Object.entries(Object.values(metafile.outputs)[0].inputs)) {
    const owner = /node_modules\/([^/]+)/.exec(path)?.[1] ?? 'yaml-splice'
    shares.set(owner, (shares.get(owner) ?? 0) + bytesInOutput)
  }
  const parts = [...shares].filter(([, bytes]) => bytes > 1000).map(([owner, bytes]) => `${owner} ${kB(bytes)}`)
  return [from, kB(gzipSync(outputFiles[0].contents).length), kB(outputFiles[0].contents.length), parts.join(', ')]
}

table(
  'A bundle that opens a text and sets one value',
  ['Entry', 'Gzipped', 'Minified', 'Of which'],
  [row('yaml-splice', 'parse'), row('yaml-splice/yaml', 'parseDocument'), row('yaml', 'parseDocument')],
)
