import { expect, test } from 'vitest'
import { oneBody, probesOf, rollers } from '../../solver/verification/models'
import { block, expectClose } from '../support/models'

test('three-field bricks do not lock in a nearly incompressible cylinder, and displacement bricks do', async () => {
  const layers = [{ name: 'wall', thickness: 2, divisions: 12 }]
  const mesh = { type: 'tube', innerRadius: 1, length: 1, angle: 10, layers, hoopDivisions: 2, axialDivisions: 1 }
  const draft = {
    strain: 'small',
    conditions: [
      ...rollers('start', 'end', 'zMin', 'zMax'),
      { name: 'p', type: 'pressure', on: 'body.inner', value: 1 },
    ],
    probes: [{ name: 'u', type: 'displacement', component: 'radial', on: 'body.inner' }],
  }
  const material = { type: 'linear-elastic', youngsModulus: 1000, poissonsRatio: 0.49999 }
  const lame = (1.49999 / 1000 / 8) * (0.00002 + 9)
  expectClose((await probesOf(oneBody(mesh, material, draft))).u, lame, 0.005)
  expect((await probesOf(oneBody(mesh, material, draft, { formulation: 'displacement' }))).u).toBeLessThan(0.2 * lame)
})

/** A cube stretched by 1.2 along x and held otherwise, with one family of fibres along material axis 1. */
async function fibreStretch(frame, at = [0.5, 0.5, 0.5]) {
  const tissue = { type: 'holzapfel-gasser-ogden', mu: 1, kappa: 5, fibres: [{ angle: 0, k1: 1, k2: 1 }] }
  const draft = {
    frames: [{ name: 'f', ...frame }],
    conditions: [{ name: 'u', type: 'displacement', on: 'all', x: '0.2 * x', y: 0, z: 0 }],
    probes: [{ name: 's', type: 'field', field: 'fibre_stretch', at }],
  }
  return (await probesOf(block(tissue, draft, { divisions: [2, 1, 1] }, { frame: 'f' }))).s
}

test('fibres follow every kind of frame', async () => {
  const diagonal = Math.sqrt((1.44 + 1) / 2)
  expectClose(await fibreStretch({ type: 'cartesian', axis1: [1, 1, 0], axis2: [0, 0, 1] }), diagonal, 1e-12)
  expectClose(await fibreStretch({ type: 'mesh' }), 1.2, 1e-12)
  expectClose(await fibreStretch({ type: 'cylindrical', origin: [0.5, -1e5, 0] }), 1.2, 1e-9)
  expectClose(await fibreStretch({ type: 'cylindrical', axis: [1, 0, 0], origin: [0, -1, 0] }), 1, 1e-12)
  expectClose(await fibreStretch({ type: 'spherical', origin: [-1e5, -1e5, 0] }), diagonal, 1e-5)
  const listed = { type: 'per-element', ids: [2, 1], axes: [0, 1, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0] }
  expectClose(await fibreStretch(listed, [0, 0.5, 0.5]), 1.2, 1e-12)
  expectClose(await fibreStretch(listed, [1, 0.5, 0.5]), 1, 1e-12)
})
