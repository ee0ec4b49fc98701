import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runStudy } from '../../solver'
import { seekGoal } from '../../solver/studies/goal'
import { extrapolate } from '../../solver/studies/richardson'
import { near } from '../formats/deck-support'
import { pulledCube, startService, writeProject } from '../service/client'
import { pliant, scratchFolder } from '../support/cli'
import { block, expectClose, STEEL } from '../support/models'
import { between, seeded } from '../support/random'
import { csvOf, variedCube } from '../support/studies'

const sweep = (vary, more) => ({
  name: 'study',
  type: 'sweep',
  vary: Object.entries(vary).map(([parameter, values]) => ({ parameter, values })),
  ...more,
})
const run = (project, study, folder = scratchFolder(), options = {}) =>
  runStudy({ ...project, studies: [study] }, 'study', folder, options)

test('pliant study solves a grid, and a run that fails stops no other', () => {
  const folder = scratchFolder()
  const file = writeProject(folder, variedCube())
  const { status, stderr } = pliant(
    'study',
    file,
    '--vary',
    'modulus=50,-1,max(100,200)',
    '--vary',
    'load=1:2:2',
    '-o',
    folder,
  )
  expect([status, stderr]).toEqual([1, expect.stringMatching(/run 3, .*failed: .*youngsModulus/)])
  expect(csvOf(folder)).toEqual([
    ['modulus', 'load', 'status', 'lift'],
    ...[50, -1, 200].flatMap((modulus) =>
      [1, 2].map((load) =>
        modulus < 0 ? [modulus, load, 'failed', ''] : [modulus, load, 'converged', expect.closeTo(load / modulus, 9)],
      ),
    ),
  ])
  writeFileSync(join(folder, 'runs.csv'), 'load;modulus\r\n1,5;30\r\n4;40\r\n')
  expect(pliant('study', file, '--table', join(folder, 'runs.csv'), '-o', folder).status).toBe(0)
  expect(
    csvOf(folder)
      .slice(1)
      .map((row) => row[3]),
  ).toEqual(near([0.05, 0.1]))
  expect(pliant('study', file, '--vary', 'load=1,2', '--set', 'load=3').stderr).toMatch(/"load" is varied/)
  expect(pliant('study', file, '--vary', 'lode=1,2')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no parameter "lode"/),
  })
})

test.for([
  [sweep({ load: '1,,2' }), /vary 1, values: a value is missing/],
  [sweep({ load: '1,5 2,5' }), /values/],
  [sweep({ load: '0,01,0,02' }), /"0,01" could be one value or two/],
  [sweep({ load: '1 -2 +3', modulus: '1' }, { combine: 'table' }), /these have 3, 1/],
  [sweep({ load: '1:2' }), /FROM:TO:COUNT/],
  [sweep({ load: '1 2', modulus: '1' }, { combine: 'table' }), /as many values/],
  [sweep({ load: '0:1:200', modulus: '1:2:200' }), /40000 runs/],
])('%j is refused', ([study, message]) => expect(run(variedCube(), study)).rejects.toThrow(message))

test('a convergence study refuses a load that would grow with the number of nodes', async () => {
  const project = variedCube()
  project.conditions.push({ name: 'tug', type: 'force', on: 'cube.xMax', value: [1, 0, 0], distribution: 'each-node' })
  await expect(run(project, { name: 'study', type: 'convergence' })).rejects.toThrow('"tug" acts on each node')
})

test('a cancelled study resumes without repeating a run, unless its model has changed', async () => {
  const [folder, study, stop] = [scratchFolder(), sweep({ load: '1 2 3' }), new AbortController()]
  const onRun = ({ status }, index) => index === 1 && status === 'running' && stop.abort()
  const first = await run(variedCube(), study, folder, { signal: stop.signal, onRun })
  expect([first.isComplete, ...first.runs.map(({ status }) => status)]).toEqual([
    false,
    'converged',
    'cancelled',
    'waiting',
  ])
  const written = () => statSync(join(folder, 'run-001/summary.json')).mtimeMs
  const before = written()
  const lifts = async (project) =>
    (await run(project, study, folder, { resume: true })).runs.map(({ outputs }) => outputs.lift)
  expect(await lifts(variedCube())).toEqual(near([0.01, 0.02, 0.03]))
  expect(written()).toBe(before)
  expect(await lifts(variedCube(50))).toEqual(near([0.02, 0.04, 0.06]))
})

test("Richardson's rule finds the limit and the order of a power law, on any sizes", () => {
  fc.assert(
    fc.property(between(0.5, 5), between(1.3, 3), between(1.3, 3), (order, first, second) => {
      const sizes = [first, 1, 1 / second]
      expect(
        extrapolate(
          sizes,
          sizes.map((h) => 7 - h ** order),
          0,
          6,
        ),
      ).toMatchObject({ limit: expect.closeTo(7, 6), order: expect.closeTo(order, 6) })
    }),
    seeded(),
  )
  expect(
    [
      [1, 2, 1.5],
      [1, 2, 4],
      [1, 1, 1],
      [1, 2, 2.01],
    ].map((values) => extrapolate([4, 2, 1], values, 0, 3).trend),
  ).toEqual(['oscillates', 'diverges', 'steady', 'erratic'])
})

test.each([{}, { parameter: 'count' }])(
  "a convergence study with %j extrapolates to Lamé's solution at order 2",
  async (how) => {
    const mesh = {
      type: 'tube',
      cell: 'quad4',
      innerRadius: 1,
      length: 1,
      angle: 90,
      layers: [{ name: 'wall', thickness: 1, divisions: 'count' }],
      hoopDivisions: '2 * count',
      axialDivisions: 1,
    }
    const project = block(
      STEEL,
      {
        strain: 'small',
        parameters: [{ name: 'count', value: 4 }],
        parts: [{ name: 'body', mesh }],
        conditions: [
          ...['start', 'end'].map((face) => ({ name: face, type: 'symmetry', on: `body.${face}` })),
          { name: 'p', type: 'pressure', on: 'body.inner', value: 200 },
        ],
        probes: [{ name: 'u', type: 'displacement', on: 'body.inner' }],
      },
      {},
      { formulation: 'displacement' },
    )
    const { extrapolations, runs } = await run(project, { name: 'study', type: 'convergence', ...how })
    const exact = (1e-3 * 1.3 * (0.4 + 4)) / 3
    expect(extrapolations.u.order).toBeCloseTo(2, 0)
    expect(Math.abs(extrapolations.u.limit - exact)).toBeLessThan(Math.abs(runs[2].outputs.u - exact) / 5)
  },
)

test('a goal is found short of runs that fail, and otherwise says what stands in its way', async () => {
  const goal = { probe: 'f', parameter: 'a', from: 0, to: 10, target: 8, tolerance: 1e-8 }
  const seek = (f, more) => seekGoal({ ...goal, ...more }, async (a) => f(a))
  expect((await seek((a) => (a > 2.2 ? NaN : a ** 3))).value).toBeCloseTo(2, 7)
  expect((await seek(Math.exp)).value).toBeCloseTo(Math.log(8), 7)
  expect((await seek((a) => a / 2)).obstacle).toMatch(/not between 0 at a = 0 and 5/)
  expect((await seek((a) => (a > 3 ? NaN : a))).obstacle).toMatch(/runs beyond that fail/)
  expect((await seek((a) => (a > 3 ? 9 : 0))).obstacle).toMatch(/jumps past/)
})

test('pliant study finds the voltage for a stretch, from a range that goes beyond pull-in', () => {
  const folder = scratchFolder()
  const film = block(
    { type: 'neo-hooke', mu: 1, volumetric: 'incompressible', permittivity: 1 },
    {
      parameters: [{ name: 'voltage', value: 0.1 }],
      conditions: [
        ...['xMin', 'yMin', 'zMin'].map((face) => ({ name: face, type: 'symmetry', on: `body.${face}` })),
        { name: 'ground', type: 'ground', on: 'body.zMin' },
        { name: 'electrode', type: 'voltage', on: 'body.zMax', value: 'voltage' },
      ],
      probes: [{ name: 'u', type: 'displacement', component: 'x', on: 'body.xMax' }],
    },
    { divisions: [1, 1, 1] },
  )
  expect(
    pliant('study', writeProject(folder, film), '--vary', 'voltage=0.2,0.9', '--seek', 'u=0.1', '-o', folder).status,
  ).toBe(0)
  expectClose(
    JSON.parse(readFileSync(join(folder, 'study.json'), 'utf8')).goal.value,
    Math.sqrt(1.1 ** -2 - 1.1 ** -8),
    1e-4,
  )
})

test('the service cancels a study, and takes its runs along when the project is saved', async () => {
  const studies = [sweep({ load: '1, 2' })]
  const { open } = startService()
  const slow = await open('newProject', { project: { ...pulledCube({ increments: 100_000 }), studies } })
  await slow.call('startStudy', { name: 'study' })
  await expect(slow.call('startRun', {})).rejects.toThrow('A study is still running')
  await slow.call('cancelStudy', {})
  await expect.poll(async () => (await slow.call('studyState', { name: 'study' })).running).toBeUndefined()

  const document = await open('newProject', { project: { ...pulledCube(), studies } })
  const state = () => document.call('studyState', { name: 'study' })
  await document.call('startStudy', { name: 'study' })
  await expect.poll(async () => (await state()).running, { timeout: 60_000 }).toBeUndefined()
  const folder = scratchFolder()
  await document.call('save', { file: join(folder, 'cube.pliant') })
  expect(csvOf(join(folder, 'cube.results/studies/study'))).toHaveLength(3)
  await document.call('update', { entries: { ...document.project, strain: 'finite' }, dirty: true })
  expect(await state()).toMatchObject({ isStale: true, state: { isComplete: true } })
})
