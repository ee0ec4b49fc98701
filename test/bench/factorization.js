// Usage, after a build: node test/bench/factorization.js [cells along an edge] [threads]
// The benchmark is bundled by a separate process, so that the bundler does not count in the peak memory.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const root = new URL('../../', import.meta.url)
const bundler = ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error']
execFileSync(process.execPath, [...bundler, '--ssr', 'test/bench/factorization.ts', '--outDir', 'out/bench'], {
  cwd: fileURLToPath(root),
  stdio: 'inherit',
})
const { benchmark } = await import(new URL('out/bench/factorization.js', root).href)
await benchmark(Number(process.argv[2] ?? 20), Number(process.argv[3] ?? 2))
