// 200 MB through encodeStream and decodeStream, with the heap that stays in use sampled on the way.
import { library } from './inputs.mjs'
import { table } from './measure.mjs'

const { decodeStream, encodeStream } = library
const rows = []
let bytes = 0
let documents = 0

function* values() {
  while (bytes < 200e6) {
    const items = Array.from({ length: 50 }, (_, at) => ({
      name: `item-${bytes + at}`,
      note: 'some words about it '.repeat(4).trim(),
      size: at,
    }))
    yield { kind: 'List', items }
  }
}

async function* encoded() {
  for await (const text of encodeStream(values())) {
    bytes += text.length
    yield Buffer.from(text)
  }
}

const start = performance.now()
for await (const _ of decodeStream(encoded())) {
  documents++
  if (bytes < [2e6, 20e6, 200e6][rows.length] || rows.length === 3) continue
  globalThis.gc()
  const seconds = (performance.now() - start) / 1000
  rows.push([
    `${Math.round(bytes / 1e6)} MB`,
    documents,
    `${(process.memoryUsage().heapUsed / 1e6).toFixed(1)} MB`,
    `${seconds.toFixed(1)} s`,
  ])
}
table('A stream, encoded and decoded', ['After', 'Documents', 'Heap in use', 'Time'], rows)
