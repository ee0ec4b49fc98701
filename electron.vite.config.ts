import vue from '@vitejs/plugin-vue'
import { defineConfig, type UserConfig } from 'electron-vite'

const entries = {
  cli: 'src-main/cli/main.ts',
  electron: 'src-main/electron/main.ts',
  library: 'solver/index.ts',
  'service-worker': 'src-main/service/worker.ts',
  'solver-worker': 'solver/worker.ts',
}

/** Of the libraries that a bundle holds. */
const LICENCES = { fileName: 'licences.md' }

const targets: UserConfig = {
  main: {
    build: {
      // The command line runs on plain Node, which may be older than Electron's.
      target: 'node20.19',
      // Bundled dependencies start several times faster than a tree of small files.
      externalizeDeps: false,
      license: LICENCES,
      rolldownOptions: {
        input: entries,
        preserveEntrySignatures: 'strict',
        // Less text to parse at each start. The names stay, for the traces in reports of bugs.
        output: { format: 'es', minify: { compress: false, mangle: false, codegen: { removeWhitespace: true } } },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: {
      minify: true,
      license: LICENCES,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
}

// The launcher rebuilds only the target whose sources changed.
const only = process.env.PLIANT_BUILD_TARGET as keyof UserConfig | undefined

export default defineConfig(only ? { [only]: targets[only] } : targets)
