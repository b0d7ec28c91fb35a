import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test, vi } from 'vitest'
import { project } from './project'

vi.stubEnv('REGION', 'us')

function run(example, target, files = {}) {
  const { path, cli } = project(files)
  for (const folder of ['examples', 'fixtures']) cpSync(folder, path(folder), { recursive: true })
  symlinkSync(resolve('node_modules/jexl'), path('node_modules/jexl'))
  return cli('run', `examples/${example}.mjs`, target)
}

const changedLines = ({ stdout }) => stdout.split('\n').filter((line) => /^[-+](?![-+]{2} )/.test(line))

test('bump-helm-chart, which `npm run example` runs', () => {
  expect(JSON.parse(readFileSync('package.json', 'utf8')).scripts.example).toBe(
    'node dist/cli.js run examples/bump-helm-chart.mjs fixtures/chart',
  )
  expect(changedLines(run('bump-helm-chart', 'fixtures/chart'))).toEqual([
    '-version: 1.8.2        # the chart, bumped with every change',
    '-appVersion: "4.9"     # the image that it deploys',
    '+version: 1.9.0        # the chart, bumped with every change',
    '+appVersion: "4.10"    # the image that it deploys',
    "-    tag: '4.9'",
    "+    tag: '4.10'",
    '+    pullPolicy: IfNotPresent',
  ])
})

test('pin-actions', () => {
  expect(changedLines(run('pin-actions', 'fixtures/workflows'))).toEqual([
    '-    - uses: example/checkout@v4',
    '+    - uses: example/checkout@1a2b3c4d5e6f708192a3b4c5d6e7f8091a2b3c4d # v4.2.2',
    "-      uses: 'example/setup-node@v3'  # update with care",
    "+      uses: 'example/setup-node@0f1e2d3c4b5a69788796a5b4c3d2e1f00f1e2d3c'  # v3.9.1, update with care",
  ])
})

test('migrate-ingress', () => {
  expect(changedLines(run('migrate-ingress', 'fixtures/kubernetes')).filter((line) => line.startsWith('+'))).toEqual([
    '+apiVersion: networking.k8s.io/v1',
    '+        pathType: ImplementationSpecific',
    '+          service:',
    '+            name: web # see above',
    '+            port:',
    '+              # The proxy ends TLS.',
    '+              number: 80',
  ])
})

test('expand-config', () => {
  expect(changedLines(run('expand-config', 'fixtures/config/app.yaml')).filter((line) => line.startsWith('+'))).toEqual(
    [
      '+name: SHOP',
      '+url: https://shop.us.example.org',
      '+workers: 9 # two for each core, and one for the queue',
      '+database:',
      '+  host: db.shop.internal',
      '+  pool: 16 # measured',
      '+prompt: ${PS1}',
    ],
  )
})

test('expand-config finds a cycle of files', () => {
  const { status, stderr } = run('expand-config', 'a.yaml', {
    'a.yaml': 'b: ${file("b.yaml")}\n',
    'b.yaml': 'a: ${file("a.yaml")}\n',
  })
  expect([status, stderr]).toEqual([2, expect.stringContaining('a.yaml -> b.yaml -> a.yaml')])
})
