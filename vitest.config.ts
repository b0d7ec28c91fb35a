import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    projects: [
      {
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/conformance/**'], testTimeout: 120_000 },
      },
      { test: { name: 'conformance', include: ['test/conformance/*.test.ts'], testTimeout: 900_000 } },
    ],
  },
})
