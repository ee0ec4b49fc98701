import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readModel, solve, withParameters } from '../../solver'
import { CELL_LABELS } from '../../solver/model/schema/meshes'
import { ELASTOMER, filmStress, PERMITTIVITY, SHEAR_MODULUS, unitVoltage } from '../../solver/verification/dielectrics'
import { oneBody, probesOf, rollers, solved } from '../../solver/verification/models'
import { block, expectClose, messagesOf, RUBBER } from '../support/models'

const [SIDE, THICKNESS] = [0.1, 1e-4]
const UNIT = unitVoltage(THICKNESS)
const GROUND = { name: 'ground', type: 'ground', on: 'body.zMin' }
const top = (type, value) => ({ name: 'top', type, on: 'body.zMax', value })
const PROBES = [
  { name: 'u', type: 'displacement', component: 'x', on: 'body.xMax' },
  ...['voltage', 'charge', 'capacitance'].map((type) => ({ name: type, type, on: 'body.zMax' })),
  { name: 'electric', type: 'energy', kind: 'electric' },
  ...['electric_field', 'nominal_electric_field', 'electric_displacement'].map((field) => ({
    name: field,
    type: 'field',
    field,
    component: 'z',
    on: 'all',
  })),
  { name: 'maxwell', type: 'field', field: 'maxwell_stress', component: 'zz', on: 'all' },
]

/** A quarter of a free film, 1,000 times as wide as it is thick. */
function film(conditions, { draft = {}, mesh = {}, material = {}, section = {} } = {}) {
  const all = { conditions: [...rollers('xMin', 'yMin', 'zMin'), ...conditions], probes: PROBES, ...draft }
  return block(
    { ...ELASTOMER, ...material },
    all,
    { size: [SIDE, SIDE, THICKNESS], divisions: [2, 2, 1], ...mesh },
    section,
  )
}

describe('a free film in SI units', () => {
  const stretch = 1.1
  const voltage = UNIT * Math.sqrt(filmStress(stretch) / stretch ** 4)
  const capacitance = (PERMITTIVITY * SIDE ** 2 * stretch ** 4) / THICKNESS
  const field = (voltage * stretch ** 2) / THICKNESS
  const expected = {
    u: SIDE * (stretch - 1),
    voltage,
    charge: capacitance * voltage,
    capacitance,
    electric: (capacitance * voltage ** 2) / 2,
    electric_field: -field,
    nominal_electric_field: -voltage / THICKNESS,
    electric_displacement: -PERMITTIVITY * field,
    maxwell: (PERMITTIVITY * field ** 2) / 2,
  }
  const expectClosedForm = async (project) => {
    const found = await probesOf(project)
    for (const [name, value] of Object.entries(expected)) expectClose(found[name], value, 2e-5)
  }

  test.each(Object.keys(CELL_LABELS))('of %s', (cell) =>
    expectClosedForm(film([GROUND, top('voltage', voltage)], { mesh: { cell } })),
  )
  test('as Q1P0', () =>
    expectClosedForm(film([GROUND, top('voltage', voltage)], { section: { formulation: 'mean-dilatation' } })))
  test('by its total charge', () => expectClosedForm(film([GROUND, top('charge', expected.charge)])))
  test('by its surface charge', () =>
    expectClosedForm(film([GROUND, top('surface-charge', expected.charge / SIDE ** 2)])))
})

describe('past pull-in', () => {
  test.each([0.7, 0.9, 3, 8, 40])(
    'a voltage of %s ends with the cause, the remedy and the frames',
    async (normalized) => {
      const { summary, history } = await solve(film([GROUND, top('voltage', normalized * UNIT)]))
      expect(summary).toMatchObject({
        status: 'failed',
        failure: { cause: expect.stringMatching(/pulls in at 222\d/) },
      })
      expect(summary.failure.remedy).toMatch(/charge.*arc-length.*dynamic/)
      expectClose(summary.pullInVoltage, 0.6891 * UNIT, 2e-4)
      expect(history.length).toBeGreaterThan(3)
    },
  )

  test('fixed increments do not end on a film that has passed through itself', async () => {
    const project = JSON.parse(readFileSync('resources/examples/dielectric-film.pliant', 'utf8'))
    project.parameters.find(({ name }) => name === 'jm').value = 20
    project.conditions.at(-1).value = '3 * unitVoltage'
    project.steps.splice(-1, 1, { name: 'actuate', type: 'static', increments: { type: 'fixed', count: 7 } })
    const { summary, history } = await solve(project)
    expect(Math.min(...history.map(({ probes }) => probes.stretch))).toBeGreaterThan(0)
    expect(summary.failure.remedy).toMatch(/pulled in.*charge/)
  })

  test('fixed increments give the remedy too', async () => {
    const steps = [{ name: 's', type: 'static', increments: { type: 'fixed', count: 5 } }]
    const { summary } = await solve(film([GROUND, top('voltage', 0.8 * UNIT)], { draft: { steps } }))
    expect(summary.failure.remedy).toMatch(/pulled in.*charge/)
  })
})

describe('warnings', () => {
  const framed = (normalized, material) =>
    film([GROUND, top('voltage', normalized * UNIT), ...rollers('xMax', 'yMax')], {
      material,
      section: { prestretch: { axis1: 2, axis2: 2 } },
    })
  const slack = Math.sqrt(filmStress(2))

  test('a framed film loses its tension when the Maxwell stress reaches its pre-stress', async () => {
    const taut = await solved({
      ...framed(0.95 * slack),
      probes: [{ name: 's', type: 'stress', component: 'xx', on: 'all' }],
    })
    expectClose(taut.summary.probes.s, SHEAR_MODULUS * filmStress(2) * (1 - 0.95 ** 2), 1e-3)
    expect(taut.summary.warnings).toEqual([])
    expect((await solved(framed(1.05 * slack))).summary.warnings).toContainEqual(
      expect.stringMatching(/loss of tension/),
    )
  })

  test('breakdown', async () => {
    const warningsAt = async (share) =>
      (await solved(framed(1, { breakdownStrength: (share * UNIT) / THICKNESS }))).summary.warnings
    expect(await warningsAt(1.01)).toEqual([])
    expect(await warningsAt(0.99)).toEqual([
      expect.stringMatching(/above the breakdown strength in elements 1, 2, 3, 4/),
    ])
  })
})

test.each([
  [film([top('charge', 1e-9)]), /has no ground/],
  [film([GROUND, { ...top('voltage', 100), on: 'body.xMax' }]), /"ground" and "top" ask for different values/],
  [film([GROUND, { ...top('charge', 1e-9), on: 'body.xMax' }]), /touches the electrode "ground"/],
  [film([GROUND], { draft: { strain: 'small' } }), /needs finite strain/],
  [block(RUBBER, { conditions: [GROUND] }), /touches no dielectric/],
  [
    block(RUBBER, { steps: [{ name: 'ring', type: 'modes' }] }),
    /^material "material", density: is missing, and step "ring" needs the mass/,
  ],
])('a mistake gets one clear message (%#)', (project, message) => {
  expect(messagesOf(project)).toEqual([expect.stringMatching(message)])
})

describe('the examples, far from their defaults', () => {
  const summaryOf = async (name, parameters) =>
    (await solved(withParameters((await readModel(`resources/examples/${name}.pliant`)).project, parameters))).summary

  test('a narrow, barely stretched membrane has the frequency of a taut one', async () => {
    const [length, width, prestretch] = [0.5, 0.05, 1.05]
    const stress =
      (43000 * (prestretch ** 2 - prestretch ** -4)) / (1 - (2 * prestretch ** 2 + prestretch ** -4 - 3) / 115)
    const { frequencies } = await summaryOf('dielectric-membrane-modes', { length, width, prestretch })
    expectClose(frequencies[0], (Math.sqrt(stress / 1000) * Math.hypot(1 / length, 1 / width)) / 2, 0.002)
  })

  test('a film that locks just beyond a stretch of 5 is traced to 5', async () => {
    expect((await summaryOf('dielectric-film', { jm: 50 })).probes.stretch).toBeGreaterThanOrEqual(5)
  })
})

describe('a layer without a permittivity', () => {
  const stack = (permittivities, conditions, probes = []) =>
    block(
      RUBBER,
      {
        materials: permittivities.map((permittivity, k) => ({ ...RUBBER, name: `l${k}`, permittivity })),
        sections: permittivities.map((_, k) => ({ name: `l${k}`, on: `body.l${k}`, material: `l${k}` })),
        conditions: [...rollers('xMin', 'yMin', 'zMin'), GROUND, ...conditions],
        probes,
      },
      { divisions: [1, 1, 3], layers: permittivities.map((_, k) => ({ name: `l${k}`, share: 1, divisions: 1 })) },
    )

  test('leaves a voltage without a field, with a warning', () => {
    expect(messagesOf(stack([1, undefined, 1], [top('voltage', 0.1)]), 'warning')).toEqual([
      expect.stringMatching(/^condition "top": .*no other electrode/),
    ])
  })

  test('joins two capacitors in series if it conducts', async () => {
    const conductor = { name: 'metal', type: 'charge', on: 'body.l1', value: 0 }
    const probes = [{ name: 'C', type: 'capacitance', on: 'body.zMax' }]
    const { summary } = await solved(stack([1, undefined, 1], [top('voltage', 1e-4), conductor], probes))
    expect(summary.warnings).toEqual([])
    expectClose(summary.probes.C, 1.5, 1e-6)
  })

  test('has no charge to probe, with a warning', () => {
    const electrode = { ...top('voltage', 0.1), on: 'body.l1/l2' }
    const probes = [{ name: 'Q', type: 'charge', on: 'body.zMax' }]
    expect(messagesOf(stack([1, 1, undefined], [electrode], probes), 'warning')).toEqual([
      expect.stringMatching(/^probe "Q", on: "body.zMax" touches no dielectric/),
    ])
  })
})

test('arc length charges a dielectric that cannot move', async () => {
  const conditions = [...rollers('xMin', 'yMin', 'zMin', 'xMax', 'yMax', 'zMax'), GROUND, top('voltage', 0.3)]
  const draft = { conditions, steps: [{ name: 'a', type: 'arc-length' }], probes: PROBES }
  const { summary } = await solved(block({ ...RUBBER, permittivity: 2 }, draft))
  expect(summary.pullInVoltage).toBeUndefined()
  expectClose(summary.probes.charge, 0.6, 1e-8)
})

test('a limit of the pressure under a steady voltage is no pull-in', async () => {
  const layers = [{ name: 'wall', thickness: 0.01, divisions: 1 }]
  const shell = {
    type: 'spherical-shell',
    innerRadius: 0.995,
    layers,
    portion: 'octant',
    arcDivisions: 1,
    cell: 'hex20',
  }
  const { summary } = await solve(
    oneBody(
      shell,
      { ...RUBBER, permittivity: 1 },
      {
        conditions: [
          ...rollers('xCut', 'yCut', 'zCut'),
          { ...GROUND, on: 'body.inner' },
          { ...top('voltage', 1e-5), on: 'body.outer' },
          { name: 'air', type: 'pressure', on: 'body.inner', value: 0.02, steps: ['inflate'] },
        ],
        steps: ['charge', 'inflate'].map((name) => ({ name, type: 'static' })),
      },
    ),
  )
  expect(summary.pullInVoltage).toBeUndefined()
  // p R/(2 μ H) = 1/λ − 1/λ⁷, which peaks at λ⁶ = 7.
  const { loadFactor } = summary.instabilities.find(({ kind }) => kind === 'limit')
  expectClose(loadFactor, 7 ** (-1 / 6) - 7 ** (-7 / 6), 5e-3)
})

describe('the pull-in voltage of a free film', () => {
  const summaryOf = async (electrode, step) =>
    (
      await solved(
        film([GROUND, electrode], { draft: { steps: [{ name: 'a', ...step }] }, mesh: { divisions: [1, 1, 1] } }),
      )
    ).summary
  const stretches = Array.from({ length: 500 }, (_, k) => 1 + k / 1000)
  const peak = UNIT * Math.max(...stretches.map((stretch) => Math.sqrt(filmStress(stretch) / stretch ** 4)))

  test.each([0.985, 0.99, 0.999])('is not reported by a long arc that ends at %d of it', async (share) => {
    const summary = await summaryOf(top('voltage', share * peak), { type: 'arc-length', maximum: 1 })
    expect(summary.pullInVoltage).toBeUndefined()
  })

  test.each([2, 5, 30, 100])('is right, or has a warning, under a charge of %d', async (charge) => {
    const value = charge * SIDE ** 2 * Math.sqrt(SHEAR_MODULUS * PERMITTIVITY)
    const { pullInVoltage, warnings } = await summaryOf(top('charge', value), { type: 'static' })
    const isWarned = warnings.some((warning) => /too long to find the pull-in/.test(warning))
    expect(isWarned).toBe(charge > 2)
    if (!isWarned) expectClose(pullInVoltage, peak, 0.01)
  })
})
