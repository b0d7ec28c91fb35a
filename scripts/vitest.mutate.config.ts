import { statSync } from 'node:fs'
import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** A mutant's run ends at its first failure, so the files of whole cases, which notice the most, go first. */
class CasesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      moduleId.endsWith('cases.test.ts') ? 0 : statSync(moduleId).size
    return files.toSorted((first, second) => rank(first) - rank(second))
  }
}

// The unit tests, but for those that need the built package, read the source as text, or replace a module. The laws and
// the fuzzer are left out too, since a surviving mutant would take minutes with them. So the score is a lower bound.
export default defineConfig({
  test: {
    include: ['test/{api,ast,codec,patch,query,text,yaml}/**/*.test.ts', 'test/package/docs.test.ts'],
    exclude: [
      '**/{planted-bugs,laws}.test.ts',
      'test/api/{exports.test.ts,types/**}',
      'test/patch/engine/apply.test.ts',
    ],
    setupFiles: 'scripts/vitest.mutate.setup.ts',
    // The source is loaded once for a mutant, not once for each test file.
    isolate: false,
    sequence: { sequencer: CasesFirst },
    testTimeout: 120_000,
  },
})
