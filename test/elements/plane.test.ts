import { describe, expect, test } from 'vitest'
import { oneBody, probesOf, rollers } from '../../solver/verification/models'
import { ELASTIC_MATERIALS, INELASTIC_MATERIALS } from '../support/materials'
import { messagesOf, RUBBER, STEEL } from '../support/models'
import { expectConsistentTangents } from '../support/tangents'

const MIXED = {
  quad4: ['three-field', 'mean-dilatation'],
  quad8: ['three-field', 'continuous-pressure'],
  quad9: ['three-field'],
  tri3: ['mini'],
  tri6: ['continuous-pressure', 'bubble', 'cubic'],
}
const layers = [{ name: 'wall', thickness: 1, divisions: 1 }]
const sector = { type: 'tube', innerRadius: 1.5, length: 1, angle: 35, layers, hoopDivisions: 1, axialDivisions: 1 }
const square = { type: 'rectangle', size: [1, 1], divisions: [2, 2] }

describe.each(['strain', 'stress', 'axisymmetric'])('tangents with plane: %s', (plane) => {
  const expectFor = (cell, material, formulation, conditions = [], draft = {}) =>
    expectConsistentTangents(oneBody({ ...sector, cell }, material, { conditions, ...draft }, { plane, formulation }))

  test.each(Object.keys(MIXED))('%s of a dielectric with fibres, under follower pressure', (cell) => {
    const conditions = [
      { name: 'p', type: 'pressure', on: 'all', value: '1 + x * t' },
      { name: 'ground', type: 'ground', on: 'all' },
    ]
    for (const formulation of ['displacement', ...(plane === 'stress' ? [] : MIXED[cell])])
      expectFor(
        cell,
        { ...ELASTIC_MATERIALS['Holzapfel, full'], tensionOnly: false, permittivity: 3 },
        formulation,
        conditions,
      )
  })

  test.each(['finite', 'small'])('of an incompressible solid at %s strain', (strain) =>
    expectFor('quad8', { ...STEEL, youngsModulus: 3, poissonsRatio: 0.5 }, 'automatic', [], { strain }),
  )

  test.each(Object.entries(INELASTIC_MATERIALS))('of %s', (_, material) => expectFor('quad4', material, 'automatic'))
})

test('a ring needs holding along its axis only, and a plate in its plane', () => {
  const held = (plane, ...edges) => messagesOf(oneBody(square, STEEL, { conditions: rollers(...edges) }, { plane }))
  expect(held('axisymmetric', 'yMin')).toEqual([])
  expect(held('axisymmetric', 'xMax').join()).toMatch(/free/)
  expect(held('strain', 'yMin').join()).toMatch(/free/)
})

test('fibres of an axisymmetric section start from the hoop, like those of a tube', async () => {
  const fibres = [25, -25].map((angle) => ({ angle, k1: 3, k2: 1 }))
  const material = { type: 'holzapfel-gasser-ogden', mu: 1, kappa: 100, fibres }
  const widening = async (mesh, bore, ends, more, section) => {
    const conditions = [...rollers(...ends), { name: 'p', type: 'pressure', on: `body.${bore}`, value: 0.5 }]
    const probes = [{ name: 'u', type: 'displacement', on: `body.${bore}`, component: 'radial' }]
    return (await probesOf(oneBody(mesh, material, { conditions, probes, ...more }, section))).u
  }
  const slice = { ...square, cell: 'quad8', origin: [1.5, 0], divisions: [4, 1] }
  const solid = { ...sector, angle: 2, layers: [{ ...layers[0], divisions: 4 }], cell: 'hex20' }
  const frames = [{ name: 'f', type: 'cylindrical' }]
  expect(await widening(slice, 'xMin', ['yMin', 'yMax'], {}, { plane: 'axisymmetric' })).toBeCloseTo(
    await widening(solid, 'inner', ['zMin', 'zMax', 'start', 'end'], { frames }, { frame: 'f' }),
    4,
  )
})

test('says what would quietly mean something else in 2D', () => {
  const ball = { type: 'sphere', cell: 'quad4', radius: 1, arcDivisions: 2, radialDivisions: 1 }
  expect(messagesOf(oneBody(ball, RUBBER), 'warning').join()).toMatch(/body of revolution/)
  const aboutZ = oneBody(
    square,
    RUBBER,
    { frames: [{ name: 'f', type: 'cylindrical' }] },
    { plane: 'axisymmetric', frame: 'f' },
  )
  expect(messagesOf(aboutZ, 'warning').join()).toMatch(/not that of the body/)
  const conditions = [{ name: 'floor', type: 'rigid-plane', on: 'body.yMin', point: [0, 0, 0], normal: [0, 0, 1] }]
  expect(messagesOf(oneBody(square, RUBBER, { conditions })).join()).toMatch(/along z/)
})
