// What one call of the command, and a program's first edit, cost beyond starting Node.js. Each run is a new process.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { judged, medians, ms, table } from './measure.mjs'

const folder = mkdtempSync(join(tmpdir(), 'yaml-splice-bench-'))
writeFileSync(join(folder, 'tiny.yaml'), '# A service\nname: web\nreplicas: 2\nports: [80, 443]\nrun: |\n  make\n')
// The scan leaves an explicit key to the `yaml` package, which then has to be loaded.
writeFileSync(join(folder, 'unusual.yaml'), '? name\n: web\n')

// Reading extra certificates slows every start alike, and would flatter the ratio.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env
const node = (args) => () => execFileSync(process.execPath, args, { cwd: folder, env })
const LINES = ['get name tiny.yaml', 'query $..name tiny.yaml', 'get name unusual.yaml', 'set name app tiny.yaml -q']
const command = (line) => [line, node([join(import.meta.dirname, '../dist/cli.cjs'), ...line.split(' ')])]

const TEXT = JSON.stringify('# A service\nname: web\nreplicas: 2\nports: [80, 443]\n')
const program = (from, open) => () =>
  execFileSync(
    process.execPath,
    [
      '--input-type=module',
      '-e',
      `import { ${open} } from '${from}'; const file = ${open}(${TEXT}); file.set('replicas', 3); String(file)`,
    ],
    { cwd: import.meta.dirname, env },
  )

try {
  const first = await medians({ ours: program('yaml-splice', 'parse'), yaml: program('yaml', 'parseDocument') }, 21)
  table(
    'Import and a first small edit, as a whole process',
    ['yaml-splice', 'yaml', 'Ratio'],
    [[ms(first.ours), ms(first.yaml), judged(first.ours / first.yaml, 2)]],
  )

  const times = await medians({ bare: node(['-e', '0']), ...Object.fromEntries(LINES.map(command)) }, 21)
  const rows = LINES.map((line, index) => {
    const ratio = times[line] / times.bare
    return [`\`${line}\``, ms(times[line]), index === 0 ? judged(ratio, 1.8) : `${ratio.toFixed(2)}x`]
  })
  table(`Start-up, against \`node -e 0\` at ${ms(times.bare)}`, ['Command', 'Time', 'Ratio'], rows)
} finally {
  rmSync(folder, { recursive: true })
}
