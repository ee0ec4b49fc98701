import { appendFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { Results, solve, solveToFolder } from '../../solver'
import { planOf } from '../../solver/analysis/prepare'
import { ResultsWriter } from '../../solver/formats/results/results-writer'
import { withParameters } from '../../solver/model/parameters'
import { rollers } from '../../solver/verification/models'
import { pulledCube } from '../service/client'
import { scratchFolder } from '../support/cli'
import { block, RUBBER } from '../support/models'

const project = block(
  RUBBER,
  {
    steps: ['pull', 'release'].map((name) => ({ name, type: 'static' })),
    conditions: [
      ...rollers('xMin', 'yMin', 'zMin'),
      { name: 'grip', type: 'displacement', on: 'body.zMax', x: 0, z: 0.5, steps: ['pull'] },
      { name: 'p', type: 'pressure', on: 'body.xMax', value: 0.1 },
    ],
    probes: [{ name: '=HYPERLINK("a, b")', type: 'displacement', component: 'z', on: 'body.zMax' }],
  },
  { cell: 'wedge15', divisions: [1, 1, 2] },
)

test('the folder gives back what was solved', async () => {
  const folder = scratchFolder()
  const [summary, solution] = [await solveToFolder(project, folder), await solve(project)]
  const results = await Results.open(folder)
  const last = results.frames.length - 1
  expect(results).toMatchObject({ summary, project, canResume: false })
  expect(last).toBe(summary.increments)
  expect([...(await results.mesh()).cellNodes]).toEqual([...solution.mesh.cellNodes])
  expect(await results.read(last, 'stress')).toEqual(solution.frame.points.stress)
  expect(await results.component(last, 'stress', 'zz', 'cells')).toEqual(
    new Float32Array(solution.frame.cells.stress.filter((_, k) => k % 6 === 2)),
  )
  const lines = readFileSync(join(folder, 'history.csv'), 'utf8').trimEnd().split('\n')
  expect(lines[0]).toBe(`step,time,"'=HYPERLINK(""a, b"")"`)
  expect(lines.slice(1)).toEqual(
    solution.history.map(({ step, time, probes }) => [step === 'pull' ? 1 : 2, time, ...Object.values(probes)].join()),
  )
})

test.each([2, 6, 8])('a run cancelled after %i increments resumes to the same history', async (stopAt) => {
  const [whole, broken] = [scratchFolder(), scratchFolder()]
  await solveToFolder(project, whole)
  const cancellation = new AbortController()
  const onEvent = (event) => event.type === 'increment' && event.increment === stopAt && cancellation.abort()
  expect((await solveToFolder(project, broken, { signal: cancellation.signal, onEvent })).status).toBe('cancelled')
  appendFileSync(join(broken, 'results.journal.jsonl'), '{"step":"cut off by a cra')
  await expect(solveToFolder({ ...project, strain: 'small' }, broken, { resume: true })).rejects.toThrow(/has changed/)
  expect((await solveToFolder(project, broken, { resume: true })).status).toBe('converged')
  const [expected, found] = [(await Results.open(whole)).history.rows, (await Results.open(broken)).history.rows]
  expect(found).toEqual(expected.map((row) => ({ ...row, values: [expect.closeTo(row.values[0], 8)] })))
})

test('a new run removes the old frames and nothing of the user’s', async () => {
  const folder = scratchFolder()
  for (const name of ['results-0099.vtu', 'notes.vtu']) writeFileSync(join(folder, name), 'x')
  await solveToFolder(project, folder)
  expect(readdirSync(folder).filter((name) => /notes|0099/.test(name))).toEqual(['notes.vtu'])
})

test('an export holds the frames that its collection names', async () => {
  const [folder, target] = [scratchFolder(), scratchFolder()]
  await solveToFolder(project, folder)
  const results = await Results.open(folder)
  const [collection] = await results.exportVtk(join(target, 'a & b.pvd'))
  const named = [...readFileSync(collection, 'utf8').matchAll(/file="(.*?)"/g)].map(([, file]) =>
    file.replace('&#38;', '&'),
  )
  expect(readdirSync(target).sort()).toEqual([...named, 'a & b.pvd'].sort())
  expect(Object.keys(unzipSync(await results.zipVtk('a & b'))).sort()).toEqual(readdirSync(target).sort())
})

test('the block that ParaView parses past the XML of a frame is blank', async () => {
  const folder = scratchFolder()
  await solveToFolder(project, folder)
  const text = readFileSync(join(folder, 'results-0001.vtu'), 'latin1')
  const next = 4096 * Math.ceil((text.indexOf('>', text.indexOf('<AppendedData')) + 1) / 4096)
  expect(text.slice(next, next + 4096)).toMatch(/^\s{4096}$/)
})

test('a damaged frame is named', async () => {
  const folder = scratchFolder()
  await solveToFolder(project, folder)
  truncateSync(join(folder, 'results-0002.vtu'), 2600)
  await expect((await Results.open(folder)).read(2, 'stress')).rejects.toThrow(/results-0002.vtu: cannot be read/)
})

test('a run stops when another takes its folder, whose results stay whole', async () => {
  const folder = scratchFolder()
  const cube = (load) => withParameters(pulledCube({ increments: 4 }), { load })
  const first = new ResultsWriter(folder, planOf(cube(2)))
  await first.begin()
  await solveToFolder(cube(3), folder)
  await expect(first.add({ frame: (await solve(cube(2))).frame, probes: {} })).rejects.toThrow(/another run/)
  await expect(first.end({ status: 'converged' })).rejects.toThrow(/another run/)
  const { history, summary } = await Results.open(folder)
  expect(history.rows.map(({ values }) => values[0])).toEqual([0, 1, 2, 3, 4].map((k) => expect.closeTo(0.0075 * k, 9)))
  expect(summary.probes.lift).toBeCloseTo(0.03, 9)
})

test('results that were opened give no frames of a later run', async () => {
  const folder = scratchFolder()
  await solveToFolder(pulledCube(), folder)
  const results = await Results.open(folder)
  await solveToFolder(withParameters(pulledCube(), { load: 3 }), folder)
  for (const read of [() => results.read(2, 'stress'), () => results.zipVtk('cube')])
    await expect(read()).rejects.toThrow(/has replaced these results/)
})
