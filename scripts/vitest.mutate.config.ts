import { statSync } from 'node:fs'
import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

// A mutant's run ends at its first failure, so the tests that make many seeded edits go last.
const SEEDED = /fuzz\/|laws|formatter|dotted|scan|half-typed|blank-lines/

class QuickFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const cost = ({ moduleId }: TestSpecification): number => (SEEDED.test(moduleId) ? 1e9 : 0) + statSync(moduleId).size
    return files.toSorted((first, second) => cost(first) - cost(second))
  }
}

// The unit tests, but for those that need the built package, read the source as text, or replace a module.
export default defineConfig({
  test: {
    include: ['test/{api,ast,codec,patch,query,text,yaml}/**/*.test.ts', 'test/package/docs.test.ts'],
    exclude: ['**/planted-bugs.test.ts', 'test/api/types/**', 'test/patch/engine/apply.test.ts'],
    // The source is loaded once for a mutant, not once for each test file.
    isolate: false,
    sequence: { sequencer: QuickFirst },
    testTimeout: 120_000,
  },
})
