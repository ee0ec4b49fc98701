import { expect, test } from 'vitest'
import { prepare, projectFromTemplate } from '../../solver'
import { probesAt, rollers, solved } from '../../solver/verification/models'
import { block, expectClose, RUBBER } from '../support/models'

const coarse = (name, answers) => projectFromTemplate(name, { fineness: 'coarse', ...answers })

test.each([
  [
    'stent-deployment',
    {
      pattern: 'open-cell',
      crimping: 0.1,
      stenosis: 0.3,
      vessel: 'two-layers',
      openingAngle: 90,
      bloodPressure: 0.01,
      pulsePressure: 0.005,
    },
  ],
  ['stent-deployment', { expander: 'balloon-pressure' }],
  ['self-expanding-stent', { pulsePressure: 0.005, axialStretch: 1.1 }],
  ['radial-force-test', { metal: 'steel', pattern: 'open-cell' }],
])('%s has no problem with other answers', (name, answers) =>
  expect(prepare(coarse(name, answers)).problems).toEqual([]),
)

test('the work of the expander is what the stent stores and dissipates, and a balloon opens it alike', async () => {
  const project = coarse('stent-deployment', { vessel: 'none' })
  project.probes.push(...['strain', 'dissipated'].map((kind) => ({ name: kind, type: 'energy', kind })))
  const solution = await solved(project)
  const rows = [{ time: 0, probes: { expanderForce: 0 } }, ...solution.history.filter(({ step }) => step === 'expand')]
  const work = rows
    .slice(1)
    .reduce(
      (sum, { time, probes }, k) =>
        sum + (0.625 * (time - rows[k].time) * (probes.expanderForce + rows[k].probes.expanderForce)) / 2,
      0,
    )
  const open = probesAt(solution, 1)
  expectClose(open.strain + open.dissipated, work, 0.02)
  expectClose(solution.summary.probes.recoil, 1 - solution.summary.probes.stentDiameter / open.stentDiameter, 1e-9)
  expectClose(
    probesAt(await solved(coarse('stent-deployment', { vessel: 'none', expander: 'balloon-displacement' })), 1)
      .radialForce,
    open.radialForce,
    0.02,
  )
})

test('a nitinol stent comes back to its size, with less force than it was squeezed with', async () => {
  const { history, summary } = await solved(coarse('radial-force-test'))
  const forceNear = (step) =>
    history
      .filter((row) => row.step === step)
      .sort((a, b) => Math.abs(a.probes.stentDiameter - 1.7) - Math.abs(b.probes.stentDiameter - 1.7))[0].probes
      .radialForce
  expect(forceNear('release')).toBeLessThan(0.7 * forceNear('squeeze'))
  expectClose(summary.probes.stentDiameter, 2.6, 1e-6)
})

test('a fatigue step gives the mean and half the range of the strain', async () => {
  const pull = (z, step) => ({ name: step, type: 'displacement', on: 'body.zMax', z, steps: [step] })
  const { summary } = await solved(
    block(RUBBER, {
      steps: [
        { name: 'a', type: 'static' },
        { name: 'b', type: 'static', fatigue: true },
      ],
      conditions: [...rollers('xMin', 'yMin', 'zMin'), pull(0.3, 'a'), pull(0.2, 'b')],
      probes: ['mean_strain', 'alternating_strain'].map((field) => ({ name: field, type: 'field', field, on: 'all' })),
    }),
  )
  expect(summary.probes).toEqual({
    mean_strain: expect.closeTo(Math.log(1.3 * 1.2) / 2, 8),
    alternating_strain: expect.closeTo(Math.log(1.3 / 1.2) / 2, 8),
  })
})
