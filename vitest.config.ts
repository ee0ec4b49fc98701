import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'
import { COMPILED, compiledSolver } from './test/setup/compiled-solver.ts'

/** The slow files are small, and by size they would come last and leave a core idle. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number => Number(/verification|e2e|peers/.test(moduleId))
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a))
  }
}

export default defineConfig({
  plugins: [compiledSolver],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/setup/compiled-solver.ts', 'test/setup/chromium.ts'],
    server: { deps: { external: [COMPILED] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // A worker then loads and optimizes the solver once, and starts one browser.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    sequence: { sequencer: SlowFirst },
  },
})
