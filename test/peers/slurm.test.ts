import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { pulledCube, writeProject } from '../service/client'
import { CLI, scratchFolder } from '../support/cli'
import { csvOf, variedCube } from '../support/studies'
import { hasSlurm, startSlurm } from './slurm-cluster'

test('a study runs as a job array on Slurm, is cancelled there, and resumes', async ({ skip }) => {
  if (!hasSlurm) skip('this needs Slurm and munge (Debian: slurm-wlm, munge)')
  const env = await startSlurm()
  const folder = join(scratchFolder(), `it's $HOME`)
  function study(project, ...args) {
    const child = spawn(
      process.execPath,
      [CLI, 'study', writeProject(scratchFolder(), project), '--slurm', '-o', folder, ...args],
      { env },
    )
    let stderr = ''
    child.stderr.on('data', (text) => (stderr += text))
    return { child, ended: once(child, 'close').then(([status]) => ({ status, stderr })) }
  }

  const grid = ['--vary', 'modulus=50,-1,200']
  expect(await study(variedCube(), ...grid, '--sbatch=--time=5').ended).toEqual({
    status: 1,
    stderr: expect.stringMatching(/run 2, .*failed: .*youngsModulus/),
  })
  const rows = [
    [50, 'converged', expect.closeTo(0.04, 9)],
    [-1, 'failed', ''],
    [200, 'converged', expect.closeTo(0.01, 9)],
  ]
  expect(csvOf(folder).slice(1)).toEqual(rows)
  expect(await study(variedCube(), ...grid, '--sbatch=--partition=none').ended).toEqual({
    status: 2,
    stderr: expect.stringMatching(/sbatch: .*partition/),
  })

  const cube = pulledCube({ increments: 'load' })
  const slow = study(cube, '--vary', 'load=2,100000')
  const isUnderWay = () =>
    ['run-001/summary.json', 'run-002/results-0003.vtu'].every((file) => existsSync(join(folder, file)))
  await expect.poll(isUnderWay, { timeout: 60_000 }).toBe(true)
  slow.child.kill('SIGINT')
  expect((await slow.ended).status).toBe(1)
  expect(csvOf(folder).map((row) => row[1])).toEqual(['status', 'converged', 'cancelled'])
  expect((await study(cube, '--vary', 'load=2,3', '--resume').ended).status).toBe(0)
  expect(csvOf(folder).at(-1)[2]).toBeCloseTo(0.03, 9)
})
