import { defineConfig } from 'vitest/config'

export default defineConfig({ test: { include: ['test/install/*.install.ts'], testTimeout: 1_200_000, maxWorkers: 1 } })
