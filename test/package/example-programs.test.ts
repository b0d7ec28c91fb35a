// The examples that need no more than the library. test/package/examples.test.ts runs the others through the command.

import { readFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { lint } from '../../examples/lint-workflow.mjs'
import migrateCompose from '../../examples/migrate-compose.mjs'
import { upgrade } from '../../examples/upgrade-values.mjs'
import { parse } from '../../src/index'
import { applyEdits } from '../support/tree'

vi.mock('yaml-splice', () => import('../../src/index'))

test('migrate-compose, which changes nothing when it is run again', () => {
  const file = parse(readFileSync('fixtures/compose/compose.yaml'))
  migrateCompose(file)
  expect(file.toString()).toBe(`services:
  shop:
    build:
      context: ./shop # rebuilt by CI
      dockerfile: Dockerfile.prod
    environment:
      # The pool is per worker.
      DATABASE_URL: postgres://db/shop?pool=4
      WORKERS: "2" # one for each core
      # - DEBUG=1
      API_TOKEN: null
    depends_on:
      db: # for the migrations
        condition: service_healthy
    deploy:
      resources:
        limits:
          memory: 512m

  db:
    image: postgres:16
    healthcheck:
      test: pg_isready
`)
  expect(file.preview(migrateCompose)).toEqual([])
})

test('lint-workflow finds and fixes what stands around a half-typed entry', () => {
  const text = readFileSync('fixtures/half-typed/release.yml', 'utf8')
  const problems = lint(text)
  expect(problems.map(({ line, column, rule }) => `${line}:${column} ${rule}`)).toEqual([
    '3:3 timeout',
    '4:14 retired-runner',
    '6:15 moving-ref',
    '8:18 syntax',
    '11:14 retired-runner',
  ])
  expect(problems[1].fix).toEqual([{ start: text.indexOf('18.04'), end: text.indexOf('18.04') + 2, text: '24' }])
  const fixed = applyEdits(
    text,
    problems.flatMap(({ fix }) => fix ?? []).sort((one, other) => one.start - other.start),
  )
  expect(fixed).toBe(
    text.replace('18.04 # for glibc\n', '24.04 # for glibc\n    timeout-minutes: 30\n').replace('20.04', '24.04'),
  )
  expect(lint(fixed).map(({ rule }) => rule)).toEqual(['moving-ref', 'syntax'])
})

test('upgrade-values keeps what the user changed, also below a key that the chart has renamed', () => {
  const { text, conflicts } = upgrade(
    ...['1.0', 'mine', '2.0'].map((name) => readFileSync(`fixtures/upgrade/${name}.yaml`)),
  )
  expect(conflicts).toEqual([])
  expect(text).toBe(`# Ignored when autoscaling is on.
replicas: 3 # one for each zone
autoscaling: false
image:
  repository: registry.example/shop
  tag: "2.0"

storage:
  size: 20Gi # uploads
  class: standard

env:
  - name: LOG_LEVEL
    value: warn
  - name: REGION
    value: eu
  - name: METRICS
    value: "on"
`)
})
