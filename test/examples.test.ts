// The examples that need no more than the library. test/package/examples.test.ts runs the others through the command.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import migrateCompose from '../examples/migrate-compose.mjs'
import { parse } from '../src/index'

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
