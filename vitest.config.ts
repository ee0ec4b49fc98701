import { defineConfig } from 'vitest/config'
import { BaseSequencer } from 'vitest/node'
import { COMPILED, compiledSolver } from './test/setup/compiled-solver.ts'

/** The slow files are small, and by size they would come last and leave a core idle. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => /verification|e2e|install|peers/.test(moduleId)
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a))
  }
}

export default defineConfig({
  plugins: [compiledSolver],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/setup/compiled-solver.ts', 'test/setup/headless-shell.ts'],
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
