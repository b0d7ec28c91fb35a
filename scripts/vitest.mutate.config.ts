import { defineConfig } from 'vitest/config'

// The unit tests, but for those that need the built package or read the source as text.
export default defineConfig({
  test: {
    include: ['test/{api,ast,codec,fuzz,patch,query,text,yaml}/**/*.test.ts', 'test/package/docs.test.ts'],
    exclude: ['**/planted-bugs.test.ts', 'test/api/types/**'],
    testTimeout: 120_000,
  },
})
