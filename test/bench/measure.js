import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const PLIANT = [process.execPath, fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))]

/** Wall time and peak resident memory of a whole process, the latter from GNU time. */
export function measure(command, folder, environment = {}) {
  const report = join(folder, 'time.txt')
  const began = performance.now()
  const { error, status, stdout, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', '-o', report, ...command], {
    cwd: folder,
    env: { ...process.env, ...environment },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  })
  const seconds = (performance.now() - began) / 1000
  if (error) throw new Error(`cannot run GNU time (Debian package time): ${error.message}`)
  if (status !== 0)
    throw new Error(`${command.join(' ')} ended with status ${status}\n${(stdout + stderr).slice(-2000)}`)
  return { seconds, megabytes: (Number(readFileSync(report, 'utf8')) * 1024) / 1e6, stdout }
}

export const describe = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`

export const example = (name) => fileURLToPath(new URL(`../../resources/examples/${name}.pliant`, import.meta.url))

export const THREADS = '2'

/** Solves with default settings and without a native BLAS, and prints where the time went. */
export function solve(file, folder, { threads = THREADS, options = [] } = {}) {
  const command = [...PLIANT, 'solve', file, '--dialect', 'calculix', '--threads', threads, '-o', 'out', ...options]
  const figures = measure(command, folder, { PLIANT_BLAS: 'none' })
  const summary = JSON.parse(readFileSync(join(folder, 'out/summary.json'), 'utf8'))
  const phases = Object.entries(summary.phases)
  const rest = phases.reduce((left, [, seconds]) => left - seconds, figures.seconds)
  const split = [...phases, ['start, files and the rest', rest]].map(
    ([name, seconds]) => `${name} ${seconds.toFixed(2)}`,
  )
  console.log(`  Pliant    ${describe(figures)}; ${summary.unknowns} unknowns, ${summary.iterations} iterations`)
  console.log(`            ${split.join(', ')}`)
  return { ...figures, summary }
}

/** Bundles a TypeScript program of this folder, in a process of its own, and gives the command that runs it. */
export function bundled(name) {
  const root = fileURLToPath(new URL('../../', import.meta.url))
  const options = ['--logLevel', 'error', '--ssr', `test/bench/${name}.ts`, '--outDir', `out/bench/${name}`]
  execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build', ...options], {
    cwd: root,
    stdio: 'inherit',
  })
  return [process.execPath, join(root, 'out/bench', name, `${name}.js`)]
}
