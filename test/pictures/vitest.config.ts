import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: { include: ['test/pictures/*.pictures.ts'], testTimeout: 1_800_000, maxWorkers: 1 },
})
