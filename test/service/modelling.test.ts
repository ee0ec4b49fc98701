import { describe, expect, test } from 'vitest'
import { prepare } from '../../solver'
import { cross, dot, normalize, vectorAt } from '../../solver/math/vector'
import { boundsOf } from '../../solver/mesh/mesh'
import { modelTasks } from '../../src-main/service/model'
import { actionsOf } from '../../src-main/service/model/marks/actions'
import { fibresOn } from '../../src-main/service/model/marks/fibres'
import { perform } from '../../src-main/service/operation'
import { pulledCube } from './client'

const ask = (project, name, input = {}) => perform(modelTasks, name, prepare(project), input)
const near = (values) => values.map((value) => expect.closeTo(value, 6))

/** With no step and no support, so it has errors. */
const tube = (rest = {}) => ({
  format: 'pliant',
  version: 1,
  parts: [
    {
      name: 'tube',
      mesh: {
        ...{ type: 'tube', innerRadius: 2, length: 2, angle: 90, hoopDivisions: 12, axialDivisions: 2 },
        layers: ['a', 'b'].map((name) => ({ name, thickness: 0.3, divisions: 1 })),
      },
    },
  ],
  ...rest,
})

describe('marks', () => {
  function actions(condition) {
    const { draft, plan } = prepare(tube({ conditions: [{ name: 'it', ...condition }] }))
    expect(plan).toBeUndefined()
    const found = actionsOf(draft, draft.conditions[0], 0.2)
    expect(found.length).toBeGreaterThan(3)
    return found.map(({ kind, at, direction }) => ({
      kind,
      radial: normalize([at[0], at[1], 0]),
      direction: normalize(direction),
    }))
  }

  test.each([
    [{ type: 'pressure', on: 'tube.inner', value: 1 }, 'loaded', 1],
    [{ type: 'pressure', on: 'tube.inner', value: '-sin(pi * t) - t' }, 'loaded', -1],
    [{ type: 'pressure', on: 'tube.outer', value: 1 }, 'loaded', -1],
    [{ type: 'cylindrical-displacement', on: 'tube.outer', radial: -0.1 }, 'moved', -1],
    [{ type: 'cylindrical-displacement', on: 'tube.outer', radial: 0 }, 'held', 1],
  ])('%j points along the radius, in a model with errors', (condition, expected, sign) => {
    for (const { kind, radial, direction } of actions(condition)) {
      expect(kind).toBe(expected)
      expect(dot(radial, direction)).toBeCloseTo(sign, 6)
    }
  })

  test('a force keeps its direction, and a roller holds its normal', () => {
    for (const { direction } of actions({ type: 'force', on: 'tube.zMax', value: [3, 0, -4] }))
      expect(direction).toEqual(near([0.6, 0, -0.8]))
    for (const { direction } of actions({ type: 'symmetry', on: 'tube.start' }))
      expect(direction.map(Math.abs)).toEqual(near([0, 1, 0]))
  })

  test('fibres wind at their angle, which a pre-stretch turns', () => {
    const { draft, selections } = prepare(
      tube({
        frames: [{ name: 'round', type: 'cylindrical' }],
        materials: [
          { name: 'm', type: 'holzapfel-gasser-ogden', mu: 1, kappa: 10, fibres: [{ angle: 45, k1: 1, k2: 1 }] },
        ],
        sections: [{ name: 's', material: 'm', frame: 'round', prestretch: { axis1: 1, axis2: 2 } }],
      }),
    )
    const fibres = fibresOn(draft, selections.get('tube.outer').members, 0.2)
    expect(fibres.length).toBeGreaterThan(20)
    for (const { at, direction } of fibres) {
      const hoop = normalize(cross([0, 0, 1], at))
      expect(direction[2] / dot(direction, hoop)).toBeCloseTo(2, 2)
    }
  })

  test('electrodes and other conditions colour their faces, and a rigid shape is where it is put', async () => {
    const project = { ...pulledCube(), strain: 'finite' }
    project.materials = [{ name: 'solid', type: 'neo-hooke', mu: 1, kappa: 100, permittivity: 1 }]
    project.conditions = [
      { name: 'a', type: 'ground', on: 'cube.zMin' },
      { name: 'b', type: 'voltage', on: 'cube.zMax', value: 1 },
      { name: 'c', type: 'charge', on: 'cube.xMax', value: 1 },
      { name: 'd', type: 'rigid-sphere', on: 'cube.yMax', centre: [0, 3, 0], radius: 2 },
    ]
    const marks = await ask(project, 'marks')
    expect(marks.map(({ role, positions }) => [role, boundsOf(positions).flat()])).toEqual([
      ['ground', [0, 0, 0, 1, 1, 0]],
      ['voltage', [0, 0, 1, 1, 1, 1]],
      ['charge', [1, 0, 0, 1, 1, 1]],
      ['other', [0, 1, 0, 1, 1, 1]],
      ['rigid', near([-2, 1, -2, 2, 5, 2])],
    ])
  })
})

describe('picking', () => {
  const { selections, mesh } = prepare(tube())
  const [face] = selections.get('tube.inner').members

  test.each([
    ['faces', 'named', 40, 24],
    ['faces', 'smooth', 40, 24],
    // Neighbours round the tube meet at 7.5°.
    ['faces', 'smooth', 5, 2],
    ['faces', 'plane', 40, 2],
    ['faces', 'single', 40, 1],
    ['nodes', 'named', 40, 39],
    ['elements', 'named', 40, 24],
  ])('%s by %s at %d° are %d', async (entity, reach, featureAngle, count) => {
    const { members } = await ask(tube(), 'pickAt', { entity, reach, featureAngle, face, point: [2, 0, 0] })
    expect(members).toHaveLength(count)
  })

  test('a single node is the nearest', async () => {
    const { members } = await ask(tube(), 'pickAt', { entity: 'nodes', reach: 'single', face, point: [2, 0.05, 0.2] })
    expect(vectorAt(mesh.coordinates, members[0])).toEqual(near([2, 0, 0]))
  })

  test('hiding a layer bares the faces behind it, which can be picked', async () => {
    for (const hidden of ['tube.a', 'tube.b']) {
      const view = [{ action: 'hide', selections: [hidden] }]
      const { surface, hiddenSets, hiddenCount } = await ask(tube(), 'visible', { view })
      expect([hiddenSets, hiddenCount]).toEqual([[hidden], 24])
      const bared = surface.vertexFaces.find((other) => !selections.outerFaces.includes(other))
      const { members } = await ask(tube(), 'pickAt', {
        entity: 'faces',
        reach: 'named',
        face: bared,
        point: [0, 0, 0],
        view,
      })
      expect(members).toHaveLength(24)
      const suggestion = await ask(tube(), 'ruleFor', { entity: 'faces', members: [...members], name: 'pick' })
      // The named faces between two layers belong to the first.
      expect(suggestion).toMatchObject(hidden === 'tube.b' ? { on: 'tube.a/b', fragile: false } : { fragile: true })
    }
  })
})

test('an amplitude is drawn over the steps, through its corners', async () => {
  const amplitudes = [
    {
      name: 'a',
      type: 'table',
      points: [
        [0, 0],
        [1 / 3, 2],
      ],
    },
  ]
  const points = await ask({ ...pulledCube(), amplitudes }, 'amplitudeCurve', { name: 'a' })
  expect(points.at(-1)).toEqual([1, 2])
  expect(points).toContainEqual([1 / 3, 2])
  for (const [time, factor] of points) expect(factor).toBeCloseTo(Math.min(2, 6 * time), 12)
})

test.each([
  // From below, the small block hides four faces of the large one's 16.
  ['faces', [0.5, 0.5, -9], [0, 0, 1], true, 13],
  // And from close by, all of them.
  ['faces', [0.5, 0.5, -1.2], [0, 0, 1], false, 1],
  ['faces', [0.5, 0.5, 9], [0, 0, -1], false, 16],
  ['nodes', [0.5, 0.5, 9], [0, 0, -1], true, 25],
  ['elements', [9, 9, 9], normalize([-1, -1, -1]), true, 4 ** 3 - 3 ** 3 + 1],
])('a box takes only the %s that are seen from %j', async (entity, position, ahead, isParallel, count) => {
  const project = pulledCube({ divisions: 4 })
  const mesh = { type: 'block', origin: [0.25, 0.25, -1], size: [0.5, 0.5, 0.1], divisions: [1, 1, 1] }
  project.parts.push({ name: 'small', mesh })
  const eye = { position, ahead, isParallel }
  expect(await ask(project, 'pickWithin', { entity, walls: [], eye })).toHaveLength(count)
})
