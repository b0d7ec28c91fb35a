// Bundles the built `yaml-splice` entry for a browser, which fails on any Node.js built-in, and has it edit a file
// in headless Chromium. The environment variable CHROMIUM names the browser if it is not `chromium` on the PATH.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'esbuild'

const PAGE_SCRIPT = `
import { parse } from 'yaml-splice'
const file = parse(new TextEncoder().encode('a: 1 # kept\\nlist: [x, z]\\n'))
file.set('a', 2)
file.query('$.list[0]')[0].remove()
document.querySelector('output').textContent = file.toString()`
const EXPECTED = 'a: 2 # kept\nlist: [z]\n'
const PAGE = `<!doctype html><meta charset="utf-8"><output></output>
<script>onerror = (message) => { document.querySelector('output').textContent = message }</script>
<script src="bundle.js"></script>`

const scratch = mkdtempSync(join(tmpdir(), 'yaml-splice-'))
try {
  await build({
    stdin: { contents: PAGE_SCRIPT, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    platform: 'browser',
    outfile: join(scratch, 'bundle.js'),
  })
  writeFileSync(join(scratch, 'index.html'), PAGE)
  const browser = process.env.CHROMIUM ?? 'chromium'
  const flags = [
    '--headless',
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    `--user-data-dir=${join(scratch, 'profile')}`,
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ]
  const page = pathToFileURL(join(scratch, 'index.html')).href
  const { error, status, stdout, stderr } = spawnSync(browser, [...flags, '--dump-dom', page], {
    encoding: 'utf8',
    timeout: 120_000,
  })
  if (error || status !== 0) throw new Error(`${browser} did not run. Install it, or set CHROMIUM: ${error ?? stderr}`)
  assert.equal(/<output>(.*?)<\/output>/s.exec(stdout)?.[1], EXPECTED)
  console.log('The bundle edits a file in Chromium')
} finally {
  rmSync(scratch, { recursive: true, maxRetries: 5 })
}
