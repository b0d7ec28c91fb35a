import { defineConfig } from 'vitest/config'

// These start the built package. Their project builds it first, and only when one of them is to run.
const BUILT = ['test/cli/**/*.test.ts', 'test/codemod/**/*.test.ts', 'test/package/{entries,examples,manual}.test.ts']

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/conformance/**', 'test/oracles/**', ...BUILT],
          testTimeout: 120_000,
        },
      },
      { test: { name: 'built', include: BUILT, globalSetup: 'test/package/build.ts', testTimeout: 120_000 } },
      { test: { name: 'conformance', include: ['test/conformance/*.test.ts'], testTimeout: 900_000 } },
      { test: { name: 'oracles', include: ['test/oracles/*.test.ts'], testTimeout: 900_000 } },
    ],
  },
})
