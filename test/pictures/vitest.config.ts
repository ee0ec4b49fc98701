import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/pictures/*.pictures.ts'],
    globalSetup: 'test/setup/chromium.ts',
    provide: { forPictures: true },
    testTimeout: 1_800_000,
    maxWorkers: 1,
  },
})
