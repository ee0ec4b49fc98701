import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { bundled, measure } from './measure.js'

export const title = 'one double-precision factorization of 32³ bricks beside CHOLMOD'

let cholmod

/** CHOLMOD with OpenBLAS at its best: each way to share two cores, with the library's own kernels and the widest. */
function timeCholmod(folder, core) {
  const program = join(folder, 'cholmod')
  execFileSync('cc', ['-O2', fileURLToPath(new URL('cholmod.c', import.meta.url)), '-lcholmod', '-o', program])
  const threads = [
    { OPENBLAS_NUM_THREADS: '2', OMP_THREAD_LIMIT: '1' },
    { OPENBLAS_NUM_THREADS: '2', OMP_THREAD_LIMIT: '2', OMP_WAIT_POLICY: 'passive' },
    { OPENBLAS_NUM_THREADS: '1', OMP_THREAD_LIMIT: '2' },
  ]
  const settings = [...threads.map((some) => ({ ...some, ...(core && { OPENBLAS_CORETYPE: core }) })), threads[0]]
  const runs = settings.map((environment) => JSON.parse(measure([program, 'matrix'], folder, environment).stdout))
  console.log(`  CHOLMOD   ${runs.map(({ seconds }) => `${seconds.toFixed(2)} s`).join(', ')}`)
  return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best))
}

function factor(folder, environment) {
  // A machine's own setting would hold Pliant to narrower kernels than CHOLMOD is given.
  const settings = { ...environment, OPENBLAS_CORETYPE: undefined }
  const { stdout, megabytes } = measure([...bundled('factorization-session'), '32', 'matrix'], folder, settings)
  const figures = JSON.parse(stdout)
  const { blas = 'portable kernels', seconds, ordering } = figures
  console.log(
    `  Pliant    ${seconds.toFixed(2)} s with ${blas}, ${megabytes.toFixed(0)} MB; ordering ${ordering.toFixed(2)} s`,
  )
  return figures
}

export function cholmodSeconds(folder) {
  return (cholmod ??= timeCholmod(folder, factor(folder).core)).seconds
}

export async function run(folder) {
  const [portable, native] = [factor(folder, { PLIANT_BLAS: 'none' }), factor(folder)]
  if (!native.blas) throw new Error('there is no native BLAS (Debian package libopenblas0)')
  cholmod = timeCholmod(folder, native.core)
  const row = (name, ours, theirs, target, unit) => ({
    name,
    figure: `${(ours / theirs).toFixed(2)} (${ours.toFixed(2)} against ${theirs.toFixed(2)} ${unit})`,
    target: `at most ${target}`,
    isMet: ours / theirs <= target,
  })
  return [
    row('Factorization over CHOLMOD, portable', portable.seconds, cholmod.seconds, 2.5, 's'),
    row('Factorization over CHOLMOD, BLAS', native.seconds, cholmod.seconds, 1.3, 's'),
    row('Fill over METIS', portable.entries / 1e6, cholmod.entries / 1e6, 1.15, 'million'),
  ]
}
