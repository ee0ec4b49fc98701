import { defineConfig } from 'vitest/config'
import { COMPILED, compiledSolver } from './test/setup/compiled-solver'

export default defineConfig({
  plugins: [compiledSolver],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/setup/compiled-solver.ts',
    server: { deps: { external: [COMPILED] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
})
