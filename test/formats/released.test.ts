// The files in test/fixtures were saved by released versions. They never change, and every later version must open them.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { prepare, readModel, Results, sameModel, solve } from '../../solver'
import { readStudy } from '../../solver/studies/state'
import { startService } from '../service/client'
import { pliant, scratchFolder } from '../support/cli'
import { near } from './deck-support'

const FIXTURES = 'test/fixtures/format-1'

function copy() {
  const folder = scratchFolder()
  cpSync(FIXTURES, folder, { recursive: true })
  return folder
}

test.each(readdirSync(FIXTURES).filter((name) => name.endsWith('.pliant')))(
  '%s of format 1 opens without a problem',
  async (name) => {
    expect(prepare((await readModel(join(FIXTURES, name))).project).problems).toEqual([])
  },
)

test('results and a study of format 1 open whole, and their project gives them again', async () => {
  const folder = copy()
  const { project } = await readModel(join(folder, 'cube.pliant'))
  const results = await Results.open(join(folder, 'cube.results'))
  expect([sameModel(project, results.project), results.summary.status]).toEqual([true, 'converged'])
  // A stress of 2 on a modulus of 100.
  expect(results.history.rows.map(({ values }) => values[0])).toEqual(near([0, 0.01, 0.02]))
  expect([...(await results.component(2, 'stress', 'zz'))]).toEqual(near(Array(8).fill(2)))
  for (const { name, width } of results.fields) expect(await results.read(2, name)).toHaveLength(8 * width)
  expect((await solve(project)).summary.probes.lift).toBeCloseTo(0.02, 9)
  expect((await readStudy(join(folder, 'cube.results/studies/loads'))).runs.map(({ outputs }) => outputs.lift)).toEqual(
    near([0.03]),
  )
  const document = await startService().open('openFile', { file: join(folder, 'cube.pliant') })
  expect(await document.call('resultsOverview', {})).toMatchObject({ stale: false })
  expect(await document.call('studyState', { name: 'loads' })).toMatchObject({ isStale: false })
})

test.each([
  ['cube.pliant', ['solve', 'check', 'study', 'report']],
  ['cube.results/results.journal.jsonl', ['solve', 'report']],
  ['cube.results/studies/loads/study.json', ['study']],
])('%s from a newer version is refused, and left as it is', (name, commands) => {
  const folder = copy()
  const newer = readFileSync(join(folder, name), 'utf8').replace(/"version": ?1/, '"version": 99')
  writeFileSync(join(folder, name), newer)
  for (const command of commands)
    expect(pliant(command, join(folder, 'cube.pliant'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('newer Pliant'),
    })
  expect(readFileSync(join(folder, name), 'utf8')).toBe(newer)
})
