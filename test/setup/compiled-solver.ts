// The tests import the solver as compiled modules, which Node loads by itself. Through Vitest's own loader it takes seconds
// to import for each file, and its inner loops run several times slower.
import { readdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, type Plugin } from 'vite'

const root = fileURLToPath(new URL('../..', import.meta.url))
const [sources, compiled] = [join(root, 'solver'), join(root, 'out', 'modules')]

export const COMPILED = /[\\/]out[\\/]modules[\\/]/

export async function setup(): Promise<void> {
  const input = readdirSync(sources, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts') && !/kernels.assembly/.test(file))
    .map((file) => join(sources, file))
  const output = { preserveModules: true, preserveModulesRoot: root, entryFileNames: '[name].js' }
  await build({
    configFile: false,
    root,
    logLevel: 'error',
    build: { ssr: true, outDir: compiled, sourcemap: true, rolldownOptions: { input, output } },
  })
}

export const compiledSolver: Plugin = {
  name: 'compiled-solver',
  enforce: 'pre',
  async resolveId(source, importer, options) {
    const id = (await this.resolve(source, importer, options))?.id ?? ''
    const isSolver = id.endsWith('.ts') && !relative(sources, id).startsWith('..')
    return isSolver ? join(compiled, relative(root, id)).replace(/ts$/, 'js') : undefined
  },
}
