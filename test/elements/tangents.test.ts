import { describe, test } from 'vitest'
import { CELL_LABELS } from '../../solver/model/schema/meshes'
import { oneBody } from '../../solver/verification/models'
import { ELASTIC_MATERIALS, INELASTIC_MATERIALS } from '../support/materials'
import { expectConsistentTangents } from '../support/tangents'

/** One curved cell of about unit size. */
function curved(cell, material, section = {}, draft = {}) {
  const layers = [{ name: 'wall', thickness: 1, divisions: 1 }]
  const mesh = {
    type: 'tube',
    innerRadius: 1.5,
    length: 1.2,
    angle: 35,
    layers,
    hoopDivisions: 1,
    axialDivisions: 1,
    cell,
  }
  return oneBody(mesh, material, { frames: [{ name: 'f', type: 'cylindrical' }], ...draft }, { frame: 'f', ...section })
}

describe.each(['displacement', 'three-field', 'mean-dilatation'])(
  '%s tangents match differences of the residual',
  (formulation) => {
    const materials = Object.entries(ELASTIC_MATERIALS).filter(
      ([name]) => formulation !== 'three-field' || !name.startsWith('St'),
    )
    test.each(materials)('hex8 of %s', (_, material) =>
      expectConsistentTangents(curved('hex8', material, { formulation })),
    )

    test.each(Object.keys(CELL_LABELS))('%s, with follower pressure on every face', (cell) => {
      const conditions = [{ name: 'p', type: 'pressure', on: 'all', value: '1 + x * t' }]
      expectConsistentTangents(curved(cell, ELASTIC_MATERIALS['Holzapfel, full'], { formulation }, { conditions }))
    })

    const branches = [
      { mu: 2, relaxationTime: 0.05, kappa: 3, bulkRelaxationTime: 0.3 },
      { mu: 1, relaxationTime: 4 },
    ]

    test.each(Object.keys(CELL_LABELS))('%s of a pre-stretched viscous dielectric', (cell) => {
      const material = { ...ELASTIC_MATERIALS.Ogden, permittivity: 300, branches }
      const conditions = [{ name: 'ground', type: 'ground', on: 'all' }]
      expectConsistentTangents(
        curved(cell, material, { formulation, prestretch: { axis1: 1.3, axis2: '1 + z / 5' } }, { conditions }),
      )
    })

    test('with viscous branches at small strain', () =>
      expectConsistentTangents(
        curved('hex8', { ...ELASTIC_MATERIALS['linear elastic'], branches }, { formulation }, { strain: 'small' }),
      ))

    test('at small strain', () =>
      expectConsistentTangents(
        curved('hex20', ELASTIC_MATERIALS['linear elastic'], { formulation }, { strain: 'small' }),
      ))

    test('with a rule that differs by direction', () =>
      expectConsistentTangents(curved('hex20', ELASTIC_MATERIALS.Gent, { formulation, gaussPoints: [3, 1, 4] })))
  },
)

describe.each(['finite', 'small'])('at %s strain, tangents match differences of the residual', (strain) => {
  describe.each(['displacement', 'mean-dilatation', 'incompatible-modes', 'reduced', 'membrane'])(
    '%s',
    (formulation) => {
      test.each(Object.entries(INELASTIC_MATERIALS))('%s', (_, material) =>
        expectConsistentTangents(curved('hex8', material, { formulation }, { strain })),
      )
    },
  )

  test('a membrane of wedges', () =>
    expectConsistentTangents(curved('wedge6', ELASTIC_MATERIALS.Ogden, { formulation: 'membrane' }, { strain })))
})

describe.each(['incompatible-modes', 'reduced', 'membrane'])(
  '%s tangents match differences of the residual',
  (formulation) => {
    test.each(Object.entries(ELASTIC_MATERIALS))('%s', (_, material) =>
      expectConsistentTangents(curved('hex8', material, { formulation })),
    )

    test('pre-stretched, viscous and nearly incompressible', () => {
      const material = { type: 'neo-hooke', mu: 1, kappa: 60, branches: [{ mu: 2, relaxationTime: 0.05 }] }
      expectConsistentTangents(curved('hex8', material, { formulation, prestretch: { axis1: 1.3, axis2: 1.1 } }))
    })
  },
)
