// The window's tests under real Electron, once its binary is installed. The others need a browser's downloads, or the window's own
// menus and file chooser, or they kill the service.
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['buckling', 'elements', 'own-material', 'plane'].map((name) => `test/e2e/${name}.test.ts`),
    provide: { inElectron: true },
    testTimeout: 300_000,
    maxWorkers: 1,
  },
})
